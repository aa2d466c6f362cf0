import type { Label } from '@pathwise/core';
import { checkSaved, type ModelHeader, readLabels, savedField, savedNumbers } from '@pathwise/core/authoring';
import { type Layer, layerSizes } from './network.js';
import type { QuantizedOptions } from './options.js';
import { codeOf, type Grid, gridOf } from './quantizer.js';

/** What prediction needs. Its weights lie on their grids. */
export interface Network {
  readonly centre: Float64Array;
  /** Of the outputs. They include the model's classes. */
  readonly labels: readonly Label[];
  readonly layers: readonly Layer[];
}

/** One layer of an `IntegerNetwork`. */
export interface IntegerLayer {
  /** A row for each unit, one after another. A weight is its code times `step`; at full precision the step is 1. */
  readonly codes: number[];
  /** The distance between neighbouring weights. */
  readonly step: number;
  /** One for each unit, in full precision. */
  readonly biases: number[];
  /** After the ReLU of a hidden layer, x becomes offset + step · round((x − offset) / step), with codes 0 to `most`. */
  readonly activation?: { readonly step: number; readonly offset: number; readonly most: number };
}

/** Plain data, without the latent weights. The first layer takes a row less `centre`. */
export interface IntegerNetwork {
  /** Taken from each row. */
  readonly centre: number[];
  /** The class of each output. */
  readonly labels: Label[];
  /** From the input to the output. */
  readonly layers: IntegerLayer[];
}

/** The network as whole codes. */
export function saveNetwork({ centre, labels, layers }: Network): IntegerNetwork {
  return {
    centre: Array.from(centre),
    labels: [...labels],
    layers: layers.map(({ weights, biases, weightGrid, activationGrid: grid }) => ({
      codes: Array.from(weights, (weight) => (weightGrid ? codeOf(weight, weightGrid) : weight)),
      step: weightGrid?.step ?? 1,
      biases: Array.from(biases),
      ...(grid && { activation: { step: grid.step, offset: grid.offset, most: grid.most } }),
    })),
  };
}

function loadGrid(saved: unknown, bits: number, isSigned: boolean): Grid | undefined {
  const [step, offset] = [savedField(saved, 'step'), isSigned ? 0 : savedField(saved, 'offset')] as number[];
  const grid = gridOf(bits, isSigned, step, offset);
  checkSaved(
    !grid || (Number.isFinite(step) && step > 0 && Number.isFinite(offset)),
    'a layer has no positive step, or no finite offset',
  );
  return grid;
}

/** Reads and checks what `saveNetwork` wrote. */
export function loadNetwork(saved: unknown, { options, classes, shape }: ModelHeader<QuantizedOptions>): Network {
  const [names, layers] = [savedField(saved, 'labels'), savedField(saved, 'layers')];
  checkSaved(Array.isArray(names) && classes.every((label) => names.includes(label)), 'a class has no output');
  checkSaved(
    Array.isArray(layers) && layers.length === options.hiddenLayers + 1,
    'its layers are not those of its options',
  );
  const sizes = layerSizes(options, shape.width, names.length);
  return {
    centre: savedNumbers(saved, 'centre', shape.width),
    labels: readLabels(names, names.length, { task: 'classification' }) as Label[],
    layers: layers.map((layer, depth) => {
      const weightGrid = loadGrid(layer, options.weightBits, true);
      const codes = savedNumbers(layer, 'codes', sizes[depth] * sizes[depth + 1]);
      checkSaved(
        !weightGrid ||
          codes.every((code) => Number.isInteger(code) && code >= weightGrid.least && code <= weightGrid.most),
        'a code does not fit its bits',
      );
      return {
        weights: codes.map((code) => code * (weightGrid?.step ?? 1)),
        biases: savedNumbers(layer, 'biases', sizes[depth + 1]),
        weightGrid,
        activationGrid:
          depth < options.hiddenLayers
            ? loadGrid(savedField(layer, 'activation'), options.activationBits, false)
            : undefined,
      };
    }),
  };
}

/** The layers with their unrounded weights, from which training goes on. */
export function loadLatentWeights(saved: unknown, { layers }: Network): Layer[] {
  return layers.map((layer, depth) => ({
    ...layer,
    weights: savedNumbers(savedField(saved, String(depth)), 'latentWeights', layer.weights.length),
  }));
}

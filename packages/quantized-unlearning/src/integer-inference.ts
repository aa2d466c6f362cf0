import type { Label, Model, RowsInput } from '@pathwise/core';
import { denseRows, indexOfLargest, readRows } from '@pathwise/core/authoring';
import { codeOf } from './quantizer.js';
import type { IntegerNetwork } from './saving.js';

/** Anything that gives classes and their scores, such as a model or an exported network. */
export type Classifier = Pick<Model, 'classes' | 'classScores' | 'predict'>;

/** Runs an exported network as a device would: beyond the first layer, every sum is of products of whole codes. */
export function integerClassifier({ centre, labels, layers }: IntegerNetwork): Classifier {
  const logitsOf = (row: Float64Array): number[] => {
    let inputs = Array.from(row, (value, k) => value - centre[k]);
    let coding = { step: 1, offset: 0 };
    layers.forEach(({ codes, step, biases, activation }, depth) => {
      inputs = biases.map((bias, unit) => {
        let [products, total] = [0, 0];
        for (let k = 0, at = unit * inputs.length; k < inputs.length; k++, at++) {
          products += codes[at] * inputs[k];
          total += codes[at];
        }
        const sum = step * (coding.step * products + coding.offset * total) + bias;
        if (depth === layers.length - 1) return sum;
        return activation ? codeOf(Math.max(0, sum), { ...activation, least: 0 }) : Math.max(0, sum);
      });
      coding = activation ?? { step: 1, offset: 0 };
    });
    return inputs;
  };
  const classScores = (rows: RowsInput): number[][] =>
    denseRows(readRows(rows, { width: centre.length, isSparse: false }), centre.length).map(logitsOf);
  return {
    classes: labels,
    classScores,
    predict: (rows): Label[] => classScores(rows).map((scores) => labels[indexOfLargest(scores)]),
  };
}

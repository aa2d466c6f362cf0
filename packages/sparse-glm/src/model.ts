import { type Batch, PathwiseError, type RowExtras, type RowsInput, type RunControls } from '@pathwise/core';
import { binaryProbabilities, checkKeys, quote, readControls, readRange, softmax } from '@pathwise/core/authoring';
import { type LinearDescription, LinearModel } from '@pathwise/linear-model';
import { descriptionOf, type SparseGlmOptions } from './description.js';

/** An option, or a strength of one of the `penalties` by its position. */
export type Strength = 'l1' | 'l2' | `penalties.${number}.${'l1' | 'l2'}`;

/** What `retune` searches. */
export interface RetuneOptions extends RunControls {
  /** By default `'l1'`. */
  readonly over?: Strength | readonly Strength[];
  /** For every strength in `over`. By default that of its path. */
  readonly range?: readonly [number, number];
}

/** What `retune` found. */
export interface Retuning {
  /** The chosen value of each strength in `over`. */
  readonly values: number[];
  /** The mean validation loss there. */
  readonly loss: number;
  /** False if several strengths were still improving each other at the limit on rounds. */
  readonly converged: boolean;
}

const MOST_ROUNDS = 25;
/** A round over several strengths that lowers the loss by less than this share ends the search. */
const LEAST_GAIN = 1e-6;

/** The present value of a strength, and the options with another. */
function locate(options: SparseGlmOptions, name: Strength): { value: number; at(value: number): SparseGlmOptions } {
  if (name === 'l1' || name === 'l2') return { value: options[name], at: (value) => ({ ...options, [name]: value }) };
  const [, position, kind] = (typeof name === 'string' && /^penalties\.(\d+)\.(l1|l2)$/.exec(name)) || [];
  const { penalties = [] } = options;
  if (!penalties[Number(position)]) {
    throw new PathwiseError(
      'INVALID_OPTION',
      `The model has no strength ${quote(name)}. Give "l1", "l2", or one of its ${penalties.length} penalties, as in "penalties.0.l1".`,
    );
  }
  return {
    value: penalties[Number(position)][kind as 'l1' | 'l2'] ?? 0,
    at: (value) => ({
      ...options,
      penalties: penalties.map((extra, k) => (k === Number(position) ? { ...extra, [kind]: value } : extra)),
    }),
  };
}

/** A fitted GLM, which can also measure and lower its loss on held-out rows. */
export class SparseGlmModel extends LinearModel<SparseGlmOptions> {
  protected get description(): LinearDescription<SparseGlmOptions> {
    return descriptionOf(this.options.family);
  }

  /** Of the logistic and multinomial families: one column for each class. */
  probabilities(rows: RowsInput, extras?: RowExtras): number[][] {
    return this.classScores(rows, extras).map((scores) =>
      scores.length > 2 ? softmax(scores) : binaryProbabilities(scores[1]),
    );
  }

  /** The family's loss, averaged over other rows. */
  validationLoss(validation: Batch): number {
    return this.validationOn(validation).loss;
  }

  /** The slope of `validationLoss` in one strength. At a breakpoint, it is that of the side with the present zeros. */
  hypergradient(validation: Batch, over: Strength = 'l1'): number {
    const { value, at } = locate(this.options, over);
    return this.validationOn(validation).slope(at, value);
  }

  /** Moves the model to the least `validationLoss`: over the whole range of one strength, or of several in turn. */
  retune(validation: Batch, options: RetuneOptions = {}): Retuning {
    checkKeys('retune', options, ['over', 'range', 'onProgress', 'signal']);
    const controls = readControls(options);
    const names = [options.over ?? 'l1'].flat();
    if (names.length === 0) throw new PathwiseError('INVALID_OPTION', 'over is empty. Name a strength, such as "l1".');
    for (const name of names) locate(this.options, name);
    const range = options.range === undefined ? undefined : readRange(names[0], options.range, [0, Infinity]);
    const model = this.clone();
    let [loss, converged] = [Infinity, false];
    for (let round = 0; round < MOST_ROUNDS && !converged; round++) {
      const earlier = loss;
      for (const name of names) {
        const { at } = locate(model.options, name);
        const best = model.validationOn(validation).minimize(at, range, controls);
        // A default range moves with the other strengths, and may have left the present value behind.
        if (round > 0 && !(best.loss < loss)) continue;
        model.moveTo(Object.freeze(at(best.value)), best.variables, controls);
        loss = model.validationLoss(validation);
      }
      converged = names.length === 1 || earlier - loss <= LEAST_GAIN * Math.abs(loss);
    }
    this.state = model.state;
    return { values: names.map((name) => locate(this.options, name).value), loss, converged };
  }
}

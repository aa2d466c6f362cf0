import {
  type Batch,
  isPathwiseError,
  PathwiseError,
  type RowExtras,
  type RowsInput,
  type RunControls,
} from '@pathwise/core';
import { binaryProbabilities, checkKeys, quote, readControls, readRange, softmax } from '@pathwise/core/authoring';
import { type LinearDescription, LinearModel } from '@pathwise/linear-model';
import { descriptionOf, type SparseGlmOptions } from './description.js';
import { descend, type Probe } from './quasi-newton.js';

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
/** A scan often ends on a kink, where no gradient shows the way. So a joint descent starts this far off, in logarithms, */
const NUDGE = 0.05;
/** and with no range, keeps each strength within this factor of where it was. */
const FURTHEST = 1e3;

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

  /** Moves the model to the least `validationLoss`: over the whole range of one strength, or for several, by scans of each in turn and descents of all together. */
  retune(validation: Batch, options: RetuneOptions = {}): Retuning {
    checkKeys('retune', options, ['over', 'range', 'onProgress', 'signal']);
    const controls = readControls(options);
    const names = [options.over ?? 'l1'].flat();
    if (names.length === 0) throw new PathwiseError('INVALID_OPTION', 'over is empty. Name a strength, such as "l1".');
    for (const name of names) locate(this.options, name);
    const range = options.range === undefined ? undefined : readRange(names[0], options.range, [0, Infinity]);
    let model = this.clone();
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
      if (names.length > 1) model = model.descendTogether(validation, names, range, controls);
      loss = model.validationLoss(validation);
      converged = names.length === 1 || earlier - loss <= LEAST_GAIN * Math.abs(loss);
    }
    this.state = model.state;
    return { values: names.map((name) => locate(this.options, name).value), loss, converged };
  }

  /** The best model that is met in following the hypergradient, in the logarithms of those strengths that are not 0. */
  private descendTogether(
    validation: Batch,
    all: readonly Strength[],
    range: readonly [number, number] | undefined,
    { signal }: RunControls,
  ): this {
    const names = all.filter((name) => locate(this.options, name).value > 0);
    const starts = names.map((name) => locate(this.options, name).value);
    const bounds = starts.map((value) => range ?? [value / FURTHEST, value * FURTHEST]);
    let best = { model: this.clone(), loss: this.validationLoss(validation) };
    const probe = (at: Float64Array): Probe => {
      const values = at.map((log, k) => Math.min(bounds[k][1], Math.max(bounds[k][0], Math.exp(log))));
      const model = best.model.clone();
      try {
        model.update({ set: names.reduce((set, name, k) => locate(set, name).at(values[k]), model.options), signal });
        const loss = model.validationLoss(validation);
        if (loss < best.loss) best = { model, loss };
        const gradient = values.map((value, k) =>
          value === Math.exp(at[k]) ? value * model.hypergradient(validation, names[k]) : 0,
        );
        return { at, value: loss, gradient };
      } catch (error) {
        if (!isPathwiseError(error) || error.code === 'CANCELLED') throw error;
        return { at, value: Infinity, gradient: at.map(() => 0) };
      }
    };
    const start = Float64Array.from(
      starts,
      (value, k) => Math.log(value) + (value * Math.exp(NUDGE) < bounds[k][1] ? NUDGE : -NUDGE),
    );
    if (names.length > 1) descend(probe, start, LEAST_GAIN ** 2 * Math.abs(best.loss));
    return best.model;
  }
}

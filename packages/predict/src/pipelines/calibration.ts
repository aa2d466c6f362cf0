import { type Label, PathwiseError, type RowsInput } from '@pathwise/core';
import { indexOfLargest, listRows, quote } from '@pathwise/core/authoring';
import * as v from 'valibot';
import type { Familiar } from '../answers/familiarity.js';
import type { Predicting } from '../load.js';
import { coupledProbabilities, rivalScoresOf, type Sigmoid } from './coupling.js';
import { type Reaches, reachOf } from './reach.js';

/** What held-out predictions say about a model's certainty. It is plain data: save it as JSON beside the model. */
export type Calibration =
  /** A sigmoid for each pair of classes. `costs[i][j]` is that of calling class i class j, unless all are equal. A pipeline adds `familiar`. */
  | {
      readonly kind: 'probabilities';
      readonly classes: readonly Label[];
      readonly sigmoids: readonly Sigmoid[];
      readonly costs?: readonly (readonly number[])[];
      readonly familiar?: Familiar;
    }
  /**
   * The sizes of the held-out residuals in increasing order, or evenly spaced quantiles of them. With `reaches`, each is
   * in units of its row's reach. `isNonNegative` is set if none of a pipeline's labels is below 0.
   */
  | {
      readonly kind: 'intervals';
      readonly residuals: readonly number[];
      readonly reaches?: Reaches;
      readonly isNonNegative?: boolean;
    };

/**
 * For each row, the probability of each of `model.classes`. The rows are those that the model takes.
 * @throws `UNSUPPORTED` if the calibration is for regression, or the model's classes are no longer the same.
 */
export function predictProbabilities(calibration: Calibration, model: Predicting, rows: RowsInput): number[][] {
  if (calibration?.kind !== 'probabilities')
    throw new PathwiseError(
      'UNSUPPORTED',
      'Probabilities need the calibration of a classifier. Tune one with calibrate.',
    );
  const { classes, sigmoids } = calibration;
  if (classes.length !== model.classes.length || classes.some((label, k) => label !== model.classes[k]))
    throw new PathwiseError(
      'UNSUPPORTED',
      `The calibration is for the classes ${quote(classes)}, but the model has ${quote(model.classes)}. Tune it again.`,
    );
  return rivalScoresOf(model, rows, classes).map((scores) => coupledProbabilities(sigmoids, scores, classes.length));
}

/** The position of the class with the least expected cost. With no costs, that is the most probable. */
export function cheapestClass(probabilities: readonly number[], costs?: readonly (readonly number[])[]): number {
  if (!costs) return indexOfLargest(probabilities);
  return indexOfLargest(
    costs.map((_, called) => costs.reduce((sum, row, k) => sum - probabilities[k] * row[called], 0)),
  );
}

/**
 * For each row, the ends of an interval around the prediction. Such intervals hold about the share `level` of new
 * targets, taken over all rows. The rows are those that the model takes.
 * @throws `OUT_OF_RANGE` if too few rows were held out for this level.
 */
export function predictIntervals(
  calibration: Calibration,
  model: Pick<Predicting, 'classes' | 'predict'>,
  rows: RowsInput,
  level = 0.9,
): [lower: number, upper: number][] {
  if (calibration?.kind !== 'intervals' || model.classes.length > 0)
    throw new PathwiseError('UNSUPPORTED', 'Intervals need the calibration of a regression. Tune one with calibrate.');
  if (!(typeof level === 'number' && level > 0 && level < 1))
    throw new PathwiseError(
      'INVALID_OPTION',
      `The level of an interval must be between 0 and 1, such as 0.9, not ${quote(level)}.`,
    );
  const { residuals, reaches } = calibration;
  // The product may exceed a whole number by its rounding.
  const size = residuals[Math.ceil(level * (residuals.length + 1) * (1 - 1e-12)) - 1];
  if (size === undefined) {
    const most = Math.floor((1e4 * residuals.length) / (residuals.length + 1)) / 1e4;
    throw new PathwiseError(
      'OUT_OF_RANGE',
      `${residuals.length} held-out residuals support a level of at most ${most}, not ${level}.`,
    );
  }
  const [predictions, list] = [model.predict(rows) as number[], listRows(rows)];
  return predictions.map((prediction, row) => {
    const reachTo = (side: keyof Reaches): number => (reaches ? reachOf(reaches[side], list[row], prediction) : 1);
    return [prediction - size * reachTo('below'), prediction + size * reachTo('above')];
  });
}

/**
 * Checks and copies a calibration that was parsed from JSON.
 * @throws `INVALID_FILE` if it is damaged.
 */
export function loadCalibration(saved: unknown): Calibration {
  const finite = v.pipe(v.number(), v.finite());
  const ramp = v.pipe(
    v.object({ feature: v.optional(v.pipe(finite, v.integer())), from: finite, to: finite, weight: finite }),
    v.check(({ from, to }) => from < to),
  );
  const reach = v.object({ offset: finite, ramps: v.array(ramp) });
  const centre = v.pipe(
    v.object({ indices: v.array(finite), values: v.array(finite) }),
    v.check(({ indices, values }) => indices.length === values.length),
  );
  const familiar = v.object({
    centres: v.array(v.nullable(centre)),
    areWords: v.boolean(),
    ...v.entriesFromList(['usualDistance', 'weight'], finite),
    strangeness: v.pipe(v.array(finite), v.minLength(1)),
  });
  const { success, output } = v.safeParse(
    v.variant('kind', [
      v.object({
        kind: v.literal('probabilities'),
        classes: v.pipe(v.array(v.union([finite, v.string(), v.boolean()])), v.minLength(2)),
        sigmoids: v.array(v.object({ slope: finite, offset: finite })),
        costs: v.optional(v.array(v.array(finite))),
        familiar: v.optional(familiar),
      }),
      v.object({
        kind: v.literal('intervals'),
        residuals: v.pipe(v.array(finite), v.minLength(1)),
        reaches: v.optional(v.object({ below: reach, above: reach })),
        isNonNegative: v.optional(v.boolean()),
      }),
    ]),
    saved,
  );
  const isWhole = (read: Calibration): boolean =>
    read.kind === 'intervals'
      ? read.residuals.every((size, k) => size >= (read.residuals[k - 1] ?? 0))
      : 2 * read.sigmoids.length === read.classes.length * (read.classes.length - 1) &&
        (!read.familiar || read.familiar.centres.length === read.classes.length) &&
        (!read.costs || [read.costs, ...read.costs].every(({ length }) => length === read.classes.length));
  if (success && isWhole(output)) return output;
  throw new PathwiseError('INVALID_FILE', 'The saved calibration is damaged. Tune the model again.');
}

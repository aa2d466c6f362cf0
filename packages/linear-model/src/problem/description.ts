import type { Intercept, Label, LearnerTraits, OptionSpecs } from '@pathwise/core';
import { classIndices, type LinearFunction, type Problem, type TrainingSet } from '@pathwise/core/authoring';
import type { Data, Sample } from './data.js';
import type { Loss } from './loss.js';
import { layOut, type Penalty, type PenaltyTerms } from './penalty.js';

/** The options that every linear learner has. */
export interface LinearOptions {
  /** Whether there is an intercept, and whether it is penalized like a coefficient. */
  readonly intercept: Intercept;
}

/** All that is a learner's own. Its residual, Jacobian and guards follow from its loss and its penalty. */
export interface LinearDescription<Options> {
  /** Names the learner in saved files. */
  readonly id: string;
  /** With the default options. */
  readonly traits: LearnerTraits;
  /** How each option is checked and described. */
  readonly options: OptionSpecs<Options>;
  /** The same object for the same loss, since an update refits when it changes. */
  loss(options: Options, classCount: number): Loss;
  /** It must be affine in each option that has a path. */
  penalty(options: Options, classCount: number): PenaltyTerms;
  /** Whether an update must fit afresh, as where it could otherwise end at another local minimum. */
  refits?(options: Options): boolean;
  /** Throws if options that are each valid do not go together, or do not suit the rows. */
  checkOptions?(options: Options, rows: Omit<TrainingSet, 'ids' | 'nextId'>): void;
  /** Throws if the loss cannot take a target. */
  checkTargets?(options: Options, targets: readonly (Label | null)[], ids: readonly number[]): void;
  /** The prediction of a regression, if that is not its score. */
  mean?(options: Options, score: number): number;
}

/** Classes become their positions, and rows of weight zero are left out. */
export function sampleOf(
  { rows, labels, weights, columns }: Pick<TrainingSet, 'rows' | 'labels' | 'weights' | 'columns'>,
  classes: readonly Label[],
  { isSquared }: Loss,
): Sample {
  const counted = <Item>(items: readonly Item[]): readonly Item[] =>
    weights.includes(0) ? items.filter((_, i) => weights[i] > 0) : items;
  const own = counted(labels);
  const targets = classes.length > 0 ? Array.from(classIndices(own, classes)) : (own as number[]);
  const sample = { rows: counted(rows), targets, weights: counted(weights) };
  const offsets = counted(columns?.offset ?? []);
  if (!offsets.some((offset) => offset !== 0)) return sample;
  return isSquared ? { ...sample, targets: targets.map((y, i) => y - offsets[i]) } : { ...sample, offsets };
}

/** Whether a row that counts has an offset. */
export const hasOffsets = ({ columns, weights }: TrainingSet): boolean =>
  columns?.offset.some((offset, i) => offset !== 0 && weights[i] > 0) ?? false;

/** A problem's loss. */
export function lossOf<Options>(description: LinearDescription<Options>, { options, classes }: Problem<Options>): Loss {
  return description.loss(options, classes.length);
}

/** A problem's penalty, with any changes to its options. */
export function termsOf<Options>(
  description: LinearDescription<Options>,
  { options, classes }: Problem<Options>,
  changes?: object,
): PenaltyTerms {
  return description.penalty({ ...options, ...changes }, classes.length);
}

/** A problem's rows as its loss sees them. */
export function dataOf<Options extends LinearOptions>(
  description: LinearDescription<Options>,
  problem: Problem<Options>,
): Data {
  const [{ set, classes, options }, loss] = [problem, lossOf(description, problem)];
  const { width } = set;
  return { ...sampleOf(set, classes, loss), width, loss, intercept: options.intercept, hasOffsets: hasOffsets(set) };
}

/** A problem's penalty, laid out on its columns. */
export function penaltyOf<Options extends LinearOptions>(
  description: LinearDescription<Options>,
  problem: Problem<Options>,
  keepsGroups?: boolean,
): Penalty {
  const [{ width }, { intercept }] = [problem.shape, problem.options];
  return layOut(termsOf(description, problem), { width, intercept, loss: lossOf(description, problem) }, keepsGroups);
}

/** Adds up the copies of each column, for each of a row's scores. Free intercepts of several classes sum to zero. */
export function planesOf({ columns, outputs }: Penalty, w: Float64Array, width: number): LinearFunction[] {
  const sums = Array.from({ length: outputs }, () => new Float64Array(width + 1));
  for (let j = 0; j < columns.length; j++) sums[columns[j] % outputs][Math.floor(columns[j] / outputs)] += w[j];
  const lacksFirst = columns.length % outputs !== 0;
  const mean = lacksFirst ? sums.reduce((sum, own) => sum + own[width], 0) / outputs : 0;
  return sums.map((own) => ({ coefficients: own.slice(0, width), intercept: own[width] - mean }));
}

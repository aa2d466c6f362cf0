import {
  type Label,
  type Learner,
  type LearnerTraits,
  type LoadOptions,
  type RunControls,
  type Scaling,
} from '@pathwise/core';
import type { Job, JobData, Runner, Sample } from '../jobs/job.js';
import type { Truth } from '../scoring/truth.js';
import { truthOf } from './data.js';
import { heldOutRows, sampleOf } from './folds.js';
import { type Split, splitData } from './split.js';

/** The checked input of one call. */
export interface Study extends LoadOptions {
  /** The one that is studied. */
  readonly learner: Learner;
  /** The learner's, with these options. */
  readonly traits: LearnerTraits;
  /** The rows, as jobs take them. */
  readonly data: JobData;
  /** The rows of X come first, then any validation rows. */
  readonly rowCount: number;
  /** The held-out rows of each. */
  readonly folds: readonly (readonly number[])[];
  /** Of the held-out rows, fold after fold. */
  readonly truth: Truth;
  /** Those of the learner. */
  readonly options: Job['options'];
  /** It deals the folds. */
  readonly seed: number;
  /** Learned in each fold. */
  readonly scale?: Scaling;
  /** Set if only a sample of the rows is in use. */
  readonly sample?: Sample;
  /** Without one, jobs run on the calling thread. */
  readonly runner?: Runner;
  /** For progress and cancelling. */
  readonly controls: RunControls;
}

/** The study of about this many of its rows. */
export function narrowStudy(study: Study, rowCount: number): Study {
  if (rowCount >= study.rowCount) return study;
  const sample = { share: rowCount / study.rowCount, seed: study.seed };
  const data = sampleOf(study.data, sample);
  const folds = heldOutRows(data);
  return { ...study, sample, data, folds, truth: truthOf(data, folds.flat()) };
}

/** What the learner is given for the model of all rows. */
export function allRows(
  { data, rowCount, scale, kernels }: Pick<Study, 'data' | 'rowCount' | 'scale' | 'kernels'>,
  options: Job['options'],
  controls: RunControls,
): Split {
  const split = splitData(data, [...Array(rowCount).keys()], [], { options, scale });
  return { ...split, options: { ...split.options, ...controls, ...(kernels && { kernels }) } };
}

/** Puts values that come fold after fold in the order of the rows given. A row that is never held out has null. */
export function byRow<Value>({ data, rowCount, folds }: Study, values: ArrayLike<Value>): (Value | null)[] {
  const spread = data.labels.map((): Value | null => null);
  folds.flat().forEach((row, k) => (spread[row] = values[k]));
  return spread.length > rowCount ? spread.slice(rowCount) : spread;
}

/** Predictions as labels, where they are positions of classes. */
export function labelsOf({ data: { classes } }: Study, predictions: Float64Array): Label[] {
  return Array.from(predictions, (predicted) => (classes.length > 0 ? classes[predicted] : predicted));
}

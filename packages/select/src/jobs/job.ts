import type { Label, PathStatus, Scaling } from '@pathwise/core';
import type { SettledMetric } from '../scoring/metrics.js';

/** The rows, end to end, and their folds: plain data that all the jobs of one call share. */
export interface JobData {
  readonly width: number;
  readonly values: Float64Array;
  /** For sparse rows: the index of each value, and where each row starts, with one more entry for the end. */
  readonly sparse?: { readonly indices: Int32Array; readonly starts: Int32Array };
  readonly labels: readonly (Label | null)[];
  /** Sorted; empty for regression. */
  readonly classes: readonly Label[];
  readonly weights?: readonly number[];
  /** The fold in which each row is held out, or −1. */
  readonly foldOf: Int32Array;
  /** For time-ordered folds: the row before which each fold's training rows end. */
  readonly trainingEnds?: readonly number[];
}

/** What to compute on a fold: a whole path or that of one pair of classes, a fit at each of some values, or one fit. */
export type Work =
  | {
      readonly kind: 'path';
      readonly over: string;
      readonly range?: readonly [number, number];
      readonly pair?: readonly [Label, Label];
    }
  | { readonly kind: 'grid'; readonly over: string; readonly values: readonly number[] }
  | { readonly kind: 'fit'; readonly withPairScores?: boolean };

/** One fold with one set of options. It is plain data, and names its learner by `id`. */
export interface Job {
  readonly learner: string;
  readonly options: Readonly<Record<string, unknown>>;
  readonly fold: number;
  readonly scale?: Scaling;
  readonly metric: SettledMetric;
  readonly work: Work;
}

/** What one model says of some rows. A class is given by its position in `JobData.classes`. */
export interface Outputs {
  readonly predictions: Float64Array;
  /** The decision function, if the metric needs it. */
  readonly scores?: Float64Array;
  /** By row, a score for each pair of classes. */
  readonly pairScores?: Float64Array;
}

/** Row `rows[k]` takes the state `states[k]` at `at[k]`. Every row has an entry at the start of the path. */
export interface Changes {
  readonly at: Float64Array;
  readonly rows: Int32Array;
  readonly states: Int32Array;
}

/** The score of row r on segment s is scores[s · rows + r] + (value − starts[s]) · slopes[s · rows + r]. */
export interface Lines {
  readonly starts: Float64Array;
  readonly scores: Float64Array;
  readonly slopes: Float64Array;
}

export interface Covered {
  readonly range: readonly [number, number];
  readonly status: PathStatus;
  /** The values at which scores jump. */
  readonly jumps: readonly number[];
}

/** Only as much of a fold's path as the metric needs. */
export type JobResult =
  | (Covered & { readonly kind: 'classes'; readonly changes: Changes })
  | (Covered & { readonly kind: 'loss'; readonly pieces: Float64Array })
  | (Covered & { readonly kind: 'lines'; readonly lines: Lines })
  | { readonly kind: 'samples'; readonly status: PathStatus; readonly values: number[]; readonly outputs: Outputs[] }
  | { readonly kind: 'no-solution'; readonly reason: string };

/** Somewhere to run jobs. A runner only carries data, jobs and results, whose fields may change between releases. */
export interface Runner {
  /** Hands over the data, once for all the jobs that follow. */
  open(data: JobData): Promise<RunnerSession>;
}

export interface RunnerSession {
  /** Many calls may be pending at once. `onProgress` takes the share of this job that is done. */
  run(job: Job, onProgress?: (fraction: number) => void): Promise<JobResult>;
  /** Abandons the jobs that are unfinished, and frees the data. */
  close(): Promise<void>;
}

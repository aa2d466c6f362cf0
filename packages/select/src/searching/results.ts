import type { Label, Model, PathStatus, RowsInput, Scaler } from '@pathwise/core';
import type { CurvePiece } from '../curves/curve.js';
import type { MetricName } from '../scoring/metrics.js';

/** The pooled held-out score as one option moves. */
export interface ValidationCurve {
  /** Null if no option was searched. There is then one piece, at 0. */
  readonly over: string | null;
  readonly metric: MetricName;
  readonly isHigherBetter: boolean;
  /** Whether the option matters by its order of magnitude, like C. */
  readonly isLogarithmic: boolean;
  /** If set, the score is known only at some values, and each piece has `from` equal to `to`. */
  readonly isSampled: boolean;
  /** Where every fold has a model. This may be less than was asked for. */
  readonly range: readonly [number, number];
  /** `'complete'`, or why some fold's path ended early. */
  readonly status: PathStatus;
  readonly pieces: readonly CurvePiece[];
}

export interface CandidateResult {
  /** The entry of `candidates`. */
  readonly options: Readonly<Record<string, unknown>>;
  /** Both are missing if the candidate has no solution; `failure` then says why. */
  readonly best?: { readonly value: number; readonly score: number };
  readonly curve?: ValidationCurve;
  readonly failure?: string;
}

/** The part of a result that is plain data. */
export interface ValidationSummary<Target extends Label = Label> {
  readonly learner: string;
  /** What the rule chose. `value` is NaN if no option was searched. `options` are ready for the learner's `fit`. */
  readonly best: {
    readonly value: number;
    readonly score: number;
    /** The position of the winner in `candidates`. */
    readonly candidate: number;
    readonly options: Readonly<Record<string, unknown>>;
  };
  readonly rule: 'best' | 'one-standard-error';
  /** Of the best score on the curve. */
  readonly standardError: number;
  /** The winner's. */
  readonly curve: ValidationCurve;
  readonly candidates: readonly CandidateResult[];
  /** The fold of each row, numbered from 0, or −1. With `validation`, of each of its rows. */
  readonly folds: readonly number[];
  /** Each row's held-out prediction at `best`, or null if it is never held out. With `validation`, of each of its rows. */
  readonly predictions: readonly (Target | null)[];
  /** With `scale`: what turns rows into those that `model` takes. */
  readonly scaler?: Scaler;
}

export interface CrossValidationResult<Target extends Label = Label> extends ValidationSummary<Target> {
  /** Fitted on all rows with `best.options`. With `scale`, it takes scaled rows. */
  readonly model: Model<Target>;
  /** The model's predictions for rows as they were given, scaling them first if need be. */
  predict(rows: RowsInput): Target[];
  /** The winner's score at any value in `curve.range`. At an end, a jump or between samples, the folds are refitted. */
  scoreAt(value: number): number;
}

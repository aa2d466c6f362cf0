import type { Label, Model, PathStatus, RowExtras, RowsInput, Scaler } from '@pathwise/core';
import type { Calibration } from '@pathwise/predict/internal';
import type { CurvePiece } from '../curves/curve.js';
import type { MetricName } from '../scoring/metrics.js';

/** The pooled held-out score as one option moves. */
export interface ValidationCurve {
  /** Null if no option was searched. There is then one piece, at 0. */
  readonly over: string | null;
  /** What the scores measure. */
  readonly metric: MetricName;
  /** That of the deviance of a regression. */
  readonly family?: string;
  /** Set for F1 and AUC. */
  readonly isHigherBetter: boolean;
  /** Whether the option matters by its order of magnitude, like C. */
  readonly isLogarithmic: boolean;
  /** If set, the score is known only at some values, and each piece has `from` equal to `to`. */
  readonly isSampled: boolean;
  /** Set if the scores come from fits that stopped at LIBSVM's tolerance, as for the losers of an automatic search. */
  readonly isRough?: boolean;
  /** Where every fold has a model. This may be less than was asked for. */
  readonly range: readonly [number, number];
  /** `'complete'`, or why some fold's path ended early. */
  readonly status: PathStatus;
  /** In increasing order. */
  readonly pieces: readonly CurvePiece[];
}

/** One set of options that an automatic search scored. */
export interface Trial {
  /** The value of each tuned option, by a name such as `'C'` or `'kernel.gamma'`. */
  readonly values: Readonly<Record<string, number>>;
  /** Null if some fold has no model there. */
  readonly score: number | null;
  /** The size of the sample, before it was divided into folds. */
  readonly rows: number;
  /** Whether the fits stopped at LIBSVM's tolerance. */
  readonly isRough: boolean;
}

/** What an automatic search did. */
export interface SearchSummary {
  /** The value of each tuned option, by a name such as `'C'` or `'kernel.gamma'`. */
  readonly chosen: Readonly<Record<string, number>>;
  /** Every single fit of the folds, in the order of the search. The winner's path is in `curve`. */
  readonly trials: readonly Trial[];
  /** The size of the sample behind `best`, `curve`, `candidates` and `predictions`. */
  readonly rows: number;
  /** The options whose score was still improving at an end of what was tried. */
  readonly atEdge: readonly string[];
  /** Whether `seconds` kept it from doing something. */
  readonly isCutShort: boolean;
  /** On many rows with no `range`: the largest C that was searched, which keeps the final fit quick. */
  readonly affordableC?: number;
}

/** A point of the winner's curve, with its uncertainty. */
export interface BandPoint {
  /** Of the option `curve.over`. */
  readonly value: number;
  /** The pooled held-out score. */
  readonly score: number;
  /** By the jackknife over folds. */
  readonly standardError: number;
}

/** How one set of options did. */
export interface CandidateResult {
  /** The entry of `candidates`. In an automatic search, the tuned options other than `curve.over`. */
  readonly options: Readonly<Record<string, unknown>>;
  /** Both are missing if the candidate has no solution; `failure` then says why. */
  readonly best?: { readonly value: number; readonly score: number };
  /** Its score as `over` moves. */
  readonly curve?: ValidationCurve;
  /** Why it has no solution. */
  readonly failure?: string;
}

/** The part of a result that is plain data. */
export interface ValidationSummary<Target extends Label = Label> {
  /** The `id` of the learner. */
  readonly learner: string;
  /** What the rule chose. `value` is NaN if no option was searched. `options` are ready for the learner's `fit`. */
  readonly best: {
    readonly value: number;
    readonly score: number;
    /** The position of the winner in `candidates`. */
    readonly candidate: number;
    readonly options: Readonly<Record<string, unknown>>;
  };
  /** The rule that chose. */
  readonly rule: 'best' | 'one-standard-error';
  /** Of the best score on the curve. */
  readonly standardError: number;
  /** The winner's. */
  readonly curve: ValidationCurve;
  /** Each set of options that got a curve. */
  readonly candidates: readonly CandidateResult[];
  /** With `search: 'auto'`. */
  readonly search?: SearchSummary;
  /** The best that one prediction for all held-out rows scores. With `'mse'`, R² is 1 − best.score / baseline.score. */
  readonly baseline?: { readonly score: number; readonly prediction: Target };
  /** Up to 26 points across the winner's curve. Empty if no option was searched. */
  readonly band?: readonly BandPoint[];
  /** The simplest value within one standard error of the best, whatever the rule, if it is known which are simpler. */
  readonly simplest?: { readonly value: number; readonly score: number };
  /** With `calibrate`: for `predictProbabilities` or `predictIntervals`. */
  readonly calibration?: Calibration;
  /** With `calibrate` and classes: each row's held-out probabilities, by `calibration.classes`, like `predictions`. */
  readonly probabilities?: readonly (readonly number[] | null)[];
  /** With `importance`: how much worse the held-out score is when each group of columns is shuffled. */
  readonly importance?: readonly number[];
  /** The fold of each row, numbered from 0, or −1. With `validation`, of each of its rows. */
  readonly folds: readonly number[];
  /** Each row's held-out prediction at `best`, or null if it is never held out. With `validation`, of each of its rows. */
  readonly predictions: readonly (Target | null)[];
  /** With `scale`: what turns rows into those that `model` takes. */
  readonly scaler?: Scaler;
}

/** What `crossValidate` found, with the model that it then fitted. */
export interface CrossValidationResult<
  Target extends Label = Label,
  Fitted = Model<Target>,
> extends ValidationSummary<Target> {
  /** Fitted on all rows with `best.options`. With `scale`, it takes scaled rows. */
  readonly model: Fitted;
  /** The model's predictions for rows as they were given, scaling them first if need be. */
  predict(rows: RowsInput, extras?: RowExtras): Target[];
  /** The winner's score at any value in `curve.range`. At an end, a jump or between samples, the folds are refitted. */
  scoreAt(value: number): number;
}

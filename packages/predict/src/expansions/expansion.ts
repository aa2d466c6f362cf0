import type { Decision, Label, Row } from '@pathwise/core';
import type { RowShape } from '@pathwise/core/authoring';
import type { ResolvedKernel } from '../kernels/kernel.js';

/** What a score may have beside its kernel expansion and intercept: linear · x + selfKernel · K(x, x). */
export interface FurtherTerms {
  /** A weight for each feature. */
  readonly linear?: readonly number[];
  /** The factor on K(x, x). */
  readonly selfKernel?: number;
}

/** score(x) = Σ coefficients[k] · K(vectors[support[k]], x) + intercept, and any further terms. */
export interface ScoreFunction extends FurtherTerms {
  /** Positions in the expansion's `vectors`. */
  readonly support: readonly number[];
  /** One for each entry of `support`, with its sign. */
  readonly coefficients: readonly number[];
  /** 0 if the model has none. */
  readonly intercept: number;
  /** The rounding error of a score that decides a class. One that is this close to a tie is a tie. */
  readonly resolution?: number;
}

/** All that prediction needs. For a linear kernel, the vectors are the weight vectors themselves. */
export interface Expansion extends RowShape {
  /** With every parameter settled. */
  readonly kernel: ResolvedKernel;
  /** How a row's scores become its prediction. */
  readonly decision: Decision;
  /** In the order that `decision` refers to. Empty for regression; −1 and 1 for novelty detection. */
  readonly labels: readonly Label[];
  /** The support vectors, which the scores share. */
  readonly vectors: readonly Row[];
  /** With a precomputed kernel, where each vector's value is in a row; the vectors themselves are then empty. */
  readonly positions?: readonly number[];
  /** One for each column of `decision`, except that `'thresholds'` has just the one score. */
  readonly scores: readonly ScoreFunction[];
  /** For an ordinal model: the scores that divide the ranks. */
  readonly thresholds?: readonly number[];
}

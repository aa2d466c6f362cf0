import type { Decision, Label, Row } from '@pathwise/core';
import type { RowShape } from '@pathwise/core/authoring';
import type { ResolvedKernel } from '../kernels/kernel.js';

/** What a score may have beside its kernel expansion and intercept: linear · x + selfKernel · K(x, x). */
export interface FurtherTerms {
  readonly linear?: readonly number[];
  readonly selfKernel?: number;
}

/** score(x) = Σ coefficients[k] · K(vectors[support[k]], x) + intercept, and any further terms. */
export interface ScoreFunction extends FurtherTerms {
  readonly support: readonly number[];
  readonly coefficients: readonly number[];
  readonly intercept: number;
  /** The rounding error of a score that decides a class. One that is this close to a tie is a tie. */
  readonly resolution?: number;
}

/** All that prediction needs. For a linear kernel, the vectors are the weight vectors themselves. */
export interface Expansion extends RowShape {
  readonly kernel: ResolvedKernel;
  readonly decision: Decision;
  /** In the order that `decision` refers to. Empty for regression; −1 and 1 for novelty detection. */
  readonly labels: readonly Label[];
  readonly vectors: readonly Row[];
  /** With a precomputed kernel, where each vector's value is in a row; the vectors themselves are then empty. */
  readonly positions?: readonly number[];
  /** One for each column of `decision`, except that `'thresholds'` has just the one score. */
  readonly scores: readonly ScoreFunction[];
  readonly thresholds?: readonly number[];
}

import { checkFinite, type Problem, type Row, signOf, type TrainingSet } from '@pathwise/core';
import {
  type Expansion,
  expansionOver,
  kernelMatrix,
  type ResolvedKernel,
  settleKernel,
} from '@pathwise/kernel-machine';
import { type DenseRows, innerProduct, rowCombinations } from '@pathwise/linalg';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { OnlineS3vmOptions } from './options.js';
import type { WindowSolution } from './refit.js';

export type OnlineProblem = Problem<OnlineS3vmOptions>;

/** What is frozen at the first fit. */
export interface Geometry {
  readonly anchors: readonly Row[];
  /** Of the Gaussian similarity. */
  readonly gamma: number;
}

/** minimize C/2 · Σ_labelled (y − Kα − b)² + lambda/2 · αᵀKα + smoothness/2 · ‖Rα‖², over the rows of a window. */
export interface Terms extends Pick<OnlineS3vmOptions, 'C' | 'lambda' | 'smoothness'> {
  readonly ids: readonly number[];
  /** 0 for an unlabelled row. */
  readonly y: readonly number[];
  readonly K: DenseRows;
  readonly R: DenseRows;
}

export function similarityGammaOf({ options, set }: OnlineProblem): number {
  const kernel = options.kernel as ResolvedKernel;
  return (
    options.similarityGamma ?? ((kernel.type === 'rbf' ? kernel : settleKernel('rbf', set)) as { gamma: number }).gamma
  );
}

/** The eigenpairs of a positive semidefinite matrix whose values are above `cutoff` times the largest. */
export function eigenpairs(matrix: DenseRows, cutoff: number): { value: number; vector: Float64Array }[] {
  checkFinite(...matrix);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(new Matrix(matrix as Float64Array[]), {
    assumeSymmetric: true,
  });
  const least = cutoff * Math.max(0, ...realEigenvalues);
  return realEigenvalues.flatMap((value, k) =>
    value > least ? [{ value, vector: Float64Array.from(eigenvectorMatrix.getColumn(k)) }] : [],
  );
}

/** R = K − W Kcᵀ, so that (Rα)_i is f at row i less the mean of f over the anchors, weighted by similarity. */
function anchorDifferences(K: DenseRows, toAnchors: DenseRows, anchorKernel: DenseRows): DenseRows {
  const totals = toAnchors.map((row) => row.reduce((sum, value) => sum + value, 0));
  const W = toAnchors.map((row, i) => row.map((value) => value / (totals[i] || 1)));
  // A row whose similarities all underflow is tied to no anchor.
  return rowCombinations(W, anchorKernel, K.length).map((means, i) =>
    means.map((mean, j) => (totals[i] > 0 ? K[i][j] - mean : 0)),
  );
}

/** R = L^½ K, so that ‖Rα‖² = fᵀLf. */
function graphDifferences(K: DenseRows, similarities: DenseRows): DenseRows {
  const laplacian = similarities.map((row, i) => {
    const degree = row.reduce((sum, value, j) => (j === i ? sum : sum + value), 0);
    return row.map((value, j) => (j === i ? degree : -value));
  });
  const root = eigenpairs(laplacian, 0).map(({ value, vector }) => vector.map((entry) => entry * Math.sqrt(value)));
  return rowCombinations(root, K, K.length);
}

/** With a free intercept, a linear kernel can measure dense rows from the first anchor, and so lose nothing far from zero. */
function originOf({ options, shape }: OnlineProblem, { anchors }: Geometry): Float64Array | undefined {
  return (options.kernel as ResolvedKernel).type === 'linear' && !shape.isSparse
    ? (anchors[0] as Float64Array)
    : undefined;
}

function measuredFrom(origin: Float64Array | undefined, rows: readonly Row[]): readonly Row[] {
  return origin ? rows.map((row) => origin.map((value, k) => (row as Float64Array)[k] - value)) : rows;
}

/** The function of a window's solution, on rows as they are given. */
export function expansionOf(
  problem: OnlineProblem,
  geometry: Geometry,
  window: TrainingSet,
  { alphas, intercept }: WindowSolution,
): Expansion {
  const [kernel, origin] = [problem.options.kernel as ResolvedKernel, originOf(problem, geometry)];
  if (!origin) return expansionOver(kernel, window, alphas, intercept);
  const [w] = rowCombinations([alphas], measuredFrom(origin, window.rows) as DenseRows, window.width);
  return expansionOver(kernel, { ...window, rows: [w] }, [1], intercept - innerProduct(w, origin));
}

export function termsOf(problem: OnlineProblem, geometry: Geometry, window: TrainingSet): Terms {
  const { anchors, gamma } = geometry;
  const origin = originOf(problem, geometry);
  const { C, lambda, smoothness, regularizer, kernel } = problem.options;
  const { rows, width, ids, labels } = window;
  const measured = measuredFrom(origin, rows);
  const kernelWith = (others: readonly Row[]): DenseRows =>
    kernelMatrix(kernel as ResolvedKernel, measured, others, width, problem);
  const similaritiesTo = (others: readonly Row[]): DenseRows =>
    kernelMatrix({ type: 'rbf', gamma }, others, rows, width);
  const K = kernelWith(measured);
  const R =
    regularizer === 'graph'
      ? graphDifferences(K, similaritiesTo(rows))
      : anchorDifferences(K, similaritiesTo(anchors), kernelWith(measuredFrom(origin, anchors)));
  return { C, lambda, smoothness, ids, y: labels.map((label) => signOf(label, problem.classes)), K, R };
}

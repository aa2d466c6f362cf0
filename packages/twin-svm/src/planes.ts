import { checkFinite, classPairs, type Row } from '@pathwise/core';
import { type DenseRows, innerProduct, longestRow } from '@pathwise/linalg';
import { descend } from './coordinate-descent.js';
import { formDual } from './dual.js';
import { solveExactly } from './exact-solver.js';
import { featuresOf, type Header } from './features.js';
import { fuzzyWeights } from './fuzzy-weights.js';
import type { TwinSvmOptions } from './options.js';

export interface TwinParameters {
  /** The rows whose kernel values are the features, in the kernel form. */
  readonly basis: readonly Row[];
  /** (w, b) at `planeIndex`, signed so that the rival class lies at +1 and beyond. */
  readonly planes: DenseRows;
}

export interface SolvedPlane {
  readonly plane: Float64Array;
  /** Of the rival rows. */
  readonly alphas: Float64Array;
  /** Each α over its bound: a start that stays feasible when the fuzzy weights move. */
  readonly shares: Float64Array;
  /** New rows whose gradient is between these two are not admitted. */
  readonly limits: Float64Array;
  readonly steps: number;
}

/** A plane with w = 0 lies at infinity; it counts as this far away. */
const FARTHEST = 1e12;
/** A w that is this small beside the intercept, in the units of the features, is the rounding of a w that is zero. */
const NEGLIGIBLE_NORMAL = 1e-12;
const ROWS_SCORED_TOGETHER = 1024;

/** The place of the plane of class `own` against `rival`, among the count · (count − 1) planes. */
export function planeIndex(own: number, rival: number, count: number): number {
  return own * (count - 1) + rival - Number(rival > own);
}

export function valueAt(plane: Float64Array, features: Float64Array): number {
  return innerProduct(features, plane) + plane[features.length];
}

function limitOf(sizes: number[], admission: TwinSvmOptions['admission']): number {
  if (sizes.length === 0 || admission === 'all') return 0;
  if (admission === 'mean') return sizes.reduce((sum, size) => sum + size) / sizes.length;
  const rank = { extremes: 1, quartiles: 0.75, median: 0.5 }[admission];
  return sizes.sort((a, b) => a - b)[Math.round(rank * (sizes.length - 1))];
}

/** Distances are divided by ‖w‖, so its rounding would otherwise decide between two planes at infinity. In place. */
function clearNegligibleNormal(plane: Float64Array, rows: DenseRows): void {
  const [normal, intercept] = [plane.subarray(0, -1), plane[plane.length - 1]];
  const longest = longestRow(rows.map((row) => row.subarray(0, -1)));
  // The ridge keeps the w of small features as small as they are, and that of large ones is as small as their inverse.
  const unit = Math.abs(intercept) * Math.min(longest, 1 / longest);
  if (longestRow([normal]) <= NEGLIGIBLE_NORMAL * unit) normal.fill(0);
}

/** The rows end in a constant 1. `isLater` says that the plane's class is the later of the two. */
export function solvePlane(
  own: DenseRows,
  rivals: DenseRows,
  isLater: boolean,
  options: TwinSvmOptions,
  shares: Float64Array | undefined,
  isCancelled: () => boolean,
): SolvedPlane {
  const { C, C1 = C, C2 = C, C3 = C, C4 = C, solver, admission } = options;
  const dual = formDual(own, rivals, isLater ? C1 : C2);
  const bounds = fuzzyWeights(rivals, own, options).map((weight) => weight * (isLater ? C3 : C4));
  checkFinite(bounds);
  const start = shares?.map((share, k) => share * bounds[k]);
  // Single coordinates cannot move along equalities.
  const solve = solver === 'exact' || dual.equalities.length > 0 ? solveExactly : descend;
  const { alphas, multipliers, steps, gradients = [] } = solve(dual, bounds, start, isCancelled, options);
  const plane = dual.planeOf(alphas, multipliers);
  checkFinite(plane);
  clearNegligibleNormal(plane, [...own, ...rivals]);
  return {
    plane,
    alphas,
    shares: alphas.map((alpha, k) => (alpha > 0 ? Math.min(1, alpha / bounds[k]) : 0)),
    limits: Float64Array.of(-1, 1).map(
      (sign) =>
        sign *
        limitOf(
          gradients.map((value) => sign * value).filter((size) => size > 0),
          admission,
        ),
    ),
    steps,
  };
}

/** Positive if a row is nearer to the plane of the second class. */
type Comparison = (first: number, second: number) => number;

function mapComparisons(
  header: Header & { parameters: TwinParameters },
  rows: readonly Row[],
  read: (compare: Comparison) => number[],
): number[][] {
  const { basis, planes } = header.parameters;
  const norms = planes.map((plane) => Math.sqrt(innerProduct(plane.subarray(0, -1), plane)));
  const results: number[][] = [];
  for (let first = 0; first < rows.length; first += ROWS_SCORED_TOGETHER) {
    for (const features of featuresOf(header, basis, rows.slice(first, first + ROWS_SCORED_TOGETHER))) {
      const distance = (own: number, rival: number): number => {
        const index = planeIndex(own, rival, header.classes.length);
        return norms[index] > 0 ? Math.abs(valueAt(planes[index], features)) / norms[index] : FARTHEST;
      };
      results.push(read((a, b) => distance(a, b) - distance(b, a)));
    }
  }
  return results;
}

export function pairScores(header: Header & { parameters: TwinParameters }, rows: readonly Row[]): number[][] {
  const pairs = classPairs(header.classes.length);
  return mapComparisons(header, rows, (compare) => pairs.map(([first, second]) => compare(first, second)));
}

/** The decision DAG sets the first remaining class against the last. A class scores the decisions that it outlasts. */
export function dagScores(header: Header & { parameters: TwinParameters }, rows: readonly Row[]): number[][] {
  const count = header.classes.length;
  return mapComparisons(header, rows, (compare) => {
    const scores = new Array<number>(count).fill(count - 1);
    for (let [first, last, round] = [0, count - 1, 0]; first < last; round++) {
      const score = compare(first, last);
      scores[score > 0 ? first++ : last--] = Number.isFinite(score) ? round : NaN;
    }
    return scores;
  });
}

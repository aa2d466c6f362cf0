import { toDense } from '@pathwise/core/authoring';
import type { QpData } from '@pathwise/engine';
import { innerProduct } from '@pathwise/linalg';
import { pairValue, type Point, selfValue } from '@pathwise/predict/internal';
import { type Dual, pointsOf } from './dual.js';

/**
 * Where the equalities force Σ code · α = 0, shifting the features of all rows leaves w as it is, and only moves
 * the multipliers. Returns the M for which each code is M times its column of A, or nothing if there is none.
 * With `anyTotal` the equalities may fix that sum at any value, and a shift then changes the costs too.
 */
export function shiftResponse({ system, patterns, outputs }: Dual, anyTotal = false): number[][] | undefined {
  // Gram–Schmidt on those rows of A, tracking how each axis is made from them.
  const axes: { vector: number[]; makeUp: number[] }[] = [];
  const reduce = (vector: number[], makeUp: number[]): number => {
    const length = Math.sqrt(innerProduct(vector, vector));
    for (const axis of axes) {
      const along = innerProduct(axis.vector, vector) / innerProduct(axis.vector, axis.vector);
      axis.vector.forEach((value, k) => (vector[k] -= along * value));
      axis.makeUp.forEach((value, k) => (makeUp[k] -= along * value));
    }
    return length > 0 ? Math.sqrt(innerProduct(vector, vector)) / length : 0;
  };
  system.constraints.forEach(({ relation, rightSide }, row) => {
    if (relation !== '=' || (rightSide !== 0 && !anyTotal)) return;
    const axis = {
      vector: patterns.map(({ column }) => column[row]),
      makeUp: system.constraints.map((_, k) => Number(k === row)),
    };
    if (reduce(axis.vector, axis.makeUp) > 1e-9) axes.push(axis);
  });
  const response: number[][] = [];
  for (let output = 0; output < outputs; output++) {
    const makeUp = system.constraints.map(() => 0);
    if (
      reduce(
        patterns.map(({ code }) => code[output]),
        makeUp,
      ) > 1e-13
    )
      return undefined;
    response.push(makeUp.map((value) => -value));
  }
  return response;
}

export function meanRow(points: readonly Point[], width: number): Float64Array {
  const mean = new Float64Array(width);
  for (const { row } of points) {
    const dense = toDense(row, width);
    for (let k = 0; k < width; k++) mean[k] += dense[k];
  }
  return mean.map((sum) => sum / Math.max(1, points.length));
}

/** A point in feature space that is taken as the origin, and how the multipliers respond to that. */
export interface Centre {
  readonly mean?: Float64Array;
  readonly anchor?: Point;
  readonly response: readonly (readonly number[])[];
}

const isUsersKernel = ({ problem }: Dual): boolean => ['custom', 'precomputed'].includes(problem.kernel.spec.type);

/** How the multipliers respond to a centre of the kind that this dual's kernel takes, or nothing if it may have none. */
export function responseOf(dual: Dual): number[][] | undefined {
  return shiftResponse(dual) ?? (isUsersKernel(dual) ? shiftResponse(dual, true) : undefined);
}

/** Σ code · α in each output, as the equalities fix it. */
export function totalsOf({ response }: Centre, rightSide: ArrayLike<number>): number[] {
  return response.map((shares) => innerProduct(shares, rightSide));
}

/** What a function loses at a point, for each unit of its total, when the anchor becomes the origin. */
export function pullOf({ problem: { kernel, set } }: Dual, anchor: Point, point: Point): number {
  return pairValue(kernel, set.width, anchor, point) - selfValue(kernel, set.width, anchor);
}

/** Adds to the costs what a table that is centred on an anchor leaves out of Qx. In place. */
export function addPulls(
  dual: Dual,
  centre: Centre | undefined,
  { cost, rightSide }: Pick<QpData, 'cost' | 'rightSide'>,
  variableOf = (own: number): number => own,
): void {
  const totals = centre ? totalsOf(centre, rightSide) : [];
  const anchor = centre?.anchor;
  if (!anchor || !totals.some(Boolean)) return;
  const pulls = pointsOf(dual).map((point) => pullOf(dual, anchor, point));
  dual.patternOf.forEach((pattern, own) => {
    cost[variableOf(own)] += innerProduct(dual.patterns[pattern].code, totals) * pulls[own % pulls.length];
  });
}

/**
 * Dense rows of a linear kernel are centred on their mean, so that an offset costs no digits. A user's kernel is centred
 * on one of the points, which makes it definite if it is so wherever the equalities hold.
 */
export function centreOf(dual: Dual, points: readonly Point[], hasManyZeros = false): Centre | undefined {
  const { kernel, set } = dual.problem;
  const isUsers = isUsersKernel(dual);
  const response = isUsers || (kernel.spec.type === 'linear' && !set.isSparse) ? responseOf(dual) : undefined;
  if (!response) return undefined;
  const sizes = points.map((point) => Math.abs(selfValue(kernel, set.width, point)));
  if (!isUsers) {
    const mean = meanRow(points, set.width);
    // Rows that lie about the origin already have nothing to gain, and those with many zeros have these to lose.
    const isCentred =
      sizes.length * innerProduct(mean, mean) < (hasManyZeros ? 0.9 : 0.1) * sizes.reduce((sum, size) => sum + size);
    return isCentred ? undefined : { mean, response };
  }
  return { anchor: points[sizes.reduce((least, size, k) => (size < sizes[least] ? k : least), 0)], response };
}

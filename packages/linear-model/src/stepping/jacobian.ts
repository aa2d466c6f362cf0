import { type Arena, type DenseRows, innerProduct, transposeRows, UpdatableCholesky, zeroRows } from '@pathwise/linalg';
import { LuDecomposition, Matrix } from 'ml-matrix';
import { SINGULAR } from '../tolerances.js';

type Solver = (rightSide: Float64Array) => Float64Array;

/** An active block, w = radius · direction, whose variables are those from `offset` among the active ones. */
export interface Ray {
  readonly offset: number;
  readonly radius: number;
  readonly direction: Float64Array;
  readonly norm: number;
}

/** The tracer works with the Jacobians at both ends of a step, and one within it. */
const FACTOR_SLOTS = 3;
/** A pivot within this share of its diagonal entry is rounding. */
const PINNED = 1e-11;

/** An arena frees nothing, so factors take turns in a few slots, and one that lost its slot is computed again. */
export class FactorPool {
  private readonly slots: { factor: UpdatableCholesky; owner?: DenseRows }[];
  private readonly vector: Float64Array;

  constructor(arena: Arena, largestSize: number) {
    this.slots = Array.from({ length: FACTOR_SLOTS }, () => ({ factor: new UpdatableCholesky(arena) }));
    this.vector = arena.floats(largestSize);
  }

  /** Nothing, unless the matrix is positive definite. With `mayPin`, an unknown that depends on earlier ones stays at zero. */
  solverFor(matrix: DenseRows, mayPin: boolean): Solver | undefined {
    if (!this.factorOf(matrix, mayPin)) return undefined;
    return (rightSide) => {
      const factor = this.factorOf(matrix, mayPin) as UpdatableCholesky;
      this.vector.set(rightSide);
      factor.solve(this.vector);
      return this.vector.slice(0, matrix.length);
    };
  }

  private factorOf(matrix: DenseRows, mayPin: boolean): UpdatableCholesky | undefined {
    const held = this.slots.findIndex(({ owner }) => owner === matrix);
    const [slot] = this.slots.splice(Math.max(0, held), 1);
    this.slots.push(slot);
    if (held >= 0) return slot.factor;
    slot.owner = undefined;
    slot.factor.clear();
    for (const [a, row] of matrix.entries()) {
      this.vector.set(row);
      let pivot = slot.factor.pivotOf(this.vector, row[a]);
      if (mayPin && Math.abs(pivot) <= PINNED * row[a]) pivot = row[a] || 1;
      if (!(pivot > SINGULAR * row[a])) return undefined;
      slot.factor.append(this.vector, pivot);
    }
    slot.owner = matrix;
    return slot.factor;
  }
}

function luSolver(matrix: DenseRows): Solver | undefined {
  const factors = new LuDecomposition(new Matrix(matrix.map((row) => Array.from(row))));
  if (factors.isSingular()) return undefined;
  return (rightSide) => Float64Array.from(factors.solve(Matrix.columnVector(Array.from(rightSide))).getColumn(0));
}

function along({ offset, direction }: Ray, vector: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < direction.length; k++) sum += direction[k] * vector[offset + k];
  return sum;
}

/**
 * Solves H (u δr + r δu) + k δu = f and uᵀδu = h for [δu, δr], given [f, h]. With P = I − uuᵀ, eliminating δu leaves
 * H + (k/r) P, which blows up at r = 0. Scaled on both sides by S = uuᵀ + s P, with s² = |r| / (|r| H̄ + k) · H̄, it stays
 * regular, and positive definite while no radius is negative. That happens only in a step past an event, and needs LU.
 * Where a concave penalty has levelled off, dependent columns such as the indicators of a category leave a direction free.
 */
export function polarSolver(
  pool: FactorPool,
  hessian: DenseRows,
  rays: readonly Ray[],
  isConcave: boolean,
): Solver | undefined {
  const size = hessian.length;
  const turning = rays
    .filter(({ direction }) => direction.length > 1)
    .map((ray) => {
      const typical = ray.direction.reduce(
        (sum, u, k) => sum + u * u * Math.abs(hessian[ray.offset + k][ray.offset + k]),
        0,
      );
      const stiffness = Math.abs(ray.radius) * typical;
      const share = stiffness / (stiffness + ray.norm);
      const sign = ray.radius < 0 && share > Number.EPSILON ? -1 : 1;
      return { ray, share, root: Math.sqrt(share), tangential: (sign * typical * ray.norm) / (stiffness + ray.norm) };
    });
  const scale = (vector: Float64Array): Float64Array => {
    for (const { ray, root: s } of turning) {
      const radial = along(ray, vector);
      const { offset, direction } = ray;
      for (let k = 0; k < direction.length; k++)
        vector[offset + k] = s * vector[offset + k] + (1 - s) * radial * direction[k];
    }
    return vector;
  };
  const half = zeroRows(turning.length > 0 ? size : 0, size);
  half.forEach((row, a) => {
    row.set(hessian[a]);
    scale(row);
  });
  const matrix = turning.length > 0 ? transposeRows(half, size).map(scale) : hessian;
  for (const { ray, tangential } of turning) {
    const { offset, direction } = ray;
    direction.forEach((u, a) =>
      direction.forEach((v, b) => (matrix[offset + a][offset + b] += tangential * (Number(a === b) - u * v))),
    );
  }
  const solve = turning.some(({ tangential }) => tangential < 0) ? luSolver(matrix) : pool.solverFor(matrix, isConcave);
  if (!solve) return undefined;

  return (rightSide) => {
    const force = rightSide.slice(0, size);
    const change = new Float64Array(rightSide.length);
    rays.forEach(({ offset, direction, norm }, b) =>
      direction.forEach((u, k) => (force[offset + k] -= norm * (change[offset + k] = u * rightSide[size + b]))),
    );
    const step = scale(solve(scale(force.slice())));
    rays.forEach((ray, b) => (change[size + b] = along(ray, step) - ray.radius * rightSide[size + b]));
    const turns = new Float64Array(size);
    for (const { ray, share } of turning) {
      // The turn is both P δw / r and P (f − H δw) / k. The larger divisor gives it more exactly.
      const { offset, direction, radius, norm } = ray;
      for (let a = offset; a < offset + direction.length; a++)
        turns[a] = share > 0.5 ? step[a] / radius : (force[a] - innerProduct(hessian[a], step)) / norm;
      const radial = along(ray, turns);
      for (let k = 0; k < direction.length; k++) change[offset + k] += turns[offset + k] - radial * direction[k];
    }
    return change;
  };
}

// Kernels, for learners that have a solver of their own.
import type { LoadOptions, Row } from '@pathwise/core';
import type { Rows, TrainingSet } from '@pathwise/core/authoring';
import { withArena } from '@pathwise/linalg';
import {
  bindKernel,
  createGram,
  type Expansion,
  gramBytes,
  type Kernel,
  paddedCount,
  type ResolvedKernel,
  scoreRows,
} from '@pathwise/predict/internal';
import { resolveKernel } from '../kernels/kernel-option.js';
import { checkKernel } from '../kernels/validity.js';
import { withinKernelMemory } from '../solving/failure.js';

/** Settles a kernel's parameters on these rows, and checks that it suits those from position `first` on. */
export function settleKernel(
  kernel: Kernel,
  set: TrainingSet,
  { kernels }: LoadOptions = {},
  first = 0,
): ResolvedKernel {
  const resolved = resolveKernel(kernel, set);
  checkKernel(bindKernel(resolved, kernels), set, first);
  return resolved;
}

/**
 * The kernel between each of `rows` and all of `stored`. With a precomputed kernel, `stored` must be the whole
 * training set, in order.
 */
export function kernelMatrix(
  kernel: ResolvedKernel,
  stored: readonly Row[],
  rows: readonly Row[],
  width: number,
  { kernels }: LoadOptions = {},
): Float64Array[] {
  const bound = bindKernel(kernel, kernels);
  const points = stored.map((row, position) => ({ row, position }));
  return withinKernelMemory(() =>
    withArena(gramBytes(points, width, points.length, bound) + 8 * paddedCount(points.length), (arena) => {
      const gram = createGram(arena, bound, points, width);
      const values = arena.floats(paddedCount(points.length));
      return rows.map((row) => {
        gram.evaluate([{ row, position: -1 }], values);
        return values.slice(0, points.length);
      });
    }),
  );
}

/** The raw scores of checked rows, by row and then by score. */
export function scoreExpansion(
  expansion: Expansion,
  rows: readonly Row[],
  { kernels }: LoadOptions = {},
): Float64Array {
  return scoreRows(expansion, bindKernel(expansion.kernel, kernels), rows);
}

/** Σ coefficients[k] · K(rows[k], x) + intercept, without the rows whose coefficient is zero. */
export function expansionOver(
  kernel: ResolvedKernel,
  { rows, width, isSparse }: Rows,
  coefficients: ArrayLike<number>,
  intercept: number,
): Expansion {
  const vectors = rows.filter((_, k) => coefficients[k] !== 0);
  const score = {
    support: [...vectors.keys()],
    coefficients: Array.from(coefficients).filter((value) => value !== 0),
    intercept,
  };
  return { kernel, width, isSparse, decision: 'value', labels: [], vectors, scores: [score] };
}

import { PathwiseError, type Row, voteCounter } from '@pathwise/core';
import { withArena } from '@pathwise/linalg';
import { createGram, gramBytes, paddedCount, type Point } from '../kernels/gram.js';
import type { BoundKernel } from '../kernels/kernel.js';
import { withinKernelMemory } from '../solving/failure.js';
import type { Expansion, ScoreFunction } from './expansion.js';

/** The value of each function at each query, by query. */
export function evaluateFunctions(
  kernel: BoundKernel,
  width: number,
  points: readonly Point[],
  functions: readonly ScoreFunction[],
  queries: readonly Point[],
): Float64Array {
  const stride = paddedCount(points.length);
  const isFull = ({ support }: ScoreFunction): boolean => 4 * support.length > points.length;
  const bytes =
    gramBytes(points, width, points.length, kernel) + 8 * (stride + 8) * (1 + functions.filter(isFull).length);
  return withinKernelMemory(() =>
    withArena(bytes, (arena) => {
      const gram = createGram(arena, kernel, points, width);
      const values = arena.floats(stride);
      const sums = functions.map((score) => {
        const { support, coefficients } = score;
        if (!isFull(score)) return () => support.reduce((sum, index, k) => sum + coefficients[k] * values[index], 0);
        const spread = arena.floats(stride);
        support.forEach((index, k) => (spread[index] += coefficients[k]));
        return () => arena.loops.dot(spread, values, points.length);
      });
      const results = new Float64Array(queries.length * functions.length);
      queries.forEach((query, row) => {
        gram.evaluate(query, values);
        for (let k = 0; k < sums.length; k++) results[row * sums.length + k] = sums[k]() + functions[k].intercept;
      });
      return results;
    }),
  );
}

/** The raw scores of each row. */
export function scoreRows(
  { vectors, positions, scores, width }: Expansion,
  kernel: BoundKernel,
  rows: readonly Row[],
): Float64Array {
  const points =
    positions?.map((position) => ({ row: new Float64Array(0), position })) ??
    vectors.map((row) => ({ row, position: -1 }));
  const results = evaluateFunctions(
    kernel,
    width,
    points,
    scores,
    rows.map((row) => ({ row, position: -1 })),
  );
  const overflow = results.findIndex((score) => !Number.isFinite(score));
  if (overflow < 0) return results;
  throw new PathwiseError(
    'PRECISION_LIMIT',
    `The score of row ${Math.floor(overflow / scores.length)} overflows float64. Scale it like the training rows.`,
  );
}

/** Makes the function that turns one row's raw scores into a score for each of `labels`. */
export function labelScorer({ decision, labels, thresholds = [] }: Expansion): (raw: Float64Array) => number[] {
  if (decision === 'sign') return ([score]) => [0 - score, score];
  if (decision === 'thresholds') {
    // The depth of the score in the stretch that is above all earlier thresholds and below the rank's own.
    const floors = labels.map((_, rank) => Math.max(...thresholds.slice(0, rank)));
    return ([score]) => floors.map((floor, rank) => Math.min(score - floor, (thresholds[rank] ?? Infinity) - score));
  }
  return decision === 'votes' ? voteCounter(labels.length) : (raw) => Array.from(raw);
}

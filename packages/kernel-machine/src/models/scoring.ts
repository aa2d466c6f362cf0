import { PathwiseError, type Row, voteCounter } from '@pathwise/core';
import { Arena, type Weak, weakly } from '@pathwise/linalg';
import { BLOCK_COLUMNS, createGram, type Gram, gramBytes, paddedCount, type Point } from '../kernels/gram.js';
import type { BoundKernel } from '../kernels/kernel.js';
import { withinKernelMemory } from '../solving/failure.js';
import type { Expansion, ScoreFunction } from './expansion.js';
import { furtherValue } from './further-terms.js';
import { settleTies } from './ties.js';

/** Functions with their vectors laid out for evaluation. */
class Scorer {
  readonly arena: Arena;
  private readonly gram: Gram;
  private readonly values: Float64Array;
  private readonly starts: Int32Array;
  /** For each function that uses many of the points, a coefficient for every point. */
  private readonly spreads: (Float64Array | undefined)[];

  constructor(
    readonly kernel: BoundKernel,
    width: number,
    private readonly points: readonly Point[],
    private readonly functions: readonly ScoreFunction[],
  ) {
    const stride = paddedCount(points.length);
    const isFull = ({ support }: ScoreFunction): boolean => 6 * support.length > points.length;
    const vectors = BLOCK_COLUMNS + functions.filter(isFull).length;
    const arena = (this.arena = new Arena(
      gramBytes(points, width, points.length, kernel) + 8 * (stride + 8) * vectors,
    ));
    this.gram = createGram(arena, kernel, points, width);
    this.values = arena.uninitializedFloats(BLOCK_COLUMNS * stride);
    this.starts = arena.integers(BLOCK_COLUMNS);
    this.starts.forEach((_, k) => (this.starts[k] = k * stride));
    this.spreads = functions.map((score) => {
      const spread = isFull(score) ? arena.floats(stride) : undefined;
      if (spread) score.support.forEach((index, k) => (spread[index] += score.coefficients[k]));
      return spread;
    });
  }

  /** The value of each function at each query, by query. */
  evaluate(queries: readonly Point[]): Float64Array {
    const { functions, spreads, values, starts } = this;
    const results = new Float64Array(queries.length * functions.length);
    for (let first = 0, at = 0; first < queries.length; first += BLOCK_COLUMNS) {
      const block = queries.slice(first, first + BLOCK_COLUMNS);
      this.gram.evaluate(block, values, starts);
      for (let query = 0; query < block.length; query++) {
        const start = starts[query];
        for (let f = 0; f < functions.length; f++) {
          const { support, coefficients, intercept } = functions[f];
          const spread = spreads[f];
          let sum = spread ? this.arena.loops.dot(values, spread, this.points.length, start) : 0;
          if (!spread) for (let k = 0; k < support.length; k++) sum += coefficients[k] * values[start + support[k]];
          results[at++] = sum + intercept;
        }
      }
    }
    return results;
  }
}

/** The value of each function at each query, by query. */
export function evaluateFunctions(
  kernel: BoundKernel,
  width: number,
  points: readonly Point[],
  functions: readonly ScoreFunction[],
  queries: readonly Point[],
): Float64Array {
  return withinKernelMemory(() => {
    const scorer = new Scorer(kernel, width, points, functions);
    try {
      return scorer.evaluate(queries);
    } finally {
      scorer.arena.close();
    }
  });
}

/** Each holds an arena, so only the models that predicted last keep theirs. */
const MOST_PREPARED = 8;
const prepared = new WeakMap<Expansion, Scorer>();
let latest: Weak<Expansion>[] = [];

function keepPrepared(expansion: Expansion, scorer: Scorer): void {
  prepared.set(expansion, scorer);
  if (latest.at(-1)?.deref() === expansion) return;
  latest = [...latest.filter((reference) => reference.deref() !== expansion), weakly(expansion)];
  const oldest = latest.length > MOST_PREPARED ? latest.shift()?.deref() : undefined;
  if (!oldest) return;
  prepared.get(oldest)?.arena.close();
  prepared.delete(oldest);
}

/** The raw scores of each row. An expansion that never changes may keep its vectors prepared for the next call. */
export function scoreRows(
  expansion: Expansion,
  kernel: BoundKernel,
  rows: readonly Row[],
  keepsPrepared = false,
): Float64Array {
  const { vectors, positions, scores, width } = expansion;
  const pointOf = (row: Row): Point => ({ row, position: -1 });
  const points = (): Point[] =>
    positions?.map((position) => ({ row: new Float64Array(0), position })) ?? vectors.map(pointOf);
  let results: Float64Array;
  if (keepsPrepared) {
    const scorer = prepared.get(expansion) ?? withinKernelMemory(() => new Scorer(kernel, width, points(), scores));
    // A custom kernel may itself predict, so a scorer is out of the cache while it is in use.
    prepared.delete(expansion);
    results = scorer.evaluate(rows.map(pointOf));
    keepPrepared(expansion, scorer);
  } else results = evaluateFunctions(kernel, width, points(), scores, rows.map(pointOf));
  scores.forEach((score, column) => {
    if (score.linear || score.selfKernel)
      rows.forEach((row, k) => (results[k * scores.length + column] += furtherValue(score, kernel, width, row)));
  });
  const overflow = results.findIndex((score) => !Number.isFinite(score));
  if (overflow < 0) return settleTies(expansion, results);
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

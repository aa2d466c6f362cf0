import { type Label, PathwiseError, type Row } from '@pathwise/core';
import { isSparseRow, withinMemory } from '@pathwise/core/authoring';
import { Arena, collect, packRows, park } from '@pathwise/linalg';
import {
  BLOCK_COLUMNS,
  createGram,
  type Gram,
  gramBytes,
  paddedCount,
  type Point,
  selfValue,
} from '../kernels/gram.js';
import type { BoundKernel } from '../kernels/kernel.js';
import type { Expansion, FurtherTerms, ScoreFunction } from './expansion.js';
import { settleTies } from './ties.js';
import { voteSettler } from './vote.js';

const FEWER_VECTORS = 'Use a model with fewer support vectors, such as one with approximateRank.';

/** Functions with their vectors laid out for evaluation, at a block of queries at a time. */
class Scorer {
  readonly arena: Arena;
  readonly #gram: Gram | undefined;
  /** Where each function is a dense plane of its own, there is no Gram, and only the planes that are asked for are read. */
  readonly #planes: Float64Array | undefined;
  /** For each query of the block, its kernel values, or for planes its features. */
  readonly #values: Float64Array[];
  readonly #starts: Int32Array;
  /** For each function that uses many of the points, a coefficient for every point. */
  readonly #spreads: (Float64Array | undefined)[];

  constructor(
    kernel: BoundKernel,
    private readonly width: number,
    private readonly points: readonly Point[],
    private readonly functions: readonly ScoreFunction[],
  ) {
    const rows = points.map(({ row }) => row);
    const arePlanes =
      kernel.spec.type === 'linear' &&
      functions.length > 1 &&
      rows.length === functions.length &&
      !rows.some(isSparseRow);
    const stride = paddedCount(arePlanes ? width : points.length);
    const isFull = ({ support }: ScoreFunction): boolean => !arePlanes && 6 * support.length > points.length;
    const vectors = BLOCK_COLUMNS + functions.filter(isFull).length;
    const arena = (this.arena = new Arena(
      gramBytes(points, width, points.length, kernel) + 8 * (stride + 8) * vectors,
    ));
    if (arePlanes) this.#planes = packRows(arena, rows as Float64Array[], width);
    else this.#gram = createGram(arena, kernel, points, width);
    const values = arena.uninitializedFloats(BLOCK_COLUMNS * stride);
    const starts = (this.#starts = arena.integers(BLOCK_COLUMNS));
    this.#values = Array.from(starts, (_, k) => values.subarray((starts[k] = k * stride)));
    this.#spreads = functions.map((score) => {
      const spread = isFull(score) ? arena.floats(stride) : undefined;
      if (spread) score.support.forEach((index, k) => (spread[index] += score.coefficients[k]));
      return spread;
    });
  }

  /** Makes each block of the queries ready in turn, for `work` to ask for `valueAt` its places. */
  forEachBlock(queries: readonly Point[], work: (first: number, count: number) => void): void {
    for (let first = 0; first < queries.length; first += BLOCK_COLUMNS) {
      const block = queries.slice(first, first + BLOCK_COLUMNS);
      if (this.#gram) this.#gram.evaluate(block, this.#values[0], this.#starts);
      else block.forEach(({ row }, k) => this.#values[k].set(row as Float64Array));
      work(first, block.length);
    }
  }

  /** One function, at a place in the block. */
  valueAt(index: number, place: number): number {
    const { support, coefficients, intercept } = this.functions[index];
    const { dot } = this.arena.loops;
    const values = this.#values[place];
    const spread = this.#spreads[index];
    const planes = this.#planes;
    if (spread) return dot(values, spread, this.points.length) + intercept;
    let sum = 0;
    for (let k = 0; k < support.length; k++)
      sum += coefficients[k] * (planes ? dot(planes, values, this.width, support[k] * this.width) : values[support[k]]);
    return sum + intercept;
  }

  /** The value of each function at each query, by query. Each function is read once for a whole block. */
  evaluate(queries: readonly Point[]): Float64Array {
    const { length } = this.functions;
    const results = new Float64Array(queries.length * length);
    this.forEachBlock(queries, (first, count) => {
      for (let index = 0; index < length; index++)
        for (let place = 0; place < count; place++)
          results[(first + place) * length + index] = this.valueAt(index, place);
    });
    return results;
  }

  close(): void {
    this.arena.close();
  }
}

const pointOf = (row: Row): Point => ({ row, position: -1 });

/** Runs `work` on an expansion's scorer. One that never changes may keep its vectors prepared for the next call. */
function withScorer<Result>(
  expansion: Pick<Expansion, 'width' | 'vectors' | 'positions' | 'scores'>,
  kernel: BoundKernel,
  keepsPrepared: boolean,
  work: (scorer: Scorer) => Result,
): Result {
  const { vectors, positions, scores, width } = expansion;
  const points = (): Point[] =>
    positions?.map((position) => ({ row: new Float64Array(0), position })) ?? vectors.map(pointOf);
  // A custom kernel may itself predict, so a scorer is out of the cache while it is in use.
  const scorer =
    collect<Scorer>(expansion) ?? withinMemory(FEWER_VECTORS, () => new Scorer(kernel, width, points(), scores));
  try {
    return work(scorer);
  } finally {
    if (keepsPrepared) park(scorer, expansion, true);
    else scorer.close();
  }
}

/** The value of each function at each query, by query. */
export function evaluateFunctions(
  kernel: BoundKernel,
  width: number,
  points: readonly Point[],
  scores: readonly ScoreFunction[],
  queries: readonly Point[],
): Float64Array {
  const positions = kernel.spec.type === 'precomputed' ? points.map(({ position }) => position) : undefined;
  const vectors = points.map(({ row }) => row);
  return withScorer({ width, vectors, positions, scores }, kernel, false, (scorer) => scorer.evaluate(queries));
}

function overflowIn(row: number): never {
  throw new PathwiseError(
    'PRECISION_LIMIT',
    `The score of row ${row} overflows float64. Scale it like the training rows.`,
  );
}

/** linear · x + selfKernel · K(x, x), for one row. */
export function furtherValue(
  { linear, selfKernel }: FurtherTerms,
  kernel: BoundKernel,
  width: number,
  row: Row,
): number {
  let sum = selfKernel ? selfKernel * selfValue(kernel, width, { row, position: -1 }) : 0;
  if (!linear) return sum;
  if (isSparseRow(row)) row.values.forEach((value, k) => (sum += value * (linear[row.indices[k]] ?? 0)));
  else row.forEach((value, k) => (sum += value * linear[k]));
  return sum;
}

/** The raw scores of each row. An expansion that never changes may keep its vectors prepared for the next call. */
export function scoreRows(
  expansion: Expansion,
  kernel: BoundKernel,
  rows: readonly Row[],
  keepsPrepared = false,
): Float64Array {
  const { scores, width } = expansion;
  const results = withScorer(expansion, kernel, keepsPrepared, (scorer) => scorer.evaluate(rows.map(pointOf)));
  scores.forEach((score, column) => {
    if (score.linear || score.selfKernel)
      rows.forEach((row, k) => (results[k * scores.length + column] += furtherValue(score, kernel, width, row)));
  });
  for (let at = 0; at < results.length; at++)
    if (!Number.isFinite(results[at])) overflowIn(Math.floor(at / scores.length));
  return settleTies(expansion, results);
}

/** The label that the votes of `scoreRows` would give each row, from only some of those scores. A tie goes to the first in `order`. */
export function voteOnRows(
  expansion: Expansion,
  kernel: BoundKernel,
  rows: readonly Row[],
  order: readonly number[],
): Label[] {
  const { scores, labels, width } = expansion;
  const settle = voteSettler(order);
  const winners: Label[] = [];
  withScorer(expansion, kernel, true, (scorer) =>
    scorer.forEachBlock(rows.map(pointOf), (first, count) => {
      for (let row = first; row < first + count; row++) {
        const winner = settle((pair) => {
          const score = scorer.valueAt(pair, row - first) + furtherValue(scores[pair], kernel, width, rows[row]);
          return Number.isFinite(score) ? score > Math.max(0, scores[pair].resolution ?? 0) : overflowIn(row);
        });
        winners.push(labels[winner]);
      }
    }),
  );
  return winners;
}

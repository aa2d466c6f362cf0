import { Arena } from '@pathwise/linalg';
import { CachedTable, LEAST_CACHED_COLUMNS } from '../kernels/cached-table.js';
import { FeatureTable, linearFeatures } from '../kernels/feature-table.js';
import { gramBytes, paddedCount, type Point } from '../kernels/gram.js';
import { createLowRankMap, lowRankBytes, type LowRankMap } from '../kernels/low-rank.js';
import type { KernelTable, TableLayout } from '../kernels/table.js';
import { type Dual, pointsOf } from '../problem/dual.js';

/** Beyond this many features, an entry of a cached column is cheaper than an inner product. */
const WIDEST_THROUGH_WEIGHTS = 200;

/** An arena that holds a machine's kernel table, with room left for other work. */
export interface Workspace {
  readonly arena: Arena;
  readonly table: KernelTable;
  readonly lowRank?: LowRankMap;
}

export interface WorkspaceRequest {
  readonly capacity: number;
  readonly targets?: readonly Point[];
  /** Subtracted from every row of a linear kernel. */
  readonly centre?: Float64Array;
  /** What the caller needs beside the table, given the most independent rows that there can be. */
  furtherBytes(rank: number): number;
}

export function centrePoint({ row, position }: Point, centre: Float64Array | undefined): Point {
  return { row: centre ? (row as Float64Array).map((value, k) => value - centre[k]) : row, position };
}

export function worksThroughWeights({ problem: { kernel, set } }: Dual): boolean {
  return kernel.spec.type === 'linear' && set.width <= WIDEST_THROUGH_WEIGHTS;
}

export function openWorkspace(dual: Dual, { capacity, targets, centre, furtherBytes }: WorkspaceRequest): Workspace {
  const { kernel, options, set } = dual.problem;
  const { width } = set;
  const points = pointsOf(dual);
  const layout: TableLayout = { points, targets, capacity, width, constant: dual.constant };
  const rank = options.approximateRank && Math.min(options.approximateRank, points.length);
  const targetCount = targets?.length ?? capacity;

  if (rank || worksThroughWeights(dual)) {
    const features = (rank ?? width) + 1;
    const bytes =
      8 * (features + 2) * (capacity + (targets?.length ?? 0)) + (rank ? lowRankBytes(kernel, points, width, rank) : 0);
    const arena = new Arena(bytes + furtherBytes(features), bytes + furtherBytes(0));
    const lowRank = rank ? createLowRankMap(arena, kernel, points, width, rank) : undefined;
    return { arena, lowRank, table: new FeatureTable(arena, lowRank ?? linearFeatures(width, centre), layout) };
  }

  const columnBytes = 8 * paddedCount(targetCount);
  const least = gramBytes(targets ?? points, width, targetCount, kernel) + (LEAST_CACHED_COLUMNS + 1) * columnBytes;
  const cacheBytes = Math.min(options.cacheSize * 2 ** 20, capacity * columnBytes);
  const arena = new Arena(least + 1.5 * cacheBytes + furtherBytes(capacity), least + furtherBytes(0));
  const shift = (list: readonly Point[]): Point[] => list.map((point) => centrePoint(point, centre));
  const shifted = { ...layout, points: shift(points), targets: targets && shift(targets) };
  return { arena, table: new CachedTable(arena, kernel, shifted, cacheBytes) };
}

import { storageOf, suitsSparseCopy } from '@pathwise/engine/internal';
import { addMultiple, Arena } from '@pathwise/linalg';
import { BLOCK_COLUMNS, gramBytes, paddedCount, type Point } from '@pathwise/predict/internal';
import { CachedTable } from '../../kernels/cached-table.js';
import { createClippedMap } from '../../kernels/clipping.js';
import { DenseFeatureRows, entriesOf, linearFeatures, sparseFeatureRows } from '../../kernels/feature-rows.js';
import { FeatureTable } from '../../kernels/feature-table.js';
import { createLowRankMap, lowRankBytes, type LowRankMap, rankLimitOf } from '../../kernels/low-rank.js';
import { type FeatureRows, type KernelTable, layOutRuns, pointsByRow, type TableLayout } from '../../kernels/table.js';
import { type Centre, centreOf } from '../../problem/centring.js';
import { type Dual, pointsOf } from '../../problem/dual.js';

/** An arena that holds a kernel table, with room left for other work. */
export interface Workspace {
  readonly arena: Arena;
  readonly table: KernelTable;
  readonly features?: FeatureRows;
  readonly lowRank?: LowRankMap;
  /** What is subtracted from every row's features, where that leaves the model the same. */
  readonly centre?: Centre;
  /** Scratch, with an entry for each row of the table. */
  readonly scores: Float64Array;
  add(point: Point): void;
}

export interface WorkspaceRequest {
  /** The points of each run. By default, the dual's members as one. */
  readonly groups?: readonly (readonly Point[])[];
  /** The number of rows that may be added later. */
  readonly spare?: number;
  readonly targets?: readonly Point[];
  readonly mayCentre: boolean;
  /** A limit on the cache, below that of the options. */
  readonly cacheBytes?: number;
  /** What the caller needs beside the table, given the most independent rows that there can be. */
  furtherBytes(rank: number): number;
}

/** Whether rows are mostly zeros is judged by this many. */
const SAMPLE_ROWS = 64;

export function openWorkspace(dual: Dual, request: WorkspaceRequest): Workspace {
  const { groups = [pointsOf(dual)], spare = 0, targets, mayCentre, furtherBytes } = request;
  const { kernel, options, set } = dual.problem;
  const { width } = set;
  const points = groups.length === 1 ? groups[0] : groups.flat();
  const layout: TableLayout = { groups, targets, spare, width, constant: dual.constant };
  const { runs, capacity } = layOutRuns(layout);
  const rank = Math.min(rankLimitOf(options) ?? 0, points.length);
  const storage =
    kernel.spec.type === 'linear' ? storageOf(dual.part.members.length, capacity, width, set.isSparse) : 'columns';
  const some = points.slice(0, SAMPLE_ROWS);
  const hasManyZeros = !rank && storage === 'features' && suitsSparseCopy(entriesOf(some, 0) / some.length, width);
  const centre = mayCentre && !rank ? centreOf(dual, points, hasManyZeros) : undefined;
  if (rank || storage === 'features') {
    const features = (rank || width) + 1;
    const isCopied = hasManyZeros && !centre && !targets;
    const bytes =
      (isCopied ? 12 * entriesOf(pointsByRow(layout, runs), spare) : 0) +
      8 * (features + 3) * (capacity + (targets?.length ?? 0)) +
      (rank ? lowRankBytes(kernel, points, width, rank) : 0);
    const arena = new Arena(bytes + furtherBytes(features), bytes + furtherBytes(0));
    const clips = kernel.spec.type === 'precomputed' && kernel.spec.indefinite === 'clip';
    const lowRank = clips
      ? createClippedMap(kernel, points, width)
      : rank
        ? createLowRankMap(arena, kernel, points, width, rank)
        : undefined;
    const table = new FeatureTable(arena, lowRank ?? linearFeatures(width, centre?.mean), layout);
    const copy = isCopied
      ? sparseFeatureRows(arena, pointsByRow(layout, runs), width, dual.constant, spare)
      : undefined;
    return {
      arena,
      lowRank,
      centre,
      table,
      // The table's own products are still dense, so the choice of method is that of dense rows.
      features: copy ? { ...copy, entries: width } : table.features,
      scores: arena.floats(capacity),
      add: (point) => (table.add(point), copy?.add(point)),
    };
  }

  const hasFeatures = storage === 'both' && !targets;
  const columnBytes = 8 * (targets ? paddedCount(targets.length) : capacity);
  const least =
    gramBytes(targets ?? points, width, columnBytes / 8, kernel) +
    (2 * BLOCK_COLUMNS + 3) * columnBytes +
    8 * capacity +
    (hasFeatures
      ? 40 * (width + 2) * dual.outputs +
        (set.isSparse ? 12 * entriesOf(pointsByRow(layout, runs), spare) : 8 * (width + 2) * capacity)
      : 0);
  const cacheBytes = Math.min(options.cacheSize * 2 ** 20, capacity * columnBytes, request.cacheBytes ?? Infinity);
  const arena = new Arena(least + 1.12 * cacheBytes + furtherBytes(capacity), least + furtherBytes(0));
  const mean = centre?.mean;
  const shift = (point: Point): Point =>
    mean ? { ...point, row: addMultiple(point.row as Float64Array, -1, mean) } : point;
  const shifted = { ...layout, groups: groups.map((group) => group.map(shift)), targets: targets?.map(shift) };
  const features = !hasFeatures
    ? undefined
    : set.isSparse
      ? sparseFeatureRows(arena, pointsByRow(layout, runs), width, dual.constant, spare)
      : new DenseFeatureRows(arena, linearFeatures(width, mean), dual.constant, pointsByRow(layout, runs), capacity);
  const scores = arena.floats(capacity);
  const table = new CachedTable(
    arena,
    kernel,
    shifted,
    Math.min(cacheBytes, arena.freeBytes - furtherBytes(0)),
    centre?.anchor,
    features,
  );
  return { arena, table, features, centre, scores, add: (point) => (table.add(shift(point)), features?.add(point)) };
}

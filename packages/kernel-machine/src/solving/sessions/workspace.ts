import { storageOf, suitsSparseRows } from '@pathwise/engine/internal';
import { addMultiple, Arena } from '@pathwise/linalg';
import { BLOCK_COLUMNS, gramBytes, paddedCount, type Point } from '@pathwise/predict/internal';
import { CachedTable } from '../../kernels/cached-table.js';
import { createClippedMap } from '../../kernels/clipping.js';
import {
  DenseFeatureRows,
  entriesOf,
  type FeatureMap,
  type FeatureRows,
  linearFeatures,
  SparseFeatureRows,
} from '../../kernels/feature-rows.js';
import { FeatureTable } from '../../kernels/feature-table.js';
import { createLowRankMap, lowRankBytes, type LowRankMap, rankLimitOf } from '../../kernels/low-rank.js';
import { type KernelTable, layOutRuns, pointsByRow, type TableLayout } from '../../kernels/table.js';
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
  const { constant } = dual;
  const points = groups.length === 1 ? groups[0] : groups.flat();
  const layout: TableLayout = { groups, targets, spare, width, constant };
  const { runs, capacity } = layOutRuns(layout);
  const rank = Math.min(rankLimitOf(options) ?? 0, points.length);
  const storage =
    kernel.spec.type === 'linear' ? storageOf(dual.part.members.length, capacity, width, set.isSparse) : 'columns';
  const some = points.slice(0, SAMPLE_ROWS);
  const hasManyZeros = !rank && storage === 'features' && suitsSparseRows(entriesOf(some, 0) / some.length, width);
  const centre = mayCentre && !rank ? centreOf(dual, points, hasManyZeros) : undefined;
  const hasFeatures = !rank && storage === 'both' && !targets;
  const isSparse = hasFeatures ? set.isSparse : hasManyZeros && !centre && !targets;
  const byRow = pointsByRow(layout, runs);
  const room = isSparse ? entriesOf(byRow, spare) + (set.isSparse ? 0 : width) : 0;
  const featureBytes = 12 * room + 8 * (isSparse ? 1 : (rank || width) + 3) * capacity;
  const featuresIn = (arena: Arena, map: FeatureMap): FeatureRows =>
    isSparse
      ? new SparseFeatureRows(arena, width, constant, byRow, capacity, room)
      : new DenseFeatureRows(arena, map, constant, byRow, capacity);
  if (rank || storage === 'features') {
    const dimension = (rank || width) + 1;
    const bytes =
      featureBytes +
      16 * capacity +
      8 * (dimension + 3) * (targets?.length ?? 0) +
      (rank ? lowRankBytes(kernel, points, width, rank) : 0);
    const arena = new Arena(bytes + furtherBytes(dimension), bytes + furtherBytes(0));
    const clips = kernel.spec.type === 'precomputed' && kernel.spec.indefinite === 'clip';
    const lowRank = clips
      ? createClippedMap(kernel, points, width)
      : rank
        ? createLowRankMap(arena, kernel, points, width, rank)
        : undefined;
    const map = lowRank ?? linearFeatures(width, centre?.mean);
    const features = featuresIn(arena, map);
    // Even without their zeros, narrow rows count as dense: Newton's matrix gains as much from those as a sweep does.
    features.entries = features.width;
    const table = targets
      ? new FeatureTable(
          arena,
          [{ from: 0, to: targets.length }],
          features,
          new DenseFeatureRows(arena, map, constant, targets, targets.length),
        )
      : new FeatureTable(arena, runs, features);
    return {
      arena,
      lowRank,
      centre,
      table,
      features,
      scores: arena.floats(capacity),
      add: (point) => table.add(point),
    };
  }

  const columnBytes = 8 * (targets ? paddedCount(targets.length) : capacity);
  const least =
    gramBytes(targets ?? points, width, columnBytes / 8, kernel) +
    (2 * BLOCK_COLUMNS + 3) * columnBytes +
    8 * capacity +
    (hasFeatures ? 40 * (width + 2) * dual.outputs + featureBytes : 0);
  const cacheBytes = Math.min(options.cacheSize * 2 ** 20, capacity * columnBytes, request.cacheBytes ?? Infinity);
  const arena = new Arena(least + 1.12 * cacheBytes + furtherBytes(capacity), least + furtherBytes(0));
  const mean = centre?.mean;
  const shift = (point: Point): Point =>
    mean ? { ...point, row: addMultiple(point.row as Float64Array, -1, mean) } : point;
  const shifted = { ...layout, groups: groups.map((group) => group.map(shift)), targets: targets?.map(shift) };
  const features = hasFeatures ? featuresIn(arena, linearFeatures(width, mean)) : undefined;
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

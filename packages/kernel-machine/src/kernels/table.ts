import { paddedCount, type Point } from '@pathwise/predict/internal';

/** Consecutive rows of a table: those of one class, or all. `to` grows as points are added. */
export interface Run {
  readonly from: number;
  to: number;
}

/**
 * Kernel values, constant included, with a column for each training point and a row for each target.
 * The targets are the training points themselves unless others were given. All arrays are in the arena.
 */
export interface KernelTable {
  readonly runs: readonly Run[];
  /** The runs whose rows are wanted: those of the machine being solved. Only they are computed. */
  focus: readonly number[];
  /** Adds a training point, which is also a target, to a table of one run. */
  add(point: Point): void;
  diagonal(column: number): number;
  /** out[c · columnStride + k · rowStride] = K[rows[k]][columns[c]] · factors[c] · scales[k] */
  gather(block: Block): void;
  /** out += Σ factors[k] · K[·][columns[k]] */
  combine(columns: Int32Array, factors: Float64Array, count: number, out: Float64Array): void;
}

export interface Block {
  readonly columns: Int32Array;
  readonly factors: Float64Array;
  readonly columnCount: number;
  readonly rows: Int32Array;
  readonly scales: Float64Array;
  readonly rowCount: number;
  readonly out: Float64Array;
  readonly columnStride: number;
  readonly rowStride: number;
}

export interface TableLayout {
  /** The training points of each run. */
  readonly groups: readonly (readonly Point[])[];
  readonly targets?: readonly Point[];
  /** The number of training points that there is room for beyond those. */
  readonly spare: number;
  readonly width: number;
  /** Added to every value. */
  readonly constant: number;
}

/** Where each group starts: at a whole tile. `capacity` is the number of rows of the table. */
export function layOutRuns({ groups, spare }: TableLayout): { runs: Run[]; capacity: number } {
  let capacity = 0;
  const runs = groups.map(({ length }) => {
    const run = { from: capacity, to: capacity + length };
    capacity += paddedCount(length + spare);
    return run;
  });
  return { runs, capacity };
}

/** The points by their rows in the table. */
export function pointsByRow({ groups }: TableLayout, runs: readonly Run[]): Point[] {
  const points: Point[] = [];
  groups.forEach((group, run) => {
    // The gaps between runs are never read, but an array with holes is slower.
    while (points.length < runs[run].from) points.push(points[0]);
    for (const point of group) points.push(point);
  });
  return points;
}

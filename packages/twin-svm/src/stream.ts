import {
  checkpoint,
  chooseDiscards,
  classIndices,
  classPairs,
  poller,
  type Problem,
  type RunControls,
  selectRows,
  type Solution,
} from '@pathwise/core';
import { type DenseRows, zeroRows } from '@pathwise/linalg';
import { featuresOf, usesBasis } from './features.js';
import type { TwinSvmOptions } from './options.js';
import { planeIndex, solvePlane, type TwinParameters, valueAt } from './planes.js';

export interface TwinMemory {
  /** For each row and class, the row's multiplier against the plane of that class, over its bound. */
  readonly shares: DenseRows;
  /** For each row, the batches after which all its multipliers were small. */
  readonly idleCounts: Float64Array;
  /** For each plane, the limits of admission. */
  readonly limits: DenseRows;
}

export interface StoredRow {
  /** In the problem's set. */
  readonly position: number;
  readonly shares: Float64Array;
  idleCount: number;
}

/** What an update starts from. A pair that has not yet met has no planes. */
export interface Start {
  readonly stored: StoredRow[];
  readonly basis: TwinParameters['basis'];
  readonly planes: (Float64Array | undefined)[];
  readonly limits: (Float64Array | undefined)[];
}

/** The features at `columns`, or all of them, and then a constant 1. */
function augment(rows: DenseRows, columns?: readonly number[]): DenseRows {
  const width = (columns ?? rows[0]).length;
  return zeroRows(rows.length, width + 1).map((row, k) => {
    if (columns) columns.forEach((column, j) => (row[j] = rows[k][column]));
    else row.set(rows[k]);
    return row.fill(1, width);
  });
}

/** The work of one fit or update. For each batch: forget, admit, and solve from the multipliers so far. */
export class Stream {
  private stored: StoredRow[];
  private basis: Start['basis'];
  private readonly planes: Start['planes'];
  private readonly limits: Start['limits'];
  private readonly classOf: Int32Array;
  private steps = 0;

  constructor(
    private readonly problem: Problem<TwinSvmOptions>,
    private readonly controls: RunControls,
    start: Start = { stored: [], basis: [], planes: [], limits: [] },
  ) {
    ({ stored: this.stored, basis: this.basis, planes: this.planes, limits: this.limits } = start);
    this.classOf = classIndices(problem.set.labels, problem.classes);
  }

  /** Takes every row after the stored ones. */
  finish(): Solution<TwinParameters, TwinMemory> & { readonly steps: number } {
    const { set, options, classes } = this.problem;
    const { forgetAfter = Infinity, maxRows = Infinity, batchSize = Infinity } = options;
    const arrivals = [...set.ids.keys()].slice(this.stored.length);
    let done = 0;
    do {
      const batch = arrivals.slice(done, done + batchSize);
      if (batch.length > 0) this.discard(this.stored.filter(({ idleCount }) => idleCount >= forgetAfter));
      for (const position of this.admitted(batch))
        this.stored.push({ position, shares: new Float64Array(classes.length), idleCount: 0 });
      this.discard(this.stored, this.stored.length - maxRows);
      this.solve(
        done / (arrivals.length || 1),
        batch.length / (arrivals.length || 1),
        batch.length > 0 && forgetAfter < Infinity,
      );
      done += batch.length;
    } while (done < arrivals.length);

    const { stored, basis, steps } = this;
    const kept = selectRows(
      set,
      stored.map(({ position }) => position),
    );
    const memory = {
      shares: stored.map(({ shares }) => shares),
      idleCounts: Float64Array.from(stored, ({ idleCount }) => idleCount),
      limits: this.limits as DenseRows,
    };
    return { parameters: { basis, planes: this.planes as DenseRows }, memory, kept, steps };
  }

  private discard(candidates: readonly StoredRow[], count: number = candidates.length): void {
    const [stored, positions] = [this.stored, candidates].map((rows) => rows.map(({ position }) => position));
    const gone = chooseDiscards(this.problem.set, stored, positions, count);
    this.stored = this.stored.filter(({ position }) => !gone.has(position));
  }

  /** A row is admitted if its gradient is outside the limits of any plane that it constrains. */
  private admitted(batch: readonly number[]): readonly number[] {
    const { set, options, classes } = this.problem;
    if (options.admission === 'all' || this.planes.length === 0) return batch;
    const present = new Set(this.stored.map(({ position }) => this.classOf[position]));
    const features = featuresOf(
      this.problem,
      this.basis,
      batch.map((position) => set.rows[position]),
    );
    return batch.filter((position, k) => {
      const rival = this.classOf[position];
      const isNewsTo = (own: number): boolean => {
        const index = planeIndex(own, rival, classes.length);
        const [plane, limits] = [this.planes[index], this.limits[index]];
        if (!plane || !limits) return true;
        const gradient = valueAt(plane, features[k]) - 1;
        return gradient <= limits[0] || gradient >= limits[1];
      };
      return !present.has(rival) || classes.some((_, own) => own !== rival && isNewsTo(own));
    });
  }

  /** Progress runs over `span` from `fraction`. */
  private solve(fraction: number, span: number, countsIdle: boolean): void {
    const { stored, problem, controls } = this;
    const { set, options, classes } = problem;
    const rows = stored.map(({ position }) => set.rows[position]);
    this.basis = usesBasis(options) ? rows : [];
    const features = featuresOf(problem, this.basis, rows);
    const members = classes.map((): number[] => []);
    stored.forEach(({ position }, k) => members[this.classOf[position]].push(k));
    const isBusy = new Uint8Array(stored.length);

    classPairs(classes.length).forEach((pair, done, pairs) => {
      if (pair.some((label) => members[label].length === 0)) return;
      const progress = { fraction: fraction + (span * done) / pairs.length, steps: this.steps };
      checkpoint(controls, progress);
      const isCancelled = poller(controls, () => progress);
      // In the kernel form, a pair's features are the kernel values against its own rows.
      const columns = usesBasis(options) ? pair.flatMap((label) => members[label]) : undefined;
      const sides = pair.map((label) =>
        augment(
          members[label].map((k) => features[k]),
          columns,
        ),
      );
      pair.forEach((own, side) => {
        const rivals = members[pair[1 - side]];
        const index = planeIndex(own, pair[1 - side], classes.length);
        const start = this.planes[index] && Float64Array.from(rivals, (k) => stored[k].shares[own]);
        const solved = solvePlane(sides[side], sides[1 - side], side === 1, options, start, isCancelled);
        rivals.forEach((k, at) => {
          stored[k].shares[own] = solved.shares[at];
          if (solved.alphas[at] >= options.forgetBelow) isBusy[k] = 1;
        });
        this.planes[index] = columns ? spread(solved.plane, columns, stored.length) : solved.plane;
        this.limits[index] = solved.limits;
        this.steps += solved.steps;
      });
    });
    // While a single class is stored there are no multipliers to judge by.
    if (countsIdle && this.planes.length > 0) stored.forEach((row, k) => (row.idleCount += 1 - isBusy[k]));
  }
}

/** A plane over some columns, as one over all `width`. */
function spread(plane: Float64Array, columns: readonly number[], width: number): Float64Array {
  const whole = new Float64Array(width + 1).fill(plane[columns.length], width);
  columns.forEach((column, k) => (whole[column] = plane[k]));
  return whole;
}

import { zeros } from '@pathwise/linalg';
import type { Basis } from '../basis/basis.js';
import type { Iterate } from '../problem/iterate.js';
import { Scratch } from '../problem/scratch.js';
import { FREE, type Knot, type SetChange } from '../problem/vocabulary.js';
import type { Watchlist } from './watchlist.js';

interface Point {
  readonly t: number;
  readonly multipliers: Float64Array;
  /** How many changes had been made. */
  readonly changeCount: number;
}

/** The points of one block of steps, kept until the block is proven: to check it, to report it, or to take it back. */
export class Journal {
  points: Point[] = [];
  changes: SetChange[] = [];
  /** Every variable that has been free during the block. */
  support: number[] = [];
  /** Row p holds the values of the support at point p. */
  values: Float64Array = new Float64Array(0);
  valueStride = 0;
  private gradients: Float64Array = new Float64Array(0);
  private gradientStride = 0;
  private readonly valueColumns: Int32Array;
  private readonly gradientColumns: Int32Array;
  private readonly valueStorage: Scratch;
  private readonly gradientStorage: Scratch;
  private readonly historyStorage: Scratch;

  constructor(
    private readonly iterate: Iterate,
    private readonly basis: Basis,
    private readonly watchlist: Watchlist,
  ) {
    const { arena, size } = iterate.program;
    this.valueColumns = new Int32Array(size).fill(-1);
    this.gradientColumns = new Int32Array(size).fill(-1);
    this.valueStorage = new Scratch(arena);
    this.gradientStorage = new Scratch(arena);
    this.historyStorage = new Scratch(arena);
  }

  /** Starts a block. Each step records at most two points and lets one variable enter. Only a proof needs gradients. */
  open(steps: number, needsProof: boolean): void {
    const { basis, watchlist } = this;
    for (const variable of this.support) this.valueColumns[variable] = -1;
    this.support = Array.from(basis.members);
    this.support.forEach((variable, k) => (this.valueColumns[variable] = this.gradientColumns[variable] = k));
    watchlist.variables.forEach((variable, k) => (this.gradientColumns[variable] = basis.count + k));
    this.valueStride = basis.count + steps;
    this.gradientStride = needsProof ? basis.count + watchlist.count : 0;
    this.values = this.valueStorage.take((2 * steps + 2) * this.valueStride);
    this.gradients = this.gradientStorage.take((2 * steps + 2) * this.gradientStride);
    this.points = [];
    this.changes = [];
    this.record();
  }

  record(): void {
    const { iterate, support, values, gradients, gradientColumns } = this;
    const { list, count, gradient } = this.watchlist;
    const valueRow = this.points.length * this.valueStride;
    for (let k = 0; k < support.length; k++) values[valueRow + k] = iterate.valueOf(support[k]);
    if (this.gradientStride > 0) {
      const gradientRow = this.points.length * this.gradientStride;
      gradients.fill(0, gradientRow, gradientRow + this.gradientStride);
      for (let k = 0; k < count; k++) gradients[gradientRow + gradientColumns[list[k]]] = gradient[k];
    }
    const multipliers = zeros(Float64Array, iterate.multipliers.length);
    for (let row = 0; row < multipliers.length; row++) multipliers[row] = iterate.multipliers[row];
    this.points.push({ t: iterate.t, multipliers, changeCount: this.changes.length });
  }

  /** To be called just before a variable changes set. */
  noteChange(variable: number, to: number): void {
    const { sets, held, t } = this.iterate;
    this.changes.push({ at: t, variable, from: sets[variable], to });
    if (to !== FREE || this.valueColumns[variable] >= 0) return;
    const column = (this.valueColumns[variable] = this.support.push(variable) - 1);
    this.points.forEach((point, p) => (this.values[p * this.valueStride + column] = held.at(variable, point.t)));
  }

  private valueAt(point: number, variable: number): number {
    return this.values[point * this.valueStride + this.valueColumns[variable]];
  }

  /** For each point in turn, the values of these variables and then their gradients. */
  historyOf(variables: readonly number[]): Float64Array {
    const { values, gradients, valueStride, gradientStride } = this;
    const [count, length] = [variables.length, this.points.length];
    const history = this.historyStorage.take(2 * count * length);
    variables.forEach((variable, k) => {
      const [value, gradient] = [this.valueColumns[variable], this.gradientColumns[variable]];
      for (let point = 0; point < length; point++) {
        history[2 * count * point + k] = values[point * valueStride + value];
        history[2 * count * point + count + k] = gradients[point * gradientStride + gradient];
      }
    });
    return history;
  }

  /** Puts the iterate back at an earlier point. Returns the variables whose set that may have changed. */
  rewindTo(point: number): number[] {
    const { iterate } = this;
    const { t, multipliers, changeCount } = this.points[point];
    iterate.t = t;
    iterate.multipliers.set(multipliers);
    for (const variable of this.support) iterate.x[variable] = this.valueAt(point, variable);
    const undone = this.changes.splice(changeCount).reverse();
    for (const { variable, from } of undone) {
      iterate.x[variable] = this.valueAt(point, variable);
      iterate.place(variable, from);
    }
    for (const { variable } of undone)
      if (iterate.sets[variable] === FREE) iterate.x[variable] = this.valueAt(point, variable);
    this.points.length = point + 1;
    return undone.map(({ variable }) => variable);
  }

  /** The points after the first, in the caller's terms: no artificials, t and the multipliers unscaled. */
  knots(pace: number, valueScale: number, endless: boolean): Knot[] {
    const { variables: count, rowScales } = this.iterate.program;
    const columns: number[] = [];
    this.support.forEach((variable, column) => variable < count && columns.push(column));
    const variables = Int32Array.from(columns.map((column) => this.support[column]));
    const { points } = this;
    const table = new Float64Array((points.length - 1) * columns.length);
    const knots: Knot[] = [];
    for (let p = 1; p < points.length; p++) {
      const values = table.subarray((p - 1) * columns.length, p * columns.length);
      const row = this.values.subarray(p * this.valueStride, p * this.valueStride + this.support.length);
      if (columns.length === row.length) values.set(row);
      else columns.forEach((column, k) => (values[k] = row[column]));
      const changes: SetChange[] = [];
      for (let k = points[p - 1].changeCount; k < points[p].changeCount; k++) {
        const { at, variable, from, to } = this.changes[k];
        if (variable < count) changes.push({ at: pace * at + 0, variable, from, to });
      }
      const multipliers = zeros(Float64Array, rowScales.length);
      for (let k = 0; k < rowScales.length; k++) multipliers[k] = points[p].multipliers[k] * rowScales[k];
      knots.push({
        t: pace * points[p].t + 0,
        changes,
        variables,
        values,
        multipliers,
        valueScale,
        isEndless: endless && p === points.length - 1,
      });
    }
    return knots;
  }
}

import { timesEach, zeroRows } from '@pathwise/linalg';
import type { Design, Hessian } from '../problem/design.js';

/** Rows of the Hessian that are summed in one pass over the data. */
const BATCH = 64;
/** A larger Hessian is not worth its memory to a model. */
const MOST_KEPT = 1024;

/** The Hessian of the loss at fixed curvatures of the rows, handed out a few rows at a time. */
export class HeldHessian {
  /** The rows' weights times their curvatures. */
  readonly weights: Float64Array;
  /** For each column, its latest row, and the columns that the row's entries belong to. */
  private readonly given = new Map<number, { row: Float64Array; columns: readonly number[] }>();

  /** A `borrowed` Hessian, of nearly the same rows, stands in for as long as it has the columns. */
  constructor(
    private readonly design: Design,
    curvatures: Float64Array,
    readonly borrowed?: Hessian,
  ) {
    this.weights = timesEach(design.weights, curvatures);
  }

  /** At least one row on these columns, from row `first` on, each filled up to its diagonal. */
  rows(columns: readonly number[], first: number): Float64Array[] {
    const lent = first === 0 ? this.borrowedRows(columns) : [];
    const listed = columns.slice(0, first + (lent.length || BATCH));
    const rows = lent.length > 0 ? lent : this.design.table.gram(listed, this.weights, first);
    if (!this.design.loss.isSquared && columns.length <= MOST_KEPT)
      rows.forEach((row, k) => this.given.set(listed[first + k], { row, columns: listed }));
    return rows;
  }

  /** The whole matrix on these columns, if its rows have been handed out in this order. */
  whole(columns: readonly number[]): Hessian | undefined {
    if (this.given.size < columns.length) return undefined;
    const matrix = zeroRows(columns.length, columns.length);
    for (let a = 0; a < columns.length; a++) {
      const known = this.given.get(columns[a]);
      for (let b = 0, at = 0; b <= a; b++) {
        if (!known || (at = known.columns.indexOf(columns[b], at)) < 0) return undefined;
        matrix[a][b] = matrix[b][a] = known.row[at];
      }
    }
    return { columns: columns.slice(), matrix };
  }

  private borrowedRows(columns: readonly number[]): Float64Array[] {
    if (!this.borrowed) return [];
    const { matrix, columns: known } = this.borrowed;
    const places = columns.map((column) => known.indexOf(column));
    const lent = places.includes(-1) ? places.slice(0, places.indexOf(-1)) : places;
    const rows = zeroRows(lent.length, lent.length);
    for (let a = 0; a < lent.length; a++) for (let b = 0; b <= a; b++) rows[a][b] = matrix[lent[a]][lent[b]];
    return rows;
  }
}

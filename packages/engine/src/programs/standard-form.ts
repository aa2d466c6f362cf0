import { Arena } from '@pathwise/linalg';
import { startsByDescent } from '../method.js';
import {
  FREE,
  type Guess,
  LOWER,
  type QpData,
  type QpLine,
  type SolverSettings,
  UPPER,
} from '../problem/vocabulary.js';
import { ParametricSolver } from '../solver.js';
import { type Entries, hessianBytes, hessianOf, type Point, product } from './matrices.js';
import type { Checked, Vectors } from './read-program.js';
import type { Scaling } from './scaling.js';

/** A program as the solver takes it: scaled, and with a slack variable for each row that is no equality. */
export class StandardForm {
  /** The row of each slack. */
  readonly slackRows: number[];
  readonly line: QpLine;
  private readonly size: number;
  readonly #Q: Entries;
  private readonly columns: Float64Array;

  constructor(
    private readonly program: Checked,
    readonly scaling: Scaling,
  ) {
    const { A, Q, base, slope } = program;
    const { rows, columns } = scaling;
    this.size = base.c.length;
    this.slackRows = [...rows.keys()].filter((row) =>
      [base, slope].some(({ rowLower, rowUpper }) => rowLower[row] !== rowUpper[row]),
    );
    this.line = { base: this.dataOf(base), slope: this.dataOf(slope) };
    this.#Q = { ...Q, values: Q.values.map((value, k) => value * columns[Q.rows[k]] * columns[Q.cols[k]]) };
    this.columns = new Float64Array(this.line.base.cost.length * A.height);
    A.values.forEach(
      (value, k) => (this.columns[A.cols[k] * A.height + A.rows[k]] += value * rows[A.rows[k]] * columns[A.cols[k]]),
    );
    this.slackRows.forEach((row, k) => (this.columns[(this.size + k) * A.height + row] = -1));
  }

  dataOf({ c, lower, upper, rowLower, rowUpper }: Vectors): QpData {
    const { rows, columns } = this.scaling;
    const bounds = (own: readonly number[], sides: readonly number[]): Float64Array =>
      new Float64Array([
        ...own.map((value, j) => value / columns[j]),
        ...this.slackRows.map((row) => sides[row] * rows[row]),
      ]);
    const rightSide = rows.map((scale, row) => rowLower[row] * scale);
    for (const row of this.slackRows) rightSide[row] = 0;
    const cost = new Float64Array(this.size + this.slackRows.length);
    cost.set(c.map((value, j) => value * columns[j]));
    return { cost, rightSide, lower: bounds(lower, rowLower), upper: bounds(upper, rowUpper) };
  }

  withSolver<Result>(settings: SolverSettings, work: (solver: ParametricSolver) => Result): Result {
    const [variables, equalities] = [this.line.base.cost.length, this.program.A.height];
    const bytes = (basis: number): number =>
      hessianBytes(this.#Q) + ParametricSolver.bytesNeeded(variables, equalities, basis);
    const arena = new Arena(bytes(variables + equalities), bytes(0));
    try {
      const hessian = hessianOf(arena, this.#Q, variables + equalities);
      return work(
        new ParametricSolver(
          arena,
          { hessian, variables, equalities, columns: this.columns },
          { ...settings, factors: true },
        ),
      );
    } finally {
      arena.close();
    }
  }

  /** The solver's start from an earlier point, or else with every variable nearest to zero and every slack free. */
  guessFrom(data: QpData, from?: Point): Guess | undefined {
    const { size, slackRows, scaling } = this;
    if (!from && startsByDescent(scaling.rows.length, slackRows.length)) return undefined;
    const x = data.cost.map((_, j) => (from && j < size ? from.x[j] / scaling.columns[j] : 0));
    const sets = Int8Array.from(x, (_, j) => {
      if (from) return from.sets[j < size ? j : size + slackRows[j - size]];
      return j >= size ? FREE : Math.abs(data.lower[j]) <= Math.abs(data.upper[j]) ? LOWER : UPPER;
    });
    for (let j = 0; j < size; j++) {
      const bound = sets[j] === LOWER ? data.lower[j] : sets[j] === UPPER ? data.upper[j] : NaN;
      if (Number.isFinite(bound)) x[j] = bound;
    }
    const { sums } = product(
      this.program.A,
      x.subarray(0, size).map((value, j) => value * scaling.columns[j]),
      scaling.rows.length,
    );
    slackRows.forEach((row, k) => (x[size + k] = sums[row] * scaling.rows[row]));
    if (from) return { x, sets, multipliers: scaling.rows.map((scale, row) => from.multipliers[row] / scale) };
    for (const [row, { column, entry }] of this.#writtenSlacks()) {
      x[column] += (data.rightSide[row] / scaling.rows[row] - sums[row]) / (entry * scaling.columns[column]);
      sets[column] = FREE;
    }
    return { x, sets };
  }

  /** The equalities for which the caller has written a slack: a variable that can move, and is in no other row and not in Q. */
  #writtenSlacks(): Map<number, { column: number; entry: number }> {
    const { A, Q, base } = this.program;
    const uses = new Int32Array(this.size);
    for (const columns of [A.cols, Q.cols]) for (const column of columns) uses[column]++;
    const slacks = new Map<number, { column: number; entry: number }>();
    A.cols.forEach((column, k) => {
      if (uses[column] === 1 && base.c[column] === 0 && base.lower[column] < base.upper[column])
        slacks.set(A.rows[k], { column, entry: A.values[k] });
    });
    for (const row of this.slackRows) slacks.delete(row);
    return slacks;
  }

  /** The sets of the variables and then of the rows, from those of the solver's variables. An equality is at its lower side. */
  setsOf(solved: Int8Array): number[] {
    const sets = [...solved.subarray(0, this.size), ...this.scaling.rows.map(() => LOWER)];
    this.slackRows.forEach((row, k) => (sets[this.size + row] = solved[this.size + k]));
    return sets;
  }

  pointOf({ x, multipliers, sets }: ParametricSolver): Point {
    const { rows, columns } = this.scaling;
    return {
      x: Array.from(columns, (scale, j) => scale * x[j]),
      multipliers: Array.from(rows, (scale, row) => scale * multipliers[row]),
      sets: this.setsOf(sets),
    };
  }
}

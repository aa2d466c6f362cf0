// The public programs in qp/: reading them, disguising them, and checking a result from their own numbers.
import { readdirSync, readFileSync } from 'node:fs';
import type { Random } from '@pathwise/core/authoring';
import type { GeneralProgram, QpFailure, QpSolution } from '@pathwise/engine';
import { fixturePath } from '@pathwise/testing/data';

interface Entries {
  rows: number[];
  cols: number[];
  values: number[];
}

/** A bound that is `null` is infinite. */
type Bound = number | null;

export interface Program {
  name: string;
  m: number;
  n: number;
  Q: Entries | null;
  A: Entries;
  c: number[];
  constant: number;
  rowLower: Bound[];
  rowUpper: Bound[];
  lower: Bound[];
  upper: Bound[];
  /** Unless it is infeasible. */
  optimum: number | null;
}

/** Where each row or column goes, and what it is multiplied by. */
interface Disguise {
  places: number[];
  scales: number[];
}

/** A sum, and the sum of the sizes of its terms. */
interface Total {
  sum: number;
  size: number;
}

export const readPrograms = (): Program[] =>
  readdirSync(fixturePath('qp'))
    .filter((file) => file.endsWith('.json'))
    .map((file) => JSON.parse(readFileSync(fixturePath('qp', file), 'utf8')));

export const problemOf = ({ Q, A, c, rowLower, rowUpper, lower, upper }: Program): GeneralProgram => ({
  Q: Q ?? undefined,
  A,
  c,
  rowLower,
  rowUpper,
  lower,
  upper,
});

/** The same program with its rows and columns shuffled, and each multiplied by a power of two from 2⁻⁶ to 2⁶. */
export function disguised(program: Program, random: Random): Program {
  const draw = (length: number): Disguise => ({
    places: random.shuffle(Array.from({ length }, (_, k) => k)),
    scales: Array.from({ length }, () => 2 ** (random.integer(13) - 6)),
  });
  const [rows, columns] = [draw(program.m), draw(program.n)];
  const vector = <Value extends Bound>(values: Value[], { places, scales }: Disguise, power: number): Value[] => {
    const moved: Value[] = [];
    values.forEach((value, k) => (moved[places[k]] = (value === null ? null : value * scales[k] ** power) as Value));
    return moved;
  };
  const matrix = (entries: Entries, left: Disguise): Entries => ({
    rows: entries.rows.map((row) => left.places[row]),
    cols: entries.cols.map((column) => columns.places[column]),
    values: entries.values.map((value, k) => value * left.scales[entries.rows[k]] * columns.scales[entries.cols[k]]),
  });
  const [rowLower, rowUpper] = [program.rowLower, program.rowUpper].map((side) => vector(side, rows, 1));
  const [lower, upper] = [program.lower, program.upper].map((side) => vector(side, columns, -1));
  const Q = program.Q && matrix(program.Q, columns);
  return {
    ...program,
    Q,
    A: matrix(program.A, rows),
    c: vector(program.c, columns, 1),
    rowLower,
    rowUpper,
    lower,
    upper,
  };
}

/** The same program with equalities only: each other row gets a column that holds its value. */
export function withSlackColumns(program: Program): Program {
  const { A, m, n, c, lower, upper, rowLower, rowUpper } = program;
  const rows = [...Array(m).keys()].filter((row) => rowLower[row] === null || rowLower[row] !== rowUpper[row]);
  const sides = rowLower.map((side, row) => (rows.includes(row) ? 0 : side));
  return {
    ...program,
    n: n + rows.length,
    A: {
      rows: [...A.rows, ...rows],
      cols: [...A.cols, ...rows.map((_, k) => n + k)],
      values: [...A.values, ...rows.map(() => -1)],
    },
    c: [...c, ...rows.map(() => 0)],
    lower: [...lower, ...rows.map((row) => rowLower[row])],
    upper: [...upper, ...rows.map((row) => rowUpper[row])],
    rowLower: sides,
    rowUpper: sides,
  };
}

/** The worst residual of a result as qpbenchmark takes it, and the worst relative to its terms, the published optimum included. */
export function errorsOf(program: Program, result: QpSolution | QpFailure): { absolute: number; relative: number } {
  if (program.optimum === null || result.status !== 'complete') {
    const error = program.optimum === null && result.status === 'infeasible' ? 0 : Infinity;
    return { absolute: error, relative: error };
  }
  const { x, multipliers, boundMultipliers } = result;
  const { Q, A, c, constant, optimum } = program;
  const sums = (length: number): Total[] => Array.from({ length }, () => ({ sum: 0, size: 0 }));
  const add = (total: Total, term: number): Total =>
    Object.assign(total, { sum: total.sum + term, size: total.size + Math.abs(term) });
  const [rows, gradients, [gap, objective]] = [sums(program.m), sums(program.n), sums(2)];
  A.values.forEach((value, k) => {
    add(rows[A.rows[k]], value * x[A.cols[k]]);
    add(gradients[A.cols[k]], value * multipliers[A.rows[k]]);
  });
  Q?.values.forEach((value, k) => {
    add(gradients[Q.rows[k]], value * x[Q.cols[k]]);
    add(gap, x[Q.rows[k]] * value * x[Q.cols[k]]);
    add(objective, (x[Q.rows[k]] * value * x[Q.cols[k]]) / 2);
  });
  const violation = ({ sum, size }: Total, multiplier: number, low: Bound, high: Bound): Total => {
    if (multiplier !== 0) add(gap, multiplier * (multiplier > 0 ? (high ?? Infinity) : (low ?? -Infinity)));
    return { sum: Math.max(0, (low ?? -Infinity) - sum, sum - (high ?? Infinity)), size };
  };
  const residuals = [
    ...rows.map((row, k) => violation(row, multipliers[k], program.rowLower[k], program.rowUpper[k])),
    ...x.flatMap((value, j) => {
      [gap, objective].forEach((total) => add(total, c[j] * value));
      const outside = violation(
        { sum: value, size: Math.abs(value) },
        boundMultipliers[j],
        program.lower[j],
        program.upper[j],
      );
      return [outside, add(add(gradients[j], c[j]), boundMultipliers[j])];
    }),
    gap,
  ];
  const miss = Math.abs(objective.sum + constant - optimum) / Math.max(1, Math.abs(optimum));
  return {
    absolute: Math.max(...residuals.map(({ sum }) => Math.abs(sum))),
    relative: Math.max(miss, ...residuals.map(({ sum, size }) => Math.abs(sum) / (1 + size))),
  };
}

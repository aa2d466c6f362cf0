import { solveQp } from '@pathwise/engine';
import type { ConstrainedProgram } from '../constrained-programs.js';
import { demand } from '../fault.js';

const VIOLATION = 1e-7;

/** The status must be the true one, and an optimum must meet its conditions, taken from the program's own numbers. */
export function checkConstrained({ truth, isDelicate, problem }: ConstrainedProgram): number {
  const result = solveQp(problem);
  if (isDelicate && result.status === 'precision-limit') return 1;
  demand(result.status === truth, `the status is ${result.status}, not ${truth}`);
  if (result.status !== 'complete') return 1;
  const { Q, A, c, lower, upper, rowLower, rowUpper } = problem;
  const { x, multipliers, boundMultipliers } = result;
  const total = (terms: number[]): [number, number] => [
    terms.reduce((a, b) => a + b, 0),
    terms.reduce((a, b) => a + Math.abs(b), 0),
  ];
  const gradients = c.map((cost, j) =>
    total([
      cost,
      boundMultipliers[j],
      ...Q[j].map((entry, k) => entry * x[k]),
      ...A.map((row, i) => row[j] * multipliers[i]),
    ]),
  );
  const largest = Math.max(1, ...gradients.map(([, size]) => size));
  demand(
    gradients.every(([sum]) => Math.abs(sum) <= VIOLATION * largest),
    'the point is not stationary',
  );
  const holds = (terms: number[], multiplier: number, low: number | null, high: number | null): boolean => {
    const [value, size] = total(terms);
    const [least, most] = [
      (multiplier > 0 ? (high ?? NaN) : low) ?? -Infinity,
      (multiplier < 0 ? (low ?? NaN) : high) ?? Infinity,
    ];
    return value >= least - VIOLATION * (1 + size) && value <= most + VIOLATION * (1 + size);
  };
  demand(
    x.every((value, j) => holds([value], boundMultipliers[j], lower[j], upper[j])),
    'a bound or its multiplier is wrong',
  );
  const rowsHold = A.every((row, i) =>
    holds(
      row.map((entry, j) => entry * x[j]),
      multipliers[i],
      rowLower[i],
      rowUpper[i],
    ),
  );
  demand(rowsHold, 'a row or its multiplier is wrong');
  return 1;
}

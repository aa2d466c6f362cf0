// What the benchmarks and the reproduced experiments share: timing, a peer in Python, and printing tables.
import type { Label, Learner, Model, Path, RowsInput } from '@pathwise/core';

export { runPython } from './python.js';

export interface Timed<Result> {
  result: Result;
  seconds: number;
}

export type Cell = string | number;

export function timed<Result>(work: () => Result): Timed<Result> {
  const start = performance.now();
  const result = work();
  return { result, seconds: (performance.now() - start) / 1000 };
}

export function secondsOf(work: () => unknown): number {
  return timed(work).seconds;
}

/**
 * The least time of up to five runs, or of as many as fit in `budget` seconds. Work of milliseconds goes on for half a
 * second, since it takes that long to be compiled and warm. Peers are timed in the same way.
 */
export function bestTimed<Result>(work: () => Result, budget = 3): Timed<Result> & { firstSeconds: number } {
  const { result, seconds: firstSeconds } = timed(work);
  let [runs, total, seconds] = [1, firstSeconds, firstSeconds];
  for (; total < (runs < 5 ? budget : 0.5); runs++) {
    const time = secondsOf(work);
    [total, seconds] = [total + time, Math.min(seconds, time)];
  }
  return { result, seconds, firstSeconds };
}

export function bestSecondsOf(work: () => unknown, budget?: number): number {
  return bestTimed(() => void work(), budget).seconds;
}

/** The duality gap of a model, as a table shows it. */
export function gapOf(model: Model): string {
  if (!model.certificate) throw new Error(`${model.learner} has no certificate.`);
  return model.certificate().gap.toExponential(0);
}

export function pathOf(learner: Learner, X: RowsInput, y: Label[], options: object): Path {
  if (!learner.path) throw new Error(`${learner.id} has no path.`);
  return learner.path(X, y, options);
}

/** Prints a Markdown table. Numbers that are not whole get three significant digits. */
export function printTable(title: string, header: string[], rows: Cell[][]): void {
  const cell = (value: Cell): Cell =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(3)) : value;
  const line = (cells: Cell[]): string => `| ${cells.map(cell).join(' | ')} |`;
  console.log([`\n### ${title}\n`, line(header), line(header.map(() => '---')), ...rows.map(line)].join('\n'));
}

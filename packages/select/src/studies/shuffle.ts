import type { Row, SparseRow } from '@pathwise/core';
import { createRandom, isSparseRow } from '@pathwise/core/authoring';
import type { Shuffling } from '../jobs/job.js';

/** `count` positions, spread evenly over `length` items. They repeat if there are fewer items. */
export function spreadOver(length: number, count: number): number[] {
  return Array.from({ length: count }, (_, k) => Math.floor((k * length) / count));
}

/** The row, with the donor's entries in these columns. */
function graft(row: Row, donor: Row, columns: ReadonlySet<number>): Row {
  if (!isSparseRow(row)) {
    const copy = row.slice();
    for (const column of columns) copy[column] = (donor as Float64Array)[column];
    return copy;
  }
  const entriesOf = ({ indices, values }: SparseRow, isInside: boolean): [number, number][] =>
    Array.from(indices, (index, k): [number, number] => [index, values[k]]).filter(
      ([index]) => columns.has(index) === isInside,
    );
  const entries = [...entriesOf(row, false), ...entriesOf(donor as SparseRow, true)].sort(([a], [b]) => a - b);
  return {
    indices: Int32Array.from(entries, ([index]) => index),
    values: Float64Array.from(entries, ([, value]) => value),
  };
}

/** Gives `use` some of the rows as they are, and then with each group of columns dealt out again among them. */
export function shuffledRows<Result>(
  all: readonly Row[],
  { groups, count, seed }: Shuffling,
  use: (rows: Row[], positions: readonly number[]) => Result,
): Result[] {
  const positions = spreadOver(all.length, count);
  const rows = positions.map((position) => all[position]);
  const donors = createRandom(seed).shuffle([...rows]);
  return [[], ...groups].map((group) => {
    const columns = new Set(group);
    return use(
      rows.map((row, k) => graft(row, donors[k], columns)),
      positions,
    );
  });
}

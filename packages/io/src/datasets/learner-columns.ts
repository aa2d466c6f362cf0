// The named numbers that a learner takes for each row. They are no features, so a schema lists them as ignored.
import type { Columns } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import type { DecimalMark } from '@pathwise/predict/internal';
import { readNumber } from '../tables/numbers.js';
import { columnFinder, type Table } from '../tables/table.js';

/** The position of each wanted column that is among the names. */
export function findLearnerColumns(names: readonly string[], wanted: readonly string[] = []): Map<string, number> {
  const find = columnFinder(names);
  return new Map(wanted.map((name) => [name, find(name)] as const).filter(([, position]) => position >= 0));
}

export function learnerColumnNotes(found: ReadonlyMap<string, number>, wanted: readonly string[] = []): string[] {
  return wanted.map((name) =>
    found.has(name)
      ? `${quote(name)} is a column of the learner, and no feature.`
      : `There is no column ${quote(name)}, so every row has the learner's default.`,
  );
}

export function readLearnerColumns(
  table: Table,
  found: ReadonlyMap<string, number>,
  mark: DecimalMark,
): { columns?: Columns } {
  const read = (position: number): number[] => table.records.map((record) => readNumber(table, record, position, mark));
  return found.size > 0
    ? { columns: Object.fromEntries([...found].map(([name, position]) => [name, read(position)])) }
    : {};
}

import type { ColumnSpecs } from '../contract/contract.js';
import { PathwiseError, quote } from '../contract/errors.js';
import { checkKeys } from '../options/read-options.js';
import { readList } from './labels.js';

/** For each name, a number for every row. */
export type Columns = Readonly<Record<string, readonly number[]>>;

/** Makes each column from the one of the same name. */
export function mapColumns<Item>(
  columns: Readonly<Record<string, Item>>,
  make: (column: Item, name: string) => readonly number[],
): Columns {
  return Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, make(column, name)]));
}

/** Checks and copies the columns that a learner declares. One that is left out is filled with its default. */
export function readColumns(specs: ColumnSpecs, count: number, given: unknown = {}): Columns {
  checkKeys('columns', given, Object.keys(specs));
  return mapColumns(specs, (spec, name) =>
    readList(name, (given as Columns)[name] ?? new Array(count).fill(spec.default), count).map((value, row) => {
      if (Number.isFinite(value)) return (value as number) + 0;
      throw new PathwiseError(
        'INVALID_DATA',
        `The ${name} of row ${row} is ${quote(value)}. It must be a finite number.`,
      );
    }),
  );
}

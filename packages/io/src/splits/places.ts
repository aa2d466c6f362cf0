// Each row's cells in the columns by which rows are split.
import {
  orderOf,
  parseDateCell,
  parseMoment,
  parseNumber,
  plainSpelling,
  type Split,
} from '@pathwise/predict/internal';
import type { FileOptions } from '../read-options.js';
import { Digest } from '../rows/digest.js';
import type { RowColumns } from '../rows/entry.js';
import { cellsOf, type Table } from '../tables/table.js';

/** Dates in days, or else numbers. NaN for a cell that is neither, and for dates whose order is in doubt. */
export function timesOf(cells: readonly string[], { dates }: FileOptions, isDate = false): number[] {
  const order = dates ?? orderOf(cells);
  if (typeof order === 'object') return cells.map(() => NaN);
  return cells.map(
    (cell) =>
      (isDate ? parseDateCell : parseMoment)(cell, order === 'either' ? 'day-first' : order)?.instant ??
      parseNumber(cell, '.'),
  );
}

/** A group is kept as a hash of its name, which may be in a column that the user left out. */
export const groupOf = (cell: string): string => new Digest().add(plainSpelling(cell)).value.toString(36).slice(2);

export function placesOf(
  table: Table,
  rows: readonly number[],
  { group, time }: Split,
  options: FileOptions,
  isDate: (name: unknown) => boolean,
  positionOf = (name: string): number | undefined => table.names.indexOf(name),
): Pick<RowColumns, 'group' | 'time'> {
  const [groups, moments] = [group, time].map((name) => {
    const position = typeof name === 'string' ? positionOf(name) : undefined;
    return position === undefined ? undefined : cellsOf(table, rows, position);
  });
  const times = moments && timesOf(moments, options, isDate(time));
  return {
    group: groups?.map((cell) => (cell ? groupOf(cell) : null)),
    time: times?.map((own) => (Number.isFinite(own) ? own : null)),
  };
}

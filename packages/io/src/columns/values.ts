import { readNumber } from '../tables/numbers.js';
import type { Table } from '../tables/table.js';
import type { DecimalMark } from '../text/cells.js';
import type { FeatureColumn } from './column.js';
import { type DateOrder, type Moment, parseMoment } from './dates.js';
import { countWords, type WordCounts } from './words.js';

/** A cell as its column's role reads it, or `null` for a gap. Nothing in it depends on any other row. */
export type Value = number | string | Moment | WordCounts | null;

/** What is settled about a column before anything is learned from its rows. */
export interface ColumnKind {
  readonly name: string;
  readonly role: FeatureColumn['role'];
  readonly unit?: string;
  readonly order?: DateOrder;
}

/** `remedy` is what else the user can do about a word among numbers. */
export function readValues(
  table: Table,
  position: number,
  { role, order }: ColumnKind,
  mark: DecimalMark,
  remedy = '',
): Value[] {
  return table.records.map((record) => {
    const cell = record.cells[position];
    if (table.isMissing(cell)) return null;
    if (role === 'number') return readNumber(table, record, position, mark, remedy);
    if (role === 'date') return parseMoment(cell, order ?? 'day-first') ?? null;
    return role === 'text' ? countWords(cell) : cell;
  });
}

import {
  countWords,
  type DateOrder,
  type DecimalMark,
  type FeatureColumn,
  parseMoment,
  type Value,
} from '@pathwise/predict/internal';
import { readNumber } from '../tables/numbers.js';
import type { Table } from '../tables/table.js';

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

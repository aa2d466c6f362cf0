import { quote, type Row } from '@pathwise/core';
import { splitAmount } from '../columns/amounts.js';
import { type FeatureColumn, isFeature } from '../columns/column.js';
import { isMoment } from '../columns/dates.js';
import { tidyColumn } from '../columns/tidy.js';
import { cellText } from '../formats/sheet.js';
import { invalidData } from '../messages.js';
import { missingTest } from '../text/cells.js';
import { encodeLater } from './later-features.js';
import { fillsGaps, type Schema } from './schema.js';

/** A row as an object, by the names of the training file's columns. */
export type NamedRow = Readonly<Record<string, unknown>>;

export function isNamedRow(row: unknown): row is NamedRow {
  if (typeof row !== 'object' || row === null || Array.isArray(row) || ArrayBuffer.isView(row)) return false;
  return typeof (row as NamedRow).indices !== 'object';
}

const WANTED = { number: 'a finite number', category: 'a category', date: 'a date', text: 'text' };

export function encodeNamedRows(rows: readonly NamedRow[], schema: Schema): Row[] {
  const { columns, na, isSparse } = schema;
  if (!columns) throw invalidData('This model has no column names. Give each row as an array of numbers.');
  const features = columns.filter(isFeature);
  const [isMissing, isAuto] = [missingTest(na), schema.recipe === 'auto'];
  const suits = (cell: string, { role }: FeatureColumn): boolean => {
    if (isMissing(cell)) return fillsGaps(schema);
    if (role === 'number') return Number.isFinite(Number(cell)) || (isAuto && splitAmount(cell) !== undefined);
    return role !== 'date' || isMoment(cell);
  };
  const records = rows.map((row, line) => ({
    line,
    cells: features.map((column) => {
      const { name, role } = column;
      const value = Object.hasOwn(row, name) ? (row[name] ?? '') : '';
      const isPlain = ['string', 'number', 'boolean'].includes(typeof value);
      const cell = isPlain
        ? String(value).trim()
        : role === 'date' && value instanceof Date
          ? cellText(value)
          : undefined;
      if (cell !== undefined && suits(cell, column)) return cell;
      throw invalidData(`Row ${line} has ${quote(row[name])} for ${quote(name)}. Give it ${WANTED[role]}.`);
    }),
  }));
  const names = features.map(({ name }) => name);
  const table = { names, header: names, records, separator: ',', unit: 'Row', isMissing } as const;
  const found = features.map((column, position) => ({
    column,
    position,
    kind: isAuto ? tidyColumn(table, position, column, { na }, []) : column,
  }));
  return encodeLater(table, found, '.', isSparse, []);
}

import { quote } from '@pathwise/core';
import { invalidData } from '../messages.js';
import { missingTest } from '../text/cells.js';
import { encodeFeatures } from './encode.js';
import { isFeature, type Schema } from './schema.js';

/** A row as an object, by the names of the training file's columns. */
export type NamedRow = Readonly<Record<string, unknown>>;

export function isNamedRow(row: unknown): row is NamedRow {
  if (typeof row !== 'object' || row === null || Array.isArray(row) || ArrayBuffer.isView(row)) return false;
  return typeof (row as NamedRow).indices !== 'object';
}

export function encodeNamedRows(rows: readonly NamedRow[], { columns, fillsMissing, na }: Schema): Float64Array[] {
  if (!columns) throw invalidData('This model has no column names. Give each row as an array of numbers.');
  const features = columns.filter(isFeature);
  const isMissing = missingTest(na);
  const records = rows.map((row, line) => ({
    line,
    cells: features.map(({ name, role }) => {
      const value = Object.hasOwn(row, name) ? (row[name] ?? '') : '';
      const cell = ['string', 'number', 'boolean'].includes(typeof value) ? String(value).trim() : undefined;
      if (cell !== undefined && (isMissing(cell) ? fillsMissing : role !== 'number' || Number.isFinite(Number(cell))))
        return cell;
      throw invalidData(
        `Row ${line} has ${quote(row[name])} for ${quote(name)}. Give it ${role === 'number' ? 'a finite number' : 'a category'}.`,
      );
    }),
  }));
  const names = features.map(({ name }) => name);
  return encodeFeatures(
    { names, header: names, records, separator: ',', isMissing },
    [...names.keys()],
    features,
    '.',
    [],
  );
}

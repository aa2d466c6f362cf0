import { PathwiseError, type Row } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import { splitAmount, withLeadingMinus } from './amounts.js';
import { cellText, missingTest, parseNumber } from './cells.js';
import { type FeatureColumn, isFeature, meansOf } from './column.js';
import { orderOf, parseMoment } from './dates.js';
import { encodeRows, takesGaps, type Value } from './encode.js';
import { fillsGaps, type Schema } from './schema.js';
import { countWords } from './words.js';

/** A row as an object, by the names of the training file's columns. */
export type NamedRow = Readonly<Record<string, unknown>>;

export function isNamedRow(row: unknown): row is NamedRow {
  if (typeof row !== 'object' || row === null || Array.isArray(row) || ArrayBuffer.isView(row)) return false;
  return typeof (row as NamedRow).indices !== 'object';
}

const WANTED = { number: 'a finite number', category: 'a category', date: 'a date', text: 'text' };

/** A value as a file would hold it. Undefined if it is of a kind that this column cannot take. */
function cellOf(row: NamedRow, { name, role }: FeatureColumn): string | undefined {
  const value = Object.hasOwn(row, name) ? (row[name] ?? '') : '';
  if (['string', 'number', 'boolean'].includes(typeof value)) return String(value).trim();
  return role === 'date' && value instanceof Date ? cellText(value) : undefined;
}

/** Makes the function that reads one of a column's `cells`, or gives undefined if it cannot. */
function cellReader(
  column: FeatureColumn,
  cells: readonly string[],
  { recipe }: Schema,
): (cell: string) => Value | undefined {
  if (column.role === 'date') {
    const shown = orderOf(cells);
    const order = shown === 'day-first' || shown === 'month-first' ? shown : column.order;
    if (typeof shown !== 'object' || order) return (cell) => parseMoment(cell, order ?? 'day-first');
    const question = `In ${quote(column.name)}, is ${quote(shown.doubtful)} day first or month first?`;
    throw new PathwiseError('INVALID_DATA', `${question} Give a Date, or write the year first.`);
  }
  if (column.role !== 'number') return column.role === 'text' ? countWords : (cell) => cell;
  let { unit } = column;
  return (written) => {
    const cell = recipe === 'auto' ? withLeadingMinus(written) : written;
    const amount = recipe === 'auto' ? splitAmount(cell, unit) : undefined;
    if (amount && amount.unit !== (unit ??= amount.unit)) return undefined;
    // Only an amount may group its thousands: a bare "1,200" could as well have a decimal comma.
    const value = amount || Number.isFinite(Number(cell)) ? parseNumber(amount?.number ?? cell, '.') : NaN;
    return Number.isFinite(value) ? value : undefined;
  };
}

function valuesOf(rows: readonly NamedRow[], column: FeatureColumn, schema: Schema): Value[] {
  const isMissing = missingTest(schema.na);
  const cells = rows.map((row) => cellOf(row, column));
  const read = cellReader(
    column,
    cells.filter((cell) => cell !== undefined),
    schema,
  );
  const gap = fillsGaps(schema) && (takesGaps(column) || meansOf(column)) ? null : undefined;
  return cells.map((cell, row) => {
    const value = cell === undefined ? undefined : isMissing(cell) ? gap : read(cell);
    if (value !== undefined) return value;
    const wanted = WANTED[column.role] + (column.role === 'number' && column.unit ? `, in ${column.unit}` : '');
    const found = `Row ${row} has ${quote(rows[row][column.name])} for ${quote(column.name)}.`;
    throw new PathwiseError('INVALID_DATA', `${found} Give it ${wanted}.`);
  });
}

export function encodeNamedRows(rows: readonly NamedRow[], schema: Schema): Row[] {
  const features = schema.columns?.filter(isFeature);
  if (!features)
    throw new PathwiseError('INVALID_DATA', 'This model has no column names. Give each row as an array of numbers.');
  return encodeRows(
    features,
    features.map((column) => valuesOf(rows, column, schema)),
    schema.isSparse,
  );
}

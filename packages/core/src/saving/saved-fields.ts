import { rowsIn } from '../data/rows.js';
import { unpackNumbers } from './packed-numbers.js';
import { checkSaved } from './saved-file.js';
import { withTextLimit } from './text-limit.js';

/** A field of a saved object, or `undefined` if it is no object. */
export function savedField(saved: unknown, name: string): unknown {
  return typeof saved === 'object' && saved !== null ? (saved as Record<string, unknown>)[name] : undefined;
}

/** Reads a field that must be a finite number. */
export function savedNumber(saved: unknown, name: string): number {
  const value = savedField(saved, name);
  checkSaved(typeof value === 'number' && Number.isFinite(value), `the field "${name}" is not a finite number`);
  return value;
}

/** Reads a field that must be a list. */
export function savedList(saved: unknown, name: string): unknown[] {
  const values = savedField(saved, name);
  checkSaved(Array.isArray(values), `the field "${name}" is not a list`);
  return Array.from(values);
}

export function areFinite(values: ArrayLike<unknown>, allowsNaN = false): boolean {
  for (let k = 0; k < values.length; k++)
    if (!Number.isFinite(values[k]) && !(allowsNaN && Number.isNaN(values[k]))) return false;
  return true;
}

/** Reads a field that must hold finite numbers, plain or packed: `length` of them, if that is given. */
export function savedNumbers(saved: unknown, name: string, length?: number): Float64Array {
  const field = savedField(saved, name);
  const values: ArrayLike<unknown> | undefined = Array.isArray(field) ? field : unpackNumbers(field);
  checkSaved(
    values !== undefined && values.length === (length ?? values.length) && areFinite(values),
    `the field "${name}" is not a list of ${length ?? 'only'} finite numbers`,
  );
  return new Float64Array(values as ArrayLike<number>);
}

/** Reads a field that must hold whole numbers, from 0 and below `end`. */
export function savedIndices(saved: unknown, name: string, end = Number.MAX_SAFE_INTEGER): number[] {
  const values = savedNumbers(saved, name);
  const indices: number[] = [];
  for (const value of values) if (Number.isInteger(value) && value >= 0 && value < end) indices.push(value);
  checkSaved(indices.length === values.length, `the field "${name}" holds a number that is out of its range`);
  return indices;
}

/** Reads a field that `flattenRows` wrote. */
export function savedRows(saved: unknown, name: string, count: number, width: number): Float64Array[] {
  return rowsIn(savedNumbers(saved, name, count * width), count, width);
}

/** Row after row, for saving. `JSON.stringify` then throws `TOO_LARGE` if no string could hold them. */
export function flattenRows(rows: readonly Float64Array[]): number[] {
  const values = rows.flatMap((row) => Array.from(row));
  return withTextLimit(values, values.length);
}

/** A copy of plain data with its fields sorted, since their order would tell whether it was once loaded. */
export function inOrder<Data>(data: Data): Data {
  if (typeof data !== 'object' || data === null) return data;
  if (Array.isArray(data)) return data.map(inOrder) as Data;
  const fields = Object.entries(data)
    .filter(([, value]) => value !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(fields.map(([name, value]) => [name, inOrder(value)])) as Data;
}

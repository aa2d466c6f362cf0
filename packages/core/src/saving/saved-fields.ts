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

/** Reads a field that must hold finite numbers: `length` of them, if that is given. */
export function savedNumbers(saved: unknown, name: string, length?: number): Float64Array {
  const values = savedField(saved, name);
  checkSaved(
    Array.isArray(values) && values.length === (length ?? values.length) && values.every(Number.isFinite),
    `the field "${name}" is not a list of ${length ?? 'only'} finite numbers`,
  );
  return Float64Array.from(values);
}

/** Reads a field that `flattenRows` wrote. */
export function savedRows(saved: unknown, name: string, count: number, width: number): Float64Array[] {
  const table = savedNumbers(saved, name, count * width);
  return Array.from({ length: count }, (_, row) => table.subarray(row * width, (row + 1) * width));
}

/** Row after row, for saving. `JSON.stringify` then throws `TOO_LARGE` if no string could hold them. */
export function flattenRows(rows: readonly Float64Array[]): number[] {
  const values = rows.flatMap((row) => Array.from(row));
  return withTextLimit(values, values.length);
}

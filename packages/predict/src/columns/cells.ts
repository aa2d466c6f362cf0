/** What divides a number's whole part from its fraction in a file. */
export type DecimalMark = '.' | ',';

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}(?:[,' ’\u00A0\u202F]\d{3}){1,6}(?:\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}(?:[.' ’\u00A0\u202F]\d{3}){1,6}(?:,\d*)?$/,
};
const USUAL_MISSING = ['na', 'n/a', '#n/a', 'nan', 'null', '<na>', '?'];

/** Whether this is a decimal number as programs write it. */
export const isPlain = (text: string): boolean => PLAIN.test(text);

/** A decimal number as programs write it, or NaN. Unlike `Number`, it refuses `0x10`, `Infinity` and the empty text. */
export function parsePlain(text: string): number {
  return PLAIN.test(text) ? Number(text) : NaN;
}

/** A number as people write it, perhaps with its thousands grouped, or NaN. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  if (mark === '.' && PLAIN.test(cell)) return Number(cell);
  const signed = cell.replace(/[０-９．－]/g, (wide) => wide.normalize('NFKC')).replace(/^[−–]/, '-');
  const digits = GROUPED[mark].test(signed) ? signed.replace(mark === '.' ? /[^\d.+-]/g : /[^\d,+-]/g, '') : signed;
  if (mark === '.') return parsePlain(digits);
  return digits.includes('.') ? NaN : parsePlain(digits.replace(',', '.'));
}

/** Under either decimal mark. */
export function isNumeric(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell, '.')) || !Number.isNaN(parseNumber(cell, ','));
}

/** What is left of a text once case, spacing and Unicode form are set aside. */
export function fold(text: string): string {
  return text.normalize('NFC').toLowerCase().replace(/\s+/g, ' ').trim();
}

/** Makes the test of whether a cell is empty or one of the markers, in any case. */
export function missingTest(markers: readonly string[] = USUAL_MISSING): (cell: string) => boolean {
  const known = new Set(['', ...markers.map(fold)]);
  const longest = markers.reduce((most, marker) => Math.max(most, marker.length), 0);
  return (cell) => cell.length <= longest && known.has(cell.toLowerCase());
}

/** A typed value as a CSV file would hold it. */
export function cellText(value: unknown): string {
  if (value === null || value === undefined || Number.isNaN(value)) return '';
  if (!(value instanceof Date)) return String(value).trim();
  return Number.isNaN(value.getTime()) ? '' : value.toISOString().replace(/(T00:00:00)?(\.000)?Z$/, '');
}

/** Makes a function that gives one string for all equal ones, which saves memory and makes them quick to count. */
export function sharer(): (text: string) => string {
  const known = new Map<string, string>();
  return (text) => known.get(text) ?? (known.set(text, text), text);
}

/** What divides a number's whole part from its fraction in a file. */
export type DecimalMark = '.' | ',';

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}(?:[,' ’\u00A0\u202F]\d{3}){1,6}(?:\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}(?:[.' ’\u00A0\u202F]\d{3}){1,6}(?:,\d*)?$/,
};
const USUAL_MISSING = ['na', 'n/a', '#n/a', 'nan', 'null', '<na>', '?'];

/** A whole number of up to 15 digits and a power of ten up to 10¹⁵ are exact, so their quotient is rounded as `Number` rounds. */
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** `parsePlain` of the text from one position up to another. A short number is read in place. */
export function parsePlainIn(text: string, from: number, to: number): number {
  const first = text.charCodeAt(from) === 45 ? from + 1 : from;
  let whole = 0;
  let point = -1;
  let at = first;
  for (; at < to; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) whole = 10 * whole + digit;
    else if (digit === -2 && point < 0) point = at;
    else break;
  }
  const digits = at - first - Number(point >= 0);
  if (at === to && digits > 0 && digits < POWERS_OF_TEN.length)
    return (first > from ? -whole : whole) / POWERS_OF_TEN[point < 0 ? 0 : to - point - 1];
  const cell = text.slice(from, to);
  return PLAIN.test(cell) ? Number(cell) : NaN;
}

/** A decimal number as programs write it, or NaN. Unlike `Number`, it refuses `0x10`, `Infinity` and the empty text. */
export const parsePlain = (text: string): number => parsePlainIn(text, 0, text.length);

/** Whether this is a decimal number as programs write it. */
export const isPlain = (text: string): boolean => PLAIN.test(text);

/** A number as people write it, perhaps with its thousands grouped, or NaN. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  const plain = mark === '.' || !cell.includes('.') ? parsePlain(cell) : NaN;
  if (!Number.isNaN(plain)) return plain;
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

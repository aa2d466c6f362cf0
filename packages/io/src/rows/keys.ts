import { cellText, type Schema } from '@pathwise/predict/internal';

/** What names a row: its cell in the key column, or else its number. */
export type Key = string | number;

/** The one form of a key's text. A spreadsheet may turn 17 into 17.0. */
export const keyText = (key: unknown): string =>
  cellText(key)
    .normalize('NFC')
    .replace(/^(-?\d+)[.,]0+$/, '$1');

export const isWholeKey = (text: string): boolean => /^(?:0|-?[1-9]\d{0,14})$/.test(text);

/** A key as the user gave it. */
export const shownKey = (held: Key, { key }: Schema): Key =>
  typeof held === 'string' && (!key || key.isNumeric) && isWholeKey(held) ? Number(held) : held;

/** A key as a pipeline holds it: text from the key column, or else a row's number. */
export const heldKey = (key: Key, schema: Schema): Key => (schema.key ? keyText(key) : shownKey(keyText(key), schema));

/** Numbers by value, then text by code unit. */
export function sortedKeys(held: readonly Key[], schema: Schema): Key[] {
  const keys = held.map((key) => shownKey(key, schema));
  const given = keys.filter((key) => typeof key === 'number');
  const sorted = new Float64Array(given).sort();
  const numbers = given.map((_, k) => sorted[k]);
  return numbers.length === keys.length
    ? numbers
    : [...numbers, ...keys.filter((key) => typeof key === 'string').sort()];
}

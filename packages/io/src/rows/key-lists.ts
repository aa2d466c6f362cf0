import { PathwiseError } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import type { Key } from './keys.js';

/** A range that lists this many more keys than the model has is a slip. */
const MOST_UNKNOWN = 100_000;

/** Reads `3,17,20-25`, or a key on each line. A key of the model is taken as it is, with any dash, comma or space. */
export function parseKeys(text: string, live: readonly Key[]): Key[] {
  const known = new Map(live.map((key) => [String(key), key]));
  const keys: Key[] = [];
  const add = (item: string): void =>
    void keys.push(known.get(item) ?? (/^(0|[1-9]\d{0,14})$/.test(item) ? Number(item) : item));
  const take = (item: string, separators: readonly RegExp[]): void => {
    const [, first, last] = /^(\d{1,15})-(\d{1,15})$/.exec(item) ?? [];
    if (known.has(item)) return add(item);
    if (separators.length > 0)
      return item.split(separators[0]).forEach((part) => part.trim() && take(part.trim(), separators.slice(1)));
    if (first === undefined) return add(item);
    if (Number(first) > Number(last) || Number(last) - Number(first) > known.size + MOST_UNKNOWN)
      throw new PathwiseError(
        'INVALID_ID',
        `The range ${quote(item)} in --remove is reversed, or far longer than the model. Check it.`,
      );
    for (let key = Number(first); key <= Number(last); key++) add(String(key).padStart(first.length, '0'));
  };
  take(text, [/[\r\n]+/, /,/, /\s+/]);
  return keys;
}

/** Keys with their runs of whole numbers joined, in the form that `parseKeys` reads. */
export function keyRuns(keys: readonly Key[]): string[] {
  const follows = (k: number): boolean => typeof keys[k] === 'number' && keys[k] > 0 && keys[k - 1] === keys[k] - 1;
  const ends = keys.filter((_, k) => !follows(k + 1));
  return keys.filter((_, k) => !follows(k)).map((start, k) => (start === ends[k] ? `${start}` : `${start}-${ends[k]}`));
}

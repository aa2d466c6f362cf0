import { PathwiseError } from '../contract/errors.js';

/** The longest string that V8 can hold. */
const LONGEST_TEXT = 2 ** 29 - 24;

/**
 * Makes `JSON.stringify` refuse a list that no string can hold, where it would throw a bare RangeError. The list has
 * up to `entries` numbers, each of at most 26 characters with its comma. It stays plain data for any other use.
 */
export function withTextLimit<Item extends number | string>(list: Item[], entries: number): Item[] {
  const toJSON = (): Item[] => {
    const punctuation = typeof list[0] === 'string' ? 3 : 1;
    if (list.reduce((length, item) => length + String(item).length + punctuation, 0) < LONGEST_TEXT) return list;
    throw new PathwiseError('TOO_LARGE', 'This is too large for one string. Use writeSaved from @pathwise/io/node.');
  };
  return 26 * entries < LONGEST_TEXT ? list : Object.defineProperty(list, 'toJSON', { value: toJSON });
}

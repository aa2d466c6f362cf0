import { expect, it } from 'vitest';
import { kthSmallest } from '../src/index.js';

it('selects what sorting would put at each place, among ties and infinities, and reads no further than asked', () => {
  const given = [3, -Infinity, 7, 3, 0, Infinity, -2, 3, 7, 1];
  const sorted = Float64Array.from(given).sort();
  sorted.forEach((value, k) => expect(kthSmallest(Float64Array.of(...given, -5), given.length, k)).toBe(value));
});

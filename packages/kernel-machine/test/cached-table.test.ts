import { withArena } from '@pathwise/linalg';
import { bindKernel } from '@pathwise/predict/internal';
import { expect, it } from 'vitest';
import { CachedTable } from '../src/kernels/cached-table.js';

const [ROWS, SLOTS] = [400, 160];

/** Sums each range of columns in turn, and returns how many columns each had to compute. */
function missesOf(ranges) {
  let values = 0;
  const product = ([a], [b]) => (values++, a * b);
  const kernel = bindKernel({ type: 'custom', name: 'product' }, { product });
  const points = Array.from({ length: ROWS }, (_, position) => ({ row: Float64Array.of(position), position }));
  return withArena(2 ** 21, (arena) => {
    const table = new CachedTable(
      arena,
      kernel,
      { groups: [points], spare: 0, width: 1, constant: 0 },
      8 * ROWS * SLOTS,
    );
    const [columns, ones] = [arena.sequence(ROWS), arena.floats(ROWS).fill(1)];
    return ranges.map(([from, to]) => {
      const sum = arena.floats(ROWS);
      values = 0;
      table.combine(columns.subarray(from), ones, to - from, sum);
      expect([...sum]).toEqual(points.map((_, row) => (row * (from + to - 1) * (to - from)) / 2));
      return values / ROWS;
    });
  });
}

const times = (count, range) => Array.from({ length: count }, () => range);

it('keeps most columns when a few more take turns than it holds', () => {
  expect(missesOf(times(8, [0, 200])).at(-1)).toBeLessThanOrEqual(100);
});

it('lets go of columns that have fallen out of use', () => {
  expect(missesOf([...times(4, [0, 400]), ...times(8, [260, 400])]).at(-1)).toBe(0);
});

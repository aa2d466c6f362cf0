import { expectClose } from '@pathwise/testing';
import { afterAll, expect, it } from 'vitest';
import { DenseColumnTable, innerProduct, preferBackend, SparseColumnTable, withArena } from '../src/index.js';

afterAll(() => preferBackend('simd'));

const [height, width] = [603, 150];
const rows = Array.from({ length: height }, (_, i) =>
  Float64Array.from({ length: width }, (_, k) => ((i + k) % 3 ? 0 : Math.sin(i * k + k))),
);
const centre = Float64Array.from({ length: width }, (_, k) => (k % 4 ? 0 : 0.5));
const columnOf = (k) => rows.map((row) => row[k] - centre[k]);
const weights = Float64Array.from(rows, (_, i) => Math.cos(i));
const weighted = (a, b) =>
  innerProduct(
    columnOf(a).map((x, i) => x * weights[i]),
    columnOf(b),
  );

function tableOf(kind, arena) {
  if (kind === 'sparse') {
    const indicesOf = (row) => Int32Array.from(row.keys()).filter((k) => row[k] !== 0);
    return new SparseColumnTable(
      rows.map((row) => ({ indices: indicesOf(row), values: row.filter(Boolean) })),
      centre,
    );
  }
  const table = new DenseColumnTable(arena, height, width);
  table.setRows(rows, centre, width);
  return table;
}

it.each(['simd', 'scalar', 'sparse'])('multiplies by %s columns, which may be listed twice', (kind) => {
  preferBackend(kind === 'scalar' ? kind : 'simd');
  withArena(2 ** 21, (arena) => {
    const table = tableOf(kind, arena);
    const listed = Array.from({ length: width + 21 }, (_, k) => (7 * k) % width);
    const factors = listed.map((_, k) => k - 5);
    const combined = rows.map((row) =>
      innerProduct(
        listed.map((k) => row[k] - centre[k]),
        factors,
      ),
    );
    expectClose([...table.combine(listed, factors)], combined, 1e-12);
    expectClose(
      [...table.dots(listed, weights)],
      listed.map((k) => innerProduct(columnOf(k), weights)),
      1e-12,
    );
    expectClose(
      [...table.squares(weights)],
      [...centre.keys()].map((k) => weighted(k, k)),
      1e-12,
    );
    const lower = table.gram(listed, weights, 168);
    expect(lower).toHaveLength(3);
    lower.forEach((row, a) =>
      expectClose(
        [...row],
        listed.map((k, b) => (b <= 168 + a ? weighted(listed[168 + a], k) : 0)),
        1e-12,
      ),
    );
  });
});

import { createRandom } from '@pathwise/core/authoring';
import { expectClose } from '@pathwise/testing';
import { afterEach, describe, expect, it } from 'vitest';
import {
  activeBackend,
  Arena,
  combineSparse,
  OutOfMemoryError,
  preferBackend,
  solverLoopsOf,
  SparseColumns,
  UpdatableCholesky,
  withArena,
} from '../src/index.js';

afterEach(() => preferBackend('simd'));

/** Each runs one loop on seeded input of length n, and returns what it computed. */
const exercises = {
  dot: (loops, { vector }, n) => [loops.dot(vector(n), vector(n), n)],
  axpy: (loops, { vector, out }, n) => loops.axpy(1.5, vector(n), out, n),
  rotate(loops, { vector, out }, n) {
    const other = vector(n);
    loops.rotate(0.6, -0.8, out, other, n);
    return other;
  },
  multiplyAdd: (loops, { vector, out }, n) => loops.multiplyAdd(vector(n), vector(n), out, n),
  combineRows: (loops, { vector, indices, out }, n) =>
    loops.combineRows(vector(9 * (n + 3)), n + 3, indices(n, 9), vector(n), n, out, n),
  dotRows: (loops, { vector, indices, out }, n) =>
    loops.dotRows(vector(9 * (n + 3)), n + 3, indices(n, 9), n, vector(n + 2), n, out, 2),
  gather: (loops, { vector, indices, out }, n) =>
    loops.gather(vector(20), 3, indices(n, 17), vector(n), -2, n, out, 1, 2),
  tileDots: (loops, { vector, out }, n) => loops.tileDots(vector(24 * n), 3, n, vector(n), out),
  tileSparseDots(loops, { vector, indices }, n) {
    const [queries, features, starts, out] = [vector(3 * n), indices(3 * n + 3, 1), indices(3, 1), vector(72)];
    queries.forEach((value, at) => (queries[at] = at >= n && value > 0 ? value : 0));
    const listOf = (k) => [...Array(n).keys()].filter((j) => queries[k * n + j] !== 0);
    features.set([0, 1, 2].flatMap((k) => [...listOf(k), -1]));
    starts.set([48, 0, 24]);
    loops.tileSparseDots(vector(24 * n), 3, n, queries, features, out, starts, 3);
    return out;
  },
  tileSquaredDistances: (loops, { vector, out }, n) => loops.tileSquaredDistances(vector(24 * n), 3, n, vector(n), out),
  tileAbsoluteDistances: (loops, { vector, out }, n) =>
    loops.tileAbsoluteDistances(vector(24 * n), 3, n, vector(n), out),
  absoluteDot: (loops, { vector }, n) => [loops.absoluteDot(vector(n), vector(n), n)],
  largestMagnitude: (loops, { vector }, n) => [loops.largestMagnitude(vector(n).fill(NaN, 2, 3), n)],
  nextAtBound(loops, { vector }, n) {
    const table = vector(6 * (n + 1));
    table.fill(-3, 2 * (n + 1), 3 * (n + 1)).fill(4, 4 * (n + 1), 5 * (n + 1));
    table[2 * (n + 1) + (n >> 1)] = -Infinity;
    const firsts = (step) => Array.from({ length: n }, (_, k) => loops.nextAtBound(table, n + 1, k, n, 0.5, 1, step));
    return [0.1, 1.5, Infinity].flatMap(firsts).map((place) => Math.min(place, n));
  },
  gatherRows(loops, { vector, indices }, n) {
    const [count, out] = [n % 11, vector(2 * 11 * n + 1)];
    loops.gatherRows(
      vector(9 * 17),
      17,
      indices(count, 9),
      vector(count),
      count,
      indices(n, 17),
      vector(n),
      n,
      out,
      2,
      22,
    );
    return out;
  },
  sparseDot: (loops, { vector, indices }, n) => [
    loops.sparseDot(indices(n + 2, 9), vector(n + 2), 2, n + 2, vector(9)),
  ],
  sparseDotRows(loops, { vector, indices, out }, n) {
    const starts = indices(5, 1);
    starts.set([0, 1, 1, n + 1, 2 * n + 4]);
    loops.sparseDotRows(indices(2 * n + 4, 9), vector(2 * n + 4), starts, indices(n, 4), n, vector(9), out);
  },
  sparseAxpy: (loops, { vector, indices, out }, n) =>
    loops.sparseAxpy(1.5, indices(n + 2, 9), vector(n + 2), 2, n + 2, out),
  pairSteps(loops, { vector, indices }, n) {
    const count = 2 * n + 4;
    const [points, rows, state, starts] = [vector(count), vector(count * count), vector(5 * count), indices(count, 1)];
    for (let a = 0; a < count; a++) {
      for (let b = 0; b < count; b++) rows[a * count + b] = Math.exp(-Math.abs(points[a] - points[b]));
      starts[a] = a === 7 ? -1 : a * count;
      [1, 2].forEach((part) => (state[part * count + a] = Math.max(0, state[part * count + a])));
      state[3 * count + a] = 1;
    }
    return [loops.pairSteps(rows, starts, state, count, count, 2, count, 1e-3, 1e-12, 3), ...state];
  },
  exponentiate(loops, { vector, out }, n) {
    const products = vector(n);
    loops.exponentiate(-0.7, products, n, vector(n), 1);
    loops.exponentiate(-0.7, out, n);
    return products;
  },
  solveTransposed(loops, { triangle, vector, out }, n) {
    loops.solveTransposed(triangle(n), n + 1, n, out);
    const vectors = vector(9 * (n + 3));
    loops.solveTransposed(triangle(n), n + 1, n, vectors, 9, n + 3);
    return vectors;
  },
  solveUpper: (loops, { triangle, out }, n) => loops.solveUpper(triangle(n), n + 1, n, out),
  removeColumn(loops, { triangle, out }, n) {
    const factor = triangle(n + 1);
    loops.removeColumn(factor, n + 2, n + 1, Math.floor(n / 3), out);
    return [...factor].filter((_, at) => at % (n + 2) >= Math.floor(at / (n + 2)) && at % (n + 2) < n);
  },
};

const allLoopsOf = (arena) => ({ ...arena.loops, ...solverLoopsOf(arena) });

function exercise(backend, name, n) {
  preferBackend(backend);
  expect(activeBackend()).toBe(backend);
  return withArena(2 ** 20, (arena) => {
    const random = createRandom(n);
    const fill = (array, draw) => (array.forEach((_, k) => (array[k] = draw(k))), array);
    const vector = (length) => fill(arena.floats(length + 1), random.normal);
    const indices = (length, limit) => fill(arena.integers(length + 1), () => random.integer(limit));
    const triangle = (size) =>
      fill(arena.floats(size * (size + 1) + 1), (at) => (at % (size + 2) === 0 ? 9 : random.normal()));
    const out = vector(2 * n + 30);
    return [...(exercises[name](allLoopsOf(arena), { vector, indices, triangle, out }, n) ?? []), ...out];
  });
}

describe('the SIMD loops', () => {
  it.each(['tileDots', 'tileSquaredDistances', 'tileAbsoluteDistances'])(
    'give in %s the same bits for a block as for each query',
    (name) =>
      withArena(2 ** 20, (arena) => {
        const { normal } = createRandom(1);
        const [tiles, queries] = [16 * 5, 7 * 5].map((length) => arena.copyOf(Array.from({ length }, normal)));
        const [block, single, starts] = [arena.floats(7 * 16), arena.floats(7 * 16), arena.integers(7)];
        starts.set([96, 0, 16, 64, 48, 32, 80]);
        arena.loops[name](tiles, 2, 5, queries, block, starts, 7);
        starts.forEach((start, k) => arena.loops[name](tiles, 2, 5, queries.subarray(5 * k), single.subarray(start)));
        expect([...block]).toEqual([...single]);
      }),
  );

  it('are the default, and all have an exercise', () => {
    expect(activeBackend()).toBe('simd');
    expect(Object.keys(exercises).sort()).toEqual(withArena(0, (arena) => Object.keys(allLoopsOf(arena)).sort()));
  });

  it.each(Object.keys(exercises))('%s agrees with its scalar twin at every length', (name) => {
    for (let n = 0; n < 38; n++)
      expectClose(exercise('simd', name, n), exercise('scalar', name, n), 1e-14, `length ${n}`);
  });

  it('exponentiate to two units in the last place, and give exactly 1 and 0 at the ends', () => {
    withArena(2 ** 20, (arena) => {
      const exponents = Array.from({ length: 5001 }, (_, k) => k * 0.1399);
      const values = arena.copyOf([...exponents, 701, 1e300, Infinity]);
      arena.loops.exponentiate(-1, values, values.length);
      expectClose(
        exponents.map((x, k) => values[k] / Math.exp(-x)),
        exponents.map(() => 1),
        4.5e-16,
      );
      expect([values[0], ...values.slice(-3)]).toEqual([1, 0, 0, 0]);
    });
  });
});

describe('Arena', () => {
  it('refuses what it cannot hold, foreign arrays, and use after closing', () => {
    expect(() => new Arena(2 ** 33)).toThrow(OutOfMemoryError);
    const arena = new Arena(1000);
    expect(() => arena.floats(arena.freeBytes / 8 + 1)).toThrow(OutOfMemoryError);
    expect(() => arena.loops.dot(new Float64Array(2), arena.floats(2), 2)).toThrow('own arena');
    arena.close();
    expect(() => arena.floats(1)).toThrow('closed');
  });

  it('keeps its arrays while other arenas come and go', () => {
    withArena(1000, (outer) => {
      const kept = outer.copyOf([1, 2, 3]);
      withArena(2 ** 26, (inner) => inner.floats(2 ** 20).fill(7));
      expect([...kept]).toEqual([1, 2, 3]);
    });
  });
});

it.each(['simd', 'scalar'])(
  'UpdatableCholesky keeps RᵀR = H and its carried vector through changes (%s)',
  (backend) => {
    preferBackend(backend);
    const random = createRandom(3);
    withArena(2 ** 20, (arena) => {
      const entry = (a, b) => Math.exp(-Math.abs(a - b));
      const factor = new UpdatableCholesky(arena, 2);
      const members = [];
      const carried = arena.floats(200);
      for (let round = 0; round < 200; round++) {
        if (members.length > 0 && random.uniform() < 0.35) {
          const position = random.integer(members.length);
          members.splice(position, 1);
          factor.remove(position, [carried]);
          const solved = arena.copyOf([...members, 0]);
          factor.solveTransposed(solved);
          expectClose(carried.slice(0, members.length), solved.slice(0, members.length), 1e-11);
        } else {
          const newcomer = 100 * random.uniform();
          const column = arena.copyOf([...members.map((member) => entry(member, newcomer)), 0]);
          factor.append(column, factor.pivotOf(column, 1));
          members.push(newcomer);
          carried.set(members);
          factor.solveTransposed(carried);
        }
      }
      const product = (a, b) =>
        members.slice(0, Math.min(a, b) + 1).reduce((sum, _, k) => sum + factor.entry(k, a) * factor.entry(k, b), 0);
      expect(members.length).toBeGreaterThan(32);
      expectClose(
        members.map((_, a) => members.map((__, b) => product(a, b))),
        members.map((a) => members.map((b) => entry(a, b))),
        1e-13,
      );
    });
  },
);

it.each(['simd', 'scalar'])(
  'UpdatableCholesky takes blocks up to a repeated row, and solves several vectors (%s)',
  (backend) => {
    preferBackend(backend);
    const random = createRandom(5);
    withArena(2 ** 20, (arena) => {
      const entry = (a, b) => Math.exp(-Math.abs(a - b));
      const factor = new UpdatableCholesky(arena, 2);
      const members = [];
      for (const [count, repeatAt] of [
        [1, 1],
        [7, 7],
        [16, 5],
        [3, 0],
        [13, 13],
      ]) {
        const newcomers = Array.from({ length: count }, (_, k) =>
          k === repeatAt ? members[0] : 100 * random.uniform(),
        );
        const rows = [...members, ...newcomers];
        const block = arena.copyOf(newcomers.flatMap((newcomer) => rows.map((row) => entry(row, newcomer))));
        expect(factor.appendBlock(block, count, rows.length, (pivot) => (pivot > 1e-12 ? pivot : 0))).toBe(repeatAt);
        members.push(...newcomers.slice(0, repeatAt));
      }
      const wanted = [0, 1, 2].map(() => members.map(() => random.normal()));
      const products = wanted.map((x) =>
        members.map((a) => members.reduce((sum, b, k) => sum + entry(a, b) * x[k], 0)),
      );
      const vectors = arena.copyOf(products.flatMap((product) => [...product, 7]));
      factor.solve(vectors, 3, members.length + 1);
      expectClose(
        vectors,
        wanted.flatMap((x) => [...x, 7]),
        1e-11,
      );
    });
  },
);

it('sparse products and distances equal their dense forms', () => {
  const random = createRandom(5);
  const dense = Array.from({ length: 8 }, () =>
    Array.from({ length: 12 }, () => (random.uniform() < 0.4 ? random.integer(5) - 2 : 0)),
  );
  const sparse = (row) => ({
    indices: Int32Array.from(row.keys()).filter((k) => row[k] !== 0),
    values: Float64Array.from(row.filter(Boolean)),
  });
  const columns = new SparseColumns();
  dense.forEach((row) => columns.add(sparse(row)));
  const terms = {
    dots: (a, b) => a * b,
    squaredDistances: (a, b) => (a - b) ** 2,
    absoluteDistances: (a, b) => Math.abs(a - b),
  };
  for (const [method, term] of Object.entries(terms)) {
    const out = new Float64Array(8);
    columns[method](sparse(dense[2]), out);
    expectClose(
      out,
      dense.map((row) => row.reduce((sum, value, k) => sum + term(value, dense[2][k]), 0)),
      0,
    );
  }
  const factors = [1, -1, 2, 0, 1, 1, -3, 1];
  expect(combineSparse(dense.map(sparse), factors)).toEqual(
    sparse(dense[0].map((_, k) => dense.reduce((sum, row, r) => sum + factors[r] * row[k], 0))),
  );
});

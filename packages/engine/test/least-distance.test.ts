import { createRandom } from '@pathwise/core/authoring';
import { innerProduct, preferBackend } from '@pathwise/linalg';
import { expectClose } from '@pathwise/testing';
import { afterEach, expect, it } from 'vitest';
import { solveQp, traceQp } from '../src/index.js';

const list = (length, make) => Array.from({ length }, (_, k) => make(k));
const SEEDS = list(150, (k) => k + 1);

afterEach(() => preferBackend('simd'));

/**
 * A program with a definite Q that is feasible for every t in [0, 1], since its sides follow a moving point. Small dyadic
 * numbers make exact ties. `touching` is the share of sides that pass through the point, and `spread` the range of the units.
 */
function programOf(seed, { touching = 0.1, equal = 0, repeats = 0, spread = 0, floor = 1, moves = true }) {
  const random = createRandom(seed);
  const small = () => (random.integer(9) - 4) / 2;
  const size = 1 + random.integer(12);
  const A = list(random.integer(3 * size), () => list(size, () => (random.uniform() < 0.6 ? small() : 0)));
  A.forEach((_, i) => {
    if (i < 2 || random.uniform() >= repeats) return;
    const [other, factor] = [A[random.integer(i)], random.integer(3) - 1];
    A[i] = A[random.integer(i)].map((value, j) => value + factor * other[j]);
  });
  const Z = list(size, () => list(1 + (size >> 1), small));
  const [point, rates] = [list(size, small), list(size, () => (moves ? small() : 0))];
  const [units, rowUnits] = [point, A].map((items) => items.map(() => 2 ** (random.integer(2 * spread + 1) - spread)));
  const sidesOf = (values, scales) => {
    const gap = () => (random.uniform() < touching ? 0 : random.uniform() < 0.3 ? Infinity : 1 + random.integer(4));
    const gaps = values.map(() => (random.uniform() < equal ? [0, 0] : [-gap(), gap()]));
    return [0, 1].map((side) => values.map((value, k) => (value + gaps[k][side]) * scales[k]));
  };
  const inverses = units.map((unit) => 1 / unit);
  const imageOf = (vector) => A.map((row) => innerProduct(row, vector));
  const [[lower, upper], [rowLower, rowUpper]] = [sidesOf(point, inverses), sidesOf(imageOf(point), rowUnits)];
  const [drift, rowDrift] = [rates.map((rate, j) => rate / units[j]), imageOf(rates).map((v, i) => v * rowUnits[i])];
  return {
    Q: Z.map((a, i) => Z.map((b, j) => (innerProduct(a, b) + (i === j ? floor : 0)) * units[i] * units[j])),
    c: units.map((unit) => 4 * small() * unit),
    A: A.map((row, i) => row.map((value, j) => value * rowUnits[i] * units[j])),
    ...{ lower, upper, rowLower, rowUpper },
    slopes: {
      c: units.map((unit) => 8 * small() * unit),
      lower: drift,
      upper: drift,
      rowLower: rowDrift,
      rowUpper: rowDrift,
    },
  };
}

function at({ slopes, ...program }, t) {
  const moved = Object.keys(slopes).map((key) => [key, program[key].map((value, k) => value + t * slopes[key][k])]);
  return { ...program, ...Object.fromEntries(moved) };
}

/** The worst violation of the KKT conditions, in units that give Q a unit diagonal and each row a unit length. */
function violationOf({ Q, c, A, lower, upper, rowLower, rowUpper }, { x, multipliers, boundMultipliers }) {
  const roots = Q.map((row, j) => Math.sqrt(row[j]));
  const constraints = [
    ...x.map((_, j) => [x.map((__, k) => Number(j === k)), lower[j], upper[j], boundMultipliers[j]]),
    ...A.map((row, i) => [row, rowLower[i], rowUpper[i], multipliers[i]]),
  ];
  const lengthOf = (row) => Math.hypot(...row.map((value, j) => value / roots[j])) || 1;
  const reach = 1 + Math.hypot(...x.map((value, j) => value * roots[j]));
  const pull = constraints.reduce((sum, [row, , , y]) => sum + Math.abs(y) * lengthOf(row), reach + lengthOf(c));
  return Math.max(
    ...constraints.map(([row, low, high, y]) => {
      const value = innerProduct(row, x);
      return Math.max((y > 0 ? high : low) - value, value - (y < 0 ? low : high)) / lengthOf(row) / reach;
    }),
    ...x.map((_, j) => {
      const gradient = constraints.reduce((sum, [row, , , y]) => sum + row[j] * y, innerProduct(Q[j], x) + c[j]);
      return Math.abs(gradient) / roots[j] / pull;
    }),
  );
}

const KINDS = Object.entries({
  plain: {},
  degenerate: { touching: 0.6, repeats: 0.4 },
  'equality-constrained': { equal: 0.25, repeats: 0.3 },
  'badly scaled': { spread: 20, touching: 0.3, equal: 0.05 },
  'nearly singular': { floor: 2 ** -20, touching: 0.3 },
});

const shareOnActiveRows = (results) =>
  results.filter(({ methods }) => methods.join() === 'least-distance').length / results.length;

it.each(KINDS)('meets the KKT conditions of %s programs, from no start, a near one and a wrong one', (_, kind) => {
  const results = SEEDS.flatMap((seed) => {
    preferBackend(seed % 4 ? 'simd' : 'scalar');
    const program = programOf(seed, kind);
    const random = createRandom(seed);
    const near = solveQp(at(program, 0.125));
    const drawn = (sets) => sets.map(() => ['lower', 'free', 'upper'][random.integer(3)]);
    return [undefined, near, { ...near, sets: drawn(near.sets), rowSets: drawn(near.rowSets) }].map((start) => {
      const result = solveQp(program, { start });
      expect(result.status, `seed ${seed}`).toBe('complete');
      expect(violationOf(program, result), `seed ${seed}`).toBeLessThan(1e-11);
      return result;
    });
  });
  expect(shareOnActiveRows(results)).toBeGreaterThan(0.95);
});

it.each(KINDS)('proves %s programs infeasible when a row contradicts two others', (_, kind) => {
  const results = SEEDS.flatMap((seed) => {
    const program = at(programOf(seed, kind), 0);
    const { A, lower, upper, rowLower, rowUpper } = program;
    const [i, k] = [...A.keys()].filter((row) => rowUpper[row] < Infinity && A[row].some(Boolean));
    if (k === undefined) return [];
    const { x } = solveQp(program);
    const sizeOf = (row) => A[row].reduce((sum, value, j) => sum + Math.abs(value) / Math.sqrt(program.Q[j][j]), 0);
    const factor = 2 ** Math.round(Math.log2(sizeOf(i) / sizeOf(k)));
    A.push(x.map((__, j) => A[i][j] + factor * A[k][j]));
    rowLower.push(rowUpper[i] + factor * rowUpper[k] + sizeOf(i) / 64);
    rowUpper.push(Infinity);
    const result = solveQp(program);
    expect(result.status, `seed ${seed}`).toBe('infeasible');
    const y = result.ray;
    const least = x.reduce((sum, __, j) => {
      const rate = A.reduce((total, row, r) => total + row[j] * y[r], 0);
      const noise = 1e-12 * A.reduce((total, row, r) => total + Math.abs(y[r]) * sizeOf(r), 0);
      return Math.abs(rate) <= noise * Math.sqrt(program.Q[j][j]) ? sum : sum + rate * (rate > 0 ? lower : upper)[j];
    }, 0);
    const most = y.reduce((sum, value, r) => sum + (value && value * (value > 0 ? rowUpper : rowLower)[r]), 0);
    expect(least, `seed ${seed}`).toBeGreaterThan(most);
    return [result];
  });
  expect(shareOnActiveRows(results)).toBeGreaterThan(0.9);
});

it.each(KINDS)('lists every bend in the paths of %s programs', (_, kind) => {
  const paths = SEEDS.slice(0, 60).map((seed) => {
    const program = programOf(seed, { ...kind, moves: seed % 3 > 0 });
    const range = seed % 2 ? [0, 1] : [1, 0];
    const path = traceQp(program, range);
    expect([path.status, path.range], `seed ${seed}`).toEqual(['complete', range]);
    const knots = [range[0], ...path.breakpoints, range[1]];
    const scaled = ({ x }) => x.map((value, j) => value * Math.sqrt(program.Q[j][j]));
    knots.slice(1).forEach((to, k) => {
      const middle = (knots[k] + to) / 2;
      const [first, last, between] = [knots[k], to, middle].map((t) => path.at(t));
      expect(violationOf(at(program, middle), between), `seed ${seed}`).toBeLessThan(1e-11);
      const chord = scaled(first).map((value, j) => (value + scaled(last)[j]) / 2);
      const bend = Math.hypot(...scaled(between).map((value, j) => value - chord[j]));
      expect(bend / (1 + Math.hypot(...chord)), `seed ${seed}`).toBeLessThan(1e-7);
    });
    return path;
  });
  expect(shareOnActiveRows(paths)).toBeGreaterThan(0.9);
});

it('finds the events that the pivots find, also toward infinity and up to an infeasible end', () => {
  for (const seed of SEEDS.slice(0, 24)) {
    const { normal, uniform } = createRandom(seed);
    const Z = list(7, () => list(9, () => normal()));
    const program = {
      Q: Z.map((a) => Z.map((b) => innerProduct(a, b))),
      c: list(7, () => 5 * normal()),
      A: list(10, () => list(7, () => normal())),
      rowUpper: list(10, () => uniform()),
      lower: -1,
      upper: 1,
      slopes: seed % 2 ? { c: list(7, () => normal()) } : { rowUpper: list(10, () => -uniform()) },
    };
    // One more variable, fixed at zero and without curvature, leaves the program to the pivots.
    const widened = (rows) => rows.map((row) => [...row, 0]);
    const singular = {
      ...program,
      Q: widened([...program.Q, list(7, () => 0)]),
      A: widened(program.A),
      c: [...program.c, 1],
      slopes: program.slopes.c ? { c: [...program.slopes.c, 0] } : program.slopes,
    };
    const [ours, theirs] = [program, singular].map((problem) => traceQp(problem, [0, Infinity]));
    expect([ours.methods, theirs.methods]).toEqual([['least-distance'], ['pivots']]);
    expect([ours.status, theirs.status]).toEqual(list(2, () => (seed % 2 ? 'complete' : 'infeasible')));
    const moves = ({ events }) => events.map(({ row, variable, to }) => `${row ?? `x${variable}`} ${to}`).sort();
    expect(moves(ours), `seed ${seed}`).toEqual(moves(theirs));
    expectClose(ours.breakpoints.map(Math.log), theirs.breakpoints.map(Math.log), 1e-8);
    expectClose(1 / ours.range[1], 1 / theirs.range[1], 1e-9);
  }
});

it('takes no step from its own optimum, and keeps to its limits', () => {
  const program = programOf(5, {});
  const cold = solveQp(program);
  expect(cold.steps).toBeGreaterThan(2);
  expect(solveQp(program, { start: cold }).steps).toBe(0);
  expect(solveQp(program, { maxSteps: 2 })).toMatchObject({ status: 'step-limit', steps: 2 });
  expect(solveQp(program, { signal: { aborted: true } }).status).toBe('cancelled');
});

it('hands rows that it cannot tell apart to the pivots', () => {
  const A = [
    [1, 1],
    [1, 1 + 2 ** -23],
  ];
  const Q = { rows: [0, 1], cols: [0, 1], values: [1, 1] };
  const result = solveQp({ Q, c: [0, 0], A, b: [2, 2 + 2 ** -21] });
  expect(result.methods).toEqual(['least-distance', 'pivots']);
  expectClose(result.x, [-2, 4], 1e-6);
});

it('starts from slacks that are written out as columns, as from its own', () => {
  const { uniform } = createRandom(1);
  const A = list(30, () => list(20, () => uniform()));
  const c = list(20, () => -uniform());
  const own = solveQp({ c, A, rowUpper: 1, lower: 0 });
  const columns = A.map((row, i) => [...row, ...A.map((_, k) => Number(i === k))]);
  const written = solveQp({ c: [...c, ...A.map(() => 0)], A: columns, b: 1, lower: 0 });
  expectClose(written.objective, own.objective, 1e-12);
  expect(written.steps).toBeLessThan(1.5 * own.steps);
});

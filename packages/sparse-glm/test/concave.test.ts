import { crossValidate } from '@pathwise/select';
import { cornersAndMidpoints, expectClose, expectError } from '@pathwise/testing';
import { describe, expect, it } from 'vitest';
import { hardProblem, plainData } from '../../linear-model/test/hard-data.js';
import { gradientOf } from '../../linear-model/test/proximal-gradient.js';
import { sparseGlm } from '../src/index.js';

const soft = (z, by) => Math.sign(z) * Math.max(0, Math.abs(z) - by);

/** As Fan and Li (2001) and Zhang (2010) give them, for a column of unit length. */
const TEXTBOOK = {
  scad: {
    value: (b, l, a = 3.7) =>
      b <= l ? l * b : b <= a * l ? (2 * a * l * b - b * b - l * l) / (2 * (a - 1)) : (l * l * (a + 1)) / 2,
    slope: (b, l, a = 3.7) => (b <= l ? l : Math.max(0, a * l - b) / (a - 1)),
    threshold: (z, l, a = 3.7) =>
      Math.abs(z) <= 2 * l ? soft(z, l) : Math.abs(z) <= a * l ? ((a - 1) * z - Math.sign(z) * a * l) / (a - 2) : z,
  },
  mcp: {
    value: (b, l, g = 3) => (b <= g * l ? l * b - (b * b) / (2 * g) : (g * l * l) / 2),
    slope: (b, l, g = 3) => Math.max(0, l - b / g),
    threshold: (z, l, g = 3) => (Math.abs(z) <= g * l ? soft(z, l) / (1 - 1 / g) : z),
  },
};

const hadamard = (i, k) => (-1) ** [...(i & k).toString(2)].filter((bit) => bit === '1').length;

const spreadsOf = (X) =>
  X[0].map((_, k) => {
    const mean = X.reduce((sum, row) => sum + row[k], 0) / X.length;
    return X.reduce((sum, row) => sum + (row[k] - mean) ** 2, 0);
  });

function expectStationary(model, X, y) {
  const { family, penalty, l1, l2, groups = X[0].map((_, k) => [k]) } = model.options;
  const [w, spreads] = [[...model.coefficients, model.intercept], spreadsOf(X)];
  const withOnes = X.map((row) => [...row, 1]);
  const slopes = gradientOf(family, withOnes, y, w);
  const misfits = groups.map((group) => {
    const [length, strength] = [Math.hypot(...group.map((k) => w[k])), l1 * Math.sqrt(group.length)];
    if (length === 0) return Math.hypot(...group.map((k) => slopes[k])) - strength;
    const spread = group.reduce((sum, k) => sum + spreads[k], 0) / group.length;
    const kink = TEXTBOOK[penalty].slope(spread * length, strength);
    return Math.hypot(...group.map((k) => slopes[k] + 2 * l2 * w[k] + (w[k] / length) * kink));
  });
  expect(Math.max(...misfits, Math.abs(slopes.at(-1)))).toBeLessThan(1e-9 * l1);
  // The indicators of a category that the penalty has let go of leave one direction level.
  expect(model.smallestEigenvalue()).toBeGreaterThan(model.options.groups ? -1e-10 : 0);
}

describe.each(['scad', 'mcp'])('%s', (penalty) => {
  const { value, threshold } = TEXTBOOK[penalty];

  it.each([1, 16])('has the closed form on orthogonal columns with squares that sum to %d', (spread) => {
    const z = [0.3, -0.9, 1.2, -1.9, 2.4, -2.9, 3.5, -6];
    const X = [...Array(16).keys()].map((i) => z.map((_, k) => (hadamard(i, k + 1) * Math.sqrt(spread)) / 4));
    const y = X.map((row) => row.reduce((sum, x, k) => sum + x * z[k], 5));
    for (const concavity of [undefined, 2.5]) {
      const path = sparseGlm.path(X, y, { penalty, concavity, range: [0, Infinity] });
      expect(path.status).toBe('complete');
      for (const l of [0, 0.2, 1, 1.7, 7]) {
        const expected = z.map((entry) => threshold(entry, l, concavity));
        const model = sparseGlm.fit(X, y, { penalty, concavity, l1: spread * l });
        expectClose(model.coefficients, expected, 1e-12);
        expectClose(path.at(spread * l).coefficients, expected, 1e-12);
        const terms = expected.map((b, k) => (b - z[k]) ** 2 / 2 + value(Math.abs(b), l, concavity));
        expectClose(model.certificate().objective, spread * terms.reduce((sum, term) => sum + term), 1e-12);
      }
    }
  });

  it.each([
    ['gaussian', 30, 90, 0],
    ['gaussian', 80, 12, 0],
    ['logistic', 60, 80, 0.5],
    ['logistic', 200, 10, 0],
    ['poisson', 60, 20, 0],
    ['gamma', 60, 20, 0],
  ])('is at a local minimum along the path and after updates: %s, %d × %d', (family, count, width, l2) => {
    const all = plainData(family, count + 10, width);
    const [X, y] = [all.X.slice(0, count), all.y.slice(0, count)];
    const path = sparseGlm.path(X, y, { family, penalty, l2, range: [0.5, 300] });
    expect(path.status).toBe('complete');
    const values = [0.5, 0.9, 1.7, 3, 6, 11, 25];
    for (const l1 of values) {
      expectStationary(path.at(l1), X, y);
      expectClose(sparseGlm.fit(X, y, { family, penalty, l2, l1 }).coefficients, path.at(l1).coefficients, 1e-8);
    }

    const model = path.at(3);
    const [rows, targets] = [all.X.slice(10), all.y.slice(10)];
    const objectiveOf = (fitted) =>
      spreadsOf(rows).reduce(
        (sum, s, k) => sum + value(s * Math.abs(fitted.coefficients[k]), 3) / s + l2 * fitted.coefficients[k] ** 2,
        count * fitted.validationLoss({ X: rows, y: targets }),
      );
    const before = objectiveOf(model);
    const add = { X: all.X.slice(count), y: all.y.slice(count) };
    expect(model.update({ add, remove: model.ids.slice(0, 10), set: { mode: 'local' } }).refitted).toBe(false);
    expectStationary(model, rows, targets);
    expectClose(model.certificate().objective, objectiveOf(model), 1e-10);
    expect(objectiveOf(model)).toBeLessThan(before);
  });

  const seeds = [...Array(Number(process.env.PATHWISE_SEEDS ?? 18)).keys()];
  it.each(seeds)('certifies its path on hard data, seed %i', (seed) => {
    const { X, y, weights, options } = hardProblem(seed);
    const path = sparseGlm.path(X, y, { ...options, groups: undefined, weights, penalty });
    expect(['logistic', 'poisson'].includes(options.family) ? ['complete', 'unbounded'] : ['complete']).toContain(
      path.status,
    );
    for (const at of cornersAndMidpoints(path)) {
      const { gap, infeasibility } = path.at(at).certificate();
      expect(Math.max(gap, infeasibility), `l1 = ${at}`).toBeLessThan(1e-8);
    }
  });

  it('shrinks the length of an orthogonal group as it does a single coefficient', () => {
    const z = [0.3, -0.9, 1.2, -1.9, 2.4, -2.9, 3.5, -6];
    const X = [...Array(16).keys()].map((i) => z.map((_, k) => hadamard(i, k + 1) / 4));
    const y = X.map((row) => row.reduce((sum, x, k) => sum + x * z[k], 5));
    const groups = [[0, 1], [2, 3, 4], [5], [6, 7]];
    const path = sparseGlm.path(X, y, { penalty, groups, range: [0.1, 10] });
    for (const l1 of [0.2, 0.6, 1, 1.7, 4]) {
      const expected = groups.flatMap((group) => {
        const length = Math.hypot(...group.map((k) => z[k]));
        return group.map((k) => (z[k] / length) * threshold(length, l1 * Math.sqrt(group.length)));
      });
      expectClose(path.at(l1).coefficients, expected, 1e-10);
      expectClose(sparseGlm.fit(X, y, { penalty, groups, l1 }).coefficients, expected, 1e-10);
    }
  });

  it.each(['gaussian', 'logistic', 'poisson'])(
    'is at a local minimum with groups, one of them a category: %s',
    (family) => {
      const { X: plain, y } = plainData(family, 150, 6);
      const X = plain.map((row, i) => [
        ...row,
        ...[0, 1, 2].map((k) => Number((i + Number(y[i] > 0.5 && i % 2)) % 3 === k)),
      ]);
      const groups = [[0, 1], [2, 3, 4], [5], [6, 7, 8]];
      const path = sparseGlm.path(X, y, { family, penalty, groups, range: [0.05, 300] });
      expect(path.status).toBe('complete');
      for (const l1 of [0.05, 0.4, 1.1, 3, 8, 20]) expectStationary(path.at(l1), X, y);
      const model = sparseGlm.fit(X, y, { family, penalty, groups, l1: 3, mode: 'local' });
      expectClose(model.decisionFunction(X), path.at(3).decisionFunction(X), 1e-8);
      expect(model.update({ remove: [0, 1, 2] }).refitted).toBe(false);
      expectStationary(model, X.slice(3), y.slice(3));
    },
  );

  it('is tuned, with slopes that match central differences', async () => {
    const [{ X, y }, validation] = [plainData('gaussian', 40, 30), plainData('gaussian', 40, 30, 2)];
    const lossAt = (l1) => sparseGlm.fit(X, y, { penalty, l1 }).validationLoss(validation);
    const model = sparseGlm.fit(X, y, { penalty, l1: 4 });
    expectClose(model.hypergradient(validation), (lossAt(4 + 1e-5) - lossAt(4 - 1e-5)) / 2e-5, 1e-8);
    const { loss } = model.retune(validation, { range: [1, 100] });
    for (let l1 = 1; l1 < 100; l1 *= 1.2) expect(loss).toBeLessThanOrEqual(lossAt(l1) + 1e-12);
    const { model: chosen } = await crossValidate(sparseGlm, X, y, { penalty, folds: 4 });
    expect([0, 1, 29].map((k) => Math.sign(chosen.coefficients[k]))).toEqual([1, -1, 1]);
  });

  it('stops where the classes become separable, and says what to do', () => {
    const { X, y } = plainData('logistic', 30, 40);
    const options = { family: 'logistic', penalty };
    const path = sparseGlm.path(X, y, options);
    expect(path.status).toBe('unbounded');
    expectStationary(path.at(path.range[0]), X, y);
    expectError(() => sparseGlm.fit(X, y, { ...options, l1: 0.01 }), 'NO_SOLUTION', /Raise l1 above \d/);
    expectStationary(sparseGlm.fit(X, y, { ...options, l1: 0.01, l2: 0.1 }), X, y);
  });

  it('refits in an update unless that is to be local', () => {
    const { X, y } = plainData('gaussian', 20, 3);
    expect(sparseGlm.fit(X, y, { penalty }).update({ remove: [0] }).refitted).toBe(true);
    expect(sparseGlm.traitsFor({ penalty, mode: 'local' })).toMatchObject({
      addition: 'local-optimum',
      removal: 'local-optimum',
    });
    expectError(() => sparseGlm.fit(X, y, { penalty, concavity: penalty === 'scad' ? 2 : 1 }), 'INVALID_OPTION');
  });
});

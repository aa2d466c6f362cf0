import { createRandom } from '@pathwise/core/authoring';
import { msvm } from '@pathwise/msvm';
import { oneClassSvm } from '@pathwise/one-class-svm';
import { ordinalSvor } from '@pathwise/ordinal-svor';
import { quadraticSvm } from '@pathwise/quadratic-svm';
import { quantileRegression } from '@pathwise/quantile-svm';
import { nuSvm, svm } from '@pathwise/svm-path';
import { svr } from '@pathwise/svr-path';
import { describeWithFixtures, expectClose, expectError, readData, standardize } from '@pathwise/testing';
import { describe, expect, it } from 'vitest';
import { blobs } from '../../svm-path/test/samples.js';
import { defineLearner, optionC } from '../src/index.js';
import { modelOf } from '../src/models/model.js';
import { solve } from '../src/solving/solve.js';

const squaredHinge = defineLearner({
  id: 'squared-hinge',
  task: 'classification',
  options: { C: optionC },
  paths: {},
  describe: ({ C }) => ({
    C,
    constraints: [{ relation: '=', rightSide: 0 }],
    hinges: (target) => [
      { code: 2 * target - 1, margin: 1, weight: Infinity, curvature: 1, equalities: [2 * target - 1] },
    ],
  }),
});
const solutionOf = (model) => model.state.training.solution();

const rbf = (gamma) => ({ type: 'rbf', gamma });
const scoresOf = (model, rows) =>
  model.learner === 'msvm'
    ? model.classScores(rows)
    : model.classes.length > 2 && model.learner !== 'ordinal-svor'
      ? model.pairScores(rows)
      : model.decisionFunction(rows);

function words(count, seed, { vocabulary = 2000, length = 12 } = {}) {
  const random = createRandom(seed);
  const X = Array.from({ length: count }, () => {
    const indices = [...new Set(Array.from({ length }, () => Math.floor(vocabulary ** random.uniform()) - 1))];
    return { indices, values: indices.map(() => indices.length ** -0.5) };
  });
  return {
    X,
    y: X.map(({ indices }) => Number(indices.reduce((sum, word) => sum + Math.sin(word), random.normal()) > 0)),
  };
}

const gaussian = (count, settings) => (seed) => blobs(count, { seed, width: 5, ...settings });
const targets = (count) => (seed) => {
  const { X } = blobs(count, { seed, width: 4 });
  return { X, y: X.map(([a, b], row) => Math.sin(a) + b + 0.2 * Math.sin(9 * row)) };
};

describe.each([
  ['a narrow kernel', svm, { kernel: rbf(1), C: 10 }, gaussian(400)],
  ['a kernel narrow enough to sketch', svm, { kernel: rbf(4), C: 10 }, gaussian(900)],
  ['a sketch of two hinges a row', svr, { kernel: rbf(6), C: 5, epsilon: 0.01 }, targets(800)],
  ['a wide kernel', svm, { kernel: rbf(0.1), C: 3 }, gaussian(300)],
  ['few features', svm, { kernel: 'linear' }, gaussian(400)],
  ['many features', svm, { kernel: 'linear' }, gaussian(120, { width: 260, spread: 9 })],
  ['many rows for each of many features', svm, { kernel: 'linear', C: 0.05 }, gaussian(650, { width: 210, spread: 9 })],
  ['many rows and more features', svm, { kernel: 'linear' }, gaussian(610, { width: 700, spread: 14 })],
  ['sparse words', svm, { kernel: 'linear' }, (seed) => words(500, seed)],
  ['many classes', svm, { kernel: rbf(0.5) }, gaussian(140, { classes: 7 })],
  ['two equalities', nuSvm, { kernel: rbf(1), nu: 0.4 }, gaussian(300)],
  ['two hinges a row', svr, { kernel: rbf(1), C: 5 }, targets(300)],
  ['no costs', oneClassSvm, { kernel: rbf(1), nu: 0.3 }, gaussian(300)],
  ['thresholds', ordinalSvor, { kernel: rbf(1) }, gaussian(150, { classes: 3 })],
  ['several outputs', msvm, { kernel: rbf(0.5) }, gaussian(160, { classes: 4 })],
  ['a squared hinge', squaredHinge, { kernel: rbf(0.5) }, gaussian(300)],
  ['a squared hinge of low rank', squaredHinge, { kernel: rbf(0.2) }, gaussian(1100, { width: 2, spread: 4 })],
  ['a squared hinge on words', squaredHinge, { kernel: 'linear' }, (seed) => words(400, seed)],
])('with %s', (_, learner, options, draw) => {
  it.each([1, 2])('descent and pivots agree, and so do their updates (seed %i)', (seed) => {
    const [{ X, y }, more] = [draw(seed), draw(seed + 10)];
    const change = { add: { X: more.X.slice(0, 3), y: more.y.slice(0, 3) }, remove: [1, 2] };
    const chosen = learner.fit(X, y, options);
    const before = solutionOf(chosen).problem;
    chosen.update(change);
    const after = solutionOf(chosen).problem;
    const [pivoted, descended] = [true, false].map((factors) => {
      const { solution } = solve(before, {}, { factors });
      const loaded = solutionOf(learner.load(JSON.stringify(modelOf({ solution }))));
      const updates = [solution, loaded].map((from) => solve(after, {}, { start: { solution: from }, factors }));
      expect(updates.map(({ refitted }) => refitted)).toEqual([false, false]);
      return [solution, ...updates.map((update) => update.solution)].map((each) => {
        const model = modelOf({ solution: each });
        expect(model.certificate().gap).toBeLessThan(1e-8);
        if (factors) expect(model.diagnostics.methods).toContain('pivots');
        return scoresOf(model, more.X);
      });
    });
    expectClose(descended, pivoted, 1e-6);
  });
});

it.each([
  ['a narrow kernel', svm, { kernel: rbf(1), C: 10 }, gaussian(1500)],
  ['a sketch', svm, { kernel: rbf(4), C: 10 }, gaussian(1400)],
  ['sparse words', svm, { kernel: 'linear', C: 3 }, (seed) => words(2500, seed)],
  ['a squared hinge', quadraticSvm, { kernel: rbf(0.5) }, gaussian(1500)],
])(
  'changes between pivots for single rows and descent for batches on the wide elbow of %s',
  (_, learner, options, draw) => {
    const { X, y } = draw(3);
    let [first, end] = [0, X.length - 400];
    const model = learner.fit(X.slice(0, end), y.slice(0, end), options);
    const slide = (count) => {
      const add = { X: X.slice(end, end + count), y: y.slice(end, (end += count)) };
      return model.update({ add, remove: Array.from({ length: count }, () => first++) });
    };
    for (let round = 0; round < 3; round++) {
      for (let k = 0; k < 12; k++) expect(slide(1).refitted).toBe(false);
      expect(model.certificate().gap).toBeLessThan(1e-9);
      // Pivots would take at least one step for each support vector that comes or goes.
      expect(slide(round === 0 ? 100 : 60).steps).toBeLessThan(30);
      const refit = learner.fit(X.slice(first, end), y.slice(first, end), options);
      expectClose(model.decisionFunction(X), refit.decisionFunction(X), 1e-6);
    }
  },
);

it.each([
  ['smo', svm, { kernel: rbf(0.1) }, gaussian(300)],
  ['newton', svm, { kernel: 'linear' }, gaussian(400)],
  ['coordinate-descent', svm, { kernel: 'linear' }, (seed) => words(500, seed)],
  ['sparse-sketch', svm, { kernel: rbf(4), C: 10 }, gaussian(1400)],
  ['low-rank-sketch', squaredHinge, { kernel: rbf(0.2) }, gaussian(1500, { width: 2, spread: 1 })],
  ['admm', msvm, { kernel: rbf(0.2) }, gaussian(280, { classes: 5 })],
])('names %s among the methods that ran, and does not save them', (method, learner, options, draw) => {
  const { X, y } = draw(1);
  const model = learner.fit(X, y, options);
  expect(model.diagnostics.methods).toContain(method);
  expect(learner.load(JSON.stringify(model)).diagnostics.methods).toEqual([]);
});

it('names only the methods of the latest update', () => {
  const { X, y } = gaussian(300)(1);
  const model = svm.fit(X, y, { kernel: rbf(0.1) });
  model.update({ remove: [model.supportIds[0]] });
  expect(model.diagnostics.methods).toEqual(['pivots']);
  model.update({ remove: [model.ids.find((id) => !model.supportIds.includes(id))] });
  expect(model.diagnostics.methods).toEqual([]);
});

it('builds no factor where dozens of pivots for each row would cost more than descent', () => {
  const { X, y } = words(9000, 1, { vocabulary: 50_000, length: 100 });
  const model = svm.fit(X.slice(20), y.slice(20), { kernel: 'linear' });
  const steps = y.slice(0, 20).map((label, k) => model.update({ add: { X: [X[k]], y: [label] } }).steps);
  expect(Math.max(...steps)).toBeLessThan(12);
  expect(model.certificate().gap).toBeLessThan(1e-9);
});

it('finds the optimum of many outputs in few rounds, as the path does by pivots', () => {
  const { X, y } = blobs(280, { width: 5, classes: 5 });
  let steps = 0;
  const model = msvm.fit(X, y, { kernel: rbf(0.2), onProgress: (progress) => (steps = progress.steps) });
  expect([steps < 30, model.certificate().gap < 1e-9]).toEqual([true, true]);
  expectClose(
    model.classScores(X),
    msvm
      .path(X, y, { kernel: rbf(0.2), range: [0.8, 1] })
      .at(1)
      .classScores(X),
    1e-7,
  );
});

it('settles together the ties of a rare class with w = 0', () => {
  const { X } = blobs(3000, { width: 6, classes: 1 });
  const y = X.map((_, row) => Number(row % 17 === 0));
  let steps = 0;
  const model = svm.fit(X, y, { kernel: 'linear', onProgress: (progress) => (steps = progress.steps) });
  expectClose([model.coefficients, model.intercept], [X[0].map(() => 0), -1], 1e-10);
  expect([steps < 100, model.certificate().gap < 1e-9]).toEqual([true, true]);
  model.update({ remove: [0, 1] });
  expectClose(model.decisionFunction(X.slice(0, 3)), [-1, -1, -1], 1e-9);
  expect(svm.path(X, y, { kernel: 'linear' }).at(5).certificate().gap).toBeLessThan(1e-9);
});

it.each([1, 2, 3])('leaves distant rows out of the steps on tall data, and misses none (seed %i)', (seed) => {
  const { X, y } = blobs(6000, { seed, width: 8, spread: 2 });
  // A few long rows swing across the margin while the others hardly move.
  const rows = X.map((row, k) => (k % 500 === 0 ? row.map((value) => 300 * value) : row));
  const model = svm.fit(rows, y, { kernel: 'linear', C: 0.1 });
  expect(model.certificate().gap).toBeLessThan(1e-9);
  expectClose(
    model.coefficients,
    svm.path(rows, y, { kernel: 'linear', range: [0.09, 0.1] }).at(0.1).coefficients,
    1e-7,
  );
});

describeWithFixtures('on real data', () => {
  it('has room in a sketch for a tight cluster that its sample missed', () => {
    const { X, y } = readData('spam');
    const rows = standardize(X);
    const model = svm.fit(rows.slice(79), y.slice(79), { kernel: rbf(1), C: 100 });
    expect(model.update({ add: { X: [rows[0]], y: [y[0]] }, remove: [0] }).steps).toBe(2);
    expect(model.certificate().gap).toBeLessThan(1e-9);
  });

  it("finishes by Newton's method where rounded data leaves a slope among ties", () => {
    const { X, y } = readData('segment');
    let steps = 0;
    const model = msvm.fit(standardize(X.slice(0, 1000)), y.slice(0, 1000), {
      kernel: 'linear',
      onProgress: (progress) => (steps = progress.steps),
    });
    expect(model.certificate().gap).toBeLessThan(1e-9);
    expect(steps).toBeLessThan(400);
  });
});

it('solves repeated rows as one row of their summed weight, and still updates each', () => {
  const few = blobs(30);
  const copies = (items) => Array.from({ length: 40 }, () => items).flat();
  const options = { kernel: rbf(0.5), C: 0.1 };
  const model = svm.fit(copies(few.X), copies(few.y), options);
  const weighted = (weights) => svm.fit(few.X, few.y, { ...options, weights }).decisionFunction(few.X);
  expectClose(model.decisionFunction(few.X), weighted(few.y.map(() => 40)), 1e-9);
  expect(model.rowSets().filter((set) => set === 'elbow').length).toBeLessThanOrEqual(30);
  model.update({ remove: [...few.y.keys()] });
  expectClose(model.decisionFunction(few.X), weighted(few.y.map(() => 39)), 1e-9);
});

describe.each([1e6, 1e9])('a linear model with a column near %d', (size) => {
  const random = createRandom(3);
  const X = Array.from({ length: 400 }, () => [random.normal(), size * (0.2 + random.uniform())]);
  const y = X.map(([a, b]) => 3 * a + (10 * b) / size + 0.3 * random.normal());

  it.each([400, 25])('is fitted on %i rows, saved and updated', (count) => {
    const model = quantileRegression.fit(X.slice(0, count), y.slice(0, count), { kernel: 'linear' });
    expectClose([model.coefficients[0], (model.coefficients[1] * size) / 10], [3, 1], 0.1);
    expect(model.certificate().gap).toBeLessThan(1e-8);
    const copy = quantileRegression.load(JSON.parse(JSON.stringify(model)));
    expect(copy.predict(X)).toEqual(model.predict(X));
    copy.update({ remove: [0, 1, 2] });
    expectClose(
      copy.predict(X),
      quantileRegression.fit(X.slice(3, count), y.slice(3, count), { kernel: 'linear' }).predict(X),
      1e-8,
    );
  });

  it('classifies', () => {
    const labels = y.map((value) => value > 7);
    for (const learner of [svm, quadraticSvm])
      expect(learner.fit(X, labels, { kernel: 'linear' }).certificate().gap).toBeLessThan(1e-8);
  });
});

describe.each([
  [svm, 2, rbf(0.5)],
  [svm, 4, rbf(0.5)],
  [svm, 3, 'linear'],
  [svr, 2, rbf(0.5)],
  [ordinalSvor, 3, rbf(0.5)],
])('a series of $id', (learner, classes, kernel) => {
  const { X, y } = blobs(120, { classes });
  const pick = (items, fold, isHeldOut) => items.filter((_, row) => (row % 5 === fold) === isHeldOut);

  it('scores held-out rows as fits without them do', () => {
    const series = learner.series(X, y, { kernel });
    for (const [C, fold] of [
      [0.5, 0],
      [0.5, 1],
      [4, 0],
      [4, 1],
      [1, 0],
    ]) {
      const model = learner.fit(pick(X, fold, false), pick(y, fold, false), { kernel, C });
      const { thresholds = [0] } = model.expansion();
      const expected = scoresOf(model, pick(X, fold, true))
        .flat()
        .flatMap((score) => thresholds.map((threshold) => score - threshold));
      const fit = { heldOut: pick([...y.keys()], fold, true), set: { C } };
      expectClose(series.score({ ...fit, isRough: true }).scores, expected, 0.05);
      expectClose(series.score(fit).scores, expected, 1e-8);
    }
    expectError(() => series.score({ heldOut: [120] }), 'INVALID_OPTION', /heldOut/);
    series.close();
  });
});

it.each([
  ['descent', rbf(5)],
  ["Newton's method", 'linear'],
])('reports a fraction that rises while %s fits one machine', (_, kernel) => {
  const random = createRandom(1);
  const X = Array.from({ length: 800 }, () => [random.normal(), random.normal(), random.normal()]);
  const fractions = [];
  svm.fit(
    X,
    X.map(([a]) => a + random.normal() > 0),
    { kernel, C: 10, onProgress: ({ fraction }) => fractions.push(fraction) },
  );
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.some((fraction) => fraction > 0 && fraction < 1)).toBe(true);
  expect(fractions.at(-1)).toBe(1);
});

import { checkLearner } from '@pathwise/conformance';
import { createRandom } from '@pathwise/core/authoring';
import { elmClassifier, elmMultiRegressor, elmRegressor } from '@pathwise/elm';
import { expectClose, expectError } from '@pathwise/testing';
import { Matrix, SVD } from 'ml-matrix';
import { describe, expect, it } from 'vitest';

function sample(count, width, seed = 1) {
  const random = createRandom(seed);
  const X = Array.from({ length: count }, () => Array.from({ length: width }, () => 2 * random.uniform() - 1));
  return { X, y: X.map(([a, b]) => Math.sin(3 * a) + b * b + 0.05 * random.normal()) };
}
const slice = ({ X, y }, from, to?) => ({ X: X.slice(from, to), y: y.slice(from, to) });
const range = (from, to) => Array.from({ length: to - from }, (_, k) => from + k);

/** Output weights by the SVD of the node outputs, and their condition number. */
function bySvd(model, { X, y }) {
  const svd = new SVD(new Matrix(model.transform(X)), { autoTranspose: true });
  const parts = svd.leftSingularVectors.transpose().mmul(Matrix.columnVector(y)).to1DArray();
  const values = svd.diagonal;
  const scaled = parts.map((part, k) =>
    values[k] > 1e-13 * values[0] ? (part * values[k]) / (values[k] ** 2 + model.options.lambda) : 0,
  );
  return { weights: svd.rightSingularVectors.mmul(Matrix.columnVector(scaled)).to1DArray(), condition: svd.condition };
}
const expectSvd = (model, data, tolerance) =>
  expectClose(model.outputWeights[0], bySvd(model, data).weights, tolerance);

for (const options of [
  {},
  { lambda: 0, nodes: 12 },
  { activation: 'multiquadric' },
  { activation: 'threshold' },
  { activation: 'gaussian' },
]) {
  describe(JSON.stringify(options), () => {
    for (const learner of [elmClassifier, elmRegressor]) checkLearner(learner, { options, test: it });
  });
}

describe('rows', () => {
  it.each([
    [8, 0],
    [2, 1e-6],
    [2, 0],
  ])('match the SVD after 300 additions and 100 removals (%i inputs, lambda %f)', (width, lambda) => {
    const data = sample(300, width);
    const model = elmRegressor.fit([data.X[0]], [data.y[0]], { nodes: 40, lambda });
    for (const row of range(1, 300)) expect(model.update({ add: slice(data, row, row + 1) }).refitted).toBe(false);
    const refits = range(0, 100).filter((id) => model.update({ remove: [id] }).refitted);
    if (width === 8 || lambda > 0) expect(refits).toEqual([]);
    const rest = slice(data, 100);
    expectSvd(model, rest, lambda > 0 ? 1e-9 : Math.max(1e-9, 1e-14 * bySvd(model, rest).condition));
  });

  // A downdate's error grows as rounding over the ridge, until the model refits instead.
  it.each([
    [1e-2, 1e-11],
    [1e-6, 5e-9],
    [1e-10, 1e-9],
    [0, 1e-10],
  ])('shrink from 100 to 15 under 40 nodes, and grow again (lambda %f)', (lambda, tolerance) => {
    const data = sample(100, 8);
    const model = elmRegressor.fit(data.X, data.y, { nodes: 40, lambda });
    for (const id of range(0, 85)) model.update({ remove: [id] });
    expectSvd(model, slice(data, 85), tolerance);
    model.update({ add: slice(data, 0, 85) });
    expectSvd(model, data, 1e-9);
  });

  it('go by rank and not by count when they repeat', () => {
    const { X, y } = sample(10, 8);
    const data = { X: range(0, 60).map((k) => X[k % 10]), y: range(0, 60).map((k) => y[k % 10] + k / 100) };
    const model = elmRegressor.fit(data.X.slice(0, 5), data.y.slice(0, 5), { nodes: 40, lambda: 0 });
    model.update({ add: slice(data, 5) });
    expectSvd(model, data, 1e-10);
    model.update({ remove: [0, 1] });
    expectSvd(model, slice(data, 2), 1e-10);
  });

  it('come and go without a refit while they are fewer than the nodes, with no penalty', () => {
    const data = sample(60, 8);
    const weights = range(0, 30).map((row) => (row === 1 ? 0 : 1 + (row % 3)));
    const model = elmRegressor.fit(data.X.slice(0, 30), data.y.slice(0, 30), { nodes: 40, lambda: 0, weights });
    for (let row = 0; row < 30; row += 3) {
      const change = { add: slice(data, row + 30, row + 33), remove: range(row, row + 3) };
      expect(model.update(change).refitted).toBe(false);
    }
    expectSvd(model, slice(data, 30), 1e-9);
    expectSvd(elmRegressor.load(JSON.stringify(model)), slice(data, 30), 1e-9);
  });

  it('leave no rounding behind from a huge target', () => {
    const data = sample(80, 4);
    const model = elmRegressor.fit(data.X, [1e15, ...data.y.slice(1)], { nodes: 20 });
    model.update({ remove: [0] });
    expectSvd(model, slice(data, 1), 1e-9);
  });

  it('bring and take away classes without a refit', () => {
    const { X } = sample(90, 4);
    const y = X.map((_, row) => 'bca'[Math.floor(row / 30)]);
    const model = elmClassifier.fit(X.slice(0, 60), y.slice(0, 60));
    expect(model.update({ add: slice({ X, y }, 60), remove: range(0, 30) }).refitted).toBe(false);
    expect(model.classes).toEqual(['a', 'c']);
    expectClose(model.outputWeights, elmClassifier.fit(X.slice(30), y.slice(30)).outputWeights, 1e-9);
  });

  it.each([{ nodes: 10 }, { nodes: 40, lambda: 0 }])('have the leave-one-out residuals of refits (%o)', (options) => {
    const { X, y } = sample(25, 6);
    const weights = y.map((_, row) => row % 3);
    const model = elmRegressor.fit(X, y, { ...options, weights });
    const expected = y.map((target, row) => {
      const without = elmRegressor.fit(X, y, { ...model.options, weights: weights.with(row, 0) });
      return target - without.predict([X[row]])[0];
    });
    expectClose(model.leaveOneOutResiduals(), expected, 1e-9);
  });

  it('are refused when they overflow', () => {
    expectError(() => elmRegressor.fit([[1e200], [2]], [1, 2], { activation: 'multiquadric' }), 'PRECISION_LIMIT');
  });
});

describe('nodes', () => {
  it.each([
    [300, 8, 0],
    [300, 2, 0],
    [300, 2, 1e-6],
    [15, 8, 0],
  ])('are added one by one (%i rows, %i inputs, lambda %f)', (count, width, lambda) => {
    const data = sample(count, width);
    const model = elmRegressor.fit(data.X, data.y, { nodes: 1, lambda });
    let error = Infinity;
    while (model.options.nodes < 40) {
      const { refitted } = model.addNodes(1);
      if (count === 300 && (width === 8 || lambda > 0)) expect(refitted).toBe(false);
      const next = model.predict(data.X).reduce((sum, value, row) => sum + (value - data.y[row]) ** 2, 0);
      if (lambda === 0) expect(next).toBeLessThanOrEqual(error + 1e-9);
      error = next;
    }
    expectSvd(model, data, lambda > 0 ? 1e-9 : Math.max(1e-9, 1e-14 * bySvd(model, data).condition));
  });

  it('are added together with weighted rows', () => {
    const data = sample(60, 4);
    const weights = data.y.map((_, row) => row % 4);
    const model = elmRegressor.fit(data.X.slice(0, 40), data.y.slice(0, 40), {
      nodes: 5,
      weights: weights.slice(0, 40),
    });
    model.addNodes(3);
    model.update({ add: { ...slice(data, 40), weights: weights.slice(40) }, set: { nodes: 20 } });
    expectClose(
      model.outputWeights,
      elmRegressor.fit(data.X, data.y, { ...model.options, weights }).outputWeights,
      1e-9,
    );
    expectError(() => model.addNodes(-1), 'INVALID_OPTION');
  });
});

it('fits several outputs as it fits each', () => {
  const { X, y } = sample(50, 3);
  const Y = y.map((target, row) => [target, X[row][2]]);
  const model = elmMultiRegressor.load(
    JSON.stringify(elmMultiRegressor.fit(X.slice(0, 40), Y.slice(0, 40), { nodes: 20 })),
  );
  model.update({ add: { X: X.slice(40), y: Y.slice(40) }, remove: [0], set: { nodes: 25 } });
  for (const k of [0, 1]) {
    const single = elmRegressor.fit(
      X.slice(1),
      Y.slice(1).map((row) => row[k]),
      model.options,
    );
    expectClose(
      model
        .compact()
        .predict(X)
        .map((row) => row[k]),
      single.predict(X),
      1e-9,
    );
  }
  expectError(() => model.update({ add: { X: [X[0]], y: [[1]] } }), 'INVALID_DATA', /In y/);
});

describe('the default lambda', () => {
  const noisy = (count, seed) => {
    const random = createRandom(seed);
    const X = Array.from({ length: count }, () => Array.from({ length: 20 }, random.normal));
    return { X, y: X.map(([a, b, c]) => a + b - c + 0.5 * random.normal()) };
  };

  it.each([60, 100, 150])('has the least leave-one-out error on %d rows, and then stays', (count) => {
    const { X, y } = noisy(count, 1);
    const errorAt = (options) => Math.hypot(...elmRegressor.fit(X, y, options).leaveOneOutResiduals().flat());
    const [best] = [{}, { weightRange: 1 / Math.sqrt(20) }]
      .flatMap((range) => [0.001, 0.01, 0.1, 1, 10, 100].map((lambda) => ({ lambda, ...range })))
      .map((options) => ({ options, error: errorAt(options) }))
      .sort((a, b) => a.error - b.error);
    const model = elmRegressor.fit(X, y);
    expect(model.options).toEqual({ nodes: 100, activation: 'sigmoid', seed: 0, ...best.options });
    expect(best.options.lambda).toBeGreaterThan(0.001);
    expect(model.update({ add: noisy(500, 2) }).refitted).toBe(false);
    const saved = JSON.stringify(model);
    expect(elmRegressor.load(saved).options).toMatchObject(best.options);
    expect(JSON.stringify(elmRegressor.load(saved))).toBe(saved);
  });

  it('comes with nodes that many inputs do not saturate, unless it or their range is given', () => {
    const [{ X, y }, test] = [noisy(100, 1), noisy(500, 2)];
    const errorOf = (model) => model.predict(test.X).reduce((sum, value, k) => sum + (value - test.y[k]) ** 2, 0);
    const [chosen, wide] = [{}, { weightRange: 1 }].map((options) => elmRegressor.fit(X, y, options));
    expect(errorOf(chosen)).toBeLessThan(0.7 * errorOf(wide));
    expect(elmRegressor.fit(X, y, { lambda: wide.options.lambda }).predict(X)).toEqual(wide.predict(X));
  });

  it('comes with enough nodes for wide rows, unless it or their number is given', () => {
    const { X } = sample(700, 150);
    const y = X.map((row) => row.reduce((sum, value) => sum + value));
    const fit = (options?) => elmRegressor.fit(X.slice(0, 400), y.slice(0, 400), options);
    const errorOf = (model) =>
      model.predict(X.slice(400)).reduce((sum, value, k) => sum + (value - y[400 + k]) ** 2, 0);
    const models = [fit(), fit({ nodes: 100 }), fit({ lambda: 1 })];
    expect(models.map(({ options }) => options.nodes)).toEqual([300, 100, 100]);
    expect(errorOf(models[0])).toBeLessThan(0.1 * errorOf(models[1]));
    models[0].update({ set: { nodes: undefined } });
    expect(models[0].options.nodes).toBe(300);
    const saved = JSON.stringify(models[0]);
    expect(JSON.stringify(elmRegressor.load(saved))).toBe(saved);
  });

  it('stays small on many rows, whose nodes must not saturate either', () => {
    const [{ X, y }, test] = [noisy(2500, 1), noisy(500, 2)];
    const errorOf = (model) => model.predict(test.X).reduce((sum, value, k) => sum + (value - test.y[k]) ** 2, 0);
    const [chosen, wide] = [{}, { weightRange: 1 }].map((options) => elmRegressor.fit(X, y, options));
    expect(chosen.options).toMatchObject({ lambda: 0.001, weightRange: 1 / Math.sqrt(20) });
    expect(errorOf(chosen)).toBeLessThan(errorOf(wide));
  });

  it('is small at the start of a stream', () => {
    const { X, y } = noisy(3, 1);
    expect(elmRegressor.fit(X, y).options.lambda).toBe(0.001);
  });
});

it('chooses the same defaults from a sample of many rows in any order', () => {
  const rows = Array.from({ length: 900 }, (_, k) => [Math.sin(k), Math.cos(3 * k), Math.sin(7 * k)]);
  const targets = rows.map(([a, b], k) => a * b + (k % 3) * Math.sin(k * k));
  for (let seed = 0; seed < 6; seed++) {
    const { options } = elmRegressor.fit(rows, targets, { seed });
    expect(elmRegressor.fit(rows.toReversed(), targets.toReversed(), { seed }).options).toEqual(options);
  }
});

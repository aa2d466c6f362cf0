import { createRandom } from '@pathwise/core/authoring';
import { logistic } from '@pathwise/residual-deletion';
import { describeWithSklearn, expectClose, expectError, runPython } from '@pathwise/testing';
import { expect, it } from 'vitest';

/** Classes that overlap, in columns of very different sizes. */
function blobs(count, classes, seed) {
  const random = createRandom(seed);
  const y = Array.from({ length: count }, (_, k) => k % classes);
  const X = y.map((label) => [0, 1, 2, 3].map((j) => 10 ** (j - 1) * (Math.sin(label * (j + 1)) + random.normal())));
  return { X, y };
}

it.each(['free', 'penalized', 'none'])(
  'gains and loses classes as a refit does, with the intercept %s',
  (intercept) => {
    const { X, y } = blobs(150, 5, 1);
    const model = logistic.fit(X.slice(0, 2), y.slice(0, 2), { intercept });
    const expectRefit = () => {
      const [rows, labels] = [X, y].map((all) => model.ids.map((id) => all[id]));
      expectClose(
        model.probabilities(X).flat(),
        logistic.fit(rows, labels, { intercept }).probabilities(X).flat(),
        1e-9,
      );
      expect(model.certificate().gap).toBeLessThan(1e-12);
    };
    model.update({ add: { X: X.slice(2), y: y.slice(2) } });
    expectRefit();
    for (const gone of [0, 3, 4]) {
      model.update({ remove: model.ids.filter((id) => y[id] === gone) });
      expectRefit();
    }
    expect([model.classes, model.planes]).toEqual([
      [1, 2],
      [{ coefficients: model.coefficients, intercept: model.intercept }],
    ]);
  },
);

it('starts an update from the present model, and loses no digits to an offset', () => {
  const { X, y } = blobs(300, 4, 2);
  const far = X.map((row) => row.map((value) => value + 1e6));
  const model = logistic.fit(far, y);
  expectClose(model.probabilities(far).flat(), logistic.fit(X, y).probabilities(X).flat(), 1e-7);
  expect(model.update({ remove: [0] }).steps).toBeLessThan(6);
  expectError(() => model.coefficients, 'UNSUPPORTED', /planes/);
});

it('fits two classes on wide sparse rows with no matrix of the features', () => {
  const { X, y } = blobs(60, 2, 3);
  const wide = X.map((row) => ({ values: row, indices: [0, 1, 2, 99_999] }));
  const model = logistic.load(JSON.stringify(logistic.fit(wide, y)));
  expectClose(model.decisionFunction(wide), logistic.fit(X, y).decisionFunction(X), 1e-9);
  model.update({ remove: [0, 1] });
  expectClose(model.decisionFunction(wide), logistic.fit(X.slice(2), y.slice(2)).decisionFunction(X), 1e-9);
});

it('does not certify what an approximate step left', () => {
  const { X, y } = blobs(40, 2, 4);
  const model = logistic.fit(X, y, { deletion: 'influence' });
  model.update({ remove: [0, 2, 4] });
  expect(model.certificate().gap).toBeGreaterThan(1e-4);
});

describeWithSklearn('scikit-learn', () => {
  it('finds the same probabilities with weights', () => {
    const { X, y } = blobs(200, 6, 5);
    const weights = y.map((_, k) => k % 4);
    const expected = runPython(
      `from sklearn.linear_model import LogisticRegression
result = LogisticRegression(C=2, solver='newton-cg', tol=1e-10, max_iter=1000).fit(*data).predict_proba(data[0])`,
      [X, y, weights],
    );
    expectClose(logistic.fit(X, y, { lambda: 0.5, weights }).probabilities(X).flat(), expected.flat(), 1e-6);
  });
});

it.each([
  ['free', 0.05, 1],
  ['penalized', 0.05, 1],
  ['none', 1, 1],
  // These rows are too long for sweeps, which then hand over to Newton's method.
  ['free', 0.05, 30],
])('leaves no gradient on many classes of wide rows: intercept %s, lambda %d, length %d', (intercept, lambda, size) => {
  const [random, K, width] = [createRandom(5), 15, 41];
  const y = Array.from({ length: 400 }, (_, k) => k % K);
  const X = y.map((label) =>
    Array.from({ length: width }, (_, j) => (size * (Math.sin(label * j) + 2 * random.normal())) / 14),
  );
  const weights = y.map((_, row) => Math.floor(row / K) % 3);
  const expectOptimum = (model) => {
    const residuals = model
      .probabilities(X)
      .map((own, row) => own.map((p, k) => (model.ids.includes(row) ? weights[row] * (p - Number(y[row] === k)) : 0)));
    model.planes.forEach(({ coefficients, intercept: constant }, k) => {
      const pull = (feature) => residuals.reduce((sum, own, row) => sum + own[k] * feature(row), 0);
      const slopes = coefficients.map((value, j) => pull((row) => X[row][j]) + lambda * value);
      if (intercept !== 'none') slopes.push(pull(() => 1) + (intercept === 'free' ? 0 : lambda * constant));
      expect(Math.max(...slopes.map(Math.abs))).toBeLessThan(1e-7);
    });
  };
  const model = logistic.fit(X, y, { intercept, lambda, weights });
  expectOptimum(model);
  model.update({ remove: [1, 2] });
  expectOptimum(model);
});

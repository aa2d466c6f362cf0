import { checkLearner } from '@pathwise/conformance';
import { deletionData, injectionTest, logistic, remainingDistance, ridge } from '@pathwise/residual-deletion';
import {
  describeWithFixtures,
  describeWithSklearn,
  expectClose,
  expectError,
  readData,
  runPython,
} from '@pathwise/testing';
import { Matrix, pseudoInverse, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';

const whole = (model) => [model.intercept, ...model.coefficients];
const minus = (a, b) => a.map((value, k) => value - b[k]);
const project = (rows, step) =>
  pseudoInverse(new Matrix(rows), 1e-12).mmul(new Matrix(rows)).mmul(Matrix.columnVector(step)).to1DArray();
const hessian = (X, weights, lambda) =>
  new Matrix(X).transpose().mulRowVector(weights).mmul(new Matrix(X)).add(Matrix.eye(X[0].length).mul(lambda));
const combine = (X, factors) => new Matrix(X).transpose().mmul(Matrix.columnVector(factors));
const after = (model, remove, deletion) => {
  const copy = model.clone();
  copy.update({ remove, set: { deletion } });
  return copy;
};

for (const deletion of ['exact', 'newton', 'projective', 'influence']) {
  describe(deletion, () => {
    checkLearner(ridge, { options: { deletion }, test: it });
    checkLearner(logistic, { options: { deletion }, test: it });
  });
}
for (const intercept of ['penalized', 'none']) {
  describe(intercept, () =>
    [ridge, logistic].forEach((learner) => checkLearner(learner, { options: { intercept }, test: it })),
  );
}

describe('ridge', () => {
  it.each([1, 100])('takes the steps of the definitions, with weights (outliers of scale %i)', (outlierScale) => {
    const { X, y, remove } = deletionData({ rows: 300, features: 30, outlierScale });
    const weights = y.map((_, row) => 1 + (row % 3));
    const model = ridge.fit(X, y, { intercept: 'none', weights });
    const rest = weights.map((weight, row) => (row < 5 ? 0 : weight));
    const refit = solve(
      hessian(X, rest, 1),
      combine(
        X,
        y.map((target, row) => target * rest[row]),
      ),
    ).to1DArray();
    const residuals = minus(y, model.predict(X)).map((residual, row) => residual * (weights[row] - rest[row]));
    const steps = {
      newton: minus(model.coefficients, refit),
      projective: project(X.slice(0, 5), minus(model.coefficients, refit)),
      influence: solve(hessian(X, weights, 1), combine(X, residuals)).to1DArray(),
    };
    const plan = model.prepareDeletion();
    for (const [deletion, step] of Object.entries(steps)) {
      expectClose(minus(model.coefficients, after(model, remove, deletion).coefficients), step, 1e-9, deletion);
      expectClose(minus(model.coefficients, plan.without(remove, deletion).coefficients), step, 1e-9, deletion);
    }
    expectClose(
      plan.leaveOutScores(remove.toReversed()),
      after(model, remove, 'exact').predict(X.slice(0, 5).reverse()),
      1e-9,
    );
  });

  it('never moves away by the projective step, and arrives when the rows span everything', () => {
    for (let seed = 0; seed < 12; seed++) {
      const { X, y, remove } = deletionData({ rows: 80, features: 8, removed: 1 + seed, seed });
      X[1] = X[0];
      const model = ridge.fit(X, y, { intercept: 'none' });
      const [updated, retrained] = ['projective', 'exact'].map(
        (deletion) => after(model, remove, deletion).coefficients,
      );
      expect(remainingDistance({ original: model.coefficients, updated, retrained })).toBeLessThanOrEqual(
        remove.length > 8 ? 1e-9 : 1,
      );
    }
  });

  it('removes outliers better by the projective step than by influence', () => {
    const means = { projective: 0, influence: 0 };
    for (let seed = 0; seed < 10; seed++) {
      const { X, y, remove } = deletionData({ rows: 1500, features: 150, outlierScale: 100, seed });
      const model = ridge.fit(X, y, { intercept: 'none' });
      const retrained = after(model, remove, 'exact').coefficients;
      for (const deletion in means)
        means[deletion] +=
          remainingDistance({
            original: model.coefficients,
            updated: after(model, remove, deletion).coefficients,
            retrained,
          }) / 10;
    }
    expect(means.influence).toBeGreaterThan(0.98);
    expect(means.projective).toBeLessThan(0.95);
  });

  it.each(['none', 'free'])('passes the injection test, except by influence (intercept %s)', (intercept) => {
    const { X, y, remove } = deletionData({ rows: 1500, features: 150, removed: 30, density: 0.05 });
    const ratio = (deletion) =>
      injectionTest(ridge, X, y, { remove, options: { lambda: 0.01, intercept, deletion } }).ratio;
    expectClose([ratio('exact'), ratio('projective')], [0, 0], 1e-9);
    expect(ratio('influence')).toBeGreaterThan(0.8);
  });

  it('injects a feature that no other explains, with a weight of 10', () => {
    const { X, y, remove } = deletionData({ rows: 1000, features: 20, removed: 20 });
    const { before, ratio } = injectionTest(
      ridge,
      X.map((row) => row.map((value) => value / 100)),
      y.map((value) => value / 100),
      { remove, options: { lambda: 0.01 } },
    );
    expectClose([before], [10], 0.01);
    expectClose([ratio], [0], 1e-9);
  });

  it('is tried on features that are correlated with either sign', () => {
    const { X } = deletionData({ rows: 500, features: 60 });
    const covariances = X[0].map((_, k) => X.reduce((sum, row) => sum + row[0] * row[k], 0));
    const positives = covariances.filter((value) => value > 0).length;
    expect(Math.abs(positives - 30)).toBeLessThan(15);
  });

  it('injects a given feature', () => {
    const [X, y] = [
      [[1], [2], [0], [0]],
      [1, 2, 5, 5],
    ];
    const { before } = injectionTest(ridge, X, y, { remove: [3, 2], feature: [1, 2], options: { intercept: 'none' } });
    expectClose([before], [50 / 6], 1e-12);
    expectError(() => injectionTest(ridge, X, y, { remove: [3], feature: [1, 2] }), 'INVALID_OPTION', /feature/);
  });

  it('says when the coefficients are not determined, and stays as it was', () => {
    const model = ridge.fit(
      [
        [1, 0],
        [2, 0],
        [3, 1],
        [5, 0],
      ],
      [1, 2, 3, 4],
      { lambda: 0 },
    );
    const saved = JSON.stringify(model);
    expectError(() => model.update({ remove: [2] }), 'NO_SOLUTION', /lambda/);
    expectError(() => model.prepareDeletion().without([2]), 'PRECISION_LIMIT');
    expect(JSON.stringify(model)).toBe(saved);
    expectError(() => ridge.fit([[0.1], [0.1], [0.1]], [1, 2, 3], { lambda: 0 }), 'NO_SOLUTION');
  });

  it('is exact after a huge first row has gone, and constant on a constant target', () => {
    const { X, y } = deletionData({ rows: 50, features: 4, removed: 1, outlierScale: 1e9 });
    const model = ridge.fit(X, y);
    model.update({ remove: [0] });
    expectClose(whole(model), whole(ridge.fit(X.slice(1), y.slice(1))), 1e-10);
    expectClose(whole(ridge.fit(X.slice(1), y.slice(1).fill(7))), [7, 0, 0, 0, 0], 1e-13);
  });
});

describe('logistic', () => {
  const { X, y, remove } = deletionData({ task: 'classification', rows: 300, features: 30 });

  it('takes a directly formed Newton step, or its projection', () => {
    const model = logistic.fit(X, y, { intercept: 'none' });
    const p = model.probabilities(X).map(([, second]) => second);
    const curvatures = p.map((value) => value * (1 - value));
    const gradient = combine(X.slice(5), minus(p, y).slice(5)).add(Matrix.columnVector(model.coefficients));
    const newton = solve(hessian(X.slice(5), curvatures.slice(5), 1), gradient).to1DArray();
    const steps = {
      newton,
      projective: project(X.slice(0, 5), newton),
      influence: solve(hessian(X, curvatures, 1), gradient).to1DArray(),
    };
    for (const [deletion, step] of Object.entries(steps)) {
      expectClose(minus(model.coefficients, after(model, remove, deletion).coefficients), step, 1e-9, deletion);
      expectClose(
        minus(model.coefficients, model.prepareDeletion().without(remove, deletion).coefficients),
        step,
        1e-9,
        deletion,
      );
    }
  });

  it('removes rows one at a time as it does in one batch, and as its plan does', () => {
    const model = logistic.fit(X, y);
    const single = remove.reduce((fitted, id) => logistic.load(JSON.stringify(after(fitted, [id], 'newton'))), model);
    expectClose(whole(single), whole(after(model, remove, 'newton')), 1e-9);
    for (const deletion of ['newton', 'projective', 'influence'])
      expectClose(
        whole(model.prepareDeletion().without(remove, deletion)),
        whole(after(model, remove, deletion)),
        1e-9,
      );
  });

  it('passes the injection test by the Newton and projective steps', () => {
    const data = deletionData({ task: 'classification', rows: 600, features: 60, removed: 30, density: 0.1 });
    const ratio = (deletion) =>
      injectionTest(logistic, data.X, data.y, { remove: data.remove, options: { deletion, intercept: 'none' } }).ratio;
    expectClose(['exact', 'newton', 'projective'].map(ratio), [0, 0, 0], 1e-9);
    expect(ratio('influence')).toBeGreaterThan(0.3);
  });

  it('handles separable rows, and gives the predicted class the larger probability', () => {
    const model = logistic.fit([[-1000], [-1], [1], [1000]], ['a', 'a', 'b', 'b'], { lambda: 1e-8 });
    model.update({ remove: [0] });
    const probes = [[-5], [1e-18], [0], [5]];
    expect(model.probabilities(probes).map(([a, b]) => (b > a ? 'b' : 'a'))).toEqual(model.predict(probes));
    expect(model.predict([[-1], [1]])).toEqual(['a', 'b']);
  });
});

it.each([
  [ridge, 'regression'],
  [logistic, 'classification'],
])('fits features near 1e6 as it fits centred ones (%#)', (learner, task) => {
  const { X, y, remove } = deletionData({ task, rows: 100, features: 5 });
  const far = X.map((row) => row.map((value) => value + 1e6));
  for (const deletion of ['exact', 'projective'])
    expectClose(
      after(learner.fit(far, y), remove, deletion).decisionFunction(far),
      after(learner.fit(X, y), remove, deletion).decisionFunction(X),
      1e-8,
    );
});

describeWithFixtures('on real data', () =>
  describeWithSklearn('scikit-learn', () => {
    it('finds the same optima on unscaled features', () => {
      const [real, binary] = [readData('diabetes'), readData('wdbc')];
      const expected = runPython(
        `from sklearn.linear_model import Ridge, LogisticRegression
a = Ridge(alpha=1).fit(*data[0]); b = LogisticRegression(solver='newton-cholesky', tol=1e-13).fit(*data[1])
result = [a.predict(data[0][0]), b.decision_function(data[1][0])]`,
        [
          [real.X, real.y],
          [binary.X, binary.y],
        ],
      );
      expectClose(ridge.fit(real.X, real.y).predict(real.X), expected[0], 1e-10);
      expectClose(logistic.fit(binary.X, binary.y).decisionFunction(binary.X), expected[1], 1e-8);
    });
  }),
);

it.each(['free', 'none'])(
  'keeps no rounding of a huge target that it has removed, with the intercept %s',
  (intercept) => {
    const X = Array.from({ length: 20 }, (_, k) => [Math.sin(k), Math.cos(3 * k)]);
    const model = ridge.fit(
      X,
      X.map(([a, b]) => a - b),
      { intercept },
    );
    const before = model.coefficients;
    const { ids } = model.update({ add: { X: [X[0]], y: [1e13] } });
    expect(model.update({ remove: ids }).refitted).toBe(true);
    expectClose(model.coefficients, before, 1e-13);
  },
);

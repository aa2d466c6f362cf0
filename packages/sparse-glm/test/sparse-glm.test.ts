import { loadPipeline, Pipeline } from '@pathwise/io';
import { calibrate, crossValidate, leaveOneOut } from '@pathwise/select';
import { describeWithSklearn, expectClose, expectError, runPython } from '@pathwise/testing';
import { describe, expect, it } from 'vitest';
import { FAMILIES, plainData } from '../../linear-model/test/hard-data.js';
import { gradientOf, proximalGradient } from '../../linear-model/test/proximal-gradient.js';
import { fourierFeatures, polynomialBasis, sparseGlm } from '../src/index.js';

describe.each(FAMILIES)('the %s family', (family) => {
  const all = plainData(family, 90, 6);
  const rows = (from, to) => ({ X: all.X.slice(from, to), y: all.y.slice(from, to) });
  const [{ X, y }, validation] = [rows(0, 50), rows(50, 90)];

  it.each([
    {},
    {
      groups: [
        [0, 1],
        [2, 3],
        [4, 5],
      ],
    },
  ])('matches proximal gradient after a swap, with %j', ({ groups }) => {
    const model = sparseGlm.fit(X, y, { family, l1: 2, l2: 0.3, groups, intercept: 'none' });
    model.update({ add: validation, remove: model.ids.slice(0, 25) });
    const [final, w] = [rows(25, 90), model.coefficients];
    expectClose(w, proximalGradient(final.X, final.y, { family, groups, norm: 2, ridge: 0.3 }), 1e-9);
    if (groups) return;
    gradientOf(family, final.X, final.y, w).forEach((slope, k) =>
      expect(w[k] ? Math.abs(slope + 0.6 * w[k] + 2 * Math.sign(w[k])) : Math.abs(slope) - 2).toBeLessThan(2e-10),
    );
  });

  it('has the hypergradients of central differences', () => {
    const optionsAt = ([l1, l2, extra]) => ({
      family,
      l1,
      l2,
      groups: [[0, 1]],
      penalties: [{ columns: [1, 5], l1: extra }],
    });
    const here = [1.5, 0.4, 0.3];
    ['l1', 'l2', 'penalties.0.l1'].forEach((name, k) => {
      const lossAt = (change) =>
        sparseGlm.fit(X, y, optionsAt(here.with(k, here[k] + change))).validationLoss(validation);
      expectClose(
        sparseGlm.fit(X, y, optionsAt(here)).hypergradient(validation, name),
        (lossAt(1e-5) - lossAt(-1e-5)) / 2e-5,
        1e-8,
      );
    });
  });

  it.each(['l1', 'l2'])('retunes %s to no worse than any grid value', (over) => {
    const model = sparseGlm.fit(X, y, { family });
    const { values, loss } = model.retune(validation, { over, range: [0.01, 50] });
    expect(model.options[over]).toBe(values[0]);
    const grid = [...Array(30).keys()].map((k) => 0.01 * 5000 ** (k / 29));
    for (const value of [...grid, ...[0.999, 1.001].map((factor) => Math.max(0.01, factor * values[0]))])
      expect(loss).toBeLessThanOrEqual(
        sparseGlm.fit(X, y, { family, [over]: value }).validationLoss(validation) + 1e-12,
      );
  });

  it('works in select and io', async () => {
    const labels = family === 'logistic' ? y.map((label) => ['no', 'yes'][label]) : y;
    const { model, best } = await crossValidate(sparseGlm, X, labels, { family, folds: 2 });
    expect(model.options).toMatchObject({ family, l1: best.value });
    const leftOut = sparseGlm.fit(X, y, { family }).leaveOneOut();
    expectClose(leaveOneOut(sparseGlm, X, y, { family }).predictions, leftOut.predictions, 1e-12);
    const { task } = sparseGlm.traitsFor({ family });
    expect(loadPipeline(JSON.stringify(new Pipeline({ model, task })), sparseGlm).task).toBe(task);
    if (family !== 'logistic') return;
    expect((await calibrate(sparseGlm, X, labels, { family })).predict(X)).toContain('yes');
    await expect(crossValidate(sparseGlm, X, y, { candidates: [{ family }, {}] })).rejects.toThrow(/separately/);
  });
});

describe('sparseGlm', () => {
  const { X, y } = plainData('poisson', 60, 5);

  it('retunes several strengths', () => {
    const validation = plainData('poisson', 60, 5, 2);
    const [one, both] = [['l1'], ['l1', 'l2']].map((over) =>
      sparseGlm.fit(X, y, { family: 'poisson', l2: 5 }).retune(validation, { over, range: [0.01, 100] }),
    );
    expect(both.loss).toBeLessThan(one.loss);
    expectError(() => sparseGlm.fit(X, y).retune(validation, { over: 'penalties.0.l1' }), 'INVALID_OPTION');
  });

  it('refuses separable rows with no penalty, and ends a path before them', () => {
    const labels = X.map(([a]) => a > 0);
    expectError(() => sparseGlm.fit(X, labels, { family: 'logistic', l1: 0 }), 'NO_SOLUTION', /separable/);
    expectError(() => sparseGlm.fit(X, labels, { family: 'logistic', unpenalized: [0] }), 'NO_SOLUTION');
    expectError(() => sparseGlm.fit([[0], [0], [1], [1]], [0, 1, 1, 1], { family: 'logistic', l1: 0 }), 'NO_SOLUTION');
    expectError(
      () =>
        sparseGlm.fit(
          X,
          y.map(() => 0),
          { family: 'poisson' },
        ),
      'NO_SOLUTION',
    );
    const model = sparseGlm.fit(X, labels, { family: 'logistic' });
    expectError(() => model.update({ set: { l1: 0 } }), 'NO_SOLUTION');
    expect(sparseGlm.path(X, labels, { family: 'logistic', range: [0, 10] }).status).toBe('unbounded');
    expect(model.probabilities(X).map(([no, yes]) => yes > no)).toEqual(model.predict(X));
  });

  it('refuses targets outside the range, overflow and a change of task', () => {
    expectError(() => sparseGlm.fit(X, y.with(7, -1), { family: 'poisson' }), 'INVALID_DATA', /row 7/);
    expectError(() => sparseGlm.fit(X, y.with(0, 0), { family: 'gamma' }), 'INVALID_DATA', /greater than 0/);
    expectError(() => sparseGlm.fit(X, y.with(0, 1e300), { family: 'poisson' }), 'PRECISION_LIMIT', /overflow/);
    const model = sparseGlm.fit(X, y, { family: 'poisson' });
    expectError(() => model.predict([[1e5, 0, 0, 0, 0]]), 'PRECISION_LIMIT', /overflow/);
    expectError(() => model.update({ set: { family: 'logistic' } }), 'INVALID_OPTION');
    expect(model.update({ set: { family: 'gaussian' } }).refitted).toBe(true);
  });

  it('reports the smallest eigenvalue', () => {
    const model = sparseGlm.fit(
      [
        [6, 0],
        [4, 0],
        [5, 2],
        [5, -2],
      ],
      [1, 2, 3, 5],
      { l1: 0, l2: 0.5 },
    );
    expectClose(model.smallestEigenvalue(), 3, 1e-12);
  });

  it('expands features', () => {
    expect(polynomialBasis([[2, 3]], 2)).toEqual({
      X: [[2, 4, 3, 9]],
      groups: [
        [0, 1],
        [2, 3],
      ],
    });
    const [a, b] = fourierFeatures(
      [
        [0, 1],
        [1, 1],
      ],
      { count: 20000, gamma: 0.5 },
    );
    expectClose(
      a.reduce((sum, value, k) => sum + value * b[k], 0),
      Math.exp(-0.5),
      0.02,
    );
  });
});

describeWithSklearn('sparseGlm against scikit-learn', () => {
  it('matches the logistic, Poisson and gamma regressions', () => {
    const data = Object.fromEntries(
      ['logistic', 'poisson', 'gamma'].map((family) => [family, plainData(family, 100, 8)]),
    );
    const references = runPython(
      `from sklearn.linear_model import *
dense = dict(alpha=2 * 3 / 100, solver="newton-cholesky", tol=1e-14)
models = dict(logistic=LogisticRegression(penalty="l1", C=1 / 3, solver="liblinear", tol=1e-10, fit_intercept=False, random_state=0),
  poisson=PoissonRegressor(**dense), gamma=GammaRegressor(**dense))
result = {name: np.append(m.fit(data[name]["X"], data[name]["y"]).coef_, m.intercept_) for name, m in models.items()}`,
      data,
    );
    for (const [family, { X, y }] of Object.entries(data)) {
      const [options, tolerance] =
        family === 'logistic' ? [{ l1: 3, intercept: 'none' }, 1e-8] : [{ l1: 0, l2: 3 }, 1e-10];
      const model = sparseGlm.fit(X, y, { family, ...options });
      expectClose([...model.coefficients, model.intercept], references[family], tolerance, family);
    }
  });
});

it('lets even a tiny penalty choose among coefficients that all fit the rows', () => {
  // The least ‖(b₁, b₂)‖ with which these rows are fitted exactly is at log(2) / 25 · (−3, 4).
  const X = [
    [2, 0, 2],
    [0, 1, 2],
    [1, 2, 0],
  ];
  const options = {
    family: 'convex-inverse-gaussian',
    unpenalized: [0],
    groups: [[1, 2]],
    weights: [1, 2, 1],
  } as const;
  for (const l1 of [3e-9, 9.04e-10, 3e-10]) {
    const { coefficients } = sparseGlm.fit(X, [2, 1, 1], { ...options, l1 });
    expectClose(coefficients.slice(1), [-0.12 * Math.LN2, 0.16 * Math.LN2], 1e-6, `l1 = ${l1}`);
  }
});

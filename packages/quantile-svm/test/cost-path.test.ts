import { svm } from '@pathwise/svm-path';
import { expectClose, expectError } from '@pathwise/testing';
import { describe, expect, it } from 'vitest';
import { blobs, probes, rbf } from '../../svm-path/test/samples.js';
import { quantileRegression, quantileSvm } from '../src/index.js';

const { X, y } = blobs(60);

describe.each(['penalized', 'free', 'none'])('the path over tau, with the intercept %s', (intercept) => {
  const path = quantileSvm.path(X, y, { kernel: rbf, intercept });

  it('gives as probability the share of tau with a positive score', () => {
    const grid = Array.from({ length: 400 }, (_, k) => path.at((k + 0.5) / 400).predict(probes));
    const probabilities = path.probabilities(probes);
    expectClose(
      probabilities.map(([, second]) => second),
      probes.map((_, row) => grid.filter((labels) => labels[row] === 1).length / 400),
      2 / 400,
    );
    expect(path.predict(probes)).toEqual(probabilities.map(([first, second]) => Number(second > first)));
  });

  it('gives a ROC curve that the models reproduce', () => {
    const test = blobs(40, { seed: 8 });
    const steps = path.roc(test.X, test.y);
    expect([steps[0].from, steps.at(-1).to]).toEqual([0, 1]);
    for (const { from, to, sensitivity, specificity } of steps.filter(({ from, to }) => to - from > 1e-7)) {
      const predictions = path.at((from + to) / 2).predict(test.X);
      const recall = (label) =>
        predictions.filter((found, row) => found === label && test.y[row] === label).length / 20;
      expectClose([sensitivity, specificity], [recall(1), recall(0)], 1e-12);
    }
  });
});

it('serves any ratio of costs as the class-weighted SVM does', () => {
  const model = quantileSvm
    .path(X, y, { kernel: rbf, intercept: 'free' })
    .forCosts({ falsePositive: 1, falseNegative: 4 });
  expectClose(
    model.decisionFunction(probes),
    svm.fit(X, y, { kernel: rbf, classWeights: { 0: 0.4, 1: 1.6 } }).decisionFunction(probes),
    1e-9,
  );
});

it('penalizes the intercept as a constant feature', () => {
  const model = quantileSvm.fit(X, y, { kernel: 'linear' });
  expectClose(
    [...model.coefficients, model.intercept],
    quantileSvm.fit(
      X.map((row) => [...row, 1]),
      y,
      { kernel: 'linear', intercept: 'none' },
    ).coefficients,
    1e-10,
  );
});

it('gives probabilities only from a whole path over tau', () => {
  expectError(() => quantileSvm.path(X, y, { over: 'C' }).probabilities(probes), 'UNSUPPORTED', /over tau/);
  expectError(() => quantileSvm.path(X, y, { range: [0.2, 0.8] }).probabilities(probes), 'OUT_OF_RANGE');
});

it('leaves the share tau of the targets below a quantile regression', () => {
  const targets = X.map(([a, b]) => a + b * b);
  const inputs = X.map(([a]) => [a]);
  const path = quantileRegression.path(inputs, targets, { kernel: rbf });
  for (const tau of [0.1, 0.45, 0.9]) {
    const residuals = path
      .at(tau)
      .predict(inputs)
      .map((value, row) => targets[row] - value);
    expect(residuals.filter((residual) => residual < -1e-9).length).toBeLessThanOrEqual(60 * tau);
    expect(residuals.filter((residual) => residual < 1e-9).length).toBeGreaterThanOrEqual(60 * tau);
  }
});

it('takes the ratio of costs whose sum overflows, and refuses missing costs', () => {
  const path = quantileSvm.path([[0], [1], [2], [3]], [0, 0, 1, 1]);
  expect(path.forCosts({ falsePositive: 1e308, falseNegative: 1e308 }).options).toMatchObject({ tau: 0.5 });
  expectError(() => path.forCosts(undefined as never), 'INVALID_OPTION', /falsePositive and falseNegative/);
});

import { applyScaler, fitScaler } from '@pathwise/core';
import { calibrate, crossValidate, loadCalibration, predictIntervals, predictProbabilities } from '@pathwise/select';
import { svm } from '@pathwise/svm-path';
import { svr } from '@pathwise/svr-path';
import { expectError } from '@pathwise/testing';
import { expect, it } from 'vitest';
import { expectRejection, kernel, makeData, refit, score } from './support.js';

const reopened = (calibration) => loadCalibration(JSON.parse(JSON.stringify(calibration)));

it('learns a preparation in each fold, from its training rows alone', async () => {
  const { X, y } = makeData(1, 60, 0);
  const scaledBy = (rows) => applyScaler(fitScaler(rows, 'standardize'), X);
  const seen = [];
  const prepare = async (training) => (seen.push(training), { X: scaledBy(training.map((row) => X[row])) });
  const prepared = await crossValidate(svr, scaledBy(X), y, { prepare });
  const scaled = await crossValidate(svr, X, y, { scale: 'standardize' });
  expect([prepared.best, prepared.predictions]).toEqual([scaled.best, scaled.predictions]);
  expect(seen).toEqual([0, 1, 2, 3, 4].map((fold) => [...X.keys()].filter((row) => prepared.folds[row] !== fold)));
  const short = crossValidate(svr, X, y, { prepare: () => ({ X: X.slice(1) }) });
  await expectRejection(short, 'INVALID_DATA', /fold 0: X has 59 rows/);
});

it('gives the probabilities of calibrate', async () => {
  const { X, y } = makeData(2, 90, 3);
  const { calibration, model, best, probabilities } = await crossValidate(svm, X, y, {
    search: 'auto',
    calibrate: true,
  });
  const expected = (await calibrate(svm, X, y, best.options)).probabilities(X);
  expect(predictProbabilities(reopened(calibration), model, X)).toEqual(expected);
  expect(probabilities.reduce((sum, row, r) => sum + row[y[r]], 0) / 90).toBeGreaterThan(0.42);
  model.update({ add: { X: [[9, 9]], y: [3] } });
  expectError(() => predictProbabilities(calibration, model, X), 'UNSUPPORTED', /Tune it again/);
  expectError(() => predictIntervals(calibration, model, X), 'UNSUPPORTED', /regression/);
  expectError(() => loadCalibration({ ...calibration, sigmoids: [] }), 'INVALID_FILE', /damaged/);
});

it('gives intervals that cover their share of new targets', async () => {
  const [{ X, y }, fresh] = [makeData(3, 399, 0), makeData(4, 3000, 0)];
  const { calibration, model, predictions } = await crossValidate(svr, X, y, { over: null, calibrate: true });
  const intervals = predictIntervals(reopened(calibration), model, fresh.X, 0.9);
  const sizes = y.map((target, row) => Math.abs(target - predictions[row])).sort((a, b) => a - b);
  expect(intervals[0][1] - intervals[0][0]).toBeCloseTo(2 * sizes[359], 12);
  const covered = intervals.filter(([low, high], row) => low <= fresh.y[row] && fresh.y[row] <= high).length / 3000;
  expect(Math.abs(covered - 0.9)).toBeLessThan(0.03);
  expectError(() => predictIntervals(calibration, model, X, 0.999), 'OUT_OF_RANGE', /at most 0.9975/);
  expectError(() => predictIntervals(calibration, model, X, 90), 'INVALID_OPTION', /such as 0.9/);
});

it.each([
  [svm, makeData(5, 60, 2), 'error'],
  [svr, makeData(5, 60, 0), 'mse'],
])('has the band, the simplest choice and the baseline: case %#', async (learner, { X, y }, metric) => {
  const result = await crossValidate(learner, X, y, { kernel });
  for (const { value, score: own, standardError } of [result.band[9], result.band[17]]) {
    const { predictions } = refit(learner, X, y, result.folds, { kernel, C: value });
    const scores = [0, 1, 2, 3, 4].map((fold) =>
      score(
        metric,
        y,
        { predictions },
        result.folds.map((k) => +(k === fold)),
      ),
    );
    expect(own).toBeCloseTo(score(metric, y, { predictions }), 7);
    expect(standardError).toBeCloseTo(Math.sqrt(scores.reduce((sum, s) => sum + (s - own) ** 2, 0) / 20), 7);
  }
  const simple = await crossValidate(learner, X, y, { kernel, rule: 'one-standard-error' });
  expect(result.simplest.value).toBe(simple.best.value);
  const constant = metric === 'mse' ? y.reduce((sum, target) => sum + target) / 60 : 0;
  expect(result.baseline.prediction).toBeCloseTo(constant, 12);
  expect(result.baseline.score).toBeCloseTo(score(metric, y, { predictions: y.map(() => constant) }), 12);
});

it('measures the importance of columns, and of groups that differ by fold', async () => {
  const { X } = makeData(6, 200, 0);
  const y = X.map(([a]) => 2 * a);
  const options = { kernel: 'linear', over: null, epsilon: 0, importance: true };
  // Shuffling a column of variance v that has the coefficient 2 adds 2 · 4v to the squared error.
  const { importance, baseline } = await crossValidate(svr, X, y, options);
  expect(Math.abs(importance[0] / baseline.score - 2)).toBeLessThan(0.25);
  expect(importance[1]).toBeCloseTo(0, 9);
  const prepare = (_, fold) => ({
    X: X.map(([a, b]) => ({ indices: [fold, 9], values: [a, b] })),
    groups: [[9], [0, 1, 2, 3, 4]],
  });
  const moved = await crossValidate(svr, X, y, { ...options, prepare });
  moved.importance.forEach((value, k) => expect(value).toBeCloseTo(importance[1 - k], 6));
  await expectRejection(crossValidate(svr, X, y, { importance: [[2]] }), 'INVALID_OPTION', /from 0 to 1/);
});

import { indexOfLargest } from '@pathwise/core/authoring';
import { msvm } from '@pathwise/msvm';
import { ordinalSvor } from '@pathwise/ordinal-svor';
import { coupledProbabilities } from '@pathwise/predict/internal';
import { calibrate, loadCalibrated } from '@pathwise/select';
import { svm } from '@pathwise/svm-path';
import { svr } from '@pathwise/svr-path';
import { describeWithSklearn, expectClose, expectError, runPython } from '@pathwise/testing';
import { expect, it } from 'vitest';
import { expectRejection, makeData, refit } from './support.js';

it.each([
  ['two classes', svm, 2],
  ['one-vs-one', svm, 3],
  ['msvm', msvm, 3],
  ['ordinal', ordinalSvor, 3],
])('comes near the true probabilities, predicts the likeliest, and reloads: %s', async (_, learner, classCount) => {
  const { X, y } = makeData(5, 450, classCount);
  const model = await calibrate(learner, X, y, { kernel: { type: 'rbf', gamma: 0.1 }, scale: 'standardize' });
  const probes = makeData(6, 200, classCount).X;
  const found = model.probabilities(probes);
  const misses = probes.flatMap(([a], row) => {
    const densities = model.classes.map((k) => Math.exp(-((a - 1.3 * k) ** 2) / 2));
    return densities.map((density, k) => Math.abs(density / densities.reduce((p, q) => p + q) - found[row][k]));
  });
  expect(misses.reduce((a, b) => a + b) / misses.length).toBeLessThan(0.08);
  for (const row of found)
    expectClose(
      row.reduce((a, b) => a + b),
      1,
      1e-12,
    );
  expect(model.predict(probes)).toEqual(found.map(indexOfLargest));
  const saved = JSON.parse(JSON.stringify(model));
  expect(loadCalibrated(learner, saved).probabilities(probes)).toEqual(found);
  expectError(() => loadCalibrated(learner, { ...saved, sigmoids: [] }), 'INVALID_FILE', /sigmoid/);
});

it.each([2, 3])('predicts the most probable of %i classes even where the plain model does not', async (classCount) => {
  const { X, y } = makeData(8, 150, classCount);
  const labels = y.map((k) => ['z', 'm', 'a'][k]);
  // The weight moves the model's boundary, which calibration moves back.
  const options = { kernel: 'linear', classWeights: { z: 8 } };
  const model = await calibrate(svm, X, labels, options);
  const likeliest = model.probabilities(X).map((row) => model.classes[row.indexOf(Math.max(...row))]);
  expect(model.predict(X)).toEqual(likeliest);
  expect(svm.fit(X, labels, options).predict(X)).not.toEqual(likeliest);
});

it('recovers probabilities from consistent pairs', () => {
  const logits = [0.3 / 0.1, 0.6 / 0.1, 0.6 / 0.3].map(Math.log);
  expectClose(coupledProbabilities(Array(3).fill({ slope: 1, offset: 0 }), logits, 3), [0.1, 0.3, 0.6], 1e-12);
});

it('refuses regression', () => expectRejection(calibrate(svr, [[1]], [1]), 'UNSUPPORTED', /classifier/));

describeWithSklearn('calibration against scikit-learn', () => {
  it('fits the same sigmoid', async () => {
    const { X, y } = makeData(7, 120, 2);
    const folds = X.map((_, row) => row % 3);
    const { scores } = refit(svm, X, y, folds, {}, true);
    const [a, b] = runPython(
      'from sklearn.calibration import _sigmoid_calibration as fit\nresult = fit(np.array(data[0]), np.array(data[1]))',
      [scores, y],
    );
    const expected = svm
      .fit(X, y)
      .decisionFunction(X)
      .map((value) => 1 / (1 + Math.exp(a * value + b)));
    const found = (await calibrate(svm, X, y, { folds })).probabilities(X);
    expectClose(
      found.map(([, second]) => second),
      expected,
      1e-4,
    );
  });
});

import { createRandom } from '@pathwise/core/authoring';
import { logistic } from '@pathwise/residual-deletion';
import { crossValidate } from '@pathwise/select';
import { svm } from '@pathwise/svm-path';
import { expect, it } from 'vitest';
import { makeData } from './support.js';

const random = createRandom(3);
const groups = Array.from({ length: 150 }, (_, row) => Math.floor(row / 50));
const X = groups.map((group) => [0, 0, 0, 0].map(() => group + 2.2 * random.uniform()));
const y = groups.map((group) => 'abc'[group]);
const folds = X.map((_, row) => row % 3);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const heldOut = (rows, labels, fit, read) =>
  rows.map((row, k) => {
    const trains = (_, other) => folds[other] !== folds[k];
    return read(fit(rows.filter(trains), labels.filter(trains)), row, labels[k]);
  });
const [pair, names] = [X.slice(50), y.slice(50)];

it('is the loss of held-out scores at the best temperature', async () => {
  const options = { C: 1, kernel: { type: 'rbf', gamma: 0.5 } } as const;
  const signed = heldOut(
    pair,
    names,
    (rows, labels) => svm.fit(rows, labels, options),
    (model, row, label) => model.decisionFunction([row])[0] * (label === 'c' ? 1 : -1),
  );
  const lossAt = (slope) => mean(signed.map((score) => Math.log1p(Math.exp(-slope * score))));
  const smoothed = (slope) => (101 * lossAt(slope) + lossAt(-slope)) / 102;
  const slope = Array.from({ length: 20000 }, (_, k) => k / 2000).reduce((a, b) => (smoothed(b) < smoothed(a) ? b : a));
  const given = { ...options, folds: folds.slice(0, 100), over: null, metric: 'log-loss' } as const;
  const { best, baseline } = await crossValidate(svm, pair, names, given);
  expect(best.score).toBeCloseTo(lossAt(slope), 4);
  expect(baseline.score).toBeCloseTo(Math.LN2, 12);
});

it('takes the probabilities of a model that has its own', async () => {
  const losses = heldOut(
    pair,
    names,
    (rows, labels) => logistic.fit(rows, labels, { lambda: 1 }),
    (model, row, label) => -Math.log(model.probabilities([row])[0][model.classes.indexOf(label)]),
  );
  const given = { lambda: 1, folds: folds.slice(0, 100), over: null, metric: 'log-loss' } as const;
  expect((await crossValidate(logistic, pair, names, given)).best.score).toBeCloseTo(mean(losses), 10);
});

it('guides an automatic search, whose score is that of plain fits', async () => {
  const { best, baseline, standardError } = await crossValidate(svm, X, y, { search: 'auto', metric: 'log-loss' });
  const plain = await crossValidate(svm, X, y, { ...best.options, over: null, metric: 'log-loss' });
  expect(best.score).toBeCloseTo(plain.best.score, 6);
  expect(best.score + standardError).toBeLessThan(baseline.score / 3);
});

it('stays finite where a fold lacks a class', async () => {
  const { best } = await crossValidate(svm, [...X, [9, 9, 9, 9]], [...y, 'rare'], { over: null, metric: 'log-loss' });
  expect(best.score).toBeGreaterThan(34 / 151);
  expect(best.score).toBeLessThan(0.6);
});

it('keeps its first kernel where the classes are apart, and another gains nothing that matters', async () => {
  const { X: rows, y: labels } = makeData(1, 400, 2);
  const apart = rows.map(([a, b], row) => [a + 7 * labels[row], b]);
  const { search } = await crossValidate(svm, apart, labels, { search: 'auto', metric: 'log-loss' });
  const first = search.trials[0].values['kernel.gamma'];
  const leastOf = (trials) => Math.min(...trials.map(({ score }) => score));
  expect(leastOf(search.trials)).toBeLessThan(
    leastOf(search.trials.filter(({ values }) => values['kernel.gamma'] === first)),
  );
  expect(search.chosen['kernel.gamma']).toBe(first);
});

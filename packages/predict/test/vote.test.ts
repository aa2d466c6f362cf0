import { createRandom, indexOfLargest } from '@pathwise/core/authoring';
import { load } from '@pathwise/predict';
import { expectError } from '@pathwise/testing';
import { expect, it } from 'vitest';

const list = (length, make) => Array.from({ length }, (_, k) => make(k));

/** Planes of small whole numbers that owe nothing to each other, so that votes tie and scores are often exactly 0. */
function randomVoter(classes, kernel, isSparse) {
  const random = createRandom(classes);
  const small = () => random.integer(5) - 2;
  const pairs = (classes * (classes - 1)) / 2;
  const scores = list(pairs, (k) => ({ support: [k], coefficients: [1], intercept: small(), resolution: k % 2 }));
  const labels = random.shuffle(list(classes, (k) => k));
  const expansion = {
    width: 5,
    isSparse,
    decision: 'votes',
    labels,
    vectors: list(pairs, () => list(5, small)),
    scores,
  };
  const model = load({ format: 'pathwise-model', version: 1, learner: 'svm', options: { kernel }, expansion });
  return { model, rows: list(200, () => list(5, small)) };
}

it.each([
  [3, { type: 'linear' }, false],
  [4, { type: 'linear' }, true],
  [9, { type: 'polynomial', degree: 3, gamma: 1, coef0: 0 }, false],
  [30, { type: 'linear' }, false],
])('gives the labels of the full vote among %i classes, ties included', (classes, kernel, isSparse) => {
  const { model, rows } = randomVoter(classes, kernel, isSparse);
  const votes = model.classScores(rows);
  expect(votes.some((row) => row.indexOf(Math.max(...row)) < row.lastIndexOf(Math.max(...row)))).toBe(true);
  expect(model.predict(rows)).toEqual(votes.map((row) => model.classes[indexOfLargest(row)]));
  expectError(() => model.predict([rows[0], list(5, () => 1.7e308)]), 'PRECISION_LIMIT', /row 1 /);
});

import { crossValidate } from '@pathwise/select';
import { svm } from '@pathwise/svm-path';
import { svr } from '@pathwise/svr-path';
import { expectClose } from '@pathwise/testing';
import { expect, it } from 'vitest';
import { sample, workspace } from './harness.js';

const { json, refuses, write } = workspace();

it('leaves out each row in turn', async () => {
  const { X, y, csv } = sample(24);
  write('few.csv', csv);
  const { folds, best } = await json(
    'tune ~/few.csv --folds loo --kernel linear --no-scale --range 0.01:10 --metric hinge --threads 1',
  );
  const expected = await crossValidate(svm, X, y, { folds: 24, kernel: 'linear', range: [0.01, 10], metric: 'hinge' });
  expect(folds).toBe(24);
  expectClose(best.score, expected.best.score, 1e-9);
});

it('chooses among the paths of an SVR by generalized cross-validation', async () => {
  const X = Array.from({ length: 50 }, (_, i) => [i / 10]);
  const y = X.map(([x], i) => Math.sin(2 * x) + 0.2 * Math.sin(i * i));
  write('wave.csv', ['x,y', ...X.map(([x], i) => `${x},${y[i]}`)].join('\n'));
  const { options } = await json(
    'tune ~/wave.csv --metric gcv --gamma 0.01,1 --epsilon 0.1 --no-scale --range 0.01:100 --threads 1',
  );
  const kernel = { type: 'rbf', gamma: 1 };
  expect(options.kernel).toEqual(kernel);
  expectClose(options.C, svr.path(X, y, { kernel, epsilon: 0.1, range: [0.01, 100] }).minimizeGcv().value, 1e-6);
  await refuses('tune ~/wave.csv --metric gcv --learner ridge --threads 1', /--learner svr/);
});

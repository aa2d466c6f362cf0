import { svm } from '@pathwise/svm-path';
import { expectClose, expectError } from '@pathwise/testing';
import { expect, it } from 'vitest';
import { blobs, probes, rbf } from '../../svm-path/test/samples.js';
import { msvm } from '../src/index.js';

const { X, y } = blobs(90, { classes: 3 });

it('has functions that sum to zero, and is the SVM on two classes', () => {
  expectClose(
    msvm
      .fit(X, y)
      .classScores(probes)
      .map(([a, b, c]) => a + b + c),
    probes.map(() => 0),
    1e-12,
  );
  const two = blobs(50);
  // Both functions count in the norm, which doubles it.
  expectClose(
    msvm.fit(two.X, two.y, { kernel: rbf, C: 2 }).decisionFunction(probes),
    svm.fit(two.X, two.y, { kernel: rbf }).decisionFunction(probes),
    1e-10,
  );
});

it('avoids the costly mistake', () => {
  const missed = (costs) =>
    msvm
      .fit(X, y, { costs })
      .predict(X)
      .filter((label, row) => y[row] === 1 && label !== 1).length;
  expect(
    missed([
      [0, 1, 1],
      [9, 0, 9],
      [1, 1, 0],
    ]),
  ).toBeLessThan(missed(undefined));
  expectError(
    () =>
      missed([
        [0, 1],
        [1, 0],
      ]),
    'INVALID_OPTION',
    /3 classes/,
  );
  expectError(
    () =>
      missed([
        [1, 1, 1],
        [1, 0, 1],
        [1, 1, 0],
      ]),
    'INVALID_OPTION',
    /diagonal/,
  );
});

it('stops early once the validation error has long stopped falling', () => {
  const validation = blobs(300, { classes: 3, seed: 7 });
  const options = { kernel: { type: 'rbf', gamma: 2 }, range: [1e-2, 1e5] };
  const [stopped, whole] = [msvm.path(X, y, { ...options, earlyStopping: validation }), msvm.path(X, y, options)];
  expect(stopped.status).toBe('stopped-early');
  expect(stopped.breakpoints).toEqual(whole.breakpoints.slice(0, stopped.breakpoints.length));
  const errorsAt = (path, C) =>
    path
      .at(C)
      .predict(validation.X)
      .filter((label, row) => label !== validation.y[row]).length;
  expect(Math.min(...stopped.breakpoints.map((C) => errorsAt(stopped, C)))).toBeLessThan(errorsAt(whole, 1e5));
});

it('refuses costs in which a row was never set', () => {
  const costs = new Array(2).fill([0, 1], 0, 1);
  expectError(() => msvm.fit([[0], [1]], [0, 1], { costs }), 'INVALID_OPTION', /square matrix/);
});

import { msvm } from '@pathwise/msvm';
import { oneClassSvm } from '@pathwise/one-class-svm';
import { svm } from '@pathwise/svm-path';
import { nuSvr, svr } from '@pathwise/svr-path';
import { expectClose, expectError } from '@pathwise/testing';
import { expect, it } from 'vitest';
import { blobs, probes, rbf } from '../../svm-path/test/samples.js';

const { X, y } = blobs(150, { classes: 3 });

it.each([
  [svm, 'C', (C) => ({ C })],
  [svm, 'gamma', (gamma) => ({ kernel: { type: 'rbf', gamma } })],
  [svr, 'gamma', (gamma) => ({ kernel: { type: 'rbf', gamma } })],
])('reports true gaps, and is exact at its values and after an update (%#)', (learner, over, optionsAt) => {
  const path = learner.approximatePath(X, y, { kernel: rbf, over, range: [0.05, 5], tolerance: 0.02 });
  expect(Math.max(...path.gaps)).toBeLessThanOrEqual(0.02);
  expect(path.at(path.values[2]).certificate().gap).toBeLessThan(1e-10);
  const middle = (path.values[1] + path.values[2]) / 2;
  const [model, exact] = [
    learner.load(path.at(middle).toJSON()),
    learner.fit(X, y, { kernel: rbf, ...optionsAt(middle) }),
  ];
  const { objective, gap } = model.certificate();
  expectClose(gap, path.gaps[1], 1e-12);
  expect(exact.certificate().objective).toSatisfy((least) => least < objective && least >= objective * (1 - gap));
  model.update({});
  expectClose(model.certificate().objective, exact.certificate().objective, 1e-10);
  expectClose(model.predict(probes), exact.predict(probes), 1e-8);
  expectError(() => path.at(6), 'OUT_OF_RANGE');
});

it.each([
  [msvm, 'C', {}],
  [oneClassSvm, 'gamma', {}],
  [nuSvr, 'C', {}],
  [svm, 'C', { kernel: 'linear' }],
  [svm, 'gamma', { intercept: 'penalized' }],
])('keeps to its tolerance and its constraints from rough solves (%#)', (learner, over, options) => {
  const path = learner.approximatePath(X.slice(0, 60), y.slice(0, 60), {
    kernel: rbf,
    ...options,
    over,
    range: [0.1, 10],
  });
  const certificates = path.values.slice(1).map((value, k) => path.at((value + path.values[k]) / 2).certificate());
  expect(Math.max(...certificates.map(({ gap }) => gap))).toSatisfy((gap) => gap > 1e-4 && gap <= 0.01);
  expect(Math.max(...certificates.map(({ infeasibility }) => infeasibility))).toBeLessThan(1e-12);
});

it('needs a kernel that has a gamma', () => {
  expectError(() => svm.approximatePath(X, y, { kernel: 'linear', over: 'gamma' }), 'INVALID_OPTION', /gamma/);
});

import { packNumbers, unpackNumbers } from '@pathwise/core/authoring';
import { CachedTable } from '../src/kernels/cached-table.js';
import { svm } from '@pathwise/svm-path';
import { svr } from '@pathwise/svr-path';
import { expectClose } from '@pathwise/testing';
import { describe, expect, it, vi } from 'vitest';
import { blobs, probes, rbf } from '../../svm-path/test/samples.js';

const { X, y } = blobs(2200);
const reopened = (learner, model) => learner.load(JSON.stringify(model));

/** The most kernel columns that some work sums up at once. */
function columnsSummedBy(work) {
  const spy = vi.spyOn(CachedTable.prototype, 'combine');
  work();
  const most = Math.max(0, ...spy.mock.calls.map(([, , count]) => count));
  spy.mockRestore();
  return most;
}

function expectRefit(learner, model, labels, rows = X) {
  const [kept, targets] = [rows, labels].map((all) => model.ids.map((id) => all[id]));
  expectClose(model.decisionFunction(probes), learner.fit(kept, targets, model.options).decisionFunction(probes), 1e-8);
  expect(model.certificate().gap).toBeLessThan(1e-10);
}

it.each([
  ['svm', svm, y],
  ['svr', svr, X.map(([a, b], k) => Math.sin(a) + b + Math.sin(k))],
])('updates a loaded %s from the rows that move, file after file', (_, learner, labels) => {
  let model = learner.fit(X.slice(0, 2190), labels.slice(0, 2190), { kernel: rbf });
  for (let row = 2190; row < 2200; row++) {
    model = reopened(learner, model);
    model.update({ add: { X: [X[row]], y: [labels[row]] } });
  }
  // A row that moves nothing comes without the solver, and has no gradient in the file.
  const inert = model.ids.find((id) => !model.supportIds.includes(id));
  model.update({ add: { X: [X[inert]], y: [labels[inert]] } });
  expect(unpackNumbers(model.toJSON().machines[0].gradients).some(Number.isNaN)).toBe(true);
  model = reopened(learner, model);
  const { supportIds } = model;
  expect(columnsSummedBy(() => model.update({ remove: [supportIds[5]] }))).toBeLessThan(supportIds.length / 3);
  expectRefit(learner, model, [...labels, labels[inert]], [...X, X[inert]]);
});

describe('a file that was changed', () => {
  const model = svm.fit(X, y, { kernel: rbf });
  const [support] = model.supportIds;
  const edited = (packed, edit) => packNumbers(unpackNumbers(packed).map(edit), 0);
  const flipped = y.map((label, k) =>
    k === model.ids.find((id) => !model.supportIds.includes(id)) ? 1 - label : label,
  );
  const stretched = X.map(([a, b]) => [2 * a, b]);

  it.each([
    ['gradients', (file) => (file.machines[0].gradients = edited(file.machines[0].gradients, (value) => value / 2))],
    ['the intercept', (file) => (file.machines[0].multipliers[0] += 0.5)],
    ['gamma', (file) => (file.options.kernel.gamma *= 2)],
    ['C', (file) => (file.options.C *= 2)],
    ['a label', (file) => (file.training.labels = flipped), flipped],
    ['rows', (file) => (file.training.rows = stretched), y, stretched],
  ])('in %s is made exact by its next update', (_, edit, labels = y, rows = X) => {
    const file = JSON.parse(JSON.stringify(model));
    edit(file);
    for (const change of [{}, { remove: [support] }]) {
      const loaded = reopened(svm, svm.load(file));
      loaded.update(change);
      expectRefit(svm, loaded, labels, rows);
    }
  });
});

it.each([rbf, 'linear'])('leaves alone the pairs of a loaded model that a row does not move', (kernel) => {
  const many = blobs(400, { classes: 8 });
  const model = reopened(svm, svm.fit(many.X.slice(0, 390), many.y.slice(0, 390), { kernel }));
  const pairs = [...Array(28).keys()];
  const before = pairs.map((pair) => model.multipliers(pair)[0]);
  model.update({ add: { X: [many.X[390]], y: [many.y[390]] }, remove: [model.supportIds[0]] });
  expect(pairs.filter((pair) => model.multipliers(pair)[0] !== before[pair]).length).toBeLessThan(14);
  model.predict(probes);
  expect(model.update({ add: { X: many.X.slice(391), y: many.y.slice(391) } }).refitted).toBe(false);
  const [rows, labels] = [many.X, many.y].map((all) => model.ids.map((id) => all[id]));
  expectClose(model.pairScores(probes), svm.fit(rows, labels, model.options).pairScores(probes), 1e-8);
  expect(reopened(svm, model).pairScores(probes)).toEqual(model.pairScores(probes));
});

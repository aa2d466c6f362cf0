import { slidingWindow } from '@pathwise/core';
import { msvm } from '@pathwise/msvm';
import { ordinalSvor } from '@pathwise/ordinal-svor';
import { svm } from '@pathwise/svm-path';
import { expectClose, expectError } from '@pathwise/testing';
import { describe, expect, it } from 'vitest';
import { blobs, probes, rbf } from '../../svm-path/test/samples.js';

const { X, y } = blobs(80, { classes: 4 });
const only = (keep) => ({ X: X.filter((_, row) => keep(y[row])), y: y.filter(keep) });
const [three, fourth] = [only((label) => label !== 1), only((label) => label === 1)];

describe.each([svm, msvm, ordinalSvor])('$id', (learner) => {
  const scores = (model) =>
    learner === svm ? model.pairScores(probes) : model.classScores(probes).map((row) => row.map(Math.atan));

  it('takes a new class, and drops one whose last row goes', () => {
    const model = learner.fit(three.X, three.y, { kernel: rbf, classWeights: 'balanced' });
    const before = scores(model);
    const { ids, refitted } = model.update({ add: fourth });
    expect([model.classes, refitted]).toEqual([[0, 1, 2, 3], true]);
    expectClose(scores(model), scores(learner.fit(X, y, model.options)), 1e-9);
    model.update({ remove: ids });
    expect(model.classes).toEqual([0, 2, 3]);
    expectClose(scores(model), before, 1e-9);
  });

  it('moves C without a refit, and starts another kernel afresh', () => {
    const model = learner.fit(X, y, { kernel: rbf });
    expect(model.update({ set: { C: 7 } }).refitted).toBe(false);
    expect(model.update({ set: { kernel: 'linear' }, remove: [2] }).refitted).toBe(true);
    expectClose(
      scores(model),
      scores(learner.fit(X.toSpliced(2, 1), y.toSpliced(2, 1), { kernel: 'linear', C: 7 })),
      1e-9,
    );
  });
});

it('needs costs and order anew when the classes change', () => {
  const costsOf = (k) => Array.from({ length: k }, (_, i) => Array.from({ length: k }, (__, j) => Math.abs(i - j)));
  const costly = msvm.fit(three.X, three.y, { costs: costsOf(3) });
  expectError(() => costly.update({ add: fourth }), 'INVALID_OPTION', /costs anew/);
  costly.update({ add: fourth, set: { costs: costsOf(4) } });
  expectClose(costly.classScores(probes), msvm.fit(X, y, costly.options).classScores(probes), 1e-9);

  const swapped = costly.ids.filter((_, row) => [...three.y, ...fourth.y][row] === 0);
  expectError(
    () => costly.update({ remove: swapped, add: { X: probes, y: probes.map(() => 9) } }),
    'INVALID_OPTION',
    /costs anew/,
  );

  const ranked = ordinalSvor.fit(three.X, three.y, { order: [3, 2, 0] });
  expectError(() => ranked.update({ add: fourth }), 'INVALID_OPTION', /order anew/);
  ranked.update({ add: fourth, set: { order: [3, 2, 1, 0] } });
  expect(ranked.predict(X)).toEqual(ordinalSvor.fit(X, y, { kernel: ranked.options.kernel }).predict(X));
});

it('refuses whole a change that leaves no solution', () => {
  const model = ordinalSvor.fit(X, y, { formulation: 'sum-of-margins', C: 0.06 });
  const saved = JSON.stringify(model);
  expectError(() => model.update({ remove: [0, 4, 8, 12] }), 'NO_SOLUTION', /C must be at least 0.0625/);
  expectError(() => model.update({ remove: model.ids.filter((id) => y[id] > 0) }), 'TOO_FEW_CLASSES');
  expect(JSON.stringify(model)).toBe(saved);
});

it('is unchanged by a cancellation at any moment, and can be used from onProgress', () => {
  const rows = blobs(500);
  const add = blobs(200, { seed: 5 });
  const model = svm.fit(rows.X, rows.y, { kernel: rbf });
  const before = model.decisionFunction(probes);
  let polls = 0;
  model.clone().update({ add, onProgress: () => polls++ });
  expect(polls).toBeGreaterThan(3);
  for (let stop = 1; stop < polls - 1; stop++) {
    const signal = { aborted: false };
    let left = stop;
    const onProgress = () => {
      expect(model.decisionFunction(probes)).toEqual(before);
      expectError(() => model.update({ remove: [0] }), 'UNSUPPORTED');
      signal.aborted = --left === 0;
    };
    expectError(() => model.update({ add, signal, onProgress }), 'CANCELLED');
  }
  model.update({ add });
  expectClose(
    model.decisionFunction(probes),
    svm.fit([...rows.X, ...add.X], [...rows.y, ...add.y], { kernel: rbf }).decisionFunction(probes),
    1e-9,
  );
});

it('keeps a thousand live models apart', () => {
  const rows = blobs(14);
  const models = Array.from({ length: 1000 }, (_, k) =>
    svm.fit(rows.X.slice(0, 12), rows.y.slice(0, 12), { kernel: rbf, C: 1 + k / 100 }),
  );
  for (const row of [12, 13]) for (const model of models) model.update({ add: { X: [rows.X[row]], y: [rows.y[row]] } });
  for (const k of [0, 500, 999])
    expectClose(
      models[k].decisionFunction(probes),
      svm.fit(rows.X, rows.y, models[k].options).decisionFunction(probes),
      1e-10,
    );
});

it('stays exact through 10,000 moves of a sliding window', () => {
  const stream = blobs(10_100);
  const window = slidingWindow(svm.fit(stream.X.slice(0, 100), stream.y.slice(0, 100), { kernel: rbf, C: 10 }));
  for (let row = 100; row < 10_100; row++) window.push({ X: [stream.X[row]], y: [stream.y[row]] });
  expect(window.model.ids).toEqual(Array.from({ length: 100 }, (_, k) => 10_000 + k));
  expect(window.model.certificate().gap).toBeLessThan(1e-8);
  expectClose(
    window.model.decisionFunction(probes),
    svm.fit(stream.X.slice(-100), stream.y.slice(-100), window.model.options).decisionFunction(probes),
    1e-9,
  );
  expectError(() => window.push(stream), 'INVALID_DATA', /window of 100/);
});

describe('refitted', () => {
  it.each([7, 26])('is false with %i classes, where only the pairs of a row do work and each moves', (classes) => {
    const { X, y } = blobs(12 * classes, { classes });
    const seen = new Set();
    const labelOf = new Map(X.map((row, k) => [row[0], y[k]]));
    const watched = (a, b) => {
      const pair = [labelOf.get(a[0]), labelOf.get(b[0])];
      if (pair[0] !== pair[1]) seen.add(pair.includes(y[0]));
      return Math.exp(-((a[0] - b[0]) ** 2) - (a[1] - b[1]) ** 2);
    };
    const options = { kernel: { type: 'custom', name: 'watched' }, kernels: { watched } };
    const model = svm.fit(X, y, options);
    seen.clear();
    expect(model.update({ remove: [0] }).refitted).toBe(false);
    expect([[...seen], model.diagnostics.methods.includes('pivots')]).toEqual([[true], true]);
    expectClose(model.pairScores(X), svm.fit(X.slice(1), y.slice(1), options).pairScores(X), 1e-8);
    expect(model.update({ set: { C: 3 } }).refitted).toBe(classes > 7);
    expectClose(model.pairScores(X), svm.fit(X.slice(1), y.slice(1), { ...options, C: 3 }).pairScores(X), 1e-8);
  });

  it('is true with a precomputed kernel, which is refitted from the earlier solution', () => {
    const { X, y } = blobs(40);
    const K = X.map(([a, b]) => X.map(([c, d]) => Math.exp(-((a - c) ** 2) - (b - d) ** 2)));
    const model = svm.fit(K, y, { kernel: 'precomputed' });
    expect(model.update({ remove: [model.supportIds[0]] }).refitted).toBe(true);
  });
});

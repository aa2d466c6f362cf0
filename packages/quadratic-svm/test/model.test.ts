import { expectClose, expectError } from '@pathwise/testing';
import { describe, expect, it } from 'vitest';
import { quadraticSvm } from '../src/index.js';
import { dot, mixture } from './reference.js';

const { X, y } = mixture(40, 5);
const more = mixture(6, 6);

describe('a model', () => {
  it('reports the objective of its own coefficients', () => {
    const model = quadraticSvm.fit(X, y, { kernel: 'linear', loss: 'huber', huberWidth: 0.5, C: 20 });
    const { coefficients, intercept } = model;
    const shortfalls = X.map((row, i) => Math.max(0, 1 - y[i] * (dot(row, coefficients) + intercept)));
    const loss = shortfalls.reduce((sum, u) => sum + (u <= 0.5 ? u * u : u - 0.25) / 2, 0);
    const objective = (dot(coefficients, coefficients) + intercept ** 2) / 2 + 20 * loss;
    expectClose([model.certificate().loss, model.certificate().objective], [loss, objective], 1e-12);
    expect(model.rowSets()).toEqual(shortfalls.map((u) => (u === 0 ? 'outside' : u < 0.5 ? 'quadratic' : 'linear')));
    expect(model.supportIds).toEqual(model.ids.filter((id) => shortfalls[id] > 0));
  });

  it('is not certified once its saved rows are edited', () => {
    const saved = quadraticSvm.fit(X, y).toJSON();
    saved.training.labels[0] *= -1;
    expect(quadraticSvm.load(saved).certificate().gap).toBeGreaterThan(1e-3);
  });

  it('takes custom and precomputed kernels', () => {
    const expected = quadraticSvm.fit(X, y, { kernel: 'linear', C: 5 });
    const against = (rows) => rows.map((row) => X.map((other) => dot(row, other)));
    const precomputed = quadraticSvm.path(against(X), y, { kernel: 'precomputed' }).at(5);
    const reloaded = quadraticSvm.load(JSON.stringify(precomputed));
    expectClose(reloaded.decisionFunction(against(more.X)), expected.decisionFunction(more.X), 1e-10);
    expectError(() => precomputed.update({ remove: [0] }), 'UNSUPPORTED', /precomputed/);

    const kernels = { dot };
    const path = quadraticSvm.path(X, y, { kernel: { type: 'custom', name: 'dot' }, kernels });
    const saved = JSON.stringify(quadraticSvm.loadPath(JSON.stringify(path), { kernels }).at(5));
    expectError(() => quadraticSvm.load(saved), 'INVALID_KERNEL');
    const custom = quadraticSvm.load(saved, { kernels });
    for (const model of [custom, expected]) model.update({ add: more, remove: [3] });
    expectClose(custom.decisionFunction(X), expected.decisionFunction(X), 1e-10);
  });

  it('weighs classes, and balances them again after an update', () => {
    const weighted = quadraticSvm.fit(X, y, { kernel: 'linear', weights: y.map((label) => (label > 0 ? 3 : 1)) });
    const byClass = quadraticSvm.fit(X, y, { kernel: 'linear', classWeights: { 1: 3 } });
    expectClose(byClass.coefficients, weighted.coefficients, 1e-12);

    const large = mixture(220, 7);
    const model = quadraticSvm.fit(large.X, large.y, { classWeights: 'balanced' });
    model.update({ remove: [0, 2, 4, 6] });
    const [rows, labels] = [large.X, large.y].map((items) => model.ids.map((id) => items[id]));
    expectClose(model.decisionFunction(X), quadraticSvm.fit(rows, labels, model.options).decisionFunction(X), 1e-10);
  });

  it('gains and loses a class, and changes its loss', () => {
    const model = quadraticSvm.fit(X, y);
    const { ids, refitted } = model.update({ add: { X: more.X, y: more.y.map(() => 0) } });
    expect([refitted, model.classes, model.rowSets(1).at(-1)]).toEqual([true, [-1, 0, 1], null]);
    model.update({ remove: ids, set: { loss: 'huber', huberWidth: 0.3 } });
    expectClose(model.decisionFunction(X), quadraticSvm.fit(X, y, model.options).decisionFunction(X), 1e-10);
  });

  it('survives a cancelled update, and shares no factor with its clone', () => {
    const large = mixture(220, 8);
    const model = quadraticSvm.fit(large.X, large.y);
    const clone = model.clone();
    const signal = { aborted: false };
    let calls = 0;
    const onProgress = () => (signal.aborted = ++calls > 1);
    clone.update({ remove: [1, 2, 3] });
    expectError(() => clone.update({ add: more, remove: [7], signal, onProgress }), 'CANCELLED');
    for (const each of [model, clone]) {
      each.update({ add: more });
      expect(each.certificate().gap).toBeLessThan(1e-12);
    }
  });

  it('refuses what it cannot solve', () => {
    const large = mixture(30_000, 9);
    expectError(() => quadraticSvm.path(large.X, large.y), 'TOO_LARGE', /30000/);
    expect(quadraticSvm.fit(large.X, large.y, { kernel: 'linear' }).certificate().gap).toBeLessThan(1e-12);
    for (const call of [quadraticSvm.fit, quadraticSvm.path]) {
      expectError(() => call(X, y, { intercept: 'free' }), 'INVALID_OPTION', /penalized/);
      expectError(() => call(X, y, { classWeights: { 3: 2 } }), 'INVALID_OPTION', /classWeights/);
      expectError(
        () =>
          call(
            [
              [1, 2],
              [2, 1],
            ],
            [0, 1],
            { kernel: 'precomputed' },
          ),
        'INVALID_KERNEL',
      );
      const unscaled = X.map((row) => row.map((value) => 1e4 * value));
      expectError(
        () => call(unscaled, y, { kernel: { type: 'polynomial', degree: 5, gamma: 1 } }),
        'PRECISION_LIMIT',
        /Scale/,
      );
    }
  });
});

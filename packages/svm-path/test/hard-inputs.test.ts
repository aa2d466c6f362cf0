import { createRandom } from '@pathwise/core/authoring';
import { cornersAndMidpoints, describeWithFixtures, expectClose, expectError, readData } from '@pathwise/testing';
import { describe, expect, it } from 'vitest';
import { svm } from '../src/index.js';
import { blobs, probes, rbf } from './samples.js';

const { X, y } = blobs(60);
const scores = (model) => model.decisionFunction(probes);
const expectCertified = (model) =>
  expect(Math.max(model.certificate().gap, model.certificate().infeasibility)).toBeLessThan(1e-8);

describe.each(['linear', rbf])('valid problems with the kernel %j', (kernel) => {
  it('treats every row given twice as twice the C', () => {
    expectClose(
      scores(svm.fit([...X, ...X], [...y, ...y], { kernel, C: 2 })),
      scores(svm.fit(X, y, { kernel, C: 4 })),
      1e-10,
    );
  });

  it.each([
    ['one point under both labels', [...X, X[0]], [...y, 1]],
    ['identical rows', X.map(() => [3, 4]), y],
    ['identical rows of unequal classes', X.map(() => [0, 0]), y.map((_, row) => row < 7)],
    ['a constant column', X.map(([first]) => [first, 5]), y],
    ['an integer grid', blobs(300).X.map((row) => row.map(Math.round)), blobs(300).y],
    ['two rows', X.slice(0, 2), [0, 1]],
    ['one row in a class', X, y.map((_, row) => row === 3)],
    ['a class 100 times the other', blobs(303).X, blobs(303).y.map((_, row) => row < 3)],
  ])('is certified along the path on %s', (_, rows, labels) => {
    const path = svm.path(rows, labels, { kernel });
    expect(path.status).toBe('complete');
    for (const C of cornersAndMidpoints(path).filter((_, k, all) => k % Math.ceil(all.length / 60) === 0))
      expectCertified(path.at(C));
  });

  it('takes the middle of the intercept where every α is at its bound, also after an update', () => {
    const model = svm.fit(X.slice(0, 40), y.slice(0, 40), { kernel, C: 1e-5 });
    model.update({ add: { X: X.slice(40), y: y.slice(40) } });
    const ofClass = (label) => model.decisionFunction(X.filter((_, row) => y[row] === label));
    expect(model.supportIds).toHaveLength(60);
    expectClose(Math.max(...ofClass(1)) + Math.min(...ofClass(0)), 0, 1e-14);
  });

  it('ends in a constant segment on separable data', () => {
    const apart = blobs(60, { spread: 0.2 });
    const path = svm.path(apart.X, apart.y, { kernel, range: [0, Infinity] });
    expect([path.status, path.range]).toEqual(['complete', [0, Infinity]]);
    for (const C of [1e6, 1e15, Infinity]) {
      expectClose(scores(path.at(C)), scores(path.at(path.breakpoints.at(-1))), 1e-10);
      expectCertified(path.at(C));
    }
    const last = [...path.scores(probes).tracks[0].segments()].at(-1);
    expect([last.to, ...last.slopes]).toEqual([Infinity, ...probes.map(() => 0)]);
    expect(svm.loadPath(JSON.stringify(path)).range).toEqual([0, Infinity]);
    expect(path.at(0).predict(apart.X)).toHaveLength(60);
  });

  it('leaves out rows of weight zero, but keeps the numbering', () => {
    const model = svm.fit([[50, 50], ...X], [2, ...y], { kernel, weights: [0, ...y.map(() => 1)] });
    expect(model.classes).toEqual([0, 1]);
    expect(model.supportIds).toEqual(svm.fit(X, y, { kernel }).supportIds.map((id) => id + 1));
  });

  it.each([2, 250])('gives the model of the centred data for %d features near 1e6', (width) => {
    const near = blobs(60, { width }).X.map((row) => row.map((value) => Math.round(64 * value) / 64));
    const far = near.map((row) => row.map((value) => value + 1e6));
    const options = { kernel: kernel === 'linear' ? kernel : 'rbf', C: 10 };
    const expected = svm.fit(near, y, options).decisionFunction(near);
    const updated = svm.fit(far.slice(0, 50), y.slice(0, 50), svm.fit(far, y, options).options);
    updated.update({ add: { X: far.slice(50), y: y.slice(50) } });
    for (const model of [svm.fit(far, y, options), svm.path(far, y, options).at(10), updated]) {
      expectClose(model.decisionFunction(far), expected, 1e-8);
      expect(model.certificate().gap).toBeLessThan(1e-7);
    }
  });
});

it('follows the published toy path through its four-way tie', () => {
  const rows = [
    [0.7, 0.3],
    [0.5, 0.5],
    [0.75, 0.75],
    [2, 2],
    [1, 3],
    [1.75, 1.75],
  ];
  const path = svm.path(rows, [1, 1, 1, 0, 0, 0], { kernel: 'linear', range: [0, Infinity] });
  expectClose(
    [5, 3, 1.25, 0.5].map((lambda) => -lambda * path.at(1 / lambda).certificate().objective),
    [-2.8346883, -2, -1.2, -0.5],
    1e-7,
  );
  expectClose([path.at(10).coefficients, path.at(10).intercept], [[-1, -1], 2.5], 1e-12);
});

it('follows a linear kernel to infinity on overlapping classes', () => {
  const path = svm.path(X, y, { kernel: 'linear', range: [0, Infinity] });
  expect([path.status, path.range[1]]).toEqual(['complete', Infinity]);
  expectClose(scores(path.at(Infinity)), scores(svm.fit(X, y, { kernel: 'linear', C: 1e5 })), 1e-7);
});

describe('problems beyond float64', () => {
  it('refuses a C too large to certify, where a path ends early and says why', () => {
    const rows = blobs(200);
    const kernel = { type: 'rbf', gamma: 0.05 };
    expectError(() => svm.fit(rows.X, rows.y, { kernel, C: 1e15 }), 'PRECISION_LIMIT', /lower C/);
    expectError(() => svm.fit(rows.X, rows.y, { kernel: 'linear', C: 1e300 }), 'PRECISION_LIMIT', /lower C/);
    const path = svm.path(rows.X, rows.y, { kernel, range: [1, Infinity] });
    expect(path.status).toBe('precision-limit');
    expect(path.range[1]).toBeGreaterThan(1e6);
    expect(path.at(path.range[1] / 2).certificate().gap).toBeLessThan(1e-5);
    expectError(() => path.at(1e20), 'OUT_OF_RANGE', /precision-limit/);
  });

  it('refuses a polynomial of high degree on unscaled data', () => {
    const large = blobs(200).X.map((row) => row.map((value) => 1000 * value + 3000));
    for (const degree of [7, 10, 60]) {
      expectError(
        () => svm.fit(large, blobs(200).y, { kernel: { type: 'polynomial', degree, gamma: 1, coef0: 1 } }),
        'PRECISION_LIMIT',
        /Scale the features.*degree/,
      );
    }
  });

  it('refuses kernels that are not symmetric or not positive semidefinite', () => {
    const custom = (k) => () => svm.fit(X, y, { kernel: { type: 'custom', name: 'k' }, kernels: { k } });
    expectError(
      custom((a, b) => Math.exp(-Math.abs(a[0] - 2 * b[0]))),
      'INVALID_KERNEL',
      /not symmetric/,
    );
    expectError(
      custom((a, b) => Math.tanh(a[0] * b[0] + a[1] * b[1] + 1)),
      'INVALID_KERNEL',
      /positive semidefinite/,
    );
    expectError(
      custom(() => NaN),
      'INVALID_KERNEL',
      /NaN/,
    );
    expectError(
      () =>
        svm.fit(
          [
            [1, 2],
            [2, 1],
          ],
          [0, 1],
          { kernel: 'precomputed' },
        ),
      'INVALID_KERNEL',
      /positive semidefinite/,
    );
    expectError(
      () =>
        svm.fit(
          [
            [1, 0.5],
            [0, 1],
          ],
          [0, 1],
          { kernel: 'precomputed' },
        ),
      'INVALID_KERNEL',
      /not symmetric/,
    );
    expectError(() => svm.fit(X, y, { kernel: 'precomputed' }), 'INVALID_KERNEL', /square/);
  });

  it('refuses a problem too large for memory', () => {
    const random = createRandom(1);
    const rows = Array.from({ length: 30_000 }, () => [random.normal()]);
    expectError(
      () =>
        svm.fit(
          rows,
          rows.map(([value]) => value > 0),
          { approximateRank: 30_000 },
        ),
      'TOO_LARGE',
      /MB.*fewer rows/,
    );
  });

  it('certifies landmarks alone where the true kernel is out of reach, and says so', () => {
    const random = createRandom(2);
    const rows = Array.from({ length: 70_000 }, () => [random.normal(), random.normal()]);
    const labels = rows.map(([value]) => value / 20 + random.normal() > 0);
    const { scope, gap, infeasibility } = svm.fit(rows, labels, { approximateRank: 4 }).certificate();
    expect(scope).toBe('landmarks');
    expect(Math.max(gap, infeasibility)).toBeLessThan(1e-8);
    expect(svm.fit(X, y, { approximateRank: 4 }).certificate().scope).toBeUndefined();
  });
});

describeWithFixtures('unscaled real data', () => {
  it('is solved or refused, never returned uncertified', () => {
    const wdbc = readData('wdbc');
    for (const C of [1, 100])
      expect(svm.fit(wdbc.X, wdbc.y, { kernel: 'linear', C }).certificate().gap).toBeLessThan(1e-6);
    const pima = readData('pima');
    expectError(
      () => svm.fit(pima.X, pima.y, { kernel: { type: 'polynomial', degree: 5, gamma: 1, coef0: 1 } }),
      'PRECISION_LIMIT',
    );
  });
});

it('names the remedy for mistakes in options', () => {
  expectError(() => svm.fit(X, y, { c: 1 }), 'UNKNOWN_OPTION', /Did you mean "C"/);
  expectError(() => svm.fit(X, y, { gamma: 1 }), 'UNKNOWN_OPTION', /inside kernel/);
  expectError(() => svm.fit(X, y, { kernel: { type: 'rbf', gama: 1 } }), 'UNKNOWN_OPTION', /Did you mean "gamma"/);
  expectError(() => svm.fit(X, y, { kernel: 'sigmoid' }), 'INVALID_OPTION', /linear, rbf/);
  expectError(() => svm.fit(X, y, { C: 0 }), 'INVALID_OPTION', /greater than 0/);
  expectError(() => svm.fit(X, y, { classWeights: { 7: 2 } }), 'INVALID_OPTION', /"7"/);
  expectError(() => svm.fit(X, y, { kernel: 'spline' }), 'INVALID_DATA', /\[0, 1\].*row 0/);
  expectError(() => svm.fit(X, [...y.slice(1), 'a']), 'INVALID_DATA', /row 59/);
});

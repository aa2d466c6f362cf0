import { checkLearner } from '@pathwise/conformance';
import { createRandom } from '@pathwise/core/authoring';
import { onlineS3vm } from '@pathwise/s3vm';
import {
  describeWithFixtures,
  describeWithSklearn,
  expectClose,
  expectError,
  readData,
  runPython,
} from '@pathwise/testing';
import { describe, expect, it } from 'vitest';
import { sliceRows, twoMoons } from '../../../tooling/testing/shapes.js';

const data = twoMoons(createRandom(5), 200, (row) => row < 2 || row % 15 === 0);
const { X, y } = data;
const probes = twoMoons(createRandom(6), 20).X;
const anchors = twoMoons(createRandom(7), 10).X;
const optionsFor = (gamma, more = {}) => ({
  kernel: { type: 'rbf', gamma },
  maxRows: 20,
  smoothness: 0.05,
  similarityGamma: gamma,
  anchors,
  ...more,
});

for (const options of [
  {},
  { solver: 'refit', eviction: 'smallest', kernel: { type: 'laplacian' } },
  { regularizer: 'graph', kernel: 'linear' },
]) {
  describe(JSON.stringify(options), () => void checkLearner(onlineS3vm, { options, test: it }));
}

// The optimality system Ψ of each window, solved in 60 digits so that the reference adds no error of its own.
const REFERENCE = `
from decimal import Decimal, getcontext
getcontext().prec = 60
exact = np.vectorize(lambda value: Decimal(float(value)), otypes=[object])
def solve(A, b):
    A = np.column_stack([A, b])
    for k in range(len(A)):
        p = k + np.argmax(abs(A[k:, k]))
        A[[k, p]] = A[[p, k]]
        A[k] = A[k] / A[k, k]
        others = np.arange(len(A)) != k
        A[others, k:] -= np.outer(A[others, k], A[k, k:])
    return A[:, -1]
points = exact(data['X'] + data['anchors'] + data['probes'])
G = np.exp(-Decimal(data['gamma']) * ((points[:, None] - points[None]) ** 2).sum(2))
result = []
for ids in data['windows']:
    K, Kc, y = G[np.ix_(ids, ids)], G[ids, 200:210], [data['y'][i] for i in ids]
    R = K - (Kc / Kc.sum(1)[:, None]) @ Kc.T
    M = K @ (np.diag(K.sum(1)) - K) @ K if data['graph'] else R.T @ R
    J = [k for k, label in enumerate(y) if label is not None]
    s, l = exact([2 * y[k] - 1 for k in J]), len(J)
    Psi = exact(np.zeros((1 + l + len(ids),) * 2))
    Psi[0, 1:1 + l] = Psi[1:1 + l, 0] = s
    Psi[1:1 + l, 1:1 + l] = exact(np.eye(l)) / 50
    Psi[1:1 + l, 1 + l:] = s[:, None] * K[J]
    Psi[1 + l:, 1:1 + l] = -K[:, J] * s
    Psi[1 + l:, 1 + l:] = Decimal('0.01') * K + Decimal(data['smoothness']) * M
    x = solve(Psi, exact([0] + [1] * l + [0] * len(ids)))
    f = G[210:][:, ids] @ x[1 + l:] + x[0]
    result.append({'f': f.astype(float), 'condition': np.linalg.cond(Psi.astype(float))})`;

describeWithSklearn('onlineS3vm against its optimality system', () => {
  it.each([
    [8, { solver: 'refit' }],
    [8, { solver: 'incremental' }],
    [2, { solver: 'incremental' }],
    [8, { regularizer: 'graph' }],
    [0.02, { solver: 'incremental' }],
  ])('agrees after each operation (gamma %d, %j)', (gamma, more) => {
    const model = onlineS3vm.fit(X.slice(0, 4), y.slice(0, 4), optionsFor(gamma, more));
    const [windows, scores] = [[], []];
    let quickUpdates = 0;
    for (let row = 4; row < 100; row++) {
      const remove = row % 10 === 0 ? [model.ids.findLast((id) => (y[id] === null) === row % 40 > 0)] : [];
      quickUpdates += Number(!model.update({ add: sliceRows(data, row, row + 1), remove }).refitted);
      windows.push(model.ids);
      scores.push(model.decisionFunction(probes));
    }
    const expected = runPython(REFERENCE, {
      X,
      y,
      anchors,
      probes,
      windows,
      gamma,
      smoothness: 0.05,
      graph: 'regularizer' in more,
    });
    expected.forEach(({ f, condition }, k) => expectClose(scores[k], f, condition < 1e9 ? 1e-8 : 1e-5, `step ${k}`));
    if (more.solver === 'incremental') expect(quickUpdates).toBeGreaterThan(80);
  });
});

it('does not depend on the order of the window', () => {
  const fit = (order) =>
    onlineS3vm
      .fit(
        order.map((k) => X[k]),
        order.map((k) => y[k]),
        optionsFor(2),
      )
      .decisionFunction(probes);
  const order = [...Array(20).keys()];
  expectClose(fit(createRandom(1).shuffle([...order])), fit(order), 1e-8);
});

it('is the supervised least-squares SVM when smoothness is 0', () => {
  const model = onlineS3vm.fit(X.slice(0, 20), [0, 1, ...new Array(18).fill(null)], optionsFor(8, { smoothness: 0 }));
  const kernel = (a, b) => Math.exp(-8 * ((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2));
  // With two labels, (K + lambda/C) α + b = y has b = 0 and α = ±1 / (1 + lambda/C − K₀₁).
  const alpha = 1 / (1 + 0.01 / 50 - kernel(X[0], X[1]));
  expectClose(
    model.decisionFunction(probes),
    probes.map((x) => alpha * (kernel(x, X[1]) - kernel(x, X[0]))),
    1e-8,
  );
});

it('protects labels by default, and otherwise evicts the smallest coefficient', () => {
  const labelsKept = (eviction) =>
    onlineS3vm.fit(X, y, optionsFor(2, { eviction })).ids.filter((id) => y[id] !== null).length;
  expect(labelsKept('protect-labels')).toBe(15);
  expect(labelsKept('smallest')).toBeLessThan(15);
  const fit = (maxRows) =>
    onlineS3vm.fit(X.slice(0, 21), y.slice(0, 21), optionsFor(8, { eviction: 'smallest', maxRows }));
  const sizes = fit(21).toJSON().parameters.scores[0].coefficients.map(Math.abs);
  expect(fit(20).ids).toEqual([...sizes.keys()].filter((k) => sizes[k] > Math.min(...sizes)));
});

it('drops the oldest label of the larger class once labels fill maxRows', () => {
  expect(onlineS3vm.fit(X.slice(0, 9), [0, 0, 1, 1, 1, null, 1, 1, null], { maxRows: 4 }).ids).toEqual([0, 1, 6, 7]);
});

it('copes with labels that come late, repeated rows, and a row far from every anchor', () => {
  const rows = [...X.slice(0, 40), X[39], X[39], [1e3, 1e3]];
  const labels = rows.map((_, k) => (k >= 36 && k < 40 ? k % 2 : null));
  for (const solver of ['refit', 'incremental']) {
    const model = onlineS3vm.fit(rows, labels, optionsFor(8, { solver }));
    expect([model.ids.length, model.predict(X.slice(36, 40))]).toEqual([20, [0, 1, 0, 1]]);
  }
});

it('freezes its anchors, and equals a fit of its window on them', () => {
  const first = onlineS3vm.fit(X.slice(0, 15), y.slice(0, 15), optionsFor(8, { anchors: 6, seed: 2 }));
  const model = onlineS3vm.load(JSON.stringify(first));
  model.update({ add: sliceRows(data, 15) });
  const refit = onlineS3vm.fit(
    model.ids.map((id) => X[id]),
    model.ids.map((id) => y[id]),
    optionsFor(8, { anchors: first.anchors, lambda: first.options.lambda }),
  );
  expectClose(model.decisionFunction(probes), refit.decisionFunction(probes), 1e-10);
  expectError(() => onlineS3vm.fit(X, y, { anchors: [[1]] }), 'WRONG_WIDTH', /Anchor 0/);
});

function expectIncremental(rows, labels, kernel) {
  const model = onlineS3vm.fit(rows.slice(0, 50), labels.slice(0, 50), { kernel, maxRows: 50, solver: 'incremental' });
  for (let row = 50; row < rows.length; row++)
    expect(model.update({ add: { X: [rows[row]], y: [labels[row]] } }).refitted).toBe(false);
  const [held, heldLabels] = [rows, labels].map((items) => model.ids.map((id) => items[id]));
  const similarityGamma = model.toJSON().memory.gamma;
  const refit = onlineS3vm.fit(held, heldLabels, {
    ...model.options,
    anchors: model.anchors,
    similarityGamma,
    solver: 'refit',
  });
  expectClose(model.decisionFunction(rows), refit.decisionFunction(rows), 1e-8);
}

it.each(['rbf', 'linear'])('updates its factors through rows that repeat (%s)', (kernel) => {
  const random = createRandom(3);
  const rows = Array.from({ length: 120 }, () => [random.integer(3), random.integer(3), random.integer(2)]);
  expectIncremental(
    rows,
    rows.map(([a, b], row) => (row % 5 === 0 ? a > b : null)),
    kernel,
  );
});

describeWithFixtures('onlineS3vm on real rows', () => {
  it('never falls back to a refit on spam', () => {
    const spam = readData('spam');
    const order = createRandom(1)
      .shuffle([...spam.y.keys()])
      .slice(0, 150);
    const labels = order.map((row, k) => (k % 6 === 0 ? spam.y[row] : null));
    expectIncremental(
      order.map((row) => spam.X[row].map(Math.log1p)),
      labels,
      'rbf',
    );
  });
});

it('refuses anchors in which an entry was never set', () => {
  for (const anchors of [new Array(2).fill([0], 0, 1), [new Array(1)]])
    expectError(() => onlineS3vm.fit([[0], [1]], [0, 1], { anchors }), 'INVALID_OPTION', /anchors/);
});

describe('the default lambda', () => {
  const noisy = (seed) => {
    const random = createRandom(seed);
    const moons = twoMoons(random, 80, (row) => row < 40, 0.2);
    return { X: moons.X, y: moons.y.map((label) => (label !== null && random.uniform() < 0.15 ? 1 - label : label)) };
  };

  it.each([1, 2, 3])('has the least error of fits that each lack one label (seed %d)', (seed) => {
    const drawn = sliceRows(noisy(seed), 24, 50);
    const errorAt = (lambda) =>
      drawn.y.reduce((sum, label, row) => {
        if (label === null) return sum;
        const model = onlineS3vm.fit(drawn.X, drawn.y.with(row, null), { lambda });
        return sum + (2 * label - 1 - model.decisionFunction([drawn.X[row]])[0]) ** 2;
      }, 0);
    const candidates = [0.01, 0.1, 1, 10];
    const errors = candidates.map(errorAt);
    expect(onlineS3vm.fit(drawn.X, drawn.y).options.lambda).toBe(candidates[errors.indexOf(Math.min(...errors))]);
  });

  it('stays through updates and saving, and is the published one with few labels', () => {
    const drawn = noisy(1);
    const model = onlineS3vm.fit(drawn.X, drawn.y);
    const { lambda } = model.options;
    expect(lambda).toBeGreaterThan(0.01);
    model.update({ remove: [...Array(34).keys()] });
    const saved = JSON.stringify(model);
    expect([model.options.lambda, JSON.stringify(onlineS3vm.load(saved))]).toEqual([lambda, saved]);
    expect(onlineS3vm.fit(drawn.X.slice(34), drawn.y.slice(34)).options.lambda).toBe(0.01);
  });
});

it('keeps no removed row as an anchor', () => {
  const rows = Array.from({ length: 30 }, (_, k) => [Math.sin(k), Math.cos(3 * k)]);
  const model = onlineS3vm.fit(
    rows,
    rows.map(([a], k) => (k % 3 === 0 ? a > 0 : null)),
  );
  const id = rows.findIndex(([a]) => a === model.anchors[0][0]);
  model.update({ remove: [id] });
  expect(JSON.stringify(model)).not.toContain(String(rows[id][0]));
});

it('is by default no worse than its few labels alone', () => {
  const kernel = { type: 'rbf', gamma: 0.1 };
  let [alone, helped] = [0, 0];
  for (let seed = 0; seed < 12; seed++) {
    const random = createRandom(seed);
    const classes = Array.from({ length: 400 }, (_, k) => (k < 6 ? k % 2 : Number(random.uniform() < 0.3)));
    const rows = classes.map((label) => Array.from({ length: 10 }, () => 0.8 * random.normal() + 1.2 * label));
    const mistakesOf = (model) => model.predict(rows).filter((label, k) => label !== classes[k]).length;
    alone += mistakesOf(onlineS3vm.fit(rows.slice(0, 6), classes.slice(0, 6), { kernel, smoothness: 0 }));
    const shown = classes.slice(0, 100).map((label, k) => (k < 6 ? label : null));
    helped += mistakesOf(onlineS3vm.fit(rows.slice(0, 100), shown, { kernel, solver: 'incremental' }));
  }
  expect(helped).toBeLessThanOrEqual(alone);
});

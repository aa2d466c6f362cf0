import { cornersAndMidpoints, describeWithSklearn, expectClose, expectError, runPython } from '@pathwise/testing';
import { describe, expect, it } from 'vitest';
import { plainData } from '../../linear-model/test/hard-data.js';
import { gradientOf, proximalGradient } from '../../linear-model/test/proximal-gradient.js';
import { groupLasso } from '../src/index.js';

const { X, y } = plainData('gaussian', 120, 12);
const groups = [0, 3, 6, 9].map((k) => [k, k + 1, k + 2]);
const rows = (from, to) => ({ X: X.slice(from, to), y: y.slice(from, to) });
const idsOf = (from, to) => [...Array(to).keys()].slice(from);
const zerosOf = (w) => w.map((value) => value === 0);

describe('groupLasso', () => {
  it.each([0, 3])('swaps half the rows and back, with l1 = %d', (l1) => {
    const options = { groups, alpha: 7, l1, intercept: 'none' };
    const model = groupLasso.fit(rows(0, 80).X, rows(0, 80).y, options);
    const original = model.coefficients;
    expect(model.update({ add: rows(80, 120), remove: idsOf(0, 40) }).refitted).toBe(false);
    const final = rows(40, 120);
    const reference = proximalGradient(final.X, final.y, { groups, norm: 7, absolute: l1 });
    const w = model.coefficients;
    expectClose(w, reference, 1e-9);
    expect(zerosOf(w)).toEqual(zerosOf(reference));
    const [gradient, threshold] = [gradientOf('gaussian', final.X, final.y, w), 7 * Math.sqrt(3)];
    for (const group of groups) {
      const radius = Math.hypot(...group.map((k) => w[k]));
      const misfits = group.map((k) =>
        w[k]
          ? gradient[k] + (threshold * w[k]) / radius + l1 * Math.sign(w[k])
          : Math.max(0, Math.abs(gradient[k]) - l1),
      );
      expect(Math.hypot(...misfits) - (radius ? 0 : threshold)).toBeLessThan(1e-10 * threshold);
    }
    model.update({ add: rows(0, 40), remove: idsOf(80, 120) });
    expectClose(model.coefficients, original, 1e-10);
  });

  it('traces events where guessing the sets fails', () => {
    const wide = plainData('gaussian', 40, 60);
    const model = groupLasso.fit(wide.X.slice(0, 20), wide.y.slice(0, 20), { alpha: 0.1 });
    const result = model.update({ add: { X: wide.X.slice(20), y: wide.y.slice(20) }, remove: idsOf(0, 20) });
    expect([result.refitted, result.steps > 20]).toEqual([false, true]);
    expectClose(
      model.coefficients,
      groupLasso.fit(wide.X.slice(20), wide.y.slice(20), { alpha: 0.1 }).coefficients,
      1e-10,
    );
  });

  it.each([{ l1: 0 }, { l1: 2 }, { over: 'l1' }])('has an event for each change of zeros, with %j', (more) => {
    const path = groupLasso.path(X, y, { groups, range: [0, Infinity], ...more });
    expect([path.status, path.range]).toEqual(['complete', [0, Infinity]]);
    const values = cornersAndMidpoints(path);
    for (const value of values) expect(path.at(value).certificate().gap).toBeLessThan(1e-10);
    path.breakpoints.forEach((at) => {
      const [below, above] = [1 - 1e-7, 1 + 1e-7].map((factor) =>
        zerosOf(groupLasso.fit(X, y, { groups, l1: more.l1, [path.over]: at * factor }).coefficients),
      );
      const changed = [...groups.keys()].filter((g) => groups[g].some((k) => below[k] !== above[k]));
      expect(path.events.filter((event) => event.at === at).map(({ row }) => row)).toEqual(changed);
    });
    expect(path.events.at(-1)).toMatchObject({ row: 0, from: 'active', to: 'zero' });
    expect(groupLasso.loadPath(JSON.stringify(path)).at(Infinity).coefficients).toEqual(Array(12).fill(0));
  });

  it('gives overlapping groups the latent penalty', () => {
    const model = groupLasso.fit(
      X.map((row) => row.slice(0, 3)),
      y,
      {
        groups: [
          [0, 1],
          [1, 2],
        ],
        alpha: 5,
        intercept: 'none',
      },
    );
    const w = proximalGradient(
      X.map(([a, b, c]) => [a, b, b, c]),
      y,
      {
        groups: [
          [0, 1],
          [2, 3],
        ],
        norm: 5,
      },
    );
    expectClose(model.coefficients, [w[0], w[1] + w[2], w[3]], 1e-9);
  });

  it('fits features near 1e6 as it fits the centred ones', () => {
    const shifted = X.map((row) => row.map((value) => value + 1e6));
    expectClose(
      groupLasso.fit(shifted, y, { groups }).predict(shifted),
      groupLasso.fit(X, y, { groups }).predict(X),
      1e-8,
    );
  });

  it('certifies features near 1e6 that it cannot centre', () => {
    const shifted = X.slice(0, 60).map((row) => row.slice(0, 5).map((value) => value + 1e6));
    expect(groupLasso.fit(shifted, y.slice(0, 60), { intercept: 'none' }).certificate().gap).toBeLessThan(1e-8);
  });

  it('says when identical groups leave the coefficients open', () => {
    const twice = X.map(([a, b]) => [a, b, a, b]);
    const doubled = groupLasso.fit(twice, y, {
      groups: [
        [0, 1],
        [2, 3],
      ],
    });
    const single = groupLasso.fit(
      X.map(([a, b]) => [a, b]),
      y,
      { groups: [[0, 1]] },
    );
    expect([doubled.isUnique(), single.isUnique()]).toEqual([false, true]);
    expectClose(doubled.predict(twice), single.predict(X.map(([a, b]) => [a, b])), 1e-10);
  });

  it('leaves each row out, and counts events', () => {
    const few = rows(0, 25);
    const options = { groups, alpha: 3 };
    const { predictions, events } = groupLasso.fit(few.X, few.y, options).leaveOneOut();
    const refits = few.X.map((_, i) => groupLasso.fit(few.X.toSpliced(i, 1), few.y.toSpliced(i, 1), options));
    expectClose(
      predictions,
      refits.map((model, i) => model.predict([few.X[i]])[0]),
      1e-10,
    );
    const zeros = String(zerosOf(groupLasso.fit(few.X, few.y, options).coefficients));
    refits.forEach((model, i) => String(zerosOf(model.coefficients)) !== zeros && expect(events[i]).toBeGreaterThan(0));
    expect(events).toContain(0);
  });

  it('has a gap that bounds the excess of a model that is not optimal', () => {
    const optimum = groupLasso.fit(X, y, { groups, alpha: 20 }).certificate().objective;
    const saved = groupLasso.fit(X, y, { groups, alpha: 10 }).toJSON();
    const { objective, gap } = groupLasso.load({ ...saved, options: { ...saved.options, alpha: 20 } }).certificate();
    expect(objective).toBeGreaterThan(1.001 * optimum);
    expect(objective * (1 - gap)).toBeLessThanOrEqual(optimum);
  });

  it('refuses groups that do not fit', () => {
    expectError(() => groupLasso.fit(X, y, { groups: [[0, 12]] }), 'INVALID_OPTION', /column 12/);
    for (const bad of [[[0, 0]], [[]], [0, 1], [[0.5]]])
      expectError(() => groupLasso.fit(X, y, { groups: bad }), 'INVALID_OPTION');
  });
});

describeWithSklearn('groupLasso against scikit-learn', () => {
  it('matches Lasso and MultiTaskLasso', () => {
    const Y = X.map((row, i) => [y[i], row[2] - y[i] / 2]);
    const [lasso, tasks] = runPython(
      `from sklearn.linear_model import Lasso, MultiTaskLasso
X, Y = np.array(data["X"]), np.array(data["Y"])
common = dict(fit_intercept=False, tol=1e-14, max_iter=100000)
result = [Lasso(8 / 120, **common).fit(X, Y[:, 0]).coef_, MultiTaskLasso(8 * 2 ** 0.5 / 120, **common).fit(X, Y).coef_.T]`,
      { X, Y },
    );
    expectClose(groupLasso.fit(X, y, { alpha: 8, intercept: 'none' }).coefficients, lasso, 1e-10);
    const kron = X.flatMap((row) => [row.flatMap((x) => [x, 0]), row.flatMap((x) => [0, x])]);
    const pairs = X[0].map((_, k) => [2 * k, 2 * k + 1]);
    expectClose(
      groupLasso.fit(kron, Y.flat(), { alpha: 8, groups: pairs, intercept: 'none' }).coefficients,
      tasks,
      1e-10,
    );
  });
});

it('removes far more rows in one update than it keeps', () => {
  const X = Array.from({ length: 80_000 }, (_, k) => [1, 2, 3, 4, 5, 6, 8, 9].map((j) => Math.sin(j * k)));
  const y = X.map(([a, b], k) => a + b + Math.sin(7 * k));
  const model = groupLasso.fit(X.slice(0, 100), y.slice(0, 100));
  const { coefficients } = model;
  const { ids } = model.update({ add: { X, y } });
  model.update({ remove: ids });
  expectClose(model.coefficients, coefficients, 1e-10);
});

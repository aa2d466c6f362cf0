import { costSensitiveSvm } from '@pathwise/cost-sensitive-svm';
import { elmRegressor } from '@pathwise/elm';
import { msvm } from '@pathwise/msvm';
import { oneClassSvm } from '@pathwise/one-class-svm';
import { ordinalSvor } from '@pathwise/ordinal-svor';
import { quadraticSvm } from '@pathwise/quadratic-svm';
import { quantileRegression, quantileSvm } from '@pathwise/quantile-svm';
import { rampSvm } from '@pathwise/ramp-svm';
import { logistic, ridge } from '@pathwise/residual-deletion';
import { crossValidate } from '@pathwise/select';
import { sparseGlm } from '@pathwise/sparse-glm';
import { nuSvm, svm } from '@pathwise/svm-path';
import { nuSvr, svr } from '@pathwise/svr-path';
import { twinSvm } from '@pathwise/twin-svm';
import { describe, expect, it } from 'vitest';
import { expectRejection, makeData, refit, score } from './support.js';

const search = 'auto';
const [two, three, curve] = [makeData(1, 60, 2), makeData(2, 60, 3), makeData(3, 60, 0)];
const GAMMA = 'kernel.gamma';

it.each([
  [svm, three, {}, ['C', GAMMA], 'error'],
  [svm, two, { kernel: 'linear', classWeights: 'balanced' }, ['C'], 'balanced-error'],
  [svm, two, { C: 2, kernel: 'laplacian', metric: 'auc' }, [GAMMA], 'auc'],
  [svm, two, { C: 2, kernel: { type: 'rbf', gamma: 'scale' } }, [], 'error'],
  [nuSvm, two, {}, ['nu', GAMMA], 'error'],
  [msvm, three, { kernel: 'linear' }, ['C'], 'error'],
  [ordinalSvor, three, {}, ['C', GAMMA], 'rank-error'],
  [
    costSensitiveSvm,
    two,
    { costPositive: 3 },
    ['C', GAMMA],
    {
      type: 'cost',
      costs: [
        [0, 1],
        [3, 0],
      ],
    },
  ],
  [
    quantileSvm,
    two,
    { tau: 0.25 },
    ['C', GAMMA],
    {
      type: 'cost',
      costs: [
        [0, 0.5],
        [1.5, 0],
      ],
    },
  ],
  [quadraticSvm, two, {}, ['C', GAMMA], 'error'],
  [rampSvm, two, {}, ['C', GAMMA], 'error'],
  [twinSvm, two, { kernel: 'linear' }, ['C'], 'error'],
  [logistic, two, {}, ['lambda'], 'error'],
  [svr, curve, {}, ['C', GAMMA, 'epsilon'], 'mse'],
  [nuSvr, curve, { kernel: 'linear' }, ['C', 'nu'], 'mse'],
  [quantileRegression, curve, { tau: 0.9 }, ['C', GAMMA], { type: 'pinball', tau: 0.9 }],
  [ridge, curve, {}, ['lambda'], 'mse'],
  [elmRegressor, curve, { nodes: 10 }, ['lambda'], 'mse'],
  [sparseGlm, curve, {}, ['l1'], 'mse'],
])('tunes what is open, and reports the score of a refit: case %#', async (learner, { X, y }, given, tuned, metric) => {
  const result = await crossValidate(learner, X, y, { search, folds: 3, ...given });
  expect(Object.keys(result.search.chosen)).toEqual(tuned);
  expect([result.curve.metric, result.curve.isRough]).toEqual([metric.type ?? metric, undefined]);
  const refitted = refit(learner, X, y, result.folds, result.best.options, metric === 'auc');
  expect(result.best.score).toBeCloseTo(score(metric, y, refitted), 6);
  expect(result.predict(X)).toEqual(learner.fit(X, y, result.best.options).predict(X));
  expect(result.best.score * (metric === 'auc' ? -1 : 1)).toBeLessThan(result.baseline.score);
});

it('lists rough scores that are those of refits, and is no worse than any of them', async () => {
  const { X, y, weights } = curve;
  const { search: summary, folds, best, curve: own } = await crossValidate(svr, X, y, { search, weights });
  expect(own.isSampled).toBe(false);
  for (const { values, score: listed } of summary.trials.filter((_, k) => k % 5 === 0)) {
    const options = { C: values.C, epsilon: values.epsilon, kernel: { type: 'rbf', gamma: values[GAMMA] }, weights };
    expect(listed / score('mse', y, refit(svr, X, y, folds, options), weights)).toBeCloseTo(1, 1.5);
    expect(best.score).toBeLessThan(1.005 * listed);
  }
});

it.each([
  [svm, three, 'error'],
  [svm, two, 'auc'],
  [svr, curve, 'mae'],
])('gives the winner the curve of a search in full: case %#', async (learner, { X, y }, metric) => {
  const { best, curve: own, scoreAt } = await crossValidate(learner, X, y, { search, metric, folds: 3 });
  const [from, to] = own.range;
  const full = await crossValidate(learner, X, y, { ...best.options, metric, folds: 3, range: own.range });
  for (let share = 0.005; share < 1; share += 0.01)
    expect(scoreAt(from * (to / from) ** share)).toBeCloseTo(full.scoreAt(from * (to / from) ** share), 8);
  expect(best.score).toBeCloseTo(full.best.score, 8);
});

it('follows the units of the target and of the features', async () => {
  const { X, y } = curve;
  const plain = await crossValidate(svr, X, y, { search });
  for (const unit of [2 ** 17, 2 ** -12]) {
    const rows = X.map((row) => row.map((value) => 1e3 + value / unit));
    const { best, baseline } = await crossValidate(
      svr,
      rows,
      y.map((value) => value * unit),
      { search },
    );
    expect(best.score / baseline.score).toBeCloseTo(plain.best.score / plain.baseline.score, 2);
  }
});

it('widens beyond the usual range while the best is at an edge, but not beyond a given one', async () => {
  const X = Array.from({ length: 150 }, (_, k) => [k / 150]);
  const y = X.map(([x]) => Math.sin(70 * x));
  const wide = await crossValidate(svr, X, y, { search, epsilon: 0.01 });
  expect(wide.search.chosen[GAMMA]).toBeGreaterThan(17 * 12);
  expect(wide.best.score).toBeLessThan(0.02);
  const held = await crossValidate(svr, X, y, { search, epsilon: 0.01, range: [0.001, 0.01] });
  expect([held.best.value, held.search.atEdge]).toEqual([0.01, ['C']]);
});

describe('on a known surface of losses', () => {
  const { X } = curve;
  const y = X.map((_, row) => (row % 2 ? 100 : -100));
  const [C, gamma] = ['C', GAMMA].map((name) => svr.tunables(X, y, {}).find((each) => each.name === name).span.start);
  /** The trials as [step of gamma, rung of C], where every row's squared error is `lossAt` those. */
  const explore = async (lossAt, options = {}) => {
    const placeOf = (ownGamma, ownC) => [Math.round(Math.log2(ownGamma / gamma) / 2), Math.round(Math.log2(ownC / C))];
    const series = (_, labels, { kernel }) => ({
      score: ({ heldOut, set }) => ({
        decision: 'value',
        classes: [],
        scores: Float64Array.from(
          heldOut,
          (row) => labels[row] + Math.sqrt(lossAt(...placeOf(kernel.gamma, set.C), row)),
        ),
      }),
      close: () => {},
    });
    const { search: summary } = await crossValidate({ ...svr, series }, X, y, { search, epsilon: 1, ...options });
    return { ...summary, places: summary.trials.map(({ values }) => placeOf(values[GAMMA], values.C)) };
  };
  const steps = ({ places }) => [...new Set(places.map(([step]) => step))];

  it('spares the narrower kernel if the wider one wins', async () => {
    expect(steps(await explore((step, rung) => 10 + (step + 1) ** 2 + (rung - 2) ** 2))).toEqual([0, -1, -2]);
    expect(steps(await explore((step, rung) => 10 + (step - 1) ** 2 + (rung - 2) ** 2))).toEqual([0, -1, 1, 2]);
  });

  it('tries the narrower kernel at the usual C, wherever the first one is best', async () => {
    const { places } = await explore((step, rung) =>
      step === 1 ? 5 + Math.min(rung ** 2, 40) : 30 + step ** 2 + (rung - 9) ** 2,
    );
    expect(places).toContainEqual([1, 0]);
  });

  it('widens a losing ladder only if it falls fast enough to catch up', async () => {
    const highest = async (slope) => {
      const { places } = await explore((step, rung) =>
        step === -1 ? 20 + slope * Math.abs(rung - 5) * (rung > 5 ? -0.1 : 1) : 10 + step ** 2 + (rung - 2) ** 2,
      );
      return Math.max(...places.flatMap(([step, rung]) => (step === -1 ? [rung] : [])));
    };
    expect([await highest(3), await highest(4)]).toEqual([5, 8]);
  });

  it('spends little above the usual range of C on a larger sample', async () => {
    const { trials, places } = await explore((step, rung) => 10 + step ** 2 + (rung - 12 + 3 * step) ** 2 / 9, {
      samples: [50, 55, X.length],
    });
    const highest = (rows, wanted) =>
      Math.max(...places.flatMap(([step, rung], k) => (trials[k].rows === rows && step === wanted ? [rung] : [])));
    const step = places.at(-1)[0];
    const best = 12 - 3 * step;
    expect(best).toBeGreaterThan(10);
    expect([highest(55, step + 1), highest(X.length, step)]).toEqual([best - 1, best + 1]);
  });

  it('follows no gain out of the usual range that is within its standard error', async () => {
    const along = (luck) => explore((step, rung, row) => 100 + step * (1 + (row % 2 ? luck : -luck)) + (rung - 2) ** 2);
    const [sure, lucky] = [await along(0), await along(20)];
    expect(Math.min(...steps(sure))).toBeLessThan(-2);
    expect([Math.min(...steps(lucky)), lucky.atEdge]).toEqual([-2, []]);
  });

  it('leaves the usual range only while gains do not dwindle', async () => {
    const along = (losses) => explore((step, rung) => (losses[-step] ?? 99) + (rung - 2) ** 2);
    const [dwindling, steady] = [await along([30, 20, 19.5, 19.49]), await along([30, 25, 20, 15])];
    expect([steps(dwindling), dwindling.atEdge]).toEqual([[0, -1, -2], []]);
    expect(steps(steady)).toEqual([0, -1, -2, -3, -4]);
  });
});

it('tunes a novelty detector against its labels', async () => {
  const { X } = makeData(4, 100, 1);
  const y = X.map(([a, b]) => (Math.hypot(a, b) < 1.8 ? 1 : -1));
  const { best, folds } = await crossValidate(oneClassSvm, X, y, { search });
  expect(best.score).toBeLessThan(0.15);
  expect(best.score).toBeCloseTo(score('balanced-error', y, refit(oneClassSvm, X, y, folds, best.options)), 9);
});

it('searches growing samples of large data, and fits all rows', async () => {
  const { X, y } = makeData(5, 3000, 0);
  const progress = [];
  const result = await crossValidate(ridge, X, y, { search, seconds: 600, onProgress: (now) => progress.push(now) });
  expect([...new Set(result.search.trials.map(({ rows }) => rows))]).toEqual([750, 1500, 3000]);
  expect(result.search).toMatchObject({ rows: 3000, isCutShort: false });
  expect(progress.map(({ fraction }) => fraction)).toEqual(
    progress.map(({ fraction }) => fraction).sort((a, b) => a - b),
  );
  expect(progress.some(({ secondsLeft }) => secondsLeft > 0)).toBe(true);
  expect(progress.at(-1)).toMatchObject({ fraction: 1, secondsLeft: 0 });

  const hurried = await crossValidate(ridge, X, y, { search, seconds: 1e-6 });
  expect(hurried.search).toMatchObject({ rows: 750, isCutShort: true });
  expect(hurried.predictions.filter((prediction) => prediction !== null)).toHaveLength(750);
  expect(hurried.model.ids).toHaveLength(3000);
  const kept = (list) => list.filter((_, row) => hurried.folds[row] >= 0);
  const refitted = refit(ridge, kept(X), kept(y), kept(hurried.folds), hurried.best.options);
  expect(hurried.best.score).toBeCloseTo(score('mse', kept(y), refitted), 9);
});

it('samples the curve with certified fits where the elbow is too wide', async () => {
  const { X, y } = curve;
  const series = (...given) => {
    const own = svr.series(...given);
    return { score: (fit) => ({ ...own.score(fit), elbow: 1e5 }), close: () => own.close() };
  };
  const learner = { ...svr, series };
  const { curve: own, best, folds, search: summary } = await crossValidate(learner, X, y, { search });
  expect([own.isSampled, own.isRough, summary.trials.at(-1).isRough]).toEqual([true, undefined, false]);
  expect(best.score).toBeCloseTo(score('mse', y, refit(svr, X, y, folds, best.options)), 6);
});

it.each([
  [{ search: 'grid' }, /search must be "auto"/],
  [{ seconds: 5 }, /budget for search/],
  [{ search, seconds: 0 }, /greater than 0/],
  [{ search, values: [1] }, /its own values/],
  [{ search, C: 1, over: 'C' }, /left open/],
])('refuses %j', (options, message) =>
  expectRejection(crossValidate(svm, two.X, two.y, options), 'INVALID_OPTION', message),
);

it.each([{}, { search }, { values: [0.02, 0.06] }, { range: [0.01, 0.06] }])(
  'chooses a nu that all rows allow, with %j',
  async (options) => {
    for (const count of 'values' in options || 'range' in options ? [100] : [100, 500]) {
      const { X, y } = makeData(6, count, 2);
      const rows = [...X.map(([a, b], row) => [a + 4 * y[row], b]), [20, 20]];
      const { best, curve: own, model } = await crossValidate(nuSvm, rows, [...y, 2], options);
      expect(Math.max(best.value, own.range[1])).toBeLessThanOrEqual(2 / (count / 2 + 1));
      expect(model.classes).toHaveLength(3);
    }
  },
);

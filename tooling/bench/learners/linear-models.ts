// Swapping 1% of 5,000 rows, against our own cold fit and scikit-learn's; and whole paths.
import type { Learner } from '@pathwise/core';
import { createRandom } from '@pathwise/core/authoring';
import { groupLasso } from '@pathwise/group-lasso';
import { sparseGlm } from '@pathwise/sparse-glm';
import { readData, standardize } from '@pathwise/testing/data';
import { gapOf, pathOf, printTable, runPython, secondsOf, timed } from '@pathwise/testing/reports';

const [COUNT, SWAPPED, ROUNDS, RUNS] = [5000, 50, 12, 25];
const random = createRandom(1);
const satellite = readData('satellite');
const order = random.shuffle([...satellite.y.keys()]);
const pixels = standardize(order.map((k) => satellite.X[k]));
const isGrey = order.map((k) => Number(String(satellite.y[k]).includes('grey')));
// Satellite has four bands for each of nine pixels. A regression predicts the last value from the other eight pixels.
const [neighbours, lastBand] = [pixels.map((row) => row.slice(0, 32)), pixels.map((row) => row[35])];
const fours = (width: number): number[][] =>
  Array.from({ length: width / 4 }, (_, g) => [0, 1, 2, 3].map((k) => 4 * g + k));

const wide = pixels.map(() => {
  let value = 0;
  return Array.from({ length: 100 }, () => (value = 0.5 * value + 0.866 * random.normal()));
});
const signal = wide.map((row) => row.slice(0, 60).reduce((sum, x, k) => sum + 0.1 * Math.cos(2 * k) * x, 0));
const noisy = signal.map((score) => score + random.normal());
const positive = signal.map((score) => Math.exp(1 + score + 0.3 * random.normal()));

const lasso = 'Lasso(alpha=20 / len(y), tol=1e-10, max_iter=100000, precompute=True)';
const dense = (name: string): string => `${name}(alpha=2 * 10 / len(y), solver="newton-cholesky", tol=1e-10)`;
const liblinear = 'LogisticRegression(penalty="l1", C=1 / 5, solver="liblinear", tol=1e-8, max_iter=1000)';
const cases: [name: string, learner: Learner, X: number[][], y: number[], options: object, estimator?: string][] = [
  ['Lasso, satellite', groupLasso, neighbours, lastBand, { alpha: 20 }, lasso],
  ['Group lasso, satellite', groupLasso, neighbours, lastBand, { alpha: 20, groups: fours(32) }],
  ['Lasso, synthetic', groupLasso, wide, noisy, { alpha: 20 }, lasso],
  ['Group lasso, synthetic', groupLasso, wide, noisy, { alpha: 60, groups: fours(100) }],
  [
    'Logistic l1, satellite',
    sparseGlm,
    pixels,
    isGrey,
    { family: 'logistic', l1: 5, intercept: 'penalized' },
    liblinear,
  ],
  ['Logistic groups, satellite', sparseGlm, pixels, isGrey, { family: 'logistic', l1: 5, groups: fours(36) }],
  ['Poisson l1 + l2, synthetic', sparseGlm, wide, positive.map(Math.round), { family: 'poisson', l1: 50, l2: 10 }],
  [
    'Poisson l2, synthetic',
    sparseGlm,
    wide,
    positive.map(Math.round),
    { family: 'poisson', l1: 0, l2: 10 },
    dense('PoissonRegressor'),
  ],
  ['Gamma l2, synthetic', sparseGlm, wide, positive, { family: 'gamma', l1: 0, l2: 10 }, dense('GammaRegressor')],
];

function peerMilliseconds(estimator: string, X: number[][], y: number[]): number {
  const code = `from sklearn.linear_model import *
X, y = np.array(data["X"]), np.array(data["y"])
result = best_seconds_of(lambda: ${estimator}.fit(X, y), 1)`;
  return 1000 * runPython(code, { X, y });
}

const rows = cases.map(([name, learner, allX, allY, options, estimator]) => {
  const [X, y] = [allX.slice(0, COUNT), allY.slice(0, COUNT)];
  const changes = Array.from({ length: ROUNDS }, (_, round) => {
    const remove = Array.from({ length: SWAPPED }, (_, k) => round * SWAPPED + k);
    return { remove, add: { X: remove.map((k) => allX[COUNT + k]), y: remove.map((k) => allY[COUNT + k]) } };
  });
  // A swap takes about a millisecond, so it needs many runs before the compiler is warm. The fit gets as many.
  const runs = Array.from({ length: RUNS }, () => {
    const model = learner.fit(X, y, options);
    let steps = 0;
    const seconds = secondsOf(() => changes.forEach((change) => (steps += model.update(change).steps))) / ROUNDS;
    return { seconds, steps: steps / ROUNDS, gap: gapOf(model) };
  });
  const { seconds, steps, gap } = runs.reduce((best, run) => (run.seconds < best.seconds ? run : best));
  const fit = Math.min(...runs.map(() => secondsOf(() => learner.fit(X, y, options))));
  const peer = estimator ? peerMilliseconds(estimator, X, y) : 'no such model';
  return [name, X[0].length, steps, 1000 * seconds, 1000 * fit, fit / seconds, peer, gap];
});
printTable(
  `Swapping ${SWAPPED} of ${COUNT} rows: the mean of ${ROUNDS} swaps in a row`,
  ['Model', 'Columns', 'Changes of set', 'Swap, ms', 'Cold fit, ms', 'Times faster', 'scikit-learn fit, ms', 'Gap'],
  rows,
);

printTable(
  `Paths over the default range, on ${COUNT} rows`,
  ['Model', 'Breakpoints', 'Seconds', 'Status'],
  cases
    .filter(([name]) => name.includes('satellite'))
    .map(([name, learner, X, y, options]) => {
      const { result: path, seconds } = timed(() => pathOf(learner, X.slice(0, COUNT), y.slice(0, COUNT), options));
      return [name, path.breakpoints.length, seconds, path.status];
    }),
);

// Training beside scikit-learn's histogram boosting, and updates beside our own retraining.
import type { Update } from '@pathwise/core';
import { createRandom } from '@pathwise/core/authoring';
import { gbdtClassifier } from '@pathwise/dynamic-gbdt';
import { readData } from '@pathwise/testing/data';
import { type Cell, printTable, runPython, secondsOf, timed } from '@pathwise/testing/reports';

const PEER = `from sklearn.ensemble import HistGradientBoostingClassifier
X, y, T, t = map(np.array, data)
model = HistGradientBoostingClassifier(max_iter=100, max_leaf_nodes=20, early_stopping=False)
result = [best_seconds_of(lambda: model.fit(X, y)), 100 * (1 - model.score(T, t))]`;

const [training, updating]: Cell[][][] = [[], []];
for (const name of ['digits', 'letter']) {
  const all = readData(name);
  const order = createRandom(0).shuffle([...all.y.keys()]);
  const count = Math.round(0.75 * order.length);
  const [{ X, y }, { X: T, y: t }] = [order.slice(0, count), order.slice(count)].map((ids) => ({
    X: ids.map((id) => all.X[id]),
    y: ids.map((id) => all.y[id]),
  }));
  const { result: model, seconds } = timed(() => gbdtClassifier.fit(X, y, { mode: 'lazy' }));
  const error = (100 * model.predict(T).filter((label, at) => label !== t[at]).length) / t.length;
  const [peerSeconds, peerError] = runPython<number[]>(PEER, [X, y, T, t]);
  training.push([`${name} (${count})`, seconds, peerSeconds, seconds / peerSeconds, error, peerError]);

  const times = (change: (k: number) => Update): number[] =>
    Array.from({ length: 20 }, (_, k) => secondsOf(() => model.update(change(k)))).sort((a, b) => a - b);
  for (const [action, sorted] of [
    ['remove', times((k) => ({ remove: [k] }))],
    ['add', times((k) => ({ add: { X: [T[k]], y: [t[k]] } }))],
  ] as const) {
    const mean = sorted.reduce((sum, time) => sum + time) / sorted.length;
    updating.push([name, action, sorted[10], mean, Math.max(...sorted), seconds / sorted[10], seconds / mean]);
  }
}
printTable(
  'Boosted trees: 100 rounds of 20 leaves, one thread',
  ['Data (rows)', 'Pathwise, s', 'scikit-learn, s', 'Ratio', 'Test error, %', 'scikit-learn, %'],
  training,
);
printTable(
  'Boosted trees: one row at a time, 20 times',
  ['Data', 'Update', 'Median, s', 'Mean, s', 'Worst, s', 'Refit / median', 'Refit / mean'],
  updating,
);

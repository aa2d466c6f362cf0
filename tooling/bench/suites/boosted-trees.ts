// Training beside scikit-learn's histogram boosting, and updates beside our own retraining.
import { readData } from '@pathwise/testing/data';
import { importPackage, printTable, runPython, secondsOf } from '@pathwise/testing/reports';

const { createRandom } = await importPackage('core');
const { gbdtClassifier } = await importPackage('dynamic-gbdt');

const PEER = `from sklearn.ensemble import HistGradientBoostingClassifier
X, y, T, t = map(np.array, data)
model = HistGradientBoostingClassifier(max_iter=100, max_leaf_nodes=20, early_stopping=False)
result = [best_seconds_of(lambda: model.fit(X, y)), 100 * (1 - model.score(T, t))]`;

const [training, updating] = [[], []];
for (const name of ['digits', 'letter']) {
  const all = readData(name);
  const order = createRandom(0).shuffle([...all.y.keys()]);
  const count = Math.round(0.75 * order.length);
  const [[X, y], [T, t]] = [order.slice(0, count), order.slice(count)].map((ids) => [
    ids.map((id) => all.X[id]),
    ids.map((id) => all.y[id]),
  ]);
  let model;
  const seconds = secondsOf(() => (model = gbdtClassifier.fit(X, y)));
  const error = (100 * model.predict(T).filter((label, at) => label !== t[at]).length) / t.length;
  const [peerSeconds, peerError] = runPython(PEER, [X, y, T, t]);
  training.push([`${name} (${count})`, seconds, peerSeconds, seconds / peerSeconds, error, peerError]);

  const times = (change) =>
    Array.from({ length: 20 }, (_, k) => secondsOf(() => model.update(change(k)))).sort((a, b) => a - b);
  for (const [action, sorted] of [
    ['remove', times((k) => ({ remove: [k] }))],
    ['add', times((k) => ({ add: { X: [T[k]], y: [t[k]] } }))],
  ]) {
    const mean = sorted.reduce((sum, time) => sum + time) / sorted.length;
    updating.push([name, action, sorted[10], mean, sorted.at(-1), seconds / sorted[10], seconds / mean]);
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

// Five-fold tuning of C on two cores, beside scikit-learn's GridSearchCV over 16 values with the same rows and folds.
// Both times include starting the workers and the final fit. Every fifth row is kept out, for the test error.
import type { Label } from '@pathwise/core';
import { crossValidate } from '@pathwise/select';
import { createPool } from '@pathwise/select/node';
import { svm } from '@pathwise/svm-path';
import { holdOutFifth, readData, readTwoClass, standardize } from '@pathwise/testing/data';
import { printTable, runPython } from '@pathwise/testing/reports';

const modules = [new URL('../../../packages/svm-path/dist/index.js', import.meta.url)];

const GRID_SEARCH = `
from sklearn.model_selection import GridSearchCV, PredefinedSplit
from sklearn.svm import SVC
X, y = np.array(data['X']), np.array(data['y'])
start = time.perf_counter()
grid = {'C': [2.0 ** k for k in range(-5, 11)]}
search = GridSearchCV(SVC(gamma=1 / X.shape[1], cache_size=1000), grid, cv=PredefinedSplit(data['folds']), n_jobs=2).fit(X, y)
seconds = time.perf_counter() - start
result = dict(seconds=seconds, C=search.best_params_['C'], predictions=search.predict(np.array(data['test'])))`;

const satellite = readData('satellite');
const sets = {
  spam: readTwoClass('spam'),
  satellite: readTwoClass('satellite'),
  'satellite, six classes': { X: standardize(satellite.X), y: satellite.y },
};

const rows = [];
for (const [name, all] of Object.entries(sets)) {
  const [{ X, y }, { X: test, y: truth }] = holdOutFifth(all);
  const errorOf = (predictions: Label[]): number =>
    predictions.filter((label, row) => label !== truth[row]).length / truth.length;

  const start = performance.now();
  const runner = createPool({ modules, threads: 2 });
  const kernel = { type: 'rbf', gamma: 1 / X[0].length } as const;
  const ours = await crossValidate(svm, X, y, { kernel, range: [2 ** -5, 2 ** 10], runner });
  const seconds = (performance.now() - start) / 1000;
  await runner.close();

  const peer = runPython<{ seconds: number; C: number; predictions: Label[] }>(GRID_SEARCH, {
    X,
    y,
    test,
    folds: ours.folds,
  });
  const errors = [ours.predict(test), peer.predictions].map(errorOf);
  rows.push([name, seconds, peer.seconds, seconds / peer.seconds, ours.best.value, peer.C, ...errors]);
}
printTable(
  'Five-fold tuning on two cores (target: a ratio of at most 0.5)',
  ['Data', 'Pathwise (s)', 'GridSearchCV (s)', 'Ratio', 'Our C', 'Its C', 'Our test error', 'Its test error'],
  rows,
);

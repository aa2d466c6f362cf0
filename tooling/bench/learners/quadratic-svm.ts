// The quadratic-loss SVM: the cost of an event against one eigendecomposition, and swapping 1% of 5,000 rows.
import { quadraticSvm } from '@pathwise/quadratic-svm';
import { readTwoClass } from '@pathwise/testing/data';
import { printTable, runPython, secondsOf, timed } from '@pathwise/testing/reports';

const pima = readTwoClass('pima');
const paths = Object.entries({
  'squared hinge': {},
  'Huber (1.1, 0.2)': { loss: 'huber', margin: 1.1, huberWidth: 0.2 },
} as const).map(([name, options]) => {
  const { result: path, seconds } = timed(() => quadraticSvm.path(pima.X, pima.y, options));
  const sets = path.rowSets(path.breakpoints[path.breakpoints.length >> 1]);
  const elbow = pima.X.filter((_, row) => sets[row] === 'quadratic');
  const decomposition = runPython(
    `from sklearn.metrics.pairwise import rbf_kernel
K = rbf_kernel(np.array(data)) + 1
result = best_seconds_of(lambda: np.linalg.eigh(K))`,
    elbow,
  );
  return [name, path.events.length, seconds, (1e3 * seconds) / path.events.length, elbow.length, 1e3 * decomposition];
});
printTable(
  'Quadratic-loss SVM: the default path on pima, RBF',
  ['loss', 'events', 'seconds', 'ms an event', 'quadratic rows at the middle event', "ms for NumPy's eigh of those"],
  paths,
);

const { X, y } = readTwoClass('letter', 5050);
const first = { X: X.slice(0, 5000), y: y.slice(0, 5000) };
const swap = { add: { X: X.slice(5000), y: y.slice(5000) }, remove: Array.from({ length: 50 }, (_, k) => 100 * k) };
const liblinear = runPython(
  `from sklearn.svm import LinearSVC
X, y = np.array(data['X']), np.array(data['y'])
result = best_seconds_of(lambda: LinearSVC(C=0.5, dual=False, tol=1e-12).fit(X, y))`,
  first,
);
const swaps = (['rbf', 'linear'] as const).map((kernel) => {
  const { result: model, seconds: cold } = timed(() => quadraticSvm.fit(first.X, first.y, { kernel }));
  const warm = secondsOf(() => model.update(swap));
  return [kernel, cold, warm, cold / warm, kernel === 'linear' ? liblinear : 'has none'];
});
printTable(
  'Quadratic-loss SVM: swapping 50 of 5,000 rows of letter, in seconds',
  ['kernel', 'cold fit', 'update', 'times faster', "scikit-learn's fit"],
  swaps,
);

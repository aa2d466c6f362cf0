// Whole paths, single fits and prediction, beside native LIBSVM and LIBLINEAR at their default tolerances.
import type { Learner } from '@pathwise/core';
import { quantileSvm } from '@pathwise/quantile-svm';
import { svm } from '@pathwise/svm-path';
import { svr } from '@pathwise/svr-path';
import { type Data, readNumeric, readTwoClass, standardize } from '@pathwise/testing/data';
import { bestSecondsOf, bestTimed, gapOf, pathOf, printTable, runPython } from '@pathwise/testing/reports';

const range = [2 ** -5, 2 ** 10];
const geometricMean = (values: number[]): number =>
  values.reduce((product, value) => product * value) ** (1 / values.length);
const rbfFor = (X: number[][]) => ({ type: 'rbf', gamma: 1 / X[0].length }) as const;

function libsvm(model: string, parameters: object, { X, y }: Data): Record<'grid' | 'fit' | 'predict', number> {
  const code = `from sklearn import svm
X, y = np.array(data['X']), np.array(data['y'])
fit = lambda C: svm.${model}(C=C, cache_size=2000, **data['parameters']).fit(X, y)
fitted = fit(1)
result = dict(grid=best_seconds_of(lambda: [fit(2.0 ** k) for k in range(-5, 11)]), fit=best_seconds_of(lambda: fit(1), 1), predict=best_seconds_of(lambda: fitted.predict(X), 1))`;
  return runPython(code, { X, y, parameters });
}

type PathRow = [
  name: string,
  rows: number,
  breakpoints: number,
  seconds: number,
  peer: number,
  ratio: number,
  gap: string,
];

/** The time includes listing the breakpoints. The gap is that of the last and hardest model. */
function pathRow(name: string, learner: Learner, { X, y }: Data, options: object, gridSeconds: number): PathRow {
  const {
    result: { path, breakpoints },
    seconds,
  } = bestTimed(() => {
    const path = pathOf(learner, X, y, { range, ...options });
    return { path, breakpoints: path.breakpoints };
  });
  if (path.status !== 'complete') throw new Error(`The path on ${name} ended with "${path.status}".`);
  return [
    name,
    X.length,
    breakpoints.length,
    seconds,
    gridSeconds,
    seconds / gridSeconds,
    gapOf(path.at(path.range[1])),
  ];
}

const pathHeader = ['Data', 'Rows', 'Breakpoints', 'Path, s', 'Peer, s', 'Ratio', 'Gap'];
const paths: PathRow[] = [];
const fits: [name: string, ...figures: number[]][] = [];
for (const name of ['pima', 'dna', 'spam', 'satellite', 'letter']) {
  const data = readTwoClass(name, 10_000);
  const kernel = rbfFor(data.X);
  const peer = libsvm('SVC', { gamma: kernel.gamma }, data);
  paths.push(pathRow(name, svm, data, { kernel }, peer.grid));
  const model = svm.fit(data.X, data.y, { kernel });
  const [fit, predict] = [() => svm.fit(data.X, data.y, { kernel }), () => model.predict(data.X)].map((work) =>
    bestSecondsOf(work, 1),
  );
  fits.push([name, fit, peer.fit, fit / peer.fit, predict, peer.predict, predict / peer.predict]);
}
printTable('RBF path against 16 LIBSVM fits', pathHeader, paths);
console.log(`\nGeometric mean: ${geometricMean(paths.map((row) => row[5])).toFixed(2)}`);
printTable(
  'One fit at C = 1, and predicting every row',
  ['Data', 'fit, s', 'LIBSVM, s', 'Ratio', 'predict, s', 'LIBSVM, s', 'Ratio'],
  fits,
);
const [fitMean, predictMean] = ([3, 6] as const).map((column) =>
  geometricMean(fits.map((row) => row[column])).toFixed(2),
);
console.log(`\nGeometric means: fit ${fitMean}, predict ${predictMean}`);

const linear = ['pima', 'wdbc'].map((name) => {
  const data = readTwoClass(name);
  return pathRow(`${name}, linear`, svm, data, { kernel: 'linear' }, libsvm('SVC', { kernel: 'linear' }, data).grid);
});
const regression = ['quakes', 'diabetes'].map((name) => {
  const raw = readNumeric(name);
  const data = { X: standardize(raw.X), y: standardize(raw.y.map((target) => [target])).flat() };
  const kernel = rbfFor(data.X);
  return pathRow(
    `${name}, SVR`,
    svr,
    data,
    { kernel, epsilon: 0.1 },
    libsvm('SVR', { gamma: kernel.gamma, epsilon: 0.1 }, data).grid,
  );
});
const pima = readTwoClass('pima');
const liblinear = runPython(
  `from sklearn.svm import LinearSVC
X, y = np.array(data['X']), np.array(data['y'])
sys.modules['warnings'].simplefilter('ignore')
result = best_seconds_of(lambda: LinearSVC(loss='hinge', dual=True, random_state=0).fit(X, y))`,
  pima,
);
const tau = pathRow(
  'pima, linear, over τ (one LIBLINEAR fit)',
  quantileSvm,
  pima,
  { kernel: 'linear', range: [0, 1] },
  liblinear,
);
printTable('Other paths, against 16 LIBSVM fits unless stated', pathHeader, [...linear, ...regression, tau]);

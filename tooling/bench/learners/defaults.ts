// Every learner at its defaults, on six standardized data sets, beside its scikit-learn counterpart at its own.
// Figures are pooled over three folds of at most 900 rows. PATHWISE_ROWS is a pattern for the ids of the learners.
import { isPathwiseError, type Label, type Learner, type LearnerTraits } from '@pathwise/core';
import { createRandom } from '@pathwise/core/authoring';
import { type Data, readData, standardizer } from '@pathwise/testing/data';
import { type Cell, printTable, runPython } from '@pathwise/testing/reports';
import { builtLearners } from '../../checks/packages.js';

type Named<Target = number> = Data<Target> & { name: string };
/** What a learner is shown of the training rows of a fold. */
type Show = (training: Data<number>) => Data<number | null>;
/** `T` and `t` are the test rows and their labels. */
type Fold = Data<number | null> & { T: number[][]; t: number[] };

const [FOLDS, MOST_ROWS] = [3, 900];
/** How far behind a learner may be: in points of accuracy, and in R². */
const ALLOWED = { accuracy: 5, r2: 0.1 };

const COUNTERPARTS: Record<string, string> = {
  svm: 'SVC()',
  'nu-svm': 'NuSVC()',
  'l1-svm': "LinearSVC(penalty='l1', dual=False)",
  'cost-sensitive-svm': 'SVC()',
  'quantile-svm': 'SVC()',
  'quadratic-svm': 'SVC()',
  'ramp-svm': 'SVC()',
  msvm: 'SVC()',
  'twin-svm': 'SVC()',
  'ordinal-svor': 'SVC()',
  'one-class-svm': 'OneClassSVM()',
  svdd: 'OneClassSVM()',
  s3vm: 'SelfTrainingClassifier(SVC(probability=True))',
  'online-s3vm': 'SelfTrainingClassifier(SVC(probability=True))',
  logistic: 'LogisticRegression()',
  'dfop-classifier': 'RidgeClassifier()',
  'elm-classifier': 'RidgeClassifier()',
  gdcv: 'LinearDiscriminantAnalysis()',
  'gbdt-classifier': 'HistGradientBoostingClassifier()',
  'quantized-network': 'MLPClassifier()',
  svr: 'SVR()',
  'nu-svr': 'NuSVR()',
  'quantile-regression': 'SVR()',
  ridge: 'Ridge()',
  'dfop-regressor': 'Ridge()',
  'elm-regressor': 'Ridge()',
  'group-lasso': 'Lasso()',
  'sparse-glm': 'Lasso()',
  'gbdt-regressor': 'HistGradientBoostingRegressor()',
};

/** Learners that may fall behind for a reason in the method or its published settings, which their READMEs give. */
const LIMITS: Record<string, string> = {
  gdcv: 'Drops directions, where LDA weighs them',
  msvm: 'Its hinges ask for absolute scores, and weigh less',
  'quantile-regression': 'The median’s loss is half that of SVR at the same C',
};

const PEER = `import warnings
warnings.simplefilter('ignore')
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.ensemble import HistGradientBoostingClassifier, HistGradientBoostingRegressor
from sklearn.linear_model import Lasso, LogisticRegression, Ridge, RidgeClassifier
from sklearn.neural_network import MLPClassifier
from sklearn.semi_supervised import SelfTrainingClassifier
from sklearn.svm import SVC, SVR, LinearSVC, NuSVC, NuSVR, OneClassSVM
np.random.seed(0)
labels = lambda fold: [-1 if label is None else label for label in fold['y']]
def predictions(folds):
    try:
        return np.concatenate([eval(data['peer']).fit(fold['X'], labels(fold)).predict(fold['T']) for fold in folds])
    except ValueError as error:
        if 'nu is infeasible' not in str(error):
            raise
result = [predictions(folds) for folds in data['sets']]`;

function sample(name: string, count = MOST_ROWS): Named<Label> {
  const { X, y } = readData(name);
  const order = createRandom(0)
    .shuffle([...y.keys()])
    .slice(0, count);
  return { name, X: order.map((row) => X[row]), y: order.map((row) => y[row]) };
}

/** One feature as the target of the others: regression on few rows. */
function predicting(column: number, name: string, { X }: Data): Named {
  return { name, X: X.map((row) => row.toSpliced(column, 1)), y: X.map((row) => row[column]) };
}

const classified = ['wdbc', 'sonar', 'spam', 'vehicle', 'satellite', 'segment'].map((name) => {
  const { X, y } = sample(name);
  const classes = [...new Set(y)].sort();
  return { name, X, y: y.map((label) => classes.indexOf(label)) };
});
const regressed: Named[] = [
  ...['diabetes', 'abalone', 'quakes', 'mcycle']
    .map((name) => sample(name))
    .map((set) => ({ ...set, y: set.y.map(Number) })),
  predicting(0, 'wine, alcohol', sample('wine')),
  predicting(6, 'wdbc, concavity', sample('wdbc', 150)),
];

const relabelled = (sets: Named[], labelsOf: (y: number[]) => number[]): Named[] =>
  sets.map((set) => ({ ...set, y: labelsOf(set.y) }));
const halves = (y: number[]): number[] => y.map((label) => Number(2 * label > Math.max(...y)));
function thirds(y: number[]): number[] {
  const sorted = y.toSorted((a, b) => a - b);
  return y.map((value) => [1, 2].filter((k) => value > sorted[Math.floor((k * y.length) / 3)]).length);
}

/** The data of a kind of learner. */
function taskOf({ task, multiclass, unlabelled }: LearnerTraits): { kind: string; sets: Named[]; show?: Show } {
  if (task === 'regression') return { kind: 'Regression, R²', sets: regressed };
  if (task === 'ordinal') return { kind: 'Thirds of the target, accuracy %', sets: relabelled(regressed, thirds) };
  if (multiclass) return { kind: 'All classes, accuracy %', sets: classified };
  const sets = relabelled(classified, halves);
  if (task === 'novelty') {
    return {
      kind: 'Novelty, trained on the first half of the classes, accuracy %',
      sets: relabelled(sets, (y) => y.map((label) => 1 - 2 * label)),
      show: ({ X, y }) => ({ X: X.filter((_, row) => y[row] > 0), y: y.filter((label) => label > 0) }),
    };
  }
  if (!unlabelled) return { kind: 'Two halves of the classes, accuracy %', sets };
  const show: Show = ({ X, y }) => ({
    X,
    y: y.map((label, row) => (row % Math.ceil(y.length / 60) === 0 ? label : null)),
  });
  return { kind: 'Two halves of the classes with at most 60 labels, accuracy %', sets, show };
}

function foldsOf({ X, y }: Named, show: Show = (training) => training): Fold[] {
  return Array.from({ length: FOLDS }, (_, fold) => {
    const trains = (_: unknown, row: number): boolean => row % FOLDS !== fold;
    const tests = (_: unknown, row: number): boolean => row % FOLDS === fold;
    const scale = standardizer(X.filter(trains));
    return {
      ...show({ X: scale(X.filter(trains)), y: y.filter(trains) }),
      T: scale(X.filter(tests)),
      t: y.filter(tests),
    };
  });
}

const MEASURES: Record<keyof typeof ALLOWED, (truth: number[], found: number[]) => number> = {
  accuracy: (truth, found) => (100 * truth.filter((label, k) => label === found[k]).length) / truth.length,
  r2(truth, found) {
    const mean = truth.reduce((sum, value) => sum + value) / truth.length;
    const squares = (from: (k: number) => number): number =>
      truth.reduce((sum, value, k) => sum + (value - from(k)) ** 2, 0);
    return 1 - squares((k) => found[k]) / squares(() => mean);
  },
};

/** Nothing if the learner refuses its own defaults on these rows, as ν = 0.5 must be with unequal classes. */
function predictionsOf(learner: Learner, folds: Fold[]): number[] | undefined {
  try {
    return folds.flatMap(({ X, y, T }) => learner.fit(X, y).predict(T).map(Number));
  } catch (error) {
    if (!isPathwiseError(error)) throw error;
    console.error(`${learner.id}: ${error.message}`);
    return undefined;
  }
}

const asked = new RegExp(process.env.PATHWISE_ROWS ?? '');
const tables = new Map<string, { names: string[]; rows: Cell[][] }>();
const peers = new Map<string, (number[] | null)[]>();
for (const learner of await builtLearners()) {
  const { id, traits } = learner;
  if (!asked.test(id)) continue;
  const peer = COUNTERPARTS[id];
  if (!peer) throw new Error(`Give ${id} a counterpart.`);
  const { kind, sets, show } = taskOf(traits);
  const allFolds = sets.map((set) => foldsOf(set, show));
  const peerPredictions = peers.get(kind + peer) ?? runPython<(number[] | null)[]>(PEER, { peer, sets: allFolds });
  peers.set(kind + peer, peerPredictions);
  const measure = traits.task === 'regression' ? 'r2' : 'accuracy';
  const scores = allFolds.map((folds, at) => {
    const truth = folds.flatMap(({ t }) => t);
    const both = [predictionsOf(learner, folds), peerPredictions[at]];
    return both.map((found) => (found ? MEASURES[measure](truth, found) : -Infinity));
  });
  const isBehind = scores.some(([ours, theirs]) => theirs - ours > ALLOWED[measure]);
  if (isBehind && !LIMITS[id]) process.exitCode = 1;
  const table = tables.get(kind) ?? { names: sets.map(({ name }) => name), rows: [] };
  tables.set(kind, table);
  table.rows.push([
    id,
    peer.split('(')[0],
    ...scores.map((pair) =>
      pair.map((score) => (score > -Infinity ? score.toFixed(measure === 'r2' ? 2 : 1) : 'refused')).join(' / '),
    ),
    isBehind ? (LIMITS[id] ?? 'BEHIND') : '',
  ]);
}
for (const [kind, { names, rows }] of tables)
  printTable(`${kind}: Pathwise / scikit-learn`, ['Learner', 'Counterpart', ...names, 'Limit'], rows);

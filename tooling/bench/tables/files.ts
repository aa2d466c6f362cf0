// `pathwise tune` on files as people download them, with no flag but --label and --test, beside a scikit-learn pipeline
// tuned over C and gamma on the same split. Both use every core. Our time is that of the whole command; the peer's
// leaves out starting Python and reading the file. PATHWISE_ROWS='ames|telco' runs only the files that match, and
// PATHWISE_PEER=no leaves out the peer.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runCommand } from '@pathwise/testing/command';
import { fixturePath } from '@pathwise/testing/data';
import { type Cell, printTable, runPython } from '@pathwise/testing/reports';

/** What is read of the JSON that `tune` prints. */
interface Tuned {
  task: string;
  test: { rows: number; r2: number; error: number };
  testLines: number[];
}

const pathwise = <Printed>(...args: string[]): Printed => JSON.parse(runCommand(...args, '--json').printed);

// `drop`, `dates` and `text` are what an analyst would tell the peer. Pathwise is told none of it.
const FILES = [
  { name: 'ames.csv', label: 'SalePrice', drop: ['Id'] },
  { name: 'auto-imports.csv' },
  { name: 'insurance.csv', label: 'charges' },
  { name: 'mpg.csv', label: 'mpg' },
  { name: 'taxis.csv', label: 'tip', dates: ['pickup', 'dropoff'] },
  { name: 'diamonds.csv', label: 'price' },
  { name: 'titanic-train.csv', label: 'Survived', drop: ['PassengerId', 'Name', 'Ticket'] },
  { name: 'titanic-seaborn.csv', label: 'survived' },
  { name: 'telco.csv', label: 'Churn', drop: ['customerID'] },
  { name: 'mushrooms.csv', label: 'type' },
  { name: 'adult.data', test: 'adult.test' },
  { name: 'seattle-weather.csv', label: 'weather', dates: ['date'] },
  { name: 'sms.csv', label: 'type', text: 'text' },
  { name: 'credit-g.arff', label: 'class' },
  { name: 'penguins.json', label: 'Species' },
];

const PEER = `
import csv, io, warnings, pandas as pd
from sklearn.compose import ColumnTransformer, TransformedTargetRegressor
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.impute import SimpleImputer
from sklearn.model_selection import GridSearchCV, KFold, StratifiedKFold
from sklearn.pipeline import Pipeline, make_pipeline
from sklearn.preprocessing import OneHotEncoder, StandardScaler
from sklearn.svm import SVC, SVR
warnings.simplefilter('ignore')

def read(path):
    """A frame whose index is what Pathwise calls a row's line."""
    if path.endswith('.json'):
        return pd.read_json(path).rename(lambda row: row + 1)
    lines = open(path, encoding='utf8', newline='').readlines()
    names, skip, quote = None, 0, '"'
    if path.endswith('.arff'):
        names = [line.split()[1].strip("'") for line in lines if line.lower().startswith('@attribute')]
        skip, quote = 1 + [line.strip().lower() for line in lines].index('@data'), "'"
    reader, starts, end = csv.reader(lines[skip:], quotechar=quote), [], 0
    for cells in reader:
        if cells: starts.append(skip + end + 1)
        end = reader.line_num
    header = 0 if data.get('label') and not names else None
    frame = pd.read_csv(io.StringIO(''.join(lines[skip:])), header=header, names=names, quotechar=quote, skipinitialspace=True, na_values=['?'])
    frame.index = starts[len(starts) - len(frame):]
    return frame.rename(columns=str)

def parts(frame):
    label = data.get('label') or frame.columns[-1]
    frame = frame.dropna(subset=[label]).drop(columns=data.get('drop', []))
    for name in data.get('dates', []):
        moments = pd.to_datetime(frame.pop(name))
        frame[name] = moments.astype('int64')
        for part in ['month', 'dayofweek', 'hour']: frame[name + part] = getattr(moments.dt, part)
    for name in frame.select_dtypes(exclude='number'): frame[name] = frame[name].astype(str)
    y = frame.pop(label)
    return frame, y.str.rstrip('.') if y.dtype == object else y

X, y = parts(read(data['path']))
if data.get('testPath'): testX, testY = parts(read(data['testPath']))
else:
    held = X.index.isin(data['testLines'])
    assert held.sum() == len(data['testLines'])
    X, y, testX, testY = X[~held], y[~held], X[held], y[held]

start = time.perf_counter()
numbers = list(X.select_dtypes('number'))
flags = [name for name in numbers if X[name].dropna().isin([0, 1]).all()]
steps = [
    ('numbers', make_pipeline(SimpleImputer(), StandardScaler()), [name for name in numbers if name not in flags]),
    ('flags', SimpleImputer(), flags),
    ('categories', OneHotEncoder(handle_unknown='ignore'), [name for name in X if name not in numbers and name != data.get('text')]),
] + ([('words', TfidfVectorizer(), data['text'])] if data.get('text') else [])
columns = ColumnTransformer(steps)
sample = columns.fit_transform(X[:2000])
gamma = 1 / (sample.toarray() if hasattr(sample, 'toarray') else sample).var(axis=0).sum()
isRegression = data['task'] == 'regression'
machine = TransformedTargetRegressor(SVR(cache_size=1000), transformer=StandardScaler()) if isRegression else SVC(cache_size=1000)
prefix = 'machine__regressor__' if isRegression else 'machine__'
grid = {prefix + 'C': [0.1, 1, 10, 100], prefix + 'gamma': [gamma / 16, gamma / 4, gamma]}
pipeline = Pipeline([('columns', columns), ('machine', machine)])
folds = (KFold if isRegression else StratifiedKFold)(5, shuffle=True, random_state=0)
# On all rows of the largest files the search would take hours.
rows = X.sample(4000, random_state=0).index if len(X) > 8000 else X.index
search = GridSearchCV(pipeline, grid, cv=folds, n_jobs=-1, refit=False).fit(X.loc[rows], y.loc[rows])
pipeline.set_params(**search.best_params_).fit(X, y)
score = pipeline.score(testX, testY)
result = dict(seconds=time.perf_counter() - start, score=score if isRegression else 1 - score)`;

const only = new RegExp(process.env.PATHWISE_ROWS ?? '');
const hasPeer = process.env.PATHWISE_PEER !== 'no';
const folder = mkdtempSync(join(tmpdir(), 'pathwise-files-'));
const model = join(folder, 'model.json');
const rows: Cell[][] = [];
try {
  for (const file of FILES.filter(({ name }) => only.test(name))) {
    const [path, testPath] = [fixturePath('files', file.name), file.test && fixturePath('files', file.test)];
    const label = file.label ? ['--label', file.label] : [];
    const start = performance.now();
    const { task, test, testLines } = pathwise<Tuned>(
      'tune',
      path,
      ...label,
      '--test',
      testPath ?? '0.2',
      '--out',
      model,
    );
    const seconds = (performance.now() - start) / 1000;
    const isRegression = task === 'regression';
    const shown = (score: number): string =>
      isRegression ? `R² ${score.toFixed(3)}` : `error ${(100 * score).toFixed(1)}%`;
    const score = isRegression ? test.r2 : test.error;
    const coverage = isRegression ? `${(100 * coverageOf(path, file.label, testLines)).toFixed(1)}%` : '';
    if (!hasPeer) {
      rows.push([file.name, test.rows, shown(score), '', seconds, '', '', coverage, '']);
      continue;
    }
    const peer = runPython<{ seconds: number; score: number }>(PEER, { ...file, path, testPath, testLines, task });
    const isClose = isRegression ? score >= peer.score - 0.02 : score <= peer.score + 0.015;
    const missed = [!isClose && 'score', peer.seconds > 5 && seconds >= peer.seconds && 'time'].filter(Boolean);
    const times = [seconds, peer.seconds, seconds / peer.seconds];
    rows.push([file.name, test.rows, shown(score), shown(peer.score), ...times, coverage, missed.join(', ')]);
  }
} finally {
  rmSync(folder, { recursive: true });
}

/** The share of the test rows whose label is inside its interval. These files have one row a line. */
function coverageOf(path: string, label: string | undefined, testLines: number[]): number {
  const column = label ?? pathwise<{ columns: { name: string }[] }>('inspect', model).columns.slice(-1)[0].name;
  const { intervals, kept } = pathwise<{ intervals: number[][]; kept: { rows: string[][] } }>(
    'predict',
    model,
    path,
    '--interval',
    '0.9',
    '--keep',
    column,
  );
  const inside = testLines.filter((line) => {
    const row = line - (label ? 2 : 1);
    return intervals[row][0] <= Number(kept.rows[row][0]) && Number(kept.rows[row][0]) <= intervals[row][1];
  });
  return inside.length / testLines.length;
}

printTable(
  'Tuning files as they come (targets: within 0.02 of its R² or 1.5 points of its error; quicker where it takes over 5 s)',
  [
    'File',
    'Test rows',
    'Pathwise',
    'scikit-learn',
    'Pathwise (s)',
    'scikit-learn (s)',
    'Ratio',
    'In the 0.9 interval',
    'Missed',
  ],
  rows,
);

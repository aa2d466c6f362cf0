// Test loss (RMSE, or log loss) on public tables, over that of CatBoost at its defaults, on seeded 80/20 splits.
// The splits and CatBoost's losses are made once, by the Python in PATHWISE_CATBOOST_PYTHON, and kept in the folder
// PATHWISE_CATBOOST_CACHE. Times are CPU seconds on one thread.
//   PATHWISE_ROWS='ames|telco'   only the tables that match
//   PATHWISE_SPLITS=1            fewer than three splits
//   PATHWISE_UNSEEN=yes          also every third table. These judge a finished method, so never develop on them
//   PATHWISE_COMMANDS=tune       the commands to run, with commas between and any flags; if empty, only the cache is filled
//   PATHWISE_PROGRAM=FILE        another build of the command, such as a release
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runCommand } from '@pathwise/testing/command';
import { fixturePath } from '@pathwise/testing/data';
import { type Cell, printTable } from '@pathwise/testing/reports';

interface Table {
  readonly file: string;
  /** By default `label`. */
  readonly label?: string;
  readonly isRegression?: boolean;
  /** What an analyst would tell CatBoost. Pathwise is told none of it. */
  readonly drop?: readonly string[];
  readonly dates?: readonly string[];
}

/** What the cache holds of one split, beside its two files. */
interface Recorded {
  readonly loss: number;
  readonly seconds: number;
  /** The labels of the test rows. */
  readonly truth: readonly string[];
}

const TABLES: readonly Table[] = [
  { file: 'files/insurance.csv', label: 'charges', isRegression: true },
  { file: 'files/titanic-train.csv', label: 'Survived', drop: ['PassengerId', 'Name', 'Ticket'] },
  { file: 'data/quakes.csv', isRegression: true },
  { file: 'files/mpg.csv', label: 'mpg', isRegression: true },
  { file: 'data/vehicle.csv' },
  { file: 'files/credit-g.arff', label: 'class' },
  { file: 'files/ames.csv', label: 'SalePrice', isRegression: true, drop: ['Id'] },
  { file: 'data/pima.csv' },
  { file: 'files/auto-imports.csv', label: 'column25', isRegression: true },
  { file: 'files/taxis.csv', label: 'tip', isRegression: true, dates: ['pickup', 'dropoff'] },
  { file: 'files/telco.csv', label: 'Churn', drop: ['customerID'] },
  { file: 'files/adult.data', label: 'column14' },
  { file: 'files/diamonds.csv', label: 'price', isRegression: true },
  { file: 'data/spam.csv' },
  { file: 'data/abalone.csv', isRegression: true },
  { file: 'files/seattle-weather.csv', label: 'weather', dates: ['date'] },
  { file: 'data/wdbc.csv' },
  { file: 'data/satellite.csv' },
  { file: 'data/diabetes.csv', isRegression: true },
  { file: 'data/segment.csv' },
  { file: 'data/sonar.csv' },
];
const MOST_ROWS = 4500;
/** Both sides' probabilities are raised to this, so that one row cannot make a loss infinite. */
const LEAST_PROBABILITY = 1e-15;

const PEER = `
import json, sys, time, numpy as np, pandas as pd
from catboost import CatBoostClassifier, CatBoostRegressor
job = json.loads(sys.argv[1])
path, label, stem = job['path'], job['label'], job['stem']
as_text = dict(dtype=str, keep_default_na=False, skipinitialspace=True)
if path.endswith('.arff'):
    lines = [line.strip() for line in open(path)]
    names = [line.split()[1].strip("'") for line in lines if line.lower().startswith('@attribute')]
    cells = pd.read_csv(path, skiprows=1 + [line.lower() for line in lines].index('@data'), names=names, quotechar="'", comment='%', **as_text)
elif label.startswith('column'): cells = pd.read_csv(path, header=None, **as_text).add_prefix('column')
else: cells = pd.read_csv(path, **as_text)
cells = cells.sample(min(len(cells), job['mostRows']), random_state=0).sample(frac=1, random_state=job['split']).reset_index(drop=True)
cut = round(0.8 * len(cells))
cells[:cut].to_csv(stem + '-train.csv', index=False)
cells[cut:].to_csv(stem + '-test.csv', index=False)

y = cells.pop(label)
X, categories = cells.drop(columns=job.get('drop', [])), []
for name in job.get('dates', []):
    moments = pd.to_datetime(X.pop(name))
    X[name] = moments.astype('int64')
    for part in ['month', 'dayofweek', 'hour']: X[name + part] = getattr(moments.dt, part)
for name in X:
    try: X[name] = pd.to_numeric(X[name].mask(X[name].isin(['', 'NA', '?'])))
    except ValueError: categories.append(name)
options = dict(cat_features=categories, thread_count=1, verbose=False, allow_writing_files=False)
start = time.process_time()
if job.get('isRegression'):
    values = y.astype(float)
    loss = np.sqrt(np.mean((CatBoostRegressor(**options).fit(X[:cut], values[:cut]).predict(X[cut:]) - values[cut:]) ** 2))
else:
    model = CatBoostClassifier(**options).fit(X[:cut], y[:cut])
    given = (model.predict_proba(X[cut:]) * (y[cut:].to_numpy()[:, None] == model.classes_)).sum(axis=1)
    loss = -np.mean(np.log(np.maximum(given, job['leastProbability'])))
json.dump(dict(loss=loss, seconds=time.process_time() - start, truth=list(y[cut:])), open(stem + '.json', 'w'))`;

const { env } = process;
const cache = env.PATHWISE_CATBOOST_CACHE ?? join(tmpdir(), 'pathwise-catboost');

const nameOf = ({ file }: Table): string => file.replace(/^.*\/|\.\w+$/g, '');
const stemOf = (table: Table, split: number): string => join(cache, `${nameOf(table)}-${split}`);
const isUnseen = (table: Table): boolean => TABLES.indexOf(table) % 3 === 2;
const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const geometricMean = (values: readonly number[]): number => Math.exp(mean(values.map(Math.log)));

/** Nothing, if it is not in the cache and there is no Python to make it. */
function recorded(table: Table, split: number): Recorded | undefined {
  const stem = stemOf(table, split);
  if (!existsSync(`${stem}.json`)) {
    if (!env.PATHWISE_CATBOOST_PYTHON) return undefined;
    const path = fixturePath(...table.file.split('/'));
    const job = { label: 'label', ...table, path, stem, split, mostRows: MOST_ROWS };
    const text = JSON.stringify({ ...job, leastProbability: LEAST_PROBABILITY });
    execFileSync(env.PATHWISE_CATBOOST_PYTHON, ['-c', PEER, text], { stdio: 'inherit' });
  }
  return JSON.parse(readFileSync(`${stem}.json`, 'utf8'));
}

function lossOf(model: string, { isRegression }: Table, stem: string, { truth }: Recorded): number {
  const flags = isRegression ? [] : ['--probabilities'];
  const { predictions, classes, probabilities } = JSON.parse(
    runCommand('predict', model, `${stem}-test.csv`, ...flags, '--json').printed,
  ) as { predictions: number[]; classes: unknown[]; probabilities: number[][] };
  if (isRegression) return Math.sqrt(mean(truth.map((label, row) => (Number(label) - predictions[row]) ** 2)));
  const given = truth.map((label, row) => probabilities[row][classes.map(String).indexOf(label)] ?? 0);
  return -mean(given.map((probability) => Math.log(Math.max(probability, LEAST_PROBABILITY))));
}

function compare(command: string, tables: readonly Table[], splits: readonly number[], model: string): void {
  const results = tables.map((table) => {
    const runs = splits.map((split) => {
      const [stem, peer] = [stemOf(table, split), recorded(table, split) as Recorded];
      const flags = ['--label', table.label ?? 'label', '--threads', '1', '--out', model];
      const { seconds } = runCommand(...command.split(' '), `${stem}-train.csv`, ...flags);
      return { loss: lossOf(model, table, stem, peer), seconds, peer };
    });
    const [loss, peerLoss] = [mean(runs.map((run) => run.loss)), mean(runs.map(({ peer }) => peer.loss))];
    const [seconds, peerSeconds] = [mean(runs.map((run) => run.seconds)), mean(runs.map(({ peer }) => peer.seconds))];
    console.error(`${command} ${nameOf(table)}: ${(loss / peerLoss).toFixed(3)} in ${seconds.toFixed(1)} s`);
    return { table, loss, peerLoss, ratio: loss / peerLoss, seconds, peerSeconds };
  });
  const summary = (title: string, some: typeof results): Cell[][] => {
    if (some.length === 0) return [];
    const wins = `wins ${some.filter(({ ratio }) => ratio < 1).length} of ${some.length}`;
    const means = (['ratio', 'seconds', 'peerSeconds'] as const).map((key) => geometricMean(some.map((at) => at[key])));
    return [[`Geometric mean, ${title}`, wins, '', ...means]];
  };
  printTable(
    `pathwise ${command} beside CatBoost's defaults, on ${splits.length} of 3 splits`,
    ['Table', 'Loss', 'CatBoost', 'Ratio', 'Pathwise (s)', 'CatBoost (s)'],
    [
      ...results.map(({ table, loss, peerLoss, ratio, seconds, peerSeconds }) => [
        nameOf(table) + (isUnseen(table) ? ' (unseen)' : ''),
        ...[loss, peerLoss, ratio, seconds, peerSeconds],
      ]),
      ...summary('all', results),
      ...summary(
        'unseen',
        results.filter(({ table }) => isUnseen(table)),
      ),
    ],
  );
}

mkdirSync(cache, { recursive: true });
const splits = [0, 1, 2].slice(0, Number(env.PATHWISE_SPLITS ?? 3));
const only = new RegExp(env.PATHWISE_ROWS ?? '');
const wanted = TABLES.filter(
  (table) => only.test(nameOf(table)) && (env.PATHWISE_UNSEEN === 'yes' || !isUnseen(table)),
);
const lacking = new Set(splits.flatMap((split) => wanted.filter((table) => !recorded(table, split))));
if (lacking.size > 0)
  console.log(`Skipped, since PATHWISE_CATBOOST_PYTHON is not set: ${[...lacking].map(nameOf).join(', ')}.`);
const tables = wanted.filter((table) => !lacking.has(table));
const known = (): string[] =>
  ['tune', 'train'].filter((command) => new RegExp(`^ +${command} `, 'm').test(runCommand('--help').printed));
const folder = mkdtempSync(join(tmpdir(), 'pathwise-catboost-'));
try {
  for (const command of tables.length > 0 ? (env.PATHWISE_COMMANDS?.split(',').filter(Boolean) ?? known()) : [])
    compare(command, tables, splits, join(folder, 'model.json'));
} finally {
  rmSync(folder, { recursive: true });
}

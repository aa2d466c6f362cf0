// search: 'auto' beside scikit-learn's GridSearchCV over 16 values of C and 5 of gamma, on the same rows.
// Both times include the final fit. The grid takes about six minutes in all; SETS=pima,segment runs only those,
// and may name any other set of classes.
// PATHWISE_PEER=no leaves out the grid. SETS=diamonds runs the search on a budget, which has no peer.
import { readFileSync } from 'node:fs';
import type { Progress } from '@pathwise/core';
import { crossValidate } from '@pathwise/select';
import { createPool } from '@pathwise/select/node';
import { svm } from '@pathwise/svm-path';
import { svr } from '@pathwise/svr-path';
import { type Data, fixturePath, holdOutFifth, readData, readTwoClass, standardize } from '@pathwise/testing/data';
import { type Cell, printTable, runPython } from '@pathwise/testing/reports';

const modules = ['svm-path', 'svr-path'].map(
  (name) => new URL(`../../../packages/${name}/dist/index.js`, import.meta.url),
);

/** The best of 80 scores is partly luck, so both choices are scored afresh, on folds that neither search saw. */
const GRID_SEARCH = `
from sklearn.model_selection import GridSearchCV, RepeatedStratifiedKFold, StratifiedKFold, cross_val_score
from sklearn.svm import SVC
X, y, folds = np.array(data['X']), np.array(data['y']), StratifiedKFold(5, shuffle=True, random_state=0)
grid = {'C': [2.0 ** k for k in range(-5, 11)], 'gamma': [4.0 ** k / X.shape[1] for k in range(-2, 3)]}
start = time.perf_counter()
search = GridSearchCV(SVC(cache_size=1000), grid, cv=folds).fit(X, y)
seconds = time.perf_counter() - start
fresh = RepeatedStratifiedKFold(n_splits=5, n_repeats=3, random_state=1)
choices = [dict(C=data['chosen']['C'], gamma=data['chosen']['kernel.gamma']), search.best_params_]
result = dict(seconds=seconds, errors=[100 * (1 - cross_val_score(SVC(**each), X, y, cv=fresh).mean()) for each in choices])`;

const allClasses = (name: string): Data => {
  const { X, y } = readData(name);
  return { X: standardize(X), y };
};
const SETS: Record<string, () => Data> = {
  pima: () => readTwoClass('pima'),
  spam: () => readTwoClass('spam'),
  satellite: () => readTwoClass('satellite'),
  'satellite-6': () => allClasses('satellite'),
  segment: () => allClasses('segment'),
  digits: () => allClasses('digits'),
};
const asked = process.env.SETS?.split(',') ?? Object.keys(SETS);

const hasPeer = process.env.PATHWISE_PEER !== 'no';

/** `cores` is how many were busy on average. It counts the runtime's compiler and collector, which have their own threads. */
async function timed<Result>(work: () => Promise<Result>): Promise<Result & { seconds: number; cores: number }> {
  const [start, usage] = [performance.now(), process.cpuUsage()];
  const result = await work();
  const [seconds, { user, system }] = [(performance.now() - start) / 1000, process.cpuUsage(usage)];
  return { ...result, seconds, cores: (user + system) / 1e6 / seconds };
}

async function compareWithGrid(names: string[]): Promise<void> {
  const runner = createPool({ modules, threads: 2 });
  const warming = readTwoClass('wdbc');
  for (const each of [undefined, runner])
    await crossValidate(svm, warming.X, warming.y, { search: 'auto', runner: each });
  const rows: Cell[][] = [];
  for (const name of names) {
    const { X, y } = SETS[name]?.() ?? allClasses(name);
    const one = await timed(() => crossValidate(svm, X, y, { search: 'auto' }));
    const two = await timed(() => crossValidate(svm, X, y, { search: 'auto', runner }));
    const peer = hasPeer
      ? runPython<{ seconds: number; errors: number[] }>(GRID_SEARCH, { X, y, chosen: one.search?.chosen })
      : undefined;
    const times = [one.seconds, ...(peer ? [peer.seconds, one.seconds / peer.seconds] : ['', ''])];
    const errors = peer?.errors ?? ['', ''];
    rows.push([
      name,
      ...times,
      one.seconds / two.seconds,
      one.cores,
      two.cores,
      ...errors,
      one.curve.isSampled ? 'sampled' : 'exact',
    ]);
  }
  await runner.close();
  printTable(
    'Choosing C and gamma on one thread (targets: a ratio of at most 0.25, and 1.7 from two threads on the larger sets)',
    [
      'Data',
      'Pathwise (s)',
      'GridSearchCV (s)',
      'Ratio',
      'Gain of two threads',
      'Cores busy with one',
      'With two',
      'Our error (%)',
      'Its error (%)',
      'Curve',
    ],
    rows,
  );
  if (!hasPeer) return;
  const mean = Math.exp(rows.reduce((sum, row) => sum + Math.log(Number(row[3])), 0) / rows.length);
  console.log(`\nGeometric mean of the ratios: ${mean.toPrecision(3)} (target: at most 0.15)`);
}

/** Prices from the measurements, standardized, and an indicator for each grade. */
function readDiamonds(): Data<number> {
  const [header, ...cells] = readFileSync(fixturePath('files', 'diamonds.csv'), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.replaceAll('"', '').split(','));
  const label = header.indexOf('price');
  const [numeric, graded] = [true, false].map((isNumber) =>
    [...header.keys()].filter((k) => k !== label && Number.isFinite(Number(cells[0][k])) === isNumber),
  );
  const grades = graded.flatMap((k) => [...new Set(cells.map((row) => row[k]))].map((grade) => [k, grade] as const));
  const X = standardize(cells.map((row) => numeric.map((k) => Number(row[k]))));
  X.forEach((row, r) => row.push(...grades.map(([k, grade]) => Number(cells[r][k] === grade))));
  return { X, y: cells.map((row) => Number(row[label])) };
}

async function searchOnBudget(seconds: number): Promise<void> {
  const all = readDiamonds();
  const [{ X, y }, { X: test, y: truth }] = holdOutFifth(all);
  const start = performance.now();
  // The final fit is the last job, so the search ends when the one before it does.
  const finishes: number[] = [];
  const onProgress = ({ steps }: Progress): number => (finishes[steps] ??= (performance.now() - start) / 1000);
  const result = await timed(() => crossValidate(svr, X, y, { search: 'auto', seconds, onProgress }));
  const mean = truth.reduce((sum, price) => sum + price) / truth.length;
  const squares = (predictions: number[]): number =>
    truth.reduce((sum, price, row) => sum + (price - predictions[row]) ** 2, 0);
  const explained = 1 - squares(result.predict(test)) / squares(truth.map(() => mean));
  printTable(
    `${X.length} diamonds with seconds: ${seconds} on one thread (targets: within a fifth of that, in 2,000 MB)`,
    ['Search (s)', 'With the final fit (s)', 'Rows searched', 'Test R²', 'Peak memory (MB)'],
    [
      [
        finishes[finishes.length - 2],
        result.seconds,
        result.search?.rows ?? X.length,
        explained,
        process.resourceUsage().maxRSS / 1024,
      ],
    ],
  );
}

const compared = asked.filter((name) => name !== 'diamonds');
if (asked.includes('diamonds')) await searchOnBudget(120);
if (compared.length > 0) await compareWithGrid(compared);

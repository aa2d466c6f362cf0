// From a large CSV file to a saved model, beside pandas and scikit-learn. Times are CPU seconds on one thread.
//   PATHWISE_ROWS='fit|tune'   only the commands that match
//   PATHWISE_SHAPE=300000x20   another size than 1000000x10
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runCommand } from '@pathwise/testing/command';
import { type Cell, printTable, runPython } from '@pathwise/testing/reports';

const only = new RegExp(process.env.PATHWISE_ROWS ?? '');
const [count, width] = (process.env.PATHWISE_SHAPE ?? '1000000x10').split('x').map(Number);
const folder = mkdtempSync(join(tmpdir(), 'pathwise-million-'));
const [whole, tenth, test, model] = ['whole.csv', 'tenth.csv', 'test.csv', 'model.json'].map((name) =>
  join(folder, name),
);

const WRITE = `import pandas
count, width, whole, tenth, test = data
random = np.random.default_rng(0)
X = random.normal(size=(count + 100000, width)).round(3)
table = pandas.DataFrame(X).add_prefix('x')
table['label'] = (X[:, 0] + np.sin(2 * X[:, 1]) + X[:, 2] * X[:, 3] + random.normal(size=len(X)) / 2 > 0).astype(int)
for rows, file in (table[:count], whole), (table[:count // 10], tenth), (table[count:], test): rows.to_csv(file, index=False)
result = 0`;

const peerOf = (learner: string): string => `import pandas, pickle
from sklearn.ensemble import HistGradientBoostingClassifier
from sklearn.svm import LinearSVC
table = pandas.read_csv(data[0])
labels = table.pop('label')
model = ${learner}.fit(table, labels)
pickle.dumps(model)
seconds, test = time.process_time(), pandas.read_csv(data[1])
labels = test.pop('label')
result = [seconds, 1 - model.score(test, labels)]`;

const WORK = [
  { args: ['fit', '--kernel', 'linear'], peer: 'LinearSVC(dual=False)' },
  { args: ['tune', '--threads', '1'], peer: 'HistGradientBoostingClassifier()' },
].filter(({ args }) => only.test(args[0]));

try {
  runPython(WRITE, [count, width, whole, tenth, test]);
  const rows = WORK.map(({ args, peer }): Cell[] => {
    const [peerSeconds, peerError] = runPython<number[]>(peerOf(peer), [whole, test]);
    const [small, own] = [tenth, whole].map((file) => runCommand(...args, file, '--out', model));
    const scored = runCommand('predict', model, test, '--evaluate', '--json');
    const errors = [JSON.parse(scored.printed).assessment.error, peerError].map((error) => (100 * error).toFixed(2));
    const growth = [own.seconds / small.seconds, own.megabytes / small.megabytes];
    return [
      args[0],
      own.seconds,
      own.seconds / peerSeconds,
      own.megabytes,
      ...errors,
      ...growth,
      statSync(model).size / 1e6,
      scored.seconds,
    ];
  });
  printTable(
    `${count} rows of ${width} columns`,
    [
      '',
      'Seconds',
      "Over the peer's",
      'MB',
      'Error, %',
      "The peer's",
      "Over a tenth's time",
      'And memory',
      'File, MB',
      'Opening and scoring, s',
    ],
    rows,
  );
} finally {
  rmSync(folder, { recursive: true });
}

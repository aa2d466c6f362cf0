// A pipeline's changes, each followed by `probabilities`, against building that pipeline afresh with its options given.
import { createRandom } from '@pathwise/core/authoring';
import { fitPipeline, loadPipeline, type Pipeline } from '@pathwise/io';
import { svm } from '@pathwise/svm-path';
import { fixturePath } from '@pathwise/testing/data';
import { bestSecondsOf, type Cell, printTable, runPython, secondsOf } from '@pathwise/testing/reports';

const FILES: { name: string; label: string; most: number; options: Parameters<typeof svm.fit>[2] }[] = [
  { name: 'telco.csv', label: 'Churn', most: Infinity, options: { C: 1, kernel: { type: 'rbf', gamma: 0.03 } } },
  { name: 'adult.data', label: 'column 15', most: 10_000, options: { C: 4, kernel: { type: 'rbf', gamma: 0.03 } } },
  { name: 'sms.csv', label: 'type', most: Infinity, options: { C: 2, kernel: 'linear' } },
];
const [UPSERTS, WEEKS, ADDED, CORRECTED, ERASED] = [40, 5, 40, 2, 3];
const SPARE = UPSERTS + 2 * WEEKS * ADDED;

const READER = `import csv
lines = [line for line in csv.reader(open(data, encoding='utf-8-sig', errors='replace'), skipinitialspace=True) if line]
names = [f'column {k + 1}' for k in range(len(lines[0]))] if data.endswith('.data') else lines.pop(0)
result = [dict(key=key, **dict(zip(names, cells))) for key, cells in enumerate(lines)]`;

const recordsOf = (name: string): Record<string, string | number>[] =>
  createRandom(1).shuffle(runPython<Record<string, string | number>[]>(READER, fixturePath('files', name)));

const meanOf = (count: number, work: (round: number) => unknown): number =>
  Array.from({ length: count }, (_, round) => secondsOf(() => work(round))).reduce((sum, seconds) => sum + seconds) /
  count;

const rows = FILES.map(({ name, label, most, options }): Cell[] => {
  const all = recordsOf(name);
  const [spare, first] = [all.slice(0, SPARE), all.slice(SPARE, SPARE + most)];
  const build = (): Pipeline => fitPipeline(svm, first, { ...options, label, key: 'key', calibrate: true }).pipeline;
  const probe = first.slice(0, 1);
  const fresh = bestSecondsOf(() => build().probabilities(probe), 10);
  const pipeline = build();
  const upsert = meanOf(UPSERTS, (round) => {
    pipeline.upsert([spare[round]]);
    pipeline.probabilities(probe);
  });
  const weekOf = (round: number): { add: typeof first; remove: (string | number)[] } => {
    const touched = first.slice(10 * round, 10 * round + CORRECTED + ERASED);
    const corrected = touched
      .slice(0, CORRECTED)
      .map((row) => ({ ...row, [label]: (first.find((other) => other[label] !== row[label]) ?? row)[label] }));
    const added = spare.slice(UPSERTS + round * ADDED, UPSERTS + (round + 1) * ADDED);
    return { add: [...added, ...corrected], remove: touched.slice(CORRECTED).map(({ key }) => key) };
  };
  const week = meanOf(WEEKS, (round) => {
    pipeline.update(weekOf(round));
    pipeline.probabilities(probe);
  });
  const inTwo = meanOf(WEEKS, (round) => {
    const { add, remove } = weekOf(WEEKS + round);
    pipeline.upsert(add);
    pipeline.erase(remove);
    pipeline.probabilities(probe);
  });
  let saved = '';
  const saving = secondsOf(() => (saved = JSON.stringify(pipeline)));
  const opening = secondsOf(() => loadPipeline(saved, svm));
  return [name, first.length, fresh, upsert, fresh / upsert, week, fresh / week, fresh / inTwo, saving, opening];
});

printTable(
  `Pipelines of an SVM: one upsert, and a week of ${ADDED} additions, ${CORRECTED} corrections and ${ERASED} erasures`,
  [
    'File',
    'Rows',
    'Afresh (s)',
    'Upsert (s)',
    'Times quicker',
    'Week (s)',
    'Times quicker',
    'In two calls',
    'Saving then (s)',
    'Opening (s)',
  ],
  rows,
);

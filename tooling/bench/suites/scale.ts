// Time and peak resident memory as the data grows. Each case runs in a process of its own, which includes its data.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { readTwoClass } from '@pathwise/testing/data';
import { importPackage, printTable, secondsOf } from '@pathwise/testing/reports';

const { createRandom } = await importPackage('core');
const { svm } = await importPackage('svm-path');
const random = createRandom(1);
const rbf = { type: 'rbf', gamma: 1 / 16 };
const range = [2 ** -5, 2 ** 10];
const letter = (count) => () => readTwoClass('letter', count);

function dense() {
  const X = Array.from({ length: 100_000 }, () => Array.from({ length: 50 }, random.normal));
  return { X, y: X.map(([a, b]) => a + b + random.normal() > 0) };
}

function sparse() {
  const X = Array.from({ length: 2500 }, () => {
    const indices = [...new Set(Array.from({ length: 150 }, () => Math.floor(50_000 * random.uniform() ** 2)))];
    return { indices, values: indices.map(() => random.uniform() / 7) };
  });
  return {
    X,
    y: X.map(({ indices }) => indices.reduce((sum, index) => sum + (index < 2000 ? (index % 2) - 0.5 : 0), 0) > 0),
  };
}

const cases = {
  'letter, 2,000 rows: fit': [letter(2000), 'fit', { kernel: rbf }],
  'letter, 20,000 rows: fit': [letter(20_000), 'fit', { kernel: rbf }],
  'letter, 20,000 rows: fit, cacheSize 50': [letter(20_000), 'fit', { kernel: rbf, cacheSize: 50 }],
  'letter, 20,000 rows: fit, approximateRank 300': [letter(20_000), 'fit', { kernel: rbf, approximateRank: 300 }],
  'letter, 2,000 rows: path': [letter(2000), 'path', { kernel: rbf, range }],
  'letter, 20,000 rows: path': [letter(20_000), 'path', { kernel: rbf, range }],
  'dense 100,000 × 50, linear: fit': [dense, 'fit', { kernel: 'linear' }],
  'sparse 2,500 × 50,000, linear: fit': [sparse, 'fit', { kernel: 'linear' }],
  'sparse 2,500 × 50,000, linear: path': [sparse, 'path', { kernel: 'linear', range }],
};

function measure(name) {
  const [makeData, call, options] = cases[name];
  const { X, y } = makeData();
  let result;
  const seconds = secondsOf(() => (result = svm[call](X, y, options)));
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
  const model = call === 'path' ? result.at(range[1]) : result;
  const elbow = model.rowSets().filter((set) => set === 'elbow').length;
  return [
    name,
    seconds,
    megabytes,
    result.breakpoints?.length ?? '',
    model.supportIds.length,
    elbow,
    model.certificate().gap.toExponential(0),
  ];
}

if (process.argv[2]) console.log(JSON.stringify(measure(process.argv[2])));
else {
  const rows = Object.keys(cases).map((name) =>
    JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), name], { encoding: 'utf8' })),
  );
  printTable('Scale', ['Work', 'Seconds', 'Peak MB', 'Breakpoints', 'Support vectors', 'On the elbow', 'Gap'], rows);
}

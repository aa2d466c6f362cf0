// Time and peak resident memory as the data grows. Each case runs in a process of its own, which includes its data.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { createRandom } from '@pathwise/core/authoring';
import { svm } from '@pathwise/svm-path';
import { readTwoClass } from '@pathwise/testing/data';
import { type Cell, gapOf, printTable, timed } from '@pathwise/testing/reports';
import { type Problem, real } from '../regimes.js';

const random = createRandom(1);
const rbf = { type: 'rbf', gamma: 1 / 16 } as const;
const range = [2 ** -5, 2 ** 10] as const;
const letter = (count: number) => () => readTwoClass('letter', count);
const shuttle = (): Problem => real('shuttle', Infinity, (label) => label === 'Rad.Flow');

function dense(): Problem {
  const X = Array.from({ length: 100_000 }, () => Array.from({ length: 50 }, random.normal));
  return { X, y: X.map(([a, b]) => a + b + random.normal() > 0) };
}

function sparse(): Problem {
  const X = Array.from({ length: 2500 }, () => {
    const indices = [...new Set(Array.from({ length: 150 }, () => Math.floor(50_000 * random.uniform() ** 2)))];
    return { indices, values: indices.map(() => random.uniform() / 7) };
  });
  return {
    X,
    y: X.map(({ indices }) => indices.reduce((sum, index) => sum + (index < 2000 ? (index % 2) - 0.5 : 0), 0) > 0),
  };
}

const cases: Record<string, [makeData: () => Problem, call: 'fit' | 'path', options: object]> = {
  'letter, 2,000 rows: fit': [letter(2000), 'fit', { kernel: rbf }],
  'letter, 20,000 rows: fit': [letter(20_000), 'fit', { kernel: rbf }],
  'letter, 20,000 rows: fit, cacheSize 50': [letter(20_000), 'fit', { kernel: rbf, cacheSize: 50 }],
  'letter, 20,000 rows: fit, approximateRank 300': [letter(20_000), 'fit', { kernel: rbf, approximateRank: 300 }],
  'letter, 2,000 rows: path': [letter(2000), 'path', { kernel: rbf, range }],
  'letter, 20,000 rows: path': [letter(20_000), 'path', { kernel: rbf, range }],
  'shuttle, 58,000 rows: path': [shuttle, 'path', { kernel: { type: 'rbf', gamma: 1 / 9 }, range }],
  'dense 100,000 × 50, linear: fit': [dense, 'fit', { kernel: 'linear' }],
  'sparse 2,500 × 50,000, linear: fit': [sparse, 'fit', { kernel: 'linear' }],
  'sparse 2,500 × 50,000, linear: path': [sparse, 'path', { kernel: 'linear', range }],
};

function measure(name: string): Cell[] {
  const [makeData, call, options] = cases[name];
  const { X, y } = makeData();
  const { result, seconds } = timed(() => svm[call](X, y, options));
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
  const model = 'at' in result ? result.at(range[1]) : result;
  const elbow = model.rowSets().filter((set) => set === 'elbow').length;
  return [
    name,
    seconds,
    megabytes,
    'at' in result ? result.breakpoints.length : '',
    model.supportIds.length,
    elbow,
    gapOf(model),
  ];
}

if (process.argv[2]) console.log(JSON.stringify(measure(process.argv[2])));
else {
  const rows = Object.keys(cases).map((name): Cell[] =>
    JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), name], { encoding: 'utf8' })),
  );
  printTable('Scale', ['Work', 'Seconds', 'Peak MB', 'Breakpoints', 'Support vectors', 'On the elbow', 'Gap'], rows);
}

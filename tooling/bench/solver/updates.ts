// Updates against our own refit, and many rows at once against the same rows in turn.
import type { Kernel } from '@pathwise/kernel-machine';
import { type Learner, slidingWindow, type Update } from '@pathwise/core';
import { createRandom } from '@pathwise/core/authoring';
import { costSensitiveSvm } from '@pathwise/cost-sensitive-svm';
import { ordinalSvor } from '@pathwise/ordinal-svor';
import { svm } from '@pathwise/svm-path';
import { type Data, readNumeric, readTwoClass, standardize } from '@pathwise/testing/data';
import { bestSecondsOf, gapOf, printTable, runPython, secondsOf } from '@pathwise/testing/reports';

interface Shuffled {
  kernel: Kernel;
  rows(from: number, to: number): Data;
}

type UpdateRow = [
  name: string,
  steps: number,
  update: number,
  refit: number,
  ratio: number,
  peerRatio: number,
  gap: string,
];

function shuffled({ X, y }: Data): Shuffled {
  const order = createRandom(1).shuffle([...y.keys()]);
  return {
    kernel: { type: 'rbf', gamma: 1 / X[0].length },
    rows: (from, to) => ({ X: order.slice(from, to).map((k) => X[k]), y: order.slice(from, to).map((k) => y[k]) }),
  };
}

const idsFrom = (first: number, count: number): number[] => Array.from({ length: count }, (_, k) => first + k);
const spam = shuffled(readTwoClass('spam'));
const options = { kernel: spam.kernel };
const [held, swapped] = [400, 46];
const start = spam.rows(0, -held);
const refit = bestSecondsOf(() => svm.fit(start.X, start.y, options));
const peerRefit: number = runPython(
  `from sklearn.svm import SVC
X, y = np.array(data['X']), np.array(data['y'])
result = best_seconds_of(lambda: SVC(gamma=1 / X.shape[1], cache_size=2000).fit(X, y))`,
  start,
);

/** The mean over a run of updates from a new fit, with whatever the first must set up. The best of three runs. */
function updateRow(name: string, count: number, changeOf: (k: number) => Update): UpdateRow {
  const runs = [0, 1, 2].map((): UpdateRow => {
    const model = svm.fit(start.X, start.y, options);
    const changes = idsFrom(0, count).map(changeOf);
    let steps = 0;
    const seconds = secondsOf(() => changes.forEach((change) => (steps += model.update(change).steps))) / count;
    return [name, steps / count, 1000 * seconds, 1000 * refit, refit / seconds, peerRefit / seconds, gapOf(model)];
  });
  return runs.reduce((best, run) => (run[2] < best[2] ? run : best));
}

const next = (first: number, count: number): Data => spam.rows(start.y.length + first, start.y.length + first + count);
printTable(
  `Updates on ${start.y.length} rows of spam, RBF, C = 1`,
  ['Change', 'Steps', 'Update, ms', 'Refit, ms', 'Times faster', 'Than LIBSVM', 'Gap'],
  [
    updateRow('Add one row', held, (k) => ({ add: next(k, 1) })),
    updateRow('Remove one row', held, (k) => ({ remove: [k] })),
    updateRow('Swap 1% of the rows', 8, (k) => ({
      add: next(k * swapped, swapped),
      remove: idsFrom(k * swapped, swapped),
    })),
  ],
);

const quakes = readNumeric('quakes');
const ranks = shuffled({
  X: standardize(quakes.X),
  y: quakes.y.map((target) => quakes.y.filter((other) => other < target).length >> 8),
});
const learners: [learner: Learner, data: Shuffled, count: number, options: object][] = [
  [svm, spam, 4000, {}],
  [costSensitiveSvm, spam, 4000, { costPositive: 5, costNegative: 2 }],
  [ordinalSvor, ranks, 850, {}],
];
const batches = learners.flatMap(([learner, { rows, kernel }, count, own]) =>
  [25, 100].map((m) => {
    const base = rows(0, count);
    const [together, inTurn] = [m, 1].map((size) => {
      const model = learner.fit(base.X, base.y, { kernel, ...own });
      const changes = idsFrom(0, m / size).map((k) => ({ add: rows(count + k * size, count + (k + 1) * size) }));
      let steps = 0;
      const seconds = secondsOf(() => changes.forEach((change) => (steps += model.update(change).steps)));
      return { steps, milliseconds: 1000 * seconds };
    });
    return [
      learner.id,
      m,
      together.steps,
      inTurn.steps,
      together.steps / inTurn.steps,
      1 / Math.sqrt(m),
      together.milliseconds,
      inTurn.milliseconds,
    ];
  }),
);
printTable(
  'Adding m rows at once and in turn',
  ['Learner', 'm', 'Steps at once', 'Steps in turn', 'Ratio', '1/√m', 'At once, ms', 'In turn, ms'],
  batches,
);

const first = spam.rows(0, 1000);
const window = slidingWindow(svm.fit(first.X, first.y, options));
const moments = [];
for (let move = 1; move <= 10_000; move++) {
  const row = (999 + move) % 4600;
  window.push(spam.rows(row, row + 1));
  if (move !== 1000 && move % 5000 !== 0) continue;
  globalThis.gc?.();
  const { heapUsed, rss } = process.memoryUsage();
  moments.push([move, heapUsed / 2 ** 20, rss / 2 ** 20, gapOf(window.model)]);
}
printTable('A sliding window of 1,000 rows of spam', ['Updates', 'Heap, MB', 'Resident, MB', 'Gap'], moments);

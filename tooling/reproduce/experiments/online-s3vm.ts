// Liu et al. (2018): C = 50, lambda = 0.01, smoothness = 0.05, a Gaussian of σ = 5 and a window of 20. They have 100 runs.
import type { Label } from '@pathwise/core';
import { createRandom } from '@pathwise/core/authoring';
import { onlineS3vm, type OnlineS3vmOptions } from '@pathwise/s3vm';
import { type Data, readData, standardize } from '@pathwise/testing/data';
import { printTable } from '@pathwise/testing/reports';
import { percentRight, sliceRows, twoMoons } from '@pathwise/testing/shapes';
import {
  type Draw,
  drawsOf,
  labelsAlone,
  paired,
  pick,
  range,
  rescaled,
  splitRows,
  untouchedSets,
  where,
} from '../held-out.js';

const RUNS = 40;
const lambda = 0.01;
const kernel = { type: 'rbf', gamma: 1 / (2 * 5 ** 2) } as const;

/** Of the LS-SVM, which has the same window, and of the paper's method. */
function errors(draws: Draw[], options?: Partial<OnlineS3vmOptions>): string[] {
  const runs = draws.map(([stream, test], seed) => {
    const alone = labelsAlone(stream);
    const shared = { kernel, lambda, maxRows: 20, solver: 'incremental', seed } as const;
    return [
      onlineS3vm.fit(alone.X, alone.y, { ...shared, smoothness: 0 }),
      onlineS3vm.fit(stream.X, stream.y, {
        ...shared,
        smoothness: 0.05,
        anchors: 10,
        similarityGamma: kernel.gamma,
        ...options,
      }),
    ].map((model) => 100 - percentRight(model, test));
  });
  return paired(runs);
}

/** `count` evenly spaced rows of the stream keep their labels, of each class in turn. */
function thinned({ X, y }: Data, count: number): Data<Label | null> {
  const classes = [...new Set(y)];
  let [next, given] = [0, 0];
  const labels = y.map((label, row) => {
    if (given === count || row < next || label !== classes[given % 2]) return null;
    next = (++given * y.length) / count;
    return label;
  });
  return { X, y: labels };
}

const iris = where(readData('iris'), (label) => label !== 'setosa');
const sets = [
  {
    name: 'banknote',
    data: readData('banknote'),
    rows: 1000,
    tests: 360,
    anchors: 12,
    published: ['14.56 → 10.08', '10.19 → 6.04', '3.68 → 2.85', '1.87 → 1.43'],
  },
  {
    name: 'iris',
    data: iris,
    rows: 70,
    tests: 20,
    anchors: 10,
    published: ['11.75 → 9.73', '8.31 → 5.25', '2.50 → 1.88', '0.62 → 0.45'],
  },
];
for (const { name, data, rows, tests, anchors, published } of sets) {
  // The paper does not say whether it scales the features.
  const [standardized, unit] = [{ ...data, X: standardize(data.X) }, rescaled(data, 0)];
  const variants = [
    ['standardized', standardized, 'protect-labels'],
    ['standardized, evicting labels too', standardized, 'smallest'],
    ['in [0, 1]', unit, 'protect-labels'],
    ['unscaled', data, 'protect-labels'],
  ] as const;
  printTable(
    `Test error % on ${name} of the LS-SVM, then of onlineS3vm, with the standard error of the difference; mean of ${RUNS} runs`,
    ['Features', '4 labels', '8', '16', '24'],
    [
      ...variants.map(([scaling, scaled, eviction]) => [
        scaling,
        ...[4, 8, 16, 24].map((count) => {
          const draws = range(0, RUNS).map((seed): Draw => {
            const [training, rest] = splitRows(scaled, rows, seed);
            return [thinned(training, count), pick(rest, range(0, tests))];
          });
          const [alone, helped, error] = errors(draws, { anchors, eviction });
          return `${alone} → ${helped} (${error})`;
        }),
      ]),
      ['published', ...published],
    ],
  );
}

// The paper starts from 2 labelled and 6 unlabelled rows, and its σ suggests moons of radius 10.
const START = 8;
const enlarged = <Target>({ X, y }: Data<Target>): Data<Target> => ({
  X: X.map((row) => row.map((value) => 10 * value)),
  y,
});
const test = enlarged(twoMoons(createRandom(100), 1000));
const isLabelled = (row: number): boolean => row < 2 || (row >= START && (row - START) % 15 === 14);
const streams = range(0, RUNS).map((seed) => enlarged(twoMoons(createRandom(seed), 240, isLabelled)));
printTable(
  'Two moons with one label in 15 (published: under 10% after 30 rows, and the LS-SVM after 100)',
  ['Rows after the start', 'LS-SVM, labels alone', 'onlineS3vm', '±'],
  [30, 100, 232].map((count) => [
    count,
    ...errors(streams.map((stream) => [sliceRows(stream, 0, START + count), test])),
  ]),
);

printTable(
  `The defaults on sets that had no part in choosing them, with the same kernel for the labels alone; mean of ${RUNS / 2} draws`,
  ['Data', 'Labels', 'Labels alone', 'onlineS3vm', '±'],
  untouchedSets().flatMap(([name, data]) =>
    [10, 40].map((count) => {
      const runs = drawsOf(data, count, RUNS / 2).map(([stream, rest]) => {
        const [model, alone] = [onlineS3vm.fit(stream.X, stream.y), labelsAlone(stream)];
        const plain = onlineS3vm.fit(alone.X, alone.y, { kernel: model.options.kernel, smoothness: 0 });
        return [plain, model].map((each) => 100 - percentRight(each, rest));
      });
      return [name, count, ...paired(runs)];
    }),
  ),
);

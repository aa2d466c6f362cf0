// Gu et al. (2018) and Liu et al. (2018), on two moons. Each figure is a mean over ten draws.
import { importPackage, printTable } from '@pathwise/testing/reports';
import { percentRight, sliceRows, twoMoons } from '@pathwise/testing/shapes';
import { mean } from '../held-out.js';

const { createRandom } = await importPackage('core');
const { onlineS3vm, s3vm } = await importPackage('s3vm');

const test = twoMoons(createRandom(100), 1000);
const draws = (isLabelled) => Array.from({ length: 10 }, (_, seed) => twoMoons(createRandom(seed), 240, isLabelled));
const errorOf = (learner, samples, options) =>
  mean(samples.map(({ X, y }) => 100 - percentRight(learner.fit(X, y, options), test)));
const labelsAlone = ({ X, y }) => ({
  X: X.filter((_, row) => y[row] !== null),
  y: y.filter((label) => label !== null),
});

const kernel = { type: 'rbf', gamma: 2 };
const pathOptions = { kernel, C: 10, unlabelledC: 5 };
printTable(
  'Test error % on two moons of 240 rows (Gu et al. publish no errors)',
  ['Labels', 'SVM, labels alone', 's3vm, batch', 's3vm, online', 'LS-SVM, labels alone', 'onlineS3vm, 40 rows'],
  [4, 8, 16].map((count) => {
    const samples = draws((row) => row < count);
    return [
      count,
      errorOf(s3vm, samples.map(labelsAlone), pathOptions),
      errorOf(s3vm, samples, pathOptions),
      errorOf(s3vm, samples, { ...pathOptions, training: 'online' }),
      errorOf(onlineS3vm, samples.map(labelsAlone), { kernel, smoothness: 0 }),
      errorOf(onlineS3vm, samples, { kernel, maxRows: 40, stride: 10 }),
    ];
  }),
);

// One label in 15, of each class in turn.
const streams = draws((row) => row % 15 === 0);
printTable(
  'Test error % along a stream with 16 labels, in a window of 20 (published: under 10% after 30 rows, and LS-SVM after 100)',
  ['Rows seen', 'onlineS3vm', 'LS-SVM, labels alone'],
  [30, 60, 100, 240].map((count) => {
    const seen = streams.map((stream) => sliceRows(stream, 0, count));
    return [
      count,
      errorOf(onlineS3vm, seen, { kernel, maxRows: 20 }),
      errorOf(onlineS3vm, seen.map(labelsAlone), { kernel, smoothness: 0 }),
    ];
  }),
);

const kernels = {
  linear: 'linear',
  polynomial: { type: 'polynomial', degree: 2, gamma: 1, coef0: 1 },
  rbf: { type: 'rbf', gamma: 0.1 },
};
printTable(
  'Path steps for a row added to 200 (published on 400 rows of USPS: 4.2, 1.2, 0.7 labelled and 3.0, 2.1, 1.1 not)',
  ['Kernel', 'Labelled', 'Unlabelled'],
  Object.entries(kernels).map(([name, each]) => {
    const { X, y, truth } = twoMoons(createRandom(0), 240, (row) => row < 40);
    const model = s3vm.fit(X.slice(0, 200), y.slice(0, 200), { ...pathOptions, kernel: each });
    const stepsWith = (labels) =>
      mean(X.slice(200).map((row, k) => model.clone().update({ add: { X: [row], y: [labels[200 + k]] } }).steps));
    return [name, stepsWith(truth), stepsWith(y)];
  }),
);

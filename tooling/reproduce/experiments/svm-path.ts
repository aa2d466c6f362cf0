// Hastie, Rosset, Tibshirani and Zhu (2004): the least training error along the path on the mixture data.
import { svm } from '@pathwise/svm-path';
import { readData } from '@pathwise/testing/data';
import { printTable } from '@pathwise/testing/reports';

const { X, y } = readData('mixture');

const rows = [
  [5, 1e4, 0],
  [5, 1e6, 0],
  [1, 1e4, 12],
  [0.5, 1e4, 21],
  [0.1, 1e4, 33],
].map(([gamma, C, published]) => {
  const path = svm.path(X, y, { kernel: { type: 'rbf', gamma }, range: [0, C] });
  const errorsAt = (value: number): number =>
    path
      .at(value)
      .predict(X)
      .filter((label, row) => label !== y[row]).length;
  return [
    gamma,
    C,
    Math.min(...[...path.breakpoints, C].map(errorsAt)),
    published,
    path.breakpoints.length,
    path.at(C).certificate().gap.toExponential(0),
  ];
});
printTable('The mixture data', ['γ', 'Largest C', 'Least training errors', 'Published', 'Breakpoints', 'Gap'], rows);

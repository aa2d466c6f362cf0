// Yu, Vishwanathan and Zhang (2009): sensitivity falls and specificity rises as τ grows.
import { quantileSvm } from '@pathwise/quantile-svm';
import { holdOutFifth, readTwoClass } from '@pathwise/testing/data';
import { printTable } from '@pathwise/testing/reports';

const TAUS = [0.1, 0.3, 0.5, 0.7, 0.9];

const rows = ['pima', 'spam'].map((name) => {
  const { X, y } = readTwoClass(name);
  const [training, test] = holdOutFifth({ X, y });
  const path = quantileSvm.path(training.X, training.y, { kernel: 'linear' });
  const steps = path.roc(test.X, test.y);
  const ratesAt = (tau: number): string => {
    const [{ sensitivity, specificity }] = steps.filter(({ to }) => to > tau);
    return `${sensitivity.toFixed(2)} / ${specificity.toFixed(2)}`;
  };
  return [name, quantileSvm.path(X, y, { kernel: 'linear' }).breakpoints.length, ...TAUS.map(ratesAt)];
});
printTable(
  'Sensitivity / specificity on a fifth of the rows, linear, C = 1',
  ['Data', 'Breakpoints, all rows', ...TAUS.map((tau) => `τ = ${tau}`)],
  rows,
);

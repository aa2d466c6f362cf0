// Yu, Vishwanathan and Zhang (2009): sensitivity falls and specificity rises as τ grows.
import { readTwoClass } from '@pathwise/testing/data';
import { importPackage, printTable } from '@pathwise/testing/reports';

const { quantileSvm } = await importPackage('quantile-svm');
const TAUS = [0.1, 0.3, 0.5, 0.7, 0.9];

const rows = ['pima', 'spam'].map((name) => {
  const { X, y } = readTwoClass(name);
  const pick = (items, isTest) => items.filter((_, row) => (row % 5 === 4) === isTest);
  const path = quantileSvm.path(pick(X, false), pick(y, false), { kernel: 'linear' });
  const steps = path.roc(pick(X, true), pick(y, true));
  const ratesAt = (tau) => {
    const { sensitivity, specificity } = steps.find(({ to }) => to > tau);
    return `${sensitivity.toFixed(2)} / ${specificity.toFixed(2)}`;
  };
  return [name, quantileSvm.path(X, y, { kernel: 'linear' }).breakpoints.length, ...TAUS.map(ratesAt)];
});
printTable(
  'Sensitivity / specificity on a fifth of the rows, linear, C = 1',
  ['Data', 'Breakpoints, all rows', ...TAUS.map((tau) => `τ = ${tau}`)],
  rows,
);

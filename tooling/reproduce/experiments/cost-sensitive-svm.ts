// Gu et al. (2018) on two of their sets and on pima, with features in [0, 1]. The paper gives its results only in plots.
import { costSensitiveSvm } from '@pathwise/cost-sensitive-svm';
import type { Model } from '@pathwise/core';
import { svm } from '@pathwise/svm-path';
import { type Data, readData } from '@pathwise/testing/data';
import { printTable } from '@pathwise/testing/reports';
import { sliceRows } from '@pathwise/testing/shapes';
import { mean, millisecondsOf, range, rescaled, splitRows, where } from '../held-out.js';

function oneAgainstRest(name: string, isPositive: (label: unknown, first: unknown) => boolean): Data {
  const { X, y } = readData(name);
  return rescaled({ X, y: y.map((label) => Number(isPositive(label, y[0]))) }, 0);
}

const sets = {
  abalone19: oneAgainstRest('abalone', (rings) => rings === 19),
  segment0: oneAgainstRest('segment', (label, first) => label === first),
};
const kernels = {
  linear: 'linear',
  polynomial: { type: 'polynomial', degree: 2, gamma: 2, coef0: 1 },
  Gaussian: { type: 'rbf', gamma: 0.25 },
} as const;
const TRIALS = 5;

printTable(
  `A chunk of 50 rows added to 2,000, with C = 1, C₊ = 1 and C₋ = 4, over ${TRIALS} trials`,
  ['Data', 'Kernel', 'Steps', 'One by one', 'Time of one by one over the chunk', 'Of a refit'],
  Object.entries(sets).flatMap(([name, data]) =>
    Object.entries(kernels).map(([kernelName, kernel]) => {
      const options = { kernel, C: 1, costPositive: 1, costNegative: 4 };
      const runs = range(0, TRIALS).map((seed) => {
        const [all] = splitRows(data, 2050, seed);
        const { X, y } = sliceRows(all, 0, 2000);
        const steps = [0, 0];
        const times = [50, 1].map((size, k) => {
          const model = costSensitiveSvm.fit(X, y, options);
          return millisecondsOf(() => {
            for (let row = 2000; row < 2050; row += size)
              steps[k] += model.update({ add: sliceRows(all, row, row + size) }).steps;
          });
        });
        return [...steps, ...times, millisecondsOf(() => costSensitiveSvm.fit(all.X, all.y, options))];
      });
      const [together, singly, chunk, single, refit] = runs[0].map((_, k) => mean(runs.map((run) => run[k])));
      return [name, kernelName, together, singly, single / chunk, refit / chunk];
    }),
  ),
);

type Fit = (rows: Data) => Pick<Model, 'predict'>;

/** A missed positive costs 5, and a false alarm 1. */
const costOf = (fit: Fit, train: Data, { X, y }: Data): number =>
  mean(
    fit(train)
      .predict(X)
      .map((called, row) => (called === y[row] ? 0 : y[row] === 1 ? 5 : 1)),
  );

/** A part of the paper's grid, which for the cost-sensitive hinge keeps C₊ ≥ 2C₋ − 1. */
const grid = [0.5, 50].flatMap((gamma) => [0.25, 4, 64].map((C) => ({ C, kernel: { type: 'rbf', gamma } as const })));
const learners: Record<string, Fit[]> = {
  svm: grid.map(
    (options) =>
      ({ X, y }) =>
        svm.fit(X, y, options),
  ),
  'svm with class weights': grid.flatMap((options) =>
    [2, 4, 8].map(
      (weight): Fit =>
        ({ X, y }) =>
          svm.fit(X, y, { ...options, classWeights: { 1: weight } }),
    ),
  ),
  costSensitiveSvm: grid.flatMap((options) =>
    [4, 8, 16].map(
      (costPositive): Fit =>
        ({ X, y }) =>
          costSensitiveSvm.fit(X, y, { ...options, costPositive, costNegative: 2 }),
    ),
  ),
};

printTable(
  `Test cost, with settings by 3-fold cross-validation on 65% of at most 1,000 rows, mean of ${TRIALS} trials`,
  ['Data', ...Object.keys(learners)],
  Object.entries({ ...sets, pima: oneAgainstRest('pima', (label, first) => label === first) }).map(([name, data]) => [
    name,
    ...Object.values(learners).map((fits) =>
      mean(
        range(0, TRIALS).map((seed) => {
          const [train, test] = splitRows(data, Math.floor(0.65 * Math.min(1000, data.y.length)), seed);
          // Dealt by class, so that every fold has some of the rare one.
          const folds = train.y.map((label, row) => train.y.slice(0, row).filter((own) => own === label).length % 3);
          const part = (fold: number, isHeld: boolean): Data =>
            where(train, (_, row) => (folds[row] === fold) === isHeld);
          const costs = fits.map((fit) =>
            mean([0, 1, 2].map((fold) => costOf(fit, part(fold, false), part(fold, true)))),
          );
          return costOf(fits[costs.indexOf(Math.min(...costs))], train, test);
        }),
      ),
    ),
  ]),
);

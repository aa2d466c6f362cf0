// Karasuyama and Takeuchi (2009): 500 points of a Gaussian against a mixture of two. As there, the rows that come and go are
// those with α = C, since rows with α = 0 move nothing. The paper prints neither the distributions nor C and gamma.
import { createRandom } from '@pathwise/core/authoring';
import { svm } from '@pathwise/svm-path';
import type { Data } from '@pathwise/testing/data';
import { printTable } from '@pathwise/testing/reports';
import { mean, pick, range, where } from '../held-out.js';

const TRIALS = 10;
const options = { kernel: { type: 'rbf', gamma: 1 }, C: 10 } as const;

function points(seed: number, count: number): Data<number> {
  const random = createRandom(seed);
  const y = range(0, count).map((row) => row % 2);
  const centreOf = (label: number): number[] => (label === 0 ? [0, 0] : random.uniform() < 0.5 ? [1.5, 0] : [0, 1.5]);
  return { X: y.map((label) => centreOf(label).map((middle) => middle + random.normal())), y };
}

/** The steps of one update, and of as many updates as there are rows. */
function stepsOf(seed: number, added: number, removed: number): number[] {
  const data = points(seed, 500 + 4 * added);
  const all = svm.fit(data.X, data.y, options);
  const margins = all.decisionFunction(data.X).map((score, row) => (2 * data.y[row] - 1) * score);
  const bounded = createRandom(seed).shuffle([...data.y.keys()].filter((row) => margins[row] < 1 - 1e-6));
  const coming = bounded.slice(0, added);
  const staying = [...data.y.keys()].filter((row) => !coming.includes(row)).slice(0, 500);
  const { X, y } = where(data, (_, row) => staying.includes(row));
  const model = svm.fit(X, y, options);
  const going = bounded
    .map((row) => staying.indexOf(row))
    .filter((id) => id >= 0)
    .slice(0, removed);
  const together = model.clone().update({ add: pick(data, coming), remove: going });
  const singly = [
    ...coming.map((row) => model.update({ add: pick(data, [row]) })),
    ...going.map((id) => model.update({ remove: [id] })),
  ];
  return [together.steps, singly.reduce((sum, { steps }) => sum + steps, 0), Number(together.refitted)];
}

printTable(
  `Breakpoints of an update of 500 rows, mean of ${TRIALS} trials`,
  ['Added', 'Removed', 'At once', 'One by one', 'Ratio', 'Published: 1 / √rows', 'Share solved afresh'],
  [
    [10, 0],
    [25, 0],
    [50, 0],
    [0, 10],
    [0, 25],
    [0, 50],
    [25, 25],
  ].map(([added, removed]) => {
    const runs = range(0, TRIALS).map((seed) => stepsOf(seed, added, removed));
    const [together, singly, refits] = [0, 1, 2].map((k) => mean(runs.map((run) => run[k])));
    return [added, removed, together, singly, together / singly, 1 / Math.sqrt(added + removed), refits];
  }),
);

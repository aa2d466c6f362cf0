// One row added to a twin SVM of 2,000 rows, or removed from it, beside a fit of those rows. In processor time.
// Each is the least of several rounds, since the first rounds of both mostly time the compiler.
import type { Model, Update } from '@pathwise/core';
import { createRandom } from '@pathwise/core/authoring';
import { twinSvm } from '@pathwise/twin-svm';
import { type Data, readData, readTwoClass, standardize } from '@pathwise/testing/data';
import { type Cell, printTable } from '@pathwise/testing/reports';
import { sliceRows } from '@pathwise/testing/shapes';

const [ROWS, UPDATES, ROUNDS] = [2000, 40, 10];

function millisecondsOf(work: () => unknown): number {
  const times = Array.from({ length: ROUNDS }, () => {
    const start = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  });
  return Math.min(...times);
}

function shuffled({ X, y }: Data): Data {
  const order = createRandom(0).shuffle([...y.keys()]);
  return { X: standardize(order.map((row) => X[row])), y: order.map((row) => y[row]) };
}

function measure(name: string, data: Data, mode: string, options: object): Cell[] {
  const { X, y } = sliceRows(data, 0, ROWS);
  const fit = millisecondsOf(() => twinSvm.fit(X, y, options));
  const fitted: Model = twinSvm.fit(X, y, options);
  let refits = 0;
  const meanOf = (changeOf: (k: number) => Update): number =>
    millisecondsOf(() => {
      const model = fitted.clone();
      for (let k = 0; k < UPDATES; k++) refits += Number(model.update(changeOf(k)).refitted);
    }) / UPDATES;
  const add = meanOf((k) => ({ add: sliceRows(data, ROWS + k, ROWS + k + 1) }));
  const remove = meanOf((k) => ({ remove: [k] }));
  return [name, mode, fit, add, fit / add, remove, fit / remove, refits];
}

const sets = {
  spam: readTwoClass('spam'),
  'letter, two classes': readTwoClass('letter', 4000),
  border: readData('border'),
};
const modes = {
  'Fourier, no fuzzy weights': { fuzzy: false },
  'Fourier, fuzzy weights': { fuzzy: true },
  'Linear, no fuzzy weights': { kernel: 'linear', fuzzy: false },
};
printTable(
  `Twin SVM of ${ROWS} rows: means of ${UPDATES} updates of one row`,
  ['Data', 'Mode', 'Fit, ms', 'Add, ms', 'Fit / add', 'Remove, ms', 'Fit / remove', 'Refits'],
  Object.entries(sets).flatMap(([name, data]) =>
    Object.entries(modes).map(([mode, options]) => measure(name, shuffled(data), mode, options)),
  ),
);

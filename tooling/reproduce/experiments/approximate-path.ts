// Sentelle (2014), chapter 7: the approximate path over C beside the exact one, and that over gamma beside cold fits.
import { svm } from '@pathwise/svm-path';
import { type Data, readData, readTwoClass, standardize } from '@pathwise/testing/data';
import { bestTimed, printTable, secondsOf, timed } from '@pathwise/testing/reports';

/** The first rows, standardized, with the labels that `isFirst` accepts as one class. */
function halves(name: string, count: number, isFirst: (label: unknown) => boolean): Data {
  const { X, y } = readData(name);
  return { X: standardize(X.slice(0, count)), y: y.slice(0, count).map(isFirst) };
}

const sets: [string, Data][] = [
  ['spam', readTwoClass('spam')],
  ['satellite', readTwoClass('satellite', 5000)],
  ['shuttle', halves('shuttle', 10_000, (label) => label === 'Rad.Flow')],
  ['optdigits', halves('optdigits', 5000, (label) => Number(label) < 5)],
  ['letter', readTwoClass('letter', 5000)],
];

printTable(
  'Over C from 0.001 to 1,000, RBF, tolerance 0.01',
  ['Data', 'Rows', 'Values', 'Largest gap', 'Approximate, s', 'Exact, s', 'Ratio'],
  sets.map(([name, { X, y }]) => {
    const { result: path, seconds } = bestTimed(() => svm.approximatePath(X, y), 4);
    const exact = bestTimed(() => svm.path(X, y), 4).seconds;
    return [name, y.length, path.values.length, Math.max(...path.gaps), seconds, exact, seconds / exact];
  }),
);

printTable(
  'Over gamma from 0.001 to 10, on 4,000 rows, C = 1, tolerance 0.01',
  ['Data', 'Values', 'Largest gap', 'Approximate, s', 'Cold fits, s', 'Ratio'],
  sets.map(([name, data]) => {
    const [X, y] = [data.X.slice(0, 4000), data.y.slice(0, 4000)];
    const { result: path, seconds } = timed(() => svm.approximatePath(X, y, { over: 'gamma' }));
    const cold = secondsOf(() => path.values.forEach((gamma) => svm.fit(X, y, { kernel: { type: 'rbf', gamma } })));
    return [name, path.values.length, Math.max(...path.gaps), seconds, cold, seconds / cold];
  }),
);

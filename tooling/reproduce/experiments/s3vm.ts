// Gu et al. (2018), with their C = 10 and C* = 5. They give errors only in plots, so the yardstick is the labels alone.
import { createRandom } from '@pathwise/core/authoring';
import { s3vm, type S3vmOptions } from '@pathwise/s3vm';
import { type Data, readTwoClass } from '@pathwise/testing/data';
import { printTable } from '@pathwise/testing/reports';
import { percentRight, sliceRows, twoBars, twoMoons, twoRings, twoSpirals } from '@pathwise/testing/shapes';
import { type Draw, drawsOf, labelsAlone, mean, paired, range, untouchedSets } from '../held-out.js';

const DRAWS = 40;

/** The labels alone, `s3vm`, and the standard error of their difference. Both get the kernel of all the rows. */
function errors(draws: Draw[], options: Partial<S3vmOptions>): string[] {
  const runs = draws.map(([{ X, y }, test]) => {
    const model = s3vm.fit(X, y, options);
    const alone = labelsAlone({ X, y });
    return [s3vm.fit(alone.X, alone.y, model.options), model].map((each) => 100 - percentRight(each, test));
  });
  return paired(runs);
}

const header = ['Data', 'Labels', 'C = 10: labels alone', 's3vm', '±', 'Defaults: labels alone', 's3vm', '±'];
const narrow = { kernel: { type: 'rbf', gamma: 2 }, C: 10 } as const;
printTable(
  'Test error % on shapes of 240 rows, mean of 200 draws; gamma is 2 where C is 10',
  header,
  (
    [
      ['two moons', twoMoons, 4],
      ['two moons', twoMoons, 8],
      ['two rings', twoRings, 4],
      ['two bars', twoBars, 4],
      ['two spirals', twoSpirals, 4],
    ] as const
  ).map(([name, shape, count]) => {
    const test = shape(createRandom(100), 1000);
    const draws = range(9000, 9200).map((seed): Draw => [shape(createRandom(seed), 240, (row) => row < count), test]);
    return [name, count, ...errors(draws, narrow), ...errors(draws, {})];
  }),
);

/** The first half of the classes against the rest. */
function halved({ X, y }: Data): Data {
  const classes = [...new Set(y)].sort();
  return { X, y: y.map((label) => Number(2 * classes.indexOf(label) >= classes.length)) };
}

function report(title: string, sets: [string, Data][]): void {
  printTable(
    `Test error % on ${title}, with up to 300 standardized rows, mean of ${DRAWS} draws`,
    header,
    sets.flatMap(([name, data]) =>
      [10, 40].map((count) => {
        const draws = drawsOf(data, count, DRAWS);
        return [name, count, ...errors(draws, { C: 10 }), ...errors(draws, {})];
      }),
    ),
  );
}

report('sets that had no part in choosing the rules', untouchedSets());
const twoClassed = ['wdbc', 'breast-cancer', 'banknote', 'pima', 'spam', 'dna', 'satellite', 'letter'];
report(
  'the sets on which the rules were chosen',
  [...twoClassed, 'vehicle', 'segment', 'optdigits', 'pendigits', 'titanic'].map((name) => [
    name,
    halved(readTwoClass(name, 5000)),
  ]),
);

const kernels = {
  linear: 'linear',
  polynomial: { type: 'polynomial', degree: 2, gamma: 1, coef0: 1 },
  rbf: { type: 'rbf', gamma: 0.1 },
} as const;
printTable(
  'Path steps for a row added to 200 (published on 400 rows of USPS: 4.2, 1.2, 0.7 labelled and 3.0, 2.1, 1.1 not)',
  ['Kernel', 'Labelled', 'Unlabelled'],
  Object.entries(kernels).map(([name, kernel]) => {
    const moons = twoMoons(createRandom(0), 240, (row) => row < 40);
    const { X, y } = sliceRows(moons, 0, 200);
    const model = s3vm.fit(X, y, { C: 10, kernel, mode: 'local' });
    const stepsWith = (labels: (number | null)[]): number =>
      mean(range(200, 240).map((k) => model.clone().update({ add: { X: [moons.X[k]], y: [labels[k]] } }).steps));
    return [name, stepsWith(moons.truth), stepsWith(moons.y)];
  }),
);

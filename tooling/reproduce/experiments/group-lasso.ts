// Li et al. (2022): a quarter of the training rows added or removed at once, with standardized features and 70% to train.
// Their alpha only has an effect if it multiplies a mean loss, so ours is theirs times the rows.
import { groupLasso } from '@pathwise/group-lasso';
import { type Data, readData, standardize } from '@pathwise/testing/data';
import { printTable } from '@pathwise/testing/reports';
import { sliceRows } from '@pathwise/testing/shapes';
import { mean, millisecondsOf, range, splitRows } from '../held-out.js';

const RUNS = 5;
/** The numbers of the original data, which the paper takes for a regression's target. There is no 6. */
const SOILS = [
  'red soil',
  'cotton crop',
  'grey soil',
  'damp grey soil',
  'vegetation stubble',
  '',
  'very damp grey soil',
];

const satellite = readData('satellite');
const data: Data = {
  X: standardize(satellite.X),
  y: satellite.y.map((label) => 1 + SOILS.indexOf(String(label).replaceAll('-', ' '))),
};

function fit({ X, y }: Data, size: number, alpha: number): ReturnType<typeof groupLasso.fit> {
  const { length } = X[0];
  const groups = range(0, Math.ceil(length / size)).map((k) => range(k * size, Math.min(length, (k + 1) * size)));
  return groupLasso.fit(X, y.map(Number), { groups, alpha: alpha * y.length });
}

printTable(
  `Test RMSE on satellite after a chunk is added, mean of ${RUNS} runs`,
  ['Group', 'alpha', 'RMSE', 'Published', 'Coefficients against a refit', 'A refit over an update of 5 rows, in time'],
  (
    [
      [5, 0.2, '1.550'],
      [5, 0.4, '1.871'],
      [5, 0.8, ''],
      [10, 0.2, '1.554'],
      [10, 0.4, '1.854'],
      [10, 0.8, ''],
    ] as const
  ).map(([size, alpha, published]) => {
    const runs = range(0, RUNS).map((seed) => {
      const count = Math.floor(0.7 * data.y.length);
      const [train, test] = splitRows(data, count, seed);
      const first = Math.floor(0.75 * count);
      const numeric = (from: number, to?: number): Data<number> => sliceRows(train, from, to) as Data<number>;
      const model = fit(numeric(0, first), size, alpha);
      const before = model.coefficients;
      const { ids } = model.update({ add: numeric(first), set: { alpha: alpha * count } });
      const error = Math.sqrt(mean(model.predict(test.X).map((value, row) => (value - Number(test.y[row])) ** 2)));
      const distanceTo = (other: number[]): number =>
        Math.max(...model.coefficients.map((b, k) => Math.abs(b - other[k])));
      let refit = model;
      const refitting = millisecondsOf(() => (refit = fit(train, size, alpha)));
      const added = distanceTo(refit.coefficients);
      const updating =
        millisecondsOf(() => range(0, 5).forEach((k) => refit.update({ remove: range(5 * k, 5 * k + 5) }))) / 5;
      model.update({ remove: ids, set: { alpha: alpha * first } });
      return [error, Math.max(added, distanceTo(before)), refitting, updating];
    });
    const [error, , refitting, updating] = runs[0].map((_, k) => mean(runs.map((run) => run[k])));
    return [
      size,
      alpha,
      error.toFixed(3),
      published,
      Math.max(...runs.map((run) => run[1])).toExponential(0),
      refitting / updating,
    ];
  }),
);

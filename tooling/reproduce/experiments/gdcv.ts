// Diaz-Chito et al. (2019). Their own images are not among our data, so the ORL faces stand in, with 30% held out.
import { slidingWindow } from '@pathwise/core';
import { gdcv, type GdcvOptions } from '@pathwise/gdcv';
import { type Data, readData } from '@pathwise/testing/data';
import { printTable } from '@pathwise/testing/reports';
import { percentRight } from '@pathwise/testing/shapes';
import { mean, pick, range, splitRows, where } from '../held-out.js';

type Options = Partial<GdcvOptions>;
/** Gives a model, and the rows that it should now hold. */
type Scenario = (train: Data, options: Options) => [ReturnType<typeof gdcv.fit>, Data];

const faces = readData('orl');
const [RUNS, share] = [5, 0.95];
const scenarios: Record<string, Scenario> = {
  '200 rows, then 8 steps of 10 in and 10 out': (train, options) => {
    const window = slidingWindow(gdcv.fit(train.X.slice(0, 200), train.y.slice(0, 200), options));
    for (let first = 200; first < 280; first += 10) window.push(pick(train, range(first, first + 10)));
    return [window.model, pick(train, range(80, 280))];
  },
  '20 classes, then 20 steps of a class in and a class out': (train, options) => {
    const classes = [...new Set(train.y)];
    const start = where(train, (label) => classes.indexOf(label) < 20);
    const [model, labels] = [gdcv.fit(start.X, start.y, options), [...start.y]];
    classes.slice(20).forEach((arriving, old) => {
      const add = where(train, (label) => label === arriving);
      model.update({ add, remove: model.ids.filter((id) => labels[id] === classes[old]) });
      labels.push(...add.y);
    });
    return [model, where(train, (label) => model.classes.includes(label))];
  },
};
const modes: Record<string, Options> = {
  exact: {},
  'truncated, tracked trace': { mode: 'truncated' },
  'truncated, equation 8': { mode: 'truncated', truncation: 'batch-scatter' },
};

const rows = Object.entries(scenarios).flatMap(([scenario, run]) =>
  Object.entries(modes).map(([mode, options]) => {
    const runs = range(0, RUNS).map((seed) => {
      const [train, rest] = splitRows(faces, 280, seed);
      const [model, live] = run(train, { share, ...options });
      const [refit, test] = [
        gdcv.fit(live.X, live.y, { share }),
        where(rest, (label) => model.classes.includes(label)),
      ];
      return [percentRight(model, test), percentRight(refit, test), model.rank, refit.rank, model.achievedShare];
    });
    return [scenario, mode, ...runs[0].map((_, k) => mean(runs.map((values) => values[k])))];
  }),
);
printTable(
  `Common vectors on ORL, share ${share}, mean of ${RUNS} runs`,
  ['Scenario', 'Mode', 'Accuracy, %', 'Refit, %', 'Rank', 'Refit', 'Share held'],
  rows,
);
console.log(
  '\nPublished, truncated against batch: Coil-20 99.86% and 99.88% (rows); AR 97.8% and 98.3%, BANCA 85.9% and 86.6% (classes).',
);

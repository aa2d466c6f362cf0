// Diaz-Chito et al. (2019). Their face and object images are not among our data, so 8 × 8 digits stand in for them.
import { readData } from '@pathwise/testing/data';
import { importPackage, printTable } from '@pathwise/testing/reports';
import { percentRight } from '@pathwise/testing/shapes';
import { mean, pick, range, splitRows, where } from '../held-out.js';

const { slidingWindow } = await importPackage('core');
const { gdcv } = await importPackage('gdcv');

const digits = readData('digits');
const share = 0.8;
const scenarios = {
  '60 rows, then 100 steps of 5 in and 5 out': (train, options) => {
    const window = slidingWindow(gdcv.fit(train.X.slice(0, 60), train.y.slice(0, 60), options));
    for (let first = 60; first < 560; first += 5) window.push(pick(train, range(first, first + 5)));
    return [window.model, pick(train, range(500, 560))];
  },
  'five classes, then five steps of a class in and a class out': (train, options) => {
    const few = pick(train, range(0, 120));
    const start = where(few, (label) => label < 5);
    const [model, labels] = [gdcv.fit(start.X, start.y, options), [...start.y]];
    for (const old of range(0, 5)) {
      const add = where(few, (label) => label === old + 5);
      model.update({ add, remove: model.ids.filter((id) => labels[id] === old) });
      labels.push(...add.y);
    }
    return [model, where(few, (label) => label >= 5)];
  },
};
const modes = {
  exact: {},
  'truncated, tracked trace': { mode: 'truncated' },
  'truncated, equation 8': { mode: 'truncated', truncation: 'batch-scatter' },
};

const rows = Object.entries(scenarios).flatMap(([scenario, run]) =>
  Object.entries(modes).map(([mode, options]) => {
    const runs = range(0, 10).map((seed) => {
      const [train, rest] = splitRows(digits, 1258, seed);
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
  `Common vectors on digits, share ${share}, mean of 10 runs`,
  ['Scenario', 'Mode', 'Accuracy, %', 'Refit, %', 'Rank', 'Refit', 'Share held'],
  rows,
);
console.log(
  '\nPublished, truncated against batch: Coil-20 99.86% and 99.88% (rows); AR 97.8% and 98.3%, BANCA 85.9% and 86.6% (classes).',
);

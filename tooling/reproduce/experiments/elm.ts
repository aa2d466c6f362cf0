// Jin (2017), with no ridge. Features are scaled to [−1, 1]; the paper does not say how it scales them.
// Isolet is not among our data, so letter, which also has 26 classes, stands in for it.
import { elmClassifier } from '@pathwise/elm';
import { type Data, readData } from '@pathwise/testing/data';
import { printTable } from '@pathwise/testing/reports';
import { percentRight } from '@pathwise/testing/shapes';
import { mean, millisecondsOf, pick, range, rescaled, splitRows, where } from '../held-out.js';

type Elm = ReturnType<typeof elmClassifier.fit>;
type Options = { nodes: number; seed: number; weightRange?: number };

/** Five images of each person to train, and the other five to test, as is usual for these faces. */
function splitFaces(data: Data, seed: number): [Data, Data] {
  const [shuffled] = splitRows(data, data.y.length, seed);
  const isEarly = (label: unknown, row: number): boolean =>
    shuffled.y.slice(0, row).filter((own) => own === label).length < 5;
  return [where(shuffled, isEarly), where(shuffled, (label, row) => !isEarly(label, row))];
}

const gap = (model: Elm, { outputWeights: other }: Elm): number =>
  Math.max(...model.outputWeights.flatMap((row, k) => row.map((value, j) => Math.abs(value - other[k][j])))) /
  Math.max(...other.flat().map(Math.abs));

const fit = ({ X, y }: Data, options: Options): Elm => elmClassifier.fit(X, y, { lambda: 0, ...options });

/** Each gives a model, and the rows that it should now hold. */
const routes: Record<string, (train: Data, options: Options) => [Elm, Data]> = {
  'node by node'(train, options) {
    const model = fit(train, { ...options, nodes: 1 });
    while (model.options.nodes < options.nodes) model.addNodes(1);
    return [model, train];
  },
  'chunks of 10'(train, options) {
    const model = fit(pick(train, range(0, 10)), options);
    for (let first = 10; first < train.y.length; first += 10)
      model.update({ add: pick(train, range(first, Math.min(train.y.length, first + 10))) });
    return [model, train];
  },
  '10 classes removed'(train, options) {
    const model = fit(train, options);
    const gone = model.classes.slice(0, 10);
    model.update({ remove: model.ids.filter((id) => gone.includes(train.y[id])) });
    return [model, where(train, (label) => !gone.includes(label))];
  },
};

const rows = (
  [
    ['segment', 1540, 300, 'node by node', 5, '95.68'],
    ['segment', 1540, 300, 'chunks of 10', 5, '94.84'],
    ['orl', 200, 100, 'node by node', 10, '88.50'],
    ['orl', 200, 100, 'chunks of 10', 10, '87.30'],
    ['letter', 3746, 500, '10 classes removed', 3, 'Isolet: 91 to 95'],
  ] as const
).map(([name, count, nodes, route, trials, published]) => {
  const data = rescaled(readData(name), -1);
  const runs = range(0, trials).map((seed) => {
    const [train, rest] = name === 'orl' ? splitFaces(data, seed) : splitRows(data, count, seed);
    const [model, live] = routes[route](train, { nodes, seed });
    const test = where(rest, (label) => model.classes.includes(label));
    const before = live === train ? model : fit(train, { nodes, seed });
    return [percentRight(before, test), percentRight(model, test), gap(model, fit(live, { nodes, seed }))];
  });
  const [before, after] = [0, 1].map((k) => mean(runs.map((run) => run[k])).toFixed(1));
  const worst = Math.max(...runs.map((run) => run[2])).toExponential(0);
  return [
    `${name}, ${count} rows, ${nodes} nodes`,
    route,
    trials,
    before === after ? after : `${before} to ${after}`,
    published,
    worst,
  ];
});
printTable(
  'Extreme learning machine with no ridge',
  ['Data', 'Route', 'Trials', 'Test accuracy, %', 'Published', 'Weights against a refit'],
  rows,
);

const faces = rescaled(readData('orl'), -1);
const splits = range(0, 10).map((seed) => splitFaces(faces, seed));
const accuracyOf = (make: (train: Data, seed: number) => Elm): string =>
  mean(splits.map(([train, test], seed) => percentRight(make(train, seed), test))).toFixed(1);
const unsaturated = 1 / Math.sqrt(faces.X[0].length);
printTable(
  'Why orl falls short: test accuracy % with 200 rows, mean of 10 trials',
  ['Model', 'Accuracy'],
  [
    [
      '100 nodes, with weights within 1 / √features',
      accuracyOf((train, seed) => fit(train, { nodes: 100, seed, weightRange: unsaturated })),
    ],
    ['The defaults', accuracyOf(({ X, y }, seed) => elmClassifier.fit(X, y, { seed }))],
  ],
);

const [[train]] = splits;
const wide = { nodes: 1000, seed: 0 };
const model = fit(train, wide);
const removals = millisecondsOf(() => range(0, 50).forEach((id) => model.update({ remove: [id] })));
let refit = model;
const refitting = millisecondsOf(() => (refit = fit(pick(train, range(50, 200)), wide)));
printTable(
  'Removing 50 of 200 faces one at a time, with 1,000 nodes',
  ['A refit over a removal, in time', 'Weights against a refit'],
  [[(50 * refitting) / removals, gap(model, refit).toExponential(0)]],
);

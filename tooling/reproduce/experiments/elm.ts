// Jin (2017), with no ridge. Features are scaled to [−1, 1]; the paper does not say how it scales them.
// Isolet is not among our data, so letter, which also has 26 classes, stands in for it.
import { elmClassifier } from '@pathwise/elm';
import { type Data, readData } from '@pathwise/testing/data';
import { printTable } from '@pathwise/testing/reports';
import { percentRight } from '@pathwise/testing/shapes';
import { mean, pick, range, splitRows, where } from '../held-out.js';

type Elm = ReturnType<typeof elmClassifier.fit>;
type Options = { nodes: number; seed: number };

function readScaled(name: string): Data {
  const { X, y } = readData(name);
  const [lows, highs] = [Math.min, Math.max].map((best) =>
    X[0].map((_, k) => X.reduce((a, row) => best(a, row[k]), X[0][k])),
  );
  return { X: X.map((row) => row.map((value, k) => (2 * (value - lows[k])) / (highs[k] - lows[k] || 1) - 1)), y };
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
    ['orl', 280, 1000, 'chunks of 10', 1, ''],
    ['letter', 3746, 500, '10 classes removed', 3, 'Isolet: 91 to 95'],
  ] as const
).map(([name, count, nodes, route, trials, published]) => {
  const data = readScaled(name);
  const runs = range(0, trials).map((seed) => {
    const [train, rest] = splitRows(data, count, seed);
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

// Jin (2017). Segment and Isolet are not among our data, so satellite and letter stand in for them.
import { readData, standardize } from '@pathwise/testing/data';
import { importPackage, printTable } from '@pathwise/testing/reports';
import { percentRight } from '@pathwise/testing/shapes';
import { pick, range, splitRows, where } from '../held-out.js';

const { elmClassifier } = await importPackage('elm');

const rows = [
  ['satellite', 1540, 300],
  ['letter', 3746, 500],
].flatMap(([name, count, nodes]) => {
  const { X, y } = readData(name);
  const [train, test] = splitRows({ X: standardize(X).map((row) => row.map((value) => value / 3)), y }, count, 0);
  const options = { nodes, lambda: 0 };
  const batch = elmClassifier.fit(train.X, train.y, options);
  const grown = elmClassifier.fit(train.X, train.y, { ...options, nodes: 1 });
  while (grown.options.nodes < nodes) grown.addNodes(1);
  const streamed = elmClassifier.fit(train.X.slice(0, 10), train.y.slice(0, 10), options);
  for (let first = 10; first < count; first += 10)
    streamed.update({ add: pick(train, range(first, Math.min(count, first + 10))) });
  const gap = (model, other) =>
    Math.max(...model.outputWeights.flatMap((row, k) => row.map((value, j) => Math.abs(value - other[k][j])))) /
    Math.max(...other.flat().map(Math.abs));
  const line = (route, model, refit, data) => [
    `${name}, ${count} rows, ${nodes} nodes`,
    route,
    percentRight(model, data),
    percentRight(refit, data),
    gap(model, refit.outputWeights).toExponential(0),
  ];
  const lines = [line('node by node', grown, batch, test), line('chunks of 10', streamed, batch, test)];
  if (name !== 'letter') return lines;
  const stays = (label) => label > 'J';
  const [rest, restTest] = [where(train, stays), where(test, stays)];
  streamed.update({ remove: streamed.ids.filter((id) => !stays(train.y[id])) });
  const route = `10 of 26 classes removed (${percentRight(batch, restTest).toFixed(1)}% before)`;
  return [...lines, line(route, streamed, elmClassifier.fit(rest.X, rest.y, options), restTest)];
});
printTable(
  'Extreme learning machine with no ridge',
  ['Data', 'Route', 'Test accuracy, %', 'Refit, %', 'Relative difference of weights'],
  rows,
);
console.log(
  '\nPublished, by nodes and by chunks: Segment 95.7% and 94.8%, Isolet 91.7% and 92.0%. Removing 10 Isolet classes: 91% to 95%.',
);

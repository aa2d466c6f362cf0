// Whether intervals, decisions, doubts, explanations and drift warnings are right, on files as people download them.
// It runs on one thread. PATHWISE_ROWS='diamonds|sms' runs only the files that match. PATHWISE_EARLIER names a model of
// diamonds.csv from an earlier release, whose intervals are then set beside ours.
import { readFileSync } from 'node:fs';
import type { Learner } from '@pathwise/core';
import { createRandom, sumOf } from '@pathwise/core/authoring';
import {
  type Dataset,
  fitPipeline,
  loadPipeline,
  type Pipeline,
  readDataset,
  splitDataset,
  tunePipeline,
} from '@pathwise/io';
import { svm } from '@pathwise/svm-path';
import { svr } from '@pathwise/svr-path';
import { fixturePath } from '@pathwise/testing/data';
import { type Cell, printTable } from '@pathwise/testing/reports';

const LABELS = {
  'ames.csv': 'SalePrice',
  'auto-imports.csv': undefined,
  'insurance.csv': 'charges',
  'mpg.csv': 'mpg',
  'taxis.csv': 'tip',
  'diamonds.csv': 'price',
  'titanic-train.csv': 'Survived',
  'titanic-seaborn.csv': 'survived',
  'telco.csv': 'Churn',
  'mushrooms.csv': 'type',
  'adult.data': undefined,
  'seattle-weather.csv': 'weather',
  'sms.csv': 'type',
  'credit-g.arff': 'class',
  'penguins.json': 'Species',
};
type Name = keyof typeof LABELS;

const only = new RegExp(process.env.PATHWISE_ROWS ?? '');
const wanted = <Own extends string>(names: readonly Own[]): Own[] => names.filter((name) => only.test(name));
const meanOf = (values: readonly number[]): number => sumOf(values) / values.length;
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const read = (name: Name): Dataset =>
  readDataset(readFileSync(fixturePath('files', name)), { label: LABELS[name], task: 'auto' });
const split = (name: Name, seed = 0): ReturnType<typeof splitDataset> => splitDataset(read(name), { test: 0.2, seed });
const learnerFor = ({ task }: Dataset): Learner => (task === 'regression' ? svr : svm);

function cpuOf(work: () => unknown): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return user + system;
}

const explained: Cell[][] = [];
function explain(name: string, pipeline: Pipeline, { X }: Dataset): void {
  const rows = X.slice(0, 100);
  const scores =
    pipeline.task === 'regression' ? pipeline.predict(rows) : pipeline.model.decisionFunction(pipeline.transform(rows));
  const gaps = pipeline
    .explain(rows)
    .map(({ base, shares }, row) => Math.abs(base + sumOf(Object.values(shares)) - Number(scores[row])));
  const plain = cpuOf(() => Array.from({ length: 20 }, () => pipeline.predict(rows))) / 20;
  explained.push([name, Math.max(...gaps).toExponential(0), (cpuOf(() => pipeline.explain(rows)) / plain).toFixed(0)]);
}

const intervals: Cell[][] = [];
for (const name of wanted(['taxis.csv', 'diamonds.csv'] as const)) {
  const { training, test } = split(name);
  const { pipeline } = await tunePipeline(svr, training);
  const [ends, predictions] = [pipeline.intervals(test.X), pipeline.predict(test.X) as number[]];
  const order = [...ends.keys()].sort((a, b) => predictions[a] - predictions[b]);
  const hits = order.map((row) => Number(ends[row][0] <= Number(test.y[row]) && Number(test.y[row]) <= ends[row][1]));
  const fifths = [0, 1, 2, 3, 4].map((k) => meanOf(hits.slice((k * hits.length) / 5, ((k + 1) * hits.length) / 5)));
  const widthOf = (all: readonly number[][]): number => meanOf(all.map(([lower, upper]) => upper - lower));
  const path = name === 'diamonds.csv' ? process.env.PATHWISE_EARLIER : undefined;
  const earlier = path === undefined ? undefined : loadPipeline(readFileSync(path, 'utf8'), svr);
  const before = earlier?.intervals(earlier.read(readFileSync(fixturePath('files', name))).X.slice(0, 100));
  const widths = [widthOf(ends), before ? widthOf(before) : ''];
  intervals.push([name, hits.length, percent(meanOf(hits)), fifths.map(percent).join(' '), ...widths]);
  explain(name, pipeline, test);
}
printTable(
  'Intervals of 0.9 (targets: at least 85% in each fifth, at most 94% in all, a quarter narrower on diamonds)',
  ['File', 'Test rows', 'Inside', 'By fifths of the predictions', 'Mean width', 'Earlier'],
  intervals,
);

const decisions: Cell[][] = [];
for (const seed of only.test('telco.csv') ? [0, 1, 2] : []) {
  const { training, test } = split('telco.csv', seed);
  const costs = [
    [0, 1],
    [5, 0],
  ];
  const { pipeline } = await tunePipeline(svm, training, { metric: { type: 'cost', costs } });
  const costOf = (isCalled: readonly boolean[]): number =>
    sumOf(isCalled.map((own, row) => costs[Number(test.y[row] === 'Yes')][Number(own)]));
  const chances = pipeline.probabilities(test.X).map(([, chance]) => chance);
  const best = Math.min(...chances.map((threshold) => costOf(chances.map((chance) => chance >= threshold))));
  const cost = costOf(pipeline.predict(test.X).map((label) => label === 'Yes'));
  decisions.push([seed, cost, best, percent(cost / best - 1)]);
  if (seed === 0) explain('telco.csv', pipeline, test);
}
printTable(
  'Telco, where a miss costs five false alarms (target: within 5% of the threshold that is best on the test rows)',
  ['Split', 'Cost', 'Best threshold', 'Excess'],
  decisions,
);

const doubts: Cell[][] = [];
for (const name of wanted(['sms.csv', 'banknote.csv', 'wdbc.csv', 'segment.csv'])) {
  const clean = name === 'sms.csv' ? read(name) : readDataset(readFileSync(fixturePath('data', name)));
  const [random, classes] = [createRandom(1), [...new Set(clean.y)]];
  const flips = new Set(random.shuffle([...clean.y.keys()]).slice(0, Math.round(0.05 * clean.y.length)));
  const y = clean.y.map((label, row) =>
    flips.has(row) ? classes.filter((other) => other !== label)[random.integer(classes.length - 1)] : label,
  );
  const { pipeline } = await tunePipeline(svm, { ...clean, y });
  const top = pipeline.doubts().slice(0, flips.size);
  doubts.push([name, flips.size, percent(meanOf(top.map(({ key }) => Number(flips.has(key as number)))))]);
  if (classes.length === 2) explain(name, pipeline, clean);
}
printTable('Doubts with 5% of the labels flipped (target: 80%)', ['File', 'Flips', 'Among as many top doubts'], doubts);

printTable(
  'Explanations of 100 rows (targets: sums right to 1e-6, at most 50 predictions a row)',
  ['File', 'Largest error of a sum', 'CPU time, in predictions'],
  explained,
);

const irrelevant: Cell[][] = [];
for (const name of wanted(['insurance.csv', 'mpg.csv'] as const)) {
  const random = createRandom(2);
  const [header, ...lines] = readFileSync(fixturePath('files', name), 'utf8').trim().split(/\r?\n/);
  const extended = lines.map((line) => `${random.normal()},${'abc'[random.integer(3)]},${line}`);
  const dataset = readDataset([`noise,lot,${header}`, ...extended].join('\n'), { label: LABELS[name], task: 'auto' });
  const all = (await tunePipeline(svr, dataset)).pipeline.explain(dataset.X.slice(0, 300));
  const sizeOf = (column: string): number => meanOf(all.map(({ shares }) => Math.abs(shares[column])));
  const total = sumOf(Object.keys(all[0].shares).map(sizeOf));
  irrelevant.push([name, percent(sizeOf('noise') / total), percent(sizeOf('lot') / total)]);
}
printTable('The part of all shares that a column of noise gets', ['File', 'A number', 'A category'], irrelevant);

// Drift does not depend on the model, so the quickest fit will do.
const drift = wanted(Object.keys(LABELS) as Name[]).map((name): Cell[] => {
  const splits = [0, 1, 2].map((seed) => split(name, seed));
  const { group, time } = splits[0].training.schema.split ?? {};
  const columns = splits.flatMap(({ training, test }) => {
    const { pipeline } = fitPipeline(learnerFor(training), training, { kernel: 'linear', C: 1e-4 });
    return pipeline.drift(test.X).map(({ column }) => column);
  });
  return [name, time ? 'by time' : group ? 'by group' : 'random', [...new Set(columns)].join(', ') || 'none'];
});
printTable(
  "Drift in a file's own test rows, in three splits (target: none if random)",
  ['File', 'Split', 'Warnings'],
  drift,
);

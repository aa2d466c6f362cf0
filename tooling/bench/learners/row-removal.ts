// Removing one row beside our own refit, for the learners that update a factorization.
import type { Learner } from '@pathwise/core';
import { createRandom } from '@pathwise/core/authoring';
import { dfopRegressor } from '@pathwise/dfop';
import { elmClassifier } from '@pathwise/elm';
import { gdcv } from '@pathwise/gdcv';
import { deletionData, logistic, ridge } from '@pathwise/residual-deletion';
import { type Data, readData, standardize } from '@pathwise/testing/data';
import { bestSecondsOf, bestTimed, printTable, secondsOf } from '@pathwise/testing/reports';

function scaled(name: string): Data {
  const { X, y } = readData(name);
  return { X: standardize(X), y };
}

/** As many features as a 40 × 40 image, in 20 classes. */
function images(count: number): Data {
  const { normal } = createRandom(0);
  const means = Array.from({ length: 20 }, () => Array.from({ length: 1600 }, () => 0.06 * normal()));
  const y = Array.from({ length: count }, (_, row) => row % 20);
  return { X: y.map((label) => means[label].map((mean, k) => mean + (2 * normal()) / (k + 1) ** 0.8)), y };
}

const [digits, synthetic] = [scaled('digits'), deletionData({ rows: 3000, features: 300 })];
const cases: [name: string, learner: Learner, source: string, data: Data, options?: object][] = [
  ['elmClassifier', elmClassifier, 'digits', digits],
  ['elmClassifier, 500 nodes', elmClassifier, 'satellite', scaled('satellite'), { nodes: 500 }],
  ['gdcv', gdcv, 'digits', digits],
  ['gdcv', gdcv, 'dna', readData('dna')],
  ['gdcv', gdcv, 'synthetic', images(200)],
  ['gdcv', gdcv, 'synthetic', images(600)],
  ['gdcv, truncated', gdcv, 'synthetic', images(200), { mode: 'truncated' }],
  ['ridge', ridge, 'diabetes', scaled('diabetes')],
  ['ridge', ridge, 'digits', digits],
  ['ridge', ridge, 'synthetic', synthetic],
  ['logistic', logistic, 'spam', scaled('spam')],
  ['logistic, one Newton step', logistic, 'spam', scaled('spam'), { deletion: 'newton' }],
  ['dfopRegressor', dfopRegressor, 'digits', digits, { keepRows: true }],
];
const rows = cases.map(([name, learner, source, { X, y }, options]) => {
  // A refit has the options that the first fit chose.
  const settled = learner.fit(X, y, options).options;
  const { result: model, seconds: refit } = bestTimed(() => learner.fit(X, y, settled), 2);
  const times = Array.from({ length: 61 }, (_, id) => secondsOf(() => model.update({ remove: [id] })));
  const median = times.sort((a, b) => a - b)[30];
  return [name, `${source} (${X.length} × ${X[0].length})`, 1000 * refit, 1000 * median, refit / median];
});
printTable('Removing one row', ['Learner', 'Data', 'Best refit, ms', 'Median removal, ms', 'Ratio'], rows);

const plan = ridge.fit(synthetic.X, synthetic.y).prepareDeletion();
const STEPS = ['newton', 'projective', 'influence'] as const;
const perRequest = (ids: number[], step: (typeof STEPS)[number]): number =>
  bestSecondsOf(() => Array.from({ length: 100 }, () => plan.without(ids, step)), 1) * 10;
printTable(
  'A prepared ridge deletion (3000 × 300), ms',
  ['Rows', 'Exact', 'Projective', 'Influence'],
  [1, 10, 50].map((count) => [count, ...STEPS.map((step) => perRequest([...Array(count).keys()], step))]),
);

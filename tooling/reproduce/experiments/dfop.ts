// Zhao et al. (2021). Each row is predicted before it is learned.
import type { Label, Learner, RowInput } from '@pathwise/core';
import {
  dfopClassifier,
  type DfopModel,
  dfopRegressor,
  hyperplaneStream,
  prequential,
  type Prequential,
  seaStream,
  stateSpaceStream,
} from '@pathwise/dfop';
import { remainingDistance } from '@pathwise/residual-deletion';
import { printTable, timed } from '@pathwise/testing/reports';

function run(learner: Learner, X: RowInput[], y: Label[], options: object): Prequential {
  return prequential(learner.fit(X.slice(0, 20), y.slice(0, 20), options), X.slice(20), y.slice(20));
}

const [sea, plane] = [seaStream(), hyperplaneStream()];
const streams = [
  ['SEA, accuracy', dfopClassifier, sea.X, sea.y, 1e-3, 0.8799, 0.8454],
  ['Hyperplane, accuracy', dfopClassifier, plane.X, plane.y, 2e-3, 0.9014, 0.6967],
  ['Hyperplane, squared error', dfopRegressor, plane.X, plane.targets, 2e-3, 0.00619, 0.02291],
] as const;
printTable(
  'One-pass learning against recursive least squares',
  ['Stream', 'DFOP', 'Published', 'RLS', 'Published'],
  streams.map(([name, learner, X, y, rate, published, publishedRls]) => {
    const [ours, rls] = [rate, 0].map((forgetting) => run(learner, X, y, { forgetting }).plain.at(-1) ?? NaN);
    return [name, ours, String(published), rls, String(publishedRls)];
  }),
);

const { X, y, coefficients } = stateSpaceStream({ rows: 1000 });
const dense = ({ indices, values }: typeof coefficients): number[] =>
  Array.from({ length: 1000 }, (_, k) => values[indices.indexOf(k)] ?? 0);
const rows = [undefined, 100].map((projection) => {
  const { result, seconds } = timed(() => run(dfopRegressor, X, y, { forgetting: 2e-3, projection }));
  const model = result.model as DfopModel;
  const updated = projection ? dense(model.recoverCoefficients(10)) : model.coefficients;
  const error = remainingDistance({ original: updated.map(() => 0), updated, retrained: dense(coefficients) });
  return [projection ? 'Sparse-DFOP, 100 features' : 'DFOP, 1000 features', result.plain.at(-1) ?? NaN, error, seconds];
});
printTable(
  'State-space stream of 1000 rows (published: over 250 times faster)',
  ['Learner', 'Squared error', 'Relative error of coefficients', 'Seconds'],
  rows,
);

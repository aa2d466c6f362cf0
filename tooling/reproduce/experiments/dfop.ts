// Zhao et al. (2021). Each row is predicted before it is learned.
import { importPackage, printTable, secondsOf } from '@pathwise/testing/reports';

const { dfopClassifier, dfopRegressor, hyperplaneStream, prequential, seaStream, stateSpaceStream } =
  await importPackage('dfop');
const { remainingDistance } = await importPackage('residual-deletion');

function run(learner, X, y, options) {
  return prequential(learner.fit(X.slice(0, 20), y.slice(0, 20), options), X.slice(20), y.slice(20));
}

const [sea, plane] = [seaStream(), hyperplaneStream()];
const streams = [
  ['SEA, accuracy', dfopClassifier, sea.X, sea.y, 1e-3, 0.8799, 0.8454],
  ['Hyperplane, accuracy', dfopClassifier, plane.X, plane.y, 2e-3, 0.9014, 0.6967],
  ['Hyperplane, squared error', dfopRegressor, plane.X, plane.targets, 2e-3, 0.00619, 0.02291],
];
printTable(
  'One-pass learning against recursive least squares',
  ['Stream', 'DFOP', 'Published', 'RLS', 'Published'],
  streams.map(([name, learner, X, y, rate, published, publishedRls]) => {
    const [ours, rls] = [rate, 0].map((forgetting) => run(learner, X, y, { forgetting }).plain.at(-1));
    return [name, ours, String(published), rls, String(publishedRls)];
  }),
);

const { X, y, coefficients } = stateSpaceStream({ rows: 1000 });
const dense = ({ indices, values }) => Array.from({ length: 1000 }, (_, k) => values[indices.indexOf(k)] ?? 0);
const rows = [undefined, 100].map((projection) => {
  let result;
  const seconds = secondsOf(() => (result = run(dfopRegressor, X, y, { forgetting: 2e-3, projection })));
  const updated = projection ? dense(result.model.recoverCoefficients(10)) : result.model.coefficients;
  const error = remainingDistance({ original: updated.map(() => 0), updated, retrained: dense(coefficients) });
  return [projection ? 'Sparse-DFOP, 100 features' : 'DFOP, 1000 features', result.plain.at(-1), error, seconds];
});
printTable(
  'State-space stream of 1000 rows (published: over 250 times faster)',
  ['Learner', 'Squared error', 'Relative error of coefficients', 'Seconds'],
  rows,
);

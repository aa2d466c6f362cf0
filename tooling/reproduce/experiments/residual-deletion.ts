// Izzo et al. (2021), at a fifth of their size: they have 1,500 features for ridge, and 1,000 for logistic regression.
// The rows, and those removed, shrink in proportion. The paper gives no penalty. Ridge injection is in feature-injection.ts.
import {
  deletionData,
  type DeletionDataOptions,
  type DeletionOptions,
  injectionTest,
  logistic,
  remainingDistance,
  ridge,
} from '@pathwise/residual-deletion';
import { printTable } from '@pathwise/testing/reports';
import { mean, millisecondsOf, range } from '../held-out.js';

const TRIALS = 10;
const STEPS = ['projective', 'influence', 'newton'] as const;

/** A figure for each of the steps. */
type Measure = (
  learner: typeof ridge,
  data: ReturnType<typeof deletionData>,
  options: Partial<DeletionOptions>,
) => number[];

const distances: Measure = (learner, { X, y, remove }, options) => {
  const model = learner.fit(X, y, options);
  const [original, plan] = [model.coefficients, model.prepareDeletion()];
  model.update({ remove, set: { deletion: 'exact' } });
  return STEPS.map((step) =>
    remainingDistance({ original, updated: plan.without(remove, step).coefficients, retrained: model.coefficients }),
  );
};

/** On the rows as the logistic injection test changes them. */
const injectedDistances: Measure = (learner, { X, y, remove }, options) => {
  const marked = X.map((row, id) => [...row, Number(remove.includes(id))]);
  return distances(learner, { X: marked, y: y.map((label, id) => (remove.includes(id) ? 1 : label)), remove }, options);
};

const injections: Measure = (learner, { X, y, remove }, options) => {
  return STEPS.map((deletion) => injectionTest(learner, X, y, { remove, options: { ...options, deletion } }).ratio);
};

function line(name: string, measure: Measure, data: Partial<DeletionDataOptions>, published: string): string[] {
  const [learner, lambda] = data.task ? [logistic, 1] : [ridge, 0.01];
  const runs = range(0, TRIALS).map((seed) =>
    measure(learner, deletionData({ ...data, seed }), { intercept: 'none', lambda }),
  );
  return [name, ...STEPS.map((_, k) => Math.abs(mean(runs.map((values) => values[k]))).toFixed(2)), published];
}

const linear = { rows: 3000, features: 300 };
const sparse = { task: 'classification', rows: 1000, features: 200, removed: 20, density: 0.05 } as const;
printTable(
  `Deletion from linear models, mean of ${TRIALS} trials`,
  ['Measure', 'Projective', 'Influence', 'Newton', 'Published, in that order'],
  [
    ...(
      [
        [1, '0.88, 0.16'],
        [10, '0.88, 0.91'],
        [100, '0.88, 0.99'],
      ] as const
    ).map(([outlierScale, published]) =>
      line(
        `Ridge distance, 10 rows scaled by ${outlierScale}`,
        distances,
        { ...linear, removed: 10, outlierScale },
        published,
      ),
    ),
    line('Logistic injection, density 0.05', injections, sparse, '0.00, 0.84, 0'),
    line('Logistic distance on the injected rows', injectedDistances, sparse, '0.13, 0.84, 0.01'),
  ],
);

// The paper's Table 2, at its smallest size. Its steps start from a hat matrix that is computed beforehand, as a plan's is.
const { X, y } = deletionData({ rows: 10_000, features: 1000, seed: 0 });
let model = ridge.fit(X.slice(0, 100), y.slice(0, 100));
const refitting = millisecondsOf(() => (model = ridge.fit(X, y, { intercept: 'none', lambda: 0.01 })));
const plan = model.prepareDeletion();
printTable(
  `Milliseconds to remove rows of 10,000 with 1,000 features, where a refit takes ${refitting.toFixed(0)}`,
  ['Rows', 'Exact update', 'Projective update', 'Projective plan', 'Plan over exact', 'Published'],
  (
    [
      [1, 0.0062],
      [10, 0.0155],
      [50, 0.0794],
    ] as const
  ).map(([count, published]) => {
    const meanTime = (repeats: number, work: (remove: number[]) => unknown): number =>
      millisecondsOf(() => range(0, repeats).forEach((k) => work(range(k * count, (k + 1) * count)))) / repeats;
    const [exact, projective] = (['exact', 'projective'] as const).map((deletion) =>
      meanTime(5, (remove) => model.clone().update({ remove, set: { deletion } })),
    );
    const planned = meanTime(100, (remove) => plan.without(remove, 'projective'));
    return [count, exact, projective, planned, planned / exact, published];
  }),
);

// Li et al. (2024): wrongly labelled rows give way to clean ones, and the strengths are tuned again on a validation set.
// The paper's own sets are not among ours, but for Friedman's function, which is drawn here. It gives no range of strengths.
import { createRandom } from '@pathwise/core/authoring';
import { sparseGlm, type SparseGlmOptions, type Strength } from '@pathwise/sparse-glm';
import { type Data, readTwoClass, standardize } from '@pathwise/testing/data';
import { printTable } from '@pathwise/testing/reports';
import { sliceRows } from '@pathwise/testing/shapes';
import { mean, millisecondsOf, range, splitRows } from '../held-out.js';

const TRIALS = 5;
const RANGE = [0.1, 1000] as const;

function friedman(count: number): Data {
  const random = createRandom(0);
  const X = range(0, count).map(() => range(0, 10).map(() => random.uniform()));
  const y = X.map(
    ([a, b, c, d, e]) => 10 * Math.sin(Math.PI * a * b) + 20 * (c - 0.5) ** 2 + 10 * d + 5 * e + random.normal(),
  );
  return { X: standardize(X), y: y.map(Math.abs) };
}

const tenths = (width: number): number[][] => {
  const size = Math.round(width / 10);
  return range(0, Math.ceil(width / size)).map((k) => range(k * size, Math.min(width, (k + 1) * size)));
};

const tasks: [name: string, data: Data, options: Partial<SparseGlmOptions>, over: Strength[]][] = [
  ['Friedman, Poisson with l1 and l2', friedman(4000), { family: 'poisson', l2: 1 }, ['l1', 'l2']],
  ['spam, logistic group lasso', readTwoClass('spam'), { family: 'logistic', groups: tenths(57) }, ['l1']],
];

printTable(
  `One round beside cold fits on a grid of 10 values for each strength, mean of ${TRIALS} trials`,
  [
    'Task',
    'Steps of the update',
    'Against a refit',
    'A refit over the update, in time',
    'Validation loss',
    'Grid',
    'The grid over the round, in time',
  ],
  tasks.map(([name, data, options, over]) => {
    // The first trial only warms the compiler up.
    const [, ...runs] = range(0, TRIALS + 1).map((seed) => {
      const count = Math.floor(0.7 * data.y.length);
      const [train, rest] = splitRows(data, count, seed);
      const validation = sliceRows(rest, 0, rest.y.length >> 1);
      const [first, random] = [Math.floor(0.7 * count), createRandom(seed)];
      const wrong = first >> 1;
      const labels = train.y
        .slice(0, first)
        .map((label, row) => (row < wrong ? train.y[random.integer(count)] : label));
      const model = sparseGlm.fit(train.X.slice(0, first), labels, options);
      const { X, y } = sliceRows(train, wrong);
      let [steps, refit] = [0, model];
      const updating = millisecondsOf(
        () => ({ steps } = model.update({ add: sliceRows(train, first), remove: range(0, wrong) })),
      );
      const refitting = millisecondsOf(() => (refit = sparseGlm.fit(X, y, options)));
      const distance = Math.max(...model.coefficients.map((b, k) => Math.abs(b - refit.coefficients[k])));
      const tuning = millisecondsOf(() => model.retune(validation, { over, range: RANGE }));
      const values = range(0, 10).map((k) => RANGE[0] * (RANGE[1] / RANGE[0]) ** (k / 9));
      const grid = over.reduce(
        (sets, strength) => sets.flatMap((set) => values.map((value) => ({ ...set, [strength]: value }))),
        [options],
      );
      let least = Infinity;
      const searching = millisecondsOf(
        () => (least = Math.min(...grid.map((set) => sparseGlm.fit(X, y, set).validationLoss(validation)))),
      );
      return [
        steps,
        distance,
        refitting,
        updating,
        model.validationLoss(validation),
        least,
        searching,
        updating + tuning,
      ];
    });
    const [steps, distance, refitting, updating, loss, least, searching, round] = runs[0].map((_, k) =>
      mean(runs.map((run) => run[k])),
    );
    return [
      name,
      steps,
      distance.toExponential(0),
      refitting / updating,
      loss.toFixed(5),
      least.toFixed(5),
      searching / round,
    ];
  }),
);

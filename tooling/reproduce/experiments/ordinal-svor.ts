// Gu et al. (2015) on abalone, standardized, with its rings in five bins of equal width. The paper gives only plots.
import { ordinalSvor, type OrdinalSvorOptions } from '@pathwise/ordinal-svor';
import { isPathwiseError } from '@pathwise/core';
import { type Data, readNumeric, standardize } from '@pathwise/testing/data';
import { printTable, runPython } from '@pathwise/testing/reports';
import { sliceRows } from '@pathwise/testing/shapes';
import { mean, millisecondsOf, range, splitRows, where } from '../held-out.js';

type Formulation = OrdinalSvorOptions['formulation'];
type Model = ReturnType<typeof ordinalSvor.fit>;

const { X, y: rings } = readNumeric('abalone');
const abalone: Data = { X: standardize(X), y: rings.map((count) => Math.min(4, Math.floor((5 * (count - 1)) / 28))) };
/** The paper's σ = 2.2361. */
const GAMMA = 0.1;

/** Nothing, if w is too small to be a model. */
function fit({ X, y }: Data, formulation: Formulation, gamma: number, C = 10): Model | undefined {
  try {
    return ordinalSvor.fit(X, y, { formulation, C, kernel: { type: 'rbf', gamma } });
  } catch (error) {
    if (isPathwiseError(error) && error.code === 'NO_SOLUTION') return undefined;
    throw error;
  }
}

const errorOf = (model: Model | undefined, { X, y }: Data): number =>
  model ? mean(model.predict(X).map((rank, row) => Math.abs(Number(rank) - Number(y[row])))) : Infinity;

/** The paper's equation 3, which gives ½‖w‖² and the mean absolute error. */
const CVXOPT = `import cvxopt
from scipy.spatial.distance import cdist
X, y = np.array(data["train"]["X"]), np.array(data["train"]["y"])
rows, signs, pairs = np.array([(i, 1 if y[i] > j else -1, j) for j in range(y.max()) for i in range(len(y)) if y[i] in (j, j + 1)]).T
kernel = lambda rest: np.exp(-${GAMMA} * cdist(rest, X[rows], "sqeuclidean"))
n, members, m = len(rows), 1.0 * (pairs == np.arange(y.max())[:, None]), cvxopt.matrix
eye, limits = cvxopt.spmatrix(1.0, range(n), range(n)), np.r_[np.zeros(n), np.full(n, 10.0), np.full(y.max(), -2.0)]
found = cvxopt.solvers.qp(m(np.outer(signs, signs) * kernel(X[rows])), m(np.zeros(n)), cvxopt.sparse([-eye, eye, m(-members)]), m(limits),
    m(members * signs), m(np.zeros(y.max())), options=dict(show_progress=False, abstol=1e-14, reltol=1e-6, maxiters=30))
scores = kernel(np.array(data["test"]["X"])) @ (signs * np.ravel(found["x"]))
ranks = (np.c_[scores[:, None] + np.ravel(found["y"]), -np.ones(len(scores))] <= 0).argmax(1)
result = [found["primal objective"], np.abs(ranks - data["test"]["y"]).mean()]`;

printTable(
  "The sum of margins at the paper's C and σ, beside at most 30 iterations of CVXOPT",
  ['Rows', '½‖w‖²', 'With C = 1,000', 'CVXOPT', 'Mean absolute error', 'CVXOPT'],
  [300, 600, 1200, 2177].map((count) => {
    const [train, rest] = splitRows(abalone, count, 0);
    const test = sliceRows(rest, 0, 1000);
    const models = [10, 1000].map((C) => fit(train, 'sum-of-margins', GAMMA, C));
    const [objective, error] = runPython<number[]>(CVXOPT, { train, test });
    const objectives = [...models.map((model) => Math.abs(model?.certificate().objective ?? NaN)), objective];
    return [count, ...objectives.map((value) => value.toExponential(4)), errorOf(models[0], test), error];
  }),
);

// The paper's search, on 1,000 rows of their own. Its C runs from 10 up, where the table above shows no effect on the sum
// of margins, so C stays at 10 for every formulation and only the width is searched.
const [validation, others] = splitRows(abalone, 1000, 1);

function bestWidth(formulation: Formulation, exponents: number[]): number {
  const errors = exponents.map((exponent) =>
    mean(
      range(0, 5).map((fold) => {
        const [train, held] = [false, true].map((isHeld) =>
          where(validation, (_, row) => (row % 5 === fold) === isHeld),
        );
        return errorOf(fit(train, formulation, 10 ** -exponent), held);
      }),
    ),
  );
  return exponents[errors.indexOf(Math.min(...errors))];
}

const trials = range(0, 5).map((seed) => splitRows(others, 2177, seed));
printTable(
  "The paper's protocol: 2,177 rows to train and 1,000 to test, mean of 5 trials",
  ['Formulation', 'log10 2σ²', 'Mean absolute error', 'Trials refused'],
  [
    ...(['sum-of-margins', 'explicit', 'implicit'] as const).map((formulation) => {
      const coarse = bestWidth(formulation, range(-3, 4));
      const fine = bestWidth(
        formulation,
        range(-4, 5).map((k) => coarse + k / 5),
      );
      const errors = trials.map(([train, test]) => errorOf(fit(train, formulation, 10 ** -fine), test));
      return [
        formulation,
        fine.toFixed(1),
        mean(errors.filter(Number.isFinite)),
        errors.filter((error) => error === Infinity).length,
      ];
    }),
    [
      'always the commonest rank',
      '',
      mean(trials.flatMap(([, test]) => test.y.map((rank) => Math.abs(Number(rank) - 1)))),
      '',
    ],
  ],
);

printTable(
  'One row added to the sum of margins, mean of 20',
  ['Rows', 'Steps', 'A refit over an update, in time'],
  [300, 600, 1200].map((count) => {
    const [train, rest] = splitRows(abalone, count, 0);
    const model = fit(train, 'sum-of-margins', GAMMA) as Model;
    let steps = 0;
    const updates = millisecondsOf(() =>
      range(0, 20).forEach((row) => (steps += model.update({ add: sliceRows(rest, row, row + 1) }).steps)),
    );
    return [count, steps / 20, (20 * millisecondsOf(() => fit(train, 'sum-of-margins', GAMMA))) / updates];
  }),
);

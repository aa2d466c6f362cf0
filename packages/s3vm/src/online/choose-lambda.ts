import { selectRows } from '@pathwise/core/authoring';
import { innerProduct } from '@pathwise/linalg';
import { leastSquaresOf } from './refit.js';
import { geometryOf, type OnlineProblem, termsOf } from './terms.js';

/** It fits the labels almost exactly, and their noise with them. */
const PUBLISHED = 0.01;
const CANDIDATES = [PUBLISHED, 0.1, 1, 10];
/** Fewer labels than this, as at the start of a stream, tell the candidates apart only by chance. */
const FEWEST_LABELS = 12;
/** The choice costs the cube of the rows that it looks at. */
const MOST_ROWS = 200;
/** A larger penalty must lower the error by this share, so that rounding decides nothing. */
const LEAST_GAIN = 1e-6;

/**
 * The penalty with the least squared error on each label when that label is withheld. It is judged on a window of the
 * latest labels, filled up with the latest other rows.
 */
export function chooseLambda(problem: OnlineProblem): number {
  const { set, options, classes } = problem;
  const positions = [...set.ids.keys()];
  const [unlabelled, labelled] = [true, false].map((lacks) =>
    positions.filter((position) => (set.labels[position] === null) === lacks),
  );
  const window = selectRows(
    set,
    [...unlabelled, ...labelled].slice(-Math.min(options.maxRows, MOST_ROWS)).sort((a, b) => a - b),
  );
  const labels = window.labels.filter((label) => label !== null);
  if (labels.length < FEWEST_LABELS || !classes.every((label) => labels.includes(label))) return PUBLISHED;

  const squares = leastSquaresOf(termsOf(problem, geometryOf(problem), window));
  const errorAt = (lambda: number): number => {
    const factor = squares.factorAt(lambda);
    const [solution] = factor.solutions();
    return squares.labelled.reduce((sum, equation) => {
      const row = equation.slice(0, -1);
      const residual = equation[row.length] - innerProduct(row, solution);
      const solved = factor.solveTransposed(row);
      return sum + (residual / (1 - innerProduct(solved, solved))) ** 2;
    }, 0);
  };
  let [best, least] = [PUBLISHED, Infinity];
  for (const lambda of CANDIDATES) {
    const error = errorAt(lambda);
    if (error < least * (1 - LEAST_GAIN)) [best, least] = [lambda, error];
  }
  return best;
}

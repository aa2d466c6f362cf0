import type { Model } from '@pathwise/core';
import { dfopClassifier, type DfopModel, dfopRegressor } from '@pathwise/dfop';
import { innerProduct, TriangularFactor } from '@pathwise/linalg';
import { compareScores } from '../checks/agreement.js';
import { fitTable } from '../checks/refusals.js';
import { countedRows, type Options, type Table, weightsOf } from '../problem.js';
import type { Comparison, History, Subject } from '../subject.js';
import { INTERCEPTS, WIDTHS } from './choices.js';

/** Taking out a row that outweighs the rest by this factor, in some direction, cancels too many digits. */
const OVERWHELMING = 1e4;

/** The share of its weight that a row still has. The prior is like a row with the id −1. */
function shareOf({ arrivals }: History, id: number): number {
  return arrivals.slice(id + 1).reduce((share, { forgetting }) => share * (1 - Number(forgetting)), 1);
}

/** The live rows with their discounts as weights, and classes as −1 and +1. */
function discountedRows(history: History, { classes }: Model): Table {
  const { rows, ids } = history;
  return {
    X: rows.X,
    y: classes.length > 0 ? rows.y.map((label) => (label === classes[1] ? 1 : -1)) : rows.y,
    weights: weightsOf(rows).map((weight, k) => weight * shareOf(history, ids[k])),
  };
}

function discountedFit(history: History, model: Model): Model {
  const { options } = history;
  const rows = discountedRows(history, model);
  // A model that keeps no rows can lose them all. The prior then leaves it zero, as this row does.
  const zero = { X: [new Array<number>(model.featureCount).fill(0)], y: [0] };
  const prior = Number(options.prior) * shareOf(history, -1);
  const hasWeight = weightsOf(rows).some((weight) => weight > 0);
  return fitTable({ learner: dfopRegressor }, hasWeight ? rows : zero, { ...options, forgetting: 0, prior });
}

/** Whether little or nothing would be left of some combination of the columns and the target. */
function leavesTooLittle(history: History): boolean {
  const { before, removed } = history.last as NonNullable<History['last']>;
  const equationsOf = ({ X, y, weights }: Table): Float64Array[] =>
    (before as DfopModel).transform(X).map((row, k) => {
      const scale = Math.sqrt(weights?.[k] ?? 1);
      return Float64Array.from([...row, 1, Number(y[k])], (value) => scale * value);
    });
  const gone = equationsOf({ ...discountedRows({ ...history, rows: removed }, before), weights: removed.weights });
  if (gone.length === 0) return false;
  const factor = new TriangularFactor(gone[0].length, 0);
  const prior = Number(history.options.prior) * shareOf(history, -1);
  for (let j = 0; j < factor.size - 2; j++) factor.row(j)[j] = Math.sqrt(prior);
  factor.addRows(equationsOf(discountedRows(history, before)));
  if (!(factor.leastSingularValue(factor.columnLengths()) > 1 / OVERWHELMING)) return true;
  return gone.some((row) => !(innerProduct(factor.solveTransposed(row), row) < OVERWHELMING));
}

/**
 * Rounding moves least-squares coefficients by about ε times the condition of the Gram matrix. The faded prior bounds
 * that where columns repeat, and the floor steps in at 1e10. The rows' own scores do not feel it.
 */
function compare(comparison: Comparison<Model>): void {
  const { rows, refit } = comparison;
  const condition = Math.min(1e10, (4 * rows.y.length) / Number((refit.options as Options).prior));
  compareScores({ ...comparison, probes: countedRows(rows).X });
  compareScores({ ...comparison, resolution: 100 * Number.EPSILON * condition });
}

export const dfopSubjects: readonly Subject[] = [dfopClassifier, dfopRegressor].map((learner) => ({
  learner,
  widths: WIDTHS,
  drawFixed: (pick) => ({
    prior: pick([0, 1e-3, 1, 1]),
    intercept: pick(INTERCEPTS),
    keepRows: pick([false, true]),
    projection: pick([undefined, undefined, undefined, 3]),
    projectionKind: pick(['gaussian', 'bernoulli']),
  }),
  drawOptions: (pick) => ({ forgetting: pick([0, 0.001, 0.1, 0.5]), floor: pick([1e-6, 1e-3]) }),
  refit: (history, model) => discountedFit(history, model as Model),
  compare,
  mayRefuse: ({ code }, history) => code === 'PRECISION_LIMIT' && !history.options.keepRows && leavesTooLittle(history),
}));

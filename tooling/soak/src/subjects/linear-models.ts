import type { Learner, Model, Path } from '@pathwise/core';
import { groupLasso } from '@pathwise/group-lasso';
import { sparseGlm } from '@pathwise/sparse-glm';
import { compareScores, demandSameObjective } from '../checks/agreement.js';
import { fitTable } from '../checks/refusals.js';
import { countedRows, type Options, type Problem } from '../problem.js';
import type { Comparison, Pick, Subject } from '../subject.js';
import { INTERCEPTS, WIDTHS } from './choices.js';

type Fitted = Required<Model> & { isUnique(): boolean; smallestEigenvalue(): number };

const FAMILIES = [
  'gaussian',
  'logistic',
  'logistic',
  'poisson',
  'gamma',
  'inverse-gaussian',
  'convex-inverse-gaussian',
];
const ROUNDING_OF_ZERO = 1e-6;
/** A curvature that is lost in the rounding of these problems' Hessians. */
const FLAT = 1e-12;
const STRENGTHS = [0, 0.01, 0.5, 1, 1, 4];

/** None, pairs, overlapping triples, or all the columns from `first` on. */
function drawGroups(pick: Pick, first: number, width: number): number[][] | undefined {
  const [size, stride] = pick([
    [0, 0],
    [2, 2],
    [3, 2],
    [width, width],
  ]);
  if (size === 0) return undefined;
  const columns = [...Array(width).keys()].slice(first);
  return columns
    .filter((_, k) => k % stride === 0)
    .map((start) => columns.filter((k) => k >= start && k < start + size));
}

/** The objective and the training scores are always determined, and other scores if the coefficients are. */
function compare(comparison: Comparison<Fitted>): void {
  const { model, refit, rows, probes } = comparison;
  demandSameObjective(model.certificate().objective, refit.certificate().objective);
  const isUnique = model.isUnique() || refit.isUnique();
  compareScores({ ...comparison, probes: [...countedRows(rows).X, ...(isUnique ? probes : [])], resolution: 0 });
}

/** A loss can fall for ever only along unpenalized columns, and with a free intercept alone only for counts. */
function mayRecede({ family, l1 = 1, l2 = 0, unpenalized = [], intercept = 'free' }: Options): boolean {
  const hasFreeColumn = (l1 === 0 && l2 === 0) || (unpenalized as number[]).length > 0;
  return family === 'poisson' ? hasFreeColumn || intercept === 'free' : family === 'logistic' && hasFreeColumn;
}

/** At a strength of 0 the optimum may recede for ever, or with dependent columns be a whole face and no end of a curve. */
function stopsAboveZero(learner: Learner, path: Path, problem: Problem): boolean {
  const { status, over, range } = path;
  const options = { ...problem.options, [over]: 0 };
  if (problem.path?.range?.[0] !== 0) return false;
  if (status === 'unbounded') return mayRecede(options);
  if (status !== 'precision-limit') return false;
  if ((fitTable({ learner }, problem, options) as Fitted).isUnique()) return false;
  return range[0] <= ROUNDING_OF_ZERO || (path.at(range[0]) as Fitted).smallestEigenvalue() <= FLAT;
}

export const linearModels: readonly Subject<Fitted>[] = [
  {
    learner: groupLasso,
    widths: WIDTHS,
    drawFixed: (pick, width) => ({ groups: drawGroups(pick, 0, width), intercept: pick(INTERCEPTS) }),
    drawOptions: (pick) => ({ alpha: pick(STRENGTHS), l1: pick([0, 0, 0.5, 1]) }),
    compare,
    mayEndEarly: (path, problem) => stopsAboveZero(groupLasso, path, problem),
  },
  {
    learner: sparseGlm,
    widths: WIDTHS,
    drawFixed(pick, width) {
      const unpenalized = pick([undefined, undefined, undefined, [0]]);
      return {
        family: pick(FAMILIES),
        unpenalized,
        groups: drawGroups(pick, unpenalized ? 1 : 0, width),
        penalties: pick([undefined, undefined, [{ columns: [width - 1], l1: pick([0, 1]), l2: pick([0, 0.5]) }]]),
        intercept: pick(INTERCEPTS),
      };
    },
    drawOptions: (pick) => ({ l1: pick(STRENGTHS), l2: pick([0, 0, 0.1]) }),
    target: (level, { family }) =>
      family === 'gaussian' ? level : family === 'poisson' ? Math.abs(level) : 2 ** level,
    compare,
    // A fit follows the path over l1, which may jump at a corner.
    mayDifferFromFit: ({ family }, over, isCorner) => family === 'inverse-gaussian' && (over !== 'l1' || isCorner),
    mayBeUnsolvable: mayRecede,
    mayEndEarly: (path, problem) => stopsAboveZero(sparseGlm, path, problem),
  },
];

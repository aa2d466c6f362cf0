import {
  checkFinite,
  type LinearFunction,
  linearScore,
  type Problem,
  type RunControls,
  selectRows,
  type Solution,
  toDense,
  type TrainingSetChange,
} from '@pathwise/core';
import { rowCombinations, zeroRows } from '@pathwise/linalg';
import {
  dataOf,
  functionOf,
  type LinearDescription,
  type LinearOptions,
  penaltyOf,
  sampleOf,
  withProblem,
} from '../problem/description.js';
import { type Design, type Hessian, type Sample, withDesign } from '../problem/design.js';
import { Homotopy, Workspace } from '../stepping/homotopy.js';
import { addPenalties } from '../problem/penalty.js';
import { hasOptimum, noOptimum } from './rough-start.js';
import { follow, type Optimum, shortcut, solve } from './solve.js';

export interface LinearMemory {
  /** For the rows as given. With overlapping groups they say more than the coefficients. */
  readonly variables: Float64Array;
  /** A recent Hessian and its centre. It only speeds up Newton's method, and is never saved. */
  readonly recent?: Hessian & { readonly centre: Float64Array };
}

export type LinearSolution = Solution<LinearFunction, LinearMemory>;

export function solutionOf({ design, penalty, workspace }: Homotopy, w: Float64Array): LinearSolution {
  const variables = design.recentre(penalty.columns, w, 1);
  checkFinite(variables);
  const recent = workspace.hessian && { ...workspace.hessian, centre: design.centre };
  return { parameters: functionOf(penalty.columns, variables, design.data.width), memory: { variables, recent } };
}

/** The earlier Hessian about the new centre, with a term of rank one for each row that came or went. */
function carryHessian(design: Design, before: LinearSolution, added: Sample, removed: Sample): Hessian | undefined {
  const { recent } = before.memory;
  const { width, intercept, loss } = design.data;
  if (!recent || loss.safeCurvature || 8 * (added.rows.length + removed.rows.length) > design.count) return undefined;
  const { columns } = recent;
  const ones = recent.matrix[columns.indexOf(width)];
  if (intercept === 'free' && !ones) return undefined;
  const shifts = columns.map((column) => (column < width ? design.centre[column] - recent.centre[column] : 0));
  const total = ones?.[columns.indexOf(width)];
  const matrix = recent.matrix.map((row, a) =>
    ones ? row.map((entry, b) => entry - shifts[a] * ones[b] - shifts[b] * (ones[a] - shifts[a] * total)) : row.slice(),
  );
  const rows = [...added.rows, ...removed.rows];
  const weights = [...added.weights, ...removed.weights.map((weight) => -weight)];
  const scores = Float64Array.from(rows, (row) => linearScore(before.parameters, row));
  const curvatures = new Float64Array(rows.length);
  loss.differentiate(Float64Array.from([...added.targets, ...removed.targets]), scores, scores.slice(), curvatures);
  const [centred, weighted] = [zeroRows(rows.length, columns.length), zeroRows(columns.length, rows.length)];
  rows.forEach((row, i) => {
    const dense = toDense(row, width);
    for (let a = 0; a < columns.length; a++) {
      centred[i][a] = columns[a] < width ? dense[columns[a]] - design.centre[columns[a]] : 1;
      weighted[a][i] = weights[i] * curvatures[i] * centred[i][a];
    }
  });
  rowCombinations(weighted, centred, columns.length).forEach((terms, a) => {
    for (let b = 0; b < terms.length; b++) matrix[a][b] += terms[b];
  });
  return { columns, matrix };
}

/** Follows the optimum as added rows gain weight t, removed ones keep 1 − t, and the penalty moves in step. */
function traceChange<Options extends LinearOptions>(
  description: LinearDescription<Options>,
  [before, after]: readonly [Problem<Options> & LinearSolution, Problem<Options>],
  [added, removed]: readonly Sample[],
  controls: RunControls,
): Optimum {
  const kept = dataOf(description, after);
  const data = {
    ...kept,
    rows: [...kept.rows, ...removed.rows],
    targets: [...kept.targets, ...removed.targets],
    weights: [...kept.weights, ...removed.weights],
  };
  const keepsGroups = [before, after].some(({ options }) => description.penalty(options).norm > 0);
  const [from, to] = [before, after].map((problem) => penaltyOf(description, problem, keepsGroups));
  return withDesign(data, (design) => {
    const [firstAdded, firstRemoved] = [kept.rows.length - added.rows.length, kept.rows.length];
    const slope = design.weights.map((weight, i) => (i < firstAdded ? 0 : i < firstRemoved ? weight : -weight));
    const base = design.weights.map((weight, i) => (slope[i] > 0 ? 0 : weight));
    const homotopy = new Homotopy(new Workspace(design, from.columns.length), from, {
      penaltySlope: addPenalties(to, -1, from),
      weights: slope.some((rate) => rate !== 0) ? { base, slope } : undefined,
    });
    const start = homotopy.polarOf(design.recentre(from.columns, before.memory.variables, -1));
    const { knots, steps } = follow(homotopy, homotopy.pointOf(start, 0), 1, controls);
    return { w: design.recentre(from.columns, homotopy.variablesAt(knots[knots.length - 1]), 1), steps };
  });
}

/** Nothing, if the loss or the variables are no longer the same, or if there is nothing to fit. */
export function updateSolution<Options extends LinearOptions>(
  description: LinearDescription<Options>,
  before: Problem<Options> & LinearSolution,
  after: Problem<Options> & TrainingSetChange,
  controls: RunControls,
): (LinearSolution & { steps: number; refitted: boolean }) | undefined {
  const identityOf = ({ options, shape, classes }: Problem<Options>): string =>
    JSON.stringify([options.intercept, description.penalty(options).groups, shape.width, classes]);
  const isSameLoss = description.loss(before.options) === description.loss(after.options);
  if (!isSameLoss || identityOf(before) !== identityOf(after)) return undefined;
  const firstAdded = after.set.ids.length - after.addedIds.length;
  const added = sampleOf(
    selectRows(
      after.set,
      after.addedIds.map((_, k) => firstAdded + k),
    ),
    after.classes,
  );
  const removed = sampleOf(selectRows(before.set, after.removed), after.classes);

  return withProblem(description, after, (still, design) => {
    if (!hasOptimum(design, still.penalty)) throw noOptimum();
    // Constant targets give the problem no scale against which the remains of the earlier model would be small.
    if (design.loss.isSquared && design.targets.every((target) => target === 0)) return undefined;
    const centred = (variables: Float64Array): Float64Array => design.recentre(still.penalty.columns, variables, -1);
    still.workspace.hessian = carryHessian(design, before, added, removed);
    still.workspace.isBorrowed = still.workspace.hessian !== undefined && !design.loss.isSquared;
    const direct = shortcut(still, still.polarOf(centred(before.memory.variables)));
    if (direct) return { ...solutionOf(still, direct.w), steps: direct.steps, refitted: false };

    [still.workspace.hessian, still.workspace.isBorrowed] = [undefined, false];
    const traced = traceChange(description, [before, after], [added, removed], controls);
    const arrived = shortcut(still, still.polarOf(centred(traced.w)));
    const { w, steps } = arrived ?? solve(still, controls, centred(traced.w));
    return { ...solutionOf(still, w), steps: traced.steps + steps, refitted: !arrived };
  });
}

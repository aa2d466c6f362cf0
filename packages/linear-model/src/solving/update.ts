import type { RunControls } from '@pathwise/core';
import { linearScore, type Problem, selectRows, toDense, type TrainingSetChange } from '@pathwise/core/authoring';
import { rowCombinations, zeroRows } from '@pathwise/linalg';
import { joinSamples, type Sample } from '../problem/data.js';
import {
  dataOf,
  type LinearDescription,
  type LinearOptions,
  lossOf,
  penaltyOf,
  sampleOf,
  termsOf,
} from '../problem/description.js';
import { Design, type Hessian, withRoomFor } from '../problem/design.js';
import { changeMoments } from '../problem/moments.js';
import { addPenalties, changesOfSet, isSeparable } from '../problem/penalty.js';
import { Homotopy } from '../stepping/homotopy.js';
import { Workspace } from '../stepping/workspace.js';
import { follow } from './follow.js';
import { mayIterate } from './iterate.js';
import type { Optimum } from './optimality.js';
import { shortcut } from './polar-solve.js';
import { roughStart } from './rough-start.js';
import { descendFrom, untiltFrom } from './separable-solve.js';
import { type Condensing, FOR_ONE_MODEL, type LinearSolution, solutionOf, withProblem } from './session.js';
import { solve, trySolve } from './solve.js';
import { hasRivals } from './uniqueness.js';
import { hasOptimum, noOptimum } from './unpenalized.js';

/** On moments, these cost less than one Jacobian, and usually spare several. */
const FEW_SWEEPS = { steps: 1, sweeps: 12 };

const isLarge = ({ data }: Design, added: Sample, removed: Sample): boolean =>
  8 * (added.rows.length + removed.rows.length) > data.rows.length;

/** The earlier Hessian about the new centre, with a term of rank one for each row that came or went. */
function carryHessian(design: Design, before: LinearSolution, added: Sample, removed: Sample): Hessian | undefined {
  const { recent } = before.memory;
  const { width, intercept, loss } = design.data;
  if (!recent || loss.safeCurvature || loss.outputs || isLarge(design, added, removed)) return undefined;
  const { columns } = recent;
  const ones = recent.matrix[columns.indexOf(width)];
  if (intercept === 'free' && !ones) return undefined;
  const shifts = columns.map((column) => (column < width ? design.centre[column] - recent.centre[column] : 0));
  const total = ones?.[columns.indexOf(width)];
  const matrix = recent.matrix.map((row, a) =>
    ones ? row.map((entry, b) => entry - shifts[a] * ones[b] - shifts[b] * (ones[a] - shifts[a] * total)) : row.slice(),
  );
  const { rows, targets, offsets } = joinSamples(added, removed);
  const weights = [...added.weights, ...removed.weights.map((weight) => -weight)];
  const scores = Float64Array.from(
    rows,
    (row, i) => linearScore(before.parameters.planes[0], row) + (offsets?.[i] ?? 0),
  );
  const curvatures = new Float64Array(rows.length);
  loss.differentiate(Float64Array.from(targets), scores, scores.slice(), curvatures);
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
  const data = { ...kept, ...joinSamples(kept, removed) };
  const keepsGroups = [before, after].some((problem) => termsOf(description, problem).norm > 0);
  const [from, to] = [before, after].map((problem) => penaltyOf(description, problem, keepsGroups));
  return withRoomFor(data, (arena) => {
    const design = new Design(data, arena);
    const [firstAdded, firstRemoved] = [kept.rows.length - added.rows.length, kept.rows.length];
    const slope = design.weights.map((weight, at) => {
      const i = at % data.rows.length;
      return i < firstAdded ? 0 : i < firstRemoved ? weight : -weight;
    });
    const base = design.weights.map((weight, i) => (slope[i] > 0 ? 0 : weight));
    const homotopy = new Homotopy(new Workspace(design, from.columns.length), from, {
      penaltySlope: addPenalties(to, -1, from),
      weights: slope.some((rate) => rate !== 0) ? { base, slope } : undefined,
    });
    const start = homotopy.polarOf(design.recentre(from, before.memory.variables, -1));
    const { knots, steps } = follow(homotopy, homotopy.pointOf(start, 0), 1, controls);
    return { w: design.recentre(from, homotopy.variablesAt(knots[knots.length - 1]), 1), steps };
  });
}

/**
 * Nothing, if the loss or the variables are no longer the same, if there is nothing to fit, or if the optimum is one of
 * several, among which the earlier rows would have chosen.
 */
export function updateSolution<Options extends LinearOptions>(
  description: LinearDescription<Options>,
  before: Problem<Options> & LinearSolution,
  after: Problem<Options> & TrainingSetChange,
  controls: RunControls,
): (LinearSolution & { steps: number; refitted: boolean }) | undefined {
  const identityOf = ({ options, shape, classes }: Problem<Options>): string =>
    JSON.stringify([options.intercept, description.penalty(options, classes.length).groups, shape.width, classes]);
  const loss = lossOf(description, after);
  if (loss !== lossOf(description, before) || identityOf(before) !== identityOf(after)) return undefined;
  const firstAdded = after.set.ids.length - after.addedIds.length;
  const added = sampleOf(
    selectRows(
      after.set,
      after.addedIds.map((_, k) => firstAdded + k),
    ),
    after.classes,
    loss,
  );
  const removed = sampleOf(selectRows(before.set, after.removed), after.classes, loss);

  const { moments, variables } = before.memory;
  const condensing: Condensing = {
    ...FOR_ONE_MODEL,
    known: (arena, data) => moments && changeMoments(arena, moments, data, [added, removed]),
  };

  const move = (still: Homotopy, design: Design): ReturnType<typeof updateSolution> => {
    const { penalty, workspace } = still;
    if (!hasOptimum(design, penalty)) throw noOptimum();
    // Constant targets give the problem no scale against which the remains of the earlier model would be small.
    if (design.loss.isSquared && design.targets.every((target) => target === 0)) return undefined;
    const centred = (given: Float64Array): Float64Array => design.recentre(penalty, given, -1);
    const arrive = ({ w, steps }: Optimum, refitted = false): ReturnType<typeof updateSolution> => {
      const solution = solutionOf(still, w);
      return hasRivals(still, w) ? undefined : { ...solution, steps, refitted };
    };
    if (isSeparable(penalty)) {
      const optimum =
        design.loss.isSquared && !penalty.concave && !mayIterate(still)
          ? untiltFrom(still, centred(variables), controls)
          : descendFrom(still, centred(variables), controls, carryHessian(design, before, added, removed));
      return optimum && arrive(optimum);
    }
    // Tracing so large a change costs several fits.
    if (penalty.concave || (isLarge(design, added, removed) && !workspace.moments)) {
      const optimum = trySolve(still, controls, centred(variables));
      return optimum && arrive(optimum);
    }
    workspace.hessian = carryHessian(design, before, added, removed);
    workspace.isBorrowed = workspace.hessian !== undefined && !design.loss.isSquared;
    const start = centred(variables);
    const guess = still.polarOf(workspace.moments ? roughStart(still, start, controls, FEW_SWEEPS) : start);
    const direct = shortcut(still, guess);
    if (direct) return arrive({ w: direct.w, steps: changesOfSet(penalty, start, direct.w) });

    [workspace.hessian, workspace.isBorrowed] = [undefined, false];
    const traced = traceChange(description, [before, after], [added, removed], controls);
    const arrived = shortcut(still, still.polarOf(centred(traced.w)));
    const { w, steps } = arrived ?? solve(still, controls, centred(traced.w));
    return arrive({ w, steps: traced.steps + steps }, !arrived);
  };
  return withProblem(description, after, move, condensing);
}

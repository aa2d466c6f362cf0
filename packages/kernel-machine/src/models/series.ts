import { type FitSeries, PathwiseError, type RunControls, type SeriesFit } from '@pathwise/core';
import { checkKeys, poller, readChangedOptions } from '@pathwise/core/authoring';
import { FREE } from '@pathwise/engine';
import { type Expansion, scoreRows, settleTies } from '@pathwise/predict/internal';
import { rankLimitOf } from '../kernels/low-rank.js';
import { haveSamePatterns, matchMembers } from '../problem/comparison.js';
import { checkFeasible, type Dual, formulate } from '../problem/dual.js';
import { hasFurtherTerms } from '../problem/further-terms.js';
import { optionSpecsOf } from '../problem/options.js';
import { poseProblem, type Problem } from '../problem/problem.js';
import { type Machine, supportOf } from '../solving/machine.js';
import { SharedWorkspace } from '../solving/sessions/shared-workspace.js';
import { type Call, ROUGHNESS, solveAfresh } from '../solving/solve-afresh.js';
import { carriedPoint } from '../solving/solve-from.js';
import { expand } from './expansion.js';

/** One machine's scores at rows of the shared table, whose columns its fit has left in the cache. */
function scoresFromTable(
  shared: SharedWorkspace,
  machine: Machine,
  expansion: Expansion,
  positions: readonly number[],
): Float64Array {
  const { arena, table, scores } = shared.workspace;
  const { points, coefficients } = supportOf(machine);
  const [columns, factors] = [arena.integers(points.length + 1), arena.copyOf([...coefficients[0], 0])];
  points.forEach(({ position }, k) => (columns[k] = shared.placeOf[position]));
  table.combine(columns, factors, points.length, scores.fill(0));
  const { intercept } = expansion.scores[0];
  return settleTies(
    expansion,
    Float64Array.from(positions, (position) => machine.scale * scores[shared.placeOf[position]] + intercept),
  );
}

/** A held-out row is one of weight 0: it keeps its place in the table, and its bounds are closed. */
export function createSeries(whole: Problem, controls: RunControls): FitSeries {
  const { description, set, kernels } = whole;
  const latest = new Map<string, Map<string, Machine>>();
  let shared: { kernel: string; space: SharedWorkspace } | undefined;
  const close = (): void => (shared = void shared?.space.close());

  function score(fit: SeriesFit): ReturnType<FitSeries['score']> {
    checkKeys('score', fit, ['heldOut', 'set', 'isRough']);
    const heldOut = Array.from(fit.heldOut);
    const weights = set.weights.slice();
    for (const position of heldOut) weights[position] = 0;
    if (
      weights.length > set.weights.length ||
      !heldOut.every((position) => position in set.weights) ||
      !weights.some(Boolean)
    )
      throw new PathwiseError('INVALID_OPTION', 'heldOut must list positions of rows, and leave some row with weight.');
    const options = readChangedOptions(description.id, optionSpecsOf(description), whole.options, fit.set);
    const problem = poseProblem(description, options, { ...set, weights }, kernels);
    const kernel = JSON.stringify(problem.options.kernel);
    if (shared?.kernel !== kernel) close();
    const call: Call = {
      attach: (session) => session.control(poller(controls, () => ({ fraction: 0, steps: session.solver.steps }))),
      share: (dual: Dual) =>
        (shared ??= { kernel, space: new SharedWorkspace({ ...whole, kernel: problem.kernel }, dual, true) }).space,
      roughness: fit.isRough ? ROUGHNESS : undefined,
    };

    const earlier = latest.get(heldOut.join()) ?? new Map<string, Machine>();
    latest.set(heldOut.join(), earlier);
    const machines = problem.parts.map((part) => {
      const dual = formulate(problem, part);
      checkFeasible(dual);
      const key = JSON.stringify(part.pair ?? problem.ranked);
      const previous = earlier.get(key);
      const matches = previous && matchMembers(previous.dual, dual);
      const isAlike = previous && matches && haveSamePatterns(previous.dual, dual, matches);
      const { machine } = solveAfresh(dual, call, isAlike ? { x: carriedPoint(previous, dual, matches) } : undefined);
      earlier.set(key, machine);
      return machine;
    });

    const expansion = expand({ problem, machines });
    const { decision, labels, thresholds } = expansion;
    const space = shared?.space;
    const isInTable =
      space &&
      expansion.scores.length === 1 &&
      whole.parts.length === 1 &&
      machines[0].dual.constant === 0 &&
      !hasFurtherTerms(machines[0].dual.system) &&
      !space.workspace.centre &&
      !space.workspace.features &&
      !rankLimitOf(options) &&
      heldOut.every((position) => set.weights[position] > 0) &&
      space.leaseFor(machines[0].dual);
    const raw = isInTable
      ? scoresFromTable(space, machines[0], expansion, heldOut)
      : scoreRows(
          expansion,
          problem.kernel,
          heldOut.map((position) => set.rows[position]),
        );
    const scores = thresholds
      ? Float64Array.from([...raw].flatMap((value) => thresholds.map((threshold) => value - threshold)))
      : raw;
    const elbow = machines.reduce((most, { sets }) => Math.max(most, sets.filter((place) => place === FREE).length), 0);
    return { decision, classes: [...labels], scores, elbow };
  }
  return { score, close };
}

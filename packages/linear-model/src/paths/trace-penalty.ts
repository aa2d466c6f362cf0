import type { PathEvent, PathStatus, Problem, RunControls } from '@pathwise/core';
import { isSameBreakpoint } from '@pathwise/engine';
import { type LinearDescription, type LinearOptions, penaltyOf } from '../problem/description.js';
import { Homotopy, type Motion, type Point, type Signs, type Workspace } from '../stepping/homotopy.js';
import { addPenalties, type Penalty, violations } from '../problem/penalty.js';
import { hasOptimum, noOptimum } from '../solving/rough-start.js';
import { follow, isOptimal, solve, trySolve } from '../solving/solve.js';

/** The variables, for the rows as given, at a value of the moving strength. */
export interface Knot {
  readonly at: number;
  readonly variables: Float64Array;
}

type Passed = Knot & { readonly signs: Signs };

export interface Trace {
  readonly range: readonly [number, number];
  readonly status: PathStatus;
  /** Both in increasing order. The variables are constant above the last knot. */
  readonly knots: readonly Knot[];
  readonly events: readonly PathEvent[];
}

/** One strength of a penalty, as t. */
export interface PenaltyLine {
  readonly line: Homotopy;
  stillAt(value: number): Homotopy;
}

/** Where the tracer is stuck, as at a fold, the path is solved afresh a little further on, relative to the value. */
const SHORTEST_HOP = 1e-9;
const LONGEST_HOP = 1e-5;
/** Just past a fold, descent to the next local minimum is too slow. */
const LONGEST_HOP_AT_FOLD = 1e-2;
/** Below this share of the largest useful strength, rounding alone chooses among dependent columns. */
const NEAR_ZERO = 1e-9;
const MOST_STALLS = 12;
const MOST_HOPS = 200;
/** A ridge this many times the largest useful one leaves nothing of the coefficients that float64 could follow. */
const LARGEST_RIDGE = 1e6;

export function penaltyLine<Options extends LinearOptions>(
  description: LinearDescription<Options>,
  { shape }: Problem<Options>,
  workspace: Workspace,
  optionsAt: (value: number) => Options,
  signal?: Motion['signal'],
): PenaltyLine {
  const penaltyAt = (value: number, keepsGroups?: boolean): Penalty =>
    penaltyOf(description, { shape, options: optionsAt(value) }, keepsGroups);
  const base = penaltyAt(0, description.penalty(optionsAt(1)).norm > 0);
  // A long baseline keeps the slope exact beside large fixed strengths.
  const far = addPenalties(penaltyAt(2 ** 200), -1, base);
  const penaltySlope = addPenalties(addPenalties(base, -1, base), 2 ** -200, far);
  return {
    line: new Homotopy(workspace, base, { penaltySlope, signal }),
    stillAt: (value) => new Homotopy(workspace, penaltyAt(value)),
  };
}

/** Just above the least strength beyond which nothing changes, or for a ridge one that leaves about 1% of the coefficients. */
function largestUseful({ line, stillAt }: PenaltyLine, controls: RunControls): { top: number; isFinal: boolean } {
  const { design, penalty, motion, gradientSizes, radiusUnits } = line;
  const slope = motion.penaltySlope as Penalty;
  if (slope.ridge.some((rate) => rate > 0)) {
    const curvatures = penalty.blocks.map(({ start }, b) =>
      slope.ridge[start] > 0 ? gradientSizes[b] / radiusUnits[b] : 0,
    );
    return { top: 50 * curvatures.reduce((a, b) => Math.max(a, b)) || 1, isFinal: false };
  }
  const beyond = 1e6 * gradientSizes.reduce((a, b) => Math.max(a, b));
  const { w } = solve(stillAt(beyond), { signal: controls.signal });
  const gradient = design.correlate(design.derivatives(design.scores(penalty.columns, w)).slopes, design.weights);
  const settled = violations(line.penaltyAt(beyond), w, gradient);
  const holdsAt = (value: number): boolean =>
    violations(line.penaltyAt(value), w, gradient).every((misfit, b) => misfit <= settled[b]);
  let [low, top] = [1e-20 * beyond, beyond];
  if (holdsAt(low)) return { top: 1, isFinal: true };
  for (let round = 0; round < 64; round++) {
    const middle = Math.sqrt(low) * Math.sqrt(top);
    if (holdsAt(middle)) top = middle;
    else low = middle;
  }
  // Rounded up, so that the first event lies inside a default range.
  return { top: Number((1.006 * top).toPrecision(3)), isFinal: true };
}

function changesBetween({ blocks, columns }: Penalty, below: Signs, above: Signs, at: number): PathEvent[] {
  const nameOf = (isActive: boolean): string => (isActive ? 'active' : 'zero');
  return blocks.flatMap(({ start, end, group: row }) => {
    const [was, is] = [below, above].map((signs) => signs.subarray(start, end).some((sign) => sign !== 0));
    if (was !== is) return [{ at, row, from: nameOf(was), to: nameOf(is) }];
    return columns.slice(start, end).flatMap((column, k) => {
      const [from, to] = [below, above].map((signs) => `column ${column} ${nameOf(signs[start + k] !== 0)}`);
      return from === to ? [] : [{ at, row, from, to }];
    });
  });
}

/** The net changes at each value, as seen going up. `passed` is in the order of tracing, which is down. */
function eventsOf(penalty: Penalty, passed: readonly { at: number; signs: Signs }[]): PathEvent[] {
  const events: PathEvent[][] = [];
  for (let first = 0, last = 0; first < passed.length; first = ++last) {
    const { at, signs } = passed[first];
    while (last + 1 < passed.length && isSameBreakpoint(passed[last + 1].at, at)) last++;
    if (passed[last].signs !== signs) events.push(changesBetween(penalty, passed[last].signs, signs, at));
  }
  return events.reverse().flat();
}

/** The knots from near zero to zero: all of them, or none if they do not get there. */
function finalStretch({ line, stillAt }: PenaltyLine, start: Point, { signal }: RunControls): Passed[] | undefined {
  const { status, knots } = follow(line, start, 0, { signal });
  if (status !== 'complete' || !knots.every((knot) => isOptimal(stillAt(knot.t), line.variablesAt(knot))))
    return undefined;
  return knots.slice(1).map((knot) => ({
    at: knot.t,
    signs: knot.sets,
    variables: line.design.recentre(line.penalty.columns, line.variablesAt(knot), 1),
  }));
}

/** Follows the optimum from the top of the range, where it is sparsest, down. */
export function tracePenalty(
  penalties: PenaltyLine,
  range: readonly [number, number] | undefined,
  controls: RunControls,
): Trace {
  const { line, stillAt } = penalties;
  const { design, penalty } = line;
  if (!hasOptimum(design, stillAt(1).penalty)) throw noOptimum();
  const { top, isFinal } = largestUseful(penalties, controls);
  const depth = !isFinal ? 1e-7 : design.count > design.data.width ? 1e-4 : 1e-2;
  const [from, asked] = range ?? [depth * top, top];
  const to = asked === Infinity && !isFinal ? Math.max(LARGEST_RIDGE * top, 2 * from) : asked;
  const first = isFinal ? Math.min(to, Math.max(2 * top, from)) : to;
  const isBounded = from > 0 || hasOptimum(design, stillAt(0).penalty);
  const last = from > 0 ? from : (isBounded ? NEAR_ZERO : 1e-6) * Math.min(top, first);
  const floor = Math.max(last, 1e-6 * first);
  const fractionAt = (t: number): number => Math.min(1, Math.log(first / t) / Math.log(first / floor) || 0);

  const longestHop = design.loss.conjugate ? LONGEST_HOP : LONGEST_HOP_AT_FOLD;
  const passed: Passed[] = [];
  let status: PathStatus = 'complete';
  let end: Point | undefined;
  let start: { at: number; w: Float64Array } | undefined = {
    at: first,
    w: solve(stillAt(first), { signal: controls.signal }).w,
  };
  for (let hops = 0, stalls = 0; start && hops < MOST_HOPS; hops++) {
    const point = line.pointOf(line.polarOf(start.w), start.at);
    const curve = follow(line, point, last, controls, fractionAt);
    let { w } = start;
    status = curve.status;
    // The changes within a hop are put at its end.
    const above = passed.at(-1)?.signs ?? point.sets;
    passed.push({ at: start.at, signs: above, variables: design.recentre(penalty.columns, w, 1) });
    for (const knot of curve.knots) {
      const variables = line.variablesAt(knot);
      if (!isOptimal(stillAt(knot.t), variables)) {
        status = 'precision-limit';
        break;
      }
      [w, end] = [variables, knot];
      passed.push({ at: knot.t, signs: knot.sets, variables: design.recentre(penalty.columns, w, 1) });
    }
    const reached = passed[passed.length - 1].at;
    if (reached === last) status = 'complete';
    if (status === 'complete') break;
    stalls = reached < (1 - 2 * longestHop) * start.at ? 0 : stalls + 1;
    for (start = undefined; !start && stalls < MOST_STALLS; stalls += Number(!start)) {
      const at = Math.max(last, reached * (1 - Math.min(longestHop, SHORTEST_HOP * 10 ** stalls)));
      const optimum = trySolve(stillAt(at), { signal: controls.signal }, w);
      start = optimum && { at, w: optimum.w };
    }
  }
  if (status === 'complete' && from === 0 && isBounded) {
    const rest = end && finalStretch(penalties, end, controls);
    if (rest) passed.push(...rest);
    else status = 'precision-limit';
  }
  if (status === 'complete') status = !isBounded ? 'unbounded' : to < asked ? 'precision-limit' : status;
  return {
    range: [passed[passed.length - 1].at, to],
    status,
    events: eventsOf(penalty, passed),
    knots: passed.map(({ at, variables }) => ({ at, variables })).reverse(),
  };
}

import { isPathwiseError, type PathStatus, type RunControls } from '@pathwise/core';
import { isSeparable } from '../problem/penalty.js';
import { descendFrom } from '../solving/separable-solve.js';
import { solve, trySolve } from '../solving/solve.js';
import { hasOptimum, noLocalMinimum, noOptimum } from '../solving/unpenalized.js';
import type { Homotopy } from '../stepping/homotopy.js';
import { groupStretch } from './group-stretch.js';
import { largestUseful, type PenaltyLine } from './penalty-line.js';
import { separableStretch } from './separable-stretch.js';
import { type Foothold, knotAt, type Reporting, type Stretch } from './stretch.js';
import { eventsOf, interpolate, type Knot, type Trace } from './trace.js';

/** Where the tracer is stuck, as at a fold, the path is solved afresh a little further on, relative to the value. */
const SHORTEST_HOP = 1e-9;
const LONGEST_HOP = 1e-5;
/** Just past a fold, descent to the next local minimum is too slow. */
const LONGEST_HOP_AT_FOLD = 1e-2;
/** Below this share of the largest useful strength, rounding alone chooses among dependent columns. */
const NEAR_ZERO = 1e-9;
const MOST_STALLS = 12;
const MOST_HOPS = 1000;
/** A ridge this many times the largest useful one leaves nothing of the coefficients that float64 could follow. */
const LARGEST_RIDGE = 1e6;

export const hasLocalMinima = ({ design, penalty }: Homotopy): boolean =>
  penalty.concave !== undefined || design.loss.safeCurvature !== undefined;

function stretchFrom(penalties: PenaltyLine, start: Foothold, to: number, reporting: Reporting): Stretch {
  const { line } = penalties;
  const stretch = (isSeparable(line.penalty) ? separableStretch : groupStretch)(penalties, start, to, reporting);
  return stretch.knots.length > 0 ? stretch : { ...stretch, knots: [knotAt(line, start)] };
}

/** The knots from near zero to zero: all of them, or none if they do not get there. */
function finalStretch(penalties: PenaltyLine, start: Foothold, controls: RunControls): readonly Knot[] | undefined {
  const { line, stillAt } = penalties;
  // Every column that depends on the active ones reaches its threshold at zero, and rounding would make events of that.
  const direct = isSeparable(line.penalty) ? descendFrom(stillAt(0), start.w, controls) : undefined;
  const keepsSign = (value: number, j: number): boolean =>
    line.isSmooth(j) || Math.sign(value) === Math.sign(start.w[j]);
  if (direct?.w.every(keepsSign)) return [knotAt(line, { at: 0, w: direct.w })];
  const { status, knots } = stretchFrom(penalties, start, 0, controls);
  return status === 'complete' ? knots : undefined;
}

/** Traces from an optimum down to `to`, with a hop wherever the tracer is stuck. The changes in a hop are put at its end. */
function traceDown(penalties: PenaltyLine, first: Foothold, to: number, reporting: Reporting): Stretch {
  const { line, stillAt } = penalties;
  const mayFold = !line.design.loss.conjugate || (line.penalty.concave && !isSeparable(line.penalty));
  const longestHop = mayFold ? LONGEST_HOP_AT_FOLD : LONGEST_HOP;
  const knots: Knot[] = [];
  let start: Foothold | undefined = first;
  for (let hops = 0, stalls = 0; ; hops++) {
    const { status, end, knots: passed } = stretchFrom(penalties, start, to, reporting);
    for (const knot of passed) knots.push(knot);
    if (end.at === to) return { status: 'complete', knots, end };
    stalls = end.at < (1 - 2 * longestHop) * start.at ? 0 : stalls + 1;
    for (start = undefined; !start && stalls < MOST_STALLS && hops < MOST_HOPS; stalls += Number(!start)) {
      const at = Math.max(to, end.at * (1 - Math.min(longestHop, SHORTEST_HOP * 10 ** stalls)));
      try {
        const optimum = trySolve(stillAt(at), { signal: reporting.signal }, end.w);
        start = optimum && { at, w: optimum.w };
      } catch (error) {
        if (isPathwiseError(error) && error.code === 'NO_SOLUTION') return { status: 'unbounded', knots, end };
        throw error;
      }
    }
    if (!start) return { status, knots, end };
  }
}

/** Ends the knots just above the last one, from which rounding could tip the solution over into running off. */
function withoutBrink(passed: readonly Knot[], variableCount: number): readonly Knot[] {
  const at = (1 + LONGEST_HOP) * passed[passed.length - 1].at;
  const kept = passed.filter((knot) => knot.at > at);
  if (kept.length === 0) return passed;
  const variables = interpolate([passed[kept.length], passed[kept.length - 1]], at, variableCount);
  const { indices } = kept[kept.length - 1];
  return [...kept, { at, indices, values: Float64Array.from(indices, (j) => variables[j]) }];
}

/** Progress on a logarithmic scale. */
function reportingBetween(first: number, last: number, controls: RunControls): Reporting {
  const floor = Math.max(last, 1e-6 * first);
  return { ...controls, fractionAt: (t) => Math.min(1, Math.log(first / t) / Math.log(first / floor) || 0) };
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
  const { top, final } = largestUseful(penalties, controls);
  const isFinal = final !== undefined;
  const depth = !isFinal ? 1e-7 : design.data.rows.length > design.data.width ? 1e-4 : 1e-2;
  const [from, asked] = range ?? [depth * top, top];
  const to = asked === Infinity && !isFinal ? Math.max(LARGEST_RIDGE * top, 2 * from) : asked;
  const first = isFinal ? Math.min(to, Math.max(2 * top, from)) : to;
  const isBounded = from > 0 || hasOptimum(design, stillAt(0).penalty);
  const last = from > 0 ? from : (isBounded ? NEAR_ZERO : 1e-6) * Math.min(top, first);

  const quiet = { signal: controls.signal };
  // Which local minimum is meant depends on the way there, so that always starts from the top.
  const origin = hasLocalMinima(line) && isFinal ? Math.max(first, top) : first;
  let start: Foothold = { at: origin, w: final && origin >= top ? final : solve(stillAt(origin), quiet).w };
  if (origin > first) start = reach(penalties, start, first, quiet);
  const traced = traceDown(penalties, start, last, reportingBetween(first, last, controls));
  let [passed, status]: [readonly Knot[], PathStatus] = [traced.knots, traced.status];
  if (status === 'unbounded') passed = withoutBrink(passed, penalty.columns.length);
  if (status === 'complete' && from === 0 && isBounded) {
    const rest = finalStretch(penalties, traced.end, quiet);
    if (rest) passed = [...passed, ...rest];
    else status = 'precision-limit';
  }
  if (status === 'complete') status = !isBounded ? 'unbounded' : to < asked ? 'precision-limit' : status;
  const events = eventsOf(line.penaltyAt(1), passed);
  return { range: [passed[passed.length - 1].at, to], status, events, knots: passed.slice().reverse() };
}

/** The optimum to which the path from a start leads. */
export function reach(penalties: PenaltyLine, start: Foothold, at: number, controls: RunControls): Foothold {
  const { status, end } = traceDown(penalties, start, at, reportingBetween(start.at, at, controls));
  if (status === 'unbounded') throw noLocalMinimum(end.at);
  return { at, w: solve(penalties.stillAt(at), { signal: controls.signal }, end.w).w };
}

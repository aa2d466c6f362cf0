import { lengthIn, type Penalty, violations } from '../problem/penalty.js';
import { follow } from '../solving/follow.js';
import { isOptimal } from '../solving/optimality.js';
import { Homotopy } from '../stepping/homotopy.js';
import type { PenaltyLine } from './penalty-line.js';
import { type Foothold, knotAt, type Reporting, type Stretch } from './stretch.js';
import type { Knot } from './trace.js';

/** A short list serves until the strength has fallen to this share. */
const STAGE = 0.85;
/** It has the idle groups that would enter if their pulls grew by this factor. */
const FORESIGHT = 1.25;
/** Leaving out fewer variables than this saves less than a new stage costs. */
const LEAST_LEFT_OUT = 64;

/** The line on some of its blocks, the variables that those have, and the way back to all of them. */
function restrict(
  { workspace, penalty, motion }: Homotopy,
  chosen: readonly number[],
): { part: Homotopy; variables: number[]; spread(values: Float64Array): Float64Array } {
  const variables: number[] = [];
  const blocks = chosen.map((b) => {
    const [{ start, end, group }, first] = [penalty.blocks[b], variables.length];
    for (let j = start; j < end; j++) variables.push(j);
    return { start: first, end: variables.length, group };
  });
  const partOf = ({ outputs, columns, norm, absolute, ridge, concave }: Penalty): Penalty => ({
    outputs,
    blocks,
    columns: variables.map((j) => columns[j]),
    norm: Float64Array.from(chosen, (b) => norm[b]),
    absolute: Float64Array.from(variables, (j) => absolute[j]),
    ridge: Float64Array.from(variables, (j) => ridge[j]),
    concave: concave && { ...concave, strengths: Float64Array.from(chosen, (b) => concave.strengths[b]) },
  });
  const spread = (values: Float64Array): Float64Array => {
    const all = new Float64Array(penalty.columns.length);
    variables.forEach((j, k) => (all[j] = values[k]));
    return all;
  };
  const { penaltySlope, signal } = motion;
  const part = new Homotopy(workspace, partOf(penalty), {
    penaltySlope: penaltySlope && partOf(penaltySlope),
    signal: signal && ((w, slope) => signal(spread(w), spread(slope))),
  });
  return { part, variables, spread };
}

/** The blocks that are active at an optimum, or near to entering. */
function likelyBlocks(line: Homotopy, { at, w }: Foothold): number[] {
  const { blocks, columns } = line.penalty;
  const grown = line.design.gradient(columns, w).map((slope) => FORESIGHT * slope);
  const misfits = violations(line.penaltyAt(at), w, grown);
  return [...blocks.keys()].filter((b) => misfits[b] > 0 || line.isSmooth(b) || lengthIn(blocks[b], w) > 0);
}

/**
 * Traces a penalty with groups down to `to`, in stages on a short list of them. Each knot is then checked against all
 * the groups. If one was missed, it joins the list, and the stage goes on from the knot before.
 */
export function groupStretch(
  { line, stillAt }: PenaltyLine,
  start: Foothold,
  to: number,
  reporting: Reporting,
): Stretch {
  const { blocks, columns } = line.penalty;
  const knots: Knot[] = [];
  let [end, chosen] = [start, likelyBlocks(line, start)];
  for (;;) {
    const listed = chosen.reduce((sum, b) => sum + blocks[b].end - blocks[b].start, 0);
    const isWhole = to === 0 || columns.length - listed < Math.max(LEAST_LEFT_OUT, listed / 2);
    if (isWhole) chosen = [...blocks.keys()];
    const { part, variables, spread } = restrict(line, chosen);
    const { at, w: from } = end;
    const point = part.pointOf(part.polarOf(Float64Array.from(variables, (j) => from[j])), at);
    const curve = follow(part, point, isWhole ? to : Math.max(to, STAGE * at), reporting, reporting.fractionAt);
    let missed: number[] | undefined;
    for (const knot of curve.knots) {
      const w = spread(part.variablesAt(knot));
      if (!isOptimal(stillAt(knot.t), w)) {
        missed = likelyBlocks(line, { at: knot.t, w });
        break;
      }
      const signs = spread(Float64Array.from(knot.sets));
      end = { at: knot.t, w };
      knots.push(knotAt(line, end, (j) => signs[j] !== 0));
    }
    if (!missed && (curve.status !== 'complete' || end.at === to)) return { status: curve.status, knots, end };
    const next = missed ? [...new Set([...chosen, ...missed])].sort((a, b) => a - b) : likelyBlocks(line, end);
    if (missed && next.length === chosen.length) return { status: 'precision-limit', knots, end };
    chosen = next;
  }
}

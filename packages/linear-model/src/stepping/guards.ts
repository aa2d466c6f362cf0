import type { Guards } from '@pathwise/engine';
import { timesEach } from '@pathwise/linalg';
import { lengthIn, type Penalty, shrink } from '../problem/penalty.js';
import type { Evaluation, SegmentLayout } from './evaluation.js';
import { GRADIENT_SHARE, TIED } from '../tolerances.js';

/** For each variable, minus the gradient of the loss and the tilt: the pull on it while it is zero. */
export function pullsOf({ conditions }: SegmentLayout, { gradient, penalty, t }: Evaluation): Float64Array {
  const { tilt } = conditions.motion;
  return penalty.ridge.map((_, j) => (tilt ? (1 - t) * tilt[j] : 0) - gradient[penalty.columns[j]]);
}

/** The slopes of the pulls, and for each a bound on the size of its terms. */
function pullSlopesOf(segment: SegmentLayout, at: Evaluation, slope: Float64Array): [Float64Array, Float64Array] {
  const { design, motion } = segment.conditions;
  const { columns, ridge } = at.penalty;
  const scoreRates = design.scores(columns, segment.variableSlopes(at.z, slope));
  const rates = design.bend(timesEach(at.weights, at.curvatures), scoreRates);
  let squares = 0;
  for (let i = 0; i < rates.length; i++) {
    const [moving, reweighted] = [rates[i], (motion.weights?.slope[i] ?? 0) * at.slopes[i]];
    rates[i] = moving + reweighted;
    squares += (moving * moving + reweighted * reweighted) / design.weights[i];
  }
  const drift = design.correlate(rates, undefined, columns);
  return [
    ridge.map((_, j) => -drift[columns[j]] - (motion.tilt?.[j] ?? 0)),
    ridge.map((_, j) => design.columnLengths[columns[j]] * Math.sqrt(squares)),
  ];
}

/** Sparse penalties have a guard for each variable, after those of the blocks. */
export const guardedVariable = ({ blocks }: Penalty, guard: number): number => guard - blocks.length;

/**
 * An active block lasts while its radius is positive, and an idle one while ‖soft(pull, absolute)‖ is below its norm's
 * weight. Within an active block, a sparse variable lasts while it keeps its sign, or while its pull is below `absolute`.
 * Without `slope`, all slopes are zero.
 */
export function guardsOf(segment: SegmentLayout, at: Evaluation, slope?: Float64Array): Guards {
  const { conditions, signs, variables, spans } = segment;
  const { blocks, norm, absolute } = at.penalty;
  const { penaltySlope } = conditions.motion;
  const pulls = pullsOf(segment, at);
  const excess = pulls.map((pull, j) => shrink(pull, absolute[j]));
  const still = new Float64Array(signs.length);
  const [pullSlopes, termSizes] = slope ? pullSlopesOf(segment, at, slope) : [still, still];
  const values = new Float64Array(blocks.length + signs.length).fill(1);
  const slopes = new Float64Array(values.length);
  const roomSlope = (j: number): number => (penaltySlope?.absolute[j] ?? 0) - Math.sign(pulls[j]) * pullSlopes[j];
  const setRoom = (guard: number, block: number, room: number, rate: number, terms: number): void => {
    const size = norm[block] + GRADIENT_SHARE * conditions.gradientSizes[block];
    const isTied = slope !== undefined && Math.abs(room) <= TIED * size && Math.abs(rate) <= TIED * terms;
    [values[guard], slopes[guard]] = isTied ? [0, 0] : [room / size, rate / size];
  };

  const isActive = new Uint8Array(blocks.length);
  spans.forEach(({ block, offset, size }, b) => {
    isActive[block] = 1;
    if (conditions.isSmooth(block)) return;
    [values[block], slopes[block]] = [at.z[variables.length + b], slope?.[variables.length + b] ?? 0];
    for (let a = offset; a < offset + size; a++) {
      const [j, guard] = [variables[a], blocks.length + variables[a]];
      if (conditions.isSparse(j)) [values[guard], slopes[guard]] = [signs[j] * at.z[a], signs[j] * (slope?.[a] ?? 0)];
    }
    for (let j = blocks[block].start; j < blocks[block].end; j++)
      if (signs[j] === 0)
        setRoom(blocks.length + j, block, absolute[j] - Math.abs(pulls[j]), roomSlope(j), termSizes[j]);
  });
  blocks.forEach((block, b) => {
    if (isActive[b] || conditions.isSmooth(b)) return;
    const length = lengthIn(block, excess);
    let [rate, terms, nearest] = [penaltySlope?.norm[b] ?? 0, 0, block.start];
    for (let j = block.start; j < block.end; j++) {
      if (length > 0) rate += (Math.abs(excess[j]) / length) * roomSlope(j);
      if (absolute[j] - Math.abs(pulls[j]) < absolute[nearest] - Math.abs(pulls[nearest])) nearest = j;
      terms += termSizes[j];
    }
    // While no pull exceeds its absolute term, the nearest one keeps the guard from going flat and hiding its approach.
    if (length > 0) setRoom(b, b, norm[b] - length, rate, terms);
    else setRoom(b, b, norm[b] + absolute[nearest] - Math.abs(pulls[nearest]), rate + roomSlope(nearest), terms);
  });
  return { values, slopes };
}

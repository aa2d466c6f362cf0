import type { Certificate } from '@pathwise/core';
import { addMultiple } from '@pathwise/linalg';
import { localPenalty, spreadIn } from '../problem/concave.js';
import type { Design } from '../problem/design.js';
import { findIndependent } from '../solving/independence.js';
import { lengthIn, type Penalty, penaltyValue, shrink, unpenalizedVariables, violations } from '../problem/penalty.js';
import { nullModel } from '../solving/unpenalized.js';
import { OBJECTIVE_FLOOR, ROUNDING_GAP } from '../tolerances.js';

/**
 * The rows' slopes after a Newton step on some variables, which starts with the unpenalized ones. That makes them
 * orthogonal to those columns, as dual variables must be. On the others it takes out the rounding of the scores.
 */
function balanced(
  design: Design,
  { blocks, columns, norm, absolute, ridge }: Penalty,
  w: Float64Array,
  variables: readonly number[],
  { slopes, curvatures }: { slopes: Float64Array; curvatures: Float64Array },
): Float64Array {
  const gradient = design.correlate(slopes, design.weights);
  const residuals = w.map((value, j) => gradient[columns[j]] + 2 * ridge[j] * value + absolute[j] * Math.sign(value));
  blocks.forEach((block, b) => {
    const radius = lengthIn(block, w);
    for (let j = block.start; j < block.end && radius > 0; j++) residuals[j] += (norm[b] * w[j]) / radius;
  });
  const used = variables.map((j) => columns[j]);
  const { matrix } = design.hessian(used, curvatures, design.weights);
  const rightSide = variables.map((j) => residuals[j]);
  const shifts = design.scores(used, findIndependent(design.arena, matrix, rightSide).solution);
  return addMultiple(slopes, -1, design.bend(curvatures, shifts));
}

/**
 * The largest factor up to 1 that makes the dual variables feasible, and a bound from above on the penalty's conjugate
 * there. Each pull is split into 2 · ridge · w, whose conjugate is a square, and a rest that the norms must cover.
 */
function dualPenalty(penalty: Penalty, w: Float64Array, gradient: Float64Array): { factor: number; conjugate: number } {
  const { blocks, columns, norm, absolute, ridge } = penalty;
  const rests = w.map((value, j) => -gradient[columns[j]] - 2 * ridge[j] * value);
  const excess = new Float64Array(w.length);
  const excessOf = (b: number, factor: number): number => {
    for (let j = blocks[b].start; j < blocks[b].end; j++) excess[j] = shrink(factor * rests[j], absolute[j]);
    return lengthIn(blocks[b], excess);
  };
  const isRidged = blocks.map(({ start, end }) => ridge.subarray(start, end).every((weight) => weight > 0));
  let factor = 1;
  for (const b of blocks.keys()) {
    if (isRidged[b] || norm[b] === 0 || excessOf(b, factor) <= norm[b]) continue;
    let feasible = 0;
    for (let round = 0; round < 60; round++) {
      const middle = (feasible + factor) / 2;
      if (excessOf(b, middle) <= norm[b]) feasible = middle;
      else factor = middle;
    }
    factor = feasible;
  }
  let conjugate = 0;
  blocks.forEach(({ start, end }, b) => {
    const length = excessOf(b, factor);
    const uncovered = length > norm[b] ? 1 - norm[b] / length : 0;
    for (let j = start; j < end; j++)
      if (ridge[j] > 0) conjugate += (2 * factor * ridge[j] * w[j] + uncovered * excess[j]) ** 2 / (4 * ridge[j]);
  });
  return { factor, conjugate };
}

/**
 * The Fenchel duality gap, from the rows and the variables alone. A loss that is not convex is replaced by a convex
 * parabola that touches it at each score, so that a gap of zero then shows a stationary point. So is a concave penalty:
 * by its tangent, plus half its column's spread times the squared distance from w.
 */
export function certify(design: Design, given: Penalty, w: Float64Array): Certificate {
  const { local: penalty, offset } = localPenalty(design, given, w);
  const { loss, targets, weights, gradientSizes } = design;
  const scores = design.scores(penalty.columns, w);
  const { slopes, curvatures } = design.derivatives(scores);
  const safe = design.safeCurvatures(scores, curvatures);
  const whole = design.withOffsets(scores);
  const dualAfterStep = (variables: readonly number[]): number => {
    const duals = balanced(design, penalty, w, variables, { slopes, curvatures: safe });
    const { factor, conjugate } = dualPenalty(penalty, w, design.correlate(duals, weights));
    return duals.reduce((sum, value, i) => {
      const slope = factor * value;
      const rowConjugate =
        loss.conjugate?.(targets[i], slope) ??
        slope * whole[i] - loss.value(targets[i], whole[i]) + (slope - slopes[i]) ** 2 / (2 * safe[i]);
      return sum - weights[i] * (rowConjugate - slope * (whole[i] - scores[i]));
    }, -conjugate);
  };

  const total = design.totalLoss(scores);
  const objective = total + penaltyValue(penalty, w) + offset;
  const misfits = violations(penalty, w, design.correlate(slopes, weights));
  const convexDual = (): number => {
    const free = unpenalizedVariables(penalty);
    const first = dualAfterStep(free);
    if (objective - first <= ROUNDING_GAP * Math.abs(objective)) return first;
    const sharper = dualAfterStep([...new Set([...free, ...[...w.keys()].filter((j) => w[j] !== 0)])]);
    return sharper > first ? sharper : first;
  };
  const tangentGap = (sum: number, misfit: number, b: number): number => {
    const column = penalty.columns[penalty.blocks[b].start];
    const spread =
      column < design.data.width ? spreadIn(design, penalty, penalty.blocks[b]) : design.columnLengths[column] ** 2;
    return spread > 0 ? sum + misfit ** 2 / (2 * spread) : sum;
  };
  const dual = given.concave ? objective - misfits.reduce(tangentGap, 0) : convexDual();
  const nullLoss = Math.abs(design.totalLoss(design.scores(penalty.columns, nullModel(design, penalty))));
  // Scores of a log link have the size 1 even where the loss is 0.
  const leastLoss = loss.isSquared ? 0 : targets.reduce((sum, y, i) => sum + weights[i] * loss.slopeSize(y), 0);
  const size = Math.max(Math.abs(objective), Math.abs(dual), OBJECTIVE_FLOOR * Math.max(nullLoss, leastLoss));
  const infeasibility = misfits.reduce((worst, violation, b) => {
    if (!(violation > 0)) return worst;
    const { start, end } = penalty.blocks[b];
    const terms = penalty.columns.slice(start, end).reduce((sum, k) => sum + gradientSizes[k], penalty.norm[b]);
    return Math.max(worst, violation / terms);
  }, 0);
  const gap = objective === dual ? 0 : Number.isFinite(dual) ? Math.abs(objective - dual) / size : 1;
  return { objective, loss: total, gap, infeasibility };
}

import { FREE } from '@pathwise/engine';
import { certifyMachine } from '../models/certificate.js';
import { shiftResponse } from '../problem/centring.js';
import type { Dual } from '../problem/dual.js';
import { centralMultipliers, fixMultipliers, INTERIOR, signRuleOf } from './central-multipliers.js';
import { failure } from './failure.js';
import { type Machine, supportOf, weightVectorsOf } from './machine.js';
import { GAP_LIMIT, type Session } from './session.js';

/** Below this share of its terms, ‖w‖² has fewer than six digits left, and so would any score divided by it. */
const NEGLIGIBLE_NORM = 1e-10;

/** ‖w‖, or 0 where the terms of ‖w‖² = xᵀQx cancel almost wholly. */
function normOf(dual: Dual, session: Session, x: Float64Array, gradient: Float64Array): number {
  const { margins, patterns, patternOf } = dual;
  const { multipliers, gradientScale } = session.solver;
  const offsets = patterns.map(({ column }) => column.reduce((sum, entry, row) => sum + entry * multipliers[row], 0));
  const squared = margins.reduce((sum, margin, i) => sum + x[i] * (gradient[i] + margin - offsets[patternOf[i]]), 0);
  return squared > NEGLIGIBLE_NORM * gradientScale ** 2 ? Math.sqrt(squared) : 0;
}

/** Scores whose rounding error is below this share of the margins need no second opinion. */
export const PLAIN_RESOLUTION = 1e-10;

/**
 * Whether the α are so large that scores are rounded coarsely. The solver's own sums may then cancel exactly, as those of
 * one point under both labels do, where the sums of a prediction do not.
 */
function isCoarse({ margins }: Dual, x: Float64Array, { solver }: Session): boolean {
  let [sum, squares, largestMargin] = [0, 0, 0];
  for (let i = 0; i < margins.length; i++) {
    sum += x[i];
    squares += x[i] * x[i];
    largestMargin = Math.max(largestMargin, Math.abs(margins[i]));
  }
  const typicalKernel = (solver.gradientScale / sum) ** 2;
  return largestMargin > 0 && Number.EPSILON * Math.sqrt(squares) * typicalKernel > PLAIN_RESOLUTION * largestMargin;
}

/** Reads the optimum that a session has reached. */
export function readMachine(dual: Dual, session: Session): Machine {
  const { x, gradient, sets } = session.read();
  const { valueScale } = session.solver;
  const rules = new Uint8Array(x.length);
  const interior: number[] = [];
  for (let i = 0; i < x.length; i++) {
    // A basic variable that belongs at zero would otherwise make a support vector out of rounding error.
    if (x[i] < 1e-15 * valueScale && sets[i] === FREE) x[i] = 0;
    rules[i] = signRuleOf(x[i], i < dual.weights.length ? dual.C * dual.weights[i] : Infinity, valueScale);
    if (rules[i] === INTERIOR) interior.push(i);
  }
  let multipliers = Array.from(session.solver.multipliers);
  if (!fixMultipliers(dual, interior)) {
    const still = (value: number): { value: number; slope: number } => ({ value, slope: 0 });
    multipliers = centralMultipliers(dual, rules, (i) => still(gradient[i]), multipliers.map(still)).lines.map(
      ({ value }) => value,
    );
  }

  const solved = session.solver.multipliers;
  const shifts = dual.patterns.map(({ column }) =>
    column.reduce((sum, entry, row) => sum + entry * (multipliers[row] - solved[row]), 0),
  );
  const firstGradients = gradient.slice(0, dual.part.members.length);
  if (shifts.some(Boolean))
    firstGradients.forEach((value, k) => (firstGradients[k] = value + shifts[dual.patternOf[k]]));

  const { centre, workspace } = session;
  const response = centre && shiftResponse(dual);
  if (centre && response) {
    weightVectorsOf(dual, supportOf({ dual, x })).forEach((weights, output) => {
      const atCentre = (weights as Float64Array).reduce((sum, weight, j) => sum + weight * centre[j], 0);
      response[output].forEach((share, row) => (multipliers[row] -= share * atCentre));
    });
  }
  multipliers = multipliers.map((value) => value + 0);
  const scale = dual.system.scale?.({ multipliers, norm: normOf(dual, session, x, gradient) }) ?? 1;
  const { lowRank } = workspace;
  if (!lowRank) {
    const machine = { dual, x, sets, multipliers, scale, firstGradients, isProven: true };
    if (isCoarse(dual, x, session) && !(certifyMachine(machine).gap <= GAP_LIMIT))
      throw failure(dual, 'precision-limit');
    return machine;
  }
  const support = supportOf({ dual, x });
  const coefficients = support.coefficients.map((factors) => lowRank.project(support.points, factors));
  return {
    dual,
    x,
    sets,
    multipliers,
    scale,
    isProven: true,
    landmarks: { positions: lowRank.landmarks.map(({ position }) => position), coefficients },
  };
}

import { FREE } from '@pathwise/engine';
import { innerProduct } from '@pathwise/linalg';
import { pairValue, type Point } from '@pathwise/predict/internal';
import { certifyMachine } from '../../models/certificate.js';
import { type Centre, totalsOf } from '../../problem/centring.js';
import { type Dual, offsetsOf, upperOf } from '../../problem/dual.js';
import { failure } from '../failure.js';
import { type Machine, supportOf, weightVectorsOf } from '../machine.js';
import { GAP_LIMIT, type Session } from '../sessions/session.js';
import { centralMultipliers, fixMultipliers, INTERIOR, ON_BOUND, signRuleOf } from './central-multipliers.js';

/** Below this share of its terms, ‖w‖² has fewer than six digits left, and so would any score divided by it. */
const NEGLIGIBLE_NORM = 1e-10;

/** ‖w‖, or 0 where the terms of ‖w‖² = xᵀQx cancel almost wholly. */
function normOf(dual: Dual, session: Session, x: Float64Array, gradient: Float64Array): number {
  const { margins, patterns, patternOf, ownCurvatures } = dual;
  const { multipliers, gradientScale, weights } = session.solver;
  const offsets = offsetsOf(patterns, multipliers);
  // The gradient of a centred table holds each function less its value at the centre.
  const { centre } = session.workspace;
  const totals = centre
    ? totalsOf(
        centre,
        dual.system.constraints.map(({ rightSide }) => rightSide),
      )
    : [];
  const squared = margins.reduce(
    (sum, margin, i) => sum + x[i] * (gradient[i] + margin - offsets[patternOf[i]] - x[i] * (ownCurvatures?.[i] ?? 0)),
    centre && totals.some(Boolean) ? innerProduct(totals, valuesAtCentre(dual, x, centre, undefined)) : 0,
  );
  // A w that was solved for has no such terms, only the rounding error of its scores.
  return squared > (weights ? NEGLIGIBLE_NORM ** 2 : NEGLIGIBLE_NORM) * gradientScale ** 2 ? Math.sqrt(squared) : 0;
}

/** Scores whose rounding error is below this share of the margins need no second opinion. */
export const PLAIN_RESOLUTION = 1e-10;

/**
 * Whether the α are so large that scores are rounded coarsely. The solver's own sums may then cancel exactly, as those of
 * one point under both labels do, where the sums of a prediction do not. A huge slack rounds the α themselves coarsely.
 */
export function isCoarse({ margins }: Dual, x: Float64Array, kernelOf: (mass: number) => number): boolean {
  let [sum, squares, largestMargin] = [0, 0, 0];
  for (let i = 0; i < margins.length; i++) {
    sum += x[i];
    squares += x[i] * x[i];
    largestMargin = Math.max(largestMargin, Math.abs(margins[i]));
  }
  if (x.subarray(margins.length).some((slack) => ON_BOUND * slack > PLAIN_RESOLUTION * sum)) return true;
  return largestMargin > 0 && Number.EPSILON * Math.sqrt(squares) * kernelOf(sum) > PLAIN_RESOLUTION * largestMargin;
}

/** The multipliers, taken in the middle of their range where they are not unique. */
function settledMultipliers(
  dual: Dual,
  session: Session,
  { x, gradient, sets }: ReturnType<Session['read']>,
): { settled: number[]; hasFixedMultipliers: boolean } {
  const { valueScale, multipliers, weights } = session.solver;
  const rules = new Uint8Array(x.length);
  const interior: number[] = [];
  // Where every α belongs at zero, their rounding errors would be all of the model.
  const dust = x.every((value) => value < ON_BOUND * valueScale) ? Infinity : 1e-15 * valueScale;
  for (let i = 0; i < x.length; i++) {
    // A basic variable that belongs at zero would otherwise make a support vector out of rounding error.
    if (x[i] < dust && sets[i] === FREE && !weights) x[i] = 0;
    rules[i] = signRuleOf(x[i], upperOf(dual, i), valueScale);
    if (rules[i] === INTERIOR) interior.push(i);
  }
  if (fixMultipliers(dual, interior)) return { settled: [...multipliers], hasFixedMultipliers: true };
  const still = (value: number): { value: number; slope: number } => ({ value, slope: 0 });
  const { lines } = centralMultipliers(dual, rules, (i) => still(gradient[i]), [...multipliers].map(still));
  return { settled: lines.map(({ value }) => value), hasFixedMultipliers: false };
}

function keptWeights({ outputs, constant, problem }: Dual, { solver }: Session): Machine['weights'] {
  const { weights } = solver;
  if (!weights) return undefined;
  const { width } = problem.set;
  return Array.from({ length: outputs }, (_, output) => {
    const part = weights.subarray((output * weights.length) / outputs);
    return [...part.subarray(0, width), constant > 0 ? Math.sqrt(constant) * part[width] : 0].map((value) => value + 0);
  });
}

/** Each function at the centre that the session took as its origin. */
function valuesAtCentre(dual: Dual, x: Float64Array, { mean, anchor }: Centre, weights: Machine['weights']): number[] {
  const { kernel, set } = dual.problem;
  if (mean && weights) return weights.map((vector) => mean.reduce((sum, value, j) => sum + value * vector[j], 0));
  const support = supportOf({ dual, x });
  if (mean) return weightVectorsOf(dual, support, true).map((vector) => innerProduct(vector as Float64Array, mean));
  const values = support.points.map((point) => pairValue(kernel, set.width, anchor as Point, point));
  return support.coefficients.map((factors) => innerProduct(factors, values));
}

/** Reads the optimum that a session has reached, or with `isRough` the point that it has come to. */
export function readMachine(dual: Dual, session: Session, isRough = false): Machine {
  const state = session.read();
  const { x, gradient, sets } = state;
  const { centre, lowRank } = session.workspace;
  const solved = session.solver.multipliers;
  const { settled, hasFixedMultipliers } = settledMultipliers(dual, session, state);
  const shifts = offsetsOf(
    dual.patterns,
    settled.map((value, row) => value - solved[row]),
  );
  const norm = dual.system.scale ? normOf(dual, session, x, gradient) : 0;
  if (shifts.some(Boolean)) dual.patternOf.forEach((pattern, i) => (gradient[i] += shifts[pattern]));
  const weights = lowRank ? undefined : keptWeights(dual, session);
  if (centre) {
    valuesAtCentre(dual, x, centre, weights).forEach((value, output) =>
      centre.response[output].forEach((share, row) => (settled[row] -= share * value)),
    );
  }
  const multipliers = settled.map((value) => value + 0);
  const scale = dual.system.scale?.({ multipliers, norm }) ?? 1;
  const common = { dual, x, sets, multipliers, scale, isProven: !isRough, methods: [...session.solver.methods] };
  if (lowRank) {
    const support = supportOf({ dual, x });
    const coefficients = support.coefficients.map((factors) => lowRank.project(support.points, factors));
    const landmarks = { positions: lowRank.landmarks.map(({ position }) => position), coefficients };
    return { ...common, landmarks };
  }
  const machine = { ...common, weights, gradients: gradient, hasFixedMultipliers };
  const typicalKernel = (mass: number): number => (session.solver.gradientScale / mass) ** 2;
  if (!isRough && isCoarse(dual, x, typicalKernel) && !(certifyMachine(machine).gap <= GAP_LIMIT))
    throw failure(dual, 'precision-limit');
  return machine;
}

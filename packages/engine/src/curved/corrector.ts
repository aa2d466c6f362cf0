import { largestMagnitude } from '@pathwise/linalg';
import { CONVERGED, NEARLY_CONVERGED, SHORTEST_STEP } from '../tolerances.js';
import type { Linearization, SteppedSegment } from './problem.js';

const MOST_ITERATIONS = 40;
/** A Jacobian is used again as long as each iteration shrinks the residual this much. */
const GOOD_CONTRACTION = 0.1;

/** A solution with its tangent. */
export interface Tangent {
  readonly t: number;
  readonly z: Float64Array;
  readonly slope: Float64Array;
  readonly linearization: Linearization;
}

const sizeOf = (values: Float64Array): number => (values.every(Number.isFinite) ? largestMagnitude(values) : Infinity);

/** Newton's method at fixed t. Nothing, if it does not converge. The Jacobian in `held` is used, and replaced if it is too far off. */
export function correct(
  segment: SteppedSegment,
  guess: Float64Array,
  t: number,
  held: { linearization?: Linearization } = {},
): Float64Array | undefined {
  let z = guess;
  let residual = segment.residual(z, t);
  let size = sizeOf(residual);
  let { linearization } = held;
  for (let iteration = 0; iteration < MOST_ITERATIONS && size < Infinity; iteration++) {
    if (size <= CONVERGED * segment.residualScale) return z;
    const isFresh = !linearization;
    linearization ??= segment.linearize(z, t);
    if (!linearization) break;
    held.linearization = linearization;
    const change = linearization.solve(residual.slice());
    const next = z.map((value, k) => value - change[k]);
    const nextResidual = segment.residual(next, t);
    const contraction = sizeOf(nextResidual) / size;
    if (contraction < 1) [z, residual, size] = [next, nextResidual, contraction * size];
    if (contraction <= GOOD_CONTRACTION) continue;
    // An old Jacobian that stalls this near the root has met rounding error, and a new one would do no better.
    if (!(contraction < 0.5) && (isFresh ? !(contraction < 1) : size <= 100 * CONVERGED * segment.residualScale)) break;
    linearization = undefined;
  }
  return size <= NEARLY_CONVERGED * segment.residualScale ? z : undefined;
}

export function tangentAt(segment: SteppedSegment, z: Float64Array | undefined, t: number): Tangent | undefined {
  const linearization = z && segment.linearize(z, t);
  const slope = linearization?.solve(linearization.residualSlope.map((value) => -value));
  return z && linearization && slope?.every(Number.isFinite) ? { t, z, slope, linearization } : undefined;
}

/** Predicts along the tangent and corrects. */
export function stepTo(segment: SteppedSegment, from: Tangent, t: number): Float64Array | undefined {
  return correct(
    segment,
    from.z.map((value, k) => value + (t - from.t) * from.slope[k]),
    t,
    { linearization: from.linearization },
  );
}

/**
 * Makes the function that solves at any t between two tangents. A root search asks for ever closer values, so each
 * starts from the cubic through the ends, moved by its latest error, and with the latest Jacobian.
 */
export function solverBetween(
  segment: SteppedSegment,
  start: Tangent,
  end: Tangent,
): (t: number) => Float64Array | undefined {
  const [length, held] = [end.t - start.t, { linearization: start.linearization }];
  let error = new Float64Array(start.z.length);
  return (t) => {
    if (t === start.t) return start.z;
    const s = (t - start.t) / length;
    const cubic = start.z.map(
      (first, k) =>
        (1 - s) ** 2 * (first * (1 + 2 * s) + length * start.slope[k] * s) +
        s ** 2 * (end.z[k] * (3 - 2 * s) - length * end.slope[k] * (1 - s)),
    );
    const z =
      correct(
        segment,
        cubic.map((value, k) => value + error[k]),
        t,
        held,
      ) ?? stepTo(segment, start, t);
    if (z) error = z.map((value, k) => value - cubic[k]);
    return z;
  };
}

/** The solution at t on the segment through a known point, whatever its guards say. Nothing, if it cannot be reached. */
export function continueTo(
  segment: SteppedSegment,
  start: { readonly t: number; readonly z: Float64Array },
  t: number,
): Float64Array | undefined {
  if (t === start.t) return correct(segment, start.z.slice(), t);
  let here = tangentAt(segment, start.z, start.t);
  for (
    let step = t - start.t, tries = 0;
    here && tries < 1000 && Math.abs(step) > SHORTEST_STEP * Math.abs(t - start.t);
    tries++
  ) {
    const target: number = Math.abs(step) >= Math.abs(t - here.t) ? t : here.t + step;
    const z = stepTo(segment, here, target);
    if (z && target === t) return z;
    if (z) here = tangentAt(segment, z, target);
    step *= z ? 1.5 : 0.5;
  }
  return undefined;
}

import { CONVERGED, GUARD } from '../tolerances.js';
import { findRoot } from './brent.js';
import { solverBetween, stepTo, type Tangent, tangentAt } from './corrector.js';
import type { Guards, SteppedSegment } from './problem.js';

export interface Station extends Tangent, Guards {}

export function stationAt(segment: SteppedSegment, z: Float64Array | undefined, t: number): Station | undefined {
  const tangent = tangentAt(segment, z, t);
  return tangent && { ...tangent, ...segment.guards(tangent.z, t, tangent.slope) };
}

/**
 * The first guard that is at zero and falling over a way of length `reach`, or −1. Taking the least index among ties is
 * Murty's rule, which ends whenever the Jacobian is positive definite for all the sets involved.
 */
export function exhaustedGuard({ values, slopes }: Guards, reach: number): number {
  return values.findIndex((value, k) => value <= GUARD && slopes[k] * reach < -GUARD);
}

/** How far the tangents say that the first guard will last. */
export function distanceToGuard({ values, slopes }: Guards, pace: number): number {
  return values.reduce(
    (least, value, k) => (value > GUARD && pace * slopes[k] < 0 ? Math.min(least, -value / (pace * slopes[k])) : least),
    Infinity,
  );
}

/**
 * The share of a step to which it must be cut before its ends can be trusted, or 1. A guard may dip below zero and
 * return within a step; the cubic through its values and slopes shows where.
 */
export function trustedShare(start: Station, end: Station): number {
  const length = end.t - start.t;
  let share = 1;
  start.values.forEach((first, k) => {
    const last = end.values[k];
    if (last < -GUARD) {
      // A guard that starts at zero brackets nothing.
      if (first <= GUARD) share = Math.min(share, 0.5);
      return;
    }
    const [a, b] = [length * start.slopes[k], length * end.slopes[k]];
    if (Math.min(first + a / 3, last - b / 3) >= 0) return;
    for (let s = 1 / 16; s < share; s += 1 / 16) {
      const value = (1 - s) ** 2 * (first * (1 + 2 * s) + a * s) + s ** 2 * (last * (3 - 2 * s) - b * (1 - s));
      if (value < Math.min(0, first) - GUARD) share = s;
    }
  });
  return share;
}

/** The first root of a guard within a step: the station there, and the guard. Without one, `end` and −1. */
export function firstCrossing(
  segment: SteppedSegment,
  start: Station,
  end: Station,
): { station: Station; guard: number } | undefined {
  let found = { station: end, guard: -1 };
  for (let round = 0; round <= start.values.length; round++) {
    const { t, values } = found.station;
    const shareOf = (k: number): number => start.values[k] / (start.values[k] - values[k]);
    const crossed = [...values.keys()].filter((k) => k !== found.guard && values[k] < -GUARD);
    if (crossed.length === 0) return found;
    const guard = crossed.reduce((earliest, k) => (shareOf(k) < shareOf(earliest) ? k : earliest));
    const solveAt = solverBetween(segment, start, found.station);
    const valueAt = (at: number): number => {
      const z = solveAt(at);
      const value = z ? segment.guards(z, at, start.slope).values[guard] : NaN;
      return Math.abs(value) <= CONVERGED ? 0 : value;
    };
    const root = start.values[guard] > 0 ? findRoot(valueAt, start.t, t, start.values[guard], values[guard]) : start.t;
    const station = Number.isNaN(root) ? undefined : stationAt(segment, solveAt(root), root);
    if (!station) break;
    found = { station, guard };
  }
  return undefined;
}

/** Where signals change sign between two stations, in order. */
export function signalRoots(
  segment: SteppedSegment,
  start: Station,
  end: Station,
): { t: number; z: Float64Array; signal: number }[] {
  const read = (point: Tangent | undefined): Float64Array | undefined =>
    point && segment.signals?.(point.z, point.t, point.slope);
  const [first, last] = [read(start), read(end)];
  if (!first || !last) return [];
  return [...first.keys()]
    .filter((k) => first[k] !== 0 && Math.sign(first[k]) !== Math.sign(last[k]))
    .flatMap((signal) => {
      const valueAt = (at: number): number => read(tangentAt(segment, stepTo(segment, start, at), at))?.[signal] ?? NaN;
      const t = findRoot(valueAt, start.t, end.t, first[signal], last[signal]);
      const z = Number.isNaN(t) ? undefined : stepTo(segment, start, t);
      return z ? [{ t, z, signal }] : [];
    })
    .sort((a, b) => Math.abs(a.t - start.t) - Math.abs(b.t - start.t));
}

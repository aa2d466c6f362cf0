import type { PathStatus, RunControls } from '@pathwise/core';
import type { Conditions } from '../stepping/conditions.js';
import type { Knot } from './trace.js';

/** An optimum at a strength, with all its variables, for the centred rows. */
export interface Foothold {
  readonly at: number;
  readonly w: Float64Array;
}

/** As much of a path as could be traced from one foothold: its knots, going down, and the last optimum. */
export interface Stretch {
  readonly status: PathStatus;
  readonly knots: readonly Knot[];
  readonly end: Foothold;
}

/** What a stretch reports to. */
export interface Reporting extends RunControls {
  /** The progress at a strength. */
  fractionAt?(t: number): number;
}

/** The knot of these active variables, from their values for the centred rows. Free intercepts must be among them. */
export function knotOf({ design, penalty }: Conditions, at: number, indices: Int32Array, centred: Float64Array): Knot {
  const [values, { columns }] = [centred.slice(), penalty];
  const lifts = design.interceptLifts(
    indices.map((j) => columns[j]),
    centred,
  );
  lifts.forEach((lift, k) => (values[indices.indexOf(columns.length - lifts.length + k)] += lift));
  return { at, indices, values };
}

/** The same from all the variables. */
export function knotAt(
  conditions: Conditions,
  { at, w }: Foothold,
  isActive = (j: number): boolean => w[j] !== 0,
): Knot {
  const active = [...w.keys()].filter((j) => isActive(j) || j >= w.length - conditions.design.freeIntercepts);
  return knotOf(conditions, at, Int32Array.from(active), Float64Array.from(active.map((j) => w[j])));
}

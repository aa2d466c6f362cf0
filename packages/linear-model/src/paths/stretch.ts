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

/** The knot of these active variables, from their values for the centred rows. A free intercept must be among them. */
export function knotOf({ design, penalty }: Conditions, at: number, indices: Int32Array, centred: Float64Array): Knot {
  const values = centred.slice();
  const { centre, data } = design;
  if (data.intercept !== 'free') return { at, indices, values };
  const { columns } = penalty;
  let offset = centre[data.width];
  for (let k = 0; k < indices.length; k++)
    if (columns[indices[k]] < data.width) offset -= centre[columns[indices[k]]] * centred[k];
  values[indices.indexOf(columns.length - 1)] += offset;
  return { at, indices, values };
}

/** The same from all the variables. */
export function knotAt(
  conditions: Conditions,
  { at, w }: Foothold,
  isActive = (j: number): boolean => w[j] !== 0,
): Knot {
  const hasFreeIntercept = conditions.design.data.intercept === 'free';
  const active = [...w.keys()].filter((j) => isActive(j) || (hasFreeIntercept && j === w.length - 1));
  return knotOf(conditions, at, Int32Array.from(active), Float64Array.from(active.map((j) => w[j])));
}

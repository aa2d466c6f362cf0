// Where the groups' columns of A depend on each other, trades within groups cannot reach the optimum.
import type { Program } from '../problem/program.js';
import { RANK } from '../tolerances.js';
import type { Group, JointMoveFinder, Places } from './groups.js';

type Shares = readonly { readonly group: number; readonly share: number }[];

/** A basis of the dependencies among the groups' columns, by Gaussian elimination, each in both directions. */
function dependenciesOf(groups: readonly Group[]): Shares[] {
  const independent: { pivot: number; column: Float64Array; shares: Float64Array }[] = [];
  return groups.flatMap(({ column: own, isAlone }, group) => {
    const column = own.slice();
    const shares = Float64Array.from(groups, (_, other) => Number(other === group));
    for (const earlier of independent) {
      const multiple = column[earlier.pivot] / earlier.column[earlier.pivot];
      earlier.column.forEach((entry, row) => (column[row] -= multiple * entry));
      earlier.shares.forEach((share, other) => (shares[other] -= multiple * share));
    }
    const pivot = column.reduce((best, entry, row) => (Math.abs(entry) > Math.abs(column[best]) ? row : best), 0);
    const isIndependent = Math.abs(column[pivot]) > RANK;
    if (isIndependent) independent.push({ pivot, column, shares });
    if (isIndependent || isAlone) return [];
    return [1, -1].map((sign) =>
      [...shares].flatMap((share, other) => (Math.abs(share) > RANK ? [{ group: other, share: sign * share }] : [])),
    );
  });
}

function violationOf(joint: Shares, groups: readonly Group[]): number {
  const slope = joint.reduce(
    (sum, { group, share }) => sum - share * groups[group][share > 0 ? 'least' : 'greatest'],
    0,
  );
  return (2 * slope) / joint.reduce((sum, { share }) => sum + Math.abs(share), 0);
}

function stepJointly(
  program: Program,
  joint: Shares,
  places: Places,
  edges: readonly number[],
  tolerance: number,
): number {
  const { state, stride, flat, rows, starts } = places;
  const picks: number[] = [];
  let [slope, room, size, curvature] = [0, Infinity, 0, 0];
  for (const { group, share } of joint) {
    const rooms = share > 0 ? stride : 2 * stride;
    let best = -1;
    for (let k = edges[group]; k < edges[group + 1]; k++)
      if (state[rooms + k] > 0 && (best < 0 || share * state[k] < share * state[best])) best = k;
    if (best < 0) return 0;
    picks.push(best);
    slope -= share * state[best];
    room = Math.min(room, state[rooms + best] / Math.abs(share));
    size += Math.abs(share);
  }
  if (!(slope > (tolerance * size) / 2)) return 0;
  for (const k of picks) if (starts[k] < 0) places.fetch(k);
  picks.forEach((a, i) =>
    picks.forEach((b, j) => (curvature += joint[i].share * joint[j].share * rows[starts[a] + b])),
  );
  if (room === Infinity && curvature <= flat) return 0;
  const step = Math.min(slope / Math.max(curvature, flat), room);
  picks.forEach((k, i) => {
    const change = Math.min(Math.max(joint[i].share * step, -state[2 * stride + k]), state[stride + k]);
    state[stride + k] -= change;
    state[2 * stride + k] += change;
    state[4 * stride + k] += change;
    program.arena.loops.axpy(change, rows, state, places.count, starts[k]);
  });
  return 1;
}

export const findJointMoves: JointMoveFinder = (program, groups) =>
  dependenciesOf(groups).map((joint) => ({
    violation: () => violationOf(joint, groups),
    step: (places, edges, tolerance) => stepJointly(program, joint, places, edges, tolerance),
  }));

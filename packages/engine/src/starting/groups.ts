import type { Program } from '../problem/program.js';
import { RANK } from '../tolerances.js';

/** Variables whose columns of A agree up to sign. Two of them can trade without disturbing Ax. */
export interface Group {
  readonly members: number[];
  /** The column of each member times its direction. */
  readonly column: Float64Array;
  /** Set for the zero column, whose members need no partner. */
  readonly isAlone: boolean;
  /** The least directed gradient among members that can rise, and the greatest among those that can fall. */
  least: number;
  greatest: number;
}

/** Moving one member of each of these groups, in these proportions, also leaves Ax as it is. */
export type JointMove = readonly { readonly group: number; readonly share: number }[];

export interface Grouping {
  readonly groups: readonly Group[];
  readonly groupOf: Int32Array;
  readonly directions: Int8Array;
  readonly jointMoves: readonly JointMove[];
}

/** With more groups than this, few variables can trade, and SMO is not worth starting. */
export const MOST_GROUPS = 128;

/** A basis of the dependencies among the groups' columns, by Gaussian elimination, each in both directions. */
function findJointMoves(groups: readonly Group[]): JointMove[] {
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

export function formGroups({ columns, equalities, variables }: Program): Grouping {
  const groups: Group[] = [];
  const groupOf = new Int32Array(variables);
  const directions = new Int8Array(variables);
  const known = new Map<number, number>();
  for (let i = 0; i < variables; i++) {
    let direction = 0;
    // Two different columns with one fingerprint would only spoil the guess.
    let fingerprint = 0;
    for (let row = 0; row < equalities; row++) {
      direction ||= Math.sign(columns[i * equalities + row]);
      fingerprint += direction * columns[i * equalities + row] * Math.log(row + Math.PI);
    }
    directions[i] = direction || 1;
    if (!known.has(fingerprint)) {
      const column = columns.slice(i * equalities, (i + 1) * equalities).map((entry) => entry * directions[i]);
      known.set(fingerprint, groups.push({ members: [], column, isAlone: direction === 0, least: 0, greatest: 0 }) - 1);
    }
    groups[(groupOf[i] = known.get(fingerprint) as number)].members.push(i);
  }
  return { groups, groupOf, directions, jointMoves: groups.length <= MOST_GROUPS ? findJointMoves(groups) : [] };
}

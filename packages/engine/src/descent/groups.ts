import { zeros } from '@pathwise/linalg';
import type { Program } from '../problem/program.js';
import type { QpData } from '../problem/vocabulary.js';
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

/** With more groups than this, few variables can trade, and descent is not worth starting. */
const MOST_GROUPS = 128;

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

/** Fixed variables are in no group. Nothing, if there are too many groups. */
export function formGroups(program: Program, { lower, upper }: QpData): Grouping | undefined {
  const { equalities, variables } = program;
  const groups: Group[] = [];
  const groupOf = zeros(Int32Array, variables);
  const directions = zeros(Int8Array, variables);
  const column = new Float64Array(equalities);
  for (let i = 0, id = 0; i < variables; i++) {
    if (lower[i] === upper[i]) continue;
    program.addColumn(i, 1, column.fill(0));
    let direction = 0;
    for (let row = 0; row < equalities; row++) column[row] *= direction ||= Math.sign(column[row]);
    let tries = groups.length;
    // The search starts at the group of the variable before.
    for (let row = 0; tries > 0 && row < equalities; row++) {
      if (groups[id].column[row] === column[row]) continue;
      [id, row, tries] = [(id + 1) % groups.length, -1, tries - 1];
    }
    if (tries === 0)
      id = groups.push({ members: [], column: column.slice(), isAlone: direction === 0, least: 0, greatest: 0 }) - 1;
    if (groups.length > MOST_GROUPS) return undefined;
    directions[i] = direction || 1;
    groups[(groupOf[i] = id)].members.push(i);
  }
  return { groups, groupOf, directions, jointMoves: groups.length > 1 ? findJointMoves(groups) : [] };
}

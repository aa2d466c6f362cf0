import { zeros } from '@pathwise/linalg';
import type { Program } from '../problem/program.js';
import type { QpData } from '../problem/vocabulary.js';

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

/** A working set of SMO, as a joint move sees it. */
export interface Places {
  readonly count: number;
  readonly stride: number;
  readonly state: Float64Array;
  readonly rows: Float64Array;
  readonly starts: Int32Array;
  readonly flat: number;
  fetch(place: number): void;
}

/** Moving one member of each of several groups, in fixed proportions, can also leave Ax as it is. */
export interface JointMove {
  /** By the groups' extremes, as last surveyed. */
  violation(): number;
  /** Group g has the places from edges[g] up to edges[g + 1]. Returns whether a step was taken, as 1 or 0. */
  step(places: Places, edges: readonly number[], tolerance: number): number;
}

export type JointMoveFinder = (program: Program, groups: readonly Group[]) => JointMove[];

export interface Grouping {
  readonly groups: readonly Group[];
  readonly groupOf: Int32Array;
  readonly directions: Int8Array;
  readonly jointMoves: readonly JointMove[];
}

/** With more groups than this, few variables can trade, and descent is not worth starting. */
const MOST_GROUPS = 128;

/** Fixed variables are in no group. Nothing, if there are too many groups. */
export function formGroups(
  program: Program,
  { lower, upper }: QpData,
  findJointMoves?: JointMoveFinder,
): Grouping | undefined {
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
  return { groups, groupOf, directions, jointMoves: (groups.length > 1 && findJointMoves?.(program, groups)) || [] };
}

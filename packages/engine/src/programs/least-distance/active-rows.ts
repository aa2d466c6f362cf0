import { type Arena, UpdatableCholesky, withArena } from '@pathwise/linalg';
import { suitsLeastDistance } from '../../method.js';
import { FREE, LOWER, UPPER } from '../../problem/vocabulary.js';
import {
  DEFINITE_PIVOT,
  DEPENDENT_NORMAL,
  EXCHANGE_PIVOT,
  INFEASIBILITY,
  SMALL_CORRECTION,
  SUSPECT_CURVATURE,
} from '../../tolerances.js';
import { filled, type Point } from '../matrices.js';
import type { Checked, Vectors } from '../read-program.js';

const MOST_CORRECTIONS = 5;

/** Data, and a solution for them. The constraints are numbered as sets are: the variables' bounds, and then the rows. */
export interface State {
  vectors: Vectors;
  /** x and then Ax, in the arena. */
  readonly values: Float64Array;
  readonly multipliers: number[];
}

/** A constraint's least or greatest value. */
export function sideOf({ lower, upper, rowLower, rowUpper }: Vectors, constraint: number, set: number): number {
  const row = constraint - lower.length;
  return row < 0 ? (set === UPPER ? upper : lower)[constraint] : (set === UPPER ? rowUpper : rowLower)[row];
}

/** The sign that a multiplier has at this side. */
export const signOf = (set: number): number => (set === UPPER ? 1 : -1);

/**
 * With Q = RᵀR and y = Rx, a program asks for the point of a polyhedron that is nearest to −R⁻ᵀc, and a constraint a has the
 * normal R⁻ᵀa. This holds the normals M of the active constraints alone, and the factor of MMᵀ, through every change.
 */
export class ActiveRows {
  readonly size: number;
  readonly members: number[] = [];
  /** For each constraint, the side at which it is a member, or `FREE`. */
  readonly sets: number[];
  /** Whether a constraint is an equality, whose multiplier may have either sign. */
  readonly isFixed: boolean[];
  /** The length of each constraint, where Q is scaled to a unit diagonal. It makes their violations comparable. */
  readonly lengths: number[];
  /** After `project`: how each member's multiplier moves for a unit of the newcomer's, if the members are to stay active; */
  readonly shifts: Float64Array;
  /** the part of the newcomer's normal that the members do not span; */
  readonly remainder: Float64Array;
  /** and its squared length, or 0 if the newcomer depends on the members. */
  pivot = 0;
  /** The length of the terms that cancel in the remainder. */
  #terms = 0;
  /** The rows of Q, and then those of A. */
  readonly #matrix: Float64Array;
  readonly #order: Int32Array;
  readonly #rowOrder: Int32Array;
  readonly #hessian: UpdatableCholesky;
  readonly #gram: UpdatableCholesky;
  readonly #normals: Float64Array;
  /** The row of `#normals` that each member has, followed by the spare ones. */
  readonly #slots: Int32Array;
  readonly #normalLengths: number[] = [];
  readonly #normal: Float64Array;
  readonly #column: Float64Array;
  readonly #products: Float64Array;

  constructor(
    readonly arena: Arena,
    { Q, A }: Checked,
  ) {
    const size = (this.size = Q.height);
    const total = size + A.height;
    this.sets = new Array<number>(total).fill(FREE);
    this.isFixed = new Array<boolean>(total).fill(false);
    this.lengths = filled(total, 0);
    this.shifts = arena.uninitializedFloats(size);
    this.remainder = arena.uninitializedFloats(size);
    this.#normal = arena.uninitializedFloats(size);
    this.#column = arena.uninitializedFloats(size);
    this.#products = arena.uninitializedFloats(total);
    this.#normals = arena.uninitializedFloats(size * size);
    this.#slots = arena.sequence(size);
    this.#order = arena.sequence(size);
    this.#rowOrder = arena.uninitializedIntegers(A.height);
    this.#hessian = new UpdatableCholesky(arena, size);
    this.#gram = new UpdatableCholesky(arena, size);
    const matrix = (this.#matrix = arena.floats(total * size));
    const { lengths } = this;
    for (let k = 0; k < Q.values.length; k++) matrix[Q.rows[k] * size + Q.cols[k]] = Q.values[k];
    for (let j = 0; j < size; j++) lengths[j] = 1 / Math.sqrt(matrix[j * size + j]);
    const { rows, cols, values } = A;
    for (let k = 0; k < values.length; k++) matrix[(size + rows[k]) * size + cols[k]] += values[k];
    for (let k = size; k < total; k++) {
      let square = 0;
      for (let j = 0; j < size; j++) square += (matrix[k * size + j] * lengths[j]) ** 2;
      lengths[k] = Math.sqrt(square) || 1;
      this.#rowOrder[k - size] = k;
    }
  }

  /** Returns whether Q is clearly positive definite. */
  factor(): boolean {
    const { size } = this;
    const [matrix, column] = [this.#matrix, this.#column];
    for (let j = 0; j < size; j++) {
      for (let k = 0; k < j; k++) column[k] = matrix[j * size + k];
      const pivot = this.#hessian.pivotOf(column, matrix[j * size + j]);
      if (!(pivot > DEFINITE_PIVOT * Math.abs(matrix[j * size + j]))) return false;
      this.#hessian.append(column, pivot);
    }
    return true;
  }

  stateOf(vectors: Vectors): State {
    return { vectors, values: this.arena.floats(this.sets.length), multipliers: filled(this.sets.length, 0) };
  }

  /** Makes a constraint the newcomer, and projects it. */
  probe(constraint: number): void {
    const { size } = this;
    const [matrix, normal] = [this.#matrix, this.#normal];
    if (constraint < size) for (let j = 0; j < size; j++) normal[j] = j === constraint ? 1 : 0;
    else for (let j = 0; j < size; j++) normal[j] = matrix[constraint * size + j];
    this.#hessian.solveTransposed(normal);
    this.project();
  }

  /** Splits the newcomer's normal into its parts within and outside the span of the members. */
  project(): void {
    const { size, shifts, remainder } = this;
    const { loops } = this.arena;
    const count = this.members.length;
    const [normal, column] = [this.#normal, this.#column];
    loops.dotRows(this.#normals, size, this.#slots, count, normal, size, column);
    this.#gram.solveTransposed(column);
    for (let k = 0; k < count; k++) shifts[k] = -column[k];
    this.#gram.solveUpper(shifts);
    for (let j = 0; j < size; j++) remainder[j] = normal[j];
    loops.combineRows(this.#normals, size, this.#slots, shifts, count, remainder, size);
    let square = loops.dot(normal, normal, size);
    this.#normalLengths[count] = Math.sqrt(square);
    for (let k = 0; k < count; k++) square += (shifts[k] * this.#normalLengths[k]) ** 2;
    let pivot = loops.dot(remainder, remainder, size);
    if (pivot < SUSPECT_CURVATURE * square) {
      // Projecting the remainder in turn wins back the digits that MMᵀ has squared away.
      const error = this.#products;
      loops.dotRows(this.#normals, size, this.#slots, count, remainder, size, error);
      this.#gram.solve(error);
      for (let k = 0; k < count; k++) {
        error[k] = -error[k];
        shifts[k] += error[k];
      }
      loops.combineRows(this.#normals, size, this.#slots, error, count, remainder, size);
      pivot = loops.dot(remainder, remainder, size);
    }
    this.pivot = count < size && pivot > DEPENDENT_NORMAL * square ? pivot : 0;
    this.#terms = Math.sqrt(square);
  }

  /** The newcomer, whose pivot must be positive, becomes a member. */
  add(constraint: number, set: number): void {
    this.#normals.set(this.#normal, this.#slots[this.members.length] * this.size);
    this.#gram.append(this.#column, this.pivot);
    this.members.push(constraint);
    this.sets[constraint] = set;
  }

  remove(position: number, { multipliers }: State): void {
    const { members } = this;
    const [slots, lengths] = [this.#slots, this.#normalLengths];
    const [slot, last] = [slots[position], members.length - 1];
    this.sets[members[position]] = FREE;
    multipliers[members[position]] = 0;
    this.#gram.remove(position);
    for (let k = position; k < last; k++) {
      members[k] = members[k + 1];
      slots[k] = slots[k + 1];
      lengths[k] = lengths[k + 1];
    }
    slots[last] = slot;
    members.pop();
  }

  /** The member whose multiplier first reaches zero as the newcomer's grows with this sign, or −1. */
  blocker({ multipliers }: State, sign: number): number {
    const { members, shifts, sets, isFixed } = this;
    const speck = this.pivot > 0 ? 0 : EXCHANGE_PIVOT * this.#terms;
    let first = -1;
    let shortest = Infinity;
    for (let k = 0; k < members.length; k++) {
      const own = signOf(sets[members[k]]);
      const fall = -own * sign * shifts[k];
      if (fall * this.#normalLengths[k] <= speck || isFixed[members[k]]) continue;
      const room = Math.max(0, own * multipliers[members[k]]) / fall;
      if (room < shortest) {
        first = k;
        shortest = room;
      }
    }
    return first;
  }

  /** Gives the newcomer's multiplier this much more, and the members' what goes with it. */
  shiftMultipliers({ multipliers }: State, newcomer: number, amount: number): void {
    const { members, shifts } = this;
    for (let k = 0; k < members.length; k++) multipliers[members[k]] += amount * shifts[k];
    multipliers[newcomer] += amount;
  }

  /** Whether a newcomer that depends on the members holds wherever they are at their sides, so that only rounding violates it. */
  isImplied(vectors: Vectors, newcomer: number, set: number): boolean {
    let excess = -sideOf(vectors, newcomer, set);
    let scale = Math.abs(excess);
    this.members.forEach((member, k) => {
      const side = sideOf(vectors, member, this.sets[member]);
      excess -= this.shifts[k] * side;
      scale += (Math.abs(side) * this.#terms) / this.#normalLengths[k];
    });
    return signOf(set) * excess <= INFEASIBILITY * scale;
  }

  /** For a newcomer that depends on the members and has no blocker: the multipliers of the rows, along which the dual is unbounded. */
  ray(newcomer: number, sign: number): number[] {
    const { members, size, shifts } = this;
    const ray = filled(this.sets.length, 0);
    members.forEach((member, k) => (ray[member] = sign * shifts[k]));
    ray[newcomer] = sign;
    return ray.slice(size);
  }

  /** Moves x by R⁻¹ times `change`, which becomes that move, and finds the value of every row. */
  move({ values }: State, change: Float64Array): void {
    const { size } = this;
    const [products, height] = [this.#products, this.sets.length - size];
    this.#hessian.solveUpper(change);
    for (let j = 0; j < size; j++) values[j] += change[j];
    this.arena.loops.dotRows(this.#matrix, size, this.#rowOrder, height, values, size, products);
    for (let row = 0; row < height; row++) values[size + row] = products[row];
  }

  /** One Newton step, from residuals in the caller's numbers, to where the members are at their sides and the gradient vanishes. */
  correct(state: State): void {
    const { size, members, shifts, remainder: change } = this;
    const { vectors, values, multipliers } = state;
    const { loops } = this.arena;
    const count = members.length;
    loops.dotRows(this.#matrix, size, this.#order, size, values, size, change);
    for (let k = 0; k < count; k++)
      if (members[k] >= size) loops.axpy(multipliers[members[k]], this.#matrix, change, size, members[k] * size);
    for (let j = 0; j < size; j++) change[j] = -(change[j] + vectors.c[j] + multipliers[j]);
    this.#hessian.solveTransposed(change);
    loops.dotRows(this.#normals, size, this.#slots, count, change, size, shifts);
    for (let k = 0; k < count; k++)
      shifts[k] = sideOf(vectors, members[k], this.sets[members[k]]) - values[members[k]] - shifts[k];
    this.#gram.solve(shifts);
    for (let k = 0; k < count; k++) multipliers[members[k]] -= shifts[k];
    loops.combineRows(this.#normals, size, this.#slots, shifts, count, change, size);
    this.move(state, change);
  }

  /** Corrects until a step is small enough to leave no error but rounding. */
  refine(state: State): void {
    for (let turn = 0; turn < MOST_CORRECTIONS; turn++) {
      this.correct(state);
      if (this.lengthOf(this.remainder) <= SMALL_CORRECTION * this.lengthOf(state.values)) return;
    }
  }

  /** The length of x, where Q is scaled to a unit diagonal. Times a constraint's length, it bounds the terms of its value. */
  lengthOf(values: Float64Array): number {
    let square = 0;
    for (let j = 0; j < this.size; j++) square += (values[j] / this.lengths[j]) ** 2;
    return Math.sqrt(square);
  }

  /** The state in the caller's terms, with every variable within its bounds, and exactly at one that holds it. */
  pointOf({ vectors, values, multipliers }: State): Point {
    const { size } = this;
    const sets = this.sets.map((set, k) => (this.isFixed[k] ? LOWER : set));
    const x = filled(size, 0);
    for (let j = 0; j < size; j++)
      x[j] =
        sets[j] === FREE
          ? Math.min(Math.max(values[j], vectors.lower[j]), vectors.upper[j])
          : sideOf(vectors, j, sets[j]);
    return { x, multipliers: multipliers.slice(size), sets };
  }
}

/** Does some work on a program's active rows. Gives nothing where that method is not chosen, or Q is not clearly definite. */
export function withActiveRows<Result>(program: Checked, work: (active: ActiveRows) => Result): Result | undefined {
  const { Q, A } = program;
  const size = Q.height;
  let curved = 0;
  for (let k = 0; k < Q.values.length; k++) if (Q.rows[k] === Q.cols[k] && Q.values[k] > 0) curved++;
  if (curved < size || !suitsLeastDistance(size, A.height)) return undefined;
  return withArena(8 * (size + 16) * (4 * size + A.height + 16), (arena) => {
    const active = new ActiveRows(arena, program);
    return active.factor() ? work(active) : undefined;
  });
}

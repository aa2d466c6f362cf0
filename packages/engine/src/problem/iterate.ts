import type { Program } from './program.js';
import { FREE, LOOSE, LOWER, type QpData, UPPER } from './vocabulary.js';

/** base + t · slope, for each entry. */
class AffineVector {
  readonly base: Float64Array;
  readonly slope: Float64Array;

  constructor(length: number) {
    this.base = new Float64Array(length);
    this.slope = new Float64Array(length);
  }

  at(index: number, t: number): number {
    return this.base[index] + t * this.slope[index];
  }

  /** The size of an entry's two terms, which sets its rounding error even where they cancel. */
  sizeAt(index: number, t: number): number {
    return Math.abs(this.base[index]) + Math.abs(t * this.slope[index]);
  }

  /** Makes an entry run from `start` at t = 0 to `end` at t = 1. */
  join(index: number, start: number, end: number): void {
    this.base[index] = start;
    this.slope[index] = start === end ? 0 : end - start;
  }

  assign(base: ArrayLike<number>, slope?: ArrayLike<number>, pace = 1): void {
    this.base.set(base);
    this.slope.fill(0);
    if (slope) for (let i = 0; i < slope.length; i++) this.slope[i] = pace * slope[i];
  }
}

/** The problem being followed, and the point reached on it. Here t only increases. */
export class Iterate {
  t = 0;
  /** Set while nothing moves, and the point has been checked to be optimal. */
  isAtRest = false;
  readonly cost: AffineVector;
  readonly rightSide: AffineVector;
  readonly lower: AffineVector;
  readonly upper: AffineVector;
  readonly sets: Int8Array;
  /** The sign that a variable's gradient must keep: +1 at its lower bound, −1 at its upper, 0 if free or fixed. */
  readonly sides: Int8Array;
  /** For fixed variables that are watched: the sign whose loss stops the homotopy. */
  readonly watchedSides: Int8Array;
  /** The value of each variable outside the basis; zero for those in it. */
  readonly held: AffineVector;
  /** Always current for the basis, and for the others as of the last full pricing. */
  readonly x: Float64Array;
  /** Qx + c + Aᵀλ, as of the last full pricing. */
  readonly gradient: Float64Array;
  readonly multipliers: Float64Array;

  constructor(readonly program: Program) {
    const { size, equalities, arena } = program;
    this.cost = new AffineVector(size);
    this.rightSide = new AffineVector(equalities);
    this.lower = new AffineVector(size);
    this.upper = new AffineVector(size);
    this.held = new AffineVector(size);
    this.sets = new Int8Array(size);
    this.sides = new Int8Array(size);
    this.watchedSides = new Int8Array(size);
    this.x = new Float64Array(size);
    this.gradient = arena.floats(size);
    this.multipliers = new Float64Array(equalities);
  }

  /** Takes new data. Artificials keep their present costs, and are fixed at zero wherever a guess had put them. */
  load(base: QpData, slope?: QpData, pace = 1): void {
    const scaled = (values: Float64Array): Float64Array =>
      values.map((value, row) => value * this.program.rowScales[row]);
    this.isAtRest = false;
    for (let i = this.program.variables; i < this.program.size; i++) {
      this.cost.base[i] = this.cost.at(i, this.t);
      this.lower.base[i] = this.upper.base[i] = 0;
    }
    this.cost.assign(base.cost, slope?.cost, pace);
    this.rightSide.assign(scaled(base.rightSide), slope && scaled(slope.rightSide), pace);
    this.lower.assign(base.lower, slope?.lower, pace);
    this.upper.assign(base.upper, slope?.upper, pace);
  }

  /** Puts a variable in a set, and updates what follows from that. */
  place(variable: number, set: number): void {
    const { lower, upper, held } = this;
    this.sets[variable] = set;
    if (set === FREE || set === LOOSE) {
      this.sides[variable] = 0;
      held.base[variable] = set === FREE ? 0 : this.x[variable];
      held.slope[variable] = 0;
      return;
    }
    const bound = set === LOWER ? lower : upper;
    const isFixed = lower.base[variable] === upper.base[variable] && lower.slope[variable] === upper.slope[variable];
    this.sides[variable] = isFixed ? this.watchedSides[variable] : set === UPPER ? -1 : 1;
    held.base[variable] = bound.base[variable];
    held.slope[variable] = bound.slope[variable];
    this.x[variable] = bound.at(variable, this.t);
  }

  valueOf(variable: number): number {
    return this.sets[variable] === FREE ? this.x[variable] : this.held.at(variable, this.t);
  }
}

import { withinMemory } from '@pathwise/core/authoring';
import { FREE, UPPER } from '@pathwise/engine';
import { type Arena, UpdatableCholesky, withArena } from '@pathwise/linalg';
import type { Machine } from '../machine.js';
import { findPoles, MOST_POLES, REACH } from './eigen-form.js';
import { PrecisionLost, type Rational, valueAt } from './rational.js';

/** The data are separated if no slack tends to more than this share of ρ as λ goes to 0. */
const VANISHED = 1e-10;

/** The solution for fixed sets while λ = 1/C is near σ. Its functions take x = λ − σ. Valid until the next is made. */
export interface Stretch {
  readonly sigma: number;
  /** Where it stops holding, in the direction of travel. */
  readonly end: number;
  /** Whether the data are separated and the form holds down to λ = 0. */
  readonly reachesZero: boolean;
  /** A bound on the rounding error of a margin. */
  readonly noise: number;
  /** v at σ. */
  readonly centre: Float64Array;
  /** v_i, for a member on the quadratic part. */
  variable(member: number): Rational;
  /** row · v, for a row in the arena. */
  product(row: Float64Array): Rational;
}

/** The rows on the quadratic part of the loss, E, with a Cholesky factor of S_EE + σI that follows them. */
export class Elbow {
  readonly gram: readonly Float64Array[];
  private readonly factor: UpdatableCholesky;
  private readonly members: Int32Array;
  /** Each member's place in the factor, or −1. */
  private readonly places: Int32Array;
  private readonly ones: Float64Array;
  private readonly column: Float64Array;
  private readonly largestNorm: number;
  private readonly scratchStart: number;
  private sigma = NaN;

  constructor(
    private readonly arena: Arena,
    readonly machine: Machine,
    gram: readonly Float64Array[],
    /** Further rows to take products with, which are copied into the arena. */
    readonly probes: readonly Float64Array[],
  ) {
    const { length } = gram;
    this.gram = gram.map((row) => arena.copyOf(row));
    this.probes = probes.map((row) => arena.copyOf(row));
    this.factor = new UpdatableCholesky(arena, length);
    this.members = arena.integers(length);
    this.places = new Int32Array(length).fill(-1);
    this.ones = arena.floats(length).fill(1);
    this.column = arena.floats(length);
    this.largestNorm = gram.reduce((most, row, i) => Math.max(most, Math.sqrt(row[i]) / machine.rootWeights[i]), 0);
    this.scratchStart = arena.usedBytes;
  }

  /**
   * On E, (S_EE + λI) v = λρ√weight − S_EL v_L. So v(σ + x) = v(σ) + x (I + xB)⁻¹ v′(σ), where B = (S_EE + σI)⁻¹ and
   * v′(σ) = B (ρ√weight − v(σ)).
   */
  stretchFrom(sets: Int8Array, lambda: number, isFalling: boolean): Stretch {
    const { arena, factor, members, gram, places, column } = this;
    const { rho, h, rootWeights } = this.machine;
    const { loops } = arena;
    const endOf = (sigma: number): number => (isFalling ? sigma / REACH : sigma * REACH);
    const isInReach = lambda <= this.sigma * REACH && lambda >= this.sigma / REACH && lambda !== endOf(this.sigma);
    const sigma = isInReach ? this.sigma : endOf(lambda);
    this.follow(sets, sigma);
    arena.rewind(this.scratchStart);

    const { size } = factor;
    const [bounded, centre] = [arena.floats(sets.length), arena.floats(sets.length)];
    sets.forEach((set, i) => set === UPPER && (bounded[i] = centre[i] = h * rootWeights[i]));
    const hasBounded = sets.includes(UPPER);
    const boundedPart = (row: Float64Array): number => (hasBounded ? loops.dot(row, bounded, row.length) : 0);

    // Row 0 of the table is v(σ) on E, and the rows after it go with the poles.
    const table = arena.floats((MOST_POLES + 1) * size);
    for (let k = 0; k < size; k++) table[k] = sigma * rho * rootWeights[members[k]] - boundedPart(gram[members[k]]);
    factor.solve(table);
    for (let k = 0; k < size; k++) column[k] = rho * rootWeights[members[k]] - (centre[members[k]] = table[k]);
    factor.solve(column);
    const { rates, reachesZero } = findPoles(arena, factor, sigma, column, table.subarray(size));

    const mass = centre.reduce((sum, value, i) => sum + Math.abs(value) * Math.sqrt(gram[i][i]), 0);
    const noise = 2 * Number.EPSILON * (rho + (this.largestNorm * mass) / sigma);
    const [order, sums] = [arena.sequence(rates.length + 1), arena.floats(rates.length + 1)];
    const variable = (member: number): Rational => {
      const terms = new Float64Array(rates.length);
      for (let k = 0; k < terms.length; k++) terms[k] = table[(k + 1) * size + places[member]];
      return { value: centre[member], slope: 0, terms, rates };
    };
    const vanishes = (member: number): boolean =>
      Math.abs(valueAt(variable(member), -sigma)) <= VANISHED * rho * rootWeights[member];
    return {
      sigma,
      noise,
      centre,
      end: endOf(sigma),
      reachesZero: reachesZero && !hasBounded && members.subarray(0, size).every(vanishes),
      variable,
      product: (row) => {
        loops.gather(row, 0, members, this.ones, 1, size, column, 0, 1);
        loops.dotRows(table, size, order, order.length, column, size, sums);
        return { value: sums[0] + boundedPart(row), slope: 0, terms: sums.slice(1), rates };
      },
    };
  }

  /** Updates the factor for the rows that changed set, or builds it afresh for a new σ. */
  private follow(sets: Int8Array, sigma: number): void {
    const { factor, members, places, column, gram } = this;
    if (sigma !== this.sigma) factor.clear();
    this.sigma = sigma;
    for (let k = factor.size - 1; k >= 0; k--) {
      if (sets[members[k]] === FREE) continue;
      members.copyWithin(k, k + 1, factor.size);
      factor.remove(k);
    }
    places.fill(-1);
    for (let k = 0; k < factor.size; k++) places[members[k]] = k;
    for (let i = 0; i < sets.length; i++) {
      if (sets[i] !== FREE || places[i] >= 0) continue;
      this.arena.loops.gather(gram[i], 0, members, this.ones, 1, factor.size, column, 0, 1);
      const pivot = factor.pivotOf(column, gram[i][i] + sigma);
      if (!(pivot > 0 && pivot < Infinity)) throw new PrecisionLost();
      members[(places[i] = factor.size)] = i;
      factor.append(column, pivot);
    }
  }
}

export function withElbow<Result>(
  machine: Machine,
  gram: readonly Float64Array[],
  probes: readonly Float64Array[],
  work: (elbow: Elbow) => Result,
): Result {
  const bytes = 8 * (gram.length + 16) * (2 * gram.length + probes.length + 2 * MOST_POLES + 16);
  return withinMemory('Use fewer rows.', () =>
    withArena(bytes, (arena) => work(new Elbow(arena, machine, gram, probes))),
  );
}

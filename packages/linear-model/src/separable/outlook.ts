import { innerProduct } from '@pathwise/linalg';
import { TIED } from '../tolerances.js';
import type { ActiveSet, Position } from './active-set.js';

/** A guard as one more equation for Newton's method, with t as one more unknown. */
export interface Target {
  valueAt(position: Position, t: number): number;
  /** What a step of the members adds to the value. */
  effectOf(step: Float64Array): number;
  /** Its slope along the tangent. */
  readonly rate: number;
}

/** Guard 2k is on side −1 and guard 2k + 1 on side 1 of the k-th of the members, followed by the candidates. */
export const sideOf = (guard: number): number => 2 * (guard & 1) - 1;

/**
 * The way ahead of an active set: its tangent, and the guards that stay positive while it is optimal, each over its
 * natural size. A member has one for each end of its piece, and a candidate one for each sign of its pull.
 */
export class Outlook {
  readonly t: number;
  readonly start: Position;
  readonly tangent: Float64Array;
  readonly pulls: Float64Array;
  readonly values: Float64Array;
  readonly rates: Float64Array;
  private readonly columns: number[];
  private readonly sizes: Float64Array;

  constructor(
    private readonly active: ActiveSet,
    readonly candidates: readonly number[],
  ) {
    const { terms, design, members, held } = active;
    [this.t, this.start, this.tangent] = [active.t, active.position, active.tangent()];
    this.columns = candidates.map((j) => terms.columns[j]);
    const sizes = (this.sizes = new Float64Array(members.length + candidates.length));
    members.forEach(({ variable }, a) => (sizes[a] = terms.conditions.radiusUnits[variable]));
    candidates.forEach((j, k) => (sizes[members.length + k] = terms.size(j, active.t)));
    this.pulls = this.pullsOf(this.start.weighted, 1 - this.t);
    this.values = this.guardsOf(this.start.w, this.pulls, this.t, 1);
    const slopeRates = design.bend(held.weights, design.scores(active.columns, this.tangent));
    this.rates = this.guardsOf(this.tangent, this.pullsOf(slopeRates, -1), 1, 0);
    this.stillTies(slopeRates);
  }

  variableOf(guard: number): number {
    const { members } = this.active;
    return guard >> 1 < members.length ? members[guard >> 1].variable : this.candidates[(guard >> 1) - members.length];
  }

  valuesAt({ w, weighted }: Position, t: number): Float64Array {
    return this.guardsOf(w, this.pullsOf(weighted, 1 - t), t, 1);
  }

  target(guard: number): Target {
    const { terms, design, members, columns, held } = this.active;
    const [at, side, rate, size] = [guard >> 1, sideOf(guard), this.rates[guard], this.sizes[guard >> 1]];
    if (at < members.length) {
      return {
        rate,
        valueAt: ({ w }, t) => terms.room(members[at], side, w[at], t) / size,
        effectOf: (step) => (-side * members[at].sign * step[at]) / size,
      };
    }
    const j = this.variableOf(guard);
    const own = [terms.columns[j]];
    let cross: Float64Array | undefined;
    return {
      rate,
      valueAt: ({ weighted }, t) =>
        (terms.threshold(j, t) - side * ((1 - t) * terms.tilt[j] - design.table.dots(own, weighted)[0])) / size,
      effectOf(step) {
        cross ??= design.table.gram([...columns, ...own], held.weights, columns.length)[0];
        return (side * innerProduct(step, cross)) / size;
      },
    };
  }

  private pullsOf(weighted: Float64Array, tiltShare: number): Float64Array {
    const { candidates, active } = this;
    const pulls = active.design.table.dots(this.columns, weighted);
    for (let k = 0; k < pulls.length; k++) pulls[k] = tiltShare * active.terms.tilt[candidates[k]] - pulls[k];
    return pulls;
  }

  /** The guards are affine, so with `fixed` 0 and t = 1 the rates of w and the pulls give their rates. */
  private guardsOf(w: Float64Array, pulls: Float64Array, t: number, fixed: number): Float64Array {
    const { candidates, sizes } = this;
    const { members, terms } = this.active;
    const guards = new Float64Array(2 * sizes.length);
    const hasPieces = terms.pieces.length > 1;
    for (let a = 0; a < members.length; a++) {
      const member = members[a];
      const isPlain = !hasPieces && member.sign !== 0;
      guards[2 * a] = (isPlain ? member.sign * w[a] : terms.room(member, -1, w[a], t, fixed)) / sizes[a];
      guards[2 * a + 1] = isPlain ? (fixed ? Infinity : 0) : terms.room(member, 1, w[a], t, fixed) / sizes[a];
    }
    for (let k = 0, a = members.length; k < candidates.length; k++, a++) {
      const threshold = fixed * terms.thresholds[candidates[k]] + t * terms.thresholdRates[candidates[k]];
      guards[2 * a] = (threshold + pulls[k]) / sizes[a];
      guards[2 * a + 1] = (threshold - pulls[k]) / sizes[a];
    }
    return guards;
  }

  /** A candidate that repeats members stays at its threshold for good, and only rounding gives it a rate. */
  private stillTies(slopeRates: Float64Array): void {
    const { values, rates, sizes } = this;
    const { design, members } = this.active;
    let squares = 0;
    for (let i = 0; i < slopeRates.length; i++) squares += (slopeRates[i] * slopeRates[i]) / design.weights[i];
    for (let guard = 2 * members.length; guard < values.length; guard++) {
      if (Math.abs(values[guard]) > TIED) continue;
      const terms = design.columnLengths[this.columns[(guard >> 1) - members.length]] * Math.sqrt(squares);
      if (Math.abs(rates[guard]) * sizes[guard >> 1] <= TIED * terms) values[guard] = rates[guard] = 0;
    }
  }
}

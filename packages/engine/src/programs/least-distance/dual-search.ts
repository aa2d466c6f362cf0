import { FREE, LOWER, type SolverSettings, type Status, UPPER } from '../../problem/vocabulary.js';
import { CORRECTED_NOISE, OVERSHOOT } from '../../tolerances.js';
import { type ActiveRows, sideOf, signOf, type State } from './active-rows.js';

/** A sound run takes about one step for each constraint that ends active. With this many for every constraint, it is circling. */
const MOST_STEPS_EACH = 10;
const STEPS_PER_POLL = 16;

/** Counts steps, and says when they must end. */
export class StepCounter {
  steps = 0;

  constructor(private readonly settings: SolverSettings) {}

  /** Counts one step, unless there is a reason not to take it. */
  take(): Status | undefined {
    const { maxSteps = Infinity, isCancelled } = this.settings;
    if (this.steps >= maxSteps) return 'step-limit';
    return this.steps++ % STEPS_PER_POLL === 0 && isCancelled?.() ? 'cancelled' : undefined;
  }
}

/**
 * The dual active-set method (Goldfarb and Idnani 1983) on the least-distance form (Arnström, Bemporad and Axehill 2022).
 * The point is always optimal for its active constraints. The most violated of the others enters, and any whose multiplier
 * reaches zero on the way leaves. Nothing that it finds is proven yet.
 */
export class DualSearch {
  /** After `'infeasible'`, the multipliers of the rows that should prove it. */
  ray: number[] | undefined;
  /** Constraints that the present members imply. */
  #implied: number[] = [];
  /** Rounding errors in x are relative to this length. */
  #scale = 0;
  readonly #change: Float64Array;

  constructor(
    private readonly active: ActiveRows,
    private readonly state: State,
    private readonly counter: StepCounter,
  ) {
    this.#change = active.arena.uninitializedFloats(active.size);
  }

  /** Finds the optimum, starting with the constraints that are active in `guess`. */
  run(guess?: ArrayLike<number>): Status {
    const { active, state, counter } = this;
    const stop = this.#begin(guess);
    if (stop) return stop;
    for (let turns = MOST_STEPS_EACH * active.sets.length, isCorrected = false; turns >= 0; turns--) {
      this.#scale = Math.max(this.#scale, active.lengthOf(state.values));
      const violated = this.#mostViolated();
      if (violated < 0) {
        if (isCorrected) return 'complete';
        active.refine(state);
        this.#scale *= CORRECTED_NOISE;
      } else {
        const status = counter.take() ?? this.#enter(violated);
        if (status) return status;
      }
      isCorrected = violated < 0;
    }
    return 'precision-limit';
  }

  /** Takes the equalities and the guess, and then lets go of members until every multiplier has its sign. */
  #begin(guess?: ArrayLike<number>): Status | undefined {
    const { active, state } = this;
    const { sets, isFixed, members, lengths } = active;
    for (let k = 0; k < sets.length; k++) {
      isFixed[k] = sideOf(state.vectors, k, LOWER) === sideOf(state.vectors, k, UPPER);
      if (isFixed[k]) this.#tryAdding(k, LOWER);
    }
    for (let k = 0; guess && k < sets.length; k++)
      if (!isFixed[k] && (guess[k] === LOWER || guess[k] === UPPER)) this.#tryAdding(k, guess[k]);
    for (;;) {
      active.correct(state);
      let worst = -1;
      let least = 0;
      for (let k = 0; k < members.length; k++) {
        const pull = signOf(sets[members[k]]) * state.multipliers[members[k]] * lengths[members[k]];
        if (pull >= least || isFixed[members[k]]) continue;
        worst = k;
        least = pull;
      }
      if (worst < 0) return undefined;
      const stop = this.counter.take();
      if (stop) return stop;
      active.remove(worst, state);
    }
  }

  #tryAdding(constraint: number, set: number): void {
    const { active, state } = this;
    if (!Number.isFinite(sideOf(state.vectors, constraint, set))) return;
    active.probe(constraint);
    if (active.pivot > 0) active.add(constraint, set);
  }

  #mostViolated(): number {
    const { size, sets, lengths } = this.active;
    const { values, vectors } = this.state;
    const { lower, upper, rowLower, rowUpper } = vectors;
    let worst = -1;
    let most = OVERSHOOT * this.#scale;
    for (let k = 0; k < sets.length; k++) {
      const below = (k < size ? lower[k] : rowLower[k - size]) - values[k];
      const above = values[k] - (k < size ? upper[k] : rowUpper[k - size]);
      const least = most * lengths[k];
      if (!(below > least || above > least) || sets[k] !== FREE || this.#implied.includes(k)) continue;
      worst = k;
      most = Math.max(below, above) / lengths[k];
    }
    return worst;
  }

  #enter(newcomer: number): Status | undefined {
    const { active, state } = this;
    const { vectors, values, multipliers } = state;
    const set = values[newcomer] > sideOf(vectors, newcomer, UPPER) ? UPPER : LOWER;
    const sign = signOf(set);
    active.probe(newcomer);
    if (active.pivot === 0 && active.isImplied(vectors, newcomer, set)) return void this.#implied.push(newcomer);
    const change = this.#change;
    for (let j = 0; j < change.length; j++) change[j] = 0;
    for (let violation = sign * (values[newcomer] - sideOf(vectors, newcomer, set)); ; active.project()) {
      const { pivot, members, shifts } = active;
      const blocker = active.blocker(state, sign);
      if (pivot === 0 && blocker < 0) {
        this.ray = active.ray(newcomer, sign);
        return 'infeasible';
      }
      const room = blocker < 0 ? Infinity : Math.max(0, (-sign * multipliers[members[blocker]]) / shifts[blocker]);
      const arrives = pivot > 0 && violation <= room * pivot;
      const step = arrives ? violation / pivot : room;
      active.shiftMultipliers(state, newcomer, sign * step);
      if (pivot > 0) active.arena.loops.axpy(-sign * step, active.remainder, change, active.size);
      if (arrives) break;
      const stop = this.counter.take();
      if (stop) return stop;
      violation -= step * pivot;
      active.remove(blocker, state);
      this.#implied = [];
    }
    active.add(newcomer, set);
    active.move(state, change);
    return undefined;
  }
}

import { isSameBreakpoint } from '../../homotopy/breakpoints.js';
import { FREE, LOWER, type SetChange, type Status, UPPER } from '../../problem/vocabulary.js';
import { CORRECTED_NOISE, DRIFT, ROUNDING_ERROR, VALUE_SLOPE } from '../../tolerances.js';
import { type Checked, mapVectors, vectorsAt } from '../read-program.js';
import { type ActiveRows, sideOf, signOf, type State } from './active-rows.js';
import type { StepCounter } from './dual-search.js';

/** More changes than this for each constraint, at one t, are circling. */
const MOST_TIED_EACH = 4;

/** A constraint that enters a set after t has gone this much further. */
interface Event {
  readonly constraint: number;
  readonly to: number;
  readonly after: number;
}

/**
 * Follows an optimum on its active rows. The point is corrected and checked at every knot, and ties go by least index. Whatever
 * it cannot settle, such as two sides that cross, ends it with `'precision-limit'`.
 */
export class DualTrace {
  /** The net changes at each t. */
  readonly changes: SetChange[] = [];
  /** After `'infeasible'`, the multipliers of the rows that should prove it. */
  ray: number[] | undefined;
  /** The rates of the data and of the solution, as t moves toward the end. */
  readonly #motion: State;
  /** Constraints that the present members imply. */
  #implied: number[] = [];

  /** `state` must be optimal at `t`. */
  constructor(
    private readonly program: Checked,
    private readonly active: ActiveRows,
    private readonly state: State,
    public t: number,
    private readonly end: number,
  ) {
    const { slope } = program;
    this.#motion = active.stateOf(mapVectors((key) => slope[key].map((rate) => (end < t ? -rate : rate))));
    // Sides that only touch at the start are no equality, and the multiplier says which of them holds.
    active.isFixed.forEach((isFixed, k) => {
      if (!isFixed || sideOf(slope, k, LOWER) === sideOf(slope, k, UPPER)) return;
      active.isFixed[k] = false;
      if (active.sets[k] !== FREE) active.sets[k] = state.multipliers[k] > 0 ? UPPER : LOWER;
    });
  }

  run(counter: StepCounter): Status {
    const { active, end } = this;
    const direction = Math.sign(end - this.t);
    for (let tied = 0; this.t !== end;) {
      const event = this.#nextEvent();
      const next = this.t + direction * (event?.after ?? Infinity);
      if (!event || direction * (next - end) >= 0 || isSameBreakpoint(next, end))
        return this.#advance(end) ? 'complete' : 'precision-limit';
      tied = next === this.t ? tied + 1 : 0;
      if (tied > MOST_TIED_EACH * active.sets.length || !this.#advance(next)) return 'precision-limit';
      const status = counter.take() ?? this.#pivot(event);
      if (status) return status;
    }
    return 'complete';
  }

  /**
   * What rounding errors are relative to: those of a value over its constraint's length, and those of a multiplier times it.
   * The members hold x to `ofSides`, but wherever they leave it free, the rounding of the costs moves it too.
   */
  #scalesOf({ vectors, values, multipliers }: State): { ofSides: number; ofValues: number; ofMultipliers: number } {
    const { lengths, members, size } = this.active;
    const length = this.active.lengthOf(values);
    const cost = vectors.c.reduce((most, value, j) => Math.max(most, Math.abs(value) * lengths[j]), 0);
    const pull = members.reduce((most, k) => Math.max(most, Math.abs(multipliers[k]) * lengths[k]), 0);
    const ofSides = length + CORRECTED_NOISE * cost;
    return { ofSides, ofValues: members.length < size ? length + cost : ofSides, ofMultipliers: length + cost + pull };
  }

  #nextEvent(): Event | undefined {
    const { active, state } = this;
    const { sets, lengths, isFixed } = active;
    const motion = this.#motion;
    motion.values.fill(0);
    motion.multipliers.fill(0);
    active.refine(motion);
    const [here, moving] = [this.#scalesOf(state), this.#scalesOf(motion)];
    let first: Event | undefined;
    const offer = (constraint: number, to: number, slack: number, fall: number, noise: number): void => {
      const after = slack > DRIFT * noise ? slack / fall : 0;
      if (after < (first?.after ?? Infinity) && !this.#implied.includes(constraint)) first = { constraint, to, after };
    };
    for (let k = 0; k < sets.length; k++) {
      if (isFixed[k] && sets[k] !== FREE) continue;
      for (let set = LOWER; set <= UPPER; set += UPPER - LOWER) {
        const sign = signOf(set);
        if (set === sets[k]) {
          const fall = -sign * motion.multipliers[k];
          if (fall * lengths[k] > VALUE_SLOPE * moving.ofMultipliers)
            offer(k, FREE, sign * state.multipliers[k], fall, here.ofMultipliers / lengths[k]);
        } else {
          const fall = sign * (motion.values[k] - sideOf(motion.vectors, k, set));
          if (fall > VALUE_SLOPE * moving.ofValues * lengths[k])
            offer(k, set, sign * (sideOf(state.vectors, k, set) - state.values[k]), fall, here.ofSides * lengths[k]);
        }
      }
    }
    return first;
  }

  /** Moves to the end of a segment. Returns whether every side and sign holds there, and so all along it. */
  #advance(t: number): boolean {
    const { active, state } = this;
    const [motion, distance] = [this.#motion, Math.abs(t - this.t)];
    this.t = t;
    if (distance === 0 || distance === Infinity) return true;
    const before = this.#scalesOf(state);
    active.arena.loops.axpy(distance, motion.values, state.values, state.values.length);
    for (const member of active.members) state.multipliers[member] += distance * motion.multipliers[member];
    state.vectors = vectorsAt(this.program, t);
    active.refine(state);
    const after = this.#scalesOf(state);
    const reach = ROUNDING_ERROR * (before.ofSides + after.ofSides);
    const pull = ROUNDING_ERROR * (before.ofMultipliers + after.ofMultipliers);
    return active.sets.every(
      (set, k) =>
        state.values[k] >= sideOf(state.vectors, k, LOWER) - reach * active.lengths[k] &&
        state.values[k] <= sideOf(state.vectors, k, UPPER) + reach * active.lengths[k] &&
        (active.isFixed[k] || signOf(set) * state.multipliers[k] * active.lengths[k] >= -pull),
    );
  }

  #pivot({ constraint, to }: Event): Status | undefined {
    const { active, state } = this;
    if (to === FREE) return void this.#release(active.members.indexOf(constraint));
    if (active.sets[constraint] !== FREE) return 'precision-limit';
    active.probe(constraint);
    if (active.pivot === 0) {
      if (active.isImplied(this.#motion.vectors, constraint, to)) return void this.#implied.push(constraint);
      // The multipliers jump at a fixed point, until a member can give way.
      const blocker = active.blocker(state, signOf(to));
      if (blocker < 0) {
        this.ray = active.ray(constraint, signOf(to));
        return 'infeasible';
      }
      active.shiftMultipliers(state, constraint, -state.multipliers[active.members[blocker]] / active.shifts[blocker]);
      this.#release(blocker);
      active.project();
      if (active.pivot === 0) return 'precision-limit';
    }
    this.#record(constraint, to);
    active.add(constraint, to);
    return undefined;
  }

  #release(position: number): void {
    this.#record(this.active.members[position], FREE);
    this.active.remove(position, this.state);
    this.#implied = [];
  }

  #record(variable: number, to: number): void {
    const { changes, t } = this;
    if (this.active.isFixed[variable]) return;
    let from = this.active.sets[variable];
    for (let k = changes.length - 1; k >= 0 && changes[k].at === t; k--)
      if (changes[k].variable === variable) [{ from }] = changes.splice(k, 1);
    if (from !== to) changes.push({ at: t, variable, from, to });
  }
}

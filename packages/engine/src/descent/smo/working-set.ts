import type { Estimate } from '../estimate.js';
import type { Grouping, Places } from '../groups.js';

const STEPS_PER_VARIABLE = 8;
/** Rows are fetched this many at a time, which is how kernel columns are computed best. */
const FETCHED_TOGETHER = 4;
/** Rows that are sure to be needed are fetched this many at a time. */
const LARGEST_BATCH = 32;
/** A set of up to this many variables fetches all its rows at once. */
export const TINY = 32;

/**
 * Sequential minimal optimization (Platt 1998) on a few variables while the rest stand still, with the second-order
 * choice of pairs (Fan, Chen and Lin 2005). Everything is directed: multiplied by each variable's sign in its group.
 *
 * Each group has an even range of places, with a blank at its end if need be. The group whose members need no partner
 * has a blank that can move freely, and is the partner of them all.
 */
export class WorkingSet implements Places {
  count = 0;
  readonly stride: number;
  /** The variables, and which of them is in each place. A blank has the sign 0. */
  private readonly chosen: Int32Array;
  #chosenCount = 0;
  private readonly sources: Int32Array;
  /** For each place: its gradient, how far it can rise and fall, its diagonal entry, how far it moved, and its sign. */
  readonly state: Float64Array;
  private readonly signs: Float64Array;
  /** Rows of the directed Q, in the order in which they were fetched. */
  readonly rows: Float64Array;
  #fetched = 0;
  /** Where each place's row starts, or −1. */
  readonly starts: Int32Array;
  private readonly scratch: Float64Array;
  /** Stands in for no curvature, so that a flat step runs to its bound. */
  readonly flat: number;

  constructor(
    private readonly estimate: Estimate,
    private readonly grouping: Grouping,
    capacity: number,
  ) {
    const { arena, penalty } = estimate.program;
    const stride = (this.stride = 2 * Math.ceil(capacity / 2 + grouping.groups.length));
    this.rows = arena.uninitializedFloats(stride * stride);
    this.state = arena.uninitializedFloats(5 * stride);
    this.signs = arena.uninitializedFloats(stride);
    this.chosen = arena.uninitializedIntegers(stride);
    this.sources = arena.uninitializedIntegers(stride);
    this.starts = arena.uninitializedIntegers(stride);
    this.scratch = arena.uninitializedFloats(Math.min(LARGEST_BATCH, stride) * stride);
    this.flat = 1e-12 * penalty;
  }

  /** Improves x on these members of each group until no violation is above the tolerance. Returns those that moved. */
  improve(members: readonly (readonly number[])[], tolerance: number): number[] {
    const { estimate, state, stride, signs, sources } = this;
    const { x, data } = estimate;
    const edges = this.#layOut(members);
    this.#fetchLikely();
    // With several groups, each takes only a few steps before the next has its turn.
    const turn = members.length > 1 ? 4 : Infinity;
    const limit = STEPS_PER_VARIABLE * Math.max(this.count, 64);
    let steps = 0;
    for (let before = -1; steps > before && steps < limit;) {
      before = steps;
      for (const joint of this.grouping.jointMoves) steps += joint.step(this, edges, tolerance);
      for (let id = 0; id < members.length; id++)
        steps += this.#stepPairs(edges[id], edges[id + 1], tolerance, Math.max(0, Math.min(turn, limit - steps)));
    }
    estimate.work += (members.length > 1 ? 3 : 1) * (4 * steps + 6 * this.#fetched) * (this.count + 16) + 1e4;

    const moved: number[] = [];
    for (let k = 0; k < this.count; k++) {
      if (state[4 * stride + k] === 0 || signs[k] === 0) continue;
      const i = this.chosen[sources[k]];
      const [low, high] = [data.lower[i], data.upper[i]];
      const end = state[stride + k] === 0 ? signs[k] : state[2 * stride + k] === 0 ? -signs[k] : 0;
      x[i] = end > 0 ? high : end < 0 ? low : Math.min(Math.max(x[i] + signs[k] * state[4 * stride + k], low), high);
      moved.push(i);
    }
    return moved;
  }

  /** Returns where each group's range starts, and last where all end. */
  #layOut(members: readonly (readonly number[])[]): number[] {
    const { state, stride, signs, sources, starts, chosen } = this;
    this.#chosenCount = 0;
    const { x, gradient, data, program } = this.estimate;
    const { groups, directions } = this.grouping;
    const edges = [0];
    let k = 0;
    const place = (i: number, sign: number, up: number, down: number): void => {
      sources[k] = sign === 0 ? 0 : this.#chosenCount++;
      if (sign !== 0) chosen[sources[k]] = i;
      signs[k] = sign;
      starts[k] = -1;
      state[k] = sign * gradient[i];
      state[stride + k] = up;
      state[2 * stride + k] = down;
      state[3 * stride + k] = sign * sign * program.diagonal[i];
      state[4 * stride + k++] = 0;
    };
    members.forEach((list, id) => {
      for (const i of list) {
        const above = data.upper[i] - x[i];
        const below = x[i] - data.lower[i];
        place(i, directions[i], directions[i] > 0 ? above : below, directions[i] > 0 ? below : above);
      }
      if (groups[id].isAlone) place(0, 0, Infinity, Infinity);
      if (k % 2 === 1) place(0, 0, 0, 0);
      edges.push(k);
    });
    this.count = k;
    this.#fetched = 0;
    return edges;
  }

  /** Returns how many steps were taken. */
  #stepPairs(from: number, to: number, tolerance: number, most: number): number {
    const { pairSteps } = this.estimate.program.solverLoops;
    for (let steps = 0; ;) {
      const taken = pairSteps(
        this.rows,
        this.starts,
        this.state,
        this.stride,
        this.count,
        from,
        to,
        tolerance,
        this.flat,
        most - steps,
      );
      if (taken >= 0) return steps + taken;
      steps += ~taken >> 12;
      this.fetch(~taken & 4095);
    }
  }

  /** Fetches the rows of the free variables, which nearly all move again. In a tiny set, that goes for every variable. */
  #fetchLikely(): void {
    const { state, stride, signs, count } = this;
    let batch: number[] = [];
    for (let k = 0; k < count; k++) {
      if (signs[k] !== 0 && (count <= TINY || (state[stride + k] > 0 && state[2 * stride + k] > 0))) batch.push(k);
      if (batch.length === LARGEST_BATCH || (k === count - 1 && batch.length > 0)) {
        this.#fetchAll(batch);
        batch = [];
      }
    }
  }

  /** Other rows are fetched on first use, so that only variables that move cost a kernel column. The next worst come too. */
  fetch(first: number): void {
    const { signs, starts, state, stride, count } = this;
    if (signs[first] === 0) {
      starts[first] = count * this.#fetched++;
      return void this.rows.fill(0, starts[first], starts[first] + count);
    }
    const side = state[stride + first] > 0 ? 1 : -1;
    const rooms = side > 0 ? stride : 2 * stride;
    const batch = [first];
    for (let k = 0, limit = Infinity; k < count; k++) {
      if (!(side * state[k] < limit) || starts[k] >= 0 || k === first || signs[k] === 0 || state[rooms + k] === 0)
        continue;
      let rank = Math.min(batch.length, FETCHED_TOGETHER - 1);
      for (; rank > 1 && side * state[k] < side * state[batch[rank - 1]]; rank--) batch[rank] = batch[rank - 1];
      batch[rank] = k;
      if (batch.length === FETCHED_TOGETHER) limit = side * state[batch[FETCHED_TOGETHER - 1]];
    }
    this.#fetchAll(batch);
  }

  #fetchAll(places: readonly number[]): void {
    const { chosen, sources, signs, starts, rows, scratch, count } = this;
    const { program } = this.estimate;
    const variables = places.map((k) => chosen[sources[k]]);
    program.block(variables, chosen.subarray(0, this.#chosenCount), scratch, count, 1);
    places.forEach((k, order) => {
      starts[k] = count * this.#fetched++;
      program.arena.loops.gather(scratch, order * count, sources, signs, signs[k], count, rows, starts[k], 1);
    });
  }
}

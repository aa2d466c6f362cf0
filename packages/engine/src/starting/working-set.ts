import type { Program } from '../problem/program.js';
import type { QpData } from '../problem/vocabulary.js';
import type { Grouping, JointMove } from './groups.js';

const SWEEPS_PER_VARIABLE = 4;

/**
 * Sequential minimal optimization (Platt 1998) on a few variables while the rest stand still, with the second-order
 * choice of pairs (Fan, Chen and Lin 2005). Everything is directed: multiplied by each variable's sign in its group.
 */
export class WorkingSet {
  private chosen: Int32Array = new Int32Array(0);
  private readonly rows: Float64Array[];
  private readonly isFetched: Uint8Array;
  private readonly gradient: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly signs: Float64Array;
  /** How far each variable can rise and fall. */
  private readonly up: Float64Array;
  private readonly down: Float64Array;
  private readonly moved: Float64Array;
  /** Stands in for no curvature, so that a flat step runs to its bound. */
  private readonly flat: number;

  constructor(
    private readonly program: Program,
    private readonly data: QpData,
    private readonly grouping: Grouping,
    capacity: number,
  ) {
    const vector = (): Float64Array => program.arena.uninitializedFloats(capacity + 1);
    this.rows = Array.from({ length: capacity }, vector);
    this.isFetched = new Uint8Array(capacity);
    [this.gradient, this.diagonal, this.signs, this.up, this.down, this.moved] = Array.from({ length: 6 }, vector);
    this.flat = 1e-12 * program.penalty;
  }

  /** Improves x on the chosen variables until no violation is above the tolerance. Returns the fall in the objective. */
  improve(chosen: Int32Array, x: Float64Array, gradient: Float64Array, tolerance: number): number {
    const { program, data, signs, up, down, moved } = this;
    const { groups, groupOf, directions, jointMoves } = this.grouping;
    const members = groups.map((): number[] => []);
    this.chosen = chosen;
    this.isFetched.fill(0);
    chosen.forEach((i, k) => {
      const [above, below] = [data.upper[i] - x[i], x[i] - data.lower[i]];
      signs[k] = directions[i];
      up[k] = signs[k] > 0 ? above : below;
      down[k] = signs[k] > 0 ? below : above;
      moved[k] = 0;
      this.gradient[k] = signs[k] * gradient[i];
      this.diagonal[k] = program.diagonal[i];
      members[groupOf[i]].push(k);
    });
    const lists = members.map((list) => Int32Array.from(list));

    let gain = 0;
    for (let sweep = 0; sweep < (SWEEPS_PER_VARIABLE * chosen.length) / groups.length; sweep++) {
      const earlier = gain;
      for (const joint of jointMoves) gain += this.stepJointly(joint, lists, tolerance);
      lists.forEach(
        (list, id) =>
          (gain += groups[id].isAlone ? this.stepAlone(list, tolerance / 2) : this.stepPair(list, tolerance)),
      );
      if (!(gain > earlier)) break;
    }
    chosen.forEach((i, k) => {
      const [above, below] = signs[k] > 0 ? [up[k], down[k]] : [down[k], up[k]];
      x[i] = below === 0 ? data.lower[i] : above === 0 ? data.upper[i] : x[i] + signs[k] * moved[k];
    });
    return gain;
  }

  private stepAlone(members: Int32Array, tolerance: number): number {
    const { gradient, up, down, diagonal, flat } = this;
    let best = -1;
    let slope = tolerance;
    for (let m = 0; m < members.length; m++) {
      const k = members[m];
      if (Math.abs(gradient[k]) > slope && (gradient[k] < 0 ? up[k] : down[k]) > 0)
        slope = Math.abs(gradient[(best = k)]);
    }
    const room = best < 0 ? 0 : gradient[best] < 0 ? up[best] : down[best];
    if (room === 0 || (room === Infinity && diagonal[best] <= flat)) return 0;
    const step = Math.min(slope / Math.max(diagonal[best], flat), room);
    this.move(best, -Math.sign(gradient[best]) * step);
    return step * (slope - (step * diagonal[best]) / 2);
  }

  private stepPair(members: Int32Array, tolerance: number): number {
    const { gradient, up, down, diagonal, flat } = this;
    let rising = -1;
    let least = Infinity;
    let greatest = -Infinity;
    for (let m = 0; m < members.length; m++) {
      const k = members[m];
      if (gradient[k] < least && up[k] > 0) least = gradient[(rising = k)];
      if (gradient[k] > greatest && down[k] > 0) greatest = gradient[k];
    }
    if (!(greatest - least > tolerance)) return 0;

    const row = this.rowOf(rising);
    let falling = -1;
    let slope = 0;
    let curvature = 1;
    for (let m = 0; m < members.length; m++) {
      const k = members[m];
      const excess = gradient[k] - least;
      if (excess <= 0 || down[k] === 0) continue;
      const bend = Math.max(diagonal[rising] + diagonal[k] - 2 * row[k], flat);
      if (excess * excess * curvature <= slope * slope * bend) continue;
      falling = k;
      slope = excess;
      curvature = bend;
    }
    const room = falling < 0 ? 0 : Math.min(up[rising], down[falling]);
    if (room === 0 || (room === Infinity && curvature === flat)) return 0;
    const step = Math.min(slope / curvature, room);
    this.move(rising, step);
    this.move(falling, -step);
    return step * (slope - (step * curvature) / 2);
  }

  private stepJointly(joint: JointMove, lists: readonly Int32Array[], tolerance: number): number {
    const { gradient, up, down, flat } = this;
    const picks: number[] = [];
    let [slope, room, size] = [0, Infinity, 0];
    for (const { group, share } of joint) {
      const rooms = share > 0 ? up : down;
      let best = -1;
      for (const k of lists[group])
        if (rooms[k] > 0 && (best < 0 || share * gradient[k] < share * gradient[best])) best = k;
      if (best < 0) return 0;
      picks.push(best);
      slope -= share * gradient[best];
      room = Math.min(room, rooms[best] / Math.abs(share));
      size += Math.abs(share);
    }
    if (!(slope > (tolerance * size) / 2)) return 0;
    let curvature = 0;
    picks.forEach((a, i) => picks.forEach((b, j) => (curvature += joint[i].share * joint[j].share * this.rowOf(a)[b])));
    if (room === Infinity && curvature <= flat) return 0;
    const step = Math.min(slope / Math.max(curvature, flat), room);
    picks.forEach((k, i) => this.move(k, Math.min(Math.max(joint[i].share * step, -down[k]), up[k])));
    return step * (slope - (step * curvature) / 2);
  }

  private move(k: number, step: number): void {
    this.up[k] -= step;
    this.down[k] += step;
    this.moved[k] += step;
    this.program.arena.loops.axpy(step, this.rowOf(k), this.gradient, this.chosen.length);
  }

  /** Fetched on first use, so that only the variables that move cost a kernel column. */
  private rowOf(k: number): Float64Array {
    const { program, chosen, signs } = this;

    const row = this.rows[k];
    if (this.isFetched[k]) return row;
    this.isFetched[k] = 1;
    program.column(chosen[k], chosen, row);
    for (let j = 0; j < chosen.length; j++) row[j] *= signs[j] * signs[k];

    return row;
  }
}

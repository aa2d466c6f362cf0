import type { Program } from '../problem/program.js';
import { indicesOfSmallest } from '../pricing/selection.js';
import { largestMagnitude } from '../basis/small-systems.js';
import { ROUGH_START } from '../tolerances.js';
import type { QpData } from '../problem/vocabulary.js';
import { formGroups, type Grouping, MOST_GROUPS } from './groups.js';
import { WorkingSet } from './working-set.js';

/** Rounds are given up when ten of them gain less than this share of all the gain so far. */
const STALL = 1e-8;
/** SMO is crawling if its worst violation is still this share of the first when every variable could have had a turn. */
const CRAWL = 0.25;

/**
 * A guess at the optimum, which the homotopy then makes exact. Each round shrinks the problem to its worst violators,
 * improves those by SMO, and then updates every gradient at once.
 */
export class RoughStart {
  readonly x: Float64Array;
  private readonly gradient: Float64Array;
  private readonly grouping: Grouping;
  private readonly workingSet: WorkingSet;
  /** How many violators of each kind a round takes. */
  private readonly half: number;
  /** For each group, the slope of the objective as each member rises, and as it falls; +∞ where it cannot. */
  private readonly scores: { rise: Float64Array; fall: Float64Array }[];
  private recent: number[] = [];

  constructor(
    private readonly program: Program,
    private readonly data: QpData,
    start?: Float64Array,
  ) {
    const { variables, arena } = program;
    this.x = data.lower.map((low, i) => Math.min(Math.max(start?.[i] ?? 0, low), data.upper[i]));
    this.grouping = formGroups(program);
    const { length } = this.grouping.groups;
    this.half = length > MOST_GROUPS ? 1 : Math.max(Math.min(256, variables >> 7), 32, 4 * length);
    this.workingSet = new WorkingSet(program, data, this.grouping, Math.min(5 * this.half, variables));
    this.scores = this.grouping.groups.map(({ members }) => ({
      rise: new Float64Array(members.length),
      fall: new Float64Array(members.length),
    }));
    this.approachEqualities();
    this.gradient = arena.floats(program.size);
    this.gradient.set(data.cost);
    program.multiply(Int32Array.from(this.x.keys()), this.x, this.gradient);
  }

  /** With `mayGiveUp`, ends with `'crawling'` as soon as it is clear that SMO would take long. */
  run(isCancelled: () => boolean, mayGiveUp: boolean): 'done' | 'crawling' | 'cancelled' {
    const first = this.survey();
    if (this.grouping.groups.length > MOST_GROUPS) return 'done';
    const target = ROUGH_START * Math.max(first, Math.min(largestMagnitude(this.data.cost), 1e3 * first));
    const turn = 16 + Math.ceil(this.program.variables / this.half);
    const gains = [0];
    let least = first;
    for (let round = 1, violation = first; round <= 12 * turn && violation > target; round++) {
      if (isCancelled()) return 'cancelled';
      if (mayGiveUp && round === turn && least > CRAWL * first) return 'crawling';
      gains.push(gains[round - 1] + this.improve(this.shrink(), Math.max(0.1 * violation, target / 2)));
      violation = this.survey();
      least = Math.min(least, violation);
      if (!(gains[round] - (gains[round - 10] ?? 0) > STALL * gains[round])) break;
    }
    return 'done';
  }

  /** The λ that best cancels each group's common gradient, by Kaczmarz sweeps. */
  estimateMultipliers(): Float64Array {
    const multipliers = new Float64Array(this.program.equalities);
    const informative = this.grouping.groups.filter(
      ({ isAlone, least, greatest }) => !isAlone && Number.isFinite(least + greatest),
    );
    for (let sweep = 0; sweep < 50; sweep++) {
      for (const { column, least, greatest } of informative) {
        const residual = column.reduce((sum, entry, row) => sum + entry * multipliers[row], (least + greatest) / 2);
        const squaredNorm = column.reduce((sum, entry) => sum + entry * entry, 0);
        column.forEach((entry, row) => (multipliers[row] -= (entry * residual) / squaredNorm));
      }
    }
    return multipliers;
  }

  /** Coordinate descent on ‖b − Ax‖. Whatever it leaves, the homotopy removes. */
  private approachEqualities(): void {
    const { program, x, data } = this;
    const residual = data.rightSide.map((value, row) => value * program.rowScales[row]);
    x.forEach((value, i) => program.addColumn(i, -value, residual));
    const initial = largestMagnitude(residual);
    for (let sweep = 0; sweep < 30 && largestMagnitude(residual) > 1e-12 * initial; sweep++) {
      for (let i = 0; i < x.length; i++) {
        const wish = program.columnDot(i, residual) / program.columnDot(i, program.columns, i * program.equalities);
        if (!(Math.abs(wish) > 1e-13 * initial)) continue;
        const value = Math.min(Math.max(x[i] + wish, data.lower[i]), data.upper[i]);
        program.addColumn(i, x[i] - value, residual);
        x[i] = value;
      }
    }
  }

  /** Scores every variable, updates each group's extremes, and returns the worst violation. */
  private survey(): number {
    const { x, gradient } = this;
    const { groups, directions, jointMoves } = this.grouping;
    const { lower, upper } = this.data;
    let worst = 0;
    groups.forEach((group, id) => {
      const { members, isAlone } = group;
      const { rise, fall } = this.scores[id];
      let leastRise = isAlone ? 0 : Infinity;
      let leastFall = leastRise;
      for (let k = 0; k < members.length; k++) {
        const i = members[k];
        const growth = x[i] < upper[i] ? gradient[i] : Infinity;
        const shrinkage = x[i] > lower[i] ? -gradient[i] : Infinity;
        rise[k] = directions[i] > 0 ? growth : shrinkage;
        fall[k] = directions[i] > 0 ? shrinkage : growth;
        if (rise[k] < leastRise) leastRise = rise[k];
        if (fall[k] < leastFall) leastFall = fall[k];
      }
      [group.least, group.greatest] = [leastRise, -leastFall];
      worst = Math.max(worst, group.greatest - group.least);
    });
    for (const joint of jointMoves) {
      const slope = joint.reduce(
        (sum, { group, share }) => sum - share * groups[group][share > 0 ? 'least' : 'greatest'],
        0,
      );
      worst = Math.max(worst, (2 * slope) / joint.reduce((sum, { share }) => sum + Math.abs(share), 0));
    }
    return worst;
  }

  /** Each group's worst violators of both kinds, and the variables that moved last, without which the rounds zigzag. */
  private shrink(): Int32Array {
    const chosen = new Set(this.recent);
    const groups = this.grouping.groups;
    const each = Math.floor(this.half / Math.max(1, groups.filter(({ members }) => members.length > 1).length));
    groups.forEach(({ members }, id) => {
      for (const scores of Object.values(this.scores[id]))
        for (const k of indicesOfSmallest(scores, each)) chosen.add(members[k]);
    });
    return Int32Array.from([...chosen]).sort();
  }

  private improve(chosen: Int32Array, tolerance: number): number {
    const { program, x, data, gradient } = this;
    const changes = new Float64Array(chosen).map((i) => x[i]);
    const gain = this.workingSet.improve(chosen, x, gradient, tolerance);
    chosen.forEach((i, k) => (changes[k] = x[i] - changes[k]));
    program.multiply(chosen, changes, gradient);

    const wasRecent = new Set(this.recent);
    const moved = [...chosen].filter((i, k) => changes[k] !== 0 && x[i] > data.lower[i] && x[i] < data.upper[i]);
    this.recent = [...moved.filter((i) => !wasRecent.has(i)), ...moved.filter((i) => wasRecent.has(i))].slice(
      0,
      2 * this.half,
    );
    return gain;
  }
}

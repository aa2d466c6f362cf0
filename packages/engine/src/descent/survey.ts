import { addOuterProduct, gramSolver } from './equalities.js';
import type { Estimate } from './estimate.js';
import type { Grouping } from './groups.js';

/** How far an estimate is from optimal, judged group by group so that it needs no multipliers. */
export class Survey {
  /** For each group, the slope of the objective as each member rises, and then as each falls; +∞ where it cannot. */
  readonly slopes: Float64Array[];

  constructor(
    readonly estimate: Estimate,
    readonly grouping: Grouping,
  ) {
    this.slopes = grouping.groups.map(({ members }) => estimate.program.arena.uninitializedFloats(2 * members.length));
  }

  /** Scores every variable, updates each group's extremes, and returns the worst violation. */
  take(): number {
    const { x, gradient, data } = this.estimate;
    const { groups, directions, jointMoves } = this.grouping;
    const { lower, upper } = data;
    let worst = 0;
    for (let id = 0; id < groups.length; id++) {
      const group = groups[id];
      const { members } = group;
      const slopes = this.slopes[id];
      let leastRise = group.isAlone ? 0 : Infinity;
      let leastFall = leastRise;
      for (let k = 0; k < members.length; k++) {
        const i = members[k];
        const growth = x[i] < upper[i] ? gradient[i] : Infinity;
        const shrinkage = x[i] > lower[i] ? -gradient[i] : Infinity;
        const rise = (slopes[k] = directions[i] > 0 ? growth : shrinkage);
        const fall = (slopes[members.length + k] = directions[i] > 0 ? shrinkage : growth);
        if (rise < leastRise) leastRise = rise;
        if (fall < leastFall) leastFall = fall;
      }
      group.least = leastRise;
      group.greatest = -leastFall;
      worst = Math.max(worst, group.greatest - group.least);
    }
    for (const joint of jointMoves) worst = Math.max(worst, joint.violation());
    this.estimate.work += 15 * x.length;
    return worst;
  }

  /** Gives the estimate the λ that best cancels each group's common gradient. A group that leaves it room counts little. */
  estimateMultipliers(): void {
    const { multipliers } = this.estimate;
    const informative = this.grouping.groups.filter(({ least, greatest }) => Number.isFinite(least + greatest));
    const weightOf = (room: number): number => (room > 0 ? 1e-6 : 1);
    const gram = new Float64Array(multipliers.length ** 2);
    for (const { column, least, greatest } of informative) addOuterProduct(gram, column, weightOf(least - greatest));
    const solve = gramSolver(gram, multipliers.length);
    multipliers.fill(0);
    for (let pass = 0; pass < 2; pass++) {
      const pull = new Float64Array(multipliers.length);
      for (const { column, least, greatest } of informative) {
        let residual = (least + greatest) / 2;
        for (let row = 0; row < pull.length; row++) residual += column[row] * multipliers[row];
        for (let row = 0; row < pull.length; row++) pull[row] += weightOf(least - greatest) * residual * column[row];
      }
      solve(pull);
      for (let row = 0; row < pull.length; row++) multipliers[row] -= pull[row];
    }
  }
}

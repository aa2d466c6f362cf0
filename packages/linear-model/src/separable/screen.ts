import { TIED } from '../tolerances.js';
import type { ActiveSet, Position } from './active-set.js';
import { GradientBound } from './gradient-bound.js';

/** With no more variables than this, all are watched. */
const FEW_VARIABLES = 64;
/** A variable is watched from when its pull is this share of its threshold, */
const NEAR = 0.9;
/** until it has fallen below this share. */
const FAR = 0.8;
const MOST_NEWCOMERS = 48;

/**
 * The short list of idle variables that may enter soon, and the proof that no other should have: a bound on their
 * gradients, of which only those that it leaves in doubt are computed.
 */
export class Screen {
  watched: number[] = [];
  private readonly isWatched: Uint8Array;
  private readonly lengths: Float64Array;
  /** The thresholds at t = 0, less the tilt. */
  private readonly limits: Float64Array;
  private bound?: GradientBound;
  /** Gradients computed since the last full pricing. When they have cost as much as another, it is made. */
  private spent = 0;

  constructor(private readonly active: ActiveSet) {
    const { columns, design, thresholds, tilt } = active.terms;
    this.isWatched = new Uint8Array(columns.length);
    this.lengths = new Float64Array(columns.length).map((_, j) => design.columnLengths[columns[j]]);
    this.limits = thresholds.map((threshold, j) => threshold - Math.abs(tilt[j]));
    if (columns.length <= FEW_VARIABLES) for (const j of columns.keys()) this.watch(j);
  }

  watch(variable: number): void {
    if (this.isWatched[variable] || this.lengths[variable] === 0) return;
    this.isWatched[variable] = 1;
    this.watched.push(variable);
  }

  /** The watched variables that are idle. */
  candidates(): number[] {
    return this.watched.filter((j) => !this.active.isMember[j]);
  }

  /** Stops watching those of the candidates that are far from entering. */
  prune(candidates: readonly number[], pulls: Float64Array, t: number): void {
    const { isWatched, active } = this;
    if (isWatched.length <= FEW_VARIABLES) return;
    candidates.forEach((j, k) => (isWatched[j] = Number(Math.abs(pulls[k]) >= FAR * active.terms.threshold(j, t))));
    this.watched = this.watched.filter((j) => isWatched[j]);
  }

  /** Whether every unwatched idle variable is within its threshold. Those that are nearest, or beyond, become watched. */
  proves(position: Position, t: number): boolean {
    const { isWatched, active } = this;
    const { terms, design, isMember } = active;
    if (isWatched.length <= FEW_VARIABLES) return true;
    let doubtful = this.bound
      ?.inDoubt(position.slopes, this.lengths, this.limits, terms.thresholdRates, t)
      .filter((j) => !isWatched[j] && !isMember[j]);
    if (doubtful && (this.spent += doubtful.length) >= isWatched.length) [doubtful, this.spent] = [undefined, 0];
    const gradient = design.table.dots(doubtful?.map((j) => terms.columns[j]) ?? terms.columns, position.weighted);
    if (!doubtful)
      this.bound = new GradientBound(design.weights, { slopes: position.slopes, gradient }, this.bound?.latest);

    return this.watchNearest(gradient, doubtful, t);
  }

  /** `gradient` is that of the listed variables, by default all. Returns whether they are within their thresholds. */
  private watchNearest(gradient: Float64Array, listed: readonly number[] | undefined, t: number): boolean {
    const { isWatched } = this;
    const { terms, isMember } = this.active;
    const { thresholds, thresholdRates, tilt } = terms;
    const near: { variable: number; excess: number }[] = [];
    for (let k = 0; k < gradient.length; k++) {
      const j = listed ? listed[k] : k;
      const pull = Math.abs((1 - t) * tilt[j] - gradient[k]);
      const threshold = thresholds[j] + t * thresholdRates[j];
      if (pull >= NEAR * threshold && !isWatched[j] && !isMember[j] && this.lengths[j] > 0)
        near.push({ variable: j, excess: (pull - threshold) / terms.size(j, t) });
    }
    near.sort((a, b) => b.excess - a.excess);
    for (const { variable } of near.slice(0, Math.max(MOST_NEWCOMERS, this.watched.length))) this.watch(variable);
    return !(near[0]?.excess > TIED);
  }
}

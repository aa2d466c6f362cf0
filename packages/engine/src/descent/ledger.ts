import {
  allowsFactorForUpdates,
  guessOfDescent,
  isWide,
  priceOfFactor,
  priceOfUpdate,
  updatesByPivots,
} from '../method.js';
import type { QpData } from '../problem/vocabulary.js';
import type { Estimate } from './estimate.js';

/** The pivots that a lone variable sets off are averaged over about this many updates. */
const REMEMBERED_UPDATES = 8;

/** The pivots that lead from one assignment of sets to another. From one bound to the other takes two. */
export function pivotsBetween(before: Int8Array, after: Int8Array): number {
  let pivots = 0;
  for (let i = 0; i < after.length; i++) pivots += Math.abs(after[i] - before[i]);
  return pivots;
}

/** Measures what updates cost, for the choice between pivots and descent. */
export class UpdateLedger {
  private data: QpData | undefined;
  /** What a solve by descent has lately cost, with any factor that it ended in. */
  #usual: number | undefined;
  /** What a factor would have saved since there last was one. */
  private missed = 0;
  /** The sets before the last update on a wide elbow, and the number of variables that came or went in it. */
  private last: { sets: Int8Array; changed: number } | undefined;
  /** The mean pivots for each of those. */
  private ripple = 0;
  #updates = 0;

  constructor(private readonly estimate: Estimate) {}

  /** Notes a descent that has just ended. */
  record(work: number, needsPivots: boolean): void {
    const { estimate } = this;
    const [{ program }, hasWeights, free] = [estimate, !!estimate.weights, estimate.freeVariables().length];
    const finish = needsPivots ? priceOfFactor(program, hasWeights, free) : 0;
    this.data = estimate.data;
    this.#usual = Math.max(
      work + finish,
      this.#usual === undefined ? guessOfDescent(program, hasWeights, free) : this.#usual / 2,
    );
  }

  /** Notes an update that is about to begin, and returns whether it goes by pivots. */
  choosesPivots(data: QpData, sets: Int8Array, free: number, hasFactor: boolean): boolean {
    const { last, data: before = data } = this;
    const { program, weights } = this.estimate;
    [this.data, this.last] = [data, undefined];
    if (hasFactor) this.missed = 0;
    else if (!allowsFactorForUpdates(program, free)) return false;
    if (!isWide(free)) return true;
    let changed = 0;
    for (let i = 0; i < program.variables; i++)
      if ((data.lower[i] === data.upper[i]) !== (before.lower[i] === before.upper[i])) changed++;
    if (last?.changed)
      this.ripple +=
        (pivotsBetween(last.sets, sets) / last.changed - this.ripple) / Math.min(++this.#updates, REMEMBERED_UPDATES);
    this.last = { sets: sets.slice(), changed };
    const { ripple, missed } = this;
    const saving = (this.#usual ?? Infinity) - priceOfUpdate(program, !!weights, free, { changed, ripple, hasFactor });
    if (saving > 0 && !hasFactor) this.missed += saving;
    return updatesByPivots(saving, missed, hasFactor ? 0 : priceOfFactor(program, !!weights, free));
  }
}

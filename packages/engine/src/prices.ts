// What pivots and factors cost, in the units of descent's work. Prices decide only the speed.
import type { Estimate } from './descent/estimate.js';
import type { QpData } from './problem/vocabulary.js';

/** Setting up the pivots costs about this much work, and this much for each variable. */
const PIVOT_SET_UP = { fixed: 1e6, each: 1500 };
/** A factor of n variables, with the pivots that follow it, costs n³ over this. */
const FACTOR_SPEED = 20;
/** A factor for updates is worth having at once up to the first number of free variables, and never beyond the second. */
const [NARROW, WIDEST_FOR_UPDATES] = [500, 6000];
/** The usual number of pivots for each variable that comes or goes among many. */
const PIVOTS_PER_VARIABLE = 2;
/** The pivots that a lone variable sets off are averaged over about this many updates. */
const REMEMBERED_UPDATES = 8;

/** The pivots that lead from one assignment of sets to another. From one bound to the other takes two. */
export function pivotsBetween(before: Int8Array, after: Int8Array): number {
  let pivots = 0;
  for (let i = 0; i < after.length; i++) pivots += Math.abs(after[i] - before[i]);
  return pivots;
}

/** Each pivot solves with the factor, and has its share in pricing all variables once a block. */
export const priceOfPivot = (free: number, columnWork: number): number => free * (free + columnWork / 32);

/** Handing an estimate with so many free variables to the pivots. */
export function priceOfFactor({ program, weights, columnWork }: Estimate, free: number): number {
  const { variables, equalities, rank, features } = program;
  const basis = Math.min(free, rank + equalities);
  // Through w, every gradient that the pivots price costs a row of features. Wide rows need the columns of Q too.
  const rows = 50 + (4 * (features?.entries ?? 0) > variables ? free / 6 : 0);
  const each = PIVOT_SET_UP.each + (weights ? rows * columnWork : 0);
  // Independent variables join the factor in blocks, and the others are tried one by one.
  return PIVOT_SET_UP.fixed + each * variables + (basis / FACTOR_SPEED + (free - basis) / 3) * basis ** 2;
}

/** Chooses between pivots and descent for each update, from what solving has cost so far. */
export class UpdateLedger {
  private data: QpData | undefined;
  /** What a solve by descent has lately cost, with any factor that it ended in. */
  private usual: number | undefined;
  /** What a factor would have saved since there last was one. */
  private missed = 0;
  /** The sets before the last update on a wide elbow, and the number of variables that came or went in it. */
  private last: { sets: Int8Array; changed: number } | undefined;
  /** The mean pivots for each of those: a few with a kernel, but dozens on sparse text, where many rows almost tie. */
  private ripple = 0;
  private updates = 0;

  constructor(private readonly estimate: Estimate) {}

  /** Notes a descent that has just ended. */
  record(work: number, needsPivots: boolean): void {
    const { estimate } = this;
    const finish = needsPivots ? priceOfFactor(estimate, estimate.freeVariables().length) : 0;
    this.data = estimate.data;
    this.usual = Math.max(work + finish, (this.usual ?? 0) / 2);
  }

  /**
   * Pivots cost by the variables that come and go, and descent about the same for any number. A factor is made once it
   * would have paid for itself, so a run of updates costs at most about twice what the better way would have.
   */
  choosesPivots(data: QpData, sets: Int8Array, free: number, factor: 'ready' | 'lacking'): boolean {
    const { estimate, last, data: before = data, usual = Infinity } = this;
    const { variables, rank, columnWork } = estimate.program;
    [this.data, this.last] = [data, undefined];
    if (factor === 'ready') this.missed = 0;
    else if (free > Math.min(WIDEST_FOR_UPDATES, 2 * rank + 64)) return false;
    if (free <= NARROW) return true;
    let changed = 0;
    for (let i = 0; i < variables; i++)
      if ((data.lower[i] === data.upper[i]) !== (before.lower[i] === before.upper[i])) changed++;
    if (last?.changed)
      this.ripple +=
        (pivotsBetween(last.sets, sets) / last.changed - this.ripple) / Math.min(++this.updates, REMEMBERED_UPDATES);
    this.last = { sets: sets.slice(), changed };
    // The ripples of several variables partly cancel. A factor that is there gets the benefit of the doubt.
    const ripples = (factor === 'ready' ? 0.5 : 1) * this.ripple * Math.sqrt(changed);
    const pivots = Math.max(PIVOTS_PER_VARIABLE * changed, ripples);
    // However few the pivots, all variables are priced once.
    const saving = usual - pivots * priceOfPivot(free, columnWork) - free * estimate.columnWork;
    if (!(saving > 0)) return false;
    if (factor === 'ready') return true;
    this.missed += saving;
    return this.missed >= priceOfFactor(estimate, free);
  }
}

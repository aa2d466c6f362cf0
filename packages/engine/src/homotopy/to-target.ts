import type { Iterate } from '../problem/iterate.js';
import { gradientScaleOf, measureGap, measureScales } from '../problem/residuals.js';
import type { QpData, SolverSettings, Status } from '../problem/vocabulary.js';
import { createJitter } from '../stepping/ties.js';
import { DRIFT, LARGEST_DRIFT_ALLOWANCE } from '../tolerances.js';
import { aimAtTarget, type MakeRoom, rebuildBasis, restAt } from './aim.js';
import { type BasisMaker, BlockRunner } from './block-runner.js';

/** After this many misses on the way to one target, every block is proven, which makes sure of an end. */
const MOST_MISSES = 24;

/** Takes the iterate to the optimum of given data, within the limits of one call on steps, drift and the gap. */
export class Homotopy {
  readonly blocks: BlockRunner;
  /** The multiple of the limit on drift that is tolerated. It rises only when repairs fail to do better. */
  allowance = 1;
  readonly #jitter = createJitter();
  #stepLimit = 0;
  #blocksLeft = 0;

  constructor(
    readonly iterate: Iterate,
    public settings: SolverSettings,
    NullSpace?: BasisMaker,
  ) {
    this.blocks = new BlockRunner(iterate, settings.fullPricing ?? false, NullSpace);
  }

  get isCancelled(): boolean {
    return this.settings.isCancelled?.() ?? false;
  }

  poll(): Status | undefined {
    // Blocks count too, so that not even blocks without a pivot can go on for ever.
    if (this.blocks.activeSet.steps >= this.#stepLimit || this.#blocksLeft-- <= 0) return 'step-limit';
    return this.isCancelled ? 'cancelled' : undefined;
  }

  get isCertified(): boolean {
    const { gapLimit } = this.settings;
    return gapLimit === undefined || measureGap(this.iterate, this.blocks.scales) <= gapLimit;
  }

  beginCall(): void {
    this.#stepLimit =
      this.blocks.activeSet.steps + (this.settings.maxSteps ?? 10_000 + 200 * this.iterate.program.size);
    this.#blocksLeft = 1000 + this.#stepLimit - this.blocks.activeSet.steps;
    this.allowance = 1;
    this.blocks.activeSet.alwaysJumps = false;
  }

  refactor(makeRoom?: MakeRoom): boolean {
    if (!rebuildBasis(this.iterate, this.blocks.basis, makeRoom)) return false;
    this.blocks.priceAll();
    return true;
  }

  /** Moves toward the target, but only until a fixed variable's gradient loses the sign that `sides` gives it. Returns that variable. */
  travelUntil(target: QpData, sides: Int8Array): Status | number {
    const { iterate, blocks } = this;
    const isWrong = (side: number, i: number): boolean =>
      side * iterate.gradient[i] < -DRIFT * gradientScaleOf(iterate, blocks.scales, i);
    const wrongAlready = sides.findIndex(isWrong);
    if (wrongAlready >= 0) return wrongAlready;
    iterate.watchedSides.set(sides);
    this.beginCall();
    try {
      const ending = this.#travel(target, 0);
      return ending === 'crossed' ? blocks.activeSet.crossed : ending;
    } finally {
      iterate.watchedSides.fill(0);
      sides.forEach((side, i) => side !== 0 && (iterate.sides[i] = 0));
    }
  }

  /** Moves all the way to the target. */
  settle(target: QpData): Status {
    return this.#travel(target, MOST_MISSES) as Status;
  }

  /**
   * Homotopy to the target from a fully priced point, begun again from wherever drift is found. Where only the end
   * matters, a variable that was missed is no more than that, and some `misses` are allowed in place of proofs.
   */
  #travel(target: QpData, misses: number): Status | 'crossed' {
    const { iterate, blocks } = this;
    const wasAtRest = iterate.isAtRest;
    if (!wasAtRest) blocks.scales = measureScales(iterate);
    let repairs = !wasAtRest && blocks.drift > this.allowance;
    for (let attempt = 0; this.allowance <= LARGEST_DRIFT_ALLOWANCE; attempt++) {
      blocks.pricing.rebase();
      const moves = aimAtTarget(iterate, target, blocks.scales, repairs, this.#jitter);
      const ending = moves ? this.#runToTarget(misses <= 0) : 'arrived';
      if (ending === 'missed') {
        [misses, attempt, repairs] = [misses - 1, attempt - 1, true];
        continue;
      }
      if (ending === 'arrived') {
        blocks.pricing.rebase();
        const snapped = restAt(iterate, target);
        // A guess may need no move and still be worthless, where rounding errors are as large as the costs.
        if (!moves) return wasAtRest || this.isCertified ? 'complete' : 'precision-limit';
        blocks.rest(snapped);
        if (blocks.drift <= this.allowance) {
          if (this.isCertified) return 'complete';
          if (this.allowance === 1 || blocks.activeSet.alwaysJumps) return 'precision-limit';
          // What no repair removed may be a jump that was declined. Beside a tiny objective, that is the greater error.
          blocks.activeSet.alwaysJumps = true;
          this.allowance = 1;
        }
      } else if (ending !== 'drifted' && ending !== 'singular') {
        return ending;
      }
      repairs = true;
      if ((ending === 'singular' || attempt % 3 === 2) && !this.refactor()) return 'not-convex';
      if (attempt >= 3) this.allowance *= 2;
    }
    return 'precision-limit';
  }

  #runToTarget(provesWay: boolean): Status | 'arrived' | 'drifted' | 'singular' | 'crossed' | 'missed' {
    const { blocks } = this;
    blocks.restart();
    for (;;) {
      const interruption = this.poll();
      if (interruption) return interruption;
      const ending = blocks.runBlock(1, 1, provesWay);
      if (ending !== 'paused' && ending !== 'endless' && ending !== 'infeasible' && ending !== 'unbounded')
        return ending;
      // On the way only the end matters, so drift is left to the last repair unless it could mislead the search.
      if (blocks.drift > (ending === 'paused' ? LARGEST_DRIFT_ALLOWANCE : 1e3 * this.allowance)) return 'drifted';
      if (ending === 'infeasible' || ending === 'unbounded') return ending;
    }
  }
}

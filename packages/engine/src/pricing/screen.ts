import type { Motion } from '../stepping/ratio-test.js';
import type { Iterate } from '../problem/iterate.js';
import type { Pricing } from './pricing.js';
import { indicesOfSmallest } from './selection.js';
import { LOOSE } from '../problem/vocabulary.js';

/** Pricing a variable costs about |F| + this many products. Below the second figure a step, watching all is cheaper than a proof. */
const PRICING_OVERHEAD = 24;
const CHEAP_STEP = 12_000;
const STEPS_PER_BLOCK = 64;
const FIRST_WATCH_COUNT = 192;
const LEAST_WATCH_COUNT = 96;
const GROWTH_AFTER_MISS = 1.2;
const DECAY_AFTER_PROOF = 0.97;
/** How much of the typical movement any gradient is expected to make toward zero, whatever its own trend. */
const UNCERTAINTY = 0.25;
/** A gradient that is moving away from zero may turn back, at this share of its speed. */
const REVERSAL = 0.5;

/** Chooses the variables to watch during a block. A bad choice costs time only: every block is proven afterwards. */
export class Screen {
  readonly steps = STEPS_PER_BLOCK;
  /** Whether the last choice left no variable out. */
  isComplete = false;
  /** Each gradient when the block began. */
  readonly startGradient: Float64Array;
  private readonly trend: Float64Array;
  private readonly scores: Float64Array;
  private required: number[] = [];
  private count = FIRST_WATCH_COUNT;

  constructor(
    private readonly iterate: Iterate,
    private readonly watchesAll: boolean,
  ) {
    const { size } = iterate.program;
    this.startGradient = new Float64Array(size);
    this.trend = new Float64Array(size);
    this.scores = new Float64Array(size);
  }

  /** On a new line, only the drives hint at where the gradients are going. */
  restart(pricing: Pricing): void {
    for (let i = 0; i < this.trend.length; i++) this.trend[i] = pricing.driveOf(i);
    this.required = [];
  }

  /** The variables whose gradients should reach zero soonest. */
  choose(basisSize: number): Int32Array {
    const { scores, trend } = this;
    const { sides, sets, gradient, program } = this.iterate;
    let movement = 0;
    let eligible = 0;
    for (let i = 0; i < program.size; i++) {
      if (sides[i] === 0) continue;
      eligible++;
      movement += Math.abs(trend[i]);
    }
    const uncertainty = (UNCERTAINTY * movement) / eligible || 1;
    let loose = 0;
    for (let i = 0; i < program.size; i++) {
      const side = sides[i];
      if (side !== 0)
        scores[i] = (side * gradient[i]) / (Math.max(REVERSAL * side * trend[i], -side * trend[i]) + uncertainty);
      else if (sets[i] !== LOOSE) scores[i] = Infinity;
      else {
        scores[i] = -Infinity;
        loose++;
      }
    }
    for (const variable of this.required) if (sides[variable] !== 0) scores[variable] = -Infinity;
    const count = Math.ceil(this.count) + this.required.length;
    // A proof goes over every multiplier for every variable.
    this.isComplete =
      this.watchesAll ||
      program.hasManyEqualities ||
      eligible <= Math.max(CHEAP_STEP / (basisSize + PRICING_OVERHEAD), 1.5 * count);
    this.startGradient.set(gradient);
    return new Int32Array(indicesOfSmallest(scores, (this.isComplete ? eligible : count) + loose + 1));
  }

  /** Learns from a block, fully priced at its end, in which these variables (perhaps none) were missed. */
  review(missed: readonly number[]): void {
    const { gradient } = this.iterate;
    for (let i = 0; i < gradient.length; i++) this.trend[i] = gradient[i] - this.startGradient[i];
    if (missed.length > 0) {
      // These stay required until a block succeeds, so misses cannot go on for ever.
      this.required.push(...missed.slice(0, Math.ceil(this.count)));
      this.count *= GROWTH_AFTER_MISS;
    } else if (!this.isComplete || this.count > FIRST_WATCH_COUNT) {
      this.required = [];
      this.count = Math.max(LEAST_WATCH_COUNT, this.count * DECAY_AFTER_PROOF);
    }
  }

  /** Requires the unwatched variables that would first block an endless motion. Returns whether there are any. */
  requireBlockers(motion: Motion, slopes: Float64Array, watched: Int32Array): boolean {
    const { sides, gradient, program } = this.iterate;
    for (let i = 0; i < program.size; i++) {
      const blocks = watched[i] < 0 && sides[i] * slopes[i] < -motion.gradientNoise * program.roots[i];
      this.scores[i] = blocks ? -gradient[i] / slopes[i] : Infinity;
    }
    const blockers = indicesOfSmallest(this.scores, Math.ceil(this.count));
    this.required = [...blockers];
    for (let i = 0; i < program.size; i++) if (watched[i] >= 0) this.required.push(i);
    return blockers.length > 0;
  }
}

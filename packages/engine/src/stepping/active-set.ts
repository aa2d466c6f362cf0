import { largestMagnitude } from '@pathwise/linalg';
import type { Basis, Curvature } from '../basis/basis.js';
import type { Journal } from '../pricing/journal.js';
import type { Pricing } from '../pricing/pricing.js';
import type { Support } from '../pricing/support.js';
import type { Watchlist } from '../pricing/watchlist.js';
import type { Iterate } from '../problem/iterate.js';
import type { Scales } from '../problem/residuals.js';
import { FREE, LOOSE } from '../problem/vocabulary.js';
import { GRADIENT_SLOPE, TIE, VALUE_SLOPE } from '../tolerances.js';
import { RatioTest, type Motion } from './ratio-test.js';

/** How a block of steps ended. `'unblocked'`: nothing that is watched stops the present `motion`. */
export type StepsEnd = 'paused' | 'arrived' | 'unblocked' | 'unbounded' | 'not-convex' | 'singular' | 'crossed';

/** The elementary moves within a block, on the basis and the watched variables, which it keeps in step. */
export class ActiveSet {
  steps = 0;
  /** After `'crossed'`, the watched variable whose gradient reached zero. */
  crossed = -1;
  /** What nothing blocked last: a direction of x if that was unbounded, or of λ if that proved infeasibility. */
  ray: Float64Array | undefined;
  /** Set to make even the jumps that seem to do more harm than good. */
  alwaysJumps = false;
  readonly motion: Motion;
  readonly ratioTest: RatioTest;
  /** The slope of b − A·(held values): what the basis must supply. */
  readonly demand: Float64Array;
  /** Σ √H_ii · |slope| over the held variables, and the same for the right sides. */
  heldRate = 0;
  scales: Scales = { gradient: 0, value: 0 };

  constructor(
    readonly iterate: Iterate,
    readonly basis: Basis,
    readonly support: Support,
    readonly watchlist: Watchlist,
    readonly journal: Journal,
  ) {
    const { arena, size, equalities } = iterate.program;
    this.ratioTest = new RatioTest(iterate, basis, support, watchlist);
    this.demand = new Float64Array(equalities);
    this.motion = {
      pace: 1,
      dx: arena.floats(size + 1),
      dMultipliers: new Float64Array(equalities),
      dGradient: watchlist.gradients.rates,
      valueNoise: 0,
      gradientNoise: 0,
    };
  }

  /** Starts a block at a fully priced point. */
  begin(watched: Int32Array, steps: number, pricing: Pricing, scales: Scales): void {
    const { iterate, basis, watchlist, demand } = this;
    const { program, held } = iterate;
    this.scales = scales;
    this.support.open();
    watchlist.open(watched, steps, (variable) => pricing.driveOf(variable));
    basis.members.forEach((variable, k) => (basis.drive[k] = pricing.driveOf(variable)));
    basis.forgetDrive();
    demand.set(iterate.rightSide.slope);
    this.heldRate = Math.sqrt(program.penalty) * largestMagnitude(demand);
    for (let i = 0; i < program.size; i++) {
      if (held.slope[i] === 0) continue;
      program.addColumn(i, -held.slope[i], demand);
      this.heldRate += program.roots[i] * Math.abs(held.slope[i]);
    }
  }

  /** To be called when the iterate has been moved by other means. */
  forgetTies(): void {
    this.ratioTest.reset();
  }

  /** Goes on along a motion that nothing blocks. */
  coast(step: number): void {
    this.advance(step);
    this.journal.record();
    this.support.close();
  }

  /** Solves the KKT system for the slopes of x and λ, and prices the watched gradients. */
  findDirection(): void {
    const { basis, support, motion } = this;
    const { penalty, solverLoops } = this.iterate.program;
    const { dMultipliers } = motion;
    basis.solve(this.demand, motion.dx, dMultipliers);
    this.priceMotion(1);
    const valueRate = this.heldRate + solverLoops.absoluteDot(support.free.rates, support.roots, support.width);
    const costRate = largestMagnitude(dMultipliers) / Math.sqrt(penalty) + support.costRate;
    // At a vertex the equalities alone determine dx, and errors in the costs do not reach it.
    const isVertex = basis.count === dMultipliers.length;
    motion.valueNoise = VALUE_SLOPE * valueRate + TIE * (isVertex ? TIE : 1) * costRate;
    motion.gradientNoise = GRADIENT_SLOPE * (valueRate + costRate);
  }

  /** Completes a motion from its slopes of x and λ. */
  priceMotion(pace: Motion['pace']): void {
    const { watchlist, motion } = this;
    const { dGradient } = motion;
    motion.pace = pace;
    this.support.setRates(motion.dx);
    watchlist.price(dGradient);
    if (pace === 1) this.iterate.program.arena.loops.axpy(1, watchlist.drive, dGradient, watchlist.count);
    watchlist.priceMultipliers(motion.dMultipliers, dGradient);
  }

  /** Takes a member out of the present motion. */
  freeze(member: number): void {
    this.motion.dx[this.basis.positions[member]] = this.support.free.rates[this.support.slotOf[member]] = 0;
  }

  advance(step: number): void {
    if (step === 0) return;
    const { iterate, watchlist } = this;
    const { multipliers, program } = iterate;
    const { dMultipliers, dGradient, pace } = this.motion;
    const { free, ones, width } = this.support;
    iterate.t += pace * step;
    program.arena.loops.axpy(step, free.rates, free.values, width);
    const sum = program.solverLoops.absoluteDot(free.values, ones, width);
    if (sum > this.scales.value) this.scales = { ...this.scales, value: 2 * sum };
    for (let row = 0; row < multipliers.length; row++) multipliers[row] += step * dMultipliers[row];
    program.arena.loops.axpy(step, dGradient, watchlist.gradients.values, watchlist.count);
  }

  /** As `Basis.probe`, for a watched variable. */
  probe(variable: number): Curvature {
    this.watchlist.couple(variable);
    return this.basis.probeCoupled(variable);
  }

  stopsAt(variable: number): boolean {
    if (this.iterate.watchedSides[variable] === 0) return false;
    this.crossed = variable;
    this.journal.record();
    return true;
  }

  /** Moves the variable just probed into the basis. */
  release(variable: number, hasCurvature: boolean): void {
    const { iterate, basis, watchlist } = this;
    const from = iterate.sets[variable];
    const base = iterate.held.base[variable];
    const rate = iterate.held.slope[variable];
    this.journal.noteChange(variable, from, FREE);
    if (from !== LOOSE) iterate.x[variable] = iterate.valueOf(variable);
    iterate.place(variable, FREE);
    basis.enlist(variable, watchlist.drive[watchlist.positions[variable]]);
    if (hasCurvature) basis.factorLast();
    else basis.forgetDrive();
    if (this.support.admit()) this.journal.backfill(variable, base, rate);
    watchlist.handOver(variable, rate);
    this.#shiftDrives(variable, -rate);
    this.ratioTest.pivoted(variable, from, !hasCurvature);
  }

  /** Moves a member of the basis to one of its bounds. */
  hold(variable: number, bound: number): void {
    const { iterate, basis } = this;
    iterate.place(variable, bound);
    const rate = iterate.held.slope[variable];
    this.heldRate += iterate.program.roots[variable] * Math.abs(rate);
    basis.couple(variable);
    this.#shiftDrives(variable, rate);
    this.watchlist.takeOver(variable, rate);
    this.journal.noteChange(variable, FREE, bound);
    this.support.retire(variable);
    basis.remove(variable);
    this.ratioTest.pivoted(variable, FREE, false);
  }

  /** Accounts for a variable that starts or stops moving with its bound. */
  #shiftDrives(variable: number, rate: number): void {
    if (rate === 0) return;
    this.basis.shiftDrive(variable, rate);
    this.iterate.program.addColumn(variable, -rate, this.demand);
  }
}

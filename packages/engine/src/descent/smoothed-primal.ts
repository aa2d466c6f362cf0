import { largestMagnitude } from '../basis/small-systems.js';
import { findRoot } from '../curved/brent.js';
import type { Features } from '../problem/vocabulary.js';
import type { Estimate } from './estimate.js';
import { PrimalHessian } from './primal-hessian.js';

/**
 * The primal in θ = (w, λ), with each corner rounded off over a band (Chapelle 2007) about an anchor x̄. With
 * s = z·w + a·λ + c, each variable is x = clip(κ(τx̄ − s)), where τ is the band over its box and κ = 1/(τ + D).
 * At the minimum w = Zᵀx and Ax = b, and x solves the program with the further term τ(x − x̄)²/2.
 */
export class SmoothedPrimal {
  readonly theta: Float64Array;
  readonly scores: Float64Array;
  /** How many variables are inside their bounds. */
  freeCount = 0;
  private readonly unclipped: Float64Array;
  private readonly kappas: Float64Array;
  private readonly curvatures: Float64Array;
  private readonly slopes: Float64Array;
  private readonly moving: Int32Array;
  /** (Zᵀx, Ax) */
  private readonly totals: Float64Array;
  private readonly step: Float64Array;
  private readonly hessian: PrimalHessian;

  constructor(
    private readonly estimate: Estimate,
    private readonly features: Features,
  ) {
    const { arena, equalities, variables } = estimate.program;
    [this.theta, this.totals, this.step] = [0, 1, 2].map(() => arena.floats(features.width + equalities));
    [this.scores, this.unclipped, this.kappas, this.curvatures, this.slopes] = [0, 1, 2, 3, 4].map(() =>
      arena.floats(variables),
    );
    this.moving = arena.integers(variables);
    this.hessian = new PrimalHessian(estimate.program, features.width);
  }

  /** Sums Zᵀx and Ax afresh. */
  total(): void {
    this.totals.fill(0);
    this.estimate.x.forEach((value, i) => value !== 0 && this.addTerm(i, value));
  }

  /** ‖w − Zᵀx‖², which is twice its part of the duality gap. */
  get mismatch(): number {
    return this.theta
      .subarray(0, this.features.width)
      .reduce((sum, value, k) => sum + (value - this.totals[k]) ** 2, 0);
  }

  /** Computes every s afresh. */
  score(): void {
    this.project(this.theta, this.scores);
    const { scores, estimate } = this;
    for (let i = 0; i < scores.length; i++) scores[i] += estimate.data.cost[i];
  }

  /** Anchors at the present x. A variable with a curvature of its own needs no band. `box` stands in for endless boxes. */
  anchor(band: number, box: number): void {
    const { x, data, program } = this.estimate;
    for (let i = 0; i < x.length; i++) {
      const own = program.ownCurvatureOf(i);
      const width = data.upper[i] - data.lower[i];
      const tau = own > 0 ? 0 : band / (width < Infinity ? width : box);
      this.kappas[i] = width > 0 ? 1 / (tau + own) : 0;
      this.unclipped[i] = width > 0 ? this.kappas[i] * (tau * x[i] - this.scores[i]) : x[i];
    }
    this.clipAll();
  }

  /** Returns whether the step was a whole one that moved no variable onto or off a bound, or gained no more than is `negligible`. */
  newtonStep(negligible: number): boolean {
    const { step, theta, totals, slopes, scores, unclipped, kappas, estimate } = this;
    const { program, data } = estimate;
    const { width } = this.features;
    for (let k = 0; k < step.length; k++)
      step[k] = totals[k] - (k < width ? theta[k] : data.rightSide[k - width] * program.rowScales[k - width]);
    const descent = step.slice();
    this.hessian.solve(this.curvatures, step);
    this.project(step, slopes);
    const gain = descent.reduce((sum, value, k) => sum + value * step[k], 0);
    const length = gain <= negligible ? 1 : this.searchLine(-gain);
    program.arena.loops.axpy(length, step, theta, step.length);
    for (let i = 0; i < slopes.length; i++) {
      scores[i] += length * slopes[i];
      unclipped[i] -= length * kappas[i] * slopes[i];
    }
    return (this.clipAll() === 0 && length === 1) || length === 0 || gain <= negligible;
  }

  private addTerm(variable: number, factor: number): void {
    this.features.addTo(variable, factor, this.totals);
    this.estimate.program.addColumn(variable, factor, this.totals, this.features.width);
  }

  private project(vector: Float64Array, out: Float64Array): void {
    const { features, estimate } = this;
    features.project(vector, out);
    for (let i = 0; i < out.length; i++) out[i] += estimate.program.columnDot(i, vector, features.width);
  }

  /** Makes x follow θ. Returns how many variables came onto or off a bound. */
  private clipAll(): number {
    const { unclipped, curvatures, kappas } = this;
    const { x, data } = this.estimate;
    const { lower, upper } = data;
    let changes = 0;
    this.freeCount = 0;
    for (let i = 0; i < x.length; i++) {
      const value = unclipped[i] <= lower[i] ? lower[i] : unclipped[i] >= upper[i] ? upper[i] : unclipped[i];
      const isFree = value > lower[i] && value < upper[i];
      if (isFree) this.freeCount++;
      if (isFree !== curvatures[i] > 0 || (!isFree && value !== x[i])) changes++;
      curvatures[i] = isFree ? kappas[i] : 0;
      if (value !== x[i]) this.addTerm(i, value - x[i]);
      x[i] = value;
    }
    return changes;
  }

  /** The objective's slope along the step is piecewise linear and rising, so secants find its zero. */
  private searchLine(first: number): number {
    const { step, slopes, unclipped, kappas, moving } = this;
    const { x, data, program } = this.estimate;
    const { lower, upper } = data;
    const squared = program.arena.loops.dot(step, step, this.features.width);
    let count = 0;
    // The search for a bracket goes over all variables, and lists those that move within it.
    const slopeAt = (length: number, lists = false): number => {
      let slope = first + length * squared;
      const end = lists ? x.length : count;
      if (lists) count = 0;
      for (let k = 0; k < end; k++) {
        const i = lists ? k : moving[k];
        const value = unclipped[i] - length * kappas[i] * slopes[i];
        const change = (value <= lower[i] ? lower[i] : value >= upper[i] ? upper[i] : value) - x[i];
        slope -= change * slopes[i];
        if (lists && change !== 0) moving[count++] = i;
      }
      return slope;
    };
    const roughly = (slope: number): number => (Math.abs(slope) < -0.02 * first ? 0 : slope);
    // Along a large feature with no free variable on it, the whole step is too long by many orders.
    const reach = (100 * largestMagnitude(this.scores)) / largestMagnitude(slopes);
    for (let [low, high, tries] = [0, Math.min(1, reach || 1), 0]; first < 0 && tries < 60; tries++) {
      const slope = slopeAt(high, true);
      if (roughly(slope) === 0) return high;
      if (slope > 0) return findRoot((length) => roughly(slopeAt(length)), low, high, slopeAt(low), slope);
      [low, high] = [high, high < 1 ? Math.min(1, 4 * high) : 4 * high];
    }
    return 0;
  }
}

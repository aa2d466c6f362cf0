import type { Arena } from '@pathwise/linalg';
import { followLine, type PathEnd } from './homotopy/along-line.js';
import { Homotopy, type SolverSettings } from './homotopy/to-target.js';
import { Iterate } from './problem/iterate.js';
import { Program } from './problem/program.js';
import { gradientScaleOf } from './problem/residuals.js';
import { findOptimum, type Guess } from './starting/start.js';
import { DRIFT } from './tolerances.js';
import type { BlockRunner } from './homotopy/block-runner.js';
import type { Knot, QpData, QpLine, QpStructure, Status } from './problem/vocabulary.js';

/**
 * A quadratic program whose optimum is kept while its data moves. `start` comes first. After any status but
 * `'complete'`, and after `follow`, the point must not be read or moved until `start` is called again.
 */
export class ParametricSolver {
  private readonly program: Program;
  private readonly iterate: Iterate;
  private readonly blocks: BlockRunner;
  private readonly homotopy: Homotopy;

  constructor(arena: Arena, structure: QpStructure, settings: SolverSettings = {}) {
    this.program = new Program(arena, structure);
    this.iterate = new Iterate(this.program);
    this.homotopy = new Homotopy(this.iterate, settings);
    this.blocks = this.homotopy.blocks;
  }

  /** The arena that a solver needs at least, and the size that lets its basis grow to `basisSize`. */
  static bytesNeeded(variables: number, equalities: number, basisSize = 0): number {
    const vectors = (24 + equalities) * (variables + equalities);
    const watched = Math.min(variables, 4096) + basisSize;
    return 8 * (vectors + 6 * basisSize ** 2 + 4 * (basisSize + 256) * watched + Math.min(2600, variables) ** 2);
  }

  /** All but `fullPricing` can be replaced between calls. */
  get settings(): SolverSettings {
    return this.homotopy.settings;
  }

  set settings(settings: SolverSettings) {
    this.homotopy.settings = settings;
  }

  /** Pivots so far. */
  get steps(): number {
    return this.blocks.activeSet.steps;
  }

  /** The vectors are views, which the next call overwrites. */
  get x(): Float64Array {
    return this.iterate.x.subarray(0, this.program.variables);
  }

  /** Qx + c + Aᵀλ: not negative at a lower bound, not positive at an upper one. */
  get gradient(): Float64Array {
    return this.iterate.gradient.subarray(0, this.program.variables);
  }

  /** Rounding errors in x are at most about 1e-16 of this. */
  get valueScale(): number {
    return this.blocks.scales.value;
  }

  /** About Σ √Q_ii · |x_i|: rounding errors in xᵀQx are at most about 1e-16 of its square. */
  get gradientScale(): number {
    return this.blocks.scales.gradient;
  }

  get sets(): Int8Array {
    return this.iterate.sets.subarray(0, this.program.variables);
  }

  get multipliers(): Float64Array {
    return this.iterate.multipliers.map((value, row) => value * this.program.rowScales[row]);
  }

  /** Finds the optimum. */
  start(data: QpData, guess?: Guess): Status {
    return findOptimum(this.homotopy, data, guess);
  }

  /** Moves the optimum to that of other data, in one homotopy. */
  moveTo(data: QpData): Status {
    this.homotopy.beginCall();
    return this.homotopy.refusalOf(data) ?? this.homotopy.settle(data);
  }

  /**
   * As `moveTo`, but stops where a watched gradient reaches zero, and returns that variable. The point can then be
   * moved on to any data. `sides` holds the sign to keep for each watched variable, which must be fixed, and else 0.
   */
  moveUntil(data: QpData, sides: Int8Array): Status | number {
    const { iterate, blocks } = this;
    const isWrong = (side: number, i: number): boolean =>
      side * iterate.gradient[i] < -DRIFT * gradientScaleOf(iterate, blocks.scales, i);
    const wrongAlready = sides.findIndex(isWrong);
    if (wrongAlready >= 0) return wrongAlready;
    iterate.watchedSides.set(sides);
    this.homotopy.beginCall();
    try {
      const ending = this.homotopy.refusalOf(data) ?? this.homotopy.travel(data);
      return ending === 'crossed' ? blocks.activeSet.crossed : ending;
    } finally {
      iterate.watchedSides.fill(0);
      sides.forEach((side, i) => side !== 0 && (iterate.sides[i] = 0));
    }
  }

  /**
   * Brings spare variables into use. Until now each must have been fixed at zero, with zero columns of Q and A;
   * the Hessian now has its entries, and a later `moveTo` can open its bounds.
   */
  define(variables: readonly number[], columns: readonly ArrayLike<number>[]): void {
    variables.forEach((variable, k) => this.program.define(variable, columns[k]));
    this.blocks.pricing.priceNew(variables);
  }

  /**
   * Yields the knots from `from`, where the solver must be optimal, toward `to`, which may be on either side.
   * Events within `quietZone` of `to` are passed over: where many boxes close at once, they are rounding errors.
   */
  follow(line: QpLine, from: number, to: number, quietZone = 0): Generator<Knot, PathEnd, void> {
    return followLine(this.homotopy, line, from, to, quietZone);
  }
}

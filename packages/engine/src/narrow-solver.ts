import { type Arena, largestMagnitude, MAX_ARENA_BYTES } from '@pathwise/linalg';
import { descend } from './descent/descend.js';
import { Estimate } from './descent/estimate.js';
import type { DescentGoal } from './descent/goal.js';
import { UpdateLedger } from './descent/ledger.js';
import { newtonOnPrimal } from './descent/newton/primal-newton.js';
import { SketchKeeper } from './descent/sketches/sketch-keeper.js';
import { followLine, type PathEnd } from './homotopy/along-line.js';
import type { BasisMaker } from './homotopy/block-runner.js';
import { polish } from './homotopy/polish.js';
import { Homotopy } from './homotopy/to-target.js';
import { allowsNewton, type Method, priceOfFactor } from './method.js';
import { Iterate } from './problem/iterate.js';
import { Program } from './problem/program.js';
import type { Scales } from './problem/residuals.js';
import {
  dataAt,
  type Guess,
  type Knot,
  type QpData,
  type QpLine,
  type QpStructure,
  type SolverSettings,
  type Status,
} from './problem/vocabulary.js';
import { COARSE_GRADIENT } from './tolerances.js';

/** What only programs with many equalities, several outputs or no optimum need. */
export interface WideMethods extends Pick<DescentGoal, 'blockFactorsFor' | 'findJointMoves'> {
  readonly NullSpace: BasisMaker;
  /** Whether a ray proves that there is no optimum. */
  proves(status: 'infeasible' | 'unbounded', program: Program, data: QpData, ray: Float64Array): boolean;
}

/**
 * `ParametricSolver` for programs that have few equalities, and an optimum. What others need is handed in, so that a bundle
 * can leave it out.
 *
 * The optimum is held either by descent's estimate, which has no factor, or by the homotopy, which has.
 */
export class NarrowSolver {
  private readonly program: Program;
  private readonly estimate: Estimate;
  readonly #sketches: SketchKeeper;
  private readonly ledger: UpdateLedger;
  private pivots: Homotopy | undefined;
  #isFactored = false;

  constructor(
    arena: Arena,
    structure: QpStructure,
    /** All but `fullPricing` can be replaced between calls. */
    public settings: SolverSettings = {},
    private readonly wide?: WideMethods,
  ) {
    this.program = new Program(arena, structure, wide !== undefined);
    this.estimate = new Estimate(this.program);
    this.#sketches = new SketchKeeper(this.program);
    this.ledger = new UpdateLedger(this.estimate);
  }

  /** The arena that a solver needs at least, and the size that lets its basis grow to `basisSize`. */
  static bytesNeeded(variables: number, equalities: number, basisSize = 0): number {
    const vectors = (58 + 4 * equalities + (equalities > 4 ? basisSize : 0)) * (variables + equalities + 8);
    return (
      8 *
      (vectors +
        6 * basisSize ** 2 +
        2000 * basisSize +
        Math.min(640, variables) ** 2 +
        600 * Math.min(1000, variables))
    );
  }

  /** Pivots and rounds of descent so far. */
  get steps(): number {
    return (this.pivots?.blocks.activeSet.steps ?? 0) + this.estimate.steps;
  }

  /** The methods that have run, in the order of their first use. The caller may clear it. */
  get methods(): Set<Method> {
    return this.estimate.methods;
  }

  /** From 0 to 1: an estimate of how far descent has come. Pivots do not add to it. */
  get progress(): number {
    return this.estimate.progress;
  }

  /** The vectors may be views, which the next call overwrites. */
  get x(): Float64Array {
    return this.#iterate?.x.subarray(0, this.program.variables) ?? this.estimate.x;
  }

  /** Qx + c + Aᵀλ: not negative at a lower bound, not positive at an upper one. */
  get gradient(): Float64Array {
    return this.#iterate?.gradient.subarray(0, this.program.variables) ?? this.estimate.reducedGradient;
  }

  /** w = Zᵀx, where the solver has it more exactly than that sum can give it. */
  get weights(): Float64Array | undefined {
    return !this.#isFactored && this.estimate.isWeighed ? this.estimate.weights : undefined;
  }

  /** Rounding errors in x are at most about 1e-16 of this. */
  get valueScale(): number {
    return this.#scales.value;
  }

  /** About Σ √Q_ii · |x_i|: rounding errors in xᵀQx are at most about 1e-16 of its square. */
  get gradientScale(): number {
    return this.#scales.gradient;
  }

  /** After `'unbounded'` the direction of x, and after `'infeasible'` that of λ, which proves it. */
  get ray(): Float64Array | undefined {
    return this.pivots?.blocks.activeSet.ray;
  }

  /** The stored set of each variable. It may be a view, so copy it to keep it. */
  get sets(): Int8Array {
    return this.#iterate?.sets.subarray(0, this.program.variables) ?? this.estimate.sets;
  }

  /** One for each equality, in the caller's scale. */
  get multipliers(): Float64Array {
    return (this.#iterate ?? this.estimate).multipliers.map((value, row) => value * this.program.rowScales[row]);
  }

  /** Finds the optimum. */
  start(data: QpData, guess?: Guess): Status {
    this.#load(data, guess);
    const refusal = this.program.refusalOf(data);
    if (refusal) return refusal;
    if (!guess?.sets) return this.#descendAndPolish();
    const multipliers = this.program.rowScales.map((scale, row) => (guess.multipliers?.[row] ?? 0) / scale);
    return this.#refined(
      data,
      polish(this.#factored(), data, multipliers, guess.x, guess.sets, guess.refines || !guess.x),
    );
  }

  /** Only comes near the optimum: until the worst violation is this share of the largest cost or, unless
   * it `isAbsolute`, of a larger first violation. Returns false if cancelled. */
  approach(data: QpData, roughness: number, guess?: Guess, isAbsolute?: boolean): boolean {
    this.#isFactored = false;
    this.#load(data, guess);
    return (
      descend(this.estimate, this.#sketches, { ...this.#goal, priceOfPivots: () => 0, roughness, isAbsolute }) !==
      'cancelled'
    );
  }

  /** Moves the optimum to that of other data: in one homotopy, or by descent where that costs less. */
  moveTo(data: QpData): Status {
    const { estimate, settings } = this;
    const refusal = this.program.refusalOf(data);
    if (refusal) return refusal;
    const wasFactored = this.#isFactored;
    if (!(settings.factors ?? this.#choosesPivots(data)) || this.#factor() !== 'complete') {
      estimate.load(data, wasFactored ? this.x : estimate.x);
      if (wasFactored) estimate.adopt();
      return this.#descendAndPolish();
    }
    const homotopy = this.#factored();
    homotopy.beginCall();
    return this.#refined(data, homotopy.settle(data));
  }

  /**
   * As `moveTo`, but stops where a watched gradient reaches zero, and returns that variable. The point can then be
   * moved on to any data. `sides` holds the sign to keep for each watched variable, which must be fixed, and else 0.
   */
  moveUntil(data: QpData, sides: Int8Array): Status | number {
    const status = this.program.refusalOf(data) ?? this.#factor();
    return status === 'complete' ? this.#factored().travelUntil(data, sides) : status;
  }

  /**
   * Brings spare variables into use. Until now each must have been fixed at zero, with zero columns of Q and A;
   * the Hessian now has its entries, and a later `moveTo` can open its bounds.
   */
  define(variables: readonly number[], columns: readonly ArrayLike<number>[]): void {
    variables.forEach((variable, k) => this.program.define(variable, columns[k]));
    this.pivots?.blocks.pricing.priceNew(variables);
    this.#sketches.sketch?.define(variables);
    if (!this.#isFactored) this.estimate.priceNew(variables);
  }

  /**
   * Yields the knots from `from`, where the solver must be optimal, toward `to`, which may be on either side.
   * Events within `quietZone` of `to` are passed over: where many boxes close at once, they are rounding errors.
   */
  *follow(line: QpLine, from: number, to: number, quietZone = 0): Generator<Knot, PathEnd, void> {
    const setsBefore = this.sets.slice();
    const status = this.#factor();
    if (status !== 'complete') return { status, reached: from };
    const end = yield* followLine(this.#factored(), line, from, to, quietZone, setsBefore);
    const beyond = Number.isFinite(to) ? to : end.reached + Math.sign(to) * (1 + Math.abs(end.reached));
    return this.#isProven(end.status, () => dataAt(line, beyond)) ? end : { ...end, status: 'precision-limit' };
  }

  #load(data: QpData, guess: Guess | undefined): void {
    this.estimate.load(data, guess?.x);
    this.estimate.adopt();
    if (guess?.products) this.estimate.resume(guess.x, guess.products);
  }

  get #iterate(): Iterate | undefined {
    return this.#isFactored ? this.pivots?.iterate : undefined;
  }

  get #scales(): Scales {
    return this.#isFactored && this.pivots ? this.pivots.blocks.scales : this.estimate.scales;
  }

  #choosesPivots(data: QpData): boolean {
    const { ledger, estimate, pivots } = this;
    if (this.#isFactored && pivots) return ledger.choosesPivots(data, this.sets, pivots.blocks.basis.count, true);
    if (this.#isCoarse(data)) return false;
    return ledger.choosesPivots(data, this.sets, estimate.freeVariables().length, false);
  }

  /** The homotopy, which from now on holds the point. */
  #factored(): Homotopy {
    this.#sketches.drop();
    this.methods.add('pivots');
    this.pivots ??= new Homotopy(new Iterate(this.program), this.settings, this.wide?.NullSpace);
    this.pivots.settings = this.settings;
    this.#isFactored = true;
    return this.pivots;
  }

  /** Hands descent's point to the homotopy, unless that has it already. */
  #factor(): Status {
    if (this.#isFactored) return 'complete';
    const { estimate } = this;
    const homotopy = this.#factored();
    if (!estimate.weights) homotopy.blocks.pricing.seed(estimate);
    return polish(homotopy, estimate.data, estimate.multipliers, estimate.x);
  }

  get #goal(): DescentGoal {
    const { factors, isCancelled = () => false } = this.settings;
    const { variables, equalities, rank } = this.program;
    const priceOfPivots = (free: number): number => {
      if (factors) return 0;
      const basis = Math.min(free, rank + equalities);
      if (factors === false || NarrowSolver.bytesNeeded(variables, equalities, basis) > MAX_ARENA_BYTES)
        return Infinity;
      return priceOfFactor(this.program, !!this.estimate.weights, free);
    };
    return { ...this.wide, priceOfPivots, isCancelled };
  }

  #descendAndPolish(): Status {
    const { estimate } = this;
    const { data, work } = estimate;
    this.#isFactored = false;
    const ending = descend(estimate, this.#sketches, this.#goal);
    this.ledger.record(estimate.work - work, ending === 'rough');
    if (ending === 'cancelled') return ending;
    const isCoarse = !this.weights && this.#isCoarse(data);
    if (ending === 'optimal' && !this.settings.factors && !isCoarse) return 'complete';
    if (this.#isCoarse(data) && this.#finishThroughWeights(data)) return 'complete';
    return this.#refined(data, this.#factor());
  }

  /** Whether Qx is the small sum of such large terms that it keeps few digits, as with features of very unequal scales. */
  #isCoarse({ cost }: QpData): boolean {
    const rounding = Number.EPSILON * Math.sqrt(this.program.penalty) * this.#scales.gradient;
    return (
      rounding >
      COARSE_GRADIENT * (largestMagnitude(cost) || largestMagnitude((this.#iterate ?? this.estimate).multipliers))
    );
  }

  /** Where the pivots have met the limits of float64, w itself may still be found. */
  #refined(data: QpData, status: Status): Status {
    const isDoubtful = status === 'complete' ? this.#isCoarse(data) : status !== 'cancelled' && status !== 'infeasible';
    if (isDoubtful && this.#finishThroughWeights(data)) return 'complete';
    if (!this.#isProven(status, () => data)) return 'precision-limit';
    if (status !== 'unbounded') return status;
    // A direction of descent proves nothing unless some point is feasible. Without costs, that is all there is to find.
    const feasibility = this.start({ ...data, cost: data.cost.map(() => 0) });
    return feasibility === 'complete' ? status : feasibility;
  }

  /** Checks the ray behind a status that says there is no optimum. */
  #isProven(status: Status, dataOf: () => QpData): boolean {
    if (status !== 'infeasible' && status !== 'unbounded') return true;
    const [{ program, ray }, data] = [this, dataOf()];
    if (program.refusalOf(data) === status) return true;
    return ray !== undefined && this.wide?.proves(status, program, data, ray) === true;
  }

  #finishThroughWeights(data: QpData): boolean {
    const { estimate, program } = this;
    if (this.settings.factors || !allowsNewton(program)) return false;
    if (this.#isFactored) {
      estimate.load(data, this.x.every(Number.isFinite) ? this.x : undefined);
      estimate.adopt();
    }
    estimate.weights ??= program.arena.floats(program.features?.width ?? 0);
    const mark = program.arena.usedBytes;
    const isOptimal = newtonOnPrimal(estimate, this.#goal, true) === 'optimal';
    program.arena.rewind(mark);
    this.#isFactored &&= !isOptimal;
    return isOptimal;
  }
}

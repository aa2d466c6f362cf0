import { largestMagnitude, zeros } from '@pathwise/linalg';
import { type Method, pricesThroughWeights, workOfMove } from '../method.js';
import type { Program } from '../problem/program.js';
import type { Scales } from '../problem/residuals.js';
import { FREE, LOWER, type QpData, UPPER } from '../problem/vocabulary.js';
import { DRIFT, NEGLIGIBLE_GRADIENT, TURNOVER_LIMIT } from '../tolerances.js';

/** A point within the bounds, and its gradient. Descent improves it, and needs no basis. */
export class Estimate {
  data!: QpData;
  readonly x: Float64Array;
  /** Qx + c, as of the last `price`. */
  readonly gradient: Float64Array;
  readonly multipliers: Float64Array;
  /** w = Zᵀx, where the gradients go through it. */
  weights: Float64Array | undefined;
  /** Set while w is the unknown that was solved for, and x only follows it. */
  isWeighed = false;
  steps = 0;
  readonly methods = new Set<Method>();
  /** How much of the way to the tolerance the violation has fallen, by its logarithm. */
  progress = 0;
  /** So far, in the unit of `method.ts`. */
  work = 0;
  /** The x that the gradient, or w, accounts for. */
  readonly priced: Float64Array;
  #turnover = 0;

  constructor(readonly program: Program) {
    const { variables, arena, features } = program;
    this.x = zeros(Float64Array, variables);
    this.priced = zeros(Float64Array, variables);
    this.gradient = arena.floats(program.size);
    this.multipliers = new Float64Array(program.equalities);
    if (features && pricesThroughWeights(program)) this.weights = arena.floats(features.width);
  }

  /** Takes new data, and the point within its bounds that is nearest to `start`, or to zero. */
  load(data: QpData, start?: Float64Array): void {
    const { x, gradient } = this;
    const earlier = this.data?.cost;
    for (let i = 0; i < x.length; i++) {
      x[i] = Math.min(Math.max(start ? start[i] : 0, data.lower[i]), data.upper[i]);
      if (earlier?.[i] !== data.cost[i]) gradient[i] += data.cost[i] - (earlier?.[i] ?? 0);
    }
    this.data = data;
    this.progress = 0;
  }

  /** Takes a w that was solved for together with x. Without one, forgets all products. */
  adopt(weights?: Float64Array): void {
    this.#forget();
    if (!weights || !this.weights) return;
    this.isWeighed = true;
    this.weights.set(weights);
    this.priced.set(this.x);
    this.priceThrough(this.weights);
  }

  /** Takes Qx at some point in place of computing it, but for the variables where it is NaN. Through w that gains nothing. */
  resume(point: Float64Array, products: Float64Array): void {
    if (this.weights) return;
    const unknown: number[] = [];
    this.priced.set(point);
    products.forEach((product, i) => (Number.isNaN(product) ? unknown.push(i) : (this.gradient[i] += product)));
    this.#turnover = point.reduce((sum, value) => sum + Math.abs(value), 0);
    this.priceNew(unknown);
  }

  #forget(): void {
    this.isWeighed = false;
    this.gradient.set(this.data.cost);
    this.priced.fill(0);
    this.weights?.fill(0);
    this.#turnover = 0;
  }

  /** Whether so much has passed through the gradient that its rounding errors are large beside the present x. */
  get isStale(): boolean {
    const { x } = this;
    let mass = 0;
    for (let i = 0; i < x.length; i++) mass += Math.abs(x[i]);
    return this.#turnover > TURNOVER_LIMIT * mass;
  }

  /** Brings the gradient up to date with x. */
  price(): void {
    const { x, priced, program, weights } = this;
    const changed: number[] = [];
    for (let i = 0; i < x.length; i++) if (x[i] !== priced[i]) changed.push(i);
    this.priceMoves(changed);
    if (this.isStale) {
      this.#forget();
      return this.price();
    }
    if (weights) this.priceThrough(weights);
    this.work += 5 * program.size;
  }

  /** The same, where only these variables have moved. With weights, only they are brought up to date. */
  priceMoves(moved: ArrayLike<number>): void {
    const { x, priced, program, weights } = this;
    const changes: number[] = [];
    this.isWeighed = false;
    for (let k = 0; k < moved.length; k++) {
      const i = moved[k];
      const change = x[i] - priced[i];
      changes.push(change);
      priced[i] = x[i];
      this.#turnover += Math.abs(change);
      if (weights) program.features?.addTo(i, change, weights);
    }
    if (!weights) program.multiply(moved, changes, this.gradient);
    this.work += moved.length * this.columnWork;
  }

  /**
   * Lets `move` change x, each try from the present point, until it says that it kept the constraints and the objective
   * has not risen. If no try does, the point stays. Either way it ends priced.
   */
  moveDownhill(tries: number, move: (attempt: number) => boolean): void {
    const { x } = this;
    const [start, before] = [x.slice(), this.reducedGradient];
    const multipliers = this.multipliers.slice();
    for (let attempt = 0; attempt < tries; attempt++, x.set(start)) {
      const isFeasible = move(attempt);
      this.multipliers.set(multipliers);
      if (!isFeasible) continue;
      this.price();
      const after = this.reducedGradient;
      // A quadratic changes by the step times the mean of its gradients at the two ends.
      if (x.reduce((sum, value, i) => sum + (value - start[i]) * (before[i] + after[i]), 0) <= 0) return;
    }
    this.price();
  }

  priceThrough(weights: Float64Array): void {
    const { x, gradient, program, data } = this;
    program.features?.project(weights, gradient);
    for (let i = 0; i < x.length; i++) gradient[i] = gradient[i] + program.ownCurvatureOf(i) * x[i] + data.cost[i];
    this.work += x.length * this.columnWork;
  }

  /** Prices variables that were just defined. They are fixed at zero, so they change no other gradient. */
  priceNew(variables: readonly number[]): void {
    const { program, priced, gradient, data } = this;
    if (this.weights) return this.priceThrough(this.weights);
    program.rowProducts(
      variables,
      [priced],
      (variable, [product]) => (gradient[variable] = product + data.cost[variable]),
    );
  }

  freeVariables(): Int32Array {
    const { x, data } = this;
    const free: number[] = [];
    for (let i = 0; i < x.length; i++) if (x[i] > data.lower[i] && x[i] < data.upper[i]) free.push(i);
    return new Int32Array(free);
  }

  get columnWork(): number {
    return workOfMove(this.program, !!this.weights);
  }

  get sets(): Int8Array {
    const { x, data } = this;
    const sets = zeros(Int8Array, x.length);
    for (let i = 0; i < x.length; i++) sets[i] = x[i] === data.lower[i] ? LOWER : x[i] === data.upper[i] ? UPPER : FREE;
    return sets;
  }

  /** Qx + c + Aᵀλ */
  get reducedGradient(): Float64Array {
    const { x, gradient, program, multipliers } = this;
    const reduced = zeros(Float64Array, x.length);
    for (let i = 0; i < x.length; i++) reduced[i] = gradient[i] + program.columnDot(i, multipliers);
    return reduced;
  }

  /** b − Ax */
  residuals(): Float64Array {
    const { program, x } = this;
    const residuals = this.data.rightSide.map((value, row) => value * program.rowScales[row]);
    for (let i = 0; i < x.length; i++) if (x[i] !== 0) program.addColumn(i, -x[i], residuals);
    return residuals;
  }

  get scales(): Scales {
    const { x, program } = this;
    let energy = 0;
    let sum = 0;
    let peak = 0;
    for (let i = 0; i < x.length; i++) {
      const magnitude = Math.abs(x[i]);
      energy += program.roots[i] * magnitude;
      sum += magnitude;
      peak = Math.max(peak, 100 * magnitude);
    }
    const gradient = energy + largestMagnitude(this.multipliers) / Math.sqrt(program.penalty);
    return { gradient, value: sum + peak };
  }

  /** The violation that counts as none: rounding error, as for the pivots, but never much of a cost or a multiplier. */
  get tolerance(): number {
    const cost = largestMagnitude(this.data.cost);
    const rounding = DRIFT * (Math.sqrt(this.program.penalty) * this.scales.gradient + cost);
    return Math.min(rounding, NEGLIGIBLE_GRADIENT * (cost || largestMagnitude(this.multipliers) || Infinity));
  }

  /** Whether the equalities hold, and no gradient is further than this from what its variable's place demands. */
  isOptimal(tolerance: number): boolean {
    const { x, data, gradient, program, multipliers } = this;
    for (let i = 0; i < x.length; i++) {
      const slope = gradient[i] + program.columnDot(i, multipliers);
      if (!(Math.abs(slope) <= tolerance) && x[i] !== (slope > 0 ? data.lower[i] : data.upper[i])) return false;
    }
    return largestMagnitude(this.residuals()) <= DRIFT * this.scales.value;
  }
}

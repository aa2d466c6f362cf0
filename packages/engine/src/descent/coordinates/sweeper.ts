import { largestMagnitude } from '@pathwise/linalg';
import { createJitter } from '../../stepping/ties.js';
import { approachEqualities } from '../equalities.js';
import type { Survey } from '../survey.js';

/** The augmented Lagrangian's least penalty, as a share of the typical curvature. More stiffens every step. */
const LEAST_PENALTY = 0.01;
/** Meeting the equalities at the end moves a gradient by about this share of the typical curvature times their residual. */
const RESIDUAL_EFFECT = 0.25;
/** A move goes this multiple of the way to its own minimum, which shortens the crawl along narrow valleys. */
const RELAXATION = 1.4;
/** Quick passes take in the variables down to this share of the violation that earns a move. */
const NEARLY_DUE = 0.5;
/** A held variable is left out of a run once its gradient is on the right side by this share of the worst violation. */
const CLEAR = 0.5;
/** Stands in for no curvature, as a share of a variable's own, so that a flat step runs to its bound. */
const FLAT = 1e-12;

/** A variable whose column of Q is nearly parallel to another's, and their entry of Q. */
export interface Neighbour {
  readonly variable: number;
  readonly coupling: number;
}

/** A way to follow Qx + c while x changes in one place at a time. */
export interface Coordinates {
  /** The work of `gradientAt`. */
  readonly visitWork: number;
  /** Only violations above this share of the worst earn a move. That pays where a visit is much cheaper than a move. */
  readonly laziness: number;
  /** Whether variables that are far from wanting to move are left unvisited until the next run. */
  readonly shrinks?: boolean;
  /** Takes the place of `LEAST_PENALTY`. */
  readonly leastPenalty?: number;
  /** By variable, where they are known. */
  readonly neighbours?: readonly (readonly Neighbour[] | undefined)[];
  gradientAt(variable: number): number;
  /** Returns its work. */
  move(variable: number, change: number): number;
}

/**
 * Dual coordinate descent in random order (Hsieh et al. 2008). The equalities are kept by an augmented Lagrangian, whose
 * multipliers move after each pass. The slow errors tend to sit in few variables, so quick passes over the worst
 * violators come between the full ones.
 */
export class Sweeper {
  readonly #squares: Float64Array;
  private readonly jitter = createJitter();
  readonly #leastPenalty: number;
  #penalty: number;
  /** λ + ρ(Ax − b) */
  private readonly shifted: Float64Array;
  /** The first `active` of the order are visited at all, and the first `urgent` of those in quick passes. */
  private readonly order: Int32Array;
  #active = 0;
  #urgent = 0;

  constructor(
    private readonly survey: Survey,
    private readonly coordinates: Coordinates,
  ) {
    const { program, x, multipliers } = survey.estimate;
    this.#squares = x.map((_, i) => program.columnSquare(i));
    this.#penalty = this.#leastPenalty = (coordinates.leastPenalty ?? LEAST_PENALTY) * program.penalty;
    this.shifted = multipliers.slice();
    this.order = new Int32Array(x.length);
  }

  /** Moves a priced and surveyed estimate until its violation seems to meet the target, or this much work is done. */
  run(violation: number, target: number, work: number): void {
    const { survey, shifted } = this;
    const { estimate } = survey;
    const { program, x, gradient, multipliers, data } = estimate;
    survey.estimateMultipliers();
    shifted.set(multipliers);
    this.#active = 0;
    for (let i = 0; i < x.length; i++) {
      const slope = gradient[i] + program.columnDot(i, shifted);
      const isCleared = x[i] === (slope > 0 ? data.lower : data.upper)[i] && Math.abs(slope) >= violation;
      if (data.lower[i] < data.upper[i] && !(this.coordinates.shrinks && isCleared)) this.order[this.#active++] = i;
    }
    const start = estimate.work;
    // A sketch that is not quite definite can make the violation grow without end.
    for (let worst = violation, unmet = 0; Math.max(worst, unmet) > target / 3 && worst < 100 * violation;) {
      // Ending with the equalities far from met would undo the progress.
      if (estimate.work > start + (unmet > 3 * worst ? 8 : 1) * work) break;
      worst = this.#pass(this.#active, worst);
      for (let left = 2 * this.#active; this.#urgent > 0 && 4 * this.#urgent < this.#active && left > 0;) {
        left -= this.#urgent + 16;
        this.#pass(this.#urgent, worst);
      }
      const residuals = shifted.map((value, row) => (value - multipliers[row]) / this.#penalty);
      const earlier = unmet;
      unmet = RESIDUAL_EFFECT * program.penalty * largestMagnitude(residuals);
      const change = unmet > 3 * worst && unmet > 0.8 * earlier ? 1.5 : unmet < worst ? 0.8 : 1;
      this.#penalty = Math.min(Math.max(change * this.#penalty, this.#leastPenalty), program.penalty);
      multipliers.set(shifted);
      residuals.forEach((residual, row) => (shifted[row] += this.#penalty * residual));
    }
    approachEqualities(estimate);
  }

  /** Visits the first `count` of the order. Returns the worst violation that it met. */
  #pass(count: number, earlierWorst: number): number {
    const { order, coordinates, jitter } = this;
    const { estimate } = this.survey;
    const { x } = estimate;
    const { lower, upper } = estimate.data;
    const due = coordinates.laziness * earlierWorst;
    const margin = coordinates.shrinks && count === this.#active ? CLEAR * earlierWorst : Infinity;
    let worst = 0;
    estimate.work += (count + 1) * coordinates.visitWork;
    this.#urgent = 0;
    for (let k = 0; k < count; k++) {
      const pick = k + Math.floor((jitter() - 0.5) * (count - k));
      const i = order[pick];
      order[pick] = order[k];
      order[k] = i;
      const slope = this.#slopeAt(i);
      const size = Math.abs(slope);
      if (x[i] === (slope > 0 ? lower[i] : upper[i])) {
        if (size >= margin) order[k--] = order[(count = --this.#active)];
        continue;
      }
      const value = Math.min(Math.max(x[i] - (RELAXATION * slope) / this.#curvatureOf(i), lower[i]), upper[i]);
      if (!Number.isFinite(value)) continue;
      if (size > worst) worst = size;
      if (size < NEARLY_DUE * due) continue;
      order[k] = order[this.#urgent];
      order[this.#urgent++] = i;
      if (size >= due && !this.#moveWithNeighbour(i, slope)) this.#place(i, value);
    }
    return worst;
  }

  /**
   * Near copies of a row undo each other's single steps. So a free variable moves together with the free neighbour that
   * gains most, if the two gain twice as much as it would alone. Returns whether they moved.
   */
  #moveWithNeighbour(i: number, slope: number): boolean {
    const neighbours = this.coordinates.neighbours?.[i];
    const { estimate } = this.survey;
    const { x, program, data } = estimate;
    const isFree = (k: number): boolean => x[k] > data.lower[k] && x[k] < data.upper[k];
    if (!neighbours?.length || !isFree(i)) return false;
    const own = this.#curvatureOf(i);
    let [partner, best, first, second] = [-1, (2 * slope * slope) / own, 0, 0];
    for (const { variable: j, coupling } of neighbours) {
      if (!isFree(j)) continue;
      // Newton's step on the two, with j eliminated.
      const shared = coupling + this.#penalty * program.columnDot(j, program.columns, i * program.equalities);
      const share = shared / this.#curvatureOf(j);
      const other = this.#slopeAt(j);
      const rest = slope - share * other;
      const step = -rest / Math.max(own - share * shared, FLAT * own);
      if (!(-rest * step > best)) continue;
      partner = j;
      best = -rest * step;
      first = step;
      second = -share * step - other / this.#curvatureOf(j);
    }
    estimate.work += neighbours.length * this.coordinates.visitWork;
    if (partner < 0) return false;
    const endOf = (k: number, step: number): number => (step > 0 ? data.upper : data.lower)[k];
    const roomOf = (k: number, step: number): number => Math.abs((endOf(k, step) - x[k]) / step);
    const length = Math.min(RELAXATION, roomOf(i, first), roomOf(partner, second));
    const advance = (k: number, step: number): void =>
      this.#place(
        k,
        roomOf(k, step) === length
          ? endOf(k, step)
          : Math.min(Math.max(x[k] + length * step, data.lower[k]), data.upper[k]),
      );
    advance(i, first);
    advance(partner, second);
    return true;
  }

  #slopeAt(variable: number): number {
    return this.coordinates.gradientAt(variable) + this.survey.estimate.program.columnDot(variable, this.shifted);
  }

  #curvatureOf(variable: number): number {
    return this.survey.estimate.program.diagonal[variable] + this.#penalty * this.#squares[variable];
  }

  #place(variable: number, value: number): void {
    const { estimate } = this.survey;
    const change = value - estimate.x[variable];
    estimate.work += this.coordinates.move(variable, change);
    estimate.program.addColumn(variable, this.#penalty * change, this.shifted);
    estimate.x[variable] = value;
  }
}

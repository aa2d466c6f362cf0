import type { CurvedProblem, CurvePoint } from '@pathwise/engine';
import type { Design, Hessian } from '../problem/design.js';
import { FactorPool } from './jacobian.js';
import { addPenalties, lengthIn, type Penalty } from '../problem/penalty.js';
import { pivot } from './pivot.js';
import { PolarSegment } from './segment.js';
import { NEGLIGIBLE } from '../tolerances.js';

/** For each variable, 0 if it is held at zero. Otherwise its sign where it has an absolute term, and else 1. */
export type Signs = Int8Array;
export type Point = CurvePoint<Signs>;

/** w = radius · direction in each block. Unlike w, these stay regular as a block enters or leaves. */
export interface Polar {
  readonly signs: Signs;
  readonly radii: Float64Array;
  readonly directions: Float64Array;
}

/** What moves with t. Whatever is left out stands still. */
export interface Motion {
  readonly penaltySlope?: Penalty;
  readonly weights?: { readonly base: Float64Array; readonly slope: Float64Array };
  /** (1 − t) times this is taken from each variable's gradient. */
  readonly tilt?: Float64Array;
  /** A quantity whose changes of sign become knots, from the variables and their slopes. */
  readonly signal?: (w: Float64Array, slope: Float64Array) => number;
}

const SPARE_COLUMNS = 64;

/** What the homotopies on one design share. */
export class Workspace {
  readonly factors: FactorPool;
  /** The latest Hessian at the design's own weights. */
  hessian?: Hessian;
  /** Set while `hessian` comes from another point or from earlier rows, and is good enough for Newton's method. */
  isBorrowed = false;

  constructor(
    readonly design: Design,
    variableCount: number,
  ) {
    this.factors = new FactorPool(design.arena, variableCount);
  }

  hessianOn(columns: readonly number[], curvatures: Float64Array, mayBorrow = false): Hessian {
    const { design } = this;
    const isReusable = this.isBorrowed ? mayBorrow : design.loss.isSquared;
    this.isBorrowed &&= mayBorrow;
    const known = isReusable ? this.hessian : undefined;
    // Columns that have left are kept while they are few, because they are the likeliest to enter.
    const union = [...new Set([...(known?.columns ?? []), ...columns])];
    if (union.length <= columns.length || union.length > columns.length + SPARE_COLUMNS)
      return (this.hessian = design.hessian(columns, curvatures, design.weights, known));
    this.hessian = design.hessian(union, curvatures, design.weights, known);
    return design.hessian(columns, curvatures, design.weights, this.hessian);
  }
}

/** The optimality conditions of a penalized linear model whose row weights and penalty are affine in t. */
export class Homotopy implements CurvedProblem<Signs> {
  readonly design: Design;
  /** For each block, the size of the terms of its gradient, and the unit of its radius. */
  readonly gradientSizes: Float64Array;
  readonly radiusUnits: Float64Array;

  constructor(
    readonly workspace: Workspace,
    readonly penalty: Penalty,
    readonly motion: Motion = {},
  ) {
    const { gradientSizes, coefficientSizes } = (this.design = workspace.design);
    this.gradientSizes = new Float64Array(penalty.blocks.length);
    this.radiusUnits = Float64Array.from(penalty.blocks, ({ start, end }, b) => {
      const longest = penalty.columns.slice(start, end).reduce((x, y) => (gradientSizes[y] > gradientSizes[x] ? y : x));
      this.gradientSizes[b] = gradientSizes[longest] || 1;
      return gradientSizes[longest] > 0 ? coefficientSizes[longest] : 1;
    });
  }

  segment(signs: Signs): PolarSegment {
    return new PolarSegment(this, signs);
  }

  pivot(guard: number, point: Point): Point {
    return pivot(this, guard, point);
  }

  penaltyAt(t: number): Penalty {
    const { penaltySlope } = this.motion;
    return penaltySlope ? addPenalties(this.penalty, t, penaltySlope) : this.penalty;
  }

  weightsAt(t: number): Float64Array {
    const { weights } = this.motion;
    return weights ? weights.base.map((weight, i) => weight + t * weights.slope[i]) : this.design.weights;
  }

  /** A block with no threshold passes through zero without an event. */
  isSmooth(block: number): boolean {
    return this.penalty.norm[block] === 0 && !this.motion.penaltySlope?.norm[block];
  }

  /** Whether a variable can be zero in an active block. */
  isSparse(variable: number): boolean {
    return this.penalty.absolute[variable] !== 0 || Boolean(this.motion.penaltySlope?.absolute[variable]);
  }

  polarOf(w: Float64Array): Polar {
    const { blocks } = this.penalty;
    const [signs, directions] = [new Int8Array(w.length), new Float64Array(w.length)];
    const radii = Float64Array.from(blocks, (block) => lengthIn(block, w));
    blocks.forEach(({ start, end }, b) => {
      for (let j = start; j < end && radii[b] > 0; j++) {
        signs[j] = this.isSparse(j) ? Math.sign(w[j]) : 1;
        directions[j] = w[j] / radii[b];
      }
    });
    return { signs, radii, directions };
  }

  pointOf(polar: Polar, t: number): Point {
    return { t, sets: polar.signs, z: this.segment(polar.signs).pack(polar) };
  }

  /** The variables at a point, with exact zeros for those that only rounding keeps from zero. */
  variablesAt({ sets, z }: Point): Float64Array {
    const { radii, directions } = this.segment(sets).unpack(z);
    const w = new Float64Array(sets.length);
    this.penalty.blocks.forEach(({ start, end }, b) => {
      if (!this.isSmooth(b) && radii[b] <= NEGLIGIBLE * this.radiusUnits[b]) return;
      for (let j = start; j < end; j++) {
        if (this.design.columnLengths[this.penalty.columns[j]] === 0) continue;
        if (!this.isSparse(j) || sets[j] * directions[j] > NEGLIGIBLE) w[j] = radii[b] * directions[j] + 0;
      }
    });
    return w;
  }
}

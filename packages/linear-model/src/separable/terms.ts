import { pieceAt } from '../problem/concave.js';
import type { Design } from '../problem/design.js';
import type { Piece } from '../problem/penalty.js';
import type { Conditions } from '../stepping/conditions.js';
import { GRADIENT_SHARE } from '../tolerances.js';

/** A variable with the sign that it keeps, or 0 if it has no threshold, and its piece of the penalty. */
export interface Member {
  readonly variable: number;
  readonly sign: number;
  readonly piece: number;
}

/** The piece of a variable that is held at zero. */
export const IDLE = -1;

const LASSO: readonly Piece[] = [{ from: 0, to: Infinity, level: 1, bend: 0 }];

/** A penalty that is a sum over single variables, each of its strengths affine in t, and the tilt. */
export class Terms {
  readonly design: Design;
  readonly columns: readonly number[];
  readonly pieces: readonly Piece[];
  /** Whether the Hessian stays the same while the members do, so that the solution is linear in t. */
  readonly isLinear: boolean;
  /** For each variable: its threshold at t = 0, the slope of that in t, and the size of the terms of its gradient. */
  readonly thresholds: Float64Array;
  readonly thresholdRates: Float64Array;
  readonly gradientSizes: Float64Array;
  readonly tilt: Float64Array;
  private readonly ridges: Float64Array;
  private readonly ridgeRates: Float64Array;
  private readonly strengths: Float64Array;
  private readonly strengthRates: Float64Array;

  constructor(readonly conditions: Conditions) {
    const { design, penalty, motion, gradientSizes } = conditions;
    const [slope, zeros] = [motion.penaltySlope, new Float64Array(penalty.columns.length)];
    [this.design, this.columns, this.gradientSizes] = [design, penalty.columns, gradientSizes];
    [this.thresholds, this.thresholdRates, this.tilt] = [penalty.norm, slope?.norm ?? zeros, motion.tilt ?? zeros];
    [this.ridges, this.ridgeRates] = [penalty.ridge, slope?.ridge ?? zeros];
    [this.strengths, this.strengthRates] = [penalty.concave?.strengths ?? zeros, slope?.concave?.strengths ?? zeros];
    this.pieces = penalty.concave?.pieces ?? LASSO;
    this.isLinear = design.loss.isSquared === true && !slope?.ridge.some((rate) => rate !== 0);
  }

  threshold(variable: number, t: number): number {
    return this.thresholds[variable] + t * this.thresholdRates[variable];
  }

  /** What a variable's optimality condition is measured against. */
  size(variable: number, t: number): number {
    return this.threshold(variable, t) + GRADIENT_SHARE * this.gradientSizes[variable];
  }

  /** The member that a variable is with this value, which may be as small as it likes but has a sign. */
  memberAt(variable: number, value: number, t: number): Member {
    if (this.conditions.isSmooth(variable)) return { variable, sign: 0, piece: 0 };
    const piece =
      this.piecesOf(variable) === LASSO ? 0 : pieceAt(this.pieces, Math.abs(value) / this.unit(variable, 1, t));
    return { variable, sign: Math.sign(value), piece };
  }

  /** The slope of the penalty and the tilt in a member's value. */
  force(member: Member, value: number, t: number): number {
    const { variable, sign, piece } = member;
    const relief =
      (1 - this.piecesOf(variable)[piece].level) * (this.strengths[variable] + t * this.strengthRates[variable]);
    const kink = sign * (this.threshold(variable, t) - relief);
    return kink + this.curvature(member, t) * value - (1 - t) * this.tilt[variable];
  }

  /** The slope of `force` in t. */
  forceRate({ variable, sign, piece }: Member, value: number): number {
    const relief = (1 - this.piecesOf(variable)[piece].level) * this.strengthRates[variable];
    return (
      sign * (this.thresholdRates[variable] - relief) + 2 * this.ridgeRates[variable] * value + this.tilt[variable]
    );
  }

  /** The slope of `force` in the value. */
  curvature({ variable, sign, piece }: Member, t: number): number {
    const { bend } = this.piecesOf(variable)[piece];
    const concavity = sign === 0 || bend === 0 ? 0 : bend * this.design.spreads[this.columns[variable]];
    return 2 * (this.ridges[variable] + t * this.ridgeRates[variable]) - concavity;
  }

  /**
   * How far a value is from the inner (`side` −1) or outer (1) end of its member's piece. With `fixed` 0 and t = 1, a
   * rate of the value gives the rate of that distance. Infinite if there is no such end.
   */
  room({ variable, sign, piece }: Member, side: number, value: number, t: number, fixed = 1): number {
    const end = side < 0 ? this.piecesOf(variable)[piece].from : this.piecesOf(variable)[piece].to;
    if (sign === 0 || end === Infinity) return fixed === 0 ? 0 : Infinity;
    return side * ((end === 0 ? 0 : end * this.unit(variable, fixed, t)) - sign * value);
  }

  private piecesOf(variable: number): readonly Piece[] {
    return this.strengths[variable] === 0 && this.strengthRates[variable] === 0 ? LASSO : this.pieces;
  }

  /** The size of a coefficient whose reach is 1. */
  private unit(variable: number, fixed: number, t: number): number {
    return (
      (fixed * this.strengths[variable] + t * this.strengthRates[variable]) /
      this.design.spreads[this.columns[variable]]
    );
  }
}

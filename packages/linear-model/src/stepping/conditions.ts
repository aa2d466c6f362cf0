import type { CurvePoint } from '@pathwise/engine';
import type { Design } from '../problem/design.js';
import { addPenalties, lengthIn, type Penalty } from '../problem/penalty.js';
import type { Workspace } from './workspace.js';

/** For each variable, 0 if it is held at zero. Otherwise its sign where it has an absolute term, and else 1. */
export type Signs = Int8Array;
/** A point of a curve in polar unknowns. */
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

/** The optimality conditions of a penalized linear model whose row weights and penalty are affine in t. */
export class Conditions {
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
    const { blocks, columns } = penalty;
    [this.gradientSizes, this.radiusUnits] = [new Float64Array(blocks.length), new Float64Array(blocks.length)];
    blocks.forEach(({ start, end }, b) => {
      let longest = columns[start];
      for (let j = start + 1; j < end; j++)
        if (gradientSizes[columns[j]] > gradientSizes[longest]) longest = columns[j];
      this.gradientSizes[b] = gradientSizes[longest] || 1;
      this.radiusUnits[b] = gradientSizes[longest] > 0 ? coefficientSizes[longest] : 1;
    });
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
    const radii = this.penalty.norm.map((_, b) => lengthIn(blocks[b], w));
    blocks.forEach(({ start, end }, b) => {
      for (let j = start; j < end && radii[b] > 0; j++) {
        signs[j] = this.isSparse(j) ? Math.sign(w[j]) : 1;
        directions[j] = w[j] / radii[b];
      }
    });
    return { signs, radii, directions };
  }
}

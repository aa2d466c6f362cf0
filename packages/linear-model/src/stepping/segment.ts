import { continueTo, type Guards, type Linearization, type SteppedSegment } from '@pathwise/engine';
import { addMultiple, type DenseRows, innerProduct, timesEach, zeroRows } from '@pathwise/linalg';
import { guardsOf } from './guards.js';
import type { Conditions, Polar, Signs } from './conditions.js';
import type { Evaluation, SegmentLayout, Span } from './evaluation.js';
import { polarSolver, type Ray } from './jacobian.js';
import { localPenalty } from '../problem/concave.js';
import type { Block, Penalty } from '../problem/penalty.js';
import { PLAINLY_OPTIMAL } from '../tolerances.js';

/** A good Newton step lengthens the directions that it turns. At full weight, that would pass for divergence. */
const LENGTH_WEIGHT = 1e-3;
/** A residual this small may be rounding alone. */
const ROUNDING = 1e-14;
const MOST_SHARPENING_STEPS = 6;

/**
 * z holds the direction u of each active variable, and then the radius r of each active block in its unit.
 * F = [gradient + 2 · ridge · r u + norm · u + absolute · sign; (‖u‖² − 1)/2], each entry over its natural size.
 */
export class PolarSegment implements SteppedSegment, SegmentLayout {
  readonly residualScale = 1;
  readonly variables: number[] = [];
  readonly spans: Span[] = [];
  /** Whether the next Jacobian may use the workspace's borrowed Hessian. */
  mayBorrow = false;
  private latest?: Evaluation;

  constructor(
    readonly conditions: Conditions,
    readonly signs: Signs,
  ) {
    conditions.penalty.blocks.forEach(({ start, end }, block) => {
      const offset = this.variables.length;
      for (let j = start; j < end; j++) if (signs[j] !== 0) this.variables.push(j);
      if (this.variables.length > offset) this.spans.push({ block, offset, size: this.variables.length - offset });
    });
  }

  pack({ radii, directions }: Polar): Float64Array {
    const scaled = this.spans.map(({ block }) => radii[block] / this.conditions.radiusUnits[block]);
    return Float64Array.from([...this.variables.map((j) => directions[j]), ...scaled]);
  }

  unpack(z: Float64Array): Polar {
    const { radiusUnits } = this.conditions;
    const [radii, directions] = [new Float64Array(radiusUnits.length), new Float64Array(this.signs.length)];
    this.variables.forEach((j, a) => (directions[j] = z[a]));
    this.spans.forEach(({ block }, b) => (radii[block] = z[this.variables.length + b] * radiusUnits[block]));
    return { signs: this.signs.slice(), radii, directions };
  }

  evaluate(z: Float64Array, t: number): Evaluation {
    if (this.latest?.z === z && this.latest.t === t) return this.latest;
    const { conditions } = this;
    const [weights, w] = [conditions.weightsAt(t), this.product(z, z)];
    const { penalty, penaltySlope } = this.penaltiesAt(w, t);
    const { slopes, curvatures } = conditions.design.derivatives(conditions.design.scores(penalty.columns, w));
    const gradient = conditions.design.correlate(slopes, weights, penalty.columns);
    return (this.latest = { z, t, w, penalty, penaltySlope, weights, slopes, curvatures, gradient });
  }

  residual(z: Float64Array, t: number): Float64Array {
    const { w, penalty, gradient } = this.evaluate(z, t);
    const residual = this.stationarity(z, w, gradient, penalty, t - 1);
    this.spans.forEach(({ offset, size }, b) => {
      let squares = 0;
      for (let a = offset; a < offset + size; a++) squares += z[a] * z[a];
      residual[this.variables.length + b] = (LENGTH_WEIGHT * (squares - 1)) / 2;
    });
    return residual;
  }

  linearize(z: Float64Array, t: number): Linearization | undefined {
    const { design, motion, workspace, gradientSizes, radiusUnits } = this.conditions;
    const { w, slopes, gradient, penalty, penaltySlope } = this.evaluate(z, t);
    const solve = polarSolver(workspace.factors, this.hessian(z, t), this.rays(z, t), this.isConcave);
    if (!solve) return undefined;
    const count = this.variables.length;
    const drift = motion.weights
      ? design.correlate(slopes, motion.weights.slope, penalty.columns)
      : new Float64Array(gradient.length);
    return {
      residualSlope: this.stationarity(z, w, drift, penaltySlope, 1),
      solve: (rightSide) => {
        this.spans.forEach(({ block, offset, size }, b) => {
          for (let a = offset; a < offset + size; a++) rightSide[a] *= gradientSizes[block];
          rightSide[count + b] /= LENGTH_WEIGHT;
        });
        const change = solve(rightSide);
        this.spans.forEach(({ block }, b) => (change[count + b] /= radiusUnits[block]));
        return change;
      },
    };
  }

  guards(z: Float64Array, t: number, slope: Float64Array): Guards {
    return guardsOf(this, this.evaluate(z, t), slope);
  }

  /** Newton's method at fixed t. A squared loss is its own quadratic model, so there most steps need not read the rows. */
  settle(start: Float64Array, t: number): Float64Array | undefined {
    const { design, workspace } = this.conditions;
    if (!design.loss.isSquared || this.isConcave || workspace.moments || this.spans.length === this.variables.length)
      return continueTo(this, { t, z: start }, t);
    const anchor = this.evaluate(start, t);
    const columns = this.variables.map((j) => anchor.penalty.columns[j]);
    const { matrix } = workspace.hessianOn(columns, anchor.curvatures);
    const model = new PolarSegment(this.conditions, this.signs);
    model.evaluate = (z) => {
      const [w, gradient] = [this.product(z, z), anchor.gradient.slice()];
      const change = Float64Array.from(this.variables, (j) => w[j] - anchor.w[j]);
      columns.forEach((column, a) => (gradient[column] = anchor.gradient[column] + innerProduct(matrix[a], change)));
      return { ...anchor, z, w, gradient };
    };
    const z = continueTo(model, { t, z: start }, t);
    return z && continueTo(this, { t, z }, t);
  }

  /**
   * Where the loss is flat, only the norms decide the directions, and a residual that the engine accepts may be a good
   * part of a tiny norm. A Newton step from there can raise the residual before the next lowers it, so this takes a few
   * regardless, and returns the best point.
   */
  sharpen(start: Float64Array, t: number): Float64Array {
    const { norm } = this.evaluate(start, t).penalty;
    const { gradientSizes } = this.conditions;
    const weakest = this.spans.reduce(
      (least, { block, size }) => (size > 1 ? Math.min(least, norm[block] / gradientSizes[block]) : least),
      Infinity,
    );
    const goal = Math.max(ROUNDING, PLAINLY_OPTIMAL * weakest);
    let [z, best, least] = [start, start, Infinity];
    for (let step = 0; ; step++) {
      const residual = this.residual(z, t);
      const size = residual.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
      if (size < least) [best, least] = [z, size];
      const change = size > goal && step < MOST_SHARPENING_STEPS && this.linearize(z, t)?.solve(residual);
      if (!change) return best;
      z = addMultiple(z, -1, change);
    }
  }

  signals(z: Float64Array, _t: number, slope: Float64Array): Float64Array {
    const { signal } = this.conditions.motion;
    return Float64Array.from(signal ? [signal(this.product(z, z), this.variableSlopes(z, slope))] : []);
  }

  variableSlopes(z: Float64Array, slope: Float64Array): Float64Array {
    const turning = this.product(z, slope);
    return this.product(slope, z).map((growing, j) => growing + turning[j]);
  }

  /** Of the loss and the ridge terms, on the active variables. It must not be changed. */
  hessian(z: Float64Array, t: number): DenseRows {
    const { design, motion, workspace } = this.conditions;
    const { penalty, curvatures, weights } = this.evaluate(z, t);
    const columns = this.variables.map((j) => penalty.columns[j]);
    const { matrix } = motion.weights
      ? design.hessian(columns, curvatures, weights)
      : workspace.hessianOn(columns, curvatures, this.mayBorrow);
    this.mayBorrow = false;
    if (this.variables.every((j) => penalty.ridge[j] === 0)) return matrix;
    const copy = zeroRows(matrix.length, matrix.length);
    copy.forEach((row, a) => {
      row.set(matrix[a]);
      row[a] += 2 * penalty.ridge[this.variables[a]];
    });
    return copy;
  }

  /** UᵀHU, for the active blocks in this order. The Jacobian is singular exactly when it is. */
  radialHessian(z: Float64Array, t: number, order: readonly Span[]): DenseRows {
    const hessian = this.hessian(z, t);
    return order.map((first) =>
      Float64Array.from(order, (second) => {
        let sum = 0;
        for (let a = first.offset; a < first.offset + first.size; a++)
          for (let b = second.offset; b < second.offset + second.size; b++) sum += z[a] * hessian[a][b] * z[b];
        return sum;
      }),
    );
  }

  rays(z: Float64Array, t: number): Ray[] {
    const { norm } = this.evaluate(z, t).penalty;
    return this.spans.map(({ block, offset, size }, b) => {
      const direction = z.slice(offset, offset + size);
      const length = Math.sqrt(direction.reduce((sum, u) => sum + u * u, 0));
      const radius = z[this.variables.length + b] * this.conditions.radiusUnits[block];
      return { offset, radius, direction: direction.map((u) => u / length), norm: norm[block] };
    });
  }

  private get isConcave(): boolean {
    return this.conditions.penalty.concave !== undefined;
  }

  /** The slope of a concave penalty is continuous, so a group passes from one piece to the next with no event. */
  private penaltiesAt(w: Float64Array, t: number): Pick<Evaluation, 'penalty' | 'penaltySlope'> {
    const { conditions, signs } = this;
    const isActive = ({ start, end }: Block): boolean => signs.subarray(start, end).some(Boolean);
    const { local: penalty, reliefs } = localPenalty(conditions.design, conditions.penaltyAt(t), w, isActive);
    const { penaltySlope } = conditions.motion;
    if (!reliefs || !penaltySlope?.concave) return { penalty, penaltySlope };
    const norm = addMultiple(penaltySlope.norm, -1, timesEach(reliefs, penaltySlope.concave.strengths));
    return { penalty, penaltySlope: { ...penaltySlope, norm } };
  }

  /** The radii of one z times the directions of another, for every variable. */
  private product(radii: Float64Array, directions: Float64Array): Float64Array {
    const w = new Float64Array(this.signs.length);
    this.spans.forEach(({ block, offset, size }, b) => {
      const radius = radii[this.variables.length + b] * this.conditions.radiusUnits[block];
      for (let a = offset; a < offset + size; a++) w[this.variables[a]] = radius * directions[a];
    });
    return w;
  }

  /** The first part of F. It is linear in the last three arguments, so their slopes give its slope. */
  private stationarity(
    z: Float64Array,
    w: Float64Array,
    gradient: Float64Array,
    penalty: Penalty | undefined,
    tiltFactor: number,
  ): Float64Array {
    const { motion, gradientSizes } = this.conditions;
    const values = new Float64Array(z.length);
    for (const { block, offset, size } of this.spans) {
      for (let a = offset; a < offset + size; a++) {
        const j = this.variables[a];
        let sum = gradient[this.conditions.penalty.columns[j]] + tiltFactor * (motion.tilt?.[j] ?? 0);
        if (penalty)
          sum += 2 * penalty.ridge[j] * w[j] + penalty.norm[block] * z[a] + penalty.absolute[j] * this.signs[j];
        values[a] = sum / gradientSizes[block];
      }
    }
    return values;
  }
}

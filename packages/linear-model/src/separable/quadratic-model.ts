import { addMultiple, innerProduct, timesEach } from '@pathwise/linalg';
import { settleShifts } from '../classes/shifts.js';
import type { Design } from '../problem/design.js';
import { type Penalty, shrink } from '../problem/penalty.js';
import { type Parabola, parabolaOf } from './parabola.js';

/** Conjugate gradients stop at this share of their first squared residual, or after so many steps. */
const GRADIENT_REDUCTION = 1e-6;
const MOST_GRADIENT_STEPS = 60;
const MOST_HALVINGS = 12;

/** The loss as a parabola about one point, with a convex separable penalty. It lowers their sum by changing `w` in place. */
export class QuadraticModel {
  private readonly parabola: Parabola;

  /** `slopes` and `curvatures` are the rows', times their weights. The slopes are kept in step with w. */
  constructor(
    private readonly design: Design,
    private readonly penalty: Penalty,
    readonly w: Float64Array,
    slopes: Float64Array,
    private readonly curvatures: Float64Array,
  ) {
    this.parabola = parabolaOf(design.table, slopes, curvatures);
  }

  /** One pass of coordinate descent, which finds the zeros. */
  sweep(variables: readonly number[]): void {
    const { w, parabola } = this;
    const { columns, norm, ridge } = this.penalty;
    for (const j of variables) {
      const diagonal = parabola.diagonals[columns[j]];
      if (!(diagonal > 0)) continue;
      const next = shrink(diagonal * w[j] - parabola.slope(columns[j]), norm[j]) / (diagonal + 2 * ridge[j]) + 0;
      if (next !== w[j]) parabola.move(columns[j], next - w[j]);
      w[j] = next;
    }
  }

  /** A Newton step on the nonzero ones of these variables, in which any that would change sign stops at zero. */
  refine(variables: readonly number[]): void {
    const { design, w, curvatures, parabola } = this;
    settleShifts(this.penalty, w, 'sparsest');
    const { norm, ridge } = this.penalty;
    const support = variables.filter((j) => w[j] !== 0 && parabola.diagonals[this.penalty.columns[j]] > 0);
    const columns = support.map((j) => this.penalty.columns[j]);
    const gradient = Float64Array.from(
      support,
      (j, a) => parabola.slope(columns[a]) + 2 * ridge[j] * w[j] + Math.sign(w[j]) * norm[j],
    );
    const ridges = gradient.map((_, a) => 2 * ridge[support[a]]);
    const step = this.newtonStep(columns, ridges, gradient);
    for (let halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      const change = step.map((entry, a) => {
        const [j, part] = [support[a], entry / 2 ** halvings];
        return norm[j] > 0 && (w[j] + part) * w[j] < 0 ? -w[j] : part;
      });
      const shifts = design.scores(columns, change);
      const pushes = design.bend(curvatures, shifts);
      const bend = innerProduct(shifts, pushes) + innerProduct(change, timesEach(ridges, change));
      if (!(innerProduct(gradient, change) + bend / 2 < 0)) continue;
      support.forEach((j, a) => (w[j] += change[a]));
      parabola.push(pushes);
      return;
    }
  }

  /** By conjugate gradients, with the diagonal as preconditioner. */
  private newtonStep(columns: readonly number[], ridges: Float64Array, gradient: Float64Array): Float64Array {
    const { design, curvatures } = this;
    const inverses = ridges.map((ridge, a) => 1 / (this.parabola.diagonals[columns[a]] + ridge));
    let step: Float64Array = new Float64Array(columns.length);
    let residual: Float64Array = gradient.map((slope) => -slope);
    let direction = timesEach(inverses, residual);
    let size = innerProduct(residual, direction);
    for (let k = 0, first = size; k < MOST_GRADIENT_STEPS && size > GRADIENT_REDUCTION * first; k++) {
      const pushes = design.table.dots(columns, design.bend(curvatures, design.scores(columns, direction)));
      const product = addMultiple(pushes, 1, timesEach(ridges, direction));
      const length = size / innerProduct(direction, product);
      if (!(length > 0 && length < Infinity)) break;
      [step, residual] = [addMultiple(step, length, direction), addMultiple(residual, -length, product)];
      const scaled = timesEach(inverses, residual);
      const next = innerProduct(residual, scaled);
      [direction, size] = [addMultiple(scaled, next / size, direction), next];
    }
    return step;
  }
}

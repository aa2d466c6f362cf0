import { addMultiple, innerProduct, type SparseColumnTable, timesEach } from '@pathwise/linalg';
import { type Penalty, shrink } from '../problem/penalty.js';

/** Conjugate gradients stop at this share of their first squared residual, or after so many steps. */
const GRADIENT_REDUCTION = 1e-6;
const MOST_GRADIENT_STEPS = 60;
const MOST_HALVINGS = 12;

/** The loss as a parabola about one point, with a convex separable penalty. It lowers their sum by changing `w` in place. */
export class QuadraticModel {
  private readonly diagonals: Float64Array;

  /** `slopes` and `curvatures` are the rows', times their weights. The slopes are kept in step with w. */
  constructor(
    private readonly table: SparseColumnTable,
    private readonly penalty: Penalty,
    readonly w: Float64Array,
    private slopes: Float64Array,
    private readonly curvatures: Float64Array,
  ) {
    this.diagonals = table.squares(curvatures);
  }

  /** One pass of coordinate descent, which finds the zeros. */
  sweep(variables: readonly number[]): void {
    const { table, w, slopes, curvatures, diagonals } = this;
    const { columns, norm, ridge } = this.penalty;
    for (const j of variables) {
      const diagonal = diagonals[columns[j]];
      if (!(diagonal > 0)) continue;
      const next = shrink(diagonal * w[j] - table.dot(columns[j], slopes), norm[j]) / (diagonal + 2 * ridge[j]) + 0;
      if (next !== w[j]) table.addWeighted(columns[j], next - w[j], curvatures, slopes);
      w[j] = next;
    }
  }

  /** A Newton step on the nonzero ones of these variables, in which any that would change sign stops at zero. */
  refine(variables: readonly number[]): void {
    const { table, w, curvatures } = this;
    const { norm, ridge } = this.penalty;
    const support = variables.filter((j) => w[j] !== 0 && this.diagonals[this.penalty.columns[j]] > 0);
    const columns = support.map((j) => this.penalty.columns[j]);
    const gradient = table
      .dots(columns, this.slopes)
      .map((slope, a) => slope + 2 * ridge[support[a]] * w[support[a]] + Math.sign(w[support[a]]) * norm[support[a]]);
    const ridges = gradient.map((_, a) => 2 * ridge[support[a]]);
    const step = this.newtonStep(columns, ridges, gradient);
    for (let halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      const change = step.map((entry, a) => {
        const [j, part] = [support[a], entry / 2 ** halvings];
        return norm[j] > 0 && (w[j] + part) * w[j] < 0 ? -w[j] : part;
      });
      const shifts = table.combine(columns, change);
      const pushes = timesEach(curvatures, shifts);
      const bend = innerProduct(shifts, pushes) + innerProduct(change, timesEach(ridges, change));
      if (!(innerProduct(gradient, change) + bend / 2 < 0)) continue;
      support.forEach((j, a) => (w[j] += change[a]));
      this.slopes = addMultiple(this.slopes, 1, pushes);
      return;
    }
  }

  /** By conjugate gradients, with the diagonal as preconditioner. */
  private newtonStep(columns: readonly number[], ridges: Float64Array, gradient: Float64Array): Float64Array {
    const { table, curvatures } = this;
    const inverses = ridges.map((ridge, a) => 1 / (this.diagonals[columns[a]] + ridge));
    let step: Float64Array = new Float64Array(columns.length);
    let residual: Float64Array = gradient.map((slope) => -slope);
    let direction = timesEach(inverses, residual);
    let size = innerProduct(residual, direction);
    for (let k = 0, first = size; k < MOST_GRADIENT_STEPS && size > GRADIENT_REDUCTION * first; k++) {
      const pushes = table.dots(columns, timesEach(curvatures, table.combine(columns, direction)));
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

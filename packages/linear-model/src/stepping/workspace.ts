import type { Design, Hessian } from '../problem/design.js';
import type { Moments } from '../problem/moments.js';
import { FactorPool } from './jacobian.js';

const SPARE_COLUMNS = 64;

/** What the homotopies on one design share. */
export class Workspace {
  readonly factors: FactorPool;
  /** The latest Hessian at the design's own weights. */
  hessian?: Hessian;
  /** Set while `hessian` comes from another point or from earlier rows, and is good enough for Newton's method. */
  isBorrowed = false;
  /** The latest answer of `hessianOn`. */
  private latest?: Hessian;

  /** `moments` are those that the design was made from, if any. */
  constructor(
    readonly design: Design,
    variableCount: number,
    readonly moments?: Moments,
  ) {
    this.factors = new FactorPool(design.arena, variableCount);
  }

  /** The Hessian of the loss on some columns, which must not be changed. What is still valid of the last one is reused. */
  hessianOn(columns: readonly number[], curvatures: Float64Array, mayBorrow = false): Hessian {
    const { latest, design } = this;
    const isSame =
      latest?.columns.length === columns.length && latest.columns.every((column, k) => column === columns[k]);
    return isSame && design.loss.isSquared ? latest : (this.latest = this.assemble(columns, curvatures, mayBorrow));
  }

  private assemble(columns: readonly number[], curvatures: Float64Array, mayBorrow: boolean): Hessian {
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

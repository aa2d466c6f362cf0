import { type Arena, type SolverLoops, solverLoopsOf, zeros } from '@pathwise/linalg';
import { suitsNullSpace } from '../method.js';
import type { Features, Hessian, QpData, QpStructure, Status } from './vocabulary.js';

/**
 * Q and A as the algorithm sees them. Each row of A is scaled to a largest entry of 1, and gets an artificial
 * variable fixed at zero. Artificials complete a basis whose columns lack rank, and one stays in the basis for as
 * long as its row depends on the others, so dependent rows need no treatment of their own.
 */
export class Program {
  readonly variables: number;
  readonly equalities: number;
  /** Variables and artificials. */
  readonly size: number;
  readonly columns: Float64Array;
  readonly rowScales: Float64Array;
  /** The ρ of H = Q + ρAᵀA. */
  readonly penalty: number;
  readonly diagonal: Float64Array;
  /** √Q_ii, which bounds |Q_ij| ≤ √Q_ii √Q_jj. */
  readonly norms: Float64Array;
  /** √H_ii, the unit in which rounding errors are estimated. */
  readonly roots: Float64Array;
  /** An upper bound on the rank of Q. */
  readonly rank: number;
  readonly columnWork: number;
  readonly features: Features | undefined;
  /** Whether the null-space method is the cheaper one, and A is read by its nonzeros. */
  readonly hasManyEqualities: boolean;
  readonly solverLoops: SolverLoops;
  isConvex = true;
  /** With many equalities, the rows in which each variable has an entry. */
  readonly #nonzeroRows: number[][] | undefined;
  readonly #hessian: Hessian;
  readonly #columnList: Int32Array;
  readonly #rowList: Int32Array;
  private readonly factorList: Float64Array;

  constructor(
    readonly arena: Arena,
    { hessian, variables, equalities, columns }: QpStructure,
    hasNullSpace = true,
  ) {
    if (columns.length !== variables * equalities || hessian.size > variables) {
      throw new RangeError(`Q and A do not fit ${variables} variables and ${equalities} equalities.`);
    }
    this.#hessian = hessian;
    this.solverLoops = solverLoopsOf(arena);
    this.rank = Math.min(hessian.rank ?? Infinity, hessian.size);
    this.columnWork = hessian.columnWork ?? hessian.size;
    this.features = hessian.features;
    this.variables = variables;
    this.equalities = equalities;
    this.hasManyEqualities = hasNullSpace && suitsNullSpace(variables, equalities);
    this.#nonzeroRows = this.hasManyEqualities ? [] : undefined;
    const size = (this.size = variables + equalities);
    this.columns = zeros(Float64Array, size * equalities);
    this.diagonal = zeros(Float64Array, size);
    this.norms = zeros(Float64Array, size);
    this.roots = zeros(Float64Array, size);
    this.#columnList = arena.uninitializedIntegers(size);
    this.#rowList = arena.uninitializedIntegers(size);
    this.factorList = arena.uninitializedFloats(size);

    const largest = new Float64Array(equalities);
    for (let at = 0; at < columns.length; at++)
      largest[at % equalities] = Math.max(largest[at % equalities], Math.abs(columns[at]));
    this.rowScales = largest.map((entry) => (entry > 0 ? 1 / entry : 1));
    let trace = 0;
    let curved = 0;
    for (let i = 0; i < hessian.size; i++) {
      const entry = (this.diagonal[i] = hessian.diagonal(i));
      trace += entry;
      if (entry > 0) curved++;
    }
    this.penalty = trace > 0 ? trace / curved : 1;
    for (let i = 0; i < variables; i++) this.define(i, columns, i * equalities, this.diagonal[i]);
    for (let row = 0; row < equalities; row++) {
      this.columns[(variables + row) * equalities + row] = 1;
      if (this.#nonzeroRows) this.#nonzeroRows[variables + row] = [row];
      this.roots[variables + row] = Math.sqrt(this.penalty);
    }
  }

  /** Reads a variable's column of A from `source`, and its diagonal entry of Q. */
  define(
    variable: number,
    source: ArrayLike<number>,
    start = 0,
    entry = variable < this.#hessian.size ? this.#hessian.diagonal(variable) : 0,
  ): void {
    const { equalities, columns } = this;
    for (let row = 0; row < equalities; row++) {
      columns[variable * equalities + row] = source[start + row] * this.rowScales[row];
    }
    if (this.#nonzeroRows) {
      const rows: number[] = (this.#nonzeroRows[variable] = []);
      for (let row = 0; row < equalities; row++) if (source[start + row] !== 0) rows.push(row);
    }
    if (entry < 0) this.isConvex = false;
    this.diagonal[variable] = entry;
    this.norms[variable] = Math.sqrt(entry);
    this.roots[variable] = Math.sqrt(entry + this.penalty * this.columnSquare(variable));
  }

  /** Why there can be no optimum, if that is plain at once. */
  refusalOf({ lower, upper }: QpData): Status | undefined {
    if (!this.isConvex) return 'not-convex';
    for (let i = 0; i < lower.length; i++) if (lower[i] > upper[i]) return 'infeasible';
    return undefined;
  }

  ownCurvatureOf(variable: number): number {
    const own = this.features ? this.features.ownCurvatures : this.#hessian.ownCurvatures;
    return own && variable < own.length ? own[variable] : 0;
  }

  /** One entry of Qx, from w = Zᵀx and the variable's own value. */
  productThrough(weights: Float64Array, variable: number, value: number): number {
    return (this.features as Features).dot(variable, weights) + this.ownCurvatureOf(variable) * value;
  }

  /** Reports Q[variable] · vector for each of a few variables and vectors. */
  rowProducts(
    variables: readonly number[],
    vectors: readonly Float64Array[],
    report: (variable: number, products: number[]) => void,
  ): void {
    const { factorList } = this;
    const nonzero: number[] = [];
    const [first, last = first] = vectors;
    for (let i = 0; i < this.variables; i++) if (first[i] !== 0 || last[i] !== 0) nonzero.push(i);
    const support = new Int32Array(nonzero);
    for (const variable of variables) {
      this.column(variable, support, factorList);
      const productWith = (vector: Float64Array): number => {
        let sum = 0;
        for (let k = 0; k < support.length; k++) sum += factorList[k] * vector[support[k]];
        return sum;
      };
      report(variable, vectors.map(productWith));
    }
  }

  /** ‖A[·][variable]‖² */
  columnSquare(variable: number): number {
    return this.columnDot(variable, this.columns, variable * this.equalities);
  }

  /** A[·][variable] · vector */
  columnDot(variable: number, vector: Float64Array, start = 0): number {
    const { equalities, columns } = this;
    if (equalities === 1) return columns[variable] * vector[start];
    let sum = 0;
    if (this.#nonzeroRows)
      for (const row of this.#nonzeroRows[variable]) sum += columns[variable * equalities + row] * vector[start + row];
    else for (let row = 0; row < equalities; row++) sum += columns[variable * equalities + row] * vector[start + row];
    return sum;
  }

  /** out += factor · A[·][variable] */
  addColumn(variable: number, factor: number, out: Float64Array, start = 0): void {
    const { equalities, columns } = this;
    if (this.#nonzeroRows)
      for (const row of this.#nonzeroRows[variable]) out[start + row] += factor * columns[variable * equalities + row];
    else for (let row = 0; row < equalities; row++) out[start + row] += factor * columns[variable * equalities + row];
  }

  /** As `Hessian.block`, for any variables. */
  block(
    columns: ArrayLike<number>,
    rows: ArrayLike<number>,
    out: Float64Array,
    columnStride: number,
    rowStride: number,
  ): void {
    if (columns.length === 0 || rows.length === 0) return;
    const { size } = this.#hessian;
    this.#columnList.set(columns);
    this.#rowList.set(rows);
    const flatColumns = this.#substituteFlat(this.#columnList, columns.length);
    const flatRows = this.#substituteFlat(this.#rowList, rows.length);
    // With substitutes a list can be longer than the Hessian, whose buffers need not allow for that.
    for (let c = 0; c < columns.length && size > 0; c += size) {
      for (let r = 0; r < rows.length; r += size) {
        this.#hessian.block(
          this.#columnList.subarray(c, Math.min(columns.length, c + size)),
          this.#rowList.subarray(r, Math.min(rows.length, r + size)),
          c + r === 0 ? out : out.subarray(c * columnStride + r * rowStride),
          columnStride,
          rowStride,
        );
      }
    }
    for (const c of flatColumns) for (let r = 0; r < rows.length; r++) out[c * columnStride + r * rowStride] = 0;
    for (const r of flatRows) for (let c = 0; c < columns.length; c++) out[c * columnStride + r * rowStride] = 0;
  }

  /** Asks for some columns that will be read one by one, since a kernel computes several together in half the time. */
  fetch(columns: readonly number[]): void {
    this.block(columns, [0], this.factorList, 1, 1);
  }

  /** out[r] = Q[rows[r]][variable] */
  column(variable: number, rows: Int32Array, out: Float64Array): void {
    this.block([variable], rows, out, 0, 1);
  }

  /** out += Σ factors[c] · Q[·][columns[c]], for any variables. */
  multiply(columns: ArrayLike<number>, factors: ArrayLike<number>, out: Float64Array): void {
    const { factorList } = this;
    const columnList = this.#columnList;
    let count = 0;
    for (let c = 0; c < columns.length; c++) {
      if (factors[c] === 0 || columns[c] >= this.#hessian.size) continue;
      columnList[count] = columns[c];
      factorList[count++] = factors[c];
    }
    if (count > 0) this.#hessian.multiply(columnList.subarray(0, count), factorList.subarray(0, count), out);
  }

  /** Replaces the variables that the Hessian lacks by one that it has. Returns their positions. */
  #substituteFlat(variables: Int32Array, count: number): number[] {
    const { size } = this.#hessian;
    const positions: number[] = [];
    for (let k = 0; k < count; k++) {
      if (variables[k] < size) continue;
      variables[k] = 0;
      positions.push(k);
    }
    return positions;
  }
}

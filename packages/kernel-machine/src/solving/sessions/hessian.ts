import type { Features, Hessian } from '@pathwise/engine';
import type { Run } from '../../kernels/table.js';
import type { Pattern } from '../../problem/dual.js';
import { codedFeatures } from './coded-features.js';
import type { Workspace } from './workspace.js';

/**
 * Q_ab = K(row_a, row_b) · ⟨code_a, code_b⟩ + D, never formed. The slots are the rows of the runs in focus, one after
 * another, and then spare ones. The variable layer · capacity + slot belongs to that slot's row. This class multiplies
 * for one output, and `JointHessian` for several.
 */
export class KernelHessian implements Hessian {
  readonly size: number;
  readonly rank: number | undefined;
  readonly features: Features | undefined;
  /** For each output, the code of every variable. */
  readonly codes: readonly Float64Array[];
  readonly ownCurvatures: Float64Array | undefined;
  /** The table's row of each variable. */
  readonly rowOf: Int32Array;
  readonly runs: readonly Run[];
  /** The table's columns in a product or a block, and their factors. */
  protected readonly columns: Int32Array;
  protected readonly factors: Float64Array;
  readonly #rows: Int32Array;
  readonly #scales: Float64Array;

  constructor(
    protected readonly workspace: Workspace,
    readonly capacity: number,
    layers: number,
    outputs: number,
    isCurved: boolean,
  ) {
    const { arena, table, features } = workspace;
    const size = (this.size = capacity * layers);
    // The solver may ask for its own few further variables too, as copies of variable 0.
    const longest = 2 * size + 1024;
    this.runs = table.focus.map((run) => table.runs[run]);
    this.codes = outputs === 1 ? [arena.floats(size)] : Array.from({ length: outputs }, () => arena.floats(size));
    this.ownCurvatures = isCurved ? arena.floats(size) : undefined;
    const rowOf = (this.rowOf = arena.integers(size));
    for (let slot = 0, run = 0, row = this.runs[0].from; slot < size; slot++, row++) {
      if (row === this.runs[run].to && run + 1 < this.runs.length) row = this.runs[++run].from;
      rowOf[slot] = slot < capacity ? row : rowOf[slot - capacity];
    }
    this.#rows = arena.uninitializedIntegers(longest);
    this.columns = arena.uninitializedIntegers(longest);
    this.#scales = arena.uninitializedFloats(longest);
    this.factors = arena.uninitializedFloats(longest);
    this.rank = features && !isCurved ? features.width * outputs : undefined;
    this.features = features && codedFeatures(this, features, workspace.scores);
  }

  get columnWork(): number {
    return this.capacity;
  }

  setCode(variable: number, code: Pattern['code']): void {
    for (let output = 0; output < code.length; output++) this.codes[output][variable] = code[output];
  }

  diagonal(variable: number): number {
    let squared = 0;
    for (const code of this.codes) squared += code[variable] * code[variable];
    return (
      (squared > 0 ? squared * this.workspace.table.diagonal(this.rowOf[variable]) : 0) +
      (this.ownCurvatures?.[variable] ?? 0)
    );
  }

  block(columns: Int32Array, rows: Int32Array, out: Float64Array, columnStride: number, rowStride: number): void {
    const { ownCurvatures } = this;
    this.gather(columns, rows, out, columnStride, rowStride);
    for (let c = 0; c < columns.length && ownCurvatures; c++) {
      for (let r = rows.indexOf(columns[c]); r >= 0; r = rows.indexOf(columns[c], r + 1))
        out[c * columnStride + r * rowStride] += ownCurvatures[columns[c]];
    }
  }

  multiply(columns: Int32Array, values: Float64Array, out: Float64Array): void {
    const { ownCurvatures } = this;
    for (let c = 0; c < columns.length && ownCurvatures; c++) out[columns[c]] += values[c] * ownCurvatures[columns[c]];
    this.combine(columns, values, out);
  }

  /** A block of the kernel, times the `signs` of the two variables. */
  protected gather(
    columns: Int32Array,
    rows: Int32Array,
    out: Float64Array,
    columnStride: number,
    rowStride: number,
    signs = this.codes[0],
  ): void {
    const { rowOf, factors } = this;
    const tableRows = this.#rows;
    const scales = this.#scales;
    for (let r = 0; r < rows.length; r++) {
      const variable = rows[r];
      tableRows[r] = rowOf[variable];
      scales[r] = signs[variable];
    }
    for (let c = 0; c < columns.length; c++) {
      this.columns[c] = rowOf[columns[c]];
      factors[c] = signs[columns[c]];
    }
    this.workspace.table.gather({
      columns: this.columns,
      factors,
      columnCount: columns.length,
      rows: tableRows,
      scales,
      rowCount: rows.length,
      out,
      columnStride,
      rowStride,
    });
  }

  /** `multiply` without D. */
  protected combine(columns: Int32Array, values: Float64Array, out: Float64Array): void {
    const { rowOf, factors, codes } = this;
    for (let c = 0; c < columns.length; c++) {
      this.columns[c] = rowOf[columns[c]];
      factors[c] = values[c] * codes[0][columns[c]];
    }
    this.score(columns.length);
    this.addCoded(codes[0], this.workspace.scores, out);
  }

  /** The workspace's scores = Σ factors[c] · K[·][columns[c]] */
  protected score(count: number): void {
    const { scores } = this.workspace;
    for (const { from, to } of this.runs) scores.fill(0, from, to);
    this.workspace.table.combine(this.columns, this.factors, count, scores);
  }

  /** out += each variable's code times the score of its row */
  protected addCoded(code: Float64Array, scores: Float64Array, out: Float64Array): void {
    for (let first = 0; first < this.size; first += this.capacity) {
      let slot = first;
      for (const { from, to } of this.runs) {
        this.workspace.arena.loops.multiplyAdd(
          code.subarray(slot),
          scores.subarray(from),
          out.subarray(slot),
          to - from,
        );
        slot += to - from;
      }
    }
  }
}

import { type Pattern, sameNumbers } from '../../problem/dual.js';
import { KernelHessian } from './hessian.js';

/** Q for several outputs on one kernel. Variables with the same code are of one kind, and share their work. */
export class JointHessian extends KernelHessian {
  readonly #knownCodes: Pattern['code'][] = [];
  /** 0 for a variable that has no code yet. */
  readonly #kinds = new Int32Array(this.size);
  readonly #ones = new Float64Array(this.size).fill(1);
  readonly #outputScores = this.codes.map(() => this.workspace.arena.uninitializedFloats(this.workspace.scores.length));

  override setCode(variable: number, code: Pattern['code']): void {
    const kind = this.#knownCodes.findIndex((known) => known === code || sameNumbers(known, code));
    this.#kinds[variable] = 1 + (kind >= 0 ? kind : this.#knownCodes.push(code) - 1);
    super.setCode(variable, code);
  }

  protected override gather(
    columns: Int32Array,
    rows: Int32Array,
    out: Float64Array,
    columnStride: number,
    rowStride: number,
  ): void {
    const kinds = this.#kinds;
    super.gather(columns, rows, out, columnStride, rowStride, this.#ones);
    for (let c = 0; c < columns.length; c++) {
      const overlaps: number[] = [];
      for (let r = 0, at = c * columnStride; r < rows.length; r++, at += rowStride)
        out[at] *= overlaps[kinds[rows[r]]] ??= this.#overlapOf(columns[c], rows[r]);
    }
  }

  /** Each kind takes one pass over the kernel, so a column is read once and not for each output. */
  protected override combine(columns: Int32Array, values: Float64Array, out: Float64Array): void {
    const { rowOf, factors, codes, runs } = this;
    const { scores, arena } = this.workspace;
    const outputScores = this.#outputScores;
    const byKind: number[][] = [];
    for (let c = 0; c < columns.length; c++) (byKind[this.#kinds[columns[c]]] ??= []).push(c);
    for (const sums of outputScores) for (const { from, to } of runs) sums.fill(0, from, to);
    byKind.forEach((group) => {
      for (let k = 0; k < group.length; k++) {
        this.columns[k] = rowOf[columns[group[k]]];
        factors[k] = values[group[k]];
      }
      this.score(group.length);
      outputScores.forEach((sums, output) => {
        for (const { from, to } of runs)
          arena.loops.axpy(codes[output][columns[group[0]]], scores, sums.subarray(from), to - from, from);
      });
    });
    outputScores.forEach((sums, output) => this.addCoded(codes[output], sums, out));
  }

  #overlapOf(a: number, b: number): number {
    return this.codes.reduce((sum, code) => sum + code[a] * code[b], 0);
  }
}

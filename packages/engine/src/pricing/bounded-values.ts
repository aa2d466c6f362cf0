import type { Program } from '../problem/program.js';

/** Values that move at steady rates between moving bounds, side by side so that one loop finds the next to reach one. */
export class BoundedValues {
  readonly values: Float64Array;
  readonly rates: Float64Array;
  private readonly table: Float64Array;
  private readonly stride: number;

  constructor(private readonly program: Program) {
    const stride = (this.stride = 2 * Math.ceil(program.size / 2) + 2);
    this.table = program.arena.uninitializedFloats(6 * stride);
    this.values = this.table.subarray(0, stride);
    this.rates = this.table.subarray(stride, 2 * stride);
  }

  /** Each bound is at base + t · slope. Without any, the place is never found. */
  bound(place: number, low = -Infinity, high = Infinity, lowSlope = 0, highSlope = 0): void {
    const { table, stride } = this;
    table[2 * stride + place] = low;
    table[3 * stride + place] = lowSlope;
    table[4 * stride + place] = high;
    table[5 * stride + place] = highSlope;
  }

  /** The first place from `from` on that a step may take to a bound. It is at least `to` if there is none before that. */
  nextAtBound(from: number, to: number, t: number, pace: number, step: number): number {
    return this.program.solverLoops.nextAtBound(this.table, this.stride, from, to, t, pace, step);
  }
}

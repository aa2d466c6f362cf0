import type { Basis } from '../basis/basis.js';
import type { Program } from '../problem/program.js';
import { Scratch } from './scratch.js';

/**
 * The variables outside the basis that are priced at every step, with their part of Q packed into a panel:
 * one row for each member of the basis, one column for each watched variable.
 */
export class Watchlist {
  count = 0;
  readonly list: Int32Array;
  /** Where each variable is in `list`, or −1. */
  readonly positions: Int32Array;
  readonly gradient: Float64Array;
  /** How fast each gradient would move if the basis and the multipliers stood still. */
  readonly drive: Float64Array;
  /** Room for one more vector over the watched variables. */
  readonly spare: Float64Array;
  private readonly storage: Scratch;
  private panel: Float64Array = new Float64Array(0);
  private stride = 0;
  /** The panel row of each member of the basis. */
  private readonly rows: Int32Array;
  private spareRows: number[] = [];

  constructor(
    private readonly program: Program,
    private readonly basis: Basis,
  ) {
    const { arena, size } = program;
    this.list = new Int32Array(size);
    this.positions = new Int32Array(size).fill(-1);
    this.gradient = arena.floats(size);
    this.drive = arena.floats(size);
    this.spare = arena.floats(size);
    this.rows = arena.integers(size + 1);
    this.storage = new Scratch(arena);
  }

  get variables(): Int32Array {
    return this.list.subarray(0, this.count);
  }

  /** Starts on a new list, with room for this many variables to enter the basis. The caller fills the vectors. */
  open(variables: Int32Array, entrants: number): void {
    const { basis, positions } = this;
    for (const variable of this.variables) positions[variable] = -1;
    this.list.set(variables);
    this.count = variables.length;
    for (let k = 0; k < this.count; k++) positions[variables[k]] = k;
    this.stride = 2 * Math.ceil((this.count + basis.count) / 2);
    this.panel = this.storage.take((basis.count + entrants) * this.stride);
    for (let k = 0; k < basis.count; k++) this.rows[k] = k;
    this.spareRows = Array.from({ length: entrants }, (_, k) => basis.count + entrants - 1 - k);
    this.program.block(basis.members, variables, this.panel, this.stride, 1);
  }

  /** out += Q[watched][F] · dx */
  price(dx: Float64Array, out: Float64Array): void {
    this.program.arena.loops.combineRows(this.panel, this.stride, this.rows, dx, this.basis.count, out, this.count);
  }

  /** drive += rate · Q[watched][member] */
  shiftDrive(member: number, rate: number): void {
    this.program.arena.loops.axpy(rate, this.rowAt(this.basis.positions[member]), this.drive, this.count);
  }

  /** Turns a watched variable's column into a row, once the basis has enlisted it. */
  handOver(variable: number): void {
    const { panel, stride, rows, list } = this;
    const newest = this.basis.count - 1;
    const position = this.positions[variable];
    const last = --this.count;
    for (let k = 0; k < newest; k++) panel[rows[k] * stride + position] = panel[rows[k] * stride + last];
    this.gradient[position] = this.gradient[last];
    this.drive[position] = this.drive[last];
    this.positions[(list[position] = list[last])] = position;
    this.positions[variable] = -1;
    rows[newest] = this.spareRows.pop() as number;
    this.program.column(variable, this.variables, this.rowAt(newest));
  }

  /** Turns a member's row into a column, just before the basis removes it. Its `coupling` must be current. */
  takeOver(member: number): void {
    const { panel, stride, rows, basis } = this;
    const position = this.count++;
    const leaving = basis.positions[member];
    for (let k = 0; k < basis.count; k++) panel[rows[k] * stride + position] = basis.coupling[k];
    this.list[position] = member;
    this.positions[member] = position;
    this.gradient[position] = 0;
    this.drive[position] = basis.drive[leaving];
    this.spareRows.push(rows[leaving]);
    rows.copyWithin(leaving, leaving + 1, basis.count);
  }

  private rowAt(basisPosition: number): Float64Array {
    return this.panel.subarray(this.rows[basisPosition] * this.stride);
  }
}

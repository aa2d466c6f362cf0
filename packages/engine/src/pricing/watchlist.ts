import type { Basis } from '../basis/basis.js';
import type { Program } from '../problem/program.js';
import { Scratch } from '../problem/scratch.js';

/** New columns pass through a buffer of this many rows, which stays in the processor's cache. */
const ROWS_AT_ONCE = 64;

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
  /** The same by variable, or −1, and the variable in each row. These outlast changes to the basis between blocks. */
  private readonly rowOf: Int32Array;
  private owners = new Int32Array(0);
  private spareRows: number[] = [];
  private readonly incoming: Scratch;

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
    this.rowOf = new Int32Array(size).fill(-1);
    this.storage = new Scratch(arena);
    this.incoming = new Scratch(arena);
  }

  get variables(): Int32Array {
    return this.list.subarray(0, this.count);
  }

  /**
   * Starts on a new list, with room for this many variables to enter the basis. The caller fills the vectors, in the order
   * of `variables`. Most of the panel serves again, so only the rows and columns that are new are read from Q.
   */
  open(wanted: Int32Array, entrants: number): void {
    const { basis, rows, rowOf } = this;
    const { members } = basis;
    const [width, height] = [wanted.length + basis.count, basis.count + entrants];
    if (width > this.stride || height > this.owners.length || this.stride > 2 * width + 64) {
      this.stride = 2 * Math.ceil(0.55 * width + 4);
      this.panel = this.storage.take(Math.ceil(1.1 * height) * this.stride);
      for (const owner of this.owners) if (owner >= 0) rowOf[owner] = -1;
      this.owners = new Int32Array(Math.ceil(1.1 * height)).fill(-1);
    }
    this.spareRows = [];
    for (let row = this.owners.length - 1; row >= 0; row--) {
      const owner = this.owners[row];
      if (owner < 0 || basis.positions[owner] < 0) this.vacate(row);
    }
    this.exchangeColumns(
      wanted,
      members.filter((member) => rowOf[member] >= 0),
    );
    const newcomers = members.filter((member) => rowOf[member] < 0);
    // In an empty panel the rows are taken in order, so they can be read as one block.
    const isEmpty = newcomers.length === members.length;
    if (isEmpty) this.program.block(members, this.variables, this.panel, this.stride, 1);
    for (const member of newcomers) this.occupy(member, !isEmpty);
    for (let k = 0; k < members.length; k++) rows[k] = rowOf[members[k]];
  }

  /** out += Q[watched][F] · dx */
  price(dx: Float64Array, out: Float64Array): void {
    this.program.arena.loops.combineRows(this.panel, this.stride, this.rows, dx, this.basis.count, out, this.count);
  }

  /** drive += rate · Q[watched][member] */
  shiftDrive(member: number, rate: number): void {
    this.program.arena.loops.axpy(rate, this.panel, this.drive, this.count, this.rowOf[member] * this.stride);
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
    rows[newest] = this.occupy(variable, true);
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
    this.vacate(rows[leaving]);
    rows.copyWithin(leaving, leaving + 1, basis.count);
  }

  private occupy(member: number, reads: boolean): number {
    const row = (this.rowOf[member] = this.spareRows.pop() as number);
    this.owners[row] = member;
    if (reads) this.program.column(member, this.variables, this.panel.subarray(row * this.stride));
    return row;
  }

  private vacate(row: number): void {
    if (this.owners[row] >= 0) this.rowOf[this.owners[row]] = -1;
    this.owners[row] = -1;
    this.spareRows.push(row);
  }

  /** Makes the list hold the wanted variables, and brings these members' rows into line. Those that stay keep their places. */
  private exchangeColumns(wanted: Int32Array, members: Int32Array): void {
    const { list, positions, panel, stride, rowOf } = this;
    const sources = wanted.map((variable) => positions[variable]);
    for (const variable of this.variables) positions[variable] = -1;
    const count = (this.count = wanted.length);
    list.fill(-1, 0, count);
    const stays = (k: number): boolean => sources[k] >= 0 && sources[k] < count;
    wanted.forEach((variable, k) => stays(k) && (list[(positions[variable] = sources[k])] = variable));
    const [fresh, holes, moves]: number[][] = [[], [], []];
    for (let k = 0, hole = 0; k < count; k++) {
      if (stays(k)) continue;
      while (list[hole] >= 0) hole++;
      list[(positions[wanted[k]] = hole)] = wanted[k];
      if (sources[k] >= 0) moves.push(sources[k], hole);
      else holes[fresh.push(wanted[k]) - 1] = hole;
    }
    for (let first = 0; first < members.length; first += ROWS_AT_ONCE) {
      const some = members.subarray(first, first + ROWS_AT_ONCE);
      const values = this.incoming.take(some.length * fresh.length);
      this.program.block(some, fresh, values, fresh.length, 1);
      for (let k = 0, at = 0; k < some.length; k++) {
        const start = rowOf[some[k]] * stride;
        for (let j = 0; j < moves.length; j += 2) panel[start + moves[j + 1]] = panel[start + moves[j]];
        for (let j = 0; j < holes.length; j++) panel[start + holes[j]] = values[at++];
      }
    }
  }
}

import { UpdatableCholesky } from '@pathwise/linalg';
import type { Program } from '../problem/program.js';
import { factorInPlace, largestMagnitude, solveFactored, Span } from './small-systems.js';
import { NEGATIVE_CURVATURE, RANK, SUSPECT_CURVATURE, ZERO_CURVATURE } from '../tolerances.js';

export type Curvature = 'positive' | 'zero' | 'negative';

/** A carried vector keeps the rounding errors of its largest past size, so it is solved again after such a fall. */
const CARRIED_SHRINKAGE = 30;
/** A direction this much smaller than its drive is solved a second way. */
const CANCELLATION = 1e-6;

/**
 * The free set F and the factor RᵀR of H = Q_FF + ρA_FᵀA_F, which is positive definite whenever the KKT matrix is
 * nonsingular. R⁻ᵀA_Fᵀ and R⁻ᵀ·drive are carried through every change, so a direction costs one triangular solve.
 */
export class Basis {
  count = 0;
  /** Where each variable is in `members`, or −1. */
  readonly positions: Int32Array;
  /** For each member, how fast its gradient would move if the basis stood still. */
  readonly drive: Float64Array;
  /** Q between the members and the variable last given to `probe` or `couple`. */
  readonly coupling: Float64Array;
  /** After a probe with no curvature: the change in the members that cancels a unit step of the newcomer. */
  readonly nullDirection: Float64Array;
  private readonly list: Int32Array;
  private readonly factor: UpdatableCholesky;
  private readonly solvedRows: Float64Array[];
  private readonly solvedDrive: Float64Array;
  private readonly solvedColumn: Float64Array;
  private readonly schur: Float64Array;
  private readonly correction: Float64Array;
  private pivot = 0;
  /** The largest that `solvedDrive` has been; infinite when it is out of date. */
  private drivePeak = Infinity;

  constructor(private readonly program: Program) {
    const { arena, size, equalities } = program;
    const vector = (): Float64Array => arena.uninitializedFloats(size + 1);
    this.list = new Int32Array(size);
    this.positions = new Int32Array(size).fill(-1);
    this.factor = new UpdatableCholesky(arena);
    this.drive = vector();
    this.coupling = vector();
    this.nullDirection = vector();
    this.solvedDrive = vector();
    this.solvedColumn = vector();
    this.solvedRows = Array.from({ length: equalities }, vector);
    this.schur = new Float64Array(equalities * equalities);
    this.correction = new Float64Array(equalities);
  }

  /** During an exchange the last member may be waiting to join the factor. */
  get members(): Int32Array {
    return this.list.subarray(0, this.count);
  }

  clear(expectedCount: number): void {
    for (const variable of this.members) this.positions[variable] = -1;
    this.count = 0;
    this.factor.clear();
    this.factor.reserve(expectedCount);
    this.forgetDrive();
  }

  couple(variable: number): void {
    this.program.column(variable, this.members, this.coupling);
  }

  /** Finds out whether H stays positive definite with this variable. */
  probe(variable: number): Curvature {
    const { program, factor, solvedColumn, nullDirection, list, coupling } = this;
    const { roots, columns, equalities, penalty } = program;
    const { size } = factor;
    this.couple(variable);
    for (let k = 0; k < size; k++) {
      solvedColumn[k] = coupling[k] + penalty * program.columnDot(list[k], columns, variable * equalities);
    }
    const diagonal = program.diagonal[variable] + penalty * program.columnDot(variable, columns, variable * equalities);
    this.pivot = factor.pivotOf(solvedColumn, diagonal);
    if (this.pivot > SUSPECT_CURVATURE * diagonal) return 'positive';

    // The pivot is pᵀHp for p = (−H⁻¹h, 1), so its rounding error grows with p.
    for (let k = 0; k < size; k++) nullDirection[k] = -solvedColumn[k];
    factor.solveUpper(nullDirection);
    let scale = diagonal;
    for (let k = 0; k < size; k++) scale += (roots[list[k]] * nullDirection[k]) ** 2;
    if (this.pivot > ZERO_CURVATURE * scale) return 'positive';
    return this.pivot >= -NEGATIVE_CURVATURE * scale ? 'zero' : 'negative';
  }

  /** Makes a variable the last member, as yet outside the factor. */
  enlist(variable: number, drive: number): void {
    this.drive[this.count] = drive;
    this.coupling[this.count] = this.program.diagonal[variable];
    this.list[this.count] = variable;
    this.positions[variable] = this.count++;
  }

  /** Brings the last member into the factor, after a probe that found curvature. */
  factorLast(): void {
    const { program, factor, solvedColumn } = this;
    const { size } = factor;
    const root = Math.sqrt(this.pivot);
    const extend = (solved: Float64Array, entry: number): void => {
      solved[size] = (entry - program.arena.loops.dot(solvedColumn, solved, size)) / root;
    };
    this.solvedRows.forEach((solved, row) =>
      extend(solved, program.columns[this.list[size] * program.equalities + row]),
    );
    extend(this.solvedDrive, this.drive[size]);
    factor.append(solvedColumn, this.pivot);
  }

  /** Adds a variable if the basis stays nonsingular with it. */
  tryAdd(variable: number): Curvature {
    const curvature = this.probe(variable);
    if (curvature === 'positive') {
      this.enlist(variable, 0);
      this.factorLast();
    }
    return curvature;
  }

  remove(variable: number): void {
    const { list, positions, count } = this;
    const position = positions[variable];
    if (position < this.factor.size) this.factor.remove(position, [this.solvedDrive, ...this.solvedRows]);
    this.drive.copyWithin(position, position + 1, count);
    for (let k = position; k < count - 1; k++) positions[(list[k] = list[k + 1])] = k;
    positions[variable] = -1;
    this.count--;
  }

  /** drive += rate · Q[F][variable], for the member whose `coupling` is current. */
  shiftDrive(variable: number, rate: number): void {
    const { program, factor, solvedDrive, count } = this;
    const { loops } = program.arena;
    loops.axpy(rate, this.coupling, this.drive, count);
    if (count > factor.size) return this.forgetDrive();
    // R⁻ᵀQ_Fj = (column j of R) − ρ·R⁻ᵀA_Fᵀa_j
    factor.addColumnTo(solvedDrive, this.positions[variable], rate);
    this.solvedRows.forEach((solved, row) => {
      loops.axpy(
        -rate * program.penalty * program.columns[variable * program.equalities + row],
        solved,
        solvedDrive,
        count,
      );
    });
  }

  /** To be called after `drive` is written directly. */
  forgetDrive(): void {
    this.drivePeak = Infinity;
  }

  /** Solves Q_FF·dx + A_Fᵀ·dλ = −drive and A_F·dx = demand. */
  solve(demand: Float64Array, dx: Float64Array, dMultipliers: Float64Array): void {
    const { program, solvedDrive, list, count } = this;
    const { equalities, arena, penalty } = program;
    this.refreshDrive();
    // With W = R⁻ᵀA_Fᵀ and z = R⁻ᵀ·drive:  R·dx = −z − Wη, where η = dλ − ρ·demand makes WᵀR·dx = demand.
    this.factorSchur();
    for (let row = 0; row < equalities; row++) dMultipliers[row] = penalty * demand[row];
    dx.fill(0, 0, count);
    arena.loops.axpy(-1, solvedDrive, dx, count);
    this.meetDemand(demand, dx, dMultipliers);
    if (equalities > 0 && largestMagnitude(dx, count) < CANCELLATION * this.drivePeak) {
      // The multipliers absorb nearly all the drive, and R⁻¹ would magnify what rounding has left of it.
      // Taken out before the solve, that part leaves nothing behind.
      const absorbed = dMultipliers.map((value, row) => value - penalty * demand[row]);
      for (let k = 0; k < count; k++) dx[k] = -this.drive[k] - program.columnDot(list[k], absorbed);
      this.factor.solveTransposed(dx);
      this.meetDemand(demand, dx, dMultipliers);
    }
    this.factor.solveUpper(dx);
  }

  /**
   * After a probe with no curvature, corrects `nullDirection` to keep Ax exactly, and gives the change in λ that then
   * keeps the members' gradients. Curvature too small to measure would otherwise disturb both by its square root.
   */
  refineNullDirection(variable: number, dMultipliers: Float64Array): void {
    const { program, solvedColumn, nullDirection, factor } = this;
    dMultipliers.fill(0);
    if (program.equalities === 0 || !this.factorSchur()) return;
    const demand = new Float64Array(program.equalities);
    program.addColumn(variable, -1, demand);
    for (let k = 0; k < factor.size; k++) nullDirection[k] = -solvedColumn[k];
    this.meetDemand(demand, nullDirection, dMultipliers);
    factor.solveUpper(nullDirection);
  }

  /** Factors WᵀW. Returns false if A_F is short of rank, as it may be in the middle of an exchange. */
  private factorSchur(): boolean {
    const { solvedRows, schur, factor } = this;
    const { equalities, arena, penalty } = this.program;
    for (let row = 0; row < equalities; row++) {
      for (let k = 0; k <= row; k++)
        schur[row * equalities + k] = arena.loops.dot(solvedRows[row], solvedRows[k], factor.size);
    }
    factorInPlace(schur, equalities);
    return solvedRows.every((_, row) => penalty * schur[row * equalities + row] ** 2 > RANK);
  }

  /** Adds to R·dx the multiple of W that meets the equalities. The second pass removes the error of the first. */
  private meetDemand(demand: Float64Array, solved: Float64Array, dMultipliers: Float64Array): void {
    const { solvedRows, schur, correction } = this;
    const count = this.factor.size;
    const { equalities, arena } = this.program;
    for (let pass = 0; pass < 2; pass++) {
      for (let row = 0; row < equalities; row++)
        correction[row] = arena.loops.dot(solvedRows[row], solved, count) - demand[row];
      solveFactored(schur, equalities, correction);
      for (let row = 0; row < equalities; row++) {
        arena.loops.axpy(-correction[row], solvedRows[row], solved, count);
        dMultipliers[row] += correction[row];
      }
    }
  }

  /**
   * If A_F would lose rank without this member, returns the μ for which A_Fᵀμ is 1 at that member and 0 at the others.
   */
  multiplierRayWithout(variable: number): Float64Array | undefined {
    const { program, list, count } = this;
    const { columns, equalities } = program;
    const columnOf = (member: number): Float64Array => columns.subarray(member * equalities, (member + 1) * equalities);
    const others = new Span(RANK);
    for (let k = 0; k < count && others.rank < equalities; k++) if (list[k] !== variable) others.add(columnOf(list[k]));
    if (others.rank === equalities) return undefined;
    const normal = others.remainderOf(columnOf(variable));
    const along = program.columnDot(variable, normal);
    return normal.map((value) => value / along);
  }

  private refreshDrive(): void {
    const { solvedDrive, count } = this;
    const magnitude = largestMagnitude(solvedDrive, count);
    if (this.drivePeak < Infinity && this.drivePeak <= CARRIED_SHRINKAGE * magnitude) {
      this.drivePeak = Math.max(this.drivePeak, magnitude);
      return;
    }
    solvedDrive.set(this.drive.subarray(0, count));
    this.factor.solveTransposed(solvedDrive);
    this.drivePeak = largestMagnitude(solvedDrive, count);
  }
}

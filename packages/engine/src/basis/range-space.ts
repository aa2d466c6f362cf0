import { UpdatableCholesky } from '@pathwise/linalg';
import type { Program } from '../problem/program.js';
import { Scratch } from '../problem/scratch.js';
import { NEGATIVE_CURVATURE, RANK, SUSPECT_CURVATURE, ZERO_CURVATURE } from '../tolerances.js';
import { Basis, type Curvature } from './basis.js';
import { factorInPlace, solveFactored, Span } from './small-systems.js';

/** A carried vector keeps the rounding errors of its largest past size, so it is solved again after such a fall. */
const CARRIED_SHRINKAGE = 30;
/** A direction this much smaller than its drive is solved a second way. */
const CANCELLATION = 1e-6;
/** A smaller factor stays in the processor's cache, and gains nothing from blocks. */
const LEAST_FOR_BLOCKS = 256;

/**
 * The range-space method, for few equalities: the factor RᵀR of H = Q_FF + ρA_FᵀA_F, which is positive definite whenever the KKT matrix is
 * nonsingular. R⁻ᵀA_Fᵀ and R⁻ᵀ·drive are carried through every change, so a direction costs one triangular solve.
 */
export class RangeSpaceBasis extends Basis {
  private readonly factor: UpdatableCholesky;
  private readonly solvedRows: Float64Array[];
  private readonly solvedDrive: Float64Array;
  /** All of those. */
  readonly #carried: Float64Array[];
  private readonly solvedColumn: Float64Array;
  private readonly schur: Float64Array;
  private readonly correction: Float64Array;
  readonly #incoming: Scratch;
  private pivot = 0;
  /** The largest that `solvedDrive` has been; infinite when it is out of date. */
  #drivePeak = Infinity;

  constructor(program: Program) {
    super(program);
    const { arena, equalities } = program;
    const vector = (): Float64Array => this.vector();
    this.factor = new UpdatableCholesky(arena);
    this.#incoming = new Scratch(arena);
    this.solvedDrive = vector();
    this.solvedColumn = vector();
    this.solvedRows = Array.from({ length: equalities }, vector);
    this.#carried = [...this.solvedRows, this.solvedDrive];
    this.schur = new Float64Array(equalities * equalities);
    this.correction = new Float64Array(equalities);
  }

  protected clearFactor(expectedCount: number): void {
    this.factor.clear();
    this.factor.reserve(expectedCount);
    this.forgetDrive();
  }

  probeCoupled(variable: number): Curvature {
    const { program, factor, solvedColumn, nullDirection, list, coupling } = this;
    const { roots } = program;
    const { size } = factor;
    solvedColumn.set(coupling.subarray(0, size));
    this.#addPenalty(variable, solvedColumn, size);
    const diagonal = program.diagonal[variable] + program.penalty * program.columnSquare(variable);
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

  factorLast(): void {
    const { factor, solvedColumn, pivot } = this;
    this.#extendCarried(factor.size, solvedColumn, Math.sqrt(pivot));
    factor.append(solvedColumn, pivot);
  }

  override addTogether(variables: readonly number[]): number {
    const { program, factor, list, count } = this;
    if (count < LEAST_FOR_BLOCKS) return 0;
    const height = count + variables.length;
    const block = this.#incoming.take(variables.length * height);
    list.set(variables, count);
    program.block(variables, list.subarray(0, height), block, height, 1);
    variables.forEach((variable, k) => {
      block[k * height + count + k] = program.diagonal[variable];
      this.#addPenalty(variable, block.subarray(k * height), count + k + 1);
    });
    const added = factor.appendBlock(block, variables.length, height, (pivot, diagonal) =>
      pivot > SUSPECT_CURVATURE * diagonal ? pivot : 0,
    );
    for (let k = 0; k < added; k++) {
      this.enlist(variables[k], 0);
      this.#extendCarried(count + k, block.subarray(k * height), block[k * height + count + k]);
    }
    return added;
  }

  /** Turns the first entries of a variable's column of Q, in the order of the members, into those of H. */
  #addPenalty(variable: number, column: Float64Array, count: number): void {
    const { program, list } = this;
    const { columns, equalities, penalty } = program;
    for (let k = 0; k < count; k++) column[k] += penalty * program.columnDot(list[k], columns, variable * equalities);
  }

  /** Gives each carried vector its entry for the member at this position, from that member's column of R. */
  #extendCarried(position: number, column: Float64Array, root: number): void {
    const { columns, equalities, arena } = this.program;
    for (let row = 0; row <= equalities; row++) {
      const solved = this.#carried[row];
      const entry = row < equalities ? columns[this.list[position] * equalities + row] : this.drive[position];
      solved[position] = (entry - arena.loops.dot(column, solved, position)) / root;
    }
  }

  completeRank(): void {
    const { columns, equalities, variables } = this.program;
    const columnOf = (i: number): Float64Array => columns.subarray(i * equalities, (i + 1) * equalities);
    const span = new Span(1e3 * RANK);
    for (let k = 0; k < this.count && span.rank < equalities; k++) span.add(columnOf(this.list[k]));
    for (let i = variables; i < variables + equalities && span.rank < equalities; i++) {
      const isOutside = span.remainderOf(columnOf(i)).some((entry) => Math.abs(entry) > 0.25 / equalities);
      if (isOutside && this.tryAdd(i) === 'positive') span.add(columnOf(i));
    }
  }

  protected unfactor(position: number): void {
    if (position < this.factor.size) this.factor.remove(position, this.#carried);
  }

  override shiftDrive(variable: number, rate: number): void {
    const { program, factor, solvedDrive, count } = this;
    const { loops } = program.arena;
    super.shiftDrive(variable, rate);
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

  override forgetDrive(): void {
    this.#drivePeak = Infinity;
  }

  solve(demand: Float64Array, dx: Float64Array, dMultipliers: Float64Array): void {
    const { program, solvedDrive, list, count } = this;
    const { equalities, arena, penalty } = program;
    this.#refreshDrive();
    // With W = R⁻ᵀA_Fᵀ and z = R⁻ᵀ·drive:  R·dx = −z − Wη, where η = dλ − ρ·demand makes WᵀR·dx = demand.
    this.#factorSchur();
    for (let row = 0; row < equalities; row++) dMultipliers[row] = penalty * demand[row];
    dx.fill(0, 0, count);
    arena.loops.axpy(-1, solvedDrive, dx, count);
    this.#meetDemand(demand, dx, dMultipliers);
    if (equalities > 0 && program.solverLoops.largestMagnitude(dx, count) < CANCELLATION * this.#drivePeak) {
      // The multipliers absorb nearly all the drive, and R⁻¹ would magnify what rounding has left of it.
      // Taken out before the solve, that part leaves nothing behind.
      const absorbed = dMultipliers.map((value, row) => value - penalty * demand[row]);
      for (let k = 0; k < count; k++) dx[k] = -this.drive[k] - program.columnDot(list[k], absorbed);
      this.factor.solveTransposed(dx);
      this.#meetDemand(demand, dx, dMultipliers);
    }
    this.factor.solveUpper(dx);
  }

  refineNullDirection(variable: number, dMultipliers: Float64Array): void {
    const { program, solvedColumn, nullDirection, factor } = this;
    dMultipliers.fill(0);
    if (program.equalities === 0 || !this.#factorSchur()) return;
    const demand = new Float64Array(program.equalities);
    program.addColumn(variable, -1, demand);
    for (let k = 0; k < factor.size; k++) nullDirection[k] = -solvedColumn[k];
    this.#meetDemand(demand, nullDirection, dMultipliers);
    factor.solveUpper(nullDirection);
  }

  /** Factors WᵀW. Returns false if A_F is short of rank, as it may be in the middle of an exchange. */
  #factorSchur(): boolean {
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
  #meetDemand(demand: Float64Array, solved: Float64Array, dMultipliers: Float64Array): void {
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

  multiplierRayWithout(variable: number): Float64Array | undefined {
    const { program, list, count } = this;
    const { columns, equalities } = program;
    // One equality keeps its rank through any other entry.
    for (let k = 0; k < count && equalities === 1; k++)
      if (list[k] !== variable && columns[list[k]] !== 0) return undefined;
    const columnOf = (member: number): Float64Array => columns.subarray(member * equalities, (member + 1) * equalities);
    const others = new Span(RANK);
    for (let k = 0; k < count && others.rank < equalities; k++) if (list[k] !== variable) others.add(columnOf(list[k]));
    if (others.rank === equalities) return undefined;
    const normal = others.remainderOf(columnOf(variable));
    const along = program.columnDot(variable, normal);
    return normal.map((value) => value / along);
  }

  #refreshDrive(): void {
    const { solvedDrive, count } = this;
    const { largestMagnitude } = this.program.solverLoops;
    const magnitude = largestMagnitude(solvedDrive, count);
    if (this.#drivePeak < Infinity && this.#drivePeak <= CARRIED_SHRINKAGE * magnitude) {
      this.#drivePeak = Math.max(this.#drivePeak, magnitude);
      return;
    }
    solvedDrive.set(this.drive.subarray(0, count));
    this.factor.solveTransposed(solvedDrive);
    this.#drivePeak = largestMagnitude(solvedDrive, count);
  }
}

import { OrthogonalFactor, RotatableCholesky } from '@pathwise/linalg';
import type { Program } from '../problem/program.js';
import { NEGATIVE_CURVATURE, NULL_SPACE_RANK, RANK, ZERO_CURVATURE } from '../tolerances.js';
import { Basis, type Curvature } from './basis.js';

/**
 * The null-space method, for many equalities: an orthogonal decomposition of A_F, and the factor RᵀR of Q on its null
 * space Z. A pivot costs the square of the basis, and A's condition is never squared.
 */
export class NullSpaceBasis extends Basis {
  private readonly constraints: OrthogonalFactor;
  private readonly reduced: RotatableCholesky;
  /** Of the variable last probed: U times its column, whether that widens the range, and if not, its column of R. */
  private readonly turned = this.vector();
  #widens = false;
  private readonly solvedColumn = this.vector();
  #pivot = 0;
  private readonly along = this.vector();
  private readonly gradient = this.vector();
  private readonly whole = this.vector();
  private readonly ray = this.vector();

  constructor(program: Program) {
    super(program);
    this.constraints = new OrthogonalFactor(program.arena, program.equalities, program.size + 1);
    this.reduced = new RotatableCholesky(program.arena);
  }

  probeCoupled(variable: number): Curvature {
    const { program, constraints, turned, along, nullDirection, solvedColumn, gradient, coupling, list } = this;
    const { dot } = program.arena.loops;
    const { columns: size, rank, left, nulls } = constraints;
    for (let k = 0; k < left.length; k++) along[k] = -(turned[k] = program.columnDot(variable, left[k]));
    constraints.solveTurned(along, nullDirection);
    const squaredLength = 1 + dot(nullDirection, nullDirection, size);
    const outside = dot(turned.subarray(rank), turned.subarray(rank), left.length - rank);
    this.#widens = outside > NULL_SPACE_RANK ** 2 * (program.columnSquare(variable) + squaredLength - 1);
    if (this.#widens) return 'positive';

    // z = (nullDirection, 1) keeps Ax. The pivot is what is left of zᵀQz beyond the present null space.
    this.#gradientOf(nullDirection, coupling);
    const curvature =
      dot(nullDirection, gradient, size) + dot(nullDirection, coupling, size) + program.diagonal[variable];
    nulls.forEach((vector, k) => (solvedColumn[k] = dot(vector, gradient, size) / Math.sqrt(squaredLength)));
    this.#pivot = this.reduced.pivotOf(solvedColumn, curvature / squaredLength);
    let scale = 0;
    const measure = (): void => {
      scale += program.diagonal[variable];
      // Entries that should be zero are not quite, which gives a flat direction the square of their error as curvature.
      for (let k = 0; k < size; k++)
        scale += program.diagonal[list[k]] * (nullDirection[k] ** 2 + ZERO_CURVATURE * squaredLength);
    };
    measure();
    this.#minimizeOnNullSpace(nullDirection);
    measure();
    if (this.#pivot * squaredLength > ZERO_CURVATURE * scale) return 'positive';
    return this.#pivot * squaredLength >= -NEGATIVE_CURVATURE * scale ? 'zero' : 'negative';
  }

  factorLast(): void {
    this.constraints.append(this.turned, this.#widens);
    if (!this.#widens) this.reduced.append(this.solvedColumn, this.#pivot);
  }

  completeRank(): void {
    const { program, constraints } = this;
    const { equalities, variables } = program;
    for (let row = 0; row < equalities && constraints.rank < equalities; row++) {
      let outside = 0;
      for (let k = constraints.rank; k < equalities; k++) outside += constraints.left[k][row] ** 2;
      // These shares add up to the rank that is missing, so one pass finds enough of them.
      if (outside > 0.25 / equalities) this.tryAdd(variables + row);
    }
  }

  solve(demand: Float64Array, dx: Float64Array, dMultipliers: Float64Array): void {
    const { constraints, along, ray, program } = this;
    const { equalities } = program;
    ray.set(demand);
    if (demand.some(Boolean))
      constraints.left.forEach((row, k) => (along[k] = program.arena.loops.dot(row, ray, equalities)));
    else along.fill(0, 0, equalities);
    constraints.solveTurned(along, dx);
    this.#gradientOf(dx, this.drive);
    if (this.#minimizeOnNullSpace(dx)) this.#gradientOf(dx, this.drive);
    this.#cancelGradient(dMultipliers);
    if (constraints.rank < equalities) dx[0] = NaN;
  }

  refineNullDirection(_variable: number, dMultipliers: Float64Array): void {
    this.#gradientOf(this.nullDirection, this.coupling);
    this.#cancelGradient(dMultipliers);
  }

  multiplierRayWithout(variable: number): Float64Array | undefined {
    const { constraints, along, ray, nullDirection, program } = this;
    const position = this.positions[variable];
    if (position >= constraints.columns || !this.#isNeededForRank(position)) return undefined;
    // A newcomer that is waiting can take the place of any member that its null direction moves.
    const waiting = this.count > constraints.columns;
    if (
      waiting &&
      Math.abs(nullDirection[position]) >
        RANK * Math.sqrt(1 + program.arena.loops.dot(nullDirection, nullDirection, constraints.columns))
    )
      return undefined;
    constraints.range.forEach((vector, k) => (along[k] = vector[position]));
    constraints.solveTransposed(along, ray);
    return ray.slice(0, program.equalities);
  }

  protected clearFactor(): void {
    this.constraints.clear();
    this.reduced.clear();
  }

  protected unfactor(position: number): void {
    const { constraints, reduced } = this;
    if (position >= constraints.columns) return;
    const narrows = this.#isNeededForRank(position);
    constraints.remove(position, narrows, (row, cos, sin) => reduced.rotate(row, cos, sin));
    if (!narrows) reduced.size--;
  }

  #isNeededForRank(position: number): boolean {
    return this.constraints.nulls.reduce((sum, vector) => sum + vector[position] ** 2, 0) <= NULL_SPACE_RANK ** 2;
  }

  /** gradient = Q_FF · dx + constant, over the factored members. */
  #gradientOf(dx: Float64Array, constant: Float64Array): void {
    const { whole, gradient, list } = this;
    const size = this.constraints.columns;
    this.program.multiply(list.subarray(0, size), dx, whole.fill(0));
    for (let k = 0; k < size; k++) gradient[k] = whole[list[k]] + constant[k];
  }

  /** Moves dx within the null space to where `gradient` has no part in it. Returns whether there is any such space. */
  #minimizeOnNullSpace(dx: Float64Array): boolean {
    const { along, gradient } = this;
    const { nulls, columns } = this.constraints;
    const { dot, axpy } = this.program.arena.loops;
    nulls.forEach((vector, k) => (along[k] = dot(vector, gradient, columns)));
    this.reduced.solve(along);
    nulls.forEach((vector, k) => axpy(-along[k], vector, dx, columns));
    return nulls.length > 0;
  }

  /** The multipliers for which gradient + A_Fᵀλ = 0. */
  #cancelGradient(multipliers: Float64Array): void {
    const { along, gradient, constraints, ray, program } = this;
    if (!gradient.subarray(0, constraints.columns).some(Boolean)) return void multipliers.fill(0);
    constraints.range.forEach(
      (vector, k) => (along[k] = -program.arena.loops.dot(vector, gradient, constraints.columns)),
    );
    constraints.solveTransposed(along, ray);
    multipliers.set(ray.subarray(0, program.equalities));
  }
}

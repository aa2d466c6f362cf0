import { timesEach, UpdatableCholesky } from '@pathwise/linalg';
import { checkHessianSize, type Derivatives, type Design, type Hessian } from '../problem/design.js';
import { DEPENDENT, NEGLIGIBLE } from '../tolerances.js';
import { HeldHessian } from './held-hessian.js';
import { IDLE, type Member, type Terms } from './terms.js';

/** The members' values, and the loss of each row there. */
export interface Position extends Derivatives {
  readonly w: Float64Array;
  readonly scores: Float64Array;
  /** The slopes times the row weights. */
  readonly weighted: Float64Array;
  /** Their total loss, once it has been needed. */
  loss?: number;
}

/** A direction of the members in which the objective does not curve upward. Its last nonzero is a 1, at `last`. */
export interface FlatDirection {
  readonly direction: Float64Array;
  readonly last: number;
  readonly isConcave: boolean;
}

/** A pivot above this share of its diagonal entry needs no closer look. */
const CLEARLY_INDEPENDENT = 1e-5;

/**
 * The variables that are not held at zero, with a Cholesky factor of their Hessian that follows them in and out. The
 * rows' curvatures in it are held from the last `refresh`. For a squared loss that is exact, and otherwise it is near
 * enough for Newton's method over many steps.
 */
export class ActiveSet {
  readonly design: Design;
  readonly members: Member[] = [];
  readonly columns: number[] = [];
  readonly isMember: Uint8Array;
  position: Position;
  /** What the factor is made from. */
  held: HeldHessian;
  /** How many times a variable has entered or left. */
  changes = 0;
  private heldAt: { scores: Float64Array; t: number };
  private readonly factor: UpdatableCholesky;
  private readonly vector: Float64Array;
  private readonly diagonals: Float64Array;

  /** `start` has every variable. Those without a threshold come first, so that others give way to them. */
  constructor(
    readonly terms: Terms,
    start: Float64Array,
    public t: number,
    borrowed?: Hessian,
  ) {
    const { arena, columnLengths } = (this.design = terms.design);
    [this.isMember, this.diagonals] = [new Uint8Array(start.length), new Float64Array(start.length)];
    [this.factor, this.vector] = [new UpdatableCholesky(arena), arena.uninitializedFloats(start.length)];
    const [smooth, kinked]: Member[][] = [[], []];
    for (let j = start.length - 1; j >= 0; j--) {
      const isInterceptFree = j >= start.length - this.design.freeIntercepts;
      if (!isInterceptFree && (start[j] === 0 || columnLengths[terms.columns[j]] === 0)) continue;
      const member = terms.memberAt(j, start[j], t);
      (member.sign === 0 ? smooth : kinked).push(member);
    }
    for (const member of [...smooth, ...kinked]) this.list(member);
    this.position = this.positionAt(Float64Array.from(this.members.map(({ variable }) => start[variable])));
    this.held = new HeldHessian(this.design, this.position.curvatures, borrowed);
    this.heldAt = { scores: this.position.scores, t };
  }

  /** Whether the factor is that of the present Hessian. */
  get isFresh(): boolean {
    const { scores, t } = this.heldAt;
    return this.terms.isLinear || (scores === this.position.scores && t === this.t && !this.held.borrowed);
  }

  positionAt(w: Float64Array): Position {
    const scores = this.design.scores(this.columns, w);
    const { slopes, curvatures } = this.design.derivatives(scores);
    return { w, scores, slopes, curvatures, weighted: timesEach(slopes, this.design.weights) };
  }

  /** The gradient of the objective in the members. */
  residual({ w, weighted }: Position, t: number): Float64Array {
    const { members, terms } = this;
    const residual = this.design.table.dots(this.columns, weighted);
    for (let a = 0; a < w.length; a++) residual[a] += terms.force(members[a], w[a], t);
    return residual;
  }

  /** −H⁻¹ · residual. The factor must be complete. */
  newtonStep(residual: Float64Array): Float64Array {
    const { vector } = this;
    for (let a = 0; a < residual.length; a++) vector[a] = -residual[a];
    this.factor.solve(vector);
    return vector.slice(0, residual.length);
  }

  /** The slope in t of the members' optimal values. */
  tangent({ w }: Position = this.position): Float64Array {
    const rates = new Float64Array(w.length);
    for (let a = 0; a < w.length; a++) rates[a] = this.terms.forceRate(this.members[a], w[a]);
    return this.newtonStep(rates);
  }

  /** Values of the members as values of all the variables. */
  spread(values: Float64Array): Float64Array {
    const all = new Float64Array(this.isMember.length);
    this.members.forEach(({ variable }, a) => (all[variable] = values[a] + 0));
    return all;
  }

  /** All the variables, with exact zeros for those that only rounding keeps from zero. */
  get variables(): Float64Array {
    const { radiusUnits } = this.terms.conditions;
    const { members, position } = this;
    const isZero = ({ sign, variable }: Member, value: number): boolean =>
      sign !== 0 && sign * value <= NEGLIGIBLE * radiusUnits[variable];
    return this.spread(position.w.map((value, a) => (isZero(members[a], value) ? 0 : value)));
  }

  /** Empties the factor, and holds the curvatures of this position for the next one. */
  refresh({ scores, curvatures }: Position = this.position, t: number = this.t): void {
    [this.held, this.heldAt] = [new HeldHessian(this.design, curvatures), { scores, t }];
    this.factor.clear();
  }

  /** Takes the newer members into the factor, up to one with which it would not be positive definite. */
  completeFactor(): FlatDirection | undefined {
    const { factor, members, vector, diagonals } = this;
    checkHessianSize(members.length);
    while (factor.size < members.length) {
      for (const row of this.held.rows(this.columns, factor.size)) {
        const last = factor.size;
        const size = (diagonals[members[last].variable] = Math.abs(row[last]));
        vector.set(row);
        const pivot = factor.pivotOf(vector, row[last] + this.terms.curvature(members[last], this.heldAt.t));
        const flat = pivot > CLEARLY_INDEPENDENT * size ? undefined : this.flatDirection(pivot);
        if (flat) return flat;
        factor.append(vector, pivot);
      }
    }
    return undefined;
  }

  /** Idle variables join at zero. */
  admit(newcomers: readonly Member[]): void {
    const w = new Float64Array(this.members.length + newcomers.length);
    w.set(this.position.w);
    for (const member of newcomers) this.list(member);
    this.position = { ...this.position, w };
    this.changes += newcomers.length;
  }

  /** Moves a member to the next piece inward (`side` −1) or outward (1), and so to the end of the list, or out of it. */
  cross(at: number, side: number): void {
    const [[member], { w }] = [this.members.splice(at, 1), this.position];
    this.columns.splice(at, 1);
    this.isMember[member.variable] = 0;
    if (at < this.factor.size) this.factor.remove(at);
    const moved = w.slice().copyWithin(at, at + 1);
    moved[w.length - 1] = w[at];
    if (member.piece + side === IDLE) this.changes++;
    else this.list({ ...member, piece: member.piece + side });
    this.position = { ...this.position, w: moved.subarray(0, this.members.length) };
  }

  private list(member: Member): void {
    this.members.push(member);
    this.columns.push(this.terms.columns[member.variable]);
    this.isMember[member.variable] = 1;
  }

  /** After `pivotOf`. Nothing, if the pivot stands clear of the rounding of its terms. */
  private flatDirection(pivot: number): FlatDirection | undefined {
    const { factor, members, vector, diagonals } = this;
    const [last, solved, direction] = [factor.size, vector.slice(0, factor.size), new Float64Array(members.length)];
    factor.solveUpper(vector);
    let noise = 0;
    for (let a = 0; a <= last; a++) {
      direction[a] = a === last ? 1 : -vector[a];
      noise += DEPENDENT * diagonals[members[a].variable] * direction[a] ** 2;
    }
    vector.set(solved);
    return pivot > noise ? undefined : { direction, last, isConcave: pivot < -noise };
  }
}

/** Runs `work` on a new active set, and then gives the memory of its factor back to the arena. */
export function withActiveSet<Result>(
  [terms, ...rest]: ConstructorParameters<typeof ActiveSet>,
  work: (active: ActiveSet) => Result,
): Result {
  const { arena } = terms.design;
  const mark = arena.usedBytes;
  try {
    return work(new ActiveSet(terms, ...rest));
  } finally {
    arena.rewind(mark);
  }
}

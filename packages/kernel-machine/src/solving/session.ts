import { type Guess, LOWER, ParametricSolver, type QpData, type SolverSettings } from '@pathwise/engine';
import { meanRow, shiftResponse } from '../problem/centring.js';
import { type Dual, faultyLearner, type Pattern, pointsOf } from '../problem/dual.js';
import { KernelHessian } from './hessian.js';
import { smoothedStartBytes } from './smoothed-start.js';
import { centrePoint, openWorkspace, type Workspace, worksThroughWeights } from './workspace.js';

/** A result whose relative duality gap is larger is refused. */
export const GAP_LIMIT = 1e-6;
/** The arena is sized for a basis of up to this many variables; a larger one could not be addressed. */
const LARGEST_BASIS = 12_000;

/** The engine's vectors for a dual, with member k in `slots[k]` of `capacity`. Other variables are fixed at zero. */
export function dataOf(dual: Dual, capacity = dual.part.members.length, slots?: Int32Array): QpData {
  const { layers, margins, weights, C, system } = dual;
  const count = dual.part.members.length;
  const variables = layers * capacity + dual.slacks.length;
  const cost = new Float64Array(variables);
  const upper = new Float64Array(variables);
  for (let layer = 0; layer < layers; layer++) {
    for (let k = 0; k < count; k++) {
      const variable = layer * capacity + (slots ? slots[k] : k);
      cost[variable] = -margins[layer * count + k];
      upper[variable] = C * weights[layer * count + k];
    }
  }
  upper.fill(Infinity, layers * capacity);
  const rightSide = Float64Array.from(system.constraints, (constraint) => constraint.rightSide);
  return { cost, upper, lower: new Float64Array(variables), rightSide };
}

/**
 * One machine's kernel table and solver. Each row has a slot; added rows take spare slots, and a removed row stays
 * fixed at zero in its own. A session is only ever a cache: any model can open a new one from what it stores.
 */
export class Session {
  /** The rows of a linear kernel are shifted by this, where that leaves the model the same. */
  readonly centre: Float64Array | undefined;
  readonly workspace: Workspace;
  solver: ParametricSolver;
  private readonly capacity: number;
  private readonly hessian: KernelHessian;
  private readonly columns: Float64Array;
  private readonly solverMark: number;
  /** The id of the row in each slot that has been used. */
  private readonly ids: number[];
  /** The slot of each member of `dual`. */
  private slots: Int32Array;

  constructor(
    private dual: Dual,
    spareRows: number,
    mayCentre = true,
  ) {
    const { problem, part, layers, outputs, slacks } = dual;
    const capacity = (this.capacity = part.members.length + spareRows);
    const equalities = dual.system.constraints.length;
    const variables = layers * capacity + slacks.length;
    const centres = mayCentre && !problem.options.approximateRank && shiftResponse(dual);
    this.centre = centres ? meanRow(pointsOf(dual), problem.set.width) : undefined;
    const furtherBytes = (rank: number): number =>
      8 * (3 * outputs + 8) * (variables + 1024) +
      smoothedStartBytes(dual, problem.options.approximateRank ?? problem.set.width + 1) +
      ParametricSolver.bytesNeeded(
        variables,
        equalities,
        Math.min(variables, rank * outputs, LARGEST_BASIS) + equalities,
      );
    this.workspace = openWorkspace(dual, { capacity, centre: this.centre, furtherBytes });
    const { arena, table } = this.workspace;
    this.hessian = new KernelHessian(arena, table, capacity, layers, outputs);
    this.columns = new Float64Array(variables * equalities);
    slacks.forEach((column, k) => this.columns.set(column, (layers * capacity + k) * equalities));
    this.ids = Array.from(part.members, (position) => problem.set.ids[position]);
    this.slots = part.members.map((_, k) => k);
    for (let k = 0; k < part.members.length; k++) this.install(k);
    this.solverMark = arena.usedBytes;
    this.solver = this.createSolver();
  }

  get data(): QpData {
    const data = dataOf(this.dual, this.capacity, this.slots);
    const end = this.hessian.size;
    for (let variable = 0; variable < end; variable++) {
      if (!(data.upper[variable] >= 0)) throw faultyLearner(this.dual.problem, 'C times a weight is negative');
    }
    return data;
  }

  control(isCancelled: SolverSettings['isCancelled']): void {
    this.solver.settings = { gapLimit: GAP_LIMIT, isCancelled };
  }

  /** Keeps the kernel table but nothing of earlier solving, so that what follows is reproducible to the bit. */
  reset(dual: Dual): void {
    this.dual = dual;
    this.workspace.arena.rewind(this.solverMark);
    this.solver = this.createSolver();
  }

  /** Takes in the new rows of a dual with the same Q and A. Returns false, having changed nothing, if it cannot. */
  admit(dual: Dual): boolean {
    const { ids, workspace, centre } = this;
    const { set, options } = dual.problem;
    const { members } = dual.part;
    const slots = new Int32Array(members.length);
    let known = 0;
    for (let slot = 0; known < members.length && slot < ids.length; slot++) {
      if (ids[slot] === set.ids[members[known]]) slots[known++] = slot;
    }
    const earlier = this.dual.problem;
    const fits = ids.length + members.length - known <= this.capacity && set.width === earlier.set.width;
    // Positions, by which a precomputed kernel is read, change with every update.
    const isStable = options.kernel.type !== 'precomputed' && options.cacheSize === earlier.options.cacheSize;
    if (!fits || !isStable || (centre && !shiftResponse(dual))) return false;

    this.dual = dual;
    this.slots = slots;
    const variables: number[] = [];
    const columns: Pattern['column'][] = [];
    for (let k = known; k < members.length; k++) {
      const point = { row: set.rows[members[k]], position: members[k] };
      workspace.table.add(worksThroughWeights(dual) ? point : centrePoint(point, centre));
      slots[k] = ids.push(set.ids[members[k]]) - 1;
      this.install(k, (variable, column) => variables.push(variable) && columns.push(column));
    }
    if (variables.length > 0) this.solver.define(variables, columns);
    return true;
  }

  /** Puts a guess in the dual's order into the solver's. */
  spread(guess: Guess): Guess {
    const variables = this.hessian.size + this.dual.slacks.length;
    const scatter = <Values extends Float64Array | Int8Array>(values: Values, out: Values): Values => {
      values.forEach((value, own) => (out[this.variableOf(own)] = value));
      return out;
    };
    if (!guess.sets) return { x: scatter(guess.x, new Float64Array(variables)) };
    const x = guess.x && scatter(guess.x, new Float64Array(variables));
    return { x, multipliers: guess.multipliers, sets: scatter(guess.sets, new Int8Array(variables).fill(LOWER)) };
  }

  /** Puts a sign for each member's first variable into the solver's order. */
  spreadSides(sides: Int8Array): Int8Array {
    const spread = new Int8Array(this.hessian.size);
    sides.forEach((side, member) => (spread[this.slots[member]] = side));
    return spread;
  }

  memberOf(variable: number): number {
    return this.slots.indexOf(variable % this.capacity);
  }

  /** The solver's state in the dual's order. */
  read(): { x: Float64Array; gradient: Float64Array; sets: Int8Array } {
    const { x, gradient, sets } = this.solver;
    const { slots, capacity } = this;
    const { layers, slacks } = this.dual;
    const length = layers * slots.length + slacks.length;
    const state = { x: new Float64Array(length), gradient: new Float64Array(length), sets: new Int8Array(length) };
    let own = 0;
    for (let layer = 0; layer <= layers; layer++) {
      for (let k = 0; k < (layer < layers ? slots.length : slacks.length); k++, own++) {
        const variable = layer * capacity + (layer < layers ? slots[k] : k);
        state.x[own] = x[variable];
        state.gradient[own] = gradient[variable];
        state.sets[own] = sets[variable];
      }
    }
    return state;
  }

  close(): void {
    this.workspace.arena.close();
  }

  private variableOf(own: number): number {
    const count = this.slots.length;
    const layer = Math.min(Math.floor(own / count), this.dual.layers);
    return layer * this.capacity + (layer < this.dual.layers ? this.slots[own - layer * count] : own - layer * count);
  }

  private install(member: number, onVariable?: (variable: number, column: Pattern['column']) => void): void {
    const { patterns, patternOf, layers, part } = this.dual;
    for (let layer = 0; layer < layers; layer++) {
      const { code, column } = patterns[patternOf[layer * part.members.length + member]];
      const variable = layer * this.capacity + this.slots[member];
      for (let output = 0; output < code.length; output++) this.hessian.codes[output][variable] = code[output];
      for (let row = 0; row < column.length; row++) this.columns[variable * column.length + row] = column[row];
      onVariable?.(variable, column);
    }
  }

  private createSolver(): ParametricSolver {
    const { hessian, columns, dual } = this;
    const structure = {
      hessian,
      columns,
      variables: hessian.size + dual.slacks.length,
      equalities: dual.system.constraints.length,
    };
    return new ParametricSolver(this.workspace.arena, structure, { gapLimit: GAP_LIMIT });
  }
}

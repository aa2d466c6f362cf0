import { type Guess, LOWER, type QpData, type SolverSettings } from '@pathwise/engine';
import { NarrowSolver } from '@pathwise/engine/internal';
import { type Arena, park, zeros } from '@pathwise/linalg';
import { addPulls, responseOf } from '../../problem/centring.js';
import { type Dual, offsetsOf, type Pattern, upperOf } from '../../problem/dual.js';
import { faultyLearner } from '../../problem/faults.js';
import { failure } from '../failure.js';
import type { Machine } from '../machine.js';
import { type Equipment, equipmentOf } from './equipment.js';
import { KernelHessian } from './hessian.js';
import type { Workspace } from './workspace.js';

/** A result whose relative duality gap is larger is refused. */
export const GAP_LIMIT = 1e-6;

/** The engine's vectors for a dual, with member k in `slots[k]` of `capacity`. Other variables are fixed at zero. */
export function dataOf(dual: Dual, capacity = dual.part.members.length, slots?: Int32Array): QpData {
  const { layers, margins, system } = dual;
  const count = dual.part.members.length;
  const variables = layers * capacity + dual.slacks.length;
  const cost = zeros(Float64Array, variables);
  const upper = zeros(Float64Array, variables);
  for (let layer = 0; layer < layers; layer++) {
    for (let k = 0; k < count; k++) {
      const variable = layer * capacity + (slots ? slots[k] : k);
      cost[variable] = -margins[layer * count + k];
      upper[variable] = upperOf(dual, layer * count + k);
    }
  }
  upper.fill(Infinity, layers * capacity);
  const rightSide = new Float64Array(system.constraints.map((constraint) => constraint.rightSide));
  return { cost, upper, lower: zeros(Float64Array, variables), rightSide };
}

/** A guess in a dual's order. The gradient of a `known` machine at that point spares a kernel column for each α on a bound. */
export type Start = Guess & { readonly known?: Machine };

/** Qx, from the gradient. */
function productsOf({
  dual: { patterns, patternOf, margins },
  gradients,
  multipliers,
}: Machine): Float64Array | undefined {
  const offsets = offsetsOf(patterns, multipliers);
  return gradients?.map((gradient, i) => (i < margins.length ? gradient + margins[i] - offsets[patternOf[i]] : 0));
}

/** A workspace as one machine sees it: how many slots it has, and the slot of each member. */
export interface Lease {
  readonly workspace: Workspace;
  readonly capacity: number;
  readonly slots: Int32Array;
}

/**
 * One machine's kernel table and solver. Each row has a slot; added rows take spare slots, and a removed row stays
 * fixed at zero in its own. A session is only ever a cache: any model can open a new one from what it stores.
 */
export class Session {
  readonly workspace: Workspace;
  solver: NarrowSolver;
  readonly capacity: number;
  private readonly hessian: KernelHessian;
  private readonly columns: Float64Array;
  readonly #solverMark: number;
  /** The id of the row in each slot that has been used. */
  private readonly ids: number[] = [];
  /** The slot of each member of `dual`. */
  slots: Int32Array;

  constructor(
    private dual: Dual,
    { workspace, capacity, slots }: Lease,
  ) {
    const { problem, part, layers, outputs, slacks } = dual;
    const equalities = dual.system.constraints.length;
    this.workspace = workspace;
    this.capacity = capacity;
    this.slots = slots;
    const Hessian = outputs > 1 ? (equipmentOf.get(problem.description) as Equipment).JointHessian : KernelHessian;
    this.hessian = new Hessian(workspace, capacity, layers, outputs, dual.ownCurvatures !== undefined);
    this.columns = workspace.arena.floats((layers * capacity + slacks.length) * equalities);
    slacks.forEach((column, k) => this.columns.set(column, (layers * capacity + k) * equalities));
    const { ids } = problem.set;
    for (let k = 0; k < part.members.length; k++) {
      this.ids.push(ids[part.members[k]]);
      this.#install(k);
    }
    this.#solverMark = workspace.arena.usedBytes;
    this.solver = this.#createSolver();
  }

  get data(): QpData {
    const { dual } = this;
    const { weights, margins, C } = dual;
    for (let i = 0; i < weights.length; i++) {
      if (weights[i] < 0 || C < 0) throw faultyLearner(dual.problem.description, 'C times a weight is negative');
      if (!Number.isFinite(margins[i] + (weights[i] < Infinity ? C * weights[i] : 0)))
        throw failure(dual, 'precision-limit');
    }
    const data = dataOf(dual, this.capacity, this.slots);
    addPulls(dual, this.workspace.centre, data, (own) => this.#variableOf(own));
    return data;
  }

  /** Until this is called, the solver always `factors`, as a path needs. */
  control(isCancelled: SolverSettings['isCancelled'], factors?: boolean): void {
    this.solver.settings = { gapLimit: GAP_LIMIT, isCancelled, factors };
  }

  /** Keeps the kernel table but nothing of earlier solving, so that what follows is reproducible to the bit. */
  reset(dual: Dual): void {
    this.dual = dual;
    this.arena.rewind(this.#solverMark);
    this.solver = this.#createSolver();
  }

  /** Takes in the new rows of a dual with the same Q and A. Returns false, having changed nothing, if it cannot. */
  admit(dual: Dual): boolean {
    const { ids, workspace } = this;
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
    if (!fits || !isStable || (workspace.centre && !responseOf(dual))) return false;

    this.dual = dual;
    this.slots = slots;
    const variables: number[] = [];
    const columns: Pattern['column'][] = [];
    for (let k = known; k < members.length; k++) {
      workspace.add({ row: set.rows[members[k]], position: members[k] });
      slots[k] = ids.push(set.ids[members[k]]) - 1;
      this.#install(k, (variable, column) => variables.push(variable) && columns.push(column));
    }
    if (variables.length > 0) this.solver.define(variables, columns);
    return true;
  }

  /** Puts a guess in the dual's order into the solver's. */
  spread({ known, ...guess }: Start): Guess {
    const variables = this.hessian.size + this.dual.slacks.length;
    const scatter = <Values extends Float64Array | Int8Array>(values: Values, out: Values): Values => {
      values.forEach((value, own) => (out[this.#variableOf(own)] = value));
      return out;
    };
    const floats = (values?: Float64Array): Float64Array | undefined =>
      values && scatter(values, zeros(Float64Array, variables));
    const sets = guess.sets && scatter(guess.sets, zeros(Int8Array, variables).fill(LOWER));
    // A centred table has another Q, and products through w cost little.
    const products = known && !this.workspace.centre && !this.workspace.features ? productsOf(known) : undefined;
    return { ...guess, x: floats(guess.x), products: floats(products), sets } as Guess;
  }

  /** The solver's state in the dual's order. */
  read(): { x: Float64Array; gradient: Float64Array; sets: Int8Array } {
    const { x, gradient, sets } = this.solver;
    const { slots, capacity } = this;
    const { layers, slacks } = this.dual;
    const length = layers * slots.length + slacks.length;
    const state = {
      x: zeros(Float64Array, length),
      gradient: zeros(Float64Array, length),
      sets: zeros(Int8Array, length),
    };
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

  get arena(): Arena {
    return this.workspace.arena;
  }

  /** Waits between calls, so that the owner's next update finds its kernel columns and its factor ready. */
  parkFor(owner: object, isKept: boolean): void {
    this.control(undefined);
    this.solver.methods.clear();
    park(this, owner, isKept);
  }

  close(): void {
    this.arena.close();
  }

  #variableOf(own: number): number {
    const count = this.slots.length;
    const layer = Math.min(Math.floor(own / count), this.dual.layers);
    return layer * this.capacity + (layer < this.dual.layers ? this.slots[own - layer * count] : own - layer * count);
  }

  #install(member: number, onVariable?: (variable: number, column: Pattern['column']) => void): void {
    const { patterns, patternOf, layers, part, ownCurvatures } = this.dual;
    const { hessian } = this;
    for (let layer = 0; layer < layers; layer++) {
      const own = layer * part.members.length + member;
      const { code, column } = patterns[patternOf[own]];
      const variable = layer * this.capacity + this.slots[member];
      hessian.setCode(variable, code);
      if (ownCurvatures && hessian.ownCurvatures) hessian.ownCurvatures[variable] = ownCurvatures[own];
      for (let row = 0; row < column.length; row++) this.columns[variable * column.length + row] = column[row];
      onVariable?.(variable, column);
    }
  }

  #createSolver(): NarrowSolver {
    const { hessian, columns, dual } = this;
    const structure = {
      hessian,
      columns,
      variables: hessian.size + dual.slacks.length,
      equalities: dual.system.constraints.length,
    };
    const Solver = equipmentOf.get(dual.problem.description)?.Solver ?? NarrowSolver;
    return new Solver(this.arena, structure, { gapLimit: GAP_LIMIT, factors: true });
  }
}

import type { Certificate, LoadOptions, RunControls } from '@pathwise/core';
import type { TrainingSet } from '@pathwise/core/authoring';
import { type Expansion, type ResolvedKernel, scoreRows } from '@pathwise/predict/internal';
import { type AnyDescription, elbowSets, type Hinge } from '../description.js';
import { certify } from '../models/certificate.js';
import { expand } from '../models/expansion.js';
import { loadMachine, saveMachine } from '../models/saving/saved-model.js';
import { formulate } from '../problem/dual.js';
import { poseProblem, type Problem } from '../problem/problem.js';
import { failure } from '../solving/failure.js';
import type { Solution } from '../solving/machine.js';
import type { Steering } from '../solving/solve-from.js';
import { solve } from '../solving/solve.js';

/** The term bound · max(0, margin − sign · f(x)) of a loss, and so a variable 0 ≤ α ≤ bound. */
export interface SignedHinge {
  /** +1 if it pushes the score up. */
  readonly sign: 1 | -1;
  /** The signed score from which it costs nothing. */
  readonly margin: number;
  /** What a unit of shortfall costs, with C and the row's weight included. */
  readonly bound: number;
  /** Rounds the corner off: a shortfall u costs curvature · u²/2, until the slope of that reaches the bound. */
  readonly curvature?: number;
}

/**
 * minimize ½‖w‖² + the hinges of every row. This is the convex step of a learner with an outer loop, which decides
 * each row's hinges itself. While a row keeps the signs of its hinges, any change is one homotopy; switch a hinge off
 * with a bound of 0.
 */
export interface HingeProblem extends LoadOptions {
  /** Only the rows and their ids are read. */
  readonly set: TrainingSet;
  /** As `settleKernel` gives it. */
  readonly kernel: ResolvedKernel;
  /** `'penalized'` adds 1 to the kernel. */
  readonly intercept: 'free' | 'penalized' | 'none';
  /** In megabytes. */
  readonly cacheSize: number;
  /** If given, only the rows at these increasing positions take part, and none can be watched, which is quicker. */
  readonly members?: readonly number[];
  /** The terms of the loss of the row at this position in the set. */
  hingesOf(position: number): readonly SignedHinge[];
}

/** Stops a homotopy wherever the score of a watched row reaches zero. */
export interface ScoreWatch {
  /** The sign that the row's score should keep, or 0 if it is not watched. */
  sideOf(position: number): number;
  /** May change what `hingesOf` and `sideOf` say; all unfinished moves are then aimed afresh. It must not do so for ever. */
  onCrossing(position: number): void;
}

function pose({ set, kernel, kernels, intercept, cacheSize, members, hingesOf }: HingeProblem): Problem {
  const toHinge = ({ sign, margin, bound, curvature }: SignedHinge): Hinge => ({
    code: sign,
    margin,
    weight: bound,
    curvature,
    equalities: intercept === 'free' ? [sign] : [],
  });
  const description: AnyDescription = {
    id: 'hinge-machine',
    task: 'regression',
    options: {},
    paths: {},
    describe: () => ({
      kernelConstant: intercept === 'penalized' ? 1 : 0,
      constraints: intercept === 'free' ? [{ relation: '=', rightSide: 0 }] : [],
      // The first variable of each row is fixed at zero. Its gradient is the row's score.
      hinges: (position) =>
        (members ? hingesOf(position) : [{ sign: 1, margin: 0, bound: 0 } as const, ...hingesOf(position)]).map(
          toHinge,
        ),
      setOf: elbowSets,
    }),
  };
  const numbered = {
    ...set,
    labels: set.ids.map((_, position) => position),
    weights: set.ids.map(() => Number(!members)),
  };
  for (const position of members ?? []) numbered.weights[position] = 1;
  return poseProblem(description, { kernel, cacheSize }, numbered, kernels);
}

function steerBy(watch: ScoreWatch): Steering {
  return (first, session) => {
    for (let dual = first; ;) {
      const { data, slots, capacity } = session;
      // A member is watched through its first variable.
      const sides = new Int8Array(data.cost.length);
      slots.forEach((slot, member) => (sides[slot] = watch.sideOf(member)));
      const outcome = session.solver.moveUntil(data, sides);
      if (outcome === 'complete') return dual;
      if (typeof outcome === 'string') throw failure(dual, outcome);
      watch.onCrossing(slots.indexOf(outcome % capacity));
      dual = formulate(dual.problem, dual.part);
      session.admit(dual);
    }
  };
}

/** The exact optimum of a `HingeProblem`. It never changes; `moveTo` gives another. */
export class HingeMachine {
  readonly #solution: Solution;
  #expansion: Expansion | undefined;
  #scores: Float64Array | undefined;

  private constructor(
    solution: Solution,
    private readonly hasMembers: boolean,
    /** The pivots that it took. */
    readonly steps: number,
    /** Whether it had to be solved afresh. */
    readonly refitted: boolean,
  ) {
    this.#solution = solution;
  }

  /** The optimum, from a cold start. */
  static solve(problem: HingeProblem, controls: RunControls = {}): HingeMachine {
    const { solution, steps, refitted } = solve(pose(problem), controls);
    return new HingeMachine(solution, Boolean(problem.members), steps, refitted);
  }

  /** Takes a guess at `alphas` as it is, for a problem with `members`. It is only good for `moveTo`, which makes it exact. */
  static near(problem: HingeProblem, alphas: Float64Array): HingeMachine {
    const posed = pose(problem);
    const dual = formulate(posed, posed.parts[0]);
    const machine = { dual, x: alphas, sets: new Int8Array(alphas.length), multipliers: [], scale: 1 };
    return new HingeMachine({ problem: posed, machines: [machine] }, true, 0, false);
  }

  /** Reads what `toJSON` wrote for the same problem. To be called inside `openSaved`. */
  static load(problem: HingeProblem, saved: unknown): HingeMachine {
    const posed = pose(problem);
    return new HingeMachine(
      { problem: posed, machines: [loadMachine(formulate(posed, posed.parts[0]), saved)] },
      Boolean(problem.members),
      0,
      false,
    );
  }

  /** f at every row of the set. Do not change it. */
  get scores(): Float64Array {
    const { problem, machines } = this.#solution;
    return (this.#scores ??=
      (this.hasMembers ? undefined : machines[0].gradients?.subarray(0, problem.set.rows.length)) ??
      scoreRows(this.expansion, problem.kernel, problem.set.rows));
  }

  /** With the decision `'value'`. Do not change it. */
  get expansion(): Expansion {
    return (this.#expansion ??= expand(this.#solution, true));
  }

  /** The α of one of a row's hinges. */
  alphaOf(position: number, hinge = 0): number {
    const [{ x, dual }] = this.#solution.machines;
    const { members } = dual.part;
    const [layer, member] = this.hasMembers ? [hinge, members.indexOf(position)] : [hinge + 1, position];
    return layer < dual.layers && member >= 0 ? x[layer * members.length + member] : 0;
  }

  /** The α of the first hinge of each row that takes part. Do not change it. */
  get alphas(): Float64Array {
    const [{ x, dual }] = this.#solution.machines;
    const { length } = dual.part.members;
    return this.hasMembers ? x.subarray(0, length) : x.subarray(length, 2 * length);
  }

  /** Rows are matched by id. The watch is heeded only where the move is a homotopy, so check the signs afterwards. */
  moveTo(problem: HingeProblem, controls: RunControls = {}, watch?: ScoreWatch): HingeMachine {
    const { solution, steps, refitted } = solve(pose(problem), controls, {
      start: { solution: this.#solution, steer: watch && steerBy(watch) },
    });
    return new HingeMachine(solution, Boolean(problem.members), steps, refitted);
  }

  /** Of the convex problem. Its `loss` includes the bounds. */
  certificate(): Certificate {
    return certify(this.#solution);
  }

  /** The solution alone, without its problem. */
  toJSON(): object {
    return saveMachine(this.#solution.machines[0]);
  }
}

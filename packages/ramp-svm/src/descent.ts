import { PathwiseError, type RunControls } from '@pathwise/core';
import { checkpoint, chooseDiscards, selectRows, signOf, type Solution } from '@pathwise/core/authoring';
import type { Expansion } from '@pathwise/kernel-machine';
import { scoreExpansion } from '@pathwise/kernel-machine/authoring';
import { type ConvexStep, hingeProblem, type RampProblem, solveStep } from './convex-step.js';

/** What only updates need. */
export interface RampMemory {
  readonly machine: ConvexStep;
  /** The rows whose margin is at least −1, and whose hinge therefore counts. */
  readonly active: readonly boolean[];
}

/** A row's part in the latest convex step. */
export interface StoredRow {
  /** In the problem's set. */
  readonly position: number;
  isActive: boolean;
  score: number;
  alpha: number;
}

/** A margin this close to −1 stays on its side, so that rounding cannot make the rounds cycle. */
const TIE = 1e-9;
const MOST_ROUNDS = 1000;

/** A row that no step has yet been solved for. */
export function storedRow(position: number, isActive: boolean): StoredRow {
  return { position, isActive, score: 0, alpha: 0 };
}

/** The work of one fit or update: hinge SVMs on the active rows, each with a ramp objective no higher than the last. */
export class Descent {
  private steps = 0;
  private fraction = 0;
  private refitted = false;
  private memory: RampMemory;
  /** Set while the machine lags behind in rows with α = 0, which do not change it. */
  private isStale = false;
  private readonly controls: RunControls;

  /** Solves for the rows as they are marked, from `start` if there is one. */
  constructor(
    private readonly problem: RampProblem,
    private stored: StoredRow[],
    { onProgress, signal }: RunControls,
    start?: RampMemory,
    isSolved = false,
  ) {
    this.controls = {
      signal,
      onProgress: onProgress && (({ steps }) => onProgress({ fraction: this.fraction, steps: this.steps + steps })),
    };
    this.memory = start && isSolved ? this.read(start) : this.solve(start?.machine);
  }

  /** Reassigns the active rows and solves again, until they stand still. `afresh` suits a first round that moves far. */
  settle(afresh = false): void {
    const visited = new Set<string>();
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const movers = this.stored.filter((row) => {
        const excess = this.signAt(row.position) * row.score + 1;
        return row.isActive ? excess < -TIE : excess > TIE;
      });
      if (movers.length === 0) return;
      if (this.problem.options.solver === 'coordinate') {
        // Exact rounds lower the objective, so only margins that are −1 to within this solver's error can come round again.
        const ignored = this.stored.flatMap(({ position, isActive }) => (isActive ? [] : [position])).join();
        if (visited.has(ignored)) return;
        visited.add(ignored);
      }
      for (const row of movers) row.isActive = !row.isActive;
      this.memory = this.solve(afresh && round === 0 ? undefined : this.memory.machine);
    }
    throw new PathwiseError(
      'STEP_LIMIT',
      'The set of ignored rows does not settle. Lower C, or use the solver "exact".',
    );
  }

  /** Takes the rows from position `first` on, one at a time, and returns the result. */
  finish(first: number): Solution<Expansion, RampMemory> & { readonly steps: number; readonly refitted: boolean } {
    const count = this.problem.set.ids.length;
    this.bound();
    for (let position = first; position < count; position++) {
      this.fraction = (position - first) / (count - first);
      checkpoint(this.controls, { fraction: 0, steps: 0 });
      this.arrive(position);
      this.bound();
    }
    if (this.isStale) this.resolve();
    // Rows that were not queried have used up their ids, even if nothing was solved.
    const kept = selectRows(this.problem.set, positionsOf(this.stored));
    const { memory, steps, refitted } = this;
    return { parameters: memory.machine.expansion, memory, kept, steps, refitted };
  }

  private signAt(position: number): number {
    return signOf(this.problem.set.labels[position], this.problem.classes);
  }

  private arrive(position: number): void {
    const { set, options } = this.problem;
    const [score] = scoreExpansion(this.memory.machine.expansion, [set.rows[position]], this.problem);
    const isLikeIt = (row: StoredRow): boolean =>
      set.labels[row.position] === set.labels[position] && set.weights[row.position] > 0;
    if (options.query === 'margin' && Math.abs(score) > 1 && this.stored.some(isLikeIt)) return;
    const margin = this.signAt(position) * score;
    this.stored.push({ position, isActive: margin >= -1, score, alpha: 0 });
    this.isStale = true;
    if (margin >= -1 && margin < 1) this.resolve();
  }

  /** Discards idle rows, farthest from the boundary first, and then if need be the oldest support vectors. */
  private bound(): void {
    const { maxRows = Infinity, maxIdleRows = Infinity } = this.problem.options;
    const idleRows = (): StoredRow[] =>
      this.stored.filter(({ alpha }) => alpha === 0).sort((a, b) => Math.abs(b.score) - Math.abs(a.score));
    if (this.stored.length > maxRows) {
      this.discard([...idleRows(), ...this.stored.filter(({ alpha }) => alpha > 0)], this.stored.length - maxRows);
    }
    if (this.stored.length <= maxIdleRows) return;
    const idle = idleRows();
    this.discard(idle, idle.length - maxIdleRows);
  }

  private discard(candidates: readonly StoredRow[], count: number): void {
    if (count <= 0) return;
    const gone = chooseDiscards(this.problem.set, positionsOf(this.stored), positionsOf(candidates), count);
    this.stored = this.stored.filter(({ position }) => !gone.has(position));
    this.isStale = true;
    if (candidates.some(({ position, alpha }) => alpha > 0 && gone.has(position))) this.resolve();
  }

  private resolve(): void {
    this.memory = this.solve(this.memory.machine);
    this.settle();
  }

  private solve(from?: ConvexStep): RampMemory {
    const kept = selectRows(this.problem.set, positionsOf(this.stored));
    const active = this.stored.map(({ isActive }) => isActive);
    const posed = hingeProblem(this.problem, kept, active);
    const machine = from ? from.moveTo(posed, this.controls) : solveStep(posed, this.problem.options, this.controls);
    this.steps += machine.steps;
    this.refitted ||= machine.refitted === true;
    this.isStale = false;
    return this.read({ active, machine });
  }

  private read(memory: RampMemory): RampMemory {
    const { machine } = memory;
    const { scores } = machine;
    this.stored.forEach((row, k) => {
      row.score = scores[k];
      row.alpha = machine.alphaOf(k);
    });
    return memory;
  }
}

function positionsOf(rows: readonly StoredRow[]): number[] {
  return rows.map(({ position }) => position);
}

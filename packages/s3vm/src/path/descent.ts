import { PathwiseError, type RunControls } from '@pathwise/core';
import { type Problem, signOf, type Solution } from '@pathwise/core/authoring';
import type { Expansion, ResolvedKernel } from '@pathwise/kernel-machine';
import { HingeMachine, type HingeProblem, type ScoreWatch } from '@pathwise/kernel-machine/authoring';
import type { S3vmOptions } from './options.js';

type S3vmProblem = Problem<S3vmOptions>;

/** What only updates need. */
export interface S3vmMemory {
  readonly machine: HingeMachine;
  /** The label or pseudo-label of each row, ±1. It is stored because a score of 0 would not say. */
  readonly sides: Int8Array;
  readonly flips: number;
}

/** Scores this close to zero are ties. */
const TIE = 1e-9;
/** On ties a row could flip back and forth without any progress, so later flips wait for the end of the path. */
const FLIPS_ON_ONE_PATH = 2;
const MOST_ROUNDS = 10_000;

/** The weight of a row's hinge in the objective. */
export function costOf({ set, options: { C, unlabelledC = C / 2 } }: S3vmProblem, position: number): number {
  return set.weights[position] * (set.labels[position] === null ? unlabelledC : C);
}

/** Every row has a hinge of each sign, and that of its side is open. A side of 0 closes both. */
export function hingeProblem(problem: S3vmProblem, sides: Int8Array): HingeProblem {
  const { set, kernels, options } = problem;
  return {
    set,
    kernels,
    kernel: options.kernel as ResolvedKernel,
    intercept: 'free',
    cacheSize: options.cacheSize,
    hingesOf: (k) => [
      { sign: 1, margin: 1, bound: sides[k] > 0 ? costOf(problem, k) : 0 },
      { sign: -1, margin: 1, bound: sides[k] < 0 ? costOf(problem, k) : 0 },
    ],
  };
}

/** J, and the part of it that is loss, over the rows that have a side. */
export function objectiveOf(
  problem: S3vmProblem,
  { machine, sides }: Pick<S3vmMemory, 'machine' | 'sides'>,
  scores: Float64Array = machine.scores,
): { objective: number; loss: number } {
  let [square, loss] = [0, 0];
  scores.forEach((score, k) => {
    // The signed coefficients sum to zero, so the intercept drops out of ‖w‖² = Σ α f.
    square += (machine.alphaOf(k, 0) - machine.alphaOf(k, 1)) * score;
    const margin = problem.set.labels[k] === null ? Math.abs(score) : sides[k] * score;
    if (sides[k] !== 0) loss += costOf(problem, k) * Math.max(0, 1 - margin);
  });
  return { objective: square / 2 + loss, loss };
}

/** The work of one fit or update. Rows whose side is 0 have not arrived yet. */
export class Descent {
  private machine: HingeMachine;
  private steps: number;
  private flips: number;
  private fraction = 0;
  private refitted: boolean;
  private readonly controls: RunControls;

  constructor(
    private readonly problem: S3vmProblem,
    private sides: Int8Array,
    { onProgress, signal }: RunControls,
    start?: S3vmMemory,
  ) {
    this.steps = 0;
    this.flips = start?.flips ?? 0;
    this.controls = {
      signal,
      onProgress: onProgress && ((inner) => onProgress({ fraction: this.fraction, steps: this.steps + inner.steps })),
    };
    const posed = hingeProblem(problem, sides.slice());
    this.machine = start ? start.machine.moveTo(posed, this.controls) : HingeMachine.solve(posed, this.controls);
    this.steps = this.machine.steps;
    this.refitted = this.machine.refitted;
  }

  /** Settles, lets the waiting rows arrive one after another, and returns the result. */
  finish(): Solution<Expansion, S3vmMemory> & { readonly steps: number; readonly refitted: boolean } {
    this.settle();
    const waiting = [...this.sides.keys()].filter((k) => this.sides[k] === 0);
    waiting.forEach((position, done) => {
      this.fraction = done / waiting.length;
      this.arrive(position, done === waiting.length - 1);
    });
    const { machine, sides, flips, steps, refitted } = this;
    return { parameters: machine.expansion, memory: { machine, sides, flips }, steps, refitted };
  }

  private firstSide(position: number): number {
    return (
      signOf(this.problem.set.labels[position], this.problem.classes) || (this.machine.scores[position] < 0 ? -1 : 1)
    );
  }

  private isPseudo(position: number): boolean {
    return this.problem.set.labels[position] === null && this.sides[position] !== 0;
  }

  private arrive(position: number, isLast: boolean): void {
    const { problem, machine, flips } = this;
    this.sides[position] = this.firstSide(position);
    // A row beyond the margin changes nothing, and can enter with the next move.
    if (!isLast && this.sides[position] * machine.scores[position] > 1) return;
    const sides = this.sides.slice();
    this.move(problem.options.schedule === 'path' ? this.watch() : undefined);
    const hasFlippedOnTheWay = this.flips > flips;
    this.settle();
    if (!hasFlippedOnTheWay) return;
    // Flips at half-open bounds need not lower J, whereas those of the plain schedule do.
    const reached = objectiveOf(problem, { machine: this.machine, sides }).objective;
    if (reached <= objectiveOf(problem, { machine, sides }).objective) return;
    [this.machine, this.sides, this.flips] = [machine, sides, flips];
    this.move();
    this.settle();
  }

  private watch(): (sides: Int8Array) => ScoreWatch {
    const counts = new Uint8Array(this.sides.length);
    return (sides) => ({
      sideOf: (k) => (this.isPseudo(k) && counts[k] < FLIPS_ON_ONE_PATH && costOf(this.problem, k) > 0 ? sides[k] : 0),
      onCrossing: (k) => {
        sides[k] *= -1;
        counts[k]++;
        this.flips++;
      },
    });
  }

  private move(watchOver?: (sides: Int8Array) => ScoreWatch): void {
    // The machine holds on to its problem, so that gets sides of its own.
    const sides = this.sides.slice();
    this.machine = this.machine.moveTo(hingeProblem(this.problem, sides), this.controls, watchOver?.(sides));
    this.sides = sides.slice();
    this.steps += this.machine.steps;
    this.refitted ||= this.machine.refitted;
  }

  /** Flips every pseudo-label that disagrees with its score and solves again, until none does. */
  private settle(): void {
    const tried = new Set<number>();
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const { scores } = this.machine;
      const doubtful = [...this.sides.keys()].filter((k) => this.isPseudo(k) && this.sides[k] * scores[k] <= TIE);
      let movers = doubtful.filter((k) => Math.abs(scores[k]) > TIE);
      if (movers.length === 0) {
        // At a score of 0 the other side costs the same, and may lead further down.
        movers = doubtful.filter((k) => !tried.has(k) && costOf(this.problem, k) > 0);
        movers.forEach((k) => tried.add(k));
      }
      if (movers.length === 0) return;
      for (const k of movers) this.sides[k] *= -1;
      this.flips += movers.length;
      this.move();
    }
    throw new PathwiseError('STEP_LIMIT', 'The pseudo-labels do not settle. Lower C, or scale the features.');
  }
}

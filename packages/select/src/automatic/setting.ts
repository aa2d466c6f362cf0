import { isSameScore } from '../curves/curve.js';
import type { Failure, Job, JobResult, Outputs, Samples } from '../jobs/job.js';
import { type SettledMetric, signOf } from '../scoring/metrics.js';
import { joinOutputs } from '../scoring/outputs.js';
import { scoreOutputs } from '../scoring/scoring.js';
import type { Truth } from '../scoring/truth.js';
import { jackknife, scoresWithout } from '../scoring/standard-error.js';

/** The folds' fits at one value of a ladder. */
export interface Rung {
  readonly value: number;
  /** The score, with the sign that makes less better. Infinite if some fold has no model. */
  readonly loss: number;
  /** By fold. */
  readonly outputs: readonly Outputs[];
  /** The most free variables in any machine, or −1 if the learner does not tell. */
  readonly elbow: number;
  readonly failure?: Failure;
}

export type LadderResult = Extract<JobResult, { kind: 'ladder' }>;

const GROUPS = 20;

/** Whether a loss exceeds another by more than rounding. */
const isWorse = (loss: number, other: number): boolean =>
  loss > other && (loss === Infinity || !isSameScore(loss, other));

/** Pools the results of the jobs among which one ladder's folds were dealt, in order. */
export function rungsOf(
  values: readonly number[],
  results: readonly LadderResult[],
  metric: SettledMetric,
  truth: Truth,
): Rung[] {
  const folds = results.flatMap((result) => result.folds);
  return values.map((value, k) => {
    const outputs = folds.flatMap((fold) => fold.outputs[fold.values.indexOf(value)] ?? []);
    const elbow = Math.max(...results.map(({ elbows }) => elbows[k]));
    if (outputs.length < folds.length)
      return { value, loss: Infinity, outputs: [], elbow, failure: results.find(({ failure }) => failure)?.failure };
    return { value, loss: signOf(metric) * scoreOutputs(metric, truth, joinOutputs(outputs)), outputs, elbow };
  });
}

/** The rungs that have models, as the result of each fold. */
export function samplesOf(rungs: readonly Rung[], foldCount: number): Samples[] {
  const solved = rungs.filter(({ outputs }) => outputs.length > 0).sort((a, b) => a.value - b.value);
  return Array.from({ length: foldCount }, (_, fold) => ({
    kind: 'samples',
    status: 'complete',
    values: solved.map(({ value }) => value),
    outputs: solved.map(({ outputs }) => outputs[fold]),
  }));
}

/** Whether a rung is behind the best by no more than the standard error of their difference on the same rows. */
export function isClose(rung: Rung, best: Rung, metric: SettledMetric, truth: Truth): boolean {
  if (rung.loss === Infinity || rung.loss <= best.loss) return rung.loss < Infinity;
  const groupOf = Array.from(truth.targets, (_, row) => row % GROUPS);
  const [own, others] = [rung, best].map(({ outputs }) => scoresWithout(groupOf, metric, truth, joinOutputs(outputs)));
  return rung.loss - best.loss <= jackknife(own.map((score, k) => score - others[k]));
}

/** One set of values of the outer options, and the stretch of its ladder that has been scored. */
export class Setting {
  /** By position on the ladder's axis. They have no gaps. */
  readonly rungs = new Map<number, Rung>();

  constructor(
    /** Its position on each outer axis. */
    readonly place: readonly number[],
    readonly values: Readonly<Record<string, number>>,
    readonly overrides: Job['options'],
  ) {}

  /** The lowest and highest position that has been scored. */
  get ends(): [number, number] {
    return [Math.min(...this.rungs.keys()), Math.max(...this.rungs.keys())];
  }

  /** The positions at which the loss is least, in order. */
  get bestPositions(): number[] {
    const least = Math.min(...Array.from(this.rungs.values(), ({ loss }) => loss));
    return [...this.rungs.keys()].filter((position) => !isWorse(this.at(position).loss, least)).sort((a, b) => a - b);
  }

  get bestPosition(): number {
    const positions = this.bestPositions;
    return positions[(positions.length - 1) >> 1];
  }

  get best(): Rung {
    return this.at(this.bestPosition);
  }

  at(position: number): Rung {
    return this.rungs.get(position) as Rung;
  }
}

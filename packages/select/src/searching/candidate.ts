import { PathwiseError } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import type { Choice, Reading } from './choose.js';
import { clip, type CurvePiece, flatPiece, pieceAt, reachOf, scoreOn } from '../curves/curve.js';
import { foldJobs, outputsOfFits } from '../jobs/dispatch.js';
import type { Job, JobResult, Outputs } from '../jobs/job.js';
import { type SettledMetric, signOf } from '../scoring/metrics.js';
import type { Pooled } from '../curves/pooling.js';
import { runJob } from '../jobs/run-job.js';
import { scoreOutputs } from '../scoring/scoring.js';
import type { Study } from '../studies/study.js';

/** A refit that differs from the curve by more than this share shows that the curve is wrong at that one value. */
const AGREEMENT = 1e-6;

/** One set of options, and its curve. */
export class Candidate {
  readonly reading: Reading;
  pieces: readonly CurvePiece[];
  /** The scores at single values that have been settled. */
  readonly #known = new Map<number, number>();

  constructor(
    private readonly study: Study,
    private readonly metric: SettledMetric,
    private readonly over: string | null,
    readonly options: Job['options'],
    readonly pooled: Pooled,
    /** Set if the scores come from fits that stopped early. */
    readonly isRough = false,
  ) {
    this.reading = { sign: signOf(metric), spec: over ? study.learner.options[over] : undefined };
    this.pieces = pooled.pieces;
  }

  optionsAt(value: number): Job['options'] {
    return this.over === null ? this.options : { ...this.options, [this.over]: value };
  }

  scoreAt(value: number): number {
    if (this.over === null) return this.pieces[0].score;
    const { range, status, isSampled } = this.pooled;
    if (!(typeof value === 'number' && value >= range[0] && value <= range[1])) {
      const why = status === 'complete' ? 'Search a wider range.' : `A fold's path ended with the status "${status}".`;
      const place = `${this.over} = ${quote(value)} is outside [${range.join(', ')}]`;
      throw new PathwiseError('OUT_OF_RANGE', `${place}, the values at which every fold was scored. ${why}`);
    }
    const known = this.#known.get(value);
    if (known !== undefined) return known;
    const piece = pieceAt(this.pieces, value);
    if (isSampled ? piece.from === value : !this.#mayJumpAt(value)) return scoreOn(piece, value);
    const { learner, data, kernels, truth } = this.study;
    // The study's data is its sample already.
    const results = this.#fitsAt(value).map((job) => runJob(learner, data, { ...job, sample: undefined }, { kernels }));
    const score = scoreOutputs(this.metric, truth, outputsOfFits(results));
    this.#known.set(value, score);
    return score;
  }

  /** The held-out outputs at a choice. If they contradict the curve, it is corrected there and nothing is returned. */
  async confirm(
    { value, score }: Choice,
    dispatch: (jobs: Job[]) => Promise<JobResult[]>,
  ): Promise<Outputs | undefined> {
    const mayJump = !this.pooled.isSampled && this.#mayJumpAt(value);
    const outputs =
      (mayJump ? undefined : this.pooled.outputsAt(value)) ?? outputsOfFits(await dispatch(this.#fitsAt(value)));
    const refitted = mayJump ? scoreOutputs(this.metric, this.study.truth, outputs) : score;
    if (this.#known.has(value) || Math.abs(refitted - score) <= AGREEMENT * Math.abs(score)) {
      this.#known.set(value, score);
      return outputs;
    }
    const [first, last] = this.pooled.range;
    const [from, to] = [Math.max(first, value - reachOf(value)), Math.min(last, value + reachOf(value))];
    this.pieces = [
      ...clip(this.pieces, [first, from]),
      flatPiece(from, to, refitted),
      ...clip(this.pieces, [to, last]),
    ];
    this.#known.set(value, refitted);
    return undefined;
  }

  /** Segments give only the limits from each side of a jump, and at an end of the range only one of them. */
  #mayJumpAt(value: number): boolean {
    const { range, jumps } = this.pooled;
    const isNear = (jump: number): boolean => Math.abs(value - jump) < 1.5 * reachOf(jump);
    return this.reading.spec?.accepts(value) === true && (range.includes(value) || jumps.some(isNear));
  }

  #fitsAt(value: number): Job[] {
    return foldJobs(this.study, { options: this.optionsAt(value), metric: this.metric, work: { kind: 'fit' } });
  }
}

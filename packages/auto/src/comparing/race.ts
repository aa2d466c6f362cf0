// One entrant's fits on the folds. No fit is made twice.
import { PathwiseError } from '@pathwise/core';
import type { Job, SearchProgress } from '@pathwise/select';
import {
  joinOutputs,
  narrowStudy,
  type Outputs,
  part,
  scoreOutputs,
  type SettledMetric,
  type Study,
  truthOf,
  withDispatch,
} from '@pathwise/select/internal';
import type { Entrant } from './lineup.js';

/** For each fold, the held-out outputs at each value. */
type Found = Map<number, Outputs>[];

/** What a stage of the comparison allows. */
export interface Allowance {
  /** A time as of `performance.now`, at which the work is cancelled. */
  readonly deadline: number;
  onProgress(progress: SearchProgress): void;
}

export class Race {
  /** The best value of the entrant's option so far. */
  value: number | undefined;
  readonly #found: Found = [];
  #failure: PathwiseError | undefined;

  constructor(
    readonly entrant: Entrant,
    private readonly study: Study,
    private readonly metric: SettledMetric,
  ) {}

  /** The learner's options at the best value. */
  get options(): Entrant['options'] {
    const { options, over } = this.entrant;
    return over === null ? options : { ...options, [over]: this.value };
  }

  /** The same for so many times the rows. The best number of rounds grows about as their cube root. */
  optionsFor(factor: number): Entrant['options'] {
    const { over, values, isCumulative } = this.entrant;
    const grown = Math.min(values[values.length - 1], Math.round(Number(this.value) * Math.cbrt(factor)));
    return { ...this.options, ...(isCumulative && over !== null && { [over]: grown }) };
  }

  /** At the best value, on folds that have been run. */
  outputsOn(folds: readonly number[]): Outputs {
    return joinOutputs(folds.map((fold) => this.#found[fold].get(this.value as number) as Outputs));
  }

  /** Chooses the value, and scores it on these folds. If it throws, the earlier choice stands. */
  async run(folds: readonly number[], allowance: Allowance): Promise<void> {
    const { values, mostRows = Infinity, isCumulative } = this.entrant;
    const { study } = this;
    let { value } = this;
    if (value === undefined) {
      const sample = narrowStudy(study, mostRows);
      const found = sample === study ? this.#found : [];
      // The folds of a sample are small, so it takes more of them.
      const own = sample === study ? folds : [...study.folds.keys()];
      await this.#climb(sample, found, own, values, allowance);
      value = this.#best(sample, found, own);
    } else if (isCumulative) {
      await this.#climb(study, this.#found, folds, values.slice(0, values.indexOf(value) + 2), allowance);
      value = this.#best(study, this.#found, folds);
    }
    await this.#climb(study, this.#found, folds, [value], allowance);
    if (folds.some((fold) => !this.#found[fold].has(value))) throw this.#failure;
    this.value = value;
  }

  async #climb(
    study: Study,
    found: Found,
    folds: readonly number[],
    values: readonly number[],
    allowance: Allowance,
  ): Promise<void> {
    const { learner, options, over, patience } = this.entrant;
    const open = folds.filter((fold) => (values.length > 1 ? !found[fold] : !found[fold]?.has(values[0])));
    if (open.length === 0) return;
    const jobs = open.map((fold): Job => {
      const work = {
        kind: 'ladder',
        over,
        values,
        folds: [fold],
        isRough: true,
        patience,
        wantsMargins: true,
      } as const;
      return {
        learner: learner.id,
        options,
        fold,
        metric: this.metric,
        work,
        ...(study.sample && { sample: study.sample }),
      };
    });
    const controls = { signal: study.controls.signal, onProgress: allowance.onProgress };
    const results = await withDispatch({ ...this.study, learner, controls }, (dispatch) =>
      dispatch.run(jobs, part(0, 1), allowance.deadline),
    );
    results.forEach((result, k) => {
      if (result.kind !== 'ladder') return;
      const [{ values: reached, outputs }] = result.folds;
      const known = (found[open[k]] ??= new Map());
      reached.forEach((value, at) => known.set(value, outputs[at]));
      if (result.failure) this.#failure = new PathwiseError(result.failure.code, result.failure.message);
    });
  }

  /** A fold that stopped before some value is taken to stay as it was at its last. */
  #best({ folds: rows, data }: Study, found: Found, folds: readonly number[]): number {
    const truth = truthOf(
      data,
      folds.flatMap((fold) => rows[fold]),
    );
    const latest: (Outputs | undefined)[] = folds.map(() => undefined);
    let best: { value: number; loss: number } | undefined;
    for (const value of this.entrant.values) {
      const reached = folds.map((fold, k) => (latest[k] = found[fold].get(value) ?? latest[k]));
      if (2 * folds.filter((fold) => found[fold].has(value)).length < folds.length || reached.includes(undefined))
        continue;
      const loss = scoreOutputs(this.metric, truth, joinOutputs(reached as Outputs[]));
      if (!best || loss < best.loss) best = { value, loss };
    }
    if (!best) throw this.#failure;
    return best.value;
  }
}

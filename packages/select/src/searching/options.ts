import { traitsOf } from '@pathwise/core';
import { checkKeys, quote } from '@pathwise/core/authoring';
import { invalidOption } from '../errors.js';
import type { SearchProgress } from '../jobs/dispatch.js';
import type { Job } from '../jobs/job.js';
import type { Metric } from '../scoring/metrics.js';
import type { Preparation } from '../studies/preparation.js';
import { FOLD_KEYS, type FoldOptions, readLearnerOptions } from '../studies/read-study.js';
import { type Study } from '../studies/study.js';
import type { DetailOptions } from './details.js';
import type { SearchOptions } from './fold-work.js';

/** The options of `crossValidate` itself. */
export interface TuningOptions extends FoldOptions, SearchOptions, DetailOptions {
  /** `'auto'` chooses every option that is left open and worth tuning, unless there are `candidates`. */
  readonly search?: 'auto';
  /** With `search: 'auto'`: a budget for all but the final fit. The result then depends on the speed of the machine. */
  readonly seconds?: number;
  /** With `search: 'auto'`: the increasing sizes of its samples. On the last of several, only `over` still moves. */
  readonly samples?: readonly number[];
  /** By default `'error'` for classes and `'mse'` for regression; in an automatic search, what suits the learner. */
  readonly metric?: Metric;
  /** Sets of the learner's options, such as kernels, that are each searched in full. They override the others. */
  readonly candidates?: readonly Readonly<Record<string, unknown>>[];
  /** `'one-standard-error'` takes the simplest model whose score is within one standard error of the best. */
  readonly rule?: 'best' | 'one-standard-error';
  /** Which values give simpler models. It is known for C, lambda, alpha, l1, l2, epsilon and nu. */
  readonly simpler?: Direction;
  /** Prepares the rows afresh in each fold. X itself is then the rows as prepared for the final fit. */
  readonly prepare?: Preparation;
  /** Hears how far the call has come. */
  readonly onProgress?: (progress: SearchProgress) => void;
}

/** The options of `crossValidate` for any learner. Any other key is an option of the learner. */
export interface CrossValidateOptions extends TuningOptions {
  readonly [learnerOption: string]: unknown;
}

export type Direction = 'smaller' | 'larger';

/** The options of a search, as against those of its learner. */
export const TUNING_KEYS = [
  ...FOLD_KEYS,
  ...['metric', 'over', 'range', 'values', 'candidates', 'rule', 'simpler'],
  ...['search', 'seconds', 'samples', 'prepare', 'calibrate', 'importance'],
];

const SIMPLER = new Map<unknown, Direction>([
  ['C', 'smaller'],
  ...['lambda', 'alpha', 'l1', 'l2', 'epsilon', 'nu'].map((name): [string, Direction] => [name, 'larger']),
]);

/** Checks the rule, and gives the direction of simplicity if it is known. */
export function readRule({ rule = 'best', simpler }: TuningOptions, over: string | null): Direction | undefined {
  if (simpler !== undefined && simpler !== 'smaller' && simpler !== 'larger')
    throw invalidOption(`simpler must be "smaller" or "larger", not ${quote(simpler)}.`);
  const direction = over === null ? undefined : (simpler ?? SIMPLER.get(over));
  if (rule === 'best') return direction;
  if (rule !== 'one-standard-error')
    throw invalidOption(`rule must be "best" or "one-standard-error", not ${quote(rule)}.`);
  if (over === null) throw invalidOption('The one-standard-error rule needs an option to search. Set "over" to one.');
  if (direction) return direction;
  throw invalidOption(`Set "simpler" to "smaller" or "larger", whichever values of ${over} give simpler models.`);
}

/** Whether the search is automatic. */
export function readIsAutomatic({ search, seconds, candidates, values }: TuningOptions): boolean {
  if (search !== undefined && search !== 'auto')
    throw invalidOption(`search must be "auto" or left out, not ${quote(search)}.`);
  const isAutomatic = search === 'auto' && candidates === undefined;
  if (seconds !== undefined && !(typeof seconds === 'number' && seconds > 0))
    throw invalidOption(`seconds must be a number greater than 0, not ${quote(seconds)}.`);
  if (seconds !== undefined && !isAutomatic)
    throw invalidOption(
      'seconds is a budget for search: "auto", with no candidates. Any other search is done in full.',
    );
  if (isAutomatic && values !== undefined)
    throw invalidOption('An automatic search chooses its own values. Give a range, or leave out search.');
  return isAutomatic;
}

export function readCandidates(study: Study, candidates: TuningOptions['candidates'] = [{}]): Job['options'][] {
  if (!Array.isArray(candidates) || candidates.length === 0)
    throw invalidOption(
      `candidates must list some sets of options, such as [{ kernel: "linear" }], not ${quote(candidates)}.`,
    );
  return Array.from(candidates, (overrides, k) => {
    checkKeys(`Candidate ${k} of ${study.learner.id}`, overrides, Object.keys(study.learner.options));
    const { task } = traitsOf(study.learner, { ...study.options, ...overrides });
    if (task !== study.traits.task)
      throw invalidOption(
        `Candidate ${k} is for ${task}, but the first is for ${study.traits.task}. Tune them separately.`,
      );
    return readLearnerOptions(study, overrides);
  });
}

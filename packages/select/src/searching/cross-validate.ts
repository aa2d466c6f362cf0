import {
  applyScaler,
  checkKeys,
  type Label,
  type Learner,
  type Model,
  PathwiseError,
  quote,
  type RowsInput,
  traitsOf,
} from '@pathwise/core';
import { Candidate } from './candidate.js';
import { type Choice, chooseBest, chooseSimplest } from './choose.js';
import { type Dispatch, finalPart, foldJobs, withDispatch } from '../jobs/dispatch.js';
import { invalidOption, orNoSolution } from '../errors.js';
import type { Job, Outputs } from '../jobs/job.js';
import { isHigherBetter, type Metric, readMetric, type SettledMetric } from '../scoring/metrics.js';
import { dispatchByPair } from '../jobs/pair-jobs.js';
import { poolFolds } from '../curves/pooling.js';
import type { CrossValidationResult, ValidationCurve } from './results.js';
import { isLogarithmic } from '../curves/sampling.js';
import { readSearch, type SearchOptions } from './search.js';
import { standardErrorOf } from '../scoring/standard-error.js';
import {
  byRow,
  fitAllRows,
  FOLD_KEYS,
  type HeldOutOptions,
  labelsOf,
  readLearnerOptions,
  readStudy,
  type Study,
} from '../studies/study.js';

export interface CrossValidateOptions extends HeldOutOptions, SearchOptions {
  /** By default `'error'` for classes and `'mse'` for regression. */
  readonly metric?: Metric;
  /** Sets of the learner's options, such as kernels, that are each searched in full. They override the others. */
  readonly candidates?: readonly Readonly<Record<string, unknown>>[];
  /** `'one-standard-error'` takes the simplest model whose score is within one standard error of the best. */
  readonly rule?: 'best' | 'one-standard-error';
  /** Which values give simpler models. It is known for C, lambda, alpha, l1, l2, epsilon and nu. */
  readonly simpler?: 'smaller' | 'larger';
}

type Direction = NonNullable<CrossValidateOptions['simpler']>;

const KEYS = [...FOLD_KEYS, 'metric', 'over', 'range', 'values', 'candidates', 'rule', 'simpler'];
const SIMPLER = new Map<unknown, Direction>([
  ['C', 'smaller'],
  ['lambda', 'larger'],
  ['alpha', 'larger'],
  ['l1', 'larger'],
  ['l2', 'larger'],
  ['epsilon', 'larger'],
  ['nu', 'larger'],
]);
/** The progress after the search, and after the fits at the chosen value. */
const [SEARCHED, CONFIRMED] = [0.9, 0.96];

/** The direction of simplicity, if the rule needs one. */
function readRule({ rule = 'best', simpler }: CrossValidateOptions, over: string | null): Direction | undefined {
  if (simpler !== undefined && simpler !== 'smaller' && simpler !== 'larger')
    throw invalidOption(`simpler must be "smaller" or "larger", not ${quote(simpler)}.`);
  if (rule === 'best') return undefined;
  if (rule !== 'one-standard-error')
    throw invalidOption(`rule must be "best" or "one-standard-error", not ${quote(rule)}.`);
  if (over === null) throw invalidOption('The one-standard-error rule needs an option to search. Set "over" to one.');
  const direction = simpler ?? SIMPLER.get(over);
  if (direction) return direction;
  throw invalidOption(`Set "simpler" to "smaller" or "larger", whichever values of ${over} give simpler models.`);
}

function readCandidates(study: Study, candidates: CrossValidateOptions['candidates'] = [{}]): Job['options'][] {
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

function checkScorable({ truth }: Study, metric: SettledMetric): void {
  if (metric.type !== 'auc' || new Set(truth.targets).size === 2) return;
  throw new PathwiseError(
    'INVALID_DATA',
    'The AUC needs held-out rows of both classes. Use other folds or another metric.',
  );
}

/** Chooses again for as long as a refit corrects the curve, which happens only at a jump. */
async function settle(
  choose: () => Choice & { candidate: Candidate },
  dispatch: Dispatch,
): Promise<Choice & { candidate: Candidate; outputs: Outputs }> {
  for (;;) {
    const choice = choose();
    const outputs = await choice.candidate.confirm(choice, (jobs) => dispatch(jobs, [SEARCHED, CONFIRMED]));
    if (outputs) return { ...choice, outputs };
  }
}

function curveOf({ pooled, pieces, reading }: Candidate, over: string | null, metric: SettledMetric): ValidationCurve {
  return {
    over,
    metric: metric.type,
    isHigherBetter: isHigherBetter(metric),
    isLogarithmic: reading.spec !== undefined && isLogarithmic(reading.spec),
    isSampled: pooled.isSampled,
    range: pooled.range,
    status: pooled.status,
    pieces,
  };
}

/** Scores every value of an option on held-out rows, with one path for each fold, and fits the best on all rows. */
export async function crossValidate<Target extends Label = Label>(
  learner: Learner,
  X: RowsInput,
  y: ArrayLike<Target | null>,
  options: CrossValidateOptions = {},
): Promise<CrossValidationResult<Target>> {
  const study = readStudy({ caller: 'crossValidate', keys: KEYS }, learner, X, y, options);
  const overrides = readCandidates(study, options.candidates);
  const optionSets = overrides.map((set) => ({ ...study.options, ...set }));
  const work = readSearch(learner, options, optionSets);
  const over = work.kind === 'fit' ? null : work.over;
  const metric = readMetric(options.metric, study.traits.task, study.data.classes, study.options);
  const simpler = readRule(options, over);
  const { rule = 'best' } = options;
  checkScorable(study, metric);

  const jobs = optionSets.flatMap((set) => foldJobs(study, { options: set, metric, work }));
  const { tried, chosen, standardError } = await withDispatch(study, async (dispatch) => {
    const results = await dispatchByPair(study, jobs, (parts) => dispatch(parts, [0, SEARCHED]));
    const tried = optionSets.map((set) => {
      const own = results.splice(0, study.folds.length);
      return orNoSolution(() => new Candidate(study, metric, over, set, poolFolds(own, metric, study.truth)));
    });
    const solved = tried.filter((entry) => entry instanceof Candidate);
    if (solved.length === 0) throw tried[0];
    const optimum = await settle(
      () =>
        solved
          .map((candidate) => ({ ...chooseBest(candidate.pieces, candidate.reading), candidate }))
          .reduce((a, b) => (a.candidate.reading.sign * (b.score - a.score) < 0 ? b : a)),
      dispatch,
    );
    const standardError = standardErrorOf(study, metric, optimum.outputs);
    if (!simpler) return { tried, chosen: optimum, standardError };
    const { candidate } = optimum;
    const limit = optimum.score + candidate.reading.sign * standardError;
    const simplest = (): Choice => chooseSimplest(candidate.pieces, candidate.reading, limit, simpler);
    return { tried, chosen: await settle(() => ({ ...simplest(), candidate }), dispatch), standardError };
  });

  const { candidate: winner, value, score } = chosen;
  const shown = (choice: Choice): Choice => ({ value: over === null ? NaN : choice.value, score: choice.score });
  const best = { ...shown({ value, score }), candidate: tried.indexOf(winner), options: winner.optionsAt(value) };
  const fitted = fitAllRows(study, best.options, finalPart(study.controls, CONFIRMED, jobs.length));
  study.controls.onProgress?.({ fraction: 1, steps: jobs.length });
  const [model, scaler] = [fitted.model as Model<Target>, fitted.scaler];
  const foldOfRows = study.folds.flatMap((rows, fold) => rows.map(() => fold));
  return {
    learner: learner.id,
    best,
    rule,
    standardError,
    curve: curveOf(winner, over, metric),
    candidates: tried.map((entry, k) => ({
      options: overrides[k],
      ...(entry instanceof Candidate
        ? { best: shown(chooseBest(entry.pieces, entry.reading)), curve: curveOf(entry, over, metric) }
        : { failure: entry.message }),
    })),
    folds: byRow(study, foldOfRows).map((fold) => fold ?? -1),
    predictions: byRow(study, labelsOf(study, chosen.outputs.predictions) as Target[]),
    scaler,
    model,
    predict: (rows) => model.predict(scaler ? applyScaler(scaler, rows) : rows),
    scoreAt: (at) => winner.scoreAt(at),
  };
}

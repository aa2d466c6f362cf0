import { applyScaler, type Label, type Learner, PathwiseError, type RowsInput } from '@pathwise/core';
import { searchAutomatically } from '../automatic/auto-search.js';
import { isSameScore } from '../curves/curve.js';
import { isLogarithmic } from '../curves/sampling.js';
import { type Dispatch, withDispatch } from '../jobs/dispatch.js';
import type { Outputs } from '../jobs/job.js';
import { pause } from '../jobs/pause.js';
import { baselineOf } from '../scoring/baseline.js';
import { isHigherBetter, readMetric, type SettledMetric, suitedMetric } from '../scoring/metrics.js';
import { standardErrorOf } from '../scoring/standard-error.js';
import { prepareFolds } from '../studies/preparation.js';
import { readStudy } from '../studies/read-study.js';
import { byRow, labelsOf, type Study } from '../studies/study.js';
import type { Checked, ModelOf, Predicted, Taking } from '../studies/typing.js';
import { bandOf } from './band.js';
import { Candidate } from './candidate.js';
import { type Choice, chooseBest, chooseSimplest } from './choose.js';
import { detailsOf, readWishes, type Wishes } from './details.js';
import type { Findings } from './findings.js';
import { readSearch } from './fold-work.js';
import { searchInFull } from './full-search.js';
import {
  type CrossValidateOptions,
  readCandidates,
  readIsAutomatic,
  readRule,
  TUNING_KEYS,
  type TuningOptions,
} from './options.js';
import type { BandPoint, CrossValidationResult, ValidationCurve } from './results.js';

type Chosen = Choice & { readonly candidate: Candidate };

function checkScorable({ truth }: Study, metric: SettledMetric): void {
  if (metric.type !== 'auc' || new Set(truth.targets).size === 2) return;
  throw new PathwiseError(
    'INVALID_DATA',
    'The AUC needs held-out rows of both classes. Use other folds or another metric.',
  );
}

/** Chooses again for as long as a refit corrects the curve, which happens only at a jump. */
async function settle(
  choose: () => Chosen,
  { paceOf }: Findings,
  dispatch: Dispatch,
): Promise<Chosen & { outputs: Outputs }> {
  for (;;) {
    await pause();
    const choice = choose();
    const outputs = await choice.candidate.confirm(choice, (jobs) => dispatch.run(jobs, paceOf('confirming')));
    if (outputs) return { ...choice, outputs };
  }
}

function curveOf(
  { pooled, pieces, reading, isRough }: Candidate,
  over: string | null,
  metric: SettledMetric,
): ValidationCurve {
  return {
    over,
    metric: metric.type,
    ...(metric.family && { family: metric.family }),
    isHigherBetter: isHigherBetter(metric),
    isLogarithmic: reading.spec !== undefined && isLogarithmic(reading.spec),
    isSampled: pooled.isSampled,
    ...(isRough && { isRough }),
    range: pooled.range,
    status: pooled.status,
    pieces,
  };
}

/** Makes the choice, and fits it on all rows. */
async function conclude(
  findings: Findings,
  { metric, wishes, given }: { metric: SettledMetric; wishes: Wishes; given: CrossValidateOptions },
  dispatch: Dispatch,
): Promise<CrossValidationResult> {
  const { study, over, tried, finalists, search, paceOf } = findings;
  const [{ rule = 'best' }, simpler] = [given, readRule(given, over)];
  const chooseOptimum = (): Chosen =>
    finalists
      .map((candidate) => ({ ...chooseBest(candidate.pieces, candidate.reading), candidate }))
      .reduce((a, b) => (a.candidate.reading.sign * (b.score - a.score) < 0 && !isSameScore(a.score, b.score) ? b : a));
  const optimum = await settle(chooseOptimum, findings, dispatch);
  const { candidate: winner } = optimum;
  const standardError = standardErrorOf(study, metric, optimum.outputs);
  const limit = optimum.score + winner.reading.sign * standardError;
  const simplest = simpler && ((): Choice => chooseSimplest(winner.pieces, winner.reading, limit, simpler));
  const chosen =
    simplest && rule !== 'best'
      ? await settle(() => ({ ...simplest(), candidate: winner }), findings, dispatch)
      : optimum;

  const shown = ({ value, score }: Choice): Choice => ({ value: over === null ? NaN : value, score });
  const options = winner.optionsAt(chosen.value);
  const describe = async (): Promise<[Awaited<ReturnType<typeof detailsOf>>, BandPoint[]]> => [
    await detailsOf(study, wishes, { metric, named: given.metric, options, outputs: chosen.outputs }, (jobs) =>
      dispatch.run(jobs, paceOf('details')),
    ),
    over === null ? [] : await bandOf(study, metric, winner, { ...shown(optimum), standardError }),
  ];
  const { model, scaler, other } = await dispatch.fitAll(options, () => paceOf('final'), describe);
  const [details, band] = other;
  const baseline = baselineOf(metric, study.truth);
  const foldOfRows = study.folds.flatMap((rows, fold) => rows.map(() => fold));
  return {
    learner: study.learner.id,
    best: { ...shown(chosen), candidate: tried.findIndex(({ outcome }) => outcome === winner), options },
    rule,
    standardError,
    curve: curveOf(winner, over, metric),
    candidates: tried.map(({ options, outcome }) => ({
      options,
      ...(outcome instanceof Candidate
        ? { best: shown(chooseBest(outcome.pieces, outcome.reading)), curve: curveOf(outcome, over, metric) }
        : { failure: outcome.message }),
    })),
    folds: byRow(study, foldOfRows).map((fold) => fold ?? -1),
    predictions: byRow(study, labelsOf(study, chosen.outputs.predictions)),
    baseline: { score: baseline.score, prediction: labelsOf(study, Float64Array.of(baseline.prediction))[0] },
    band,
    ...(simplest && { simplest: simplest() }),
    ...(search && {
      search: { ...search, chosen: { ...(over !== null && { [over]: chosen.value }), ...search.chosen } },
    }),
    ...details,
    scaler,
    model,
    predict: (rows, extras) => model.predict(scaler ? applyScaler(scaler, rows) : rows, extras),
    scoreAt: (at) => winner.scoreAt(at),
  };
}

async function tune(
  learner: Learner,
  X: RowsInput,
  y: unknown,
  given: CrossValidateOptions = {},
): Promise<CrossValidationResult> {
  const startedAt = performance.now();
  const unprepared = readStudy({ caller: 'crossValidate', keys: TUNING_KEYS }, learner, X, y, given);
  const { traits, data, options } = unprepared;
  const overrides = readCandidates(unprepared, given.candidates);
  const work = readIsAutomatic(given)
    ? undefined
    : readSearch(
        learner,
        given,
        overrides.map((set) => ({ ...options, ...set })),
      );
  const asked = given.metric ?? (work ? undefined : suitedMetric(learner, traits.task, data.classes, options));
  const metric = readMetric(asked, traits.task, data.classes, options);
  if (work) readRule(given, work.kind === 'fit' ? null : work.over);
  checkScorable(unprepared, metric);
  const study = await prepareFolds(unprepared, given.prepare);
  const request = { metric, wishes: readWishes(study, given), given, startedAt };

  return withDispatch(study, async (dispatch) => {
    await pause();
    const findings = await (work
      ? searchInFull(study, metric, overrides, work, dispatch)
      : searchAutomatically(study, request, dispatch));
    return conclude(findings, request, dispatch);
  });
}

/**
 * Chooses a learner's options by their score on held-out rows, and fits the best on all rows. By default it scores every
 * value of one option, with one path for each fold. With `search: 'auto'` it chooses all that are left open.
 * @example
 * const { best, model } = await crossValidate(svm, X, y, { search: 'auto', scale: 'standardize' });
 * @throws `INVALID_OPTION`, `UNKNOWN_OPTION` or `INVALID_DATA` for bad input, `NO_SOLUTION` if no value has a model in
 * every fold, `CANCELLED` through `signal`, and `UNAVAILABLE` if the runner fails.
 */
export async function crossValidate<
  Target extends Label = Label,
  Used extends Learner = Learner,
  Options = object,
  const Given = CrossValidateOptions,
>(
  learner: Used & Taking<Options>,
  X: RowsInput,
  y: ArrayLike<Target | null>,
  options?: Checked<Given, Options, TuningOptions>,
): Promise<CrossValidationResult<Predicted<Used, Target>, ModelOf<Used, Predicted<Used, Target>>>> {
  return (await tune(learner, X, y, options as CrossValidateOptions)) as never;
}

// The search of a blend. All entrants run on the first folds, the promising ones on more, and those are then blended.
import {
  isPathwiseError,
  type Label,
  type Learner,
  PathwiseError,
  type Progress,
  type RowsInput,
  traitsOf,
} from '@pathwise/core';
import { indexOfLargest } from '@pathwise/core/authoring';
import type { Searched, SearchHints } from '@pathwise/io';
import type { CrossValidateOptions, CrossValidationResult, ValidationSummary } from '@pathwise/select';
import {
  baselineOf,
  byRow,
  detailsOf,
  isHigherBetter,
  labelsOf,
  type Outputs,
  part,
  prepareFolds,
  readIsAutomatic,
  readMetric,
  readStudy,
  readWishes,
  scoreOutputs,
  type SettledMetric,
  standardErrorOf,
  type Study,
  TUNING_KEYS,
  unpackRows,
  withDispatch,
} from '@pathwise/select/internal';
import type { BlendOptions } from '../blend/options.js';
import { foldsFor, withFolds, withoutGaps } from './folds.js';
import { type Field, lineupOf } from './lineup.js';
import { fitWeights, type Forecast, forecastOf, lossOf, mixed, outputsOf } from './mixing.js';
import { Race } from './race.js';

/** A line of the table of a comparison. */
export interface Standing {
  /** Such as "deep trees". */
  readonly name: string;
  /** The `id` of its learner. */
  readonly learner: string;
  /** That learner's. */
  readonly options: Readonly<Record<string, unknown>>;
  /** On held-out rows, by the metric of the result. */
  readonly score: number;
  /** By the jackknife over the folds. */
  readonly standardError: number;
  /** The number of folds behind the score. An entrant that fell behind early has fewer. */
  readonly folds: number;
  /** Its share of the model, or 0. */
  readonly weight: number;
}

/** The held-out rows that are enough to tell who is promising, and to choose among those. */
const [HEAT_ROWS, FINAL_ROWS] = [600, 2000];
/** Beside the members of the first blend, an entrant goes on if its loss is within this factor of the best. */
const PROMISING = 1.1;
/** The shares of the progress at which the two stages end. */
const [HEATS_END, FINALS_END] = [0.4, 0.8];

/** The entrants' forecasts on the same folds, and their blend. */
interface Judged {
  readonly study: Study;
  readonly races: readonly Race[];
  readonly forecasts: readonly Forecast[];
  readonly weights: readonly number[];
}

function judge(whole: Study, races: readonly Race[], folds: readonly number[], smooth: SettledMetric): Judged {
  const study = withFolds(whole, folds);
  const forecasts = races.map((race) => forecastOf(race.outputsOn(folds), study.truth));
  return { study, races, forecasts, weights: fitWeights(forecasts, smooth, study.truth) };
}

function promising({ study, races, forecasts, weights }: Judged, smooth: SettledMetric): Race[] {
  const losses = forecasts.map(({ values }) => lossOf(values, smooth, study.truth));
  return races.filter((_, k) => weights[k] > 0 || losses[k] <= PROMISING * Math.min(...losses));
}

/** Each member of a blend would hold all rows, and cost a fit of them. */
function bestAlone(judged: Judged, smooth: SettledMetric): Judged {
  const best = indexOfLargest(judged.forecasts.map(({ values }) => -lossOf(values, smooth, judged.study.truth)));
  return { ...judged, weights: judged.weights.map((_, k) => Number(k === best)) };
}

/** Gives, for each race, nothing or why it did not finish. With a runner, they all run at once. */
async function runStage(
  { runner, controls }: Study,
  races: readonly Race[],
  folds: readonly number[],
  [start, end]: readonly [number, number],
  deadlineOf: (position: number) => number,
): Promise<(Error | undefined)[]> {
  const shares = races.map(() => 0);
  const report = (position: number, share: number): void => {
    shares[position] = Math.max(shares[position], share);
    const fraction = start + ((end - start) * shares.reduce((sum, own) => sum + own)) / races.length;
    controls.onProgress?.({ fraction, steps: shares.filter((own) => own === 1).length });
  };
  const run = async (race: Race, k: number): Promise<Error | undefined> => {
    try {
      await race.run(folds, { deadline: deadlineOf(k), onProgress: ({ fraction }) => report(k, 0.9 * fraction) });
    } catch (error) {
      const isFatal = !isPathwiseError(error) || ['UNAVAILABLE', 'UNSUPPORTED'].includes(error.code);
      if (isFatal || controls.signal?.aborted) throw error;
      return error;
    }
    return void report(k, 1);
  };
  if (runner) return Promise.all(races.map(run));
  const failures: (Error | undefined)[] = [];
  for (const [k, race] of races.entries()) failures.push(await run(race, k));
  return failures;
}

const isLate = (failure: unknown): boolean => isPathwiseError(failure) && failure.code === 'CANCELLED';

function standingsOf({ study, races, forecasts, weights }: Judged, metric: SettledMetric): Standing[] {
  return races.map(({ entrant: { name, learner }, options }, k) => {
    const outputs = outputsOf(forecasts[k].values, study.truth);
    const [score, standardError] = [
      scoreOutputs(metric, study.truth, outputs),
      standardErrorOf(study, metric, outputs),
    ];
    return { name, learner: learner.id, options, score, standardError, folds: study.folds.length, weight: weights[k] };
  });
}

/** The result of a search that tried one set of options, of which it chose some. */
function summaryOf(
  study: Study,
  metric: SettledMetric,
  { options, chosen }: Record<'options' | 'chosen', Standing['options']>,
  outputs: Outputs,
): ValidationSummary {
  const [score, baseline] = [scoreOutputs(metric, study.truth, outputs), baselineOf(metric, study.truth)];
  const curve = {
    ...({ over: null, range: [0, 0], status: 'complete', isLogarithmic: false, isSampled: true } as const),
    metric: metric.type,
    isHigherBetter: isHigherBetter(metric),
    pieces: [{ from: 0, to: 0, score, slope: 0, curvature: 0 }],
  };
  return {
    learner: study.learner.id,
    best: { value: NaN, score, candidate: 0, options },
    rule: 'best',
    standardError: standardErrorOf(study, metric, outputs),
    curve,
    candidates: [{ options: chosen, best: { value: NaN, score }, curve }],
    baseline: { score: baseline.score, prediction: labelsOf(study, Float64Array.of(baseline.prediction))[0] },
    band: [],
    folds: byRow(
      study,
      study.folds.flatMap((rows, fold) => rows.map(() => fold)),
    ).map((fold) => fold ?? -1),
    predictions: byRow(study, labelsOf(study, outputs.predictions)),
  };
}

function fieldOf(
  { data, rowCount, seed }: Study,
  { isMostlyWords, wantsPlanes, finalRows }: SearchHints,
  seconds = Infinity,
): Field {
  return {
    task: data.classes.length > 0 ? 'classification' : 'regression',
    X: unpackRows(data).slice(0, rowCount),
    y: data.labels.slice(0, rowCount),
    weights: data.weights?.slice(0, rowCount),
    width: data.width,
    rowCount: finalRows ?? rowCount,
    classCount: data.classes.length,
    isMostlyWords,
    wantsPlanes: wantsPlanes && data.classes.length > 0,
    seed,
    seconds,
  };
}

export async function compare(
  blend: Learner,
  learners: readonly Learner[],
  X: RowsInput,
  y: ArrayLike<Label | null>,
  given: CrossValidateOptions,
  hints: SearchHints,
): Promise<Searched<CrossValidationResult & { readonly table: Standing[] }>> {
  readIsAutomatic({ search: 'auto', seconds: given.seconds });
  const deadline = performance.now() + 1000 * (given.seconds ?? Infinity);
  const read = readStudy({ caller: 'train', keys: TUNING_KEYS }, blend, X, y, given);
  const { classes, trainingEnds } = read.data;
  const { entrants, members: fixed } = read.options as BlendOptions;
  if (fixed)
    throw new PathwiseError('INVALID_OPTION', 'A search chooses the members of a blend. Leave them out, or use fit.');
  const metric = readMetric(given.metric ?? (classes.length > 0 ? 'log-loss' : 'mse'), read.traits.task, classes, {});
  const smooth: SettledMetric = classes.length > 0 ? { type: 'log-loss' } : metric;
  // In time, the first folds have the fewest rows to learn from, so they cannot speak for the others.
  const [heats, finals] = [HEAT_ROWS, FINAL_ROWS].map((rows) => foldsFor(read, trainingEnds ? Infinity : rows));
  const study = await prepareFolds(withFolds(read, finals), given.prepare);
  const [wishes, filled] = [readWishes(study, given), withoutGaps(study)];
  const { notes } = hints;
  const all = lineupOf(learners, entrants, fieldOf(filled, hints, given.seconds), notes).map(
    (entrant) => new Race(entrant, traitsOf(entrant.learner, entrant.options).takesGaps ? study : filled, smooth),
  );

  const failures = await runStage(study, all, heats, [0, HEATS_END], (k) => (k === 0 ? Infinity : deadline));
  const finished = all.filter((_, k) => !failures[k]);
  if (finished.length === 0) throw failures[0];
  const first = judge(study, finished, heats, smooth);
  const early = standingsOf(first, metric);
  const chosen = promising(first, smooth);
  const values = chosen.map(({ value }) => value);
  const later = await runStage(study, chosen, finals, [HEATS_END, FINALS_END], () => deadline);
  const isShort = later.some(isLate) || later.every(Boolean);
  if (isShort) chosen.forEach((race, k) => (race.value = values[k]));
  const blended =
    isShort || finals.length === heats.length
      ? first
      : judge(
          study,
          chosen.filter((_, k) => !later[k]),
          finals,
          smooth,
        );
  const last = hints.finalRows ? bestAlone(blended, smooth) : blended;
  const noteFailure = ({ entrant: { name } }: Race, failure: Error | undefined): unknown =>
    failure &&
    notes.push(
      isLate(failure)
        ? `The time ran out for the entrant ${name}. More --seconds may do better.`
        : `The entrant ${name} has no model. ${failure.message}`,
    );
  all.forEach((race, k) => noteFailure(race, failures[k]));
  chosen.forEach((race, k) => noteFailure(race, later[k]));

  const standings = standingsOf(last, metric);
  const members = standings.flatMap(({ learner, options, weight }, k) =>
    weight > 0 ? [{ learner, options, weight, ...(classes.length > 0 && { scale: last.forecasts[k].scale }) }] : [],
  );
  const outputs = outputsOf(mixed(last.forecasts, last.weights), last.study.truth);
  const winner = members.length === 1 ? last.races[last.weights.indexOf(1)] : undefined;
  const learner = winner?.entrant.learner ?? blend;
  const options = winner?.optionsFor((hints.finalRows ?? read.rowCount) / read.rowCount) ?? {
    ...read.options,
    members,
  };
  const rows = traitsOf(learner, options).takesGaps ? last.study : withFolds(filled, [...last.study.folds.keys()]);
  const { signal, onProgress } = study.controls;
  const onFinalProgress = ({ fraction, steps }: Progress): void =>
    onProgress?.({ fraction: Math.max(FINALS_END, fraction), steps: all.length + steps });
  // Workers serve the entrants, and need not know their blend.
  const final = { ...rows, learner, runner: winner && study.runner, controls: { signal, onProgress: onFinalProgress } };
  const { model, other: details } = await withDispatch(final, (dispatch) =>
    dispatch.fitAll(
      options,
      () => part(FINALS_END, 1),
      () =>
        detailsOf(final, wishes, { metric, options, outputs }, (jobs) =>
          dispatch.run(jobs, part(FINALS_END, FINALS_END)),
        ),
    ),
  );
  const sign = isHigherBetter(metric) ? -1 : 1;
  const dropped = early.filter((_, k) => !last.races.includes(finished[k])).map((own) => ({ ...own, weight: 0 }));
  const table = [...standings, ...dropped].sort((a, b) => b.folds - a.folds || sign * (a.score - b.score));
  const summary = summaryOf(final, metric, { options, chosen: winner ? options : { members } }, outputs);
  const answers = { model, predict: (X: RowsInput) => model.predict(X), scoreAt: () => summary.best.score };
  return { learner, result: { ...summary, ...details, ...answers, table } };
}

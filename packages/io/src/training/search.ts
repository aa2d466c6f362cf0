// The search for a pipeline's options, on folds that respect its split and that each learn their own preparation.
import { type Label, type Learner, type Model, traitsOf } from '@pathwise/core';
import { changedOptions } from '@pathwise/core/authoring';
import { featureGroups, isFeature, toLog } from '@pathwise/predict/internal';
import {
  crossValidate,
  type CrossValidateOptions,
  type CrossValidationResult,
  type Folds,
  type Metric,
} from '@pathwise/select';
import { suitedMetric } from '@pathwise/select/internal';
import type { Dataset } from '../datasets/dataset.js';
import { areSameRows } from '../datasets/encoded.js';
import { keptGapNotes } from '../datasets/table-remarks.js';
import { areMostlyWords, learnPreparation, prepareEntries, weightsOf } from '../features/prepare.js';
import { invalidOption } from '../messages.js';
import { Derivation } from '../pipelines/derivation.js';
import { extrasFor, fitAfresh, freshFollower } from '../pipelines/follower.js';
import { sourceOfDataset } from '../pipelines/incoming.js';
import { type Options, type Plan, type Search, withoutUndefined } from '../pipelines/settings.js';
import { stage, type Staged, suitedOptions } from '../pipelines/staging.js';
import type { Entry } from '../rows/entry.js';
import type { RowSet } from '../rows/row-set.js';
import { dealFolds } from '../splits/deal.js';
import { type Units, unitsOf } from '../splits/units.js';
import { countEach } from '../statistics.js';
import {
  framingOf,
  inLabelUnits,
  isForPlanes,
  kernelTypeOf,
  landmarksFor,
  scalingFor,
  startsOf,
  type Subject,
  tunablesOf,
} from './choices.js';
import { isLeftToThreshold } from './deciding.js';
import { inOwnUnits, metricOnLogs } from './pilots/label-scale.js';
import type { Findings } from './pilots/pilots.js';
import { handedTo, isSearcher, type Searched, type Searcher, type SearchHints } from './searcher.js';
import { shape } from './shaping.js';
import { hasLearnedNothing, searchWarnings } from './warnings.js';

/** The options of `Pipeline.retune`. */
export interface RetuneOptions extends Pick<CrossValidateOptions, 'seconds' | 'runner' | 'onProgress' | 'signal'> {
  /** Whether to find out how much each column matters. By default false. */
  readonly importance?: boolean;
}

export interface SearchControls extends RetuneOptions {
  /** In place of those that the split gives, by the rows' order of arrival. */
  readonly folds?: Exclude<Folds, number>;
  readonly validation?: Dataset;
  readonly scoring: NonNullable<Plan['settings']['scoring']>;
  /** Options from which to start. */
  readonly start?: Options;
  /** Whether those were for the label on a log scale. */
  readonly wasLog?: boolean;
  /** Set if the rows are a sample of this many, to which the options are then to be fitted. */
  readonly finalRows?: number;
}

/** What a search chose, and why. */
export interface Tuning<Fitted extends Model = Model> {
  /** Its `model` takes prepared rows. */
  readonly result: CrossValidationResult<Fitted['classes'][number], Fitted>;
  /** How much worse the held-out score is when each column is shuffled, from the most. */
  readonly importance?: { readonly column: string; readonly loss: number }[];
  /** What was chosen for the user, in sentences. */
  readonly notes: string[];
  /** Those of the search. The data set has its own. */
  readonly warnings: string[];
}

/** Shuffling more columns than this, one at a time, would take longer than the search. */
const MOST_SHUFFLED = 300;
/** With a smaller share of the rows, a class may be too rare ever to be the likeliest. */
const RARE_SHARE = 0.25;

/** The log loss chooses with less noise than the error, unless the options state a loss of their own. */
function smoothMetric(learner: Learner, options: Options): Metric | undefined {
  const { task } = traitsOf(learner, options);
  return task === 'classification' && !suitedMetric(learner, task, [], options) ? 'log-loss' : undefined;
}

/** An automatic search, unless the caller has listed what to try or moves something that is not for tuning. */
export function searchFor(
  learner: Learner,
  subject: Subject,
  own: Options,
  given: Search & Pick<CrossValidateOptions, 'metric'>,
  notes: string[],
): CrossValidateOptions {
  const { candidates, values, range } = given;
  const first = { ...own, ...candidates?.[0] };
  const tunables = tunablesOf(learner, subject, first);
  const names = tunables.map(({ name }) => name);
  const [path] = learner.traits.paths;
  const moved = given.over ?? (range || values ? path : undefined);
  const isQuantile = traitsOf(learner, first).task === 'regression' && 'tau' in learner.options;
  if (isQuantile && (moved === 'tau' || candidates?.some(({ tau }) => (tau ?? own.tau) !== first.tau)))
    throw invalidOption(
      'tau says which quantile is wanted, so no score can choose it. Tune one model for each value of --tau, or trace them all with path.',
    );
  const isOpen = moved === undefined ? given.over !== null && !range : names.includes(moved);
  const metric = given.metric ?? smoothMetric(learner, first);
  if (!candidates && !values && isOpen && names.length > 0) return { search: 'auto', over: moved, metric };
  const over =
    given.over === null
      ? null
      : (moved ?? (names.includes(path) ? path : names.find((name) => learner.traits.paths.includes(name))));
  const open = inLabelUnits(learner, first, tunables);
  const defaults = Object.fromEntries(Object.entries(learner.options).map(([name, spec]) => [name, spec.default]));
  const isTuned = isQuantile || (typeof over === 'string' && names.includes(over));
  return {
    ...startsOf(
      open.filter(({ name }) => name !== (over ?? path)),
      notes,
    ),
    over: over === undefined && (isQuantile || Object.hasOwn(first, path)) ? null : over,
    range: range ?? (values || over !== 'C' ? undefined : open.find(({ name }) => name === over)?.span?.range),
    metric: metric ?? (isTuned ? learner.metric?.({ ...defaults, ...first }) : undefined),
  };
}

/** The learner, with its search starting from these options. */
function startingFrom(learner: Learner, start: Options): Learner {
  const tunables: Learner['tunables'] = (...given) =>
    (learner.tunables?.(...given) ?? []).map((tunable) => {
      const { name, span } = tunable;
      const present = name.split('.').reduce((inner: unknown, part) => (inner as Options | undefined)?.[part], start);
      if (!span || typeof present !== 'number' || !(present > span.limits[0] && present < span.limits[1]))
        return tunable;
      return {
        ...tunable,
        span: { ...span, start: present, range: [Math.min(span.range[0], present), Math.max(span.range[1], present)] },
      };
    });
  return Object.create(learner, { tunables: { value: tunables } });
}

function foldsOf(
  { names, times }: Units,
  isGrouped: boolean,
  entries: readonly Entry[],
  strata: readonly (Label | null)[],
  { folds: count, seed }: SearchControls['scoring'],
): Folds {
  if (times) return { type: 'time-ordered', count, groups: times };
  if (names && isGrouped) return { type: 'grouped', count, groups: names };
  return names ? dealFolds(entries, strata, { names }, count, seed).foldOf : count;
}

/** Folds that the caller gave for `count` rows as they came, for those at some places. */
export function foldsAt(
  folds: Exclude<Folds, number>,
  places: readonly number[],
  count = places.length,
): Exclude<Folds, number> {
  const moved = <Item>(list: ArrayLike<Item>): ArrayLike<Item> =>
    list?.length === count ? places.map((place) => list[place]) : list;
  if ('length' in folds) return moved(folds);
  return folds.groups ? { ...folds, groups: moved(folds.groups) } : folds;
}

/** The options that a search moved. Any other follows the rows. */
function chosenIn({ best, curve, candidates }: CrossValidationResult, fixed: Options): Options {
  const names = [...(curve.over === null ? [] : [curve.over]), ...Object.keys(candidates[best.candidate].options)];
  return { ...fixed, ...Object.fromEntries(names.map((name) => [name, best.options[name]])) };
}

/** Where a class is so rare that it is best never called, every model has the same error. The ranking tells them apart. */
function rareClassSearch(
  learner: Learner,
  y: readonly (Label | null)[],
  result: CrossValidationResult,
  own: Options,
): { options: Options; metric: 'auc' | 'balanced-error' } | undefined {
  const sizes = [...countEach(y.filter((label) => label !== null)).values()];
  const isRare = Math.max(...sizes) > (1 - RARE_SHARE) * sizes.reduce((sum, size) => sum + size, 0);
  if (
    !isRare ||
    result.curve.metric !== 'log-loss' ||
    !hasLearnedNothing(result) ||
    traitsOf(learner, own).task !== 'classification'
  )
    return undefined;
  const isOpen = 'classWeights' in learner.options && own.classWeights === undefined;
  return { options: isOpen ? { classWeights: 'balanced' } : {}, metric: sizes.length === 2 ? 'auc' : 'balanced-error' };
}

/** Whether a ranking beats chance by three of the standard errors that it would have if the columns said nothing. */
function isBeyondLuck({ best, baseline, curve }: CrossValidationResult, y: readonly (Label | null)[]): boolean {
  const sizes = [...countEach(y.filter((label) => label !== null)).values()];
  const variance = sizes.reduce((sum, size) => sum + 1 / size, 0) / (3 * sizes.length ** 2);
  return (curve.isHigherBetter ? 1 : -1) * (best.score - (baseline?.score ?? 0.5)) > 3 * Math.sqrt(variance);
}

function crossValidation(
  plan: Plan,
  { preparation, examples, labels, places }: Staged,
  controls: SearchControls & Pick<Findings, 'weigh'>,
  notes: string[],
): {
  order: number[];
  shuffled?: string[];
  run(options: CrossValidateOptions): Promise<CrossValidationResult>;
  ask(searcher: Searcher, options: CrossValidateOptions, hints: SearchHints): Promise<Searched>;
} {
  const { learner, template, settings, kernels } = plan;
  const { scoring, validation, start, weigh, importance, seconds, runner, onProgress, signal } = controls;
  const units = controls.folds || validation ? {} : unitsOf(examples.entries, template.split);
  if (units.note) notes.push(units.note);
  const { times } = units;
  const order = [...examples.entries.keys()].sort((a, b) => (times ? times[a] - times[b] : 0));
  const pick = <Item>(items: readonly Item[]): Item[] => order.map((row) => items[row]);
  const [entries, y] = [pick(examples.entries), pick(labels)];
  const isRegression = traitsOf(learner, settings.options).task === 'regression';
  const strata = y.map((label) => (isRegression && label !== null ? 0 : label));
  const folds = controls.folds
    ? foldsAt(controls.folds, pick(places))
    : foldsOf(
        { names: units.names && pick(units.names), times: times && pick(times) },
        template.split?.group !== undefined,
        entries,
        strata,
        scoring,
      );
  const { logScale } = preparation;
  const columns = featureGroups(preparation.schema);
  const shuffled = importance && columns && columns.length <= MOST_SHUFFLED ? columns : undefined;
  // Where nothing is learned from the rows, the folds can share them, and so their kernel values.
  const isAsRead =
    !preparation.scaler &&
    (preparation.schema.columns ?? []).filter(isFeature).every(({ role, hasGaps }) => role === 'number' && !hasGaps);
  const byFold = !validation && !isAsRead;
  const prepare: CrossValidateOptions['prepare'] = (training) => {
    const own = learnPreparation(
      template,
      training.map((row) => entries[row]),
      settings.scale ?? scalingFor(learner, settings.options),
      // Weights that had seen the held-out labels would flatter the score.
      { ...settings, ...(weigh && { columnWeights: weigh(training.map((row) => order[row])) }) },
    );
    return {
      X: prepareEntries(own, entries),
      groups: shuffled && featureGroups(own.schema)?.map(({ features }) => features),
    };
  };
  const shared = withoutUndefined({
    ...extrasFor(learner, entries),
    ...{ seconds, runner, onProgress, signal, kernels, seed: scoring.seed },
    prepare: byFold ? prepare : undefined,
    folds: validation ? undefined : folds,
    validation: validation && {
      X: prepareEntries(preparation, sourceOfDataset(validation).entries),
      y: validation.y.map((label) => (logScale && typeof label === 'number' ? toLog(logScale, label) : label)),
      weights: validation.weights,
      ...(validation.columns && { columns: validation.columns }),
    },
    importance: shuffled && (byFold || shuffled.map(({ features }) => features)),
  });
  const searcher = start ? startingFrom(learner, start) : learner;
  return {
    order,
    shuffled: shuffled?.map(({ name }) => name),
    run: (options) => crossValidate(searcher, pick(examples.X), y, { ...options, ...shared }),
    ask: (own, options, hints) => own.search(pick(examples.X), y, { ...options, ...shared }, hints),
  };
}

/** `search`, on every row that it is given. */
export async function searchRows(
  asked: Plan,
  rows: RowSet,
  controls: SearchControls,
): Promise<Tuning & { readonly derivation: Derivation }> {
  const { learner } = asked;
  const { search: wishes = {}, options: given } = asked.settings;
  const { metric } = controls.scoring;
  const notes: string[] = [];
  const startedAt = performance.now();
  const { plan: open, staged, weigh, kernel } = await shape(asked, rows, controls);
  const { preparation, examples } = staged;
  const { logScale } = preparation;
  if (open.settings.tuned?.includes('pieces'))
    notes.push('Pairs and pieces of words are counted too, since they help (--no-pieces leaves them out).');
  const subject = {
    ...examples,
    ...preparation,
    y: staged.labels,
    isMostlyWords: areMostlyWords(preparation.schema, examples.entries),
    ...extrasFor(learner, examples.entries),
  };
  const framing: Options = {
    ...(kernel && { kernel }),
    ...framingOf(learner, subject, { ...given, ...wishes.candidates?.[0] }, notes),
  };
  Object.assign(
    framing,
    landmarksFor(learner, { ...given, ...framing, ...wishes.candidates?.[0] }, controls.finalRows, notes),
  );
  const spent = (performance.now() - startedAt) / 1000;
  const seconds = controls.seconds && Math.max(controls.seconds / 2, controls.seconds - spent);
  // Options for another kernel or scale of the label are no place to start from.
  const isSameKernel = !kernel || kernel === kernelTypeOf(learner, controls.start ?? {});
  const start = isSameKernel && Boolean(logScale) === Boolean(controls.wasLog) ? controls.start : undefined;
  const { order, shuffled, run, ask } = crossValidation(open, staged, { ...controls, seconds, start, weigh }, notes);
  const searchWith = (own: Options, by: typeof metric, heard: string[]): Promise<CrossValidationResult> => {
    const options = { ...wishes, ...own, ...searchFor(learner, subject, own, { ...wishes, metric: by }, heard) };
    if (!logScale) return run(options);
    const stated = options.metric ?? suitedMetric(learner, 'regression', [], own);
    return run({ ...options, metric: metricOnLogs(stated, logScale, open.settings.labelFactor) });
  };

  let fixed: Options = withoutUndefined({ kernel: framing.kernel, approximateRank: framing.approximateRank });
  const isDecided = isLeftToThreshold(open, metric, staged.labels);
  const searched = isDecided ? undefined : metric;
  if (isDecided)
    notes.push('The options were chosen for good probabilities, and the metric sets the threshold on those.');
  const inUnits = logScale ? metricOnLogs(searched, logScale, open.settings.labelFactor) : searched;
  const hints = {
    isMostlyWords: subject.isMostlyWords,
    wantsPlanes: isForPlanes(subject),
    finalRows: controls.finalRows,
    notes,
  };
  const found =
    isSearcher(learner) && Object.keys(wishes).length === 0
      ? await ask(learner, { ...given, metric: inUnits }, hints)
      : undefined;
  let result = found?.result ?? (await searchWith({ ...given, ...framing }, searched, notes));
  const rare =
    searched === undefined && !wishes.candidates && !found
      ? rareClassSearch(learner, staged.labels, result, given)
      : undefined;
  const ranked = rare && (await searchWith({ ...given, ...framing, ...rare.options }, rare.metric, []));
  if (rare && ranked && isBeyondLuck(ranked, staged.labels)) {
    [result, fixed] = [ranked, { ...fixed, ...rare.options }];
    notes.push(
      `One class is so common that the others are seldom the likeliest, so the options were chosen by ${rare.metric === 'auc' ? 'the AUC' : 'the balanced error'}.${isDecided ? '' : ' Use the probabilities, or say what a miss costs with --metric or --class-weights.'}`,
    );
  }
  const most = result.search?.affordableC;
  if (most !== undefined)
    notes.push(
      `On this many rows, C is searched only up to ${Number(most.toPrecision(6))}, which keeps the fit quick (--range lifts that).`,
    );

  const scored = controls.validation ?? {
    y: order.map((row) => examples.entries[row].label),
    weights: weightsOf(order.map((row) => examples.entries[row])),
  };
  const unlogged = logScale && inOwnUnits(result, scored, logScale, open.settings.labelFactor);
  const { scoring, labelFactor, tuned = [] } = open.settings;
  const classes = typeof metric === 'object' && metric.type === 'cost' ? result.model.classes : undefined;
  const settled = {
    ...open,
    settings: {
      ...open.settings,
      chosen: chosenIn(result, fixed),
      ...(unlogged &&
        labelFactor === undefined && {
          labelFactor: unlogged.logScale.factor,
          tuned: [...tuned, 'labelFactor' as const],
        }),
      scoring: scoring && withoutUndefined({ ...scoring, classes }),
    },
  };
  const plan = found && found.learner !== learner ? handedTo(found.learner, settled) : settled;
  // Another learner may need its gaps filled.
  const own = plan === settled ? staged : stage(plan, rows);
  notes.push(...keptGapNotes(own.preparation.schema));
  const { options } = suitedOptions(plan, own.preparation, own.examples);
  const isAsFitted =
    own.examples.X.every((row, k) => order[k] === k && areSameRows(row, examples.X[k])) &&
    changedOptions(options, result.best.options).length === 0;
  const { signal } = controls;
  const follower = isAsFitted
    ? freshFollower(result.model, options, own.examples)
    : fitAfresh(plan, own.examples, options, { signal });
  const final = unlogged ? { ...own.preparation, logScale: unlogged.logScale } : own.preparation;
  const derivation = Derivation.fitted(plan, rows, { ...own, preparation: final }, follower);
  result = unlogged?.result ?? result;
  const calibrated = derivation.calibrate({ signal });

  const byArrival = <Item>(items: readonly Item[], rowsOf: readonly number[], fallback: Item): Item[] => {
    const all = rows.entries.map(() => fallback);
    rowsOf.forEach((row, k) => (all[staged.places[row]] = items[k]));
    return all;
  };
  const { validation } = controls;
  const byRow = !validation && {
    folds: byArrival(result.folds, order, -1),
    predictions: byArrival(result.predictions, order, null),
    ...(calibrated?.probabilities && {
      probabilities: byArrival<number[] | null>(calibrated.probabilities(), calibrated.heldOut?.rows ?? [], null),
    }),
  };
  const losses = result.importance;
  return {
    derivation,
    result: { ...result, ...byRow, model: follower.model, ...(calibrated && { calibration: calibrated.calibration }) },
    importance: losses && shuffled?.map((column, k) => ({ column, loss: losses[k] })).sort((a, b) => b.loss - a.loss),
    notes,
    warnings: searchWarnings(result, wishes.range),
  };
}

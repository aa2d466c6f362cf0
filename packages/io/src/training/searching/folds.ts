// Cross-validation on folds that respect a pipeline's split, and that each learn their own preparation.
import { type Label, type Learner, traitsOf } from '@pathwise/core';
import { featureGroups, isFeature, toLog } from '@pathwise/predict/internal';
import { crossValidate, type CrossValidateOptions, type CrossValidationResult, type Folds } from '@pathwise/select';
import type { Dataset } from '../../datasets/dataset.js';
import { learnPreparation, prepareEntries } from '../../features/prepare.js';
import { scalingFor } from '../../pipelines/choices.js';
import { extrasFor } from '../../pipelines/follower.js';
import { sourceOfDataset } from '../../pipelines/incoming.js';
import { type Options, type Plan, withoutUndefined } from '../../pipelines/settings.js';
import { type Staged } from '../../pipelines/staging.js';
import type { Entry } from '../../rows/entry.js';
import { dealFolds } from '../../splits/deal.js';
import { type Units, unitsOf } from '../../splits/units.js';
import type { Findings } from '../pilots/pilots.js';
import { type Searched, type Searcher, type SearchHints } from './searcher.js';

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

/** Shuffling more columns than this, one at a time, would take longer than the search. */
const MOST_SHUFFLED = 300;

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

export function crossValidation(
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

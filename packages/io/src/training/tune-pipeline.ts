import { type Learner, type Model, type Scaling, traitsOf } from '@pathwise/core';
import { type Checked, crossValidate, type CrossValidateOptions, type Taking } from '@pathwise/select';
import type { TagFormat } from '@pathwise/predict/internal';
import type { Dataset } from '../datasets/dataset.js';
import { tagFormatIn } from '../datasets/tag-labels.js';
import type { Sheet } from '../formats/sheet.js';
import { invalidOption } from '../messages.js';
import { framingOf, scalingFor } from '../pipelines/choices.js';
import { sourceOfDataset } from '../pipelines/incoming.js';
import { Pipeline, pipelineOf } from '../pipelines/pipeline.js';
import { type Options, type Shaping, withoutUndefined } from '../pipelines/settings.js';
import type { DataContents, FieldOf, FileContents, RecordOptions } from '../read-options.js';
import type { RowSet } from '../rows/row-set.js';
import { searchTags, type TagTuning } from '../tags/tag-models.js';
import { TagPipeline } from '../tags/tag-pipeline.js';
import { withoutTags } from '../tags/tag-rows.js';
import type { FittedPipeline, FittedTags, ForTags, ModelFor, Reading } from './fit-pipeline.js';
import { readRequest, readScoring, type Request } from './request.js';
import { search } from './searching/large-search.js';
import type { Tuning } from './searching/search.js';
import { searchFor } from './searching/search-space.js';
import { searchWarnings } from './searching/warnings.js';

const SEARCH_KEYS = ['over', 'range', 'values', 'candidates', 'rule', 'simpler', 'samples'] as const;
const PASSED_KEYS = [
  'search',
  'kernels',
  'metric',
  'seconds',
  'folds',
  'seed',
  'runner',
  'onProgress',
  'signal',
] as const;
const OWN_KEYS = [...SEARCH_KEYS, ...PASSED_KEYS, 'scale', 'validation', 'calibrate', 'importance'];

/** Those of `crossValidate`. The weights and the preparation come from the rows. */
interface PipelineTuning
  extends Shaping, Pick<CrossValidateOptions, (typeof SEARCH_KEYS | typeof PASSED_KEYS)[number]> {
  /** By default what suits the kernel. */
  readonly scale?: Scaling | false;
  /** Scored in place of folds. It comes from `readDatasetLike`. */
  readonly validation?: Dataset;
  /** Whether the pipeline can give probabilities or intervals. By default true, except for novelty detection. */
  readonly calibrate?: boolean;
  /** Whether to find out how much each column matters. By default false. */
  readonly importance?: boolean;
}

/** The options of `tunePipeline` for any learner. */
export interface TunePipelineOptions extends PipelineTuning {
  readonly [learnerOption: string]: unknown;
}

/** What `tunePipeline` chose, and why. */
export interface TunedPipeline<Fitted extends Model = Model, Item extends object = object>
  extends Tuning<Fitted>, FittedPipeline<Fitted, Item> {}

/** What `tunePipeline` chose for a label that is a list. */
export interface TunedTags<Item extends object = object> extends TagTuning, FittedTags<Item> {}

/**
 * Searches all of a learner's options that are left open, and fits the best on all rows. The folds respect copies,
 * groups and time, and each learns its own means, categories, words and scaling.
 * @throws What `readDataset` and `crossValidate` throw.
 * @example
 * const { pipeline, warnings } = await tunePipeline(svr, houses, { label: 'price', key: 'id' });
 */
export async function tunePipeline<Item extends object = object>(
  learner: Learner,
  data: readonly Item[] | FileContents | Sheet,
  options: ForTags<Item>,
): Promise<TunedTags<Item>>;
export async function tunePipeline<
  Used extends Learner,
  Item extends object,
  Name extends FieldOf<Item> = FieldOf<Item>,
  Own = object,
  const Given = object,
>(
  learner: Used & Taking<Own>,
  records: readonly Item[],
  options?: Checked<Given, Own, PipelineTuning & Reading<RecordOptions<Item>>> & { readonly label?: Name },
): Promise<TunedPipeline<ModelFor<Used, Item, Name> & Model, Item>>;
export async function tunePipeline<Used extends Learner = Learner, Own = object, const Given = TunePipelineOptions>(
  learner: Used & Taking<Own>,
  data: Dataset | FileContents | Sheet,
  options?: Checked<Given, Own, PipelineTuning & Reading>,
): Promise<TunedPipeline<ReturnType<Used['fit']>>>;
export async function tunePipeline(
  learner: Learner,
  data: Dataset | DataContents,
  given: TunePipelineOptions = {},
): Promise<TunedPipeline | TunedTags> {
  const request = readRequest('tunePipeline', learner, data, given, OWN_KEYS, true);
  const format = tagFormatIn(request.dataset.schema);
  const tuned = await (format
    ? tuneTags(request, given, format)
    : request.isPrecomputed
      ? tuneKernelMatrix(request, given)
      : tuneTable(request, given));
  return { ...tuned, notes: [...request.notes, ...tuned.notes], warnings: [...request.warnings, ...tuned.warnings] };
}

/** Groups that the caller gives become part of the rows, so that the folds of later calibrations respect them too. */
function inGroups(rows: RowSet, groups: ArrayLike<unknown>): RowSet {
  return { ...rows, entries: rows.entries.map((entry, row) => entry.with({ group: String(groups[row]) })) };
}

function searchTable(
  { plan, rows }: Pick<Request, 'plan' | 'rows'>,
  given: TunePipelineOptions,
): ReturnType<typeof search> {
  const { learner, settings, template } = plan;
  const { validation, importance, seconds, runner, onProgress, signal, candidates = [{}] } = given;
  if (!Array.isArray(candidates)) throw invalidOption('candidates must be an array of sets of options.');
  if (validation && !validation.source)
    throw invalidOption(
      'validation must be a data set. Read it with readDatasetLike, which gives it the same columns.',
    );
  if (validation && given.folds !== undefined) throw invalidOption('Give either folds or validation, not both.');
  const optionSets = candidates.map((candidate) => ({ ...settings.options, ...candidate }));
  const isCalibrated = (given.calibrate ?? true) && traitsOf(learner, optionSets[0]).task !== 'novelty';
  const scoring = readScoring(given);
  const folds = typeof given.folds === 'object' ? given.folds : undefined;
  const own = folds && 'type' in folds ? folds : undefined;
  const split = own
    ? own.type === 'grouped'
      ? { group: template.split?.group ?? '(groups)' }
      : { time: true as const }
    : template.split;
  const wishes = withoutUndefined(Object.fromEntries(SEARCH_KEYS.map((name) => [name, given[name]]))) as Options;
  const open = {
    ...plan,
    template: { ...template, split },
    settings: withoutUndefined({
      ...settings,
      scale: settings.scale ?? (given.candidates && scalingFor(learner, ...optionSets)),
      scoring: isCalibrated ? scoring : undefined,
      search: Object.keys(wishes).length > 0 ? structuredClone(wishes) : undefined,
    }),
  };
  const controls = { scoring, folds, validation, importance, seconds, runner, onProgress, signal };
  return search(open, own?.type === 'grouped' && own.groups ? inGroups(rows, own.groups) : rows, controls);
}

async function tuneTags({ plan, rows }: Request, given: TunePipelineOptions, format: TagFormat): Promise<TunedTags> {
  const { validation } = given;
  const { models, ...tuning } = await searchTags(rows, given, (own, share) =>
    searchTable(
      { plan: withoutTags(plan), rows: own.rows() },
      {
        ...given,
        ...share,
        validation: validation && {
          ...validation,
          y: sourceOfDataset(validation).entries.map((entry) => (entry.label === null ? null : own.has(entry))),
        },
      },
    ),
  );
  return { ...tuning, pipeline: new TagPipeline(models, format) };
}

async function tuneTable(request: Request, given: TunePipelineOptions): Promise<TunedPipeline> {
  const { validation } = given;
  const { derivation, ...tuning } = await searchTable(request, given);
  const pipeline = pipelineOf(derivation);
  const probabilities =
    validation && pipeline.decidesByProbabilities ? pipeline.probabilities(validation.X) : undefined;
  return { ...tuning, pipeline, result: { ...tuning.result, ...(probabilities && { probabilities }) } };
}

/** Nothing is learned from the rows of a kernel matrix, and they must stay in the order of its columns. */
async function tuneKernelMatrix(
  { plan: { learner, settings }, dataset }: Request,
  given: TunePipelineOptions,
): Promise<TunedPipeline> {
  const { X, y, weights, columns, schema } = dataset;
  const { validation, calibrate } = given;
  const notes: string[] = [];
  const subject = { ...dataset, isMostlyWords: false };
  const own = { ...settings.options, ...framingOf(learner, subject, settings.options, notes) };
  const { task } = traitsOf(learner, own);
  const passed = Object.fromEntries([...SEARCH_KEYS, ...PASSED_KEYS].map((name) => [name, given[name]]));
  const result = await crossValidate(learner, X, y, {
    ...passed,
    ...(schema.split?.time &&
      typeof given.folds !== 'object' && { folds: { type: 'time-ordered', count: given.folds } }),
    ...own,
    ...searchFor(learner, subject, own, given, notes),
    weights,
    ...(columns && { columns }),
    validation: validation && { X: validation.X, y: validation.y, weights: validation.weights },
    calibrate: calibrate ?? task !== 'novelty',
  });
  const { model, calibration } = result;
  return {
    pipeline: new Pipeline({ model, task, schema, calibration }),
    result,
    notes,
    warnings: searchWarnings(result, given.range),
  };
}

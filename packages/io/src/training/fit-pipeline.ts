import {
  type Label,
  type Learner,
  type LoadOptions,
  type Model,
  type RunControls,
  type Scaling,
  traitsOf,
} from '@pathwise/core';
import { readControls } from '@pathwise/core/authoring';
import type { Checked, Metric, Taking } from '@pathwise/select';
import type { ModelOf, Predicted } from '@pathwise/select/internal';
import type { Dataset } from '../datasets/dataset.js';
import { keptGapNotes } from '../datasets/table-remarks.js';
import { tagFormatIn } from '../datasets/tag-labels.js';
import type { Sheet } from '../formats/sheet.js';
import { suitOptions } from '../pipelines/choices.js';
import { Derivation } from '../pipelines/derivation.js';
import { fitAfresh } from '../pipelines/follower.js';
import { Pipeline, pipelineOf } from '../pipelines/pipeline.js';
import type { Options, Shaping } from '../pipelines/settings.js';
import { stage } from '../pipelines/staging.js';
import type { DataContents, DatasetOptions, FieldOf, FileContents, RecordOptions } from '../read-options.js';
import { followRows } from '../tags/tag-models.js';
import { TagPipeline } from '../tags/tag-pipeline.js';
import { withoutTags } from '../tags/tag-rows.js';
import { readRequest, readScoring } from './request.js';
import { fitWarnings } from './searching/warnings.js';

/** The options for reading rows, less those that the learner settles. */
export type Reading<Given = DatasetOptions> = Omit<Given, 'task' | 'unlabelled' | 'precomputed' | 'columns'>;

/** A learner's model, which predicts the type of a field of some records. */
export type ModelFor<Used extends Learner, Item, Name> = ModelOf<
  Used,
  Predicted<
    Used,
    [Name] extends [keyof Item] ? ([NonNullable<Item[Name]>] extends [Label] ? NonNullable<Item[Name]> : Label) : Label
  >
>;

/** The options of `fitPipeline` beside the learner's own. */
export interface PipelineFitting extends RunControls, LoadOptions, Shaping {
  /** By default what suits the kernel. */
  readonly scale?: Scaling | false;
  /** Whether the pipeline can give probabilities or intervals, which takes a fit for each fold. By default false. */
  readonly calibrate?: boolean;
  /** For `calibrate`: the number of folds, by default 5. */
  readonly folds?: number;
  /** It deals the folds, and goes to a learner that has a seed. */
  readonly seed?: number;
  /** For `calibrate`: a metric of classes by which to decide. */
  readonly metric?: Metric;
}

/** What `fitPipeline` made. */
export interface FittedPipeline<Fitted extends Model = Model, Item extends object = object> {
  /** Fitted on all rows. */
  readonly pipeline: Pipeline<Fitted, Item>;
  /** What was assumed and chosen for the user, in sentences. */
  readonly notes: string[];
  /** What may make the model worthless, in sentences. */
  readonly warnings: string[];
}

/** What `fitPipeline` made of a label that is a list. */
export interface FittedTags<Item extends object = object> extends Omit<FittedPipeline, 'pipeline'> {
  /** Fitted on all rows. */
  readonly pipeline: TagPipeline<Item>;
}

/** The fields of a record that are lists of strings. */
export type ListOf<Item> = {
  [Name in keyof Item & string]-?: [NonNullable<Item[Name]>] extends [never]
    ? never
    : 0 extends 1 & Item[Name]
      ? never
      : NonNullable<Item[Name]> extends readonly string[]
        ? Name
        : never;
}[keyof Item & string];

/** Options that show the label to be a list of tags. */
export type ForTags<Item> = Options & ({ readonly label: NoInfer<ListOf<Item>> } | { readonly tags: string | true });

const OWN_KEYS = ['scale', 'calibrate', 'folds', 'seed', 'metric', 'kernels', 'onProgress', 'signal'];

/**
 * Prepares some rows and fits a learner with the options given, as `pathwise fit` does. An option that is left open
 * follows the rows through updates.
 * @throws What `readDataset` and the learner's `fit` throw.
 * @example
 * const { pipeline } = fitPipeline(svm, customers, { label: 'churned', key: 'id', C: 10 });
 */
export function fitPipeline<Item extends object = object>(
  learner: Learner,
  data: readonly Item[] | FileContents | Sheet,
  options: ForTags<Item>,
): FittedTags<Item>;
export function fitPipeline<
  Used extends Learner,
  Item extends object,
  Name extends FieldOf<Item> = FieldOf<Item>,
  Own = object,
  const Given = object,
>(
  learner: Used & Taking<Own>,
  records: readonly Item[],
  options?: Checked<Given, Own, PipelineFitting & Reading<RecordOptions<Item>>> & { readonly label?: Name },
): FittedPipeline<ModelFor<Used, Item, Name> & Model, Item>;
export function fitPipeline<Used extends Learner = Learner, Own = object, const Given = Options>(
  learner: Used & Taking<Own>,
  data: Dataset | FileContents | Sheet,
  options?: Checked<Given, Own, PipelineFitting & Reading>,
): FittedPipeline<ReturnType<Used['fit']>>;
export function fitPipeline(
  named: Learner,
  data: Dataset | DataContents,
  given: Options = {},
): FittedPipeline | FittedTags {
  const {
    dataset,
    plan: read,
    rows,
    isPrecomputed,
    notes,
    warnings,
  } = readRequest('fitPipeline', named, data, given, OWN_KEYS, false);
  const { learner } = read;
  const controls = readControls(given);
  const { task } = traitsOf(learner, read.settings.options);
  if (isPrecomputed) {
    const { X, y, weights, columns, schema } = dataset;
    const suited = suitOptions(learner, dataset, X, read.settings.options);
    const model = learner.fit(X, y, {
      ...suited.options,
      ...controls,
      ...(weights && { weights }),
      ...(columns && { columns }),
    });
    return {
      pipeline: new Pipeline({ model, task, schema }),
      notes: [...notes, ...suited.notes],
      warnings: [...warnings, ...fitWarnings(model, task, X, y)],
    };
  }
  const plan =
    given.calibrate && task !== 'novelty'
      ? { ...read, settings: { ...read.settings, scoring: readScoring(given) } }
      : read;
  const format = tagFormatIn(dataset.schema);
  if (format) {
    const models = followRows({ byTag: new Map(), usual: withoutTags(plan) }, rows, controls);
    return { pipeline: new TagPipeline(models, format), notes, warnings };
  }
  const staged = stage(plan, rows);
  const { examples, options } = staged;
  const derivation = Derivation.fitted(plan, rows, staged, fitAfresh(plan, examples, options, controls));
  derivation.calibrate({ signal: controls.signal });
  return {
    pipeline: pipelineOf(derivation),
    notes: [...notes, ...keptGapNotes(staged.preparation.schema), ...staged.notes],
    warnings: [...warnings, ...fitWarnings(derivation.model, task, examples.X, [...examples.y])],
  };
}

import { type Label, type Learner, type LoadOptions, type Model, PathwiseError } from '@pathwise/core';
import { checkKeys, quote } from '@pathwise/core/authoring';
import {
  type Dataset,
  type DatasetOptions,
  type FileContents,
  type ForTags,
  loadPipeline,
  type Pipeline,
  type RecordOptions,
  type Sheet,
  type TagPipeline,
  type TunedPipeline,
  type TunedTags,
  tunePipeline,
  type TunePipelineOptions,
} from '@pathwise/io';
import { createBlend } from './blend/learner.js';
import type { BlendOptions } from './blend/options.js';
import type { Standing } from './comparing/compare.js';
import { blend, entrants } from './entrants.js';

type Shared =
  | 'metric'
  | 'seconds'
  | 'folds'
  | 'seed'
  | 'runner'
  | 'onProgress'
  | 'signal'
  | 'scale'
  | 'validation'
  | 'calibrate'
  | 'importance'
  | 'columnWeights'
  | 'labelScale'
  | 'pieces';

/** The options of `train`, beside those for reading its rows. Most are those of `tunePipeline`. */
export interface TrainOptions extends Pick<TunePipelineOptions, Shared> {
  /** By default a regression if the label is a measurement. */
  readonly task?: BlendOptions['task'];
  /** The entrants. By default, the kernel, tree and linear learners that suit the rows. */
  readonly learners?: readonly Learner[];
}

/** What `train` chose, and why. */
export interface TrainedPipeline<Fitted extends Model = Model, Item extends object = object> extends TunedPipeline<
  Fitted,
  Item
> {
  /** How each entrant did, from the best. */
  readonly table: readonly Standing[];
}

type Reading<Given> = Omit<Given, 'task' | 'unlabelled' | 'precomputed' | 'columns'>;
type LabelOf<Item, Name> = [Name] extends [keyof Item]
  ? [NonNullable<Item[Name]>] extends [number]
    ? number
    : [NonNullable<Item[Name]>] extends [Label]
      ? NonNullable<Item[Name]>
      : Label
  : Label;

function readLearners(learners: unknown): readonly Learner[] {
  if (Array.isArray(learners) && learners.every((learner) => typeof learner?.fit === 'function')) return learners;
  throw new PathwiseError(
    'INVALID_OPTION',
    `learners must be an array of learners, such as [svm], not ${quote(learners)}.`,
  );
}

/**
 * Compares kernel, tree and linear learners on the same folds, and fits a blend of those that help, or the one that wins alone.
 * @throws What `tunePipeline` throws.
 * @example
 * const { pipeline, table } = await train(customers, { label: 'churned', key: 'id' });
 */
export async function train<Item extends object = object>(
  data: readonly Item[] | FileContents | Sheet,
  options: TrainOptions & ForTags<Item>,
): Promise<TunedTags<Item>>;
export async function train<
  Item extends object,
  Name extends NonNullable<RecordOptions<Item>['label']> = NonNullable<RecordOptions<Item>['label']>,
>(
  records: readonly Item[],
  options?: TrainOptions & Omit<Reading<RecordOptions<Item>>, 'label'> & { readonly label?: Name },
): Promise<TrainedPipeline<Model<LabelOf<Item, Name>>, Item>>;
export async function train(
  data: Dataset | FileContents | Sheet,
  options?: TrainOptions & Reading<DatasetOptions>,
): Promise<TrainedPipeline>;
export async function train(data: unknown, given: TrainOptions = {}): Promise<TrainedPipeline | TunedTags> {
  checkKeys('train', given, Object.keys(given ?? {}));
  const { learners, ...options } = given;
  // One name for two tasks stands for both.
  const named =
    learners &&
    readLearners(learners).flatMap((own) => (own.learnerFor ? [own.learnerFor([0]), own.learnerFor([''])] : own));
  const learner: Learner = named ? createBlend(named) : blend;
  const tuned = await tunePipeline(
    learner,
    data as Dataset,
    { ...options, entrants: named?.map(({ id }) => id) } as TunePipelineOptions,
  );
  if ('tunings' in tuned) return tuned as unknown as TunedTags;
  return { ...tuned, table: (tuned.result as { readonly table?: Standing[] }).table ?? [] };
}

/**
 * Opens what `train` gave, in full or compact, from an object or its JSON text. `learners` are any entrants that are not built in.
 * @throws What `loadPipeline` throws.
 * @example
 * load(readFileSync('model.json', 'utf8')).predict([{ area: 75, town: 'Bern' }]);
 */
export function load(
  saved: unknown,
  { learners = [], ...options }: LoadOptions & Pick<TrainOptions, 'learners'> = {},
): Pipeline {
  const all = [...readLearners(learners), ...entrants];
  return loadPipeline<Learner>(saved, [createBlend(all), ...all], options);
}

/** `load` for a file whose label is a list of tags. That function opens one too, but cannot say so in its type. */
export const loadTags = load as unknown as (...given: Parameters<typeof load>) => TagPipeline;

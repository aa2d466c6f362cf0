// What `fitPipeline` and `tunePipeline` are given: rows in any form, with options for reading them and for the learner.
import { type Learner, type Scaling, type Task, traitsOf } from '@pathwise/core';
import { checkKeys, checkScaling, quote, readOptions } from '@pathwise/core/authoring';
import { featureGroups } from '@pathwise/predict/internal';
import * as v from 'valibot';
import type { Dataset } from '../datasets/dataset.js';
import { readTraining } from '../datasets/read-dataset.js';
import { invalidOption } from '../messages.js';
import { kernelTypeOf, scalingFor } from '../pipelines/choices.js';
import { sourceOfDataset } from '../pipelines/incoming.js';
import {
  type Options,
  type Plan,
  type Scoring,
  type Shaping,
  SHAPING_KEYS,
  shapingSchema,
  withoutUndefined,
} from '../pipelines/settings.js';
import { type DataContents, type DatasetOptions, datasetOptionSpecs } from '../read-options.js';
import { type RowSet, rowSetOf } from '../rows/row-set.js';

export interface Request {
  readonly dataset: Dataset;
  /** The remarks on reading the rows, if that was done here. */
  readonly notes: string[];
  readonly warnings: string[];
  /** Its settings have the learner's options and the scale. */
  readonly plan: Plan;
  readonly rows: RowSet;
  /** The columns of a kernel matrix are its rows, so it cannot be kept as a table. */
  readonly isPrecomputed: boolean;
}

/** What the learner's traits settle. */
const OF_LEARNER = ['task', 'unlabelled', 'precomputed', 'columns'];

export function readScoring({ folds = 5, seed = 0, metric }: Options): Scoring {
  const count = typeof folds === 'object' ? ((folds as { count?: number } | null)?.count ?? 5) : folds;
  if (!Number.isInteger(count) || (count as number) < (typeof folds === 'object' ? 1 : 2))
    throw invalidOption(`The number of folds must be a whole number of at least 2, not ${quote(count)}.`);
  return structuredClone(withoutUndefined({ folds: count, seed, metric } as Scoring));
}

const EXPECTED: Readonly<Record<keyof Shaping, string>> = {
  columnWeights: 'an object with a positive number for each column that it names',
  labelScale: '"log" or "plain"',
  labelFactor: 'a positive number',
  pieces: 'true or false',
};

function readShaping(given: Options, { schema }: Dataset, task: Task, scale: Scaling | false): Shaping {
  const wrong = SHAPING_KEYS.find((name) => !v.is(shapingSchema.entries[name], given[name]));
  if (wrong) throw invalidOption(`${wrong} must be ${EXPECTED[wrong]}, not ${quote(given[wrong])}.`);
  const { columnWeights, labelScale, labelFactor, pieces } = given as Shaping;
  const [names, known] = [Object.keys(columnWeights ?? {}), featureGroups(schema)?.map(({ name }) => name)];
  const unknown = names.find((name) => !(known ? known.includes(name) : /^(0|[1-9]\d*)$/.test(name)));
  if (unknown !== undefined)
    throw invalidOption(
      `columnWeights names ${quote(unknown)}, which is not ${known ? 'a column that the model uses' : 'the index of a feature'}.`,
    );
  if (names.length > 0 && scale !== 'standardize')
    throw invalidOption('Column weights need columns that are standardized.');
  if (labelScale === 'log' && task !== 'regression')
    throw invalidOption('A log scale is for the label of a regression.');
  if (labelFactor !== undefined && labelScale !== 'log') throw invalidOption('labelFactor needs the labelScale "log".');
  return structuredClone({ columnWeights, labelScale, labelFactor, pieces });
}

/** Where one name serves several tasks, the labels decide, as they are read when no task is named. */
function learnerFor(named: Learner, data: DataContents | Dataset, given: Options): Learner {
  if (!named.learnerFor) return named;
  const reading = Object.fromEntries(Object.entries(given).filter(([name]) => Object.hasOwn(datasetOptionSpecs, name)));
  const isRead = typeof data === 'object' && data !== null && 'X' in data;
  return named.learnerFor((isRead ? (data as Dataset) : readTraining(data as DataContents, reading)).y);
}

/** Whether a learner has an option `task` that is left to the label. */
export const hasOpenTask = (learner: Learner, options: Options): boolean =>
  'task' in learner.options && options.task === undefined;

/** `own` are the caller's options. With `isScored`, a novelty detector's labels are read too. */
export function readRequest(
  caller: string,
  named: Learner,
  data: DataContents | Dataset,
  given: Options,
  own: readonly string[],
  isScored: boolean,
): Request {
  if (typeof named?.fit !== 'function')
    throw invalidOption(`${caller} takes a learner first, such as svm, not ${quote(named)}.`);
  const learner = learnerFor(named, data, given);
  const isRead = typeof data === 'object' && data !== null && 'X' in data;
  const isOption = (name: string): boolean =>
    Object.hasOwn(learner.options, name) && (name === 'seed' || !own.includes(name));
  const readingKeys = isRead
    ? []
    : Object.keys(datasetOptionSpecs).filter((name) => !OF_LEARNER.includes(name) && !isOption(name));
  checkKeys(`${caller} with ${learner.id}`, given, [
    ...new Set([...own, ...SHAPING_KEYS, ...readingKeys, ...Object.keys(learner.options)]),
  ]);
  const part = (isWanted: (name: string) => boolean): Options =>
    withoutUndefined(Object.fromEntries(Object.entries(given).filter(([name]) => isWanted(name))));
  const stated = part(isOption);
  readOptions(learner.id, learner.options, stated);
  const options = structuredClone(stated);
  const isEither = hasOpenTask(learner, options);
  const first = { ...options, ...(Array.isArray(given.candidates) && given.candidates[0]) };
  const { task, unlabelled, columns, takesGaps } = traitsOf(learner, first);
  const isPrecomputed = kernelTypeOf(learner, first) === 'precomputed';
  const labels =
    isScored && task === 'novelty'
      ? { task: 'classification', unlabelled: true }
      : { task: isEither ? 'auto' : task, unlabelled };
  const reading = {
    ...part((name) => readingKeys.includes(name)),
    ...labels,
    precomputed: isPrecomputed,
    columns: columns && Object.keys(columns),
  };
  const dataset = isRead ? (data as Dataset) : readTraining(data as DataContents, reading as DatasetOptions);
  const { scale, kernels } = given as Pick<Plan, 'kernels'> & Pick<Plan['settings'], 'scale'>;
  if (scale !== undefined && scale !== false) checkScaling(scale);
  const found = isEither && dataset.task === 'regression' ? dataset.task : task;
  if (isEither) Object.assign(options, { task: found });
  const shaping = readShaping(given, dataset, found, scale ?? scalingFor(learner, first));
  if (isPrecomputed && shaping.labelScale === 'log')
    throw invalidOption('A precomputed kernel takes no log scale. Give the logarithms as labels.');
  return {
    dataset,
    notes: isRead ? [] : dataset.notes,
    warnings: isRead ? [] : (dataset.warnings ?? []),
    plan: {
      learner,
      kernels,
      template: withoutUndefined({ ...dataset.schema, takesGaps }),
      settings: withoutUndefined({ options, scale, ...shaping }),
    },
    rows: rowSetOf(sourceOfDataset(dataset)),
    isPrecomputed,
  };
}

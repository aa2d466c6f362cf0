import { isPathwiseError, type Learner, PathwiseError, traitsOf } from '@pathwise/core';
import { findClasses, hasClasses, quote } from '@pathwise/core/authoring';
import { type Dataset, type DatasetOptions, hasOpenTask, readDataset, tagFormatIn, wantsPlanes } from '@pathwise/io';
import { LIMITS } from '@pathwise/io/internal';
import { invalidOption } from './errors.js';
import { withData } from './files/inputs.js';
import { fileOptionsOf } from './flags/file-flags.js';
import { kernelType, type Options } from './flags/learner-flags.js';
import type { TrainingFlags } from './flags/training-flags.js';
import type { Catalog } from './learners/catalog.js';

/** A training file that has been read, with the learner that suits it. */
export interface OpenedTraining {
  /** Its `chosen` is that learner. */
  readonly catalog: Catalog;
  readonly dataset: Dataset;
  /** With these, a file of test rows reads in the same way. */
  readonly reading: DatasetOptions;
}

function datasetOptionsFor(learner: Learner, options: Options, flags: TrainingFlags): DatasetOptions {
  const { task, unlabelled, weights, columns } = traitsOf(learner, options);
  if (flags.weight !== undefined && !weights)
    throw invalidOption(`${learner.id} takes no row weights. Use --ignore for that column instead of --weight.`);
  const { ignore, categorical, numeric, text, tags, key, group, split, time, timeOrdered } = flags;
  const precomputed = kernelType(learner, options) === 'precomputed';
  return {
    ...fileOptionsOf(flags),
    ignore,
    categorical,
    numeric,
    text,
    tags,
    key,
    group,
    split,
    time: time ?? timeOrdered,
    task,
    unlabelled,
    precomputed,
    columns: columns && Object.keys(columns),
  };
}

/** One class for each value of a measurement would take very long, and mean nothing. */
function checkLooksLikeClasses({ y }: Dataset, classifier: string, regressor: string): void {
  const values = [...new Set(y)];
  if (values.some((value) => typeof value !== 'number')) return;
  const isMeasured = values.every(Number.isInteger) ? values.length > Math.max(20, y.length / 5) : values.length > 10;
  if (!isMeasured) return;
  throw new PathwiseError(
    'INVALID_DATA',
    `The label has ${values.length} different numbers, like a measurement. Use --learner ${regressor} for regression, --label for another column, or --learner ${classifier} if they are classes.`,
  );
}

/** The usual cause of too few or too many classes is that another column was meant. */
export function checkClassCount({ y, weights, schema }: Dataset, multiclass: boolean): void {
  if (tagFormatIn(schema)) return;
  try {
    findClasses(y, weights, multiclass);
  } catch (cause) {
    const label = schema.columns?.find(({ role }) => role === 'label');
    if (!label || !isPathwiseError(cause)) throw cause;
    const hint = `The label column is ${quote(label.name)}; --label names another.`;
    throw new PathwiseError(cause.code, `${cause.message} ${hint}`, { cause });
  }
}

/** Gives the options that the flags mean for a catalog's chosen learner, or throws if they do not suit it. */
export type OptionReader = (catalog: Catalog) => Options;

function suits(catalog: Catalog, optionsFor: OptionReader): boolean {
  try {
    return Boolean(optionsFor(catalog));
  } catch (error) {
    if (isPathwiseError(error)) return false;
    throw error;
  }
}

/** More than three numbers that were taken for classes could as well be a rating or a count. */
function numberedClassNotes({ y }: Dataset, flag: string): string[] {
  const values = [...new Set(y)];
  return values.length > 3 && values.every((value) => typeof value === 'number')
    ? [`The label's ${values.length} numbers are taken for classes (${flag} takes them for a measurement).`]
    : [];
}

/** If the user named no learner for classes, a label that is a measurement gets the regressor, where the flags allow. */
export async function openTraining(
  given: Catalog,
  file: string,
  flags: TrainingFlags,
  optionsFor: OptionReader,
  adjust = (reading: DatasetOptions): DatasetOptions => reading,
): Promise<OpenedTraining> {
  const entry = given.entries.find(({ learner }) => learner.id === given.chosen.regressor);
  const regression = entry ? { ...given, chosen: entry } : undefined;
  const mayRegress = regression !== undefined && suits(regression, optionsFor);
  const first = mayRegress ? regression : given;
  const asked = adjust(datasetOptionsFor(first.chosen.learner, optionsFor(first), flags));
  return withData(file, flags, (contents) => {
    const isEither = hasOpenTask(first.chosen.learner, optionsFor(first));
    const dataset = readDataset(contents, mayRegress || isEither ? { ...asked, task: 'auto' } : asked);
    const catalog = mayRegress && dataset.task === 'regression' ? regression : given;
    const [chosen, other] = [catalog, given].map(({ chosen }) => chosen.learner.id);
    const note = `The label is a measurement, so this is a regression by ${chosen} (--learner ${other} takes its values for classes).`;
    const { learner, regressor } = catalog.chosen;
    const traits = traitsOf(learner, optionsFor(catalog));
    if (regressor && !mayRegress) checkLooksLikeClasses(dataset, learner.id, regressor);
    if (hasClasses(traits) && dataset.task !== 'regression') checkClassCount(dataset, traits.multiclass);
    if (isEither)
      dataset.notes.push(
        ...(dataset.task === 'regression'
          ? [
              'The label is a measurement, so this is a regression (--task classification takes its values for classes).',
            ]
          : numberedClassNotes(dataset, '--task regression')),
      );
    if (mayRegress)
      dataset.notes.push(
        ...(catalog === given ? numberedClassNotes(dataset, `--learner ${regression.chosen.learner.id}`) : [note]),
      );
    return { catalog, dataset, reading: { ...asked, task: dataset.task } };
  });
}

/** If the user named no learner, and the flags allow, the rows may call for another than an SVM. */
export function suitedToRows(opened: OpenedTraining, optionsFor: OptionReader): OpenedTraining {
  const { catalog, dataset } = opened;
  const { id } = catalog.chosen.learner;
  if (catalog.named.length > 0 || !['svm', 'svr'].includes(id)) return opened;
  const isForPlanes = wantsPlanes(dataset);
  if (!isForPlanes && dataset.y.length <= LIMITS.searchedRows) return opened;
  const note = isForPlanes
    ? 'There are many classes and features, so the learner is logistic (--learner svm fits a machine for each pair of classes).'
    : `There are too many rows for an exact kernel fit, so trees and linear models are compared, as in train (--learner ${id} approximates a kernel).`;
  // The search of train makes the fewest fits, and hands the pipeline to the learner that wins.
  const chosen = ['blend', ...(isForPlanes ? ['logistic'] : [])]
    .flatMap((wanted) => catalog.entries.filter(({ learner }) => learner.id === wanted))
    .find((own) => suits({ ...catalog, chosen: own }, optionsFor));
  if (!chosen) return opened;
  const others = dataset.notes.filter((own) => !own.includes(`a regression by ${id}`));
  dataset.notes.splice(0, Infinity, ...others, note);
  return { ...opened, catalog: { ...catalog, chosen } };
}

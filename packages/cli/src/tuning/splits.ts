import { traitsOf } from '@pathwise/core';
import { hasClasses } from '@pathwise/core/authoring';
import { type Dataset, type DatasetOptions, readDatasetLike, splitDataset, withoutTrainingRows } from '@pathwise/io';
import { invalidOption } from '../errors.js';
import { withData } from '../files/inputs.js';
import { fileOptionsOf } from '../flags/file-flags.js';
import type { TrainingFlags } from '../flags/training-flags.js';
import { toNumber } from '../flags/values.js';
import type { Catalog } from '../learners/catalog.js';
import { checkClassCount, openTraining, type OptionReader, suitedToRows } from '../training.js';

export interface SplitFlags extends TrainingFlags {
  /** A share of the rows, or a file. */
  readonly test?: string;
  readonly validation?: string;
  readonly testSheet?: string;
  readonly validationSheet?: string;
  readonly seed: number;
}

export interface Splits {
  /** Its `chosen` is the learner that suits the label. */
  readonly catalog: Catalog;
  readonly training: Dataset;
  readonly validation?: Dataset;
  readonly test?: Dataset;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** A novelty detector is fitted without labels, but scored with them. */
const withLabels = (reading: DatasetOptions): DatasetOptions =>
  reading.task === 'novelty' ? { ...reading, task: 'classification', unlabelled: true } : reading;

/** Reads the files of a search. Test rows have no part in the means, categories, words or scaling. */
export async function readSplits(
  given: Catalog,
  file: string,
  flags: SplitFlags,
  optionsFor: OptionReader,
): Promise<Splits> {
  const share = toNumber(flags.test ?? '');
  const isShare = !Number.isNaN(share);
  if (isShare && !(share > 0 && share < 1))
    throw invalidOption(`--test must be a file, or a share between 0 and 1 such as 0.2, not ${share}.`);
  if (isShare && flags.testSheet !== undefined)
    throw invalidOption('Give --test-sheet or a share in --test, not both.');
  const opened = await openTraining(given, file, flags, optionsFor, withLabels);
  const { catalog, dataset, reading } = suitedToRows(opened, optionsFor);
  const { unlabelled, precomputed } = reading;
  const { task = 'classification' } = dataset;
  if (isShare && precomputed)
    throw invalidOption('Rows cannot be held out of a precomputed kernel. Give --test a file.');
  const held = isShare ? splitDataset(dataset, { test: share, seed: flags.seed }) : undefined;
  const training = held?.training ?? dataset;
  const traits = traitsOf(catalog.chosen.learner, optionsFor(catalog));
  if (held && hasClasses(traits) && task !== 'regression') checkClassCount(training, traits.multiclass);

  const [notes, warnings] = [[...dataset.notes], [...(dataset.warnings ?? [])]];
  const readOther = async (named: string | undefined, sheet: string | undefined): Promise<Dataset | undefined> => {
    const path = named ?? (sheet === undefined ? undefined : file);
    if (path === undefined) return undefined;
    const options = { ...fileOptionsOf(reading), task, unlabelled, precomputed };
    const other = await withData(path, { sheet }, (contents) =>
      withoutTrainingRows(readDatasetLike(contents, training, options), training),
    );
    if (other.y.every((label) => label === null))
      throw invalidOption(`${path} has no labelled rows. Give a file with some.`);
    notes.push(...other.notes.map((note) => `${path}: ${note}`));
    warnings.push(...(other.warnings ?? []).map((warning) => `${path}: ${warning}`));
    return other;
  };
  if (held)
    notes.push('The model is fitted without the test rows, and does not store them; update --sync takes them in.');
  const validation = await readOther(flags.validation, flags.validationSheet);
  return {
    catalog,
    training,
    validation,
    test: held?.test ?? (await readOther(flags.test, flags.testSheet)),
    notes,
    warnings,
  };
}

/** Each fold prepares all the rows for itself, and fits them at every setting. */
const MOST_LEFT_OUT = 1000;

/** For `--folds loo`, a fold for each row, or for each group of rows that must stay together. */
export function foldsOf(
  { folds }: { readonly folds?: number | 'loo' },
  { X, groups, schema }: Dataset,
): number | number[] | undefined {
  if (folds !== 'loo') return folds;
  if (schema.split?.time)
    throw invalidOption(
      '--folds loo would train on later rows than it scores. Give a number of folds, or --split random.',
    );
  const units = groups ?? X.map((_, row) => row);
  const places = new Map([...new Set<unknown>(units)].map((unit, fold) => [unit, fold]));
  if (places.size <= MOST_LEFT_OUT) return units.map((unit) => places.get(unit) as number);
  throw invalidOption(
    `--folds loo takes at most ${MOST_LEFT_OUT} rows, not ${places.size}. On so many, --folds 10 gives nearly the same score.`,
  );
}

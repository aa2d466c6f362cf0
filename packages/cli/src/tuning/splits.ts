import { createRandom, hasClasses } from '@pathwise/core';
import { type Dataset, type DatasetOptions, readDataset, readDatasetLike } from '@pathwise/io';
import type { Context } from '../context.js';
import { invalidOption } from '../errors.js';
import { withFile } from '../files/inputs.js';
import { fileOptionsOf } from '../flags/file-flags.js';
import type { Options } from '../flags/learner-flags.js';
import type { TrainingFlags } from '../flags/training-flags.js';
import { toNumber } from '../flags/values.js';
import { checkTrainingData, datasetOptionsFor } from '../training.js';

export interface SplitFlags extends TrainingFlags {
  /** A share of the rows, or a file. */
  readonly test?: string;
  readonly validation?: string;
  readonly timeOrdered?: boolean;
  readonly seed: number;
}

type Rows = Pick<Dataset, 'X' | 'y' | 'lines'>;

export interface Splits {
  readonly training: Dataset;
  readonly validation?: Dataset;
  readonly test?: Rows;
  readonly notes: readonly string[];
}

function gather(rows: readonly number[], keyOf: (row: number) => unknown): number[][] {
  const groups = new Map<unknown, number[]>();
  for (const row of rows) (groups.get(keyOf(row)) ?? groups.set(keyOf(row), []).get(keyOf(row)))?.push(row);
  return [...groups.values()];
}

/** Held out as the folds are: the latest rows, whole groups, or a share of each class that leaves it at least one row. */
function chooseTestRows(
  { y, groups }: Dataset,
  share: number,
  isStratified: boolean,
  { seed, timeOrdered }: SplitFlags,
): number[] {
  const labelled = [...y.keys()].filter((row) => y[row] !== null);
  const count = Math.round(share * labelled.length);
  const random = createRandom(seed);
  if (timeOrdered) return labelled.slice(labelled.length - count);
  if (groups) {
    let taken = 0;
    const others = random.shuffle(gather(labelled, (row) => groups[row])).slice(1);
    return others.filter(({ length }) => (taken += length) - length < count).flat();
  }
  return gather(labelled, (row) => isStratified && y[row]).flatMap((rows) =>
    random.shuffle(rows).slice(0, Math.min(rows.length - 1, Math.round(share * rows.length))),
  );
}

/** Reads the files of a search, for a learner with these options. Test rows have no part in the means, categories or scaling. */
export async function readSplits(context: Context, file: string, options: Options, flags: SplitFlags): Promise<Splits> {
  const asked = datasetOptionsFor(context.catalog.chosen.learner, options, flags);
  // A novelty detector is fitted without labels, but scored with them.
  const labelling = asked.task === 'novelty' && { task: 'classification' as const, unlabelled: true };
  const reading = { ...asked, ...labelling, group: flags.group };
  const { task = 'classification', unlabelled, precomputed } = reading;
  const share = toNumber(flags.test ?? '');
  const isShare = !Number.isNaN(share);
  if (isShare && !(share > 0 && share < 1))
    throw invalidOption(`--test must be a file, or a share between 0 and 1 such as 0.2, not ${share}.`);
  if (isShare && precomputed)
    throw invalidOption('Rows cannot be held out of a precomputed kernel. Give --test a file.');

  const readLike = (training: Dataset, contents: Uint8Array): Dataset =>
    readDatasetLike(contents, training, { ...fileOptionsOf(reading), task, unlabelled, precomputed });
  const readChecked = (contents: Uint8Array, more?: DatasetOptions): Dataset =>
    checkTrainingData(context, readDataset(contents, { ...reading, ...more }), options);
  const { training, held } = await withFile(file, (contents): { training: Dataset; held?: Rows } => {
    const whole = readChecked(contents);
    if (!isShare) return { training: whole };
    const lines = new Set(chooseTestRows(whole, share, hasClasses({ task }), flags).map((row) => whole.lines[row]));
    if (lines.size === 0 || lines.size === whole.lines.length)
      throw invalidOption(`--test ${share} leaves no rows on one side. Choose another share.`);
    const { indexBase } = whole.schema;
    const rest = readChecked(contents, { indexBase, withoutLines: [...lines] });
    const all = readLike(rest, contents);
    const pick = <Item>(items: readonly Item[]): Item[] => items.filter((_, row) => lines.has(all.lines[row]));
    return { training: rest, held: { X: pick(all.X), y: pick(all.y), lines: pick(all.lines) } };
  });

  const notes = [...training.notes];
  const readOther = async (path: string | undefined): Promise<Dataset | undefined> => {
    if (path === undefined) return undefined;
    const dataset = await withFile(path, (contents) => readLike(training, contents));
    if (dataset.y.every((label) => label === null))
      throw invalidOption(`${path} has no labelled rows. Give a file with some.`);
    notes.push(...dataset.notes.map((note) => `${path}: ${note}`));
    return dataset;
  };
  if (held) notes.push('The model is fitted without the test rows, and its row ids count from 0 among the others.');
  return {
    training,
    validation: await readOther(flags.validation),
    test: held ?? (await readOther(flags.test)),
    notes,
  };
}

import { checkKeys, createRandom, hasClasses, quote } from '@pathwise/core/authoring';
import type { Schema } from '@pathwise/predict/internal';
import type { Dataset } from '../datasets/dataset.js';
import { withFeatures } from '../datasets/encoded.js';
import { learnSchema } from '../features/prepare.js';
import { counted, invalidData, invalidOption } from '../messages.js';
import { gather } from '../statistics.js';
import { copyTest } from './copies.js';
import { periodStarts } from './deal.js';
import { unitsOf } from './units.js';

/** Test rows are left out if more than the first share are copies of training rows, and refused beyond the second. */
const [MANY_SHARED, NEARLY_ALL] = [0.2, 0.9];

function subsetOf(
  dataset: Dataset,
  rows: readonly number[],
  schemaOf: (part: Dataset['source']) => Schema,
  lacksTestRows = dataset.source.lacksTestRows,
): Dataset {
  const { source, y, lines, droppedLines, notes, warnings, task, kept } = dataset;
  const pick = <Item>(items: readonly Item[]): Item[] => rows.map((row) => items[row]);
  const part = {
    ...source,
    lacksTestRows,
    entries: pick(source.entries),
    keys: source.keys && pick(source.keys),
    placeOf: (row: number) => source.placeOf(rows[row]),
  };
  const rest = { droppedLines, notes, warnings, ...(task && { task }), ...(kept && { kept }) };
  return withFeatures({ ...rest, schema: schemaOf(part), source: part, y: pick(y), lines: pick(lines) });
}

/** As the folds are: the latest rows, whole groups, or a share of each class that leaves it at least one row. */
function chooseTestRows(
  { y, task = 'classification', schema, source }: Dataset,
  share: number,
  seed: number,
): number[] {
  const { names, times } = unitsOf(source.entries, schema.split);
  const labelled = [...y.keys()].filter((row) => y[row] !== null);
  if (times) {
    const [start] = periodStarts(
      labelled.map((row) => times[row]),
      [share],
    );
    return labelled.filter((row) => times[row] >= start);
  }
  const random = createRandom(seed);
  const units = gather(labelled, (row) => names?.[row] ?? row);
  const isStratified = hasClasses({ task }) && units.every((rows) => rows.every((row) => y[row] === y[rows[0]]));
  return gather(units, ([row]) => isStratified && y[row]).flatMap((stratum) => {
    let wanted = Math.round(share * stratum.reduce((sum, { length }) => sum + length, 0));
    return random
      .shuffle(stratum)
      .slice(0, -1)
      .filter(({ length }) => (wanted -= length) + length > 0)
      .flat();
  });
}

/**
 * Holds out a share of the rows as a test set, in the way that the data set's `schema.split` says. Nothing is learned
 * from the test rows, and each training row keeps its key or number.
 * @example
 * const { training, test } = splitDataset(readDataset(bytes), { test: 0.2 });
 */
export function splitDataset(
  dataset: Dataset,
  options: { readonly test: number; readonly seed?: number },
): { training: Dataset; test: Dataset } {
  checkKeys('splitDataset', options, ['test', 'seed']);
  const { test: share, seed = 0 } = options;
  if (!(share > 0 && share < 1))
    throw invalidOption(`--test must be a share between 0 and 1 such as 0.2, not ${quote(share)}.`);
  const held = new Set(chooseTestRows(dataset, share, seed));
  if (held.size === 0 || held.size === dataset.y.length)
    throw invalidOption(`--test ${share} leaves no rows on one side. Choose another share.`);
  const [rest, tested] = [false, true].map((isHeld) => [...dataset.y.keys()].filter((row) => held.has(row) === isHeld));
  const training = subsetOf(dataset, rest, ({ entries }) => learnSchema(dataset.schema, entries), true);
  return { training, test: { ...subsetOf(dataset, tested, () => training.schema), notes: [], warnings: [] } };
}

/**
 * The rows of a test or validation file, without copies of training rows if it has many.
 * @throws `INVALID_DATA` if it has hardly any others.
 */
export function withoutTrainingRows(test: Dataset, training: Dataset): Dataset {
  const [known, own] = [training.source.entries, test.source.entries];
  const digests = new Set(known.map(({ digest }) => digest));
  const repeats = [...own.keys()].filter((row) => digests.has(own[row].digest));
  const isSameFile = own.length === known.length && own.every(({ digest }, row) => digest === known[row].digest);
  const isCopy =
    repeats.length > MANY_SHARED * own.length && !training.schema.split?.isRandom ? copyTest(known) : () => false;
  const copies = new Set(repeats.filter((row) => isCopy(own[row])));
  if (isSameFile || copies.size > NEARLY_ALL * own.length)
    throw invalidData(
      'These are the training rows, so a score on them would say nothing. Give other rows, or a share as in --test 0.2; --test-sheet names another sheet.',
    );
  if (copies.size <= MANY_SHARED * own.length) return test;
  const fresh = subsetOf(
    test,
    [...own.keys()].filter((row) => !copies.has(row)),
    () => test.schema,
  );
  return {
    ...fresh,
    notes: [
      ...test.notes,
      `Left out ${counted(copies.size, 'row')} that the training rows have too (--split random keeps them).`,
    ],
  };
}

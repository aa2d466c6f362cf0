// Rows that come as features and labels, or as a data set, turned into the cells that a pipeline keeps.
import type { Batch, Label, LearnerTraits, Row } from '@pathwise/core';
import {
  checkKeys,
  listRows,
  readColumns,
  readLabels,
  readRows,
  readWeights,
  toSparse,
} from '@pathwise/core/authoring';
import { isFeature, isNamedRow, plainSpelling, type Schema } from '@pathwise/predict/internal';
import type { Dataset } from '../datasets/dataset.js';
import { areSameRows, type Origin, originOf } from '../datasets/encoded.js';
import { decodeRows } from '../features/decode.js';
import { encodeEntries } from '../features/prepare.js';
import { invalidData } from '../messages.js';
import { byColumn, entriesOf, type Entry } from '../rows/entry.js';
import { Digest } from '../rows/digest.js';
import type { Key } from '../rows/keys.js';
import type { Source } from '../rows/row-set.js';
import { gather } from '../statistics.js';

/** What a pipeline asks of rows that are to join it. */
export interface Receiver {
  readonly schema: Schema;
  readonly traits: LearnerTraits;
  /** The width of its rows, and whether they are sparse. */
  readonly shape: { readonly width: number; readonly isSparse: boolean };
  /** One of its labels. */
  readonly example: Label | undefined;
  readRecords(records: readonly object[]): Dataset;
}

const rolesOf = ({ columns = [] }: Schema): string =>
  JSON.stringify(columns.filter(isFeature).map(({ name, role }) => [name, role]));

/** For each row, where it came from, if that is a table with these columns and the row has not been changed since. */
export function originsOf(
  rows: readonly unknown[],
  schema: Schema,
  isWanted = (_: Schema): boolean => true,
): (Origin | undefined)[] {
  const origins = rows.map((row) => (typeof row === 'object' && row ? originOf(row) : undefined));
  const found: (Origin | undefined)[] = rows.map(() => undefined);
  for (const some of gather(origins.keys(), (row) => origins[row]?.schema)) {
    const own = origins[some[0]]?.schema;
    if (!own || rolesOf(own) !== rolesOf(schema) || !isWanted(own)) continue;
    const encoded = encodeEntries(
      own,
      some.map((row) => origins[row]?.entry as Entry),
    );
    some.forEach((row, k) => areSameRows(encoded[k], rows[row] as Row) && (found[row] = origins[row]));
  }
  return found;
}

/** A data set's own cells, with any labels or weights that a program has put in their place. */
export function sourceOfDataset({ source, y, weights }: Dataset): Source {
  if (source?.entries?.length !== y?.length)
    throw invalidData(
      'A data set must come from readDataset, with all its rows. To leave some out, use withoutLines or splitDataset.',
    );
  const entries = source.entries.map((entry, row) => {
    const [own, given] = [entry.label, y[row]];
    const isSameLabel =
      own === given ||
      (typeof own === 'string' && typeof given === 'string' && plainSpelling(own) === plainSpelling(given));
    if (isSameLabel && entry.weight === weights?.[row]) return entry;
    return entry.with({ label: isSameLabel ? own : given, weight: weights?.[row] });
  });
  return entries.every((entry, row) => entry === source.entries[row]) ? source : { ...source, entries };
}

/** With no labels. */
function entriesOfFeatures(rows: readonly Row[], { schema, shape }: Receiver): Entry[] {
  if (rows.length === 0) return [];
  const checked = readRows(rows, shape).rows;
  const label = rows.map(() => null);
  if (!schema.columns) return entriesOf({ values: [], features: checked, label });
  const nameOf = (row: Row): string =>
    Array.from(toSparse(row).values)
      .reduce((digest, value) => digest.add(value), new Digest())
      .value.toString(36)
      .slice(2, 8);
  return entriesOf({ values: byColumn(decodeRows(schema, checked, checked.map(nameOf), false)), label });
}

/** Rows of a LIBSVM file may join a table, and those of a table may join sparse rows. */
export function conformed(source: Source, receiver: Receiver, schema: Schema): Source {
  if (rolesOf(schema) !== rolesOf(receiver.schema) || schema.key?.name !== receiver.schema.key?.name)
    throw invalidData(
      "These rows were read with other columns than the model's. Read them with the pipeline's own read.",
    );
  if (!source.entries[0]?.features) return source;
  const rows = source.entries.map(({ features }) => features as Row);
  return {
    ...source,
    entries: entriesOfFeatures(rows, receiver).map((entry, row) => entry.with(source.entries[row].facts)),
  };
}

function sourceOfFeatures(rows: readonly Row[], receiver: Receiver): Pick<Source, 'entries' | 'keys'> {
  const origins = originsOf(rows, receiver.schema);
  const decoded = entriesOfFeatures(
    rows.filter((_, row) => !origins[row]),
    receiver,
  ).reverse();
  const entries = origins.map((origin) => origin?.entry ?? (decoded.pop() as Entry));
  const hasKeys = origins.every(
    (origin) => origin?.key !== undefined && origin.schema.key?.name === receiver.schema.key?.name,
  );
  return { entries, keys: hasKeys ? origins.map((origin) => origin?.key as Key) : undefined };
}

/** `X` holds records, or encoded rows. */
export function sourceOfBatch(batch: Batch, receiver: Receiver): Source {
  const { schema, traits, example } = receiver;
  checkKeys('add', batch, ['X', 'y', 'weights', ...(traits.columns ? ['columns'] : [])]);
  const rows = listRows(batch.X) as Row[];
  const { length } = rows;
  const read =
    length > 0 && rows.every(isNamedRow) ? receiver.readRecords(rows).source : sourceOfFeatures(rows, receiver);
  if (read.entries.length < length)
    throw invalidData('A record has no values, so there is nothing to learn from it. Leave it out.');
  const labels = traits.task === 'novelty' ? undefined : readLabels(batch.y, length, traits, example);
  const weights = batch.weights && readWeights(batch.weights, length);
  const columns = traits.columns && batch.columns && Object.entries(readColumns(traits.columns, length, batch.columns));
  const entries = read.entries.map((entry, row) => {
    const extras = columns ? Object.fromEntries(columns.map(([name, values]) => [name, values[row]])) : entry.extras;
    return entry.with({ label: labels?.[row] ?? null, weight: weights?.[row], extras });
  });
  const keys = schema.key ? read.keys : [...entries.keys()];
  return { entries, keys, droppedKeys: [], count: length, placeOf: (row) => `Row ${row}` };
}

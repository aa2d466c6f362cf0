// Features are only a view of the cells, and change as a pipeline learns. So each encoded row remembers where it came from.
import type { Row } from '@pathwise/core';
import { isSparseRow } from '@pathwise/core/authoring';
import type { Schema } from '@pathwise/predict/internal';
import { encodeEntries, extrasOf, weightsOf } from '../features/prepare.js';
import type { Entry } from '../rows/entry.js';
import type { Key } from '../rows/keys.js';
import type { Source } from '../rows/row-set.js';
import type { Dataset } from './dataset.js';

export interface Origin {
  readonly schema: Schema;
  readonly entry: Entry;
  readonly key: Key | undefined;
}

/** Dense rows are views of one buffer, which stands for them all. */
const origins = new WeakMap<object, { schema: Schema; source: Source; row?: number }>();

function encodeSource(schema: Schema, source: Source): Row[] {
  const X = encodeEntries(schema, source.entries);
  if (schema.isSparse) X.forEach((features, row) => origins.set(features, { schema, source, row }));
  else if (schema.columns && X.length > 0) origins.set((X[0] as Float64Array).buffer, { schema, source });
  return X;
}

/** A data set with what it shows of its source. A pipeline has no use for `X`, so that is encoded when it is first read. */
export function withFeatures(dataset: Omit<Dataset, 'X' | 'weights' | 'columns' | 'groups'>): Dataset {
  const { schema, source } = dataset;
  const { entries } = source;
  const columns = extrasOf(entries, () => NaN);
  const groups = schema.split?.group === undefined ? undefined : entries.map(({ group }, row) => group ?? `${row}`);
  let X: Row[] | undefined;
  return {
    ...dataset,
    weights: weightsOf(entries),
    ...(columns && { columns }),
    ...(groups && { groups }),
    get X() {
      // For a model of a table, the rows of a LIBSVM file are its features already.
      return (X ??= encodeSource(entries[0]?.features ? {} : schema, source));
    },
  };
}

/** Undefined unless the row is one of a data set's `X`, from a table. */
export function originOf(features: unknown): Origin | undefined {
  const isDense = features instanceof Float64Array;
  const found = origins.get(isDense ? features.buffer : (features as object));
  if (!found) return undefined;
  const row = isDense ? features.byteOffset / features.byteLength : (found.row as number);
  const entry = found.source.entries[row];
  return entry && { schema: found.schema, entry, key: found.source.keys?.[row] };
}

export function areSameRows(a: Row, b: Row): boolean {
  const areSame = (x: ArrayLike<number>, z: ArrayLike<number>): boolean => {
    for (let k = 0; k < x.length; k++) if (x[k] !== z[k] && !Object.is(x[k], z[k])) return false;
    return x.length === z.length;
  };
  if (a === b) return true;
  if (isSparseRow(a)) return isSparseRow(b) && areSame(a.indices, b.indices) && areSame(a.values, b.values);
  return !isSparseRow(b) && areSame(a, b);
}

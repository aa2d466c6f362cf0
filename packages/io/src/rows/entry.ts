import type { Label, Row } from '@pathwise/core';
import { isSparseRow, toSparse } from '@pathwise/core/authoring';
import type { Value } from '@pathwise/predict/internal';
import { withoutGaps } from '../statistics.js';
import { Digest } from './digest.js';

/** What a row has beside its features. */
export interface Facts {
  /** As it was spelt. */
  readonly label: Label | null;
  readonly weight?: number;
  /** The learner's own columns. */
  readonly extras?: Readonly<Record<string, number>>;
  /** Its cells in the columns by which rows are split. */
  readonly group?: string;
  readonly time?: number;
}

/** Numbers are held in a typed array, with NaN for a gap. */
export type ValueList = Float64Array | readonly Value[];

/** Some of the user's rows as they were read, column by column. Nothing in a row depends on any other. */
export type RowColumns = {
  /** One for each feature column of a table. */
  readonly values: readonly ValueList[];
  /** In place of `values`, where features go by position. */
  readonly features?: readonly Row[];
} & { readonly [Name in keyof Facts]: ArrayLike<Facts[Name] | null> };

export interface Store extends RowColumns {
  /** NaN until it is needed. */
  readonly likeness: Float64Array;
}

export function numbersIn(values: ValueList): Float64Array {
  if (values instanceof Float64Array) return values;
  const numbers = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) numbers[row] = (values[row] as number | null) ?? NaN;
  return numbers;
}

export const listOf = ({ role }: { readonly role: string }, values: readonly Value[]): ValueList =>
  role === 'number' ? numbersIn(values) : values;

export const countGaps = (list: ValueList): number =>
  list instanceof Float64Array ? list.length - withoutGaps(list).length : list.filter((value) => value === null).length;

export function valueIn(list: ValueList, row: number): Value {
  const value = list[row];
  return Number.isNaN(value) ? null : value;
}

/** A value as plain data. */
export function plainValue(value: Value): number | string | number[] | null {
  if (typeof value !== 'object' || value === null) return value;
  if ('text' in value) return value.text;
  return value.clock === value.instant ? value.instant : [value.clock, value.instant];
}

const texts = new WeakMap<Entry, string>();

/** A row that never changes, so that whatever was derived from it can be kept while the same object stays. */
export class Entry implements Facts {
  constructor(
    readonly store: Store,
    readonly row: number,
    /** In place of those in the store. */
    readonly own?: Facts,
  ) {}

  /** In the feature column at this position. */
  valueAt(column: number): Value {
    return valueIn(this.store.values[column], this.row);
  }

  /** Made anew each time. */
  get values(): Value[] {
    return this.store.values.map((list) => valueIn(list, this.row));
  }

  get features(): Row | undefined {
    return this.store.features?.[this.row];
  }

  get label(): Label | null {
    return this.own ? this.own.label : this.store.label[this.row];
  }

  get weight(): Facts['weight'] {
    return this.own ? this.own.weight : (this.store.weight?.[this.row] ?? undefined);
  }

  get extras(): Facts['extras'] {
    return this.own ? this.own.extras : (this.store.extras?.[this.row] ?? undefined);
  }

  get group(): Facts['group'] {
    return this.own ? this.own.group : (this.store.group?.[this.row] ?? undefined);
  }

  get time(): Facts['time'] {
    return this.own ? this.own.time : (this.store.time?.[this.row] ?? undefined);
  }

  get facts(): Facts {
    const { label, weight, extras, group, time } = this;
    return { label, weight, extras, group, time };
  }

  /** A hash of the features, which copies of a row share. */
  get likeness(): number {
    const { store, row, features } = this;
    if (store.likeness[row] >= 0) return store.likeness[row];
    const digest = new Digest();
    for (const list of store.values) {
      const plain = plainValue(valueIn(list, row));
      digest.add(Array.isArray(plain) ? plain[1] : plain);
    }
    const sparse = features && toSparse(features);
    sparse?.values.forEach((value, k) => value !== 0 && digest.add(sparse.indices[k]).add(value));
    return (store.likeness[row] = digest.value);
  }

  /** A hash of the features and the label. It orders the rows and deals the folds, whatever their history. */
  get digest(): number {
    return new Digest().add(this.likeness).add(this.label).value;
  }

  /** Equal only for equal rows. */
  get text(): string {
    if (texts.has(this)) return texts.get(this) as string;
    const { values, features, label, weight = 1, extras, group, time } = this;
    const entries = features && (isSparseRow(features) ? [[...features.indices], [...features.values]] : [...features]);
    const text = JSON.stringify([values.map(plainValue), entries, label, weight, extras, group, time]);
    texts.set(this, text);
    return text;
  }

  /** Another row with the same features. */
  with(changes?: Partial<Facts>): Entry {
    return new Entry(this.store, this.row, changes ? { ...this.facts, ...changes } : this.own);
  }
}

export function entriesOf(columns: RowColumns): Entry[] {
  const { length } = columns.label;
  const store = { ...columns, likeness: new Float64Array(length).fill(NaN) };
  return new Array<null>(length).fill(null).map((_, row) => new Entry(store, row));
}

/** From the values of each row. */
export const byColumn = (rows: readonly (readonly Value[])[]): Value[][] =>
  (rows[0] ?? []).map((_, column) => rows.map((values) => values[column]));

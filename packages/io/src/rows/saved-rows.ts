// The rows in a saved pipeline: a list for each column.
import type { Label, Row } from '@pathwise/core';
import {
  checkSaved,
  FEWEST_PACKED,
  isSparseRow,
  packNumbers,
  parseSaved,
  savedField,
  savedRowList,
  savedShape,
  saveRowList,
  unpackNumbers,
} from '@pathwise/core/authoring';
import { type FeatureColumn, isFeature, readText, type Schema, sharer, type Value } from '@pathwise/predict/internal';
import * as v from 'valibot';
import { anyFactsOf, factsOf, valuesOf } from './columns.js';
import { entriesOf, type Facts, listOf, numbersIn, plainValue, type ValueList } from './entry.js';
import type { Key } from './keys.js';
import type { RowSet } from './row-set.js';
import { widthOf } from './width.js';

const DIVISORS = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8];

/** Numbers with a few decimals are whole multiples of a power of ten, which take half the room. */
function saveNumbers(values: Float64Array): unknown {
  if (values.length < FEWEST_PACKED) return Array.from(values, (value) => (Number.isNaN(value) ? null : value));
  const multiples = new Int32Array(values.length);
  const divisor = DIVISORS.find((own) => {
    for (let k = 0; k < values.length; k++) {
      multiples[k] = Math.round(values[k] * own);
      if (multiples[k] / own !== values[k]) return false;
    }
    return true;
  });
  return divisor ? { ...packNumbers(multiples), divisor } : packNumbers(values);
}

/** A list as it is, or the numbers that `saveNumbers` packed. */
function loadList(saved: unknown): Float64Array | unknown[] {
  const [numbers, divisor = 1] = [unpackNumbers(saved), savedField(saved, 'divisor')];
  checkSaved(numbers ? DIVISORS.includes(divisor as number) : Array.isArray(saved), 'a column of its rows is no list');
  if (numbers) for (let k = 0; k < numbers.length; k++) numbers[k] /= divisor as number;
  return numbers ?? (saved as unknown[]);
}

function saveFeatures(rows: readonly Row[]): object {
  const isSparse = isSparseRow(rows[0]);
  return {
    width: widthOf(rows),
    isSparse,
    rows: saveRowList(rows),
  };
}

export function saveRows({ entries, keys, nextNumber, lacksTestRows }: RowSet, schema: Schema): object {
  const labels = factsOf(entries, 'label');
  const optional = (name: Exclude<keyof Facts, 'label'>): unknown =>
    anyFactsOf(entries, name)?.map((fact) => fact ?? null);
  return {
    keys: schema.key ? [...keys] : saveNumbers(new Float64Array(keys as number[])),
    nextNumber: schema.key ? undefined : nextNumber,
    lacksTestRows,
    columns: schema.columns
      ?.filter(isFeature)
      .map(({ role }, k) =>
        role === 'number'
          ? saveNumbers(numbersIn(valuesOf(entries, k)))
          : (valuesOf(entries, k) as Value[]).map(plainValue),
      ),
    features: schema.columns ? undefined : saveFeatures(entries.map(({ features }) => features as Row)),
    labels: labels.every((label) => typeof label === 'number') ? saveNumbers(new Float64Array(labels)) : labels,
    weights: optional('weight'),
    extras: optional('extras'),
    groups: optional('group'),
    times: optional('time'),
  };
}

const finite = v.pipe(v.number(), v.finite());
const optionalList = <Item extends v.GenericSchema>(
  item: Item,
): v.GenericSchema<unknown, (v.InferOutput<Item> | null)[] | undefined> => v.optional(v.array(v.nullable(item)));
const savedRows = v.object({
  keys: v.unknown(),
  nextNumber: v.optional(v.pipe(v.number(), v.safeInteger()), 0),
  lacksTestRows: v.optional(v.boolean()),
  columns: v.optional(v.array(v.unknown()), []),
  features: v.optional(v.unknown()),
  labels: v.unknown(),
  weights: optionalList(v.pipe(finite, v.minValue(0))),
  extras: optionalList(v.record(v.string(), finite)),
  groups: optionalList(v.string()),
  times: optionalList(finite),
});

function loadValue({ role }: FeatureColumn, plain: unknown, shared: (text: string) => string): Value {
  if (plain === null || Number.isNaN(plain)) return null;
  const [clock, instant] = Array.isArray(plain) && role === 'date' ? plain : [plain, plain];
  const isNumeric = role === 'number' || role === 'date';
  checkSaved(
    isNumeric ? Number.isFinite(clock) && Number.isFinite(instant) : typeof plain === 'string',
    'a cell of its rows does not suit its column',
  );
  if (isNumeric) return role === 'date' ? { clock, instant } : instant;
  return role === 'text' ? readText(plain as string, shared) : shared(plain as string);
}

const isLabel = (label: unknown): boolean =>
  label === null || typeof label === 'string' || typeof label === 'boolean' || Number.isFinite(label);

export function loadRows(saved: unknown, schema: Schema): RowSet {
  const { nextNumber, lacksTestRows, weights, extras, groups, times, ...rest } = parseSaved(savedRows, saved);
  const [keys, labels, ...columns] = [rest.keys, rest.labels, ...rest.columns].map(loadList);
  const kinds = schema.columns?.filter(isFeature) ?? [];
  const features = rest.features ? savedRowList(rest.features, 'rows', savedShape(rest.features)).rows : undefined;
  const label = Array.from(labels) as (Label | null)[];
  const isKey = (key: unknown): boolean =>
    schema.key ? typeof key === 'string' : Number.isSafeInteger(key) && (key as number) < nextNumber;
  const complaint = 'its rows do not each have one key and a cell in every column';
  checkSaved(
    columns.length === kinds.length &&
      Boolean(features) === !schema.columns &&
      [...columns, features, labels, weights, extras, groups, times].every(
        (list) => !list || list.length === keys.length,
      ) &&
      label.every(isLabel) &&
      (keys as unknown[]).every(isKey),
    complaint,
  );
  const shared = sharer();
  const values = kinds.map((kind, k): ValueList => {
    const list = columns[k];
    const isChecked =
      kind.role === 'number' && list instanceof Float64Array && !list.includes(Infinity) && !list.includes(-Infinity);
    return isChecked
      ? list
      : listOf(
          kind,
          Array.from(list, (plain) => loadValue(kind, plain, shared)),
        );
  });
  const held = Array.from(keys) as Key[];
  checkSaved(new Set(held).size === held.length, complaint);
  const entries = entriesOf({ values, features, label, weight: weights, extras, group: groups, time: times });
  return { entries, keys: held, nextNumber, lacksTestRows };
}

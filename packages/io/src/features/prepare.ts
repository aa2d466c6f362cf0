// From rows to what a learner takes. Everything here is a function of the rows given, and of the roles of the columns.
import { applyScaler, type Columns, type Label, type Row, type Scaler, type Scaling } from '@pathwise/core';
import { scaleRows, sumOf } from '@pathwise/core/authoring';
import {
  type Column,
  encodeRows,
  type FeatureColumn,
  isFeature,
  type LogScale,
  type Schema,
  type Text,
  widthOf,
} from '@pathwise/predict/internal';
import { invalidData } from '../messages.js';
import type { Shaping } from '../pipelines/settings.js';
import { anyFactsOf, factsOf, valuesOf } from '../rows/columns.js';
import type { Entry } from '../rows/entry.js';
import { countEach } from '../statistics.js';
import { type Evidence, learnColumn } from './learn.js';
import { farTest, measure } from './measurements.js';
import { learnScaler, weighted } from './scaling.js';
import { mergeSpellings } from './spellings.js';

/** How rows become what a model takes. */
export interface Preparation {
  /** The columns, with their means, categories and words. */
  readonly schema: Schema;
  /** Undefined if no feature is scaled. */
  readonly scaler: Scaler | undefined;
  /** Set if the model is given the logarithm of the label. */
  readonly logScale?: LogScale;
}

/** Rows are sparse if they have more features than this, and fill at most this share of them. */
const [WIDE, MOST_FILLED] = [200, 0.1];
/** With this share of what a row fills, words dominate however many other columns there are. */
const NEARLY_ALL = 0.9;

/** The features that each column fills in a row, on average. */
function filledBy(columns: readonly FeatureColumn[], entries: readonly Entry[]): number[] {
  return columns.map(({ role }, k) => {
    if (role !== 'text') return role === 'date' ? 6 : 1;
    return sumOf(entries.map((entry) => (entry.valueAt(k) as Text | null)?.counts.size ?? 0)) / entries.length;
  });
}

/** A whole text weighs as much as one other column, so a short title does not dominate several of those. */
export function areMostlyWords({ columns = [] }: Schema, entries: readonly Entry[]): boolean {
  const features = columns.filter(isFeature);
  const filled = filledBy(features, entries);
  const texts = filled.filter((_, k) => features[k].role === 'text');
  return sumOf(texts) > (2 * texts.length >= features.length ? 0.5 : NEARLY_ALL) * sumOf(filled);
}

/** Each in its commonest spelling. */
export function labelsOf(entries: readonly Entry[]): (Label | null)[] {
  const labels = factsOf(entries, 'label');
  const merged = mergeSpellings(countEach(labels.filter((label) => typeof label === 'string')));
  return merged.size > 0 ? labels.map((label) => merged.get(label as string) ?? label) : labels;
}

export const weightsOf = (entries: readonly Entry[]): number[] | undefined =>
  anyFactsOf(entries, 'weight')?.map((weight) => weight ?? 1);

/** The learner's own columns. A row that lacks one has the learner's default. */
export function extrasOf(entries: readonly Entry[], defaultOf: (name: string) => number): Columns | undefined {
  const extras = anyFactsOf(entries, 'extras');
  if (!extras) return undefined;
  const names = [...new Set(extras.flatMap((own) => Object.keys(own ?? {})))];
  const listOf = (name: string): number[] => extras.map((own) => own?.[name] ?? defaultOf(name));
  return Object.fromEntries(names.map((name) => [name, listOf(name)]));
}

export function evidenceOf({ na, takesGaps }: Schema, entries: readonly Entry[]): Evidence {
  let isFar: ((value: number) => boolean) | undefined;
  const numbers = (): number[] => factsOf(entries, 'label').filter((label) => typeof label === 'number');
  return {
    weights: weightsOf(entries),
    hasFarLabel: (row) => (isFar ??= farTest(numbers()) ?? (() => false))(entries[row].label as number),
    hasOwnMarks: na !== undefined,
    takesGaps,
  };
}

/** The range of a measurement tells a mark such as −9999 in a later label. */
function learnLabel({ range: _earlier, ...column }: Column & { role: 'label' }, entries: readonly Entry[]): Column {
  const labels = new Float64Array(factsOf(entries, 'label').map((label) => (typeof label === 'number' ? label : NaN)));
  const { spread, range } = measure(column.name, labels, undefined);
  return spread ? { ...column, range } : column;
}

/** Reading a table learns its columns, and its first fit asks for the same. */
const latestSchemas = new WeakMap<readonly Entry[], Schema>();

/** Of `template`, only what was settled in reading the table is used: the roles, units and orders of its columns. */
export function learnSchema(
  { isSparse: _earlier, ...template }: Schema,
  entries: readonly Entry[],
  hasPieces = false,
): Schema {
  if (!template.columns) return template;
  const latest = hasPieces ? undefined : latestSchemas.get(entries);
  if (latest?.columns === template.columns && latest.takesGaps === template.takesGaps && latest.na === template.na)
    return { ...template, ...(latest.isSparse && { isSparse: true }) };
  const evidence = { ...evidenceOf(template, entries), hasPieces };
  let next = 0;
  const columns = template.columns.map((column) => {
    if (isFeature(column)) return learnColumn(column, valuesOf(entries, next++), evidence);
    return column.role === 'label' ? learnLabel(column, entries) : column;
  });
  const features = columns.filter(isFeature);
  const width = sumOf(features.map(widthOf));
  if (width === 0)
    throw invalidData('No word is in more than one row, so there is nothing to learn from. Give more rows.');
  const isSparse = width > WIDE && sumOf(filledBy(features, entries)) <= MOST_FILLED * width;
  const schema = { ...template, columns, ...(isSparse && { isSparse }) };
  if (!hasPieces) latestSchemas.set(entries, schema);
  return schema;
}

/** The features of some rows, not yet scaled. */
export function encodeEntries({ columns, isSparse }: Schema, entries: readonly Entry[]): Row[] {
  if (!columns) return entries.map((entry) => entry.features as Row);
  const features = columns.filter(isFeature);
  return encodeRows(features, entries.length, (k) => valuesOf(entries, k), isSparse);
}

export function learnPreparation(
  template: Schema,
  entries: readonly Entry[],
  scale: Scaling | false,
  { columnWeights = {}, pieces }: Shaping = {},
): Preparation {
  const schema = learnSchema(template, entries, pieces);
  const encoded = (): Row[] => encodeEntries(schema, entries);
  return {
    schema,
    scaler: weighted(learnScaler(schema, scale, encoded, weightsOf(entries)), schema, encoded, columnWeights),
  };
}

/** The rows as a model takes them. */
export function prepareEntries({ schema, scaler }: Preparation, entries: readonly Entry[]): Row[] {
  const encoded = encodeEntries(schema, entries);
  if (!scaler) return encoded;
  // Rows that were just encoded need no copy.
  return schema.columns ? scaleRows(scaler, encoded) : applyScaler(scaler, encoded);
}

// Which way each column moves a model's score, from the explanations of a sample of its rows.
import type { Label } from '@pathwise/core';
import { sumOf } from '@pathwise/core/authoring';
import {
  categoryFinder,
  type Explanation,
  type FeatureColumn,
  isFeature,
  type Moment,
  type Text,
  type Value,
} from '@pathwise/predict/internal';
import type { Dataset } from '../datasets/dataset.js';
import type { Pipeline } from '../pipelines/pipeline.js';
import { orderByDigest } from '../rows/order.js';
import { countEach, gather, meanOf } from '../statistics.js';
import { FEWEST_ROWS } from '../training/discretion.js';

/** What one column does to a score. It names no category or word that fewer than five rows have. */
export interface Effect {
  /** Its name. */
  readonly column: string;
  /** The mean size of its shares. */
  readonly size: number;
  /** Of a number or a date: whether the score rises or falls with it, or does both. */
  readonly direction?: 'rises' | 'falls' | 'mixed';
  /** The categories or words that raise the score most, from the most. */
  readonly raising?: readonly string[];
  /** Those that lower it most. */
  readonly lowering?: readonly string[];
}

/** The main effects on one score, from the largest. */
export interface Effects {
  /** The class that the score favours. Undefined for a regression, for ranks and for novelty. */
  readonly towards?: Label;
  /** Without those that hardly matter. */
  readonly columns: readonly Effect[];
}

const [MOST_ROWS, MOST_ROWS_OF_TEXT, MOST_CLASSES] = [150, 600, 10];
const [MOST_COLUMNS, MOST_CATEGORIES, MOST_WORDS] = [10, 3, 12];
/** Of the largest of its kind. */
const LEAST_SIZE = 0.05;
/** A column has a direction if three quarters of its effect go that way, though it may act on only some rows. */
const LEAST_AGREEMENT = 0.5;

function directionOf(values: readonly Value[], shares: readonly number[]): Effect['direction'] {
  const rows = [...values.keys()].filter((row) => values[row] !== null);
  const numbers = rows.map((row) => (values[row] as Moment).instant ?? (values[row] as number));
  const [own, centre] = [rows.map((row) => shares[row]), meanOf(numbers)];
  const products = numbers.map((value, k) => (value - centre) * own[k]);
  const agreement = sumOf(products) / sumOf(products.map(Math.abs));
  return Math.abs(agreement) >= LEAST_AGREEMENT ? (agreement > 0 ? 'rises' : 'falls') : 'mixed';
}

/** From the shares that each name got. A mean is shrunk by one row, so that a name seen once does not lead. */
function extremesOf(
  shares: readonly (readonly [string, number])[],
  most: number,
): Pick<Effect, 'raising' | 'lowering'> {
  const means = gather(shares, ([name]) => name).map((own) => ({
    name: own[0][0],
    mean: sumOf(own.map(([, share]) => share)) / (own.length + 1),
  }));
  const largest = means.reduce((size, { mean }) => Math.max(size, Math.abs(mean)), 0);
  const [raising, lowering] = [1, -1].map((sign) =>
    means
      .filter(({ mean }) => sign * mean > LEAST_SIZE * largest)
      .sort((a, b) => sign * (b.mean - a.mean))
      .slice(0, most)
      .map(({ name }) => name),
  );
  return { raising, lowering };
}

/** `all` are the column's values in all rows, and `sample` those in the rows that were explained. */
function describerOf(
  column: FeatureColumn,
  all: readonly Value[],
  sample: readonly Value[],
): (explanations: readonly Explanation[]) => Omit<Effect, 'column' | 'size'> {
  const { name } = column;
  const sharesIn = (explanations: readonly Explanation[]): number[] => explanations.map(({ shares }) => shares[name]);
  if (column.role === 'number' || column.role === 'date')
    return (explanations) => ({ direction: directionOf(sample, sharesIn(explanations)) });
  const find = column.role === 'category' ? categoryFinder(column.categories) : undefined;
  const namesIn = (value: Value): string[] => {
    if (column.role === 'text') return [...((value as Text | null)?.counts.keys() ?? [])];
    return [value === null ? '(empty)' : (column.categories[find?.(value as string) ?? -1] ?? '(rare values)')];
  };
  const counts = countEach(all.flatMap(namesIn));
  return (explanations) => {
    const shares = find
      ? sharesIn(explanations).map((share, row) => [namesIn(sample[row])[0], share] as const)
      : explanations.flatMap(({ words }) => Object.entries(words[name]));
    const common = shares.filter(([own]) => (counts.get(own) ?? 0) >= FEWEST_ROWS);
    return extremesOf(common, find ? MOST_CATEGORIES : MOST_WORDS);
  };
}

/**
 * The main effects of a pipeline's columns among its training rows: on its one score, or on that of each of its ten
 * largest classes. Empty if its features go by position.
 */
export function mainEffects(pipeline: Pipeline, { X, y, source }: Dataset): Effects[] {
  const { schema, model, task } = pipeline;
  const features = schema.columns?.filter(isFeature) ?? [];
  if (features.length === 0 || (model.options as { kernel?: { type?: string } }).kernel?.type === 'precomputed')
    return [];
  const { entries } = source;
  const most = features.some(({ role }) => role === 'text') ? MOST_ROWS_OF_TEXT : MOST_ROWS;
  const rows = orderByDigest(entries, (a, b) => a - b).slice(0, most);
  const describers = features.map((column, k) => {
    const all = entries.map((entry) => entry.valueAt(k));
    return describerOf(
      column,
      all,
      rows.map((row) => all[row]),
    );
  });
  const sizes = countEach(y);
  const isByClass = task === 'classification' && model.classes.length > 2;
  const classes = isByClass
    ? [...model.classes].sort((a, b) => (sizes.get(b) ?? 0) - (sizes.get(a) ?? 0)).slice(0, MOST_CLASSES)
    : [task === 'classification' ? model.classes[1] : undefined];
  const sample = rows.map((row) => X[row]);
  return classes.map((towards) => {
    const explanations = pipeline.explain(sample, { towards: isByClass ? towards : undefined });
    const all = features
      .map(({ name }, k) => ({ k, size: meanOf(explanations.map(({ shares }) => Math.abs(shares[name]))) }))
      .sort((a, b) => b.size - a.size);
    const main = all.filter(({ size }) => size > LEAST_SIZE * all[0].size).slice(0, MOST_COLUMNS);
    return {
      towards,
      columns: main.map(({ k, size }) => ({ column: features[k].name, size, ...describers[k](explanations) })),
    };
  });
}

import type { Label, Learner, LoadOptions, Scaling } from '@pathwise/core';
import { parseSaved } from '@pathwise/core/authoring';
import { isObject, type Schema } from '@pathwise/predict/internal';
import type { CrossValidateOptions, Metric } from '@pathwise/select';
import * as v from 'valibot';

export type Options = Readonly<Record<string, unknown>>;

/** How held-out scores are made and used. */
export interface Scoring {
  readonly folds: number;
  readonly seed: number;
  readonly metric?: Metric;
  /** Those that the rows and columns of a matrix of costs stand for. */
  readonly classes?: readonly Label[];
}

/** What a search was asked to try, so that it can be made again. */
export type Search = Pick<
  CrossValidateOptions,
  'over' | 'range' | 'values' | 'candidates' | 'rule' | 'simpler' | 'samples'
>;

/** By a column's name or, where features go by position, by their index from 0. Any other has the weight 1. */
export type ColumnWeights = Readonly<Record<string, number>>;

/** How the columns and the label are put to the learner. */
export interface Shaping {
  /** Each multiplies its column's standardized features. To a search, `{}` says that there are to be none. */
  readonly columnWeights?: ColumnWeights;
  /** With `'log'`, the model of a regression is fitted to the logarithm of the label. */
  readonly labelScale?: 'log' | 'plain';
  /** On a log scale, it multiplies the predictions. By default 1, or what a search finds to make their mean right. */
  readonly labelFactor?: number;
  /** Whether texts also give features for pairs of neighbouring words, and for pieces of words. */
  readonly pieces?: boolean;
}

export const SHAPING_KEYS = ['columnWeights', 'labelScale', 'labelFactor', 'pieces'] as const;

const positive = v.pipe(v.number(), v.finite(), v.gtValue(0));
export const shapingSchema = v.object({
  // A record's schema would drop a column named "constructor".
  columnWeights: v.optional(
    v.custom<ColumnWeights>(
      (value) =>
        isObject(value) && !Array.isArray(value) && Object.values(value).every((weight) => v.is(positive, weight)),
    ),
  ),
  labelScale: v.optional(v.picklist(['log', 'plain'])),
  labelFactor: v.optional(positive),
  pieces: v.optional(v.boolean()),
});

/** With the roles of the columns and the rows themselves, this determines a pipeline. It is plain data. */
export interface Settings extends Shaping {
  /** The learner's, as the user gave them. Any that is left open follows the rows. */
  readonly options: Options;
  /** Those that a search chose. They stay until the next search, so they are all that may remember a row. */
  readonly chosen?: Options;
  /** The parts of the shaping that a search chose, and the next one chooses again. */
  readonly tuned?: readonly (keyof Shaping)[];
  /** The `id` and the options of a learner whose search chose this one. */
  readonly chosenBy?: { readonly learner: string; readonly options: Options };
  /** By default what suits the kernel. */
  readonly scale?: Scaling | false;
  /** Left out if the pipeline gives neither probabilities nor intervals. */
  readonly scoring?: Scoring;
  readonly search?: Search;
}

/** All that a pipeline is but its rows. */
export interface Plan extends LoadOptions {
  readonly learner: Learner;
  /** The learner that `settings.chosenBy` names, if it is at hand. */
  readonly searcher?: Learner;
  readonly settings: Settings;
  /** Of this, only what was settled in reading the table counts: the roles of the columns, the key and the split. */
  readonly template: Schema;
}

export const withoutUndefined = <Given extends object>(given: Given): Given =>
  Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) as Given;

/** An option that the user sets is no longer the search's. `undefined` clears one that has no default, as in `model.update`. */
export function withOptions({ learner, settings }: Plan, set: Options): Settings {
  const changes = Object.entries(set).filter(([name, value]) => {
    const spec = learner.options[name];
    return value !== undefined || (spec?.default === undefined && !spec?.followsRows);
  });
  const chosen = Object.entries(settings.chosen ?? {}).filter(([name]) => changes.every(([own]) => own !== name));
  return {
    ...settings,
    options: structuredClone(withoutUndefined({ ...settings.options, ...Object.fromEntries(changes) })),
    chosen: settings.chosen && Object.fromEntries(chosen),
  };
}

/** The learner and `crossValidate` check the options themselves when they are used. */
export function loadSettings(saved: unknown): Settings {
  const record = v.custom<Options>((value) => typeof value === 'object' && value !== null && !Array.isArray(value));
  const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
  const { search, ...rest } = parseSaved(
    v.object({
      options: record,
      chosen: v.optional(record),
      chosenBy: v.optional(v.object({ learner: v.string(), options: record })),
      ...shapingSchema.entries,
      tuned: v.optional(v.array(v.picklist(SHAPING_KEYS))),
      scale: v.optional(v.union([v.picklist(['standardize', 'unit-interval']), v.literal(false)])),
      scoring: v.optional(
        v.object({
          folds: v.pipe(count, v.minValue(1)),
          seed: count,
          metric: v.optional(v.any()),
          classes: v.optional(v.array(v.union([v.number(), v.string(), v.boolean()]))),
        }),
      ),
      search: v.optional(record),
    }),
    saved,
  );
  // JSON writes an infinite end as null.
  const range = Array.isArray(search?.range) ? search.range.map((end) => end ?? Infinity) : undefined;
  return { ...rest, search: search && (withoutUndefined({ ...search, range }) as Search) };
}

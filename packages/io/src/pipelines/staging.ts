// From a plan and its rows to all that a fit takes. Nothing else has any bearing on it.
import { type Label, traitsOf } from '@pathwise/core';
import { type LogScale, toLog } from '@pathwise/predict/internal';
import { extentOf } from '../features/measurements.js';
import { areMostlyWords, labelsOf, learnPreparation, type Preparation, prepareEntries } from '../features/prepare.js';
import { invalidData } from '../messages.js';
import { factsOf } from '../rows/columns.js';
import type { Entry } from '../rows/entry.js';
import { orderByDigest } from '../rows/order.js';
import type { RowSet } from '../rows/row-set.js';
import { unitsOf } from '../splits/units.js';
import { scalingFor, suit } from './choices.js';
import { type Examples, extrasFor } from './follower.js';
import type { Options, Plan, Shaping } from './settings.js';

export interface Staged {
  readonly preparation: Preparation;
  readonly examples: Examples;
  /** For each example, its place among the rows. */
  readonly places: readonly number[];
  /** Those of the examples, which a novelty detector is scored by and never sees. */
  readonly labels: readonly (Label | null)[];
  /** The user's and the search's, and those that suit the rows. */
  readonly options: Options;
  /** About the last of those. */
  readonly notes: readonly string[];
}

export const statedOptions = ({ settings }: Plan): Options => ({ ...settings.options, ...settings.chosen });

/** The places of the rows in their order of arrival where that means something. Otherwise in one that the rows alone decide, by time if they are a series. */
export function orderOf(plan: Plan, { entries, keys }: RowSet): number[] {
  const { split, key } = plan.template;
  if (traitsOf(plan.learner, statedOptions(plan)).isOrdered || split?.time === true) return [...entries.keys()];
  const places = orderByDigest(entries, (a, b) =>
    key ? Number(keys[a] > keys[b]) - Number(keys[a] < keys[b]) : Number(keys[a]) - Number(keys[b]),
  );
  const times = split?.time === undefined ? undefined : unitsOf(entries, split).times;
  return times ? places.sort((a, b) => times[a] - times[b]) : places;
}

/** While the preparation stays as it was, only new rows need encoding. */
function prepareAgain(
  preparation: Preparation,
  entries: readonly Entry[],
  before: Pick<Staged, 'preparation' | 'examples'> | undefined,
): Examples['X'] {
  if (!before || JSON.stringify(before.preparation) !== JSON.stringify(preparation))
    return prepareEntries(preparation, entries);
  const known = new Map<Entry, Examples['X'][number]>();
  before.examples.entries.forEach((entry, row) => known.set(entry, before.examples.X[row]));
  const fresh = entries.filter((entry) => !known.has(entry));
  prepareEntries(preparation, fresh).forEach((row, k) => known.set(fresh[k], row));
  return entries.map((entry) => known.get(entry) as Examples['X'][number]);
}

/** The labels on the model's scale. */
function targetsOf({ settings }: Plan, entries: readonly Entry[]): (Label | null)[] {
  const labels = labelsOf(entries);
  const scale = logScaleOf(settings, labels);
  return scale ? labels.map((label) => (label === null ? null : toLog(scale, label as number))) : labels;
}

export function examplesOf(
  plan: Plan,
  entries: readonly Entry[],
  X: Examples['X'],
  labels = targetsOf(plan, entries),
): Examples {
  const isNovelty = traitsOf(plan.learner, statedOptions(plan)).task === 'novelty';
  return { entries, X, y: isNovelty ? labels.map(() => null) : labels };
}

export function suitedOptions(
  plan: Plan,
  { schema }: Preparation,
  { entries, X, y }: Examples,
): Pick<Staged, 'options' | 'notes'> {
  const rows = { schema, X, y, isMostlyWords: areMostlyWords(schema, entries), ...extrasFor(plan.learner, entries) };
  return suit(plan.learner, rows, statedOptions(plan));
}

/** The log scale of these labels, if the settings ask for one. Its floor and ceiling follow the rows, rounded. */
function logScaleOf({ labelScale, labelFactor = 1 }: Shaping, labels: readonly (Label | null)[]): LogScale | undefined {
  if (labelScale !== 'log') return undefined;
  const values = labels.filter((label) => typeof label === 'number');
  const positive = values.filter((value) => value > 0);
  const [least, most] = positive.length > 0 ? extentOf(positive) : [1, 1];
  return {
    floor: positive.length === values.length ? 0 : 2 ** Math.floor(Math.log2(least)),
    ceiling: 2 ** Math.min(1023, Math.ceil(Math.log2(most)) + 1),
    factor: labelFactor,
  };
}

export function stage(plan: Plan, rows: RowSet, before?: Pick<Staged, 'preparation' | 'examples'>): Staged {
  if (rows.entries.length === 0) throw invalidData('No row would be left. Keep some, or delete the model.');
  const places = orderOf(plan, rows);
  const entries = places.map((place) => rows.entries[place]);
  const scale = plan.settings.scale ?? scalingFor(plan.learner, statedOptions(plan));
  const logScale = logScaleOf(plan.settings, factsOf(rows.entries, 'label'));
  // What is learned is rounded, so the order has no bearing on it, and that of arrival is the one in memory.
  const preparation = {
    ...learnPreparation(plan.template, rows.entries, scale, plan.settings),
    ...(logScale && { logScale }),
  };
  const labels = targetsOf(plan, entries);
  const examples = examplesOf(plan, entries, prepareAgain(preparation, entries, before), labels);
  const { options, notes } = suitedOptions(plan, preparation, examples);
  return { preparation, examples, places, labels, options, notes };
}

// A model that follows a set of rows: by the learner's own update where that gives the refit, and else by refitting.
import {
  type Columns,
  type Guarantee,
  isPathwiseError,
  type Label,
  type Learner,
  type Model,
  type Row,
  type RunControls,
  traitsOf,
} from '@pathwise/core';
import { changedOptions, lastingRows } from '@pathwise/core/authoring';
import { areSameRows } from '../datasets/encoded.js';
import { extrasOf, weightsOf } from '../features/prepare.js';
import type { Entry } from '../rows/entry.js';
import { widthOf } from '../rows/width.js';
import { type Options, type Plan, withoutUndefined } from './settings.js';

/** Rows as a model takes them, in the order of a fresh fit. */
export interface Examples {
  readonly entries: readonly Entry[];
  readonly X: readonly Row[];
  readonly y: readonly (Label | null)[];
}

export interface Follower {
  readonly model: Model;
  /** As they were given to it. */
  readonly options: Options;
  readonly examples: Examples;
  /** The model's id for each example. */
  readonly ids: readonly number[];
  /** Set while the model is that of a fresh fit to the last digit. */
  readonly isFresh: boolean;
  /** What its last move took. */
  readonly steps: number;
  readonly refitted: boolean;
}

export function pickExamples({ entries, X, y }: Examples, rows: readonly number[]): Examples {
  return { entries: rows.map((row) => entries[row]), X: rows.map((row) => X[row]), y: rows.map((row) => y[row]) };
}

/** The row weights and the learner's own columns, as `fit` and `update` take them. */
export function extrasFor({ traits }: Learner, entries: readonly Entry[]): { weights?: number[]; columns?: Columns } {
  const columns = traits.columns && extrasOf(entries, (name) => traits.columns?.[name]?.default ?? NaN);
  return withoutUndefined({ weights: weightsOf(entries), columns });
}

export function freshFollower(model: Model, options: Options, examples: Examples): Follower {
  return { model, options, examples, ids: [...examples.entries.keys()], isFresh: true, steps: 0, refitted: true };
}

export function fitAfresh(
  { learner, kernels, template }: Plan,
  examples: Examples,
  options: Options,
  controls: RunControls,
): Follower {
  // Features that were encoded from cells are the pipeline's alone.
  if (template.columns) lastingRows.add(examples.X);
  const extras = {
    ...extrasFor(learner, examples.entries),
    ...withoutUndefined({ ...controls, kernels: learner.options.kernel && kernels }),
  };
  return freshFollower(learner.fit(examples.X, examples.y, { ...options, ...extras }), options, examples);
}

/** Whether the user chose an update that only comes near a refit, where the learner has a better one by default. */
export function isApproximate(learner: Learner, options: Options): boolean {
  const isLoose = (guarantee: Guarantee): boolean => guarantee === 'approximate' || guarantee === 'heuristic';
  const traits = traitsOf(learner, options);
  return (['addition', 'removal'] as const).some(
    (kind) => isLoose(traits[kind]) && traits[kind] !== learner.traits[kind],
  );
}

interface Difference {
  /** Positions among the new examples. */
  readonly added: number[];
  readonly removed: number[];
  /** For the new examples that stay. */
  readonly ids: number[];
}

function differenceOf({ examples: old, ids: oldIds }: Follower, { entries, X, y }: Examples): Difference {
  const [added, ids, stays] = [[] as number[], new Array<number>(entries.length), new Uint8Array(oldIds.length)];
  const places = new Map<Entry, number>();
  old.entries.forEach((entry, place) => places.set(entry, place));
  entries.forEach((entry, row) => {
    const place = places.get(entry);
    if (place === undefined || old.y[place] !== y[row] || !areSameRows(old.X[place], X[row])) return added.push(row);
    stays[place] = 1;
    return (ids[row] = oldIds[place]);
  });
  return { added, removed: oldIds.filter((_, place) => !stays[place]), ids };
}

const isIncreasing = (ids: readonly number[]): boolean => ids.every((id, k) => !(id <= ids[k - 1]));

/** Whether the learner's update would give the model of a fresh fit, for less. */
function isWorthUpdating(
  learner: Learner,
  { model }: Follower,
  { X }: Examples,
  options: Options,
  { added, removed, ids }: Difference,
): boolean {
  const traits = traitsOf(learner, options);
  const width = widthOf(X);
  if (traits.removesByRows && removed.length > 0) return false;
  if (isApproximate(learner, options)) return added.length < X.length;
  const isSettledByRows = Object.entries(learner.options).some(
    ([name, { followsRows }]) => followsRows && options[name] === undefined && name in model.options,
  );
  // The landmarks of an approximate kernel are chosen in the order of the rows.
  const goesByOrder = traits.orderMatters || traits.hasTies || options.approximateRank !== undefined;
  const isAppended = removed.length === 0 && isIncreasing(ids) && added.every((row) => row >= X.length - added.length);
  return (
    traits.addition === 'exact' &&
    (removed.length === 0 || traits.removal === 'exact') &&
    (!goesByOrder || (Boolean(traits.isOrdered) && isAppended)) &&
    !isSettledByRows &&
    width === model.featureCount &&
    added.length + removed.length <= X.length
  );
}

/** The options that have changed, and a kernel whose gamma must be settled from the new rows. */
function optionsToSet(learner: Learner, before: Follower, options: Options): Options | undefined {
  const kernel = (options.kernel ?? learner.options.kernel?.default) as { gamma?: unknown } | undefined;
  const isOpen = typeof kernel?.gamma !== 'number' && 'gamma' in Object((before.model.options as Options).kernel);
  const changed = changedOptions(before.options, options).map((name) => [
    name,
    options[name] ?? learner.options[name]?.default,
  ]);
  return isOpen || changed.length > 0 ? { ...Object.fromEntries(changed), ...(isOpen && { kernel }) } : undefined;
}

/** The follower of other examples or options. `before` is left as it is. */
export function follow(
  plan: Plan,
  before: Follower | undefined,
  examples: Examples,
  options: Options,
  controls: RunControls,
): Follower {
  const { learner } = plan;
  if (!before || examples.X.length === 0) return fitAfresh(plan, examples, options, controls);
  const difference = differenceOf(before, examples);
  const { added, removed, ids } = difference;
  const isSame = added.length + removed.length + changedOptions(before.options, options).length === 0;
  if (isSame && (isIncreasing(ids) || !traitsOf(learner, options).isOrdered))
    return { ...before, examples, ids, isFresh: before.isFresh && isIncreasing(ids), steps: 0, refitted: false };
  if (!isWorthUpdating(learner, before, examples, options, difference))
    return fitAfresh(plan, examples, options, controls);
  const { entries, X, y } = pickExamples(examples, added);
  const model = before.model.clone();
  try {
    const result = model.update({
      add: added.length > 0 ? { X, y, ...extrasFor(learner, entries) } : undefined,
      remove: removed,
      set: optionsToSet(learner, before, options),
      ...controls,
    });
    added.forEach((row, k) => (ids[row] = result.ids[k]));
    return { model, options, examples, ids, isFresh: false, steps: result.steps, refitted: result.refitted };
  } catch (error) {
    // A learner may refuse to change what a fit takes gladly, such as its classes or its nodes. If not, the fit says why.
    if (!isPathwiseError(error) || error.code === 'CANCELLED') throw error;
    return fitAfresh(plan, examples, options, controls);
  }
}

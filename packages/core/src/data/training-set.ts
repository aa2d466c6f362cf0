import type { Batch, Update } from '../contract/contract.js';
import { PathwiseError, quote } from '../contract/errors.js';
import { type Columns, mapColumns, readColumns } from './columns.js';
import { type Label, type LabelRules, readLabels, readWeights } from './labels.js';
import { readControls } from '../contract/progress.js';
import { checkKeys, checkRecord } from '../options/read-options.js';
import { isList, readRows, type Rows, type RowShape, type RowsInput } from './rows.js';

/** The rows that a model keeps. It never changes: an update makes another, so a failed one leaves nothing to undo. */
export interface TrainingSet extends Rows {
  /** One for each row; null where it has none. */
  readonly labels: readonly (Label | null)[];
  /** One for each row, before any class weights. */
  readonly weights: readonly number[];
  /** Present if the learner declares any. */
  readonly columns?: Columns;
  /** Increasing. */
  readonly ids: readonly number[];
  /** That of the next row to be added. */
  readonly nextId: number;
}

/** A set after an update, and how it differs from the earlier one. */
export interface TrainingSetChange {
  /** The surviving rows in their order, then the added ones. */
  readonly set: TrainingSet;
  /** Those of the last rows of `set`. */
  readonly addedIds: number[];
  /** Increasing positions in the earlier set. */
  readonly removed: readonly number[];
}

export function checkWeighted(weights: readonly number[]): void {
  if (weights.some((weight) => weight > 0)) return;
  throw new PathwiseError('INVALID_DATA', 'There would be no row with a positive weight. A model needs at least one.');
}

export function readBesideRows(
  { y, weights, columns }: { y?: unknown; weights?: unknown; columns?: unknown },
  count: number,
  rules: LabelRules,
  example?: Label | null,
): Pick<TrainingSet, 'labels' | 'weights' | 'columns'> {
  return {
    labels: readLabels(y, count, rules, example),
    weights: readWeights(weights, count),
    ...(rules.columns && { columns: readColumns(rules.columns, count, columns) }),
  };
}

/** Lists of `Row` that will never change, whose dense rows a model may therefore keep without a copy. */
export const lastingRows = new WeakSet<object>();

/** Checks and copies a caller's rows, and gives them the ids 0 to n − 1. */
export function createTrainingSet(
  X: RowsInput,
  y: unknown,
  weights: unknown,
  rules: LabelRules,
  columns?: unknown,
): TrainingSet {
  const rows = readRows(X, undefined, rules.takesGaps, lastingRows.has(X));
  const count = rows.rows.length;
  const set = { ...rows, ...readBesideRows({ y, weights, columns }, count, rules) };
  checkWeighted(set.weights);
  return { ...set, ids: rows.rows.map((_, id) => id), nextId: count };
}

/** The increasing positions of `remove` among increasing `ids`. */
export function positionsOfIds(ids: readonly number[], remove: unknown): number[] {
  if (!isList(remove))
    throw new PathwiseError('INVALID_ID', `remove must be an array of row ids, not ${quote(remove)}.`);
  const positions = Array.from(remove, (id) => {
    let [low, high] = [0, typeof id === 'number' ? ids.length : 0];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ids[middle] < (id as number)) low = middle + 1;
      else high = middle;
    }
    if (low < ids.length && ids[low] === id) return low;
    throw new PathwiseError('INVALID_ID', `There is no row with the id ${quote(id)}. The live ids are in model.ids.`);
  }).sort((a, b) => a - b);
  const repeated = positions.find((position, k) => position === positions[k - 1]);
  if (repeated !== undefined)
    throw new PathwiseError('INVALID_ID', `The id ${ids[repeated]} is listed twice in remove.`);
  return positions;
}

/** Checks the shape of the argument of `update`. `others` are further keys that the learner accepts, and `inAdd` those of `add`. */
export function checkUpdate(change: Update, others: readonly string[] = [], inAdd: readonly string[] = []): void {
  checkKeys('update', change, ['add', 'remove', 'set', 'onProgress', 'signal', ...others]);
  readControls(change);
  if (change.add !== undefined) checkKeys('add', change.add, ['X', 'y', 'weights', ...inAdd]);
  if (change.set !== undefined) checkRecord('set', change.set);
}

/** Checks and copies rows for a fitted model, whose labels are like `example`. */
export function readBatch(
  batch: Batch,
  shape: RowShape,
  rules: LabelRules,
  example?: Label | null,
): Omit<TrainingSet, 'ids' | 'nextId'> {
  const rows = readRows(batch.X, shape, rules.takesGaps);
  return { ...rows, ...readBesideRows(batch, rows.rows.length, rules, example) };
}

/** Applies `add` and `remove`. Added rows must have `shape`, which by default is that of the set. */
export function changeTrainingSet(
  before: TrainingSet,
  { add = { X: [], y: [] }, remove = [] }: Update,
  rules: LabelRules,
  shape: RowShape = before,
): TrainingSetChange {
  const removed = positionsOfIds(before.ids, remove);
  const added = readBatch(
    add,
    shape,
    rules,
    before.labels.find((label) => label !== null),
  );
  const addedIds = added.rows.map((_, k) => before.nextId + k);
  const merge = <Item>(items: readonly Item[], more: readonly Item[]): Item[] => {
    if (removed.length <= 1)
      return items.slice(0, removed[0]).concat(items.slice((removed[0] ?? items.length) + 1), more);
    const kept = items.slice();
    let count = removed[0];
    for (let position = count, next = 0; position < items.length; position++) {
      if (next < removed.length && position === removed[next]) next++;
      else kept[count++] = items[position];
    }
    kept.length = count;
    for (const item of more) kept.push(item);
    return kept;
  };
  const set: TrainingSet = {
    width: added.width,
    isSparse: before.isSparse,
    rows: merge(before.rows, added.rows),
    labels: merge(before.labels, added.labels),
    weights: merge(before.weights, added.weights),
    ...(before.columns && {
      columns: mapColumns(before.columns, (column, name) => merge(column, added.columns?.[name] ?? [])),
    }),
    ids: merge(before.ids, addedIds),
    nextId: before.nextId + addedIds.length,
  };
  checkWeighted(set.weights);
  return { set, addedIds, removed };
}

/** The rows at some positions, with their ids. Only increasing positions give a set that can be changed by id. */
export function selectRows(set: TrainingSet, positions: readonly number[]): TrainingSet {
  if (positions.length === set.ids.length && positions.every((position, k) => position === k)) return set;
  const pick = <Item>(items: readonly Item[]): Item[] => positions.map((position) => items[position]);
  return {
    ...set,
    rows: pick(set.rows),
    labels: pick(set.labels),
    weights: pick(set.weights),
    ids: pick(set.ids),
    ...(set.columns && { columns: mapColumns(set.columns, pick) }),
  };
}

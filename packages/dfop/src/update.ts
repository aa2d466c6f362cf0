import {
  type Batch,
  changedOptions,
  changeTrainingSet,
  checkKeys,
  checkpoint,
  checkUpdate,
  findClasses,
  type Label,
  type LabelRules,
  PathwiseError,
  quote,
  readBatch,
  readChangedOptions,
  type RunControls,
  type TrainingSet,
  type Update,
  type UpdateResult,
} from '@pathwise/core';
import type { LinearFit } from '@pathwise/linalg';
import { dfopOptions, type DfopOptions } from './options.js';
import {
  type DfopState,
  equationOf,
  type Header,
  remainingShare,
  solve,
  startFit,
  type Stream,
  targetSquaresOf,
  widened,
} from './state.js';

/** Rows to take out of a model that does not keep them: as they were added, with the ids that they were given. */
export interface RowsToRemove<Target = Label | null> extends Batch<Target> {
  readonly ids: ArrayLike<number>;
}

export interface DfopUpdate<Target = Label | null> extends Omit<Update<Target, DfopOptions>, 'remove'> {
  readonly remove?: ArrayLike<number> | RowsToRemove<Target>;
}

type Arrivals = Omit<TrainingSet, 'nextId'>;

const ROWS_PER_BLOCK = 256;
const MOVABLE: readonly string[] = ['forgetting', 'floor'];

/** Folds rows in, each with the weight that it has at the clock of `stream`. */
function absorb(
  fit: LinearFit,
  header: Header,
  stream: Pick<Stream, 'eras' | 'clock'>,
  { rows, labels, weights, ids }: Arrivals,
  controls: RunControls,
): void {
  for (let first = 0; first < rows.length; first += ROWS_PER_BLOCK) {
    checkpoint(controls, { fraction: first / rows.length, steps: first });
    const block = rows.slice(first, first + ROWS_PER_BLOCK);
    fit.factor.addRows(
      block.map((row, k) =>
        equationOf(fit, header, row, labels[first + k], weights[first + k] * remainingShare(stream, ids[first + k])),
      ),
    );
    fit.recentre();
  }
}

/** The factor of all the rows of a set. */
export function fitOfSet(
  header: Header,
  stream: Omit<Stream, 'fit' | 'targetSquares'>,
  set: TrainingSet,
  controls: RunControls,
): LinearFit {
  const newest = set.rows[set.weights.findLastIndex((weight) => weight > 0)];
  const fit = startFit(header, header.options.prior * stream.priorShare, newest);
  absorb(fit, header, stream, set, controls);
  return fit;
}

/**
 * The fit without some of its equations, or nothing if that would not be accurate. A downdate judges its rounding against
 * the fitted values, which may be zero where the targets are not. So the second try lifts the first unknown, and with it
 * the fitted values, to the length of the targets that remain.
 */
function withoutEquations(
  fit: LinearFit,
  equations: readonly Float64Array[],
  targetLength: number,
): LinearFit | undefined {
  if (equations.length === 0) return fit;
  const { size } = fit.factor;
  for (const lift of [0, targetLength / fit.factor.row(0)[0]]) {
    const copy = fit.clone();
    const first = copy.factor.row(0);
    first[size] += lift * first[0];
    if (!equations.every((row) => copy.factor.removeRow(row.with(size, row[size] + lift * row[0])))) continue;
    first[size] -= lift * first[0];
    return copy;
  }
  return undefined;
}

function checkLabels({ labels, weights }: Pick<Arrivals, 'labels' | 'weights'>, { classes }: Header): void {
  const row =
    classes.length === 0 ? -1 : labels.findIndex((label, at) => weights[at] > 0 && !classes.includes(label as Label));
  if (row < 0) return;
  throw new PathwiseError(
    'INVALID_DATA',
    `The label of row ${row} is ${quote(labels[row])}, but the model's two classes are ${quote(classes)}. Fit a new model for other classes.`,
  );
}

function readRemoved(
  remove: DfopUpdate['remove'],
  state: DfopState,
  { clock, removedIds }: Stream,
  rules: LabelRules,
): Arrivals {
  const isList = Array.isArray(remove) || ArrayBuffer.isView(remove);
  if (isList && (remove as ArrayLike<number>).length > 0) {
    throw new PathwiseError(
      'UNSUPPORTED',
      'This model does not keep its rows, so remove takes { X, y, ids }. To remove by id alone, fit with keepRows: true.',
    );
  }
  const given = remove === undefined || isList ? { X: [], y: [], ids: [] } : (remove as RowsToRemove);
  checkKeys('remove', given as unknown, ['X', 'y', 'weights', 'ids']);
  const batch = readBatch(given, state.shape, rules, state.classes[0]);
  const ids = Array.from(given.ids ?? []);
  if (ids.length !== batch.rows.length) {
    throw new PathwiseError(
      'INVALID_ID',
      `remove has ${batch.rows.length} rows but ${ids.length} ids. Give each row's id, its place in the stream, which says how far it has faded.`,
    );
  }
  if (batch.width > state.shape.width)
    throw new PathwiseError(
      'WRONG_WIDTH',
      'A row to remove is wider than any that was added. Give the rows as they were added.',
    );
  const gone = new Set(ids.length > 0 ? removedIds : []);
  for (const id of ids) {
    if (!Number.isInteger(id) || id < 0 || id >= clock || gone.has(id)) {
      throw new PathwiseError(
        'INVALID_ID',
        `There is no row with the id ${quote(id)} to remove. Ids run from 0 to ${clock - 1}, and each can be removed once.`,
      );
    }
    gone.add(id);
  }
  checkLabels(batch, state);
  return { ...batch, ids };
}

function readChange(
  state: DfopState,
  stream: Stream,
  change: DfopUpdate,
  rules: LabelRules,
): { added: Arrivals; removed: Arrivals; set?: TrainingSet } {
  const batch = readBatch(change.add ?? { X: [], y: [] }, state.shape, rules, state.classes[0]);
  checkLabels(batch, state);
  const added = { ...batch, ids: batch.rows.map((_, k) => stream.clock + k) };
  const before = stream.set;
  if (!before) return { added, removed: readRemoved(change.remove, state, stream, rules) };
  const { set, removed } = changeTrainingSet(before, change as Update, rules);
  if (state.classes.length > 0) findClasses(set.labels, set.weights, false);
  const pick = <Item>(items: readonly Item[]): Item[] => removed.map((at) => items[at]);
  return {
    added,
    set,
    removed: {
      ...before,
      rows: pick(before.rows),
      labels: pick(before.labels),
      weights: pick(before.weights),
      ids: pick(before.ids),
    },
  };
}

function readNewOptions(id: string, options: DfopOptions, set: DfopUpdate['set']): DfopOptions {
  const next = readChangedOptions(id, dfopOptions, options, set);
  const fixed = changedOptions(options, next).find((name) => !MOVABLE.includes(name));
  if (!fixed) return next;
  throw new PathwiseError(
    'UNSUPPORTED',
    `The option ${fixed} cannot change in the course of a stream; only forgetting and floor can. Fit a new model.`,
  );
}

export function updateState(
  id: string,
  rules: LabelRules,
  state: DfopState,
  change: DfopUpdate,
): UpdateResult & { state: DfopState } {
  checkUpdate(change as Update);
  const { stream: before, classes } = state;
  if (!before) throw new PathwiseError('UNSUPPORTED', 'A compact model cannot be updated. Use the full model.');
  const options = readNewOptions(id, state.options, change.set);
  const { added, removed, set } = readChange(state, before, change, rules);
  checkpoint(change, { fraction: 0, steps: 0 });

  const header = { options, classes, shape: { width: added.width, isSparse: state.shape.isSparse } };
  const { forgetting } = options;
  const fading = (1 - forgetting) ** added.rows.length;
  const stream = {
    set,
    clock: before.clock + added.rows.length,
    eras:
      forgetting === state.options.forgetting
        ? before.eras
        : [...before.eras.filter(({ from }) => from < before.clock), { from: before.clock, forgetting }],
    priorShare: before.priorShare * fading,
    removedIds: set || removed.ids.length === 0 ? before.removedIds : [...before.removedIds, ...removed.ids],
  };
  let fit = widened(before, header);
  fit.factor.scale(Math.sqrt(fading));
  absorb(fit, header, stream, added, change);
  const equations = removed.rows.flatMap((row, k) => {
    const weight = removed.weights[k] * remainingShare(stream, removed.ids[k]);
    return weight === 0 ? [] : [equationOf(fit, header, row, removed.labels[k], weight)];
  });
  const gained = targetSquaresOf(header, stream, added) - targetSquaresOf(header, stream, removed);
  let targetSquares = Math.max(0, before.targetSquares * fading + gained);
  const reduced = withoutEquations(fit, equations, Math.sqrt(targetSquares));
  const refitted = !reduced;
  if (refitted && !set) {
    throw new PathwiseError(
      'PRECISION_LIMIT',
      'The rows cannot be taken out accurately: they are not as they were added, or too little else determines the model. Check them, or fit with keepRows: true.',
    );
  }
  if (reduced) fit = reduced;
  else if (set) [fit, targetSquares] = [fitOfSet(header, stream, set, change), targetSquaresOf(header, stream, set)];
  fit.recentre();
  return {
    state: solve(header, { ...stream, fit, targetSquares }),
    ids: [...added.ids],
    steps: added.rows.length + removed.rows.length,
    refitted,
  };
}

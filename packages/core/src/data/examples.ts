import type { Label } from './labels.js';
import { checkTableSize } from '../contract/limits.js';
import { toDense } from './rows.js';
import type { TrainingSet, TrainingSetChange } from './training-set.js';

/** One training row, made dense. */
export interface Example {
  /** Its features, which must not be changed. */
  readonly row: Float64Array;
  /** Null for an unlabelled row. */
  readonly label: Label | null;
  /** Above 0. */
  readonly weight: number;
}

/** The rows at some positions (by default all), made dense. Rows of weight zero are left out. */
export function denseExamples(set: TrainingSet, positions: readonly number[] = [...set.ids.keys()]): Example[] {
  checkTableSize(
    positions.length * set.width,
    `${positions.length} dense rows of width ${set.width}`,
    'Use fewer rows or features.',
  );
  return positions
    .filter((at) => set.weights[at] > 0)
    .map((at) => ({ row: toDense(set.rows[at], set.width), label: set.labels[at], weight: set.weights[at] }));
}

/** What an update adds and removes, as `denseExamples`. */
export function changedExamples(
  before: TrainingSet,
  { set, addedIds, removed }: TrainingSetChange,
): { added: Example[]; removed: Example[] } {
  const first = set.ids.length - addedIds.length;
  const added = addedIds.map((_, k) => first + k);
  return { added: denseExamples(set, added), removed: denseExamples(before, removed) };
}

// The planes of the penalized linear models, whose rows may each bring an offset to their score.
import { PathwiseError, type Row, type RowExtras, type RowsInput } from '@pathwise/core';
import {
  checkKeys,
  type LinearFunction,
  linearScore,
  listRows,
  readColumns,
  savedField,
  saveLinearFunction,
} from '@pathwise/core/authoring';
import type { Predicting } from '../load.js';
import { loadPlanes, logisticScores } from './linear.js';

/** All that such a model needs to predict. */
export interface Planes {
  /** One, or with more than two classes one for each. */
  readonly planes: readonly LinearFunction[];
  /** Set if it was fitted with offsets. */
  readonly needsOffset: boolean;
}

/** The column of offsets, as a learner declares it. */
export const OFFSET_COLUMN = { offset: { default: 0 } } as const;

/** The checked offsets of so many rows, if any are given. */
export function readOffsets(
  extras: RowExtras | undefined,
  count: number,
  isNeeded: boolean,
): readonly number[] | undefined {
  // `list.map(model.predict)` passes a position here.
  if (typeof extras === 'object') checkKeys('A prediction', extras, ['columns']);
  const offsets = extras?.columns && readColumns(OFFSET_COLUMN, count, extras.columns).offset;
  if (extras?.columns?.offset !== undefined) return offsets;
  if (!isNeeded || count === 0) return undefined;
  throw new PathwiseError(
    'INVALID_DATA',
    'This model was fitted with offsets, so each row needs one. Give { columns: { offset } } after the rows, or in a table a column "offset". With 0 it predicts for a unit of exposure.',
  );
}

/** For each row, one score or one for each class. */
export function planeScores(
  { planes, needsOffset: isNeeded }: Planes,
  rows: readonly Row[],
  extras?: RowExtras,
): number[][] {
  if (planes.length > 1) return logisticScores(planes, rows);
  const offsets = readOffsets(extras, rows.length, isNeeded);
  return rows.map((row, i) => [linearScore(planes[0], row) + (offsets?.[i] ?? 0)]);
}

/** A plane that needs offsets goes under another name, so that a reader which knows none cannot take it for a plain one. */
export function savePlanes(own: Planes): object {
  const saved = own.planes.map(saveLinearFunction);
  return saved.length > 1 ? { planes: saved } : own.needsOffset ? { withOffset: saved[0] } : saved[0];
}

/** The inverse of `savePlanes`. To be called inside `openSaved`. */
export function loadOffsetPlanes(saved: unknown, classCount: number, width: number): Planes {
  const inner = savedField(saved, 'withOffset');
  return { planes: loadPlanes(inner ?? saved, classCount, width), needsOffset: inner !== undefined };
}

/** Whether a model was fitted with offsets, and so predicts only with them. */
export const needsOffset = (model: object): boolean => (model as Partial<Planes>).needsOffset === true;

const SCORING: readonly unknown[] = ['predict', 'decisionFunction', 'classScores', 'probabilities'];

function viewOf<Fitted extends Predicting>(model: Fitted, extrasOf: (rows: RowsInput) => RowExtras): Fitted {
  return new Proxy(model, {
    get(_, name) {
      const member: unknown = model[name as keyof Fitted];
      if (typeof member !== 'function') return member;
      return SCORING.includes(name)
        ? (rows: RowsInput) => member.call(model, rows, extrasOf(rows))
        : member.bind(model);
    },
  });
}

/** A view of a model that scores rows as having these columns. */
export function withColumns<Fitted extends Predicting>(model: Fitted, { columns }: RowExtras): Fitted {
  return columns ? viewOf(model, () => ({ columns })) : model;
}

/** A view of a model that gives any rows the offset 0, so that its scores are those of the features alone. */
export function withoutOffsets<Fitted extends Predicting>(model: Fitted): Fitted {
  return needsOffset(model) ? viewOf(model, (rows) => ({ columns: { offset: listRows(rows).map(() => 0) } })) : model;
}

// One change to a set of rows, with what it did to their keys.
import { PathwiseError } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import type { Schema } from '@pathwise/predict/internal';
import { invalidOption } from '../messages.js';
import { type Key, keyText, shownKey, sortedKeys } from './keys.js';
import { differences, erased, type RowSet, type Source, synced, upserted } from './row-set.js';

export interface RowChange {
  /** The rows that come. */
  readonly source?: Source;
  /** Set if those are to be all. */
  readonly isSync: boolean;
  readonly remove?: ArrayLike<Key>;
  readonly force?: boolean;
}

export function checkChange({ add, sync, remove }: Partial<Record<'add' | 'sync' | 'remove', unknown>>): void {
  if (sync && (add || remove)) throw invalidOption('A sync gives all the rows, so it cannot also add or remove some.');
  if (remove !== undefined && (typeof remove !== 'object' || remove === null))
    throw new PathwiseError('INVALID_ID', `The keys to remove must be an array, not ${quote(remove)}.`);
}

export function changeRows(
  before: RowSet,
  schema: Schema,
  { source, isSync, remove = [], force }: RowChange,
): { rows: RowSet } & Record<'added' | 'changed' | 'removed' | 'absent' | 'ids', Key[]> {
  const [left, absent] = erased(before, Array.from(remove, keyText), schema);
  const [rows, ids]: [RowSet, string[]] = !source
    ? [left, []]
    : isSync
      ? [synced(left, source, schema, force), []]
      : upserted(left, source, schema, force);
  const { added, changed, removed } = differences(before, rows, Boolean(schema.key));
  const shown = (keys: readonly string[]): Key[] => keys.map((key) => shownKey(key, schema));
  return {
    rows,
    added: shown(added),
    changed: shown(changed),
    removed: sortedKeys(removed, schema),
    absent: shown(absent),
    ids: shown(ids),
  };
}

// One change to a set of rows, with what it did to their keys.
import { type Label, PathwiseError } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import type { Schema } from '@pathwise/predict/internal';
import { invalidOption } from '../messages.js';
import { differences, erased, keyed, type KeyedRows, relabelled, synced, unkeyed, upserted } from './keyed-rows.js';
import { heldKey, type Key, shownKey, sortedKeys } from './keys.js';
import type { RowSet, Source } from './row-set.js';

export interface RowChange {
  /** The rows that come. */
  readonly source?: Source;
  /** Set if those are to be all. */
  readonly isSync: boolean;
  readonly remove?: ArrayLike<Key>;
  /** By key, for rows that are there already. */
  readonly labels?: ReadonlyMap<string, Label | null>;
  readonly force?: boolean;
}

export function checkChange({
  add,
  sync,
  remove,
  relabel,
}: Partial<Record<'add' | 'sync' | 'remove' | 'relabel', unknown>>): void {
  if (sync && (add || remove || relabel))
    throw invalidOption('A sync gives all the rows, so it cannot also add, remove or relabel some.');
  if (remove !== undefined && (typeof remove !== 'object' || remove === null))
    throw new PathwiseError('INVALID_ID', `The keys to remove must be an array, not ${quote(remove)}.`);
}

export function changeRows(
  given: RowSet,
  schema: Schema,
  { source, isSync, remove = [], labels: asked = new Map(), force }: RowChange,
): { rows: RowSet } & Record<'added' | 'changed' | 'removed' | 'absent' | 'ids', Key[]> {
  const before = keyed(given);
  const labels = new Map([...asked].map(([key, label]) => [heldKey(key, schema), label]));
  const stored = relabelled(before, labels, schema);
  const [left, absent] = erased(
    stored,
    Array.from(remove, (key) => heldKey(key, schema)),
    schema,
  );
  const [rows, ids]: [KeyedRows, Key[]] = !source
    ? [left, []]
    : isSync
      ? [synced(left, source, schema, force), []]
      : upserted(left, source, schema, force);
  const { added, changed, removed } = differences(stored, rows, Boolean(schema.key) || !isSync);
  const corrected = [...labels.keys()].filter(
    (key) => rows.entries.has(key) && stored.entries.get(key) !== before.entries.get(key),
  );
  const shown = (keys: readonly Key[]): Key[] => keys.map((key) => shownKey(key, schema));
  return {
    rows: unkeyed(rows),
    added: shown(added),
    changed: shown([...new Set([...corrected, ...changed])]),
    removed: sortedKeys(removed, schema),
    absent: shown(absent),
    ids: shown(ids),
  };
}

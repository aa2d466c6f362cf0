// A pipeline's rows by key, and the changes that people make to them. No change touches the set that it starts from.
import { type Label, PathwiseError } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import type { Schema } from '@pathwise/predict/internal';
import { counted, invalidData, listed } from '../messages.js';
import { countEach } from '../statistics.js';
import { type Entry, plainValue } from './entry.js';
import { type Key, shownKey } from './keys.js';
import { checkSourceKeys, type RowSet, type Source } from './row-set.js';

/** A row set in the form in which it is changed. */
export interface KeyedRows extends Omit<RowSet, 'entries' | 'keys'> {
  readonly entries: ReadonlyMap<Key, Entry>;
}

/** Rows under the same keys are unrelated if they agree in less than this share of the cells that chance would not explain. */
const LEAST_AGREEMENT = 0.25;
const MOST_COMPARED = 200;
const CONFIRM = 'If that is meant, confirm it with --force (in a program, { force: true }).';

const lackOfKeys = ({ key }: Schema): PathwiseError =>
  invalidData(`The rows lack the key column ${quote(key?.name)}. Add it.`);

/** Cohen's kappa between the old and the new cells, with chance taken from the set's own rows. */
function areUnrelated(pairs: readonly (readonly [Entry, Entry])[], { entries }: KeyedRows): boolean {
  const cellsOf = (entry: Entry): string[] => [...entry.values.map(plainValue), entry.label].map(String);
  const others = [...entries.values()].slice(0, MOST_COMPARED).map(cellsOf);
  const counts = others[0].map((_, column) => countEach(others.map((cells) => cells[column])));
  let [agreed, expected, total] = [0, 0, 0];
  for (const [before, after] of pairs.slice(0, MOST_COMPARED).map((pair) => pair.map(cellsOf))) {
    after.forEach((cell, column) => {
      agreed += Number(cell === before[column]);
      expected += Math.max(0, (counts[column].get(cell) ?? 0) - 1) / others.length;
      total++;
    });
  }
  return agreed - expected < LEAST_AGREEMENT * (total - expected);
}

/** The old rows that would give way to unrelated ones, under a key that was only guessed. */
function overwritten(before: KeyedRows, incoming: ReadonlyMap<Key, Entry>, { key }: Schema): Key[] {
  const pairs = [...incoming].flatMap(([name, entry]) => {
    const old = before.entries.get(name);
    return old && old !== entry ? [{ name, pair: [old, entry] as const }] : [];
  });
  const isDoubtful =
    key?.isGuessed &&
    pairs.length > 0 &&
    areUnrelated(
      pairs.map(({ pair }) => pair),
      before,
    );
  return isDoubtful ? pairs.map(({ name }) => name) : [];
}

/** Rows that come without the key column are named by their cells, so that no later key can meet them. */
function keysByContent(entries: readonly Entry[], taken: ReadonlyMap<Key, Entry>): string[] {
  const copies = new Map<string, number>();
  return entries.map(({ digest }) => {
    const stem = `+${digest.toString(36).slice(2, 10)}`;
    let copy = copies.get(stem) ?? 1;
    while (taken.has(`${stem}/${copy}`)) copy++;
    copies.set(stem, copy + 1);
    return `${stem}/${copy}`;
  });
}

/** A row that has not changed stays the same object, so that nothing is derived from it again. */
function byKey(before: KeyedRows, keys: readonly Key[], entries: readonly Entry[]): Map<Key, Entry> {
  return new Map(
    keys.map((key, row) => {
      const old = before.entries.get(key);
      return [key, old?.text === entries[row].text ? old : entries[row].with()];
    }),
  );
}

export function keyed({ entries, keys, ...rest }: RowSet): KeyedRows {
  const all = new Map<Key, Entry>();
  keys.forEach((key, row) => all.set(key, entries[row]));
  return { ...rest, entries: all };
}

export const unkeyed = ({ entries, ...rest }: KeyedRows): RowSet => ({
  ...rest,
  entries: [...entries.values()],
  keys: [...entries.keys()],
});

/** Adds rows, each in the place of any with its key. Numbered rows count on. It gives the keys of the rows too. */
export function upserted(before: KeyedRows, source: Source, schema: Schema, force = false): [KeyedRows, keys: Key[]] {
  if (!source.keys && !schema.key?.isGuessed) throw lackOfKeys(schema);
  checkSourceKeys(source, schema);
  const keys = schema.key
    ? (source.keys ?? keysByContent(source.entries, before.entries))
    : (source.keys ?? []).map((position) => before.nextNumber + Number(position));
  const spoiled = schema.key ? source.droppedKeys.filter((key) => before.entries.has(key)) : [];
  if (spoiled.length > 0)
    throw invalidData(
      `The new row with the key ${quote(shownKey(spoiled[0], schema))} lacks a value that it needs, so it cannot replace the old one. Complete it, or remove that key.`,
    );
  const incoming = byKey(before, keys, source.entries);
  const lost = force ? [] : overwritten(before, incoming, schema);
  if (lost.length > 0)
    throw invalidData(
      `This would replace ${counted(lost.length, 'row')} by quite different ones, since ${quote(schema.key?.name)} was taken for the key: ${listed(lost.map((key) => shownKey(key, schema)))}. ${CONFIRM} If they are new rows, give them unused keys, or leave that column out of the file.`,
    );
  const nextNumber = before.nextNumber + (schema.key ? 0 : source.count);
  return [{ ...before, entries: new Map([...before.entries, ...incoming]), nextNumber }, [...keys]];
}

/** Removes rows. Where test rows were held out, a key that is not there may be one of theirs, and is given back. */
export function erased(before: KeyedRows, keys: readonly Key[], schema: Schema): [KeyedRows, absent: Key[]] {
  const twice = [...countEach(keys)].find(([, count]) => count > 1)?.[0];
  if (twice !== undefined)
    throw new PathwiseError('INVALID_ID', `The key ${quote(shownKey(twice, schema))} is given twice. Give it once.`);
  const absent = keys.filter((key) => !before.entries.has(key));
  if (absent.length > 0 && (!before.lacksTestRows || absent.length === keys.length)) {
    const kind = schema.key ? `Its keys are from the column ${quote(schema.key.name)}` : 'Its rows are numbered from 0';
    const reason = before.lacksTestRows
      ? ' Test rows are not stored, so if it was one, there is nothing to erase.'
      : '';
    throw new PathwiseError(
      'INVALID_ID',
      `The model has no row with the key ${quote(shownKey(absent[0], schema))}.${reason} ${kind}, and "pathwise inspect" lists them.`,
    );
  }
  const entries = new Map(before.entries);
  for (const key of keys) entries.delete(key);
  return [{ ...before, entries }, absent];
}

/** Gives stored rows other labels. A row whose label stays is left the same object. */
export function relabelled(before: KeyedRows, labels: ReadonlyMap<Key, Label | null>, schema: Schema): KeyedRows {
  if (labels.size === 0) return before;
  // It says what is wrong with a key that is not there.
  erased({ ...before, lacksTestRows: false }, [...labels.keys()], schema);
  const entries = new Map(before.entries);
  for (const [key, label] of labels) {
    const entry = entries.get(key) as Entry;
    if (entry.label !== label) entries.set(key, entry.with({ label }));
  }
  return { ...before, entries };
}

/** Makes the rows those of a file. Numbered rows are numbered afresh, and are recognized by their cells. */
export function synced(before: KeyedRows, source: Source, schema: Schema, force = false): KeyedRows {
  const { keys } = source;
  if (!keys) throw lackOfKeys(schema);
  checkSourceKeys(source, schema);
  const spare = new Map<string, Entry[]>();
  for (const entry of before.entries.values()) {
    const { text } = entry;
    (spare.get(text) ?? spare.set(text, []).get(text))?.push(entry);
  }
  const entries = schema.key
    ? byKey(before, keys, source.entries)
    : new Map(source.entries.map((entry, row) => [keys[row], spare.get(entry.text)?.shift() ?? entry.with()]));
  const replaced = new Set(overwritten(before, entries, schema));
  // Under another number a row is still there, as the key may only count the rows.
  const contents = new Set(schema.key && !schema.key.isGuessed ? [] : source.entries.map(({ text }) => text));
  const lost = [...before.entries].filter(
    ([key, entry]) => !(schema.key && entries.has(key) && !replaced.has(key)) && !contents.has(entry.text),
  );
  if (!force && 2 * lost.length > before.entries.size)
    throw invalidData(
      `This would remove ${lost.length} of the model's ${before.entries.size} rows, so the export may be cut short, or of other rows. ${CONFIRM}`,
    );
  return { entries, nextNumber: source.count };
}

/** The keys of the rows that came, changed and went. Without `keepsKeys`, a row that only has a new number did none of these. */
export function differences(
  before: KeyedRows,
  after: KeyedRows,
  keepsKeys: boolean,
): Record<'added' | 'changed' | 'removed', Key[]> {
  const keysOf = (own: KeyedRows, other: KeyedRows): Key[] => {
    const kept = keepsKeys ? undefined : new Set(other.entries.values());
    const keys: Key[] = [];
    own.entries.forEach((entry, key) => (kept ? kept.has(entry) : other.entries.has(key)) || keys.push(key));
    return keys;
  };
  const changed: Key[] = [];
  if (keepsKeys)
    after.entries.forEach((entry, key) => (before.entries.get(key) ?? entry) !== entry && changed.push(key));
  return { added: keysOf(after, before), changed, removed: keysOf(before, after) };
}

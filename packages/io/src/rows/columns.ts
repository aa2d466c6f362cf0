// Some rows, column by column. Rows lie all over memory, so a list of them is visited once, and not once for each column.
import { type Entry, type Facts, type Store, valueIn, type ValueList } from './entry.js';

interface Places {
  /** Those in which any of the rows lie. */
  readonly stores: readonly Store[];
  /** The position of each row in its store. */
  readonly rows: Int32Array;
  /** Whether any row has facts in place of its store's. */
  readonly haveOwnFacts: boolean;
  /** Whether they are all the rows of one store, in its order. */
  readonly areWhole: boolean;
}

const known = new WeakMap<readonly Entry[], Places>();

function placesOf(entries: readonly Entry[]): Places {
  if (known.has(entries)) return known.get(entries) as Places;
  const [stores, rows] = [new Set<Store>(), new Int32Array(entries.length)];
  let [latest, haveOwnFacts, areInOrder] = [undefined as Store | undefined, false, true];
  for (let k = 0; k < rows.length; k++) {
    const { store, row, own } = entries[k];
    if (store !== latest) stores.add((latest = store));
    rows[k] = row;
    haveOwnFacts ||= own !== undefined;
    areInOrder &&= row === k;
  }
  const areWhole = areInOrder && stores.size === 1 && latest?.label.length === rows.length;
  const places = { stores: [...stores], rows, haveOwnFacts, areWhole };
  known.set(entries, places);
  return places;
}

/** The values of some rows in the feature column at a position. The list may be the store's own. */
export function valuesOf(entries: readonly Entry[], column: number): ValueList {
  const { stores, rows, areWhole } = placesOf(entries);
  const only = stores.length === 1 ? stores[0].values[column] : undefined;
  if (only && areWhole) return only;
  const listAt = (k: number): ValueList => only ?? entries[k].store.values[column];
  if (!stores.every(({ values }) => values[column] instanceof Float64Array))
    return entries.map((_, k) => valueIn(listAt(k), rows[k]));
  const numbers = new Float64Array(rows.length);
  for (let k = 0; k < rows.length; k++) numbers[k] = (listAt(k) as Float64Array)[rows[k]];
  return numbers;
}

export function factsOf<Name extends keyof Facts>(entries: readonly Entry[], name: Name): Facts[Name][] {
  const { stores, rows, haveOwnFacts } = placesOf(entries);
  const list =
    stores.length === 1 && !haveOwnFacts ? (stores[0][name] as ArrayLike<Facts[Name] | null> | undefined) : undefined;
  const none = (name === 'label' ? null : undefined) as Facts[Name];
  return list ? entries.map((_, k) => list[rows[k]] ?? none) : entries.map((entry) => entry[name] as Facts[Name]);
}

/** The same, or undefined if no row has that fact. */
export function anyFactsOf<Name extends Exclude<keyof Facts, 'label'>>(
  entries: readonly Entry[],
  name: Name,
): Facts[Name][] | undefined {
  const { stores, haveOwnFacts } = placesOf(entries);
  const facts = haveOwnFacts || stores.some((store) => store[name]) ? factsOf(entries, name) : [];
  return facts.some((fact) => fact !== undefined) ? facts : undefined;
}

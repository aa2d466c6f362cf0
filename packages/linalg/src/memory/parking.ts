// Whatever holds an arena between calls waits here, so that one limit bounds it all.
import { type Arena, limitIdleBytes } from './arena.js';
import { type Weak, weakly } from './weak.js';

/** Work that is costly to set up, and that its owner can set up again. */
export interface Parkable {
  /** The memory that it holds while it is parked. */
  readonly arena: Arena;
  /** Gives that memory up. */
  close(): void;
}

interface Entry {
  parked?: Parkable;
  owner?: object;
  isKept?: boolean;
}

/** The most that are parked at once. Each WebAssembly memory takes about 10 GB of addresses, however little of it is used. */
export const MOST_PARKED = 24;
let mostBytes = 2 ** 30;

/* Oldest first. A weak reference pins its target until the caller yields, so only entries, which are emptied, get one. */
const entries: Weak<Entry>[] = [];
const entryOf = new WeakMap<Parkable, Weak<Entry>>();
const keptBy = new WeakMap<object, Entry>();

function vacate(position: number): Parkable | undefined {
  const entry = entries.splice(position, 1)[0].deref() ?? {};
  const { parked, owner } = entry;
  if (owner) keptBy.delete(owner);
  entry.parked = entry.owner = undefined;
  return parked;
}

/** Keeps the latest that fit within the limits. One that is too large by itself pushes no other out. */
function trim(): void {
  let [count, bytes] = [0, 0];
  for (let position = entries.length - 1; position >= 0; position--) {
    const size = entries[position].deref()?.parked?.arena.usedBytes;
    if (size === undefined || count === MOST_PARKED || bytes + size > mostBytes) vacate(position)?.close();
    else [count, bytes] = [count + 1, bytes + size];
  }
}

/**
 * What `isKept` lives as long as its owner, unless too much is parked after it. Anything else lasts until `makeRoom`
 * or the garbage collector runs. It may be closed at once, so the caller must not use it until it has collected it.
 */
export function park(parked: Parkable, owner: object, isKept: boolean): void {
  const entry = entryOf.get(parked)?.deref() ?? {};
  if (entryOf.get(parked)?.deref() !== entry) entryOf.set(parked, weakly(entry));
  Object.assign(entry, { parked, owner, isKept });
  entries.push(entryOf.get(parked) as Weak<Entry>);
  if (isKept) keptBy.set(owner, entry);
  trim();
}

/** Takes back what was parked for this owner, if it is still there. */
export function collect<Parked extends Parkable>(owner: object): Parked | undefined {
  const position = entries.findLastIndex((reference) => reference.deref()?.owner === owner);
  return position < 0 ? undefined : (vacate(position) as Parked);
}

/** Closes what was parked only in case, so that new work can use its memory. */
export function makeRoom(): void {
  for (let position = entries.length - 1; position >= 0; position--)
    if (!entries[position].deref()?.isKept) vacate(position)?.close();
}

/** Sets the limit on parked and idle memory, and returns the one before. */
export function limitParkedBytes(bytes: number): number {
  const before = mostBytes;
  mostBytes = bytes;
  trim();
  limitIdleBytes(bytes);
  return before;
}

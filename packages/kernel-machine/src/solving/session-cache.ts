import { type Weak, weakly } from '@pathwise/linalg';
import type { Session } from './session.js';

export const MOST_SESSIONS = 16;
const MOST_BYTES = 2 ** 30;

interface Entry {
  session?: Session;
  owner?: object;
  isKept: boolean;
}

/*
 * Sessions wait here between calls, so that an update finds its kernel columns and its factor ready.
 * A weak reference pins its target until the caller yields, so only entries, which are emptied, get one.
 */
let entries: Weak<Entry>[] = [];
const entryOf = new WeakMap<Session, Weak<Entry>>();
const keptBy = new WeakMap<object, Entry>();

function occupied(): Entry[] {
  entries = entries.filter((reference) => reference.deref()?.session);
  return entries.flatMap((reference) => reference.deref() ?? []);
}

function vacate(entry: Entry): Session | undefined {
  const { session, owner } = entry;
  if (owner) keptBy.delete(owner);
  entry.session = entry.owner = undefined;
  occupied();
  return session;
}

/** Frees the memory of sessions that were parked only in case, so that the next can use it. */
export function makeRoom(): void {
  for (const entry of occupied()) if (!entry.isKept) vacate(entry)?.close();
}

/**
 * A session that `isKept` lives as long as its owner, unless too many others are used after it.
 * Any other lasts until the next session opens or the garbage collector runs.
 */
export function park(session: Session, owner: object, isKept: boolean): void {
  session.control(undefined);
  const entry = entryOf.get(session)?.deref() ?? { isKept };
  if (entryOf.get(session)?.deref() !== entry) entryOf.set(session, weakly(entry));
  const others = occupied();
  const bytesOf = (parked?: Session): number => parked?.workspace.arena.usedBytes ?? 0;
  let bytes = others.reduce((sum, other) => sum + bytesOf(other.session), bytesOf(session));
  for (const [k, oldest] of others.entries()) {
    if (others.length - k < MOST_SESSIONS && bytes <= MOST_BYTES) break;
    bytes -= bytesOf(oldest.session);
    vacate(oldest)?.close();
  }
  Object.assign(entry, { session, owner, isKept });
  entries.push(entryOf.get(session) as Weak<Entry>);
  if (isKept) keptBy.set(owner, entry);
}

/** Takes the owner's session out of the cache, if it is still there. */
export function collect(owner: object): Session | undefined {
  const entry = occupied().find((candidate) => candidate.owner === owner);
  return entry && vacate(entry);
}

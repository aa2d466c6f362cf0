// What a client and its workers keep in Redis. BullMQ holds the jobs; data and results have keys of their own, which
// expire, so that neither its jobs nor its stream of events grow with them. Every write may be repeated without harm,
// because a command whose answer was lost with the connection is sent again.
import type { ErrorCode } from '@pathwise/core';
import type { JobResult } from '@pathwise/select';
import { release } from '@pathwise/select/node';

const PROTOCOL = 2;
/** Jobs and results are only understood within one release, so each has a queue of its own. */
export const RELEASE = `${release} (protocol ${PROTOCOL})`;
export const PREFIX = `pathwise-${PROTOCOL}-${release}`;
/** A client renews its keys while it lives, and they outlast it by this many seconds. */
export const KEY_LIFETIME = 120;
/** In milliseconds: how often each side shows that it lives, and how long that holds. */
export const [BEAT_INTERVAL, BEAT_LIFETIME] = [500, 2500];

/** The data of a BullMQ job. `job` is serialized as V8 does it, since JSON has no Infinity. */
export interface Ticket {
  readonly run: string;
  readonly index: number;
  readonly job: string;
}

/** With neither field, the job was dropped because its caller had gone quiet. One that is only late sends it again. */
export interface Outcome {
  readonly result?: JobResult;
  readonly error?: { readonly code: ErrorCode; readonly message: string };
}

export type RunKeys = Record<'data' | 'outcomes' | 'progress' | 'caller', string>;

/** Hashes of the data's chunks, of outcomes and of progress, each by index; and the caller's heartbeat. */
export function keysOfRun(name: string, run: string): RunKeys {
  const stem = `${PREFIX}-run:${name}:${run}`;
  return { data: `${stem}:data`, outcomes: `${stem}:outcomes`, progress: `${stem}:progress`, caller: `${stem}:caller` };
}

/** Exists while some live worker has this learner. A list of connections would also count a machine that has hung. */
export const heartbeatKey = (name: string, learner: string): string => `${PREFIX}-alive:${name}:${learner}`;

/** Holds the release of the worker, or of the caller, that was heard from last. It is the same key in every release. */
export const releaseKey = (name: string, side: 'worker' | 'caller'): string => `pathwise-release:${name}:${side}`;

/** The first release tells nobody its number, and is known by its own keys. */
export const FIRST_RELEASE = {
  shown: 'an earlier one (protocol 1)',
  heartbeatKey: (name: string, learner: string): string => `pathwise-1-alive:${name}:${learner}`,
  waitingKey: (name: string): string => `pathwise-1:${name}:wait`,
};

// What a client and its workers keep in Redis. BullMQ holds the jobs; data and results have keys of their own, which
// expire, so that neither its jobs nor its stream of events grow with them.
import type { ErrorCode } from '@pathwise/core';
import type { JobResult } from '@pathwise/select';

/** The number is the version of this protocol. */
export const PREFIX = 'pathwise-1';
/** A client renews its keys while it lives, and they outlast it by this many seconds. */
export const KEY_LIFETIME = 120;

/** The data of a BullMQ job. `job` is serialized as V8 does it, since JSON has no Infinity. */
export interface Ticket {
  readonly run: string;
  readonly index: number;
  readonly job: string;
}

export interface Outcome {
  readonly index: number;
  readonly result?: JobResult;
  readonly error?: { readonly code: ErrorCode; readonly message: string };
}

/** A list of the chunks of the data, a list of outcomes, and a hash of the progress of each job. */
export function keysOfRun(name: string, run: string): Record<'data' | 'outcomes' | 'progress', string> {
  const stem = `${PREFIX}-run:${name}:${run}`;
  return { data: `${stem}:data`, outcomes: `${stem}:outcomes`, progress: `${stem}:progress` };
}

/** Exists while some live worker has this learner. A list of connections would also count a machine that has hung. */
export const heartbeatKey = (name: string, learner: string): string => `${PREFIX}-alive:${name}:${learner}`;

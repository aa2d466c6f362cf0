import { deserialize, serialize } from 'node:v8';
import { isPathwiseError } from '@pathwise/core';
import type { Job, JobData } from '@pathwise/select';
import type { Pool } from '@pathwise/select/node';
import { DelayedError, type Job as QueuedJob, UnrecoverableError } from 'bullmq';
import type { Redis } from 'ioredis';
import * as v from 'valibot';
import { BEAT_INTERVAL, KEY_LIFETIME, keysOfRun, type Outcome, type RunKeys, type Ticket } from './protocol.js';
import { fetchData } from './stored-data.js';

/** What a worker has to tell. `fold` is the first that a job holds out, or −1 for work on all rows. */
export type WorkerEvent =
  | { readonly type: 'started' | 'finished' | 'abandoned'; readonly learner: string; readonly fold: number }
  /** A job failed, Redis is out of reach, or jobs of another release are waiting. The worker carries on. */
  | { readonly type: 'error'; readonly message: string };

interface Workplace {
  readonly redis: Redis;
  readonly name: string;
  readonly pool: Pool;
  readonly learners: readonly string[];
  onEvent(event: WorkerEvent): void;
  isClosed(): boolean;
}

/** In milliseconds, before a job that is handed back is offered again. */
const HAND_BACK_DELAY = 200;

const ticketSchema = v.object({ run: v.pipe(v.string(), v.uuid()), index: v.number(), job: v.string() });
const jobSchema = v.looseObject({ learner: v.string(), fold: v.number() });

function readTicket(ticket: unknown): { run: string; index: number; job: Job } {
  try {
    const { run, index, job } = v.parse(ticketSchema, ticket);
    return { run, index, job: v.parse(jobSchema, deserialize(Buffer.from(job, 'base64'))) as unknown as Job };
  } catch {
    throw new UnrecoverableError('This is not a job of Pathwise.');
  }
}

/** Makes the function that does one job of the queue. */
export function createServer({
  redis,
  name,
  pool,
  learners,
  onEvent,
  isClosed,
}: Workplace): (queued: QueuedJob<Ticket>, token?: string) => Promise<void> {
  let cached: { key: string; data: Promise<JobData | undefined> } | undefined;
  const dataOf = (key: string): Promise<JobData | undefined> => {
    if (cached?.key === key) return cached.data;
    cached = { key, data: fetchData(redis, key) };
    cached.data.catch(() => (cached = undefined));
    return cached.data;
  };
  const store = (key: string, index: number, value: Buffer | number): Promise<unknown> =>
    Promise.all([redis.hset(key, index, value), redis.expire(key, KEY_LIFETIME)]);

  /** Nothing if the job was stopped. */
  async function compute(keys: RunKeys, index: number, job: Job, data: JobData): Promise<Outcome | undefined> {
    const session = await pool.open(data);
    let fraction = 0;
    const keepInTouch = async (): Promise<unknown> =>
      (await redis.exists(keys.caller)) ? store(keys.progress, index, fraction) : session.close();
    const timer = setInterval(() => redis.status === 'ready' && keepInTouch().catch(() => {}), BEAT_INTERVAL);
    try {
      return { result: await session.run(job, (share) => (fraction = share)) };
    } catch (error) {
      if (isClosed() || (isPathwiseError(error) && error.code === 'CANCELLED')) return undefined;
      // A lost thread, as when it ran out of memory, and anything unforeseen are BullMQ's to try again.
      if (!isPathwiseError(error) || error.code === 'UNAVAILABLE') throw error;
      onEvent({ type: 'error', message: error.message });
      return { error: { code: error.code, message: error.message } };
    } finally {
      clearInterval(timer);
    }
  }

  return async (queued, token) => {
    const { run, index, job } = readTicket(queued.data);
    const keys = keysOfRun(name, run);
    const handBack = async (): Promise<never> => {
      await queued.moveToDelayed(Date.now() + HAND_BACK_DELAY, token);
      throw new DelayedError();
    };
    // With its data gone, the run is over and nobody reads an answer.
    const answer = async (outcome: Outcome): Promise<void> => {
      if (await redis.exists(keys.data)) await store(keys.outcomes, index, serialize(outcome));
    };
    if (!(await redis.exists(keys.caller))) return answer({});
    if (!learners.includes(job.learner)) return handBack();
    const data = await dataOf(keys.data);
    if (!data) return;
    const about = { learner: job.learner, fold: job.fold };
    onEvent({ type: 'started', ...about });
    const outcome = await compute(keys, index, job, data);
    if (outcome || !isClosed()) await answer(outcome ?? {});
    onEvent({ type: outcome ? 'finished' : 'abandoned', ...about });
    if (!outcome && isClosed()) return handBack();
  };
}

import { deserialize, serialize } from 'node:v8';
import { isPathwiseError } from '@pathwise/core';
import type { Job, JobData } from '@pathwise/select';
import { createPool, type PoolOptions } from '@pathwise/select/node';
import { DelayedError, type Job as QueuedJob, UnrecoverableError, Worker } from 'bullmq';
import * as v from 'valibot';
import { connect, unreachable, withDeadline } from './connection.js';
import { type QueueOptions, readQueueOptions, readSeconds } from './options.js';
import { heartbeatKey, KEY_LIFETIME, keysOfRun, type Outcome, PREFIX, type Ticket } from './protocol.js';

export type WorkerEvent =
  | { readonly type: 'started' | 'finished' | 'abandoned'; readonly learner: string; readonly fold: number }
  /** A job failed, or Redis is out of reach. The worker carries on. */
  | { readonly type: 'error'; readonly message: string };

export interface WorkerOptions extends QueueOptions, PoolOptions {
  /** After about this long, the job of a worker that has died goes to another. By default 10. */
  readonly lockSeconds?: number;
  readonly onEvent?: (event: WorkerEvent) => void;
}

export interface QueueWorker {
  /** The URL without its credentials, for showing. */
  readonly address: string;
  readonly learners: readonly string[];
  readonly threads: number;
  /** Stops at once. Unfinished jobs go back on the queue. */
  close(): Promise<void>;
}

/** In milliseconds: between heartbeats, until one lapses, and before a job that is handed back is offered again. */
const [BEAT_INTERVAL, BEAT_LIFETIME, HAND_BACK_DELAY] = [500, 2000, 200];
/** How many workers a job may outlive. Beyond that, it is probably what kills them. */
const MOST_STALLS = 5;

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

/** Serves a queue with the learners of these modules, and no others. It resolves once it is taking jobs. */
export async function startWorker(options: WorkerOptions): Promise<QueueWorker> {
  const others = ['modules', 'threads', 'threadModule', 'lockSeconds', 'onEvent'];
  const { address, name, patience } = readQueueOptions('startWorker', options, others);
  const lockDuration = readSeconds('lockSeconds', options.lockSeconds ?? 10);
  const { onEvent = () => {} } = options;
  // Jobs run on other threads, so that this one is always free to renew their locks.
  const pool = createPool({ modules: options.modules, threads: options.threads, threadModule: options.threadModule });
  const [learners, redis] = await pool
    .learners()
    .then(async (ids) => [ids, await connect(address, patience)] as const)
    .catch(async (error) => {
      await pool.close();
      throw error;
    });

  let isClosed = false;
  let cached: { run: string; data: Promise<JobData | undefined> } | undefined;
  const dataOf = (run: string): Promise<JobData | undefined> => {
    const fetch = async (): Promise<JobData | undefined> => {
      const chunks = await redis.lrangeBuffer(keysOfRun(name, run).data, 0, -1);
      return chunks.length > 0 ? deserialize(Buffer.concat(chunks)) : undefined;
    };
    if (cached?.run !== run) cached = { run, data: fetch() };
    return cached.data;
  };

  async function compute(run: string, index: number, job: Job, data: JobData): Promise<Outcome | undefined> {
    const { data: dataKey, progress } = keysOfRun(name, run);
    const session = await pool.open(data);
    let fraction = 0;
    const keepInTouch = async (): Promise<unknown> =>
      (await redis.exists(dataKey))
        ? redis.multi().hset(progress, index, fraction).expire(progress, KEY_LIFETIME).exec()
        : session.close();
    const timer = setInterval(() => keepInTouch().catch(() => {}), BEAT_INTERVAL);
    try {
      return { index, result: await session.run(job, (share) => (fraction = share)) };
    } catch (error) {
      if (isClosed || (isPathwiseError(error) && error.code === 'CANCELLED')) return undefined;
      // Anything else, such as a thread out of memory, is BullMQ's to try again.
      if (!isPathwiseError(error)) throw error;
      onEvent({ type: 'error', message: error.message });
      return { index, error: { code: error.code, message: error.message } };
    } finally {
      clearInterval(timer);
    }
  }

  async function serve(queued: QueuedJob<Ticket>, token?: string): Promise<void> {
    const { run, index, job } = readTicket(queued.data);
    const { data: dataKey, outcomes } = keysOfRun(name, run);
    const handBack = async (): Promise<never> => {
      await queued.moveToDelayed(Date.now() + HAND_BACK_DELAY, token);
      throw new DelayedError();
    };
    if (!(await redis.exists(dataKey))) return;
    if (!learners.includes(job.learner)) return handBack();
    const data = await dataOf(run);
    if (!data) return;
    const about = { learner: job.learner, fold: job.fold };
    onEvent({ type: 'started', ...about });
    const outcome = await compute(run, index, job, data);
    if (outcome) await redis.multi().rpush(outcomes, serialize(outcome)).expire(outcomes, KEY_LIFETIME).exec();
    onEvent({ type: outcome ? 'finished' : 'abandoned', ...about });
    if (!outcome && isClosed) return handBack();
  }

  const worker = new Worker<Ticket>(name, serve, {
    connection: redis,
    prefix: PREFIX,
    concurrency: pool.threads,
    lockDuration,
    stalledInterval: Math.ceil(lockDuration / 2),
    maxStalledCount: MOST_STALLS,
  });
  let isReported = false;
  redis.on('ready', () => (isReported = false));
  worker.on('failed', (_, { message }) => onEvent({ type: 'error', message: `A job failed: ${message}` }));
  worker.on('error', (error) => {
    if (!isReported && !isClosed) onEvent({ type: 'error', message: unreachable(address, error).message });
    isReported = redis.status !== 'ready';
  });
  const beat = (): Promise<unknown> =>
    Promise.all(learners.map((learner) => redis.set(heartbeatKey(name, learner), 1, 'PX', BEAT_LIFETIME)));
  const heart = setInterval(() => redis.status === 'ready' && beat().catch(() => {}), BEAT_INTERVAL);

  async function close(): Promise<void> {
    if (isClosed) return;
    isClosed = true;
    clearInterval(heart);
    // Without Redis nothing can be handed back; the locks lapse instead.
    const closed = worker.close(redis.status !== 'ready');
    await Promise.all([pool.close(), withDeadline(closed, Math.min(patience, 2000)).catch(() => {})]);
    redis.disconnect();
  }

  await withDeadline(Promise.all([worker.waitUntilReady(), beat()]), patience).catch(async (error) => {
    await close();
    throw unreachable(address, error);
  });
  return { address: address.shown, learners, threads: pool.threads, close };
}

import { createPool, type PoolOptions } from '@pathwise/select/node';
import { Worker } from 'bullmq';
import { connect, unreachable, withDeadline } from './connection.js';
import { foreignCaller } from './diagnosis.js';
import { type QueueOptions, readQueueOptions, readSeconds } from './options.js';
import { BEAT_INTERVAL, BEAT_LIFETIME, heartbeatKey, PREFIX, RELEASE, releaseKey, type Ticket } from './protocol.js';
import { createServer, type WorkerEvent } from './serving.js';

/** Which queue to serve, and with which learners and threads. */
export interface WorkerOptions extends QueueOptions, PoolOptions {
  /** After about this long, the job of a worker that has died goes to another. By default 10. */
  readonly lockSeconds?: number;
  /** Hears of jobs that start, finish or are abandoned, and of errors. */
  readonly onEvent?: (event: WorkerEvent) => void;
}

/** A running worker. */
export interface QueueWorker {
  /** The URL without its credentials, for showing. */
  readonly address: string;
  /** The ids of the learners that it serves. */
  readonly learners: readonly string[];
  /** How many jobs it does at once. */
  readonly threads: number;
  /** Stops at once. Unfinished jobs go back on the queue. */
  close(): Promise<void>;
}

/** How many workers a job may outlive. Beyond that, it is probably what kills them. */
const MOST_STALLS = 5;

/**
 * Serves a queue with the learners of these modules, and no others. It resolves once it is taking jobs.
 * @example
 * const worker = await startWorker({ url, modules: [import.meta.resolve('@pathwise/svm-path')] });
 * @throws `UNAVAILABLE` if Redis cannot be used or a module cannot be loaded.
 */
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
  const serve = createServer({ redis, name, pool, learners, onEvent, isClosed: () => isClosed });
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
  let lastNotice: string | undefined;
  const beat = async (): Promise<void> => {
    const keys = [releaseKey(name, 'worker'), ...learners.map((learner) => heartbeatKey(name, learner))];
    await Promise.all(keys.map((key) => redis.set(key, RELEASE, 'PX', BEAT_LIFETIME)));
    const message = await foreignCaller(redis, name);
    if (message && message !== lastNotice) onEvent({ type: 'error', message: (lastNotice = message) });
  };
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

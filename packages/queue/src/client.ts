import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { deserialize, serialize } from 'node:v8';
import { cancellation, isPathwiseError, PathwiseError, quote } from '@pathwise/core';
import type { Job, JobData, JobResult, Runner, RunnerSession } from '@pathwise/select';
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { type Address, connect, unreachable, withDeadline } from './connection.js';
import { type QueueOptions, readQueueOptions } from './options.js';
import { heartbeatKey, KEY_LIFETIME, keysOfRun, type Outcome, PREFIX, type Ticket } from './protocol.js';

export interface QueueRunner extends Runner {
  /** The URL without its credentials, for showing. */
  readonly address: string;
}

interface Pending {
  readonly learner: string;
  readonly onProgress?: (fraction: number) => void;
  resolve(result: JobResult): void;
  reject(error: unknown): void;
}

const CHUNK_BYTES = 2 ** 20;
/** In milliseconds: how often results are collected, and how often the workers and jobs are checked. */
const [POLL_INTERVAL, CHECK_INTERVAL] = [40, 500];

class QueueSession implements RunnerSession {
  readonly #run = randomUUID();
  readonly #keys: ReturnType<typeof keysOfRun>;
  readonly #queue: Queue<Ticket>;
  readonly #pending = new Map<number, Pending>();
  #count = 0;
  #workerSeenAt = Date.now();
  #end: PathwiseError | undefined;

  constructor(
    private readonly redis: Redis,
    private readonly address: Address,
    private readonly name: string,
    private readonly patience: number,
  ) {
    this.#keys = keysOfRun(name, this.#run);
    this.#queue = new Queue(name, { connection: redis, prefix: PREFIX });
    // A lost connection shows itself as a missed deadline.
    this.#queue.on('error', () => {});
  }

  async start(data: JobData): Promise<void> {
    const bytes = serialize(data);
    for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
      await this.#ask(this.redis.rpush(this.#keys.data, bytes.subarray(start, start + CHUNK_BYTES)));
      await this.#ask(this.redis.expire(this.#keys.data, KEY_LIFETIME));
    }
    this.#watch().catch((error) => this.#fail(error));
  }

  run(job: Job, onProgress?: Pending['onProgress']): Promise<JobResult> {
    return new Promise((resolve, reject) => {
      if (this.#end) return reject(this.#end);
      const index = this.#count++;
      if (this.#pending.size === 0) this.#workerSeenAt = Date.now();
      this.#pending.set(index, { learner: job.learner, onProgress, resolve, reject });
      const ticket = { run: this.#run, index, job: serialize(job).toString('base64') };
      const options = { jobId: this.#idOf(index), attempts: 3, removeOnComplete: true, removeOnFail: { age: 3600 } };
      this.#ask(this.#queue.add('fold', ticket, options)).catch((error) => this.#fail(error));
    });
  }

  async close(): Promise<void> {
    this.#fail(cancellation());
    const tidy = async (): Promise<void> => {
      // Workers drop the jobs of a run whose data is gone.
      await this.redis.del(Object.values(this.#keys));
      await Promise.all([...this.#pending.keys()].map((index) => this.#queue.remove(this.#idOf(index))));
      await this.#queue.close();
    };
    // If Redis is out of reach, the keys expire by themselves.
    if (this.redis.status === 'ready') await withDeadline(tidy(), Math.min(this.patience, 2000)).catch(() => {});
    this.redis.disconnect();
  }

  #idOf(index: number): string {
    return `${this.#run}-${index}`;
  }

  #ask<Result>(command: Promise<Result>): Promise<Result> {
    return withDeadline(command, this.patience).catch((error) => {
      throw unreachable(this.address, error);
    });
  }

  #fail(error: unknown): void {
    this.#end ??= isPathwiseError(error) ? error : unreachable(this.address, error);
    for (const { reject } of this.#pending.values()) reject(this.#end);
  }

  async #watch(): Promise<void> {
    for (let checkedAt = 0, collected = 0; !this.#end; await sleep(POLL_INTERVAL)) {
      // Reading by position, and not popping, loses nothing if the connection breaks before the answer.
      for (const outcome of await this.#ask(this.redis.lrangeBuffer(this.#keys.outcomes, collected, -1))) {
        this.#settle(deserialize(outcome));
        collected++;
      }
      if (Date.now() - checkedAt < CHECK_INTERVAL) continue;
      await this.#check();
      checkedAt = Date.now();
    }
  }

  /** A job that was taken over from a slow worker may finish twice. The first outcome counts. */
  #settle({ index, result, error }: Outcome): void {
    const pending = this.#pending.get(index);
    this.#pending.delete(index);
    if (result) pending?.resolve(result);
    else if (error) pending?.reject(new PathwiseError(error.code, error.message));
  }

  async #check(): Promise<void> {
    const place = `the queue ${quote(this.name)} at ${this.address.shown}`;
    const [hasData] = await this.#ask(
      Promise.all(Object.values(this.#keys).map((key) => this.redis.expire(key, KEY_LIFETIME))),
    );
    if (!hasData)
      throw new PathwiseError('UNAVAILABLE', `The data is gone from ${place}; Redis may have restarted. Run again.`);
    for (const [index, fraction] of Object.entries(await this.#ask(this.redis.hgetall(this.#keys.progress))))
      this.#pending.get(Number(index))?.onProgress?.(Number(fraction));

    const [oldest] = this.#pending.values();
    if (!oldest) return;
    if (await this.#ask(this.redis.exists(heartbeatKey(this.name, oldest.learner)))) this.#workerSeenAt = Date.now();
    if (Date.now() - this.#workerSeenAt > this.patience) {
      throw new PathwiseError(
        'UNAVAILABLE',
        `No worker with the learner ${quote(oldest.learner)} has been on ${place} for ${this.patience / 1000} s. Start one with "pathwise worker --queue URL", or startWorker.`,
      );
    }
    const failed = new Set(await this.#ask(this.#queue.getRanges(['failed'], 0, -1)));
    const lost = [...this.#pending.keys()].find((index) => failed.has(this.#idOf(index)));
    if (lost === undefined) return;
    const reason = (await this.#ask(this.#queue.getJob(this.#idOf(lost))))?.failedReason;
    throw new PathwiseError(
      'UNAVAILABLE',
      `A job on ${place} failed on every try (${reason}). Check the workers' memory.`,
    );
  }
}

/** A runner that hands its jobs to the workers on a queue. Each call connects for itself, so there is nothing to close. */
export function createQueue(options: QueueOptions): QueueRunner {
  const { address, name, patience } = readQueueOptions('createQueue', options);
  return {
    address: address.shown,
    async open(data) {
      const session = new QueueSession(await connect(address, patience), address, name, patience);
      await session.start(data).catch(async (error) => {
        await session.close();
        throw error;
      });
      return session;
    },
  };
}

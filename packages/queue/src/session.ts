import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { deserialize, serialize } from 'node:v8';
import { isPathwiseError, PathwiseError } from '@pathwise/core';
import { cancellation, quote } from '@pathwise/core/authoring';
import type { Job, JobData, JobResult, RunnerSession } from '@pathwise/select';
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { type Address, unreachable, withDeadline } from './connection.js';
import { evictionCount, loss, noWorker } from './diagnosis.js';
import {
  BEAT_INTERVAL,
  BEAT_LIFETIME,
  heartbeatKey,
  KEY_LIFETIME,
  keysOfRun,
  type Outcome,
  PREFIX,
  RELEASE,
  releaseKey,
  type RunKeys,
  type Ticket,
} from './protocol.js';
import { storeData } from './stored-data.js';

interface Pending {
  readonly job: Job;
  readonly onProgress?: (fraction: number) => void;
  resolve(result: JobResult): void;
  reject(error: unknown): void;
}

/** How often results are collected, in milliseconds. */
const POLL_INTERVAL = 20;

/** One call's data and jobs on a queue. */
export class QueueSession implements RunnerSession {
  readonly #run = randomUUID();
  readonly #keys: RunKeys;
  readonly #place: string;
  readonly #queue: Queue<Ticket>;
  readonly #pending = new Map<number, Pending>();
  /** The jobs that Redis has not yet confirmed. */
  readonly #unsent = new Set<number>();
  #count = 0;
  #dataFields = 0;
  #evictions = 0;
  /** For how long no worker has been seen, in milliseconds. */
  #waited = 0;
  #end: PathwiseError | undefined;

  constructor(
    private readonly redis: Redis,
    private readonly address: Address,
    private readonly name: string,
    private readonly patience: number,
  ) {
    this.#keys = keysOfRun(name, this.#run);
    this.#place = `the queue ${quote(name)} at ${address.shown}`;
    this.#queue = new Queue(name, { connection: redis, prefix: PREFIX });
    // A lost connection shows itself as a missed deadline.
    this.#queue.on('error', () => {});
  }

  async start(data: JobData): Promise<void> {
    this.#evictions = await this.#ask(evictionCount(this.redis));
    this.#dataFields = await storeData(this.redis, this.#keys.data, data, (command) => this.#ask(command));
    await this.#renew();
    this.#watch().catch((error) => this.#fail(error));
  }

  run(job: Job, onProgress?: Pending['onProgress']): Promise<JobResult> {
    return new Promise((resolve, reject) =>
      this.#end ? reject(this.#end) : this.#send({ job, onProgress, resolve, reject }),
    );
  }

  async close(): Promise<void> {
    this.#fail(cancellation());
    const tidy = async (): Promise<void> => {
      // Workers drop the jobs of a run whose keys are gone.
      await this.redis.del(Object.values(this.#keys));
      await Promise.all([...this.#pending.keys()].map((index) => this.#queue.remove(this.#idOf(index))));
      await this.#queue.close();
    };
    // If Redis is out of reach, the keys expire by themselves.
    if (this.redis.status === 'ready') await withDeadline(tidy(), Math.min(this.patience, 2000)).catch(() => {});
    this.redis.disconnect();
  }

  #send(pending: Pending): void {
    const index = this.#count++;
    this.#pending.set(index, pending);
    this.#unsent.add(index);
    const ticket = { run: this.#run, index, job: serialize(pending.job).toString('base64') };
    const options = { jobId: this.#idOf(index), attempts: 3, removeOnComplete: true, removeOnFail: { age: 3600 } };
    this.#ask(this.#queue.add('fold', ticket, options)).then(
      () => this.#unsent.delete(index),
      (error) => this.#fail(error),
    );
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
    for (let checkedAt = Date.now(); !this.#end; await sleep(POLL_INTERVAL)) {
      if (Date.now() - checkedAt >= BEAT_INTERVAL) {
        checkedAt = Date.now();
        await this.#renew();
        await this.#check();
      }
      // An outcome is deleted only once it has arrived, so nothing is lost if the connection breaks.
      for (const index of await this.#ask(this.redis.hkeys(this.#keys.outcomes))) {
        const outcome = await this.#ask(this.redis.hgetBuffer(this.#keys.outcomes, index));
        if (outcome) this.#settle(Number(index), deserialize(outcome));
        await this.#ask(this.redis.hdel(this.#keys.outcomes, index));
      }
    }
  }

  /** A job that was taken over from a slow worker may finish twice. The first outcome counts. */
  #settle(index: number, { result, error }: Outcome): void {
    const pending = this.#pending.get(index);
    if (!pending || this.#end) return;
    this.#pending.delete(index);
    if (result) pending.resolve(result);
    else if (error) pending.reject(new PathwiseError(error.code, error.message));
    else this.#send(pending);
  }

  /** Shows the workers that the caller lives, and checks that its data is whole. */
  async #renew(): Promise<void> {
    const { caller, ...lasting } = this.#keys;
    const [fields] = await this.#ask(
      Promise.all([
        this.redis.hlen(lasting.data),
        this.redis.set(caller, 1, 'PX', BEAT_LIFETIME),
        this.redis.set(releaseKey(this.name, 'caller'), RELEASE, 'PX', BEAT_LIFETIME),
        ...Object.values(lasting).map((key) => this.redis.expire(key, KEY_LIFETIME)),
      ]),
    );
    if (fields !== this.#dataFields) throw await this.#ask(loss(this.redis, 'The data', this.#place, this.#evictions));
  }

  /** Watches over the oldest job. Any that is stuck comes to be the oldest. */
  async #check(): Promise<void> {
    for (const [index, fraction] of Object.entries(await this.#ask(this.redis.hgetall(this.#keys.progress))))
      this.#pending.get(Number(index))?.onProgress?.(Number(fraction));
    const [oldest] = this.#pending;
    if (!oldest) return;
    const [index, { job }] = oldest;
    const hasWorker = await this.#ask(this.redis.exists(heartbeatKey(this.name, job.learner)));
    this.#waited = hasWorker ? 0 : this.#waited + BEAT_INTERVAL;
    if (this.#waited >= this.patience)
      throw await this.#ask(noWorker(this.redis, this.name, job.learner, this.#place, this.patience));
    if (this.#unsent.has(index)) return;

    // A worker stores the outcome before it gives up the job, so they are looked for in the other order.
    const queued = await this.#ask(this.#queue.getJob(this.#idOf(index)));
    const state = queued ? await this.#ask(queued.getState()) : 'unknown';
    if (
      (state !== 'unknown' && state !== 'failed') ||
      (await this.#ask(this.redis.hexists(this.#keys.outcomes, String(index))))
    )
      return;
    if (state === 'unknown')
      throw await this.#ask(loss(this.redis, 'A job or its result', this.#place, this.#evictions));
    const reason = (await this.#ask(this.#queue.getJob(this.#idOf(index))))?.failedReason;
    throw new PathwiseError(
      'UNAVAILABLE',
      `A job on ${this.#place} failed on every try (${reason}). Check the memory of the workers and of Redis.`,
    );
  }
}

// Why a run cannot go on, in words that say what to change.
import { PathwiseError } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import type { Redis } from 'ioredis';
import { FIRST_RELEASE, RELEASE, releaseKey } from './protocol.js';

/** How many keys Redis has evicted since it started. NaN where INFO is not allowed. */
export async function evictionCount(redis: Redis): Promise<number> {
  return Number(/^evicted_keys:(\d+)/m.exec(await redis.info('stats').catch(() => ''))?.[1]);
}

/** `evictions` is the count at the start of the run. */
export async function loss(redis: Redis, what: string, place: string, evictions: number): Promise<PathwiseError> {
  const cause =
    (await evictionCount(redis)) > evictions
      ? 'Redis ran out of memory and evicted keys. Set its maxmemory-policy to noeviction, and raise its maxmemory.'
      : 'Redis may have restarted or been flushed. Run again.';
  return new PathwiseError('UNAVAILABLE', `${what} is gone from ${place}: ${cause}`);
}

export async function noWorker(
  redis: Redis,
  name: string,
  learner: string,
  place: string,
  patience: number,
): Promise<PathwiseError> {
  const hasFirstRelease = await redis.exists(FIRST_RELEASE.heartbeatKey(name, learner));
  const other = hasFirstRelease ? FIRST_RELEASE.shown : ((await redis.get(releaseKey(name, 'worker'))) ?? RELEASE);
  const remedy =
    other === RELEASE
      ? 'Start one with "pathwise worker --queue URL", or startWorker.'
      : `A worker there is of another release, ${quote(other)}, and leaves the jobs of ${RELEASE}. Install the same on both.`;
  return new PathwiseError(
    'UNAVAILABLE',
    `No worker with the learner ${quote(learner)} has been on ${place} for ${patience / 1000} s. ${remedy}`,
  );
}

/** What a worker says of a caller of another release, if there is one. */
export async function foreignCaller(redis: Redis, name: string): Promise<string | undefined> {
  const hasFirstRelease = await redis.exists(FIRST_RELEASE.waitingKey(name));
  const other = hasFirstRelease ? FIRST_RELEASE.shown : ((await redis.get(releaseKey(name, 'caller'))) ?? RELEASE);
  if (other === RELEASE) return undefined;
  return `Jobs of another release, ${quote(other)}, are left on the queue, because this worker is of ${RELEASE}. Install the same on both.`;
}

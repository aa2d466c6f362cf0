import { deserialize, serialize } from 'node:v8';
import type { JobData } from '@pathwise/select';
import type { Redis } from 'ioredis';
import { KEY_LIFETIME } from './protocol.js';

const CHUNK_BYTES = 2 ** 20;

/** Stores the data in chunks by index, and last their count. `ask` guards each command. Gives the number of fields. */
export async function storeData(
  redis: Redis,
  key: string,
  data: JobData,
  ask: (command: Promise<unknown>) => Promise<unknown>,
): Promise<number> {
  const bytes = serialize(data);
  const count = Math.ceil(bytes.length / CHUNK_BYTES);
  const store = (field: number | string, value: Buffer | number): Promise<unknown> =>
    ask(Promise.all([redis.hset(key, field, value), redis.expire(key, KEY_LIFETIME)]));
  for (let k = 0; k < count; k++) await store(k, bytes.subarray(k * CHUNK_BYTES, (k + 1) * CHUNK_BYTES));
  await store('count', count);
  return count + 1;
}

/** Nothing if any of it is gone. Chunks are read one by one, so that Redis never holds a second copy for the answer. */
export async function fetchData(redis: Redis, key: string): Promise<JobData | undefined> {
  const count = Number(await redis.hget(key, 'count'));
  const chunks: Buffer[] = [];
  for (let k = 0; k < count; k++) {
    const chunk = await redis.hgetBuffer(key, String(k));
    if (!chunk) return undefined;
    chunks.push(chunk);
  }
  return count > 0 ? deserialize(Buffer.concat(chunks)) : undefined;
}

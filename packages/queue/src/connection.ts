import { PathwiseError } from '@pathwise/core';
import { Redis } from 'ioredis';

export interface Address {
  /** With any credentials. It must never appear in a message. */
  readonly url: string;
  /** Without them. */
  readonly shown: string;
}

/** In milliseconds. */
const [RETRY_DELAY, GRACE] = [200, 100];

export function readAddress(url: unknown): Address {
  const parsed = typeof url === 'string' && URL.canParse(url) ? new URL(url) : undefined;
  // An unescaped "/", "?" or "#" in a password would leave part of it where the host or the database belongs.
  const isPlain = parsed && /^(\/\d*)?$/.test(parsed.pathname) && !`${parsed.search}${parsed.hash}`.includes('@');
  if (parsed?.hostname && isPlain && /^rediss?:$/.test(parsed.protocol))
    return { url: parsed.href, shown: `${parsed.protocol}//${parsed.host}${parsed.pathname}` };
  throw new PathwiseError(
    'INVALID_OPTION',
    'The queue must be given as redis://[user:password@]host[:port][/database], or rediss://… for TLS. Percent-encode special characters in a password.',
  );
}

/** Has no `cause`, because the client's errors carry the arguments of their command, a password among them. */
export function unreachable({ shown }: Address, error: unknown): PathwiseError {
  const { code, message = '' } = error as { code?: string; message?: string };
  if (/WRONGPASS|NOAUTH|NOPERM|\bAUTH\b/.test(message))
    return new PathwiseError('UNAVAILABLE', `Redis at ${shown} refused the credentials. Check the user and password.`);
  if (/^(CROSSSLOT|MOVED|CLUSTERDOWN)\b|cluster mode/.test(message))
    return new PathwiseError(
      'UNAVAILABLE',
      `Redis at ${shown} is part of a Redis Cluster, which the queue does not support. Use a single server.`,
    );
  if (/\bOOM\b/.test(message))
    return new PathwiseError(
      'UNAVAILABLE',
      `Redis at ${shown} is out of memory. Raise its maxmemory, so that it holds the rows and the model.`,
    );
  if (/\bREADONLY\b/.test(message))
    return new PathwiseError(
      'UNAVAILABLE',
      `Redis at ${shown} is a replica that cannot be written to. Give the address of its primary.`,
    );
  const reason = code ?? (message.replace(/, with args.*/s, '').replace(/\.$/, '') || 'no answer');
  return new PathwiseError(
    'UNAVAILABLE',
    `Redis at ${shown} cannot be used (${reason}). Check that it is running and that the address is right.`,
  );
}

export async function withDeadline<Result>(work: Promise<Result>, milliseconds: number): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    // If this process was busy or suspended, the answer may be waiting to be read.
    const giveUp = (): void => reject(new Error(`no answer within ${milliseconds / 1000} s`));
    timer = setTimeout(() => (timer = setTimeout(giveUp, GRACE)), milliseconds);
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

/** Fails at once if Redis is not there, where BullMQ would wait for ever. A connection lost later is made again. */
export async function connect(address: Address, patience: number): Promise<Redis> {
  let hasConnected = false;
  let firstError: unknown;
  let redis: Redis | undefined;
  try {
    redis = new Redis(address.url, {
      lazyConnect: true,
      maxRetriesPerRequest: null,
      disconnectTimeout: RETRY_DELAY,
      retryStrategy: () => (hasConnected ? RETRY_DELAY : null),
    });
    redis.on('error', (error) => (firstError ??= error));
    await withDeadline(redis.connect(), patience);
    if (firstError) throw firstError;
    const cluster = await withDeadline(
      redis.info('cluster').catch(() => ''),
      patience,
    );
    if (cluster.includes('cluster_enabled:1')) throw new Error('It runs in cluster mode.');
  } catch (error) {
    redis?.disconnect();
    throw unreachable(address, firstError ?? error);
  }
  hasConnected = true;
  return redis;
}

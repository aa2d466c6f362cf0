import { PathwiseError } from '@pathwise/core';
import { checkKeys, quote } from '@pathwise/core/authoring';
import { type Address, readAddress } from './connection.js';

/** Where a queue is. */
export interface QueueOptions {
  /** redis://[user:password@]host[:port][/database], or rediss:// for TLS. */
  readonly url: string;
  /** Keeps several queues on one server apart. By default `'default'`. */
  readonly name?: string;
  /** How long to go without Redis, or without any worker, before giving up. By default 10. */
  readonly patienceSeconds?: number;
}

/** Checked `QueueOptions`. */
interface QueueSettings {
  readonly address: Address;
  readonly name: string;
  /** In milliseconds. */
  readonly patience: number;
}

/** Gives milliseconds. */
export function readSeconds(name: string, seconds: unknown): number {
  if (typeof seconds === 'number' && seconds > 0 && seconds <= 86_400) return Math.ceil(1000 * seconds);
  throw new PathwiseError('INVALID_OPTION', `${name} must be above 0 and at most 86400, not ${quote(seconds)}.`);
}

function readName(name: unknown): string {
  if (typeof name === 'string' && /^[\w-]{1,100}$/.test(name)) return name;
  throw new PathwiseError('INVALID_OPTION', `A queue's name is letters, digits, "_" and "-", not ${quote(name)}.`);
}

/** `others` are the further options that the caller takes. */
export function readQueueOptions(caller: string, options: QueueOptions, others: readonly string[] = []): QueueSettings {
  checkKeys(caller, options, ['url', 'name', 'patienceSeconds', ...others]);
  const { url, name = 'default', patienceSeconds = 10 } = options;
  return { address: readAddress(url), name: readName(name), patience: readSeconds('patienceSeconds', patienceSeconds) };
}

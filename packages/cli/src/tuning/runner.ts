import type { Runner } from '@pathwise/select';
import { availableThreads, createPool } from '@pathwise/select/node';
import type { Context } from '../context.js';
import { invalidOption } from '../errors.js';
import { type QueueFlags, queueOptionsOf } from '../flags/queue-flags.js';
import { counted } from '../output/text.js';
import { modulesOf } from './threads.js';

export interface Workplace {
  /** Undefined for this thread. */
  readonly runner?: Runner;
  /** Completes "on …", with no credentials. */
  readonly description: string;
  readonly notes?: readonly string[];
  close?(): Promise<void>;
}

export async function openWorkplace({ catalog, programUrl }: Context, flags: QueueFlags): Promise<Workplace> {
  const queue = queueOptionsOf(flags);
  if (queue) {
    if (flags.threads) throw invalidOption('With --queue the workers do the jobs. Give --threads to them instead.');
    // Imported late, because its Redis client is slow to load.
    const runner = (await import('@pathwise/queue')).createQueue(queue);
    return { runner, description: `the queue at ${runner.address}` };
  }
  const { threads = availableThreads() } = flags;
  const here = { description: counted(1, 'thread') };
  if (threads === 1) return here;
  const pool = createPool({ modules: modulesOf([catalog.chosen], programUrl), threadModule: programUrl, threads });
  const failure = await pool.learners().then(
    (ids) => (ids.includes(catalog.chosen.learner.id) ? undefined : 'its module does not export it by name'),
    (error: Error) => error.message,
  );
  if (!failure) return { runner: pool, description: counted(threads, 'thread'), close: () => pool.close() };
  await pool.close();
  return { ...here, notes: [`Threads cannot run this learner here (${failure}), so the jobs ran in turn.`] };
}

import type { WorkerEvent } from '@pathwise/queue';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { invalidOption } from '../errors.js';
import { addLearnerChoice } from '../flags/learner-flags.js';
import { addExamples } from '../flags/output-flags.js';
import { addQueueFlags, type QueueFlags, queueOptionsOf } from '../flags/queue-flags.js';
import { printable } from '../output/terminal.js';
import { counted } from '../output/text.js';
import { modulesOf } from '../tuning/threads.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Catches one signal only, so that a second ends the process at once. */
function nextSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      for (const signal of SIGNALS) process.off(signal, stop);
      resolve();
    };
    for (const signal of SIGNALS) process.on(signal, stop);
  });
}

export function addWorker(program: Command, { catalog, terminal, programUrl }: Context): void {
  const command = program
    .command('worker')
    .description('Do the jobs that "pathwise tune --queue" hands out, until stopped');
  addQueueFlags(command, 'The Redis server, as redis://[user:password@]host[:port][/database]');
  addLearnerChoice(
    command,
    'Serve only this learner, package or file; may be repeated (default: all that are built in)',
  );
  addExamples(command.option('-q, --quiet', 'Do not log each job'), [
    'worker --queue redis://localhost:6379',
    'worker --queue redis://localhost:6379 --threads 4 --learner svm --learner ./my-learner.js',
  ]).action(async (flags: QueueFlags & { readonly quiet?: boolean }) => {
    const queue = queueOptionsOf(flags);
    if (!queue) throw invalidOption('A worker needs a queue. Give --queue redis://HOST, or set PATHWISE_QUEUE.');
    const log = (line: string): void => terminal.err(`${printable(line)}\n`);
    const onEvent = (event: WorkerEvent): void => {
      if (event.type === 'error') log(`error: ${event.message}`);
      else if (!flags.quiet)
        log(`${event.type} ${event.learner}, ${event.fold < 0 ? 'all rows' : `fold ${event.fold + 1}`}`);
    };
    const modules = modulesOf(catalog.named.length > 0 ? catalog.named : catalog.entries, programUrl);
    const { startWorker } = await import('@pathwise/queue');
    const worker = await startWorker({ ...queue, modules, threadModule: programUrl, threads: flags.threads, onEvent });
    const stopped = nextSignal();
    log(`Serving ${worker.address} on ${counted(worker.threads, 'thread')}, with ${worker.learners.join(', ')}.`);
    await stopped;
    await worker.close();
    log('Stopped. Unfinished jobs are back on the queue.');
  });
}

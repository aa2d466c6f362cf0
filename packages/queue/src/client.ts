import type { Runner } from '@pathwise/select';
import { connect } from './connection.js';
import { type QueueOptions, readQueueOptions } from './options.js';
import { QueueSession } from './session.js';

/** A runner whose jobs are done by the workers on a queue. */
export interface QueueRunner extends Runner {
  /** The URL without its credentials, for showing. */
  readonly address: string;
}

/**
 * A runner that hands its jobs to the workers on a queue. Each call connects for itself, so there is nothing to close.
 * @example
 * await crossValidate(svm, X, y, { runner: createQueue({ url: 'redis://localhost:6379' }) });
 * @throws `INVALID_OPTION` for a wrong URL or name. A call that uses it throws `UNAVAILABLE` if Redis or the workers fail.
 */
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

import type { RunControls } from '@pathwise/core';
import { cancellation } from '@pathwise/core/authoring';

/** How often a signal is read while work is done elsewhere, in milliseconds. Any `{ aborted }` is a signal. */
const POLL_INTERVAL = 20;

/**
 * Waits for work that is done elsewhere, but no longer than the signal allows. The work reports through `report`, which
 * passes nothing on to `listen` once the wait is over, and ends the wait if `listen` throws.
 */
export function watch<News extends unknown[], Result>(
  signal: RunControls['signal'],
  listen: (...news: News) => void,
  work: (report: (...news: News) => void) => Promise<Result>,
): Promise<Result> {
  let timer: ReturnType<typeof setInterval>;
  let isOver = false;
  return new Promise<Result>((resolve, reject) => {
    const fail = (error: unknown): void => {
      isOver = true;
      reject(error);
    };
    timer = setInterval(() => signal?.aborted && fail(cancellation()), POLL_INTERVAL);
    work((...news) => {
      try {
        if (!isOver) listen(...news);
      } catch (error) {
        fail(error);
      }
    }).then(resolve, fail);
  }).finally(() => clearInterval(timer));
}

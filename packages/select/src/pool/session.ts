import type { Job, JobData, JobResult, RunnerSession } from '../jobs/job.js';
import { sharesMemory } from './runtime.js';
import type { Batch, Threads } from './threads.js';

/** A job that was started before anyone asked for it. It is a batch of its own, so that it can be abandoned alone. */
interface Guess {
  readonly batch: Batch;
  readonly result: Promise<JobResult>;
  onProgress?: (fraction: number) => void;
}

type Report = Guess['onProgress'];

/**
 * One call's jobs on a pool. Threads that would idle get those that are foreseen. A result depends on its job alone, and
 * is seen only by whoever asks for that very job, so a guess changes nothing but the time.
 */
export function openSession(threads: Threads, data: JobData): Required<RunnerSession> {
  const own = threads.openBatch();
  const batches = new Set([own]);
  // By their JSON: the likely jobs that have not started, in order, and those that have but were not asked for yet.
  let foreseen = new Map<string, Job>();
  const guesses = new Map<string, Guess>();
  let awaited = 0;

  const send = (batch: Batch, job: Job, report: Report): Promise<JobResult> =>
    batch.run<JobResult>({ kind: 'job', data, job }, ({ fraction }) => report?.(fraction));

  /** Between rounds nothing is started, since the next round is about to need the threads. */
  const fillIdle = (): void => {
    for (const [key, job] of foreseen) {
      if (awaited === 0 || !threads.hasSpare) return;
      foreseen.delete(key);
      const batch = threads.openBatch();
      const guess: Guess = { batch, result: send(batch, job, (fraction) => guess.onProgress?.(fraction)) };
      batches.add(batch);
      guesses.set(key, guess);
      // A failure matters only to one who asks for the job.
      guess.result.then(fillIdle, fillIdle);
    }
  };

  const claim = (job: Job, onProgress: Report): Promise<JobResult> | undefined => {
    if (foreseen.size + guesses.size === 0) return undefined;
    const key = JSON.stringify(job);
    const guess = guesses.get(key);
    foreseen.delete(key);
    guesses.delete(key);
    if (guess) guess.onProgress = onProgress;
    return guess?.result;
  };

  const foresee = (jobs: readonly Job[]): void => {
    // Without shared memory, a wrong guess could be stopped only by ending its thread.
    if (!sharesMemory()) return;
    foreseen = new Map(jobs.map((job) => [JSON.stringify(job), job]));
    for (const [key, { batch }] of guesses) {
      if (foreseen.delete(key)) continue;
      guesses.delete(key);
      batch.abandon();
    }
  };

  return {
    foresee,
    async run(job, onProgress) {
      awaited++;
      // The jobs of one round are asked for in one turn, and come before any guess.
      queueMicrotask(fillIdle);
      try {
        return await (claim(job, onProgress) ?? send(own, job, onProgress));
      } finally {
        awaited--;
        fillIdle();
      }
    },
    async close() {
      foresee([]);
      for (const batch of batches) batch.abandon();
    },
  };
}

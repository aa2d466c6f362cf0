import { cancellation, checkpoint, PathwiseError, type RunControls } from '@pathwise/core';
import type { Job, JobResult, Outputs, RunnerSession } from './job.js';
import { joinOutputs } from '../scoring/outputs.js';
import { runJob } from './run-job.js';
import type { Study } from '../studies/study.js';

/** How often a signal is read while jobs run elsewhere, in milliseconds. */
const POLL_INTERVAL = 50;

/** Runs jobs and gives their results in order. Their progress fills this part of the call's. */
export type Dispatch = (jobs: readonly Job[], part: readonly [number, number]) => Promise<JobResult[]>;

export function foldJobs(study: Study, job: Pick<Job, 'options' | 'metric' | 'work'>): Job[] {
  return study.folds.map((_, fold) => ({ learner: study.learner.id, scale: study.scale, fold, ...job }));
}

/** The held-out outputs from the results of one `'fit'` job for each fold. */
export function outputsOfFits(results: readonly JobResult[]): Outputs {
  const failed = results.find((result) => result.kind === 'no-solution');
  if (failed) throw new PathwiseError('NO_SOLUTION', failed.reason);
  return joinOutputs(results.flatMap((result) => (result.kind === 'samples' ? result.outputs : [])));
}

/** Controls for the last part of a call, from this fraction on. */
export function finalPart({ onProgress, signal }: RunControls, start: number, steps: number): RunControls {
  return { signal, onProgress: ({ fraction }) => onProgress?.({ fraction: start + (1 - start) * fraction, steps }) };
}

function untilAborted<Result>(work: Promise<Result>, signal: RunControls['signal']): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setInterval(() => signal?.aborted && (clearInterval(timer), reject(cancellation())), POLL_INTERVAL);
    work.then(resolve, reject).finally(() => clearInterval(timer));
  });
}

/** Opens the study's runner for the duration of `use`. */
export async function withDispatch<Result>(
  study: Study,
  use: (dispatch: Dispatch) => Promise<Result>,
): Promise<Result> {
  const { learner, data, kernels, controls } = study;
  let [reached, steps, isOpen] = [0, 0, true];
  checkpoint(controls, { fraction: 0, steps });
  const session: RunnerSession | undefined = await study.runner?.open(data);

  const dispatch: Dispatch = async (jobs, [start, end]) => {
    const shares = jobs.map(() => 0);
    let sum = 0;
    const report = (k: number, share: number): void => {
      sum += share - shares[k];
      shares[k] = share;
      reached = Math.max(reached, Math.min(end, start + ((end - start) * sum) / jobs.length));
      if (isOpen) controls.onProgress?.({ fraction: reached, steps });
    };
    const finish = (k: number, result: JobResult): JobResult => {
      steps++;
      report(k, 1);
      if (controls.signal?.aborted) throw cancellation();
      return result;
    };
    if (session) {
      const all = new Promise<JobResult[]>((resolve, reject) => {
        // Called from a runner's timer, where an error of the caller's onProgress would otherwise go uncaught.
        const listener = (k: number) => (share: number) => {
          try {
            report(k, share);
          } catch (error) {
            reject(error);
          }
        };
        Promise.all(jobs.map(async (job, k) => finish(k, await session.run(job, listener(k))))).then(resolve, reject);
      });
      return untilAborted(all, controls.signal);
    }
    const results: JobResult[] = [];
    for (const [k, job] of jobs.entries()) {
      // Lets timers and events run, one of which may abort the signal.
      await new Promise((resolve) => setTimeout(resolve));
      const onProgress: RunControls['onProgress'] = ({ fraction }) => report(k, fraction);
      results.push(finish(k, runJob(learner, data, job, { kernels, signal: controls.signal, onProgress })));
    }
    return results;
  };

  try {
    return await use(dispatch);
  } finally {
    isOpen = false;
    await session?.close();
  }
}

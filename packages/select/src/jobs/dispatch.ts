import { type Model, PathwiseError, type Progress, type Scaler, type Tunable } from '@pathwise/core';
import { cancellation, checkpoint } from '@pathwise/core/authoring';
import type { Job, JobResult, Outputs, RunnerSession, Work } from './job.js';
import { joinOutputs } from '../scoring/outputs.js';
import { occasionalPause, pause } from './pause.js';
import { stepsOfJob } from './run-job.js';
import { joinShares, sharesOf } from './shares.js';
import { watch } from './watch.js';
import { allRows, type Study } from '../studies/study.js';

/** The progress of a call that holds out rows. `steps` counts the jobs that have finished. */
export interface SearchProgress extends Progress {
  /** In an automatic search, once it has timed some work: an estimate that includes the final fit. */
  readonly secondsLeft?: number;
}

/** Turns the share of some work that is done into the progress of the whole call. */
export type Pace = (share: number) => Omit<SearchProgress, 'steps'>;

/** The pace of work that fills a fixed part of the call. */
export function part(start: number, end: number): Pace {
  return (share) => ({ fraction: Math.min(end, start + (end - start) * share) });
}

/** Does the work of one call, on its runner or on the calling thread. */
export interface Dispatch {
  /** Gives the results in order. At the deadline, a time as of `performance.now`, it throws as if cancelled. */
  run(jobs: readonly Job[], pace: Pace, deadline?: number): Promise<JobResult[]>;
  /** What the learner finds worth tuning on all rows with these options. */
  tunables(options: Job['options']): Promise<readonly Tunable[]>;
  /** The last work of a call: the model of all rows. */
  fitAll(options: Job['options'], pace: Pace): Promise<{ model: Model; scaler?: Scaler }>;
}

export function foldJobs(
  { folds, learner, scale, sample }: Study,
  job: Pick<Job, 'options' | 'metric' | 'work'>,
): Job[] {
  return folds.map((_, fold) => ({ learner: learner.id, scale, fold, ...(sample && { sample }), ...job }));
}

/** The held-out outputs from the results of one `'fit'` job for each fold. */
export function outputsOfFits(results: readonly JobResult[]): Outputs {
  const failed = results.find((result) => result.kind === 'no-solution');
  if (failed) throw new PathwiseError('NO_SOLUTION', failed.reason);
  return joinOutputs(results.flatMap((result) => (result.kind === 'samples' ? result.outputs : [])));
}

type Signal = { readonly aborted: boolean };
type Listener = (job: number, share: number, isFinished?: boolean) => void;

function runElsewhere(
  session: RunnerSession,
  jobs: readonly Job[],
  signal: Signal,
  listen: Listener,
): Promise<JobResult[]> {
  return watch(signal, listen, (report) =>
    Promise.all(
      jobs.map(async (job, k) => {
        const result = await session.run(job, (share) => report(k, share));
        report(k, 1, true);
        return result;
      }),
    ),
  );
}

async function runHere(study: Study, jobs: readonly Job[], signal: Signal, listen: Listener): Promise<JobResult[]> {
  const { learner, data, kernels } = study;
  const results: JobResult[] = [];
  const breathe = occasionalPause();
  for (const [k, job] of jobs.entries()) {
    await pause();
    const onProgress = ({ fraction }: Progress): void => listen(k, fraction);
    const steps = stepsOfJob(learner, data, job, { kernels, signal, onProgress });
    while (results.length === k) {
      await breathe();
      // Thrown inside the job, which can then free its memory.
      const { done, value } = signal.aborted ? steps.throw(cancellation()) : steps.next();
      if (done) results.push(value);
    }
    listen(k, 1, true);
  }
  return results;
}

/** Opens the study's runner for the duration of `use`. */
export async function withDispatch<Result>(
  study: Study,
  use: (dispatch: Dispatch) => Promise<Result>,
): Promise<Result> {
  const { learner, runner, kernels, controls } = study;
  let [reached, steps] = [0, 0];
  let session: RunnerSession | undefined;
  const report = (progress: ReturnType<Pace>): void =>
    controls.onProgress?.({ ...progress, fraction: (reached = Math.max(reached, progress.fraction)), steps });
  const checkSignal = (): void => {
    if (controls.signal?.aborted) throw cancellation();
  };
  const close = async (): Promise<void> => {
    const open = session;
    session = undefined;
    await open?.close();
  };

  const run: Dispatch['run'] = async (jobs, pace, deadline = Infinity) => {
    const signal = {
      get aborted() {
        return Boolean(controls.signal?.aborted) || (deadline < Infinity && performance.now() > deadline);
      },
    };
    const shares = jobs.map(() => 0);
    let sum = 0;
    const listen: Listener = (k, share, isFinished) => {
      if (isFinished) steps++;
      sum += share - shares[k];
      shares[k] = share;
      report(pace(sum / jobs.length));
    };
    try {
      session ??= await runner?.open(study.data);
      const results = await (session
        ? runElsewhere(session, jobs, signal, listen)
        : runHere(study, jobs, signal, listen));
      checkSignal();
      return results;
    } catch (error) {
      // Abandons the other jobs. Later work opens the runner again.
      await close();
      throw error;
    }
  };

  const { data, rowCount, scale } = study;
  const jobOnAllRows = (options: Job['options'], work: Work): Job => ({
    learner: learner.id,
    options,
    fold: -1,
    scale,
    metric: { type: 'error' },
    work,
  });

  const tunables: Dispatch['tunables'] = async (options) => {
    const [result] = await run([jobOnAllRows(options, { kind: 'tunables', rowCount })], part(0, 0));
    return result.kind === 'tunables' ? result.tunables : [];
  };

  const fitAll: Dispatch['fitAll'] = async (options, pace) => {
    let fitted: Awaited<ReturnType<Dispatch['fitAll']>>;
    if (runner) {
      const rows = { labels: data.labels.slice(0, rowCount), weights: data.weights };
      const jobs = sharesOf(learner, 'fit', rows, runner.threads ?? 1).map((share) =>
        jobOnAllRows(options, { kind: 'final', rowCount, share }),
      );
      const results = (await run(jobs, pace)) as Extract<JobResult, { kind: 'model' }>[];
      await pause();
      const saved = joinShares(
        learner,
        results.map((result) => result.saved),
      );
      fitted = { model: learner.load(saved, kernels && { kernels }), scaler: results[0].scaler };
    } else {
      await pause();
      checkSignal();
      const all = allRows(study, options, {
        signal: controls.signal,
        onProgress: ({ fraction }) => report(pace(fraction)),
      });
      fitted = { model: learner.fit(all.X, all.y, all.options), scaler: all.scaler };
      steps++;
    }
    report({ fraction: 1, ...(pace(1).secondsLeft !== undefined && { secondsLeft: 0 }) });
    return fitted;
  };

  checkpoint(controls, { fraction: 0, steps });
  try {
    return await use({ run, tunables, fitAll });
  } finally {
    await close();
  }
}

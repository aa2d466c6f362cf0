// What each thread of a pool runs.
import {
  cancellation,
  type ErrorCode,
  isPathwiseError,
  type Learner,
  type LoadOptions,
  PathwiseError,
  quote,
} from '@pathwise/core';
import { isLearner } from '../studies/is-learner.js';
import type { Job, JobData, JobResult } from './job.js';
import { runJob } from './run-job.js';

/** With no job, the thread loads the modules and answers with the ids of their learners. */
export interface ThreadTask {
  /** The pool's own list. A job never names a module. */
  readonly modules: readonly string[];
  readonly work?: {
    readonly data: JobData;
    readonly job: Job;
    /** In shared memory, like `stop`. The thread writes the share of the job that is done. */
    readonly progress: Float64Array;
    /** The pool writes 1 to abandon the job. */
    readonly stop: Int32Array;
  };
}

/** Errors are sent as data, because cloning one drops its code. */
export interface ThreadReply {
  readonly answer?: JobResult | string[];
  readonly error?: { readonly code: ErrorCode; readonly message: string };
}

interface Library {
  readonly learners: Map<string, Learner>;
  readonly kernels: LoadOptions['kernels'];
}

async function load(modules: readonly string[]): Promise<Library> {
  const learners = new Map<string, Learner>();
  let kernels: LoadOptions['kernels'];
  for (const url of modules) {
    const exports: Record<string, unknown> = await import(url).catch((cause: Error) => {
      throw new PathwiseError('UNAVAILABLE', `The module ${url} cannot be loaded: ${cause.message}`);
    });
    const found = Object.values(exports).flat().filter(isLearner);
    if (found.length === 0 && !exports.kernels)
      throw new PathwiseError('INVALID_LEARNER', `The module ${url} exports no learner and no kernels.`);
    for (const learner of found) learners.set(learner.id, learner);
    if (exports.kernels) kernels = { ...kernels, ...exports.kernels };
  }
  return { learners, kernels };
}

let library: Promise<Library> | undefined;

/** Only for a module that is given to a pool as its `threadModule`, which must export it under this name. */
export async function runThreadTask({ modules, work }: ThreadTask): Promise<ThreadReply> {
  try {
    const { learners, kernels } = await (library ??= load(modules));
    if (!work) return { answer: [...learners.keys()] };
    const { data, job, progress, stop } = work;
    const signal = {
      get aborted() {
        return Atomics.load(stop, 0) === 1;
      },
    };
    if (signal.aborted) throw cancellation();
    const learner = learners.get(job.learner);
    if (!learner) {
      throw new PathwiseError(
        'UNSUPPORTED',
        `The pool has no learner ${quote(job.learner)}, only ${[...learners.keys()].join(', ')}. Add its module.`,
      );
    }
    return {
      answer: runJob(learner, data, job, { kernels, signal, onProgress: ({ fraction }) => (progress[0] = fraction) }),
    };
  } catch (error) {
    if (isPathwiseError(error)) return { error: { code: error.code, message: error.message } };
    throw error;
  }
}

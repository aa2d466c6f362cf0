// What each thread of a pool runs.
import {
  type Label,
  type Learner,
  type LoadOptions,
  PathwiseError,
  type Progress,
  type RunControls,
} from '@pathwise/core';
import { cancellation, quote } from '@pathwise/core/authoring';
import { runJob } from '../jobs/run-job.js';
import { solveSaved } from '../jobs/shares.js';
import { unpackRows } from '../studies/data.js';
import { isLearner, kernelsFor } from '../studies/learners.js';
import { errorReply, release, type Reply, type Request, type Task } from './messages.js';
import { onMessage, parentPort, type Port } from './runtime.js';

/** What a thread can run. */
export interface Library extends LoadOptions {
  readonly learners: ReadonlyMap<string, Learner>;
}

/** The least time between two reports of progress, in milliseconds. */
const PROGRESS_INTERVAL = 50;

/** The learners and custom kernels among a module's exports. `subject` starts the message if there are none. */
export function libraryOf(subject: string, exports: unknown): Library {
  const found = [exports, ...Object.values(exports ?? {})].flat().filter(isLearner);
  const { kernels } = (exports ?? {}) as LoadOptions;
  if (found.length === 0 && !kernels)
    throw new PathwiseError('INVALID_LEARNER', `${subject} no learner and no kernels.`);
  return { learners: new Map(found.map((learner) => [learner.id, learner])), kernels };
}

function perform(task: Task, { learners, kernels }: Library, controls: RunControls): unknown {
  if (task.kind === 'learners') return [...learners.keys()];
  if (controls.signal?.aborted) throw cancellation();
  const id = task.kind === 'job' ? task.job.learner : task.learner;
  const learner = learners.get(id);
  if (!learner) {
    throw new PathwiseError(
      'UNSUPPORTED',
      `The pool has no learner ${quote(id)}, only ${[...learners.keys()].join(', ')}. Add it to serve, or its module to modules.`,
    );
  }
  if (task.kind === 'job') return runJob(learner, task.data, task.job, { kernels, ...controls });
  const functions = kernelsFor(learner, kernels);
  if (task.kind === 'update') {
    const model = learner.load(task.saved, functions);
    return { result: model.update({ ...task.change, ...controls }), saved: model.toJSON() };
  }
  const options = { ...task.options, ...functions, ...controls };
  return solveSaved(learner, task.kind, unpackRows(task.rows), task.y as Label[], options, task.share);
}

/** Does the tasks that come through a port, until the thread is ended. */
export function answerTasks(port: Port, library: Library): void {
  const reply = (message: Reply): void => port.postMessage(message);
  onMessage<Request>(port, ({ task, stop }) => {
    let reportedAt = performance.now();
    const onProgress = (progress: Progress): void => {
      if (performance.now() - reportedAt < PROGRESS_INTERVAL) return;
      reportedAt = performance.now();
      reply({ pathwise: 'progress', progress });
    };
    const signal = stop && {
      get aborted() {
        return Atomics.load(stop, 0) === 1;
      },
    };
    try {
      reply({ pathwise: 'answer', answer: perform(task, library, { signal, onProgress }) });
    } catch (error) {
      reply(errorReply(error));
    }
  });
  reply({ pathwise: 'ready', release });
}

/**
 * Makes this worker a thread of the pool that started it.
 * @param exports - Learners, singly or in arrays, under any names, and any custom `kernels`. A whole module will do.
 * @example
 * serve({ svm, svr, kernels: { overlap } });
 * @throws `UNSUPPORTED` outside a worker. If there is no learner, it is the pool's calls that get `INVALID_LEARNER`.
 */
export function serve(exports: object): void {
  const port = parentPort();
  if (!port) throw new PathwiseError('UNSUPPORTED', 'serve is for the module of a worker, and this is no worker.');
  try {
    answerTasks(port, libraryOf('serve was given', exports));
  } catch (error) {
    port.postMessage(errorReply(error));
  }
}

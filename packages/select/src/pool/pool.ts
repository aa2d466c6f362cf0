import type { Label, Learner, LoadOptions, Model, RowsInput, UpdateResult } from '@pathwise/core';
import { checkKeys, quote } from '@pathwise/core/authoring';
import { invalidOption } from '../errors.js';
import type { Runner } from '../jobs/job.js';
import { crossValidate } from '../searching/cross-validate.js';
import type { CrossValidateOptions } from '../searching/options.js';
import type { LabelsFor, ModelOf, PathOf, Predicted, Taking, Tracing } from '../studies/typing.js';
import { checkOptions, solveOn, updateOn } from './calls.js';
import { shared } from './copies.js';
import { type AnyWorker, coreCount } from './runtime.js';
import { openSession } from './session.js';
import { Threads } from './threads.js';

/** A runner on worker threads. */
export interface Pool extends Runner {
  /** How many jobs run at once. */
  readonly threads: number;
  /** The ids of the learners that the threads serve. */
  learners(): Promise<string[]>;
  /** Ends the threads at once. Unfinished and later calls reject with `UNAVAILABLE`. */
  close(): Promise<void>;
}

/**
 * A pool that also does a learner's own calls. Each copies its input when it is made, reports to `onProgress`, and
 * rejects with the learner's own errors, with `CANCELLED` through `signal`, with `UNSUPPORTED` for a learner that the
 * threads do not serve, and with `UNAVAILABLE` if a worker cannot start or is lost.
 */
export interface WorkerPool extends Pool {
  /**
   * `learner.fit` on the threads. One-vs-one pairs are spread over them.
   * @example
   * const model = await pool.fit(svm, X, y, { C: 10, signal: AbortSignal.timeout(5000) });
   */
  fit<Target extends Label = Label, Used extends Learner = Learner, Options = object>(
    learner: Used & Taking<Options>,
    X: RowsInput,
    y: LabelsFor<Used, Target>,
    options?: NoInfer<Options>,
  ): Promise<ModelOf<Used, Predicted<Used, Target>>>;
  /** `learner.path` on the threads. One-vs-one pairs are spread over them. The path's own methods run on this thread. */
  path<Target extends Label = Label, Used extends Learner = Learner, Options = object>(
    learner: Used & Tracing<Options>,
    X: RowsInput,
    y: LabelsFor<Used, Target>,
    options?: NoInfer<Options>,
  ): Promise<PathOf<Used, Predicted<Used, Target>>>;
  /**
   * `model.update` on a thread. It gives a new model, and the old one stays as it is, so it can predict meanwhile.
   * @example
   * ({ model } = await pool.update(svm, model, { add: { X, y } }));
   * @throws `WRONG_LEARNER` if the model is not the learner's.
   */
  update<Fitted extends Model>(
    learner: Learner,
    model: Fitted,
    change: Parameters<Fitted['update']>[0] & LoadOptions,
  ): Promise<ReturnType<Fitted['update']> & UpdateResult & { readonly model: Fitted }>;
  /** `crossValidate` with this pool as its runner. */
  readonly crossValidate: typeof crossValidate;
}

/** The size of a pool, and its patience. */
export interface WorkerPoolOptions {
  /** The most workers at once. By default one for each core. */
  readonly threads?: number;
  /** How long a worker may take to load and call `serve`. By default 30. */
  readonly patienceSeconds?: number;
}

/**
 * A pool of workers whose module calls `serve`. They start when there is work, and serve any number of calls.
 * @param startWorker - Makes a new worker each time. Bundlers find its module only if it is written as below.
 * @example
 * const pool = createPool(() => new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }));
 * const model = await pool.fit(svm, X, y, { C: 10, signal, onProgress });
 * @throws `INVALID_OPTION` or `UNKNOWN_OPTION` for wrong arguments.
 */
export function createPool(startWorker: () => AnyWorker, options: WorkerPoolOptions = {}): WorkerPool {
  if (typeof startWorker !== 'function')
    throw invalidOption('createPool takes a function that makes a worker, such as () => new Worker(url).');
  checkKeys('createPool', options, ['threads', 'patienceSeconds']);
  const { threads: limit = coreCount(), patienceSeconds = 30 } = options;
  if (!Number.isInteger(limit) || limit < 1)
    throw invalidOption(`threads must be a whole number of at least 1, not ${quote(limit)}.`);
  if (!(typeof patienceSeconds === 'number' && patienceSeconds > 0))
    throw invalidOption(`patienceSeconds must be a number greater than 0, not ${quote(patienceSeconds)}.`);
  // Timers cannot wait for weeks.
  const threads = new Threads(startWorker, limit, patienceSeconds > 86_400 ? Infinity : 1000 * patienceSeconds);
  const runner: Pool = {
    threads: limit,
    learners: () => threads.openBatch().run({ kind: 'learners' }),
    async open(given) {
      const data = { ...shared(given), prepared: given.prepared?.map(shared) };
      // A search begins with a single job, and then has one for each fold.
      threads.prepare(1 + given.foldOf.reduce((last, fold) => Math.max(last, fold), 0));
      return openSession(threads, data);
    },
    close: () => threads.close(),
  };
  return {
    ...runner,
    fit: (learner: Learner, X: RowsInput, y: unknown, given?: unknown) => solveOn(threads, 'fit', learner, X, y, given),
    path: (learner: Learner, X: RowsInput, y: unknown, given?: unknown) =>
      solveOn(threads, 'path', learner, X, y, given),
    update: (learner: Learner, model: Model, change: unknown) => updateOn(threads, learner, model, change),
    async crossValidate(learner: Learner, X: RowsInput, y: ArrayLike<Label | null>, given: CrossValidateOptions = {}) {
      checkOptions('pool.crossValidate', given);
      return crossValidate(learner, X, y, { ...given, runner: given.runner ?? runner });
    },
  } as WorkerPool;
}

import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cancellation, checkKeys, PathwiseError, quote } from '@pathwise/core';
import type { Tinypool } from 'tinypool';
import manifest from '../package.json' with { type: 'json' };
import { invalidOption } from './errors.js';
import type { JobData, JobResult, PackedRows, Runner, RunnerSession } from './jobs/job.js';
import type { ThreadReply, ThreadTask } from './jobs/thread.js';
import { availableThreads } from './machine/processors.js';

export { runThreadTask } from './jobs/thread.js';
export { availableThreads };

/** The version of this package. Both ends of a runner need the same, because jobs and results change with it. */
export const release: string = manifest.version;

/** Which learners a pool runs, and on how many threads. */
export interface PoolOptions {
  /** URLs or absolute paths of modules that export learners, singly or in arrays, and any custom `kernels`. */
  readonly modules: readonly (string | URL)[];
  /** By default `availableThreads()`. */
  readonly threads?: number;
  /** For a program that bundles this package: a module of its own that re-exports `runThreadTask`. */
  readonly threadModule?: string | URL;
}

/** A runner on worker threads. */
export interface Pool extends Runner {
  /** How many jobs run at once. */
  readonly threads: number;
  /** The ids of the learners that the modules export. */
  learners(): Promise<string[]>;
  /** Ends the threads. */
  close(): Promise<void>;
}

/** How often the threads' progress is read, in milliseconds. */
const PROGRESS_INTERVAL = 100;

function urlOf(module: unknown): string {
  if (typeof module === 'string' && isAbsolute(module)) return pathToFileURL(module).href;
  if (module instanceof URL || (typeof module === 'string' && URL.canParse(module))) return String(module);
  const remedy = 'Turn the name of a package into one with import.meta.resolve.';
  throw invalidOption(`A module must be a URL or an absolute path, not ${quote(module)}. ${remedy}`);
}

/** The same rows in shared memory, so that handing them to a thread does not copy them. */
function shared<Rows extends PackedRows>(rows: Rows): Rows {
  const values = new Float64Array(new SharedArrayBuffer(rows.values.byteLength));
  values.set(rows.values);
  if (!rows.sparse) return { ...rows, values };
  const indices = new Int32Array(new SharedArrayBuffer(rows.sparse.indices.byteLength));
  indices.set(rows.sparse.indices);
  return { ...rows, values, sparse: { ...rows.sparse, indices } };
}

/**
 * A runner on worker threads. They start with the first job, and serve any number of calls until `close`.
 * @example
 * const pool = createPool({ modules: [import.meta.resolve('@pathwise/svm-path')] });
 * const result = await crossValidate(svm, X, y, { runner: pool }).finally(() => pool.close());
 */
export function createPool(options: PoolOptions): Pool {
  checkKeys('createPool', options, ['modules', 'threads', 'threadModule']);
  const { threads = availableThreads() } = options;
  if (!Number.isInteger(threads) || threads < 1)
    throw invalidOption(`threads must be a whole number of at least 1, not ${quote(threads)}.`);
  if (!Array.isArray(options.modules) || options.modules.length === 0)
    throw invalidOption('modules must list the modules that export the learners to run.');
  const modules = options.modules.map(urlOf);
  const filename = urlOf(options.threadModule ?? new URL('../dist/node.js', import.meta.url));
  let started: Promise<Tinypool> | undefined;
  let isClosed = false;

  async function ask(work?: ThreadTask['work']): Promise<ThreadReply['answer']> {
    const closed = new PathwiseError('UNAVAILABLE', 'The pool has been closed. Create another.');
    if (isClosed) throw closed;
    // Imported late, because it has no CommonJS build. With `useAtomics` its threads block, and on Deno never get a job.
    started ??= import('tinypool').then(
      ({ Tinypool }) =>
        new Tinypool({
          filename,
          name: 'runThreadTask',
          minThreads: 1,
          maxThreads: threads,
          idleTimeout: 10_000,
          useAtomics: false,
        }),
    );
    const pool = await started;
    // A job would start new threads in a pool that was closed meanwhile.
    if (isClosed) throw closed;
    const { answer, error }: ThreadReply = await pool.run({ modules, work }).catch((cause) => {
      throw isClosed ? closed : cause;
    });
    if (error) throw new PathwiseError(error.code, error.message);
    return answer;
  }

  /**
   * Jobs are abandoned through the signal that their learner polls. Tinypool's own signal ends the thread instead, and
   * if that thread's answer is already on its way, Tinypool takes it for free and hands it the next job, which is lost.
   */
  function openSession(data: JobData): RunnerSession {
    const stop = new Int32Array(new SharedArrayBuffer(4));
    const pending = new Set<(error: PathwiseError) => void>();
    return {
      run(job, onProgress) {
        const progress = new Float64Array(new SharedArrayBuffer(8));
        const timer = setInterval(() => progress[0] > 0 && onProgress?.(progress[0]), PROGRESS_INTERVAL);
        return new Promise<JobResult>((resolve, reject) => {
          pending.add(reject);
          ask({ data, job, progress, stop })
            .then((answer) => resolve(answer as JobResult), reject)
            .finally(() => pending.delete(reject));
        }).finally(() => clearInterval(timer));
      },
      async close() {
        Atomics.store(stop, 0, 1);
        for (const reject of pending) reject(cancellation());
      },
    };
  }

  return {
    threads,
    learners: async () => (await ask()) as string[],
    open: async (data) => openSession({ ...shared(data), prepared: data.prepared?.map(shared) }),
    async close() {
      if (isClosed) return;
      isClosed = true;
      await (await started)?.destroy();
    },
  };
}

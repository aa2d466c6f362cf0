import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parentPort, Worker } from 'node:worker_threads';
import { PathwiseError } from '@pathwise/core';
import { checkKeys, quote } from '@pathwise/core/authoring';
import { invalidOption } from './errors.js';
import { availableThreads } from './machine/processors.js';
import { errorReply } from './pool/messages.js';
import { createPool as createPoolOf, type WorkerPool } from './pool/pool.js';
import { answerTasks, type Library, libraryOf } from './pool/tasks.js';

export { release } from './pool/messages.js';
export type { Pool, WorkerPool } from './pool/pool.js';
export { availableThreads };

/** Which learners a pool runs, and on how many threads. */
export interface PoolOptions {
  /** URLs or absolute paths of modules that export learners, singly or in arrays, and any custom `kernels`. */
  readonly modules: readonly (string | URL)[];
  /** By default `availableThreads()`. */
  readonly threads?: number;
  /** For a program that bundles this package: a module of its own that re-exports `runThreadTask`. */
  readonly threadModule?: string | URL;
}

function urlOf(module: unknown): string {
  if (typeof module === 'string' && isAbsolute(module)) return pathToFileURL(module).href;
  if (module instanceof URL || (typeof module === 'string' && URL.canParse(module))) return String(module);
  const remedy = 'Turn the name of a package into one with import.meta.resolve.';
  throw invalidOption(`A module must be a URL or an absolute path, not ${quote(module)}. ${remedy}`);
}

async function importLibrary(modules: readonly string[]): Promise<Library> {
  let all: Library = { learners: new Map() };
  for (const url of modules) {
    const exports: unknown = await import(url).catch((cause: Error) => {
      throw new PathwiseError('UNAVAILABLE', `The module ${url} cannot be loaded: ${cause.message}`);
    });
    const { learners, kernels } = libraryOf(`The module ${url} exports`, exports);
    all = {
      learners: new Map([...all.learners, ...learners]),
      kernels: kernels ? { ...all.kernels, ...kernels } : all.kernels,
    };
  }
  return all;
}

/** Only for a module that is given to a pool as its `threadModule`, which must export it under this name. */
export async function runThreadTask({ modules }: { readonly modules: readonly string[] }): Promise<void> {
  const port = parentPort;
  if (!port) throw new PathwiseError('UNSUPPORTED', 'runThreadTask is for the threads of a pool to call.');
  await importLibrary(modules).then(
    (library) => answerTasks(port, library),
    (error) => port.postMessage(errorReply(error)),
  );
}

/**
 * A pool whose threads import these modules, so that they need no file of their own. They start with the first job,
 * and serve any number of calls until `close`.
 * @example
 * const pool = createPool({ modules: [import.meta.resolve('@pathwise/svm-path')] });
 * const result = await crossValidate(svm, X, y, { runner: pool }).finally(() => pool.close());
 * @throws `INVALID_OPTION` or `UNKNOWN_OPTION` for wrong options.
 */
export function createPool(options: PoolOptions): WorkerPool {
  checkKeys('createPool', options, ['modules', 'threads', 'threadModule']);
  const { threads = availableThreads() } = options;
  if (!Array.isArray(options.modules) || options.modules.length === 0)
    throw invalidOption('modules must list the modules that export the learners to run.');
  const modules = options.modules.map(urlOf);
  const threadModule = urlOf(options.threadModule ?? new URL('../dist/node.js', import.meta.url));
  // The exports of CommonJS may be found only under `default`.
  const script = `import * as own from ${JSON.stringify(threadModule)};
    await (own.runThreadTask ?? own.default.runThreadTask)(${JSON.stringify({ modules })});`;
  const address = new URL(`data:text/javascript,${encodeURIComponent(script)}`);
  // A thread that cannot start says so or ends, and a slow disk is no fault.
  return createPoolOf(() => new Worker(address), { threads, patienceSeconds: Infinity });
}

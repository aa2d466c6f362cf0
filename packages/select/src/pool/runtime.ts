// The threads of browsers and those of Node behind one face. Nothing here is imported from Node, so any bundler takes it.
import { PathwiseError } from '@pathwise/core';

/** A `Worker` of a browser, Deno or Bun, or one of `node:worker_threads`. */
export interface AnyWorker {
  /** Sends it a message. */
  postMessage(message: unknown): void;
  /** Ends it at once. */
  terminate(): unknown;
}

/** Either end of a connection. Node's have `on`, and those of the web `addEventListener`. */
export interface Port {
  postMessage(message: unknown): void;
  on?(type: string, listener: (value: unknown) => void): unknown;
  addEventListener?(type: string, listener: (event: unknown) => void): void;
  /** Whether it keeps the program running. */
  ref?(): void;
  unref?(): void;
}

/** What makes a worker from the address of a module. */
export type WorkerClass = new (url: URL, options?: { type?: 'module'; name?: string }) => AnyWorker;

const scope = globalThis as Partial<Port> & {
  readonly Worker?: WorkerClass;
  readonly WorkerGlobalScope?: unknown;
  readonly crossOriginIsolated?: boolean;
  readonly navigator?: { readonly hardwareConcurrency?: number };
  readonly process?: { getBuiltinModule?(name: string): unknown };
};

const builtIn = <Module>(name: string): Module | undefined => scope.process?.getBuiltinModule?.(name) as Module;
const nodeThreads = (): { Worker: WorkerClass; parentPort: Port | null } | undefined => builtIn('node:worker_threads');

function NoWorker(): never {
  const remedy = 'Call the learner directly, or in Node before 20.16 use createPool from @pathwise/select/node.';
  throw new PathwiseError('UNAVAILABLE', `This runtime has no workers. ${remedy}`);
}

/**
 * The runtime's own class of workers, so that one program serves Node, Bun, Deno and browsers. A page may as well use
 * the global one. Where there is none, a pool that calls it rejects with `UNAVAILABLE`.
 */
export const Worker = /* @__PURE__ */ (() => nodeThreads()?.Worker ?? scope.Worker ?? NoWorker)() as WorkerClass;

/** The number of cores, or 1 if the runtime does not tell. */
export function coreCount(): number {
  return (
    scope.navigator?.hardwareConcurrency ??
    builtIn<{ availableParallelism(): number }>('node:os')?.availableParallelism() ??
    1
  );
}

/** A page shares memory with its workers only if it is cross-origin isolated. */
export function sharesMemory(): boolean {
  return typeof SharedArrayBuffer !== 'undefined' && scope.crossOriginIsolated !== false;
}

/** In a worker, the connection to whoever started it. */
export function parentPort(): Port | undefined {
  return scope.WorkerGlobalScope && scope.postMessage ? (scope as Port) : (nodeThreads()?.parentPort ?? undefined);
}

/** Hears every message. */
export function onMessage<Message>(port: Port, listener: (message: Message) => void): void {
  if (port.on) port.on('message', listener as (value: unknown) => void);
  else port.addEventListener?.('message', (event) => listener((event as { data: Message }).data));
}

/** Hears, perhaps more than once, why a worker is of no more use. */
export function onFailure(worker: Port, listener: (reason: string) => void): void {
  const unreadable = (): void => listener('its message could not be read');
  if (worker.on) {
    worker.on('error', (error) => listener(error instanceof Error ? error.message : String(error)));
    worker.on('exit', (code) => listener(`it ended with the code ${code}`));
    worker.on('messageerror', unreadable);
    return;
  }
  worker.addEventListener?.('error', (given) => {
    const event = given as { message?: string; preventDefault(): void };
    // Deno would end the whole program.
    event.preventDefault();
    listener(event.message || 'its script could not be loaded');
  });
  worker.addEventListener?.('close', () => listener('it ended'));
  worker.addEventListener?.('messageerror', unreadable);
}

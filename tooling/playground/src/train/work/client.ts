// The page's end of the worker.
import { type Remote, wrap } from 'comlink';
import type { Tasks } from './worker.js';

/** What a call rejects with when its worker is ended on purpose. */
export const CANCELLED = Symbol('cancelled');

export type Work<Result> = (tasks: Remote<Tasks>) => Promise<Result>;

export class Client {
  #worker: Worker | undefined;
  #tasks: Remote<Tasks> | undefined;
  readonly #waiting = new Set<(reason: unknown) => void>();

  /** The worker starts at once, so that it has loaded by the time that a file is chosen. */
  constructor(private readonly onProgress: (fraction: number) => void) {
    this.#start();
  }

  call<Result>(work: Work<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#waiting.add(reject);
      work(this.#tasks ?? this.#start())
        .then(resolve, reject)
        .finally(() => this.#waiting.delete(reject));
    });
  }

  /** Ends any work that is under way. */
  cancel(): void {
    if (this.#waiting.size > 0) this.#end(CANCELLED);
  }

  #start(): Remote<Tasks> {
    const worker = (this.#worker = new Worker('train-worker.js', { type: 'module' }));
    worker.addEventListener('message', ({ data }) => 'fraction' in data && this.onProgress(data.fraction));
    worker.addEventListener('error', ({ message }) =>
      this.#end(new Error(`The worker has stopped: ${message ?? 'its script could not be loaded'}. Try again.`)),
    );
    return (this.#tasks = wrap<Tasks>(worker));
  }

  #end(reason: unknown): void {
    this.#worker?.terminate();
    this.#worker = this.#tasks = undefined;
    for (const reject of this.#waiting) reject(reason);
    this.#waiting.clear();
  }
}

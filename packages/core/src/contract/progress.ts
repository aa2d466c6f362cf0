import { PathwiseError, quote } from './errors.js';

/** What `onProgress` is told. */
export interface Progress {
  /** An estimate, from 0 to 1. */
  readonly fraction: number;
  /** The work so far, in the learner's own steps. */
  readonly steps: number;
  /** On a path, the value reached. */
  readonly value?: number;
}

/** Options of any long call. They are never saved. */
export interface RunControls {
  /** Called between steps, with an estimate of how much is done. */
  readonly onProgress?: (progress: Progress) => void;
  /** Polled between steps. In a synchronous call only `onProgress` or shared memory can change it. */
  readonly signal?: { readonly aborted: boolean };
}

/** Picks the controls out of a call's options. Throws `INVALID_OPTION` if either has the wrong type. */
export function readControls({ onProgress, signal }: RunControls): RunControls {
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    throw new PathwiseError('INVALID_OPTION', `onProgress must be a function, not ${quote(onProgress)}.`);
  }
  if (signal !== undefined && (typeof signal !== 'object' || signal === null || !('aborted' in signal))) {
    throw new PathwiseError('INVALID_OPTION', `signal must be an object with "aborted", not ${quote(signal)}.`);
  }
  return { onProgress, signal };
}

/** The `CANCELLED` error, for the caller to throw. */
export function cancellation(): PathwiseError {
  return new PathwiseError('CANCELLED', 'The work was cancelled through its signal; nothing was changed.');
}

/** Reports progress, and then throws if the work has been cancelled. */
export function checkpoint({ onProgress, signal }: RunControls, progress: Progress): void {
  onProgress?.(progress);
  if (signal?.aborted) throw cancellation();
}

/** For a solver that returns a status: a function that reports progress, and says whether to stop. */
export function poller({ onProgress, signal }: RunControls, progress: () => Progress): () => boolean {
  return () => {
    onProgress?.(progress());
    return Boolean(signal?.aborted);
  };
}

/** The controls of one of `count` like parts of some work. */
export const partOf = ({ signal, onProgress }: RunControls, index: number, count: number): RunControls => ({
  signal,
  onProgress: onProgress && (({ fraction, steps }) => onProgress({ fraction: (index + fraction) / count, steps })),
});

// What a pool and its threads say to each other.
import {
  type ErrorCode,
  isPathwiseError,
  PathwiseError,
  type Progress,
  type SavedFile,
  type Share,
} from '@pathwise/core';
import manifest from '../../package.json' with { type: 'json' };
import type { Job, JobData, PackedRows } from '../jobs/job.js';

/** The version of this package. Both ends of a runner need the same, because jobs and results change with it. */
export const release: string = manifest.version;

/** Some work for a thread. It names its learner by `id`, and never a module. */
export type Task =
  | { readonly kind: 'learners' }
  | { readonly kind: 'job'; readonly data: JobData; readonly job: Job }
  | {
      readonly kind: 'fit' | 'path';
      readonly learner: string;
      readonly rows: PackedRows;
      readonly y: unknown;
      readonly options: object;
      readonly share?: Share;
    }
  | { readonly kind: 'update'; readonly learner: string; readonly saved: SavedFile; readonly change: object };

/** What a pool sends. */
export interface Request {
  readonly task: Task;
  /** In shared memory, where there is any. The pool writes 1 to abandon the task. */
  readonly stop?: Int32Array;
}

/** An error as data, because cloning one drops its code. */
export interface SentError {
  readonly name: string;
  readonly message: string;
  readonly code?: ErrorCode;
  readonly stack?: string;
}

/** What a thread sends. The key tells it from any message of the user's own. */
export type Reply =
  | { readonly pathwise: 'ready'; readonly release: string }
  | { readonly pathwise: 'progress'; readonly progress: Progress }
  | { readonly pathwise: 'answer'; readonly answer: unknown }
  | { readonly pathwise: 'error'; readonly error: SentError };

/** Whatever was thrown, as a reply. */
export function errorReply(thrown: unknown): Reply {
  const { name, message, stack } = thrown instanceof Error ? thrown : new Error(String(thrown));
  return {
    pathwise: 'error',
    error: { name, message, ...(isPathwiseError(thrown) ? { code: thrown.code } : { stack }) },
  };
}

/** The error that a reply describes. */
export function receivedError({ code, ...error }: SentError): Error {
  return code ? new PathwiseError(code, error.message) : Object.assign(new Error(error.message), error);
}

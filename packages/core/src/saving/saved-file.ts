import * as v from 'valibot';
import { isPathwiseError, PathwiseError, quote } from '../contract/errors.js';

/** The `format` of the files that learners write. */
export type SavedFormat = 'pathwise-model' | 'pathwise-path';

/** The envelope of every saved model and path. Each learner numbers its own versions from 1. */
export interface SavedFile {
  /** What the file holds, such as `'pathwise-model'`. */
  readonly format: string;
  /** An older one is migrated on loading; a later one throws `NEWER_VERSION`. */
  readonly version: number;
  /** The `id` of the learner. */
  readonly learner: string;
  readonly [field: string]: unknown;
}

function hasEnvelope(value: unknown): value is SavedFile {
  const { format, version, learner } = (value ?? {}) as Partial<SavedFile>;
  const isVersion = Number.isInteger(version) && (version as number) >= 1;
  return typeof format === 'string' && format.startsWith('pathwise-') && isVersion && typeof learner === 'string';
}

/** Reads the envelope of a saved object, or of its JSON text. */
export function readEnvelope(saved: unknown): SavedFile {
  let value = saved;
  try {
    if (typeof saved === 'string') value = JSON.parse(saved);
  } catch (cause) {
    throw new PathwiseError(
      'INVALID_FILE',
      'The saved file is not valid JSON; it may have been cut short. Save it again.',
      { cause },
    );
  }
  if (hasEnvelope(value)) return value;
  throw new PathwiseError(
    'INVALID_FILE',
    'This is not a file saved by Pathwise: it needs "format", "version" and "learner".',
  );
}

/** Checks the envelope against what this learner writes, and runs `read`, whose complaints become `INVALID_FILE`. */
export function openSaved<Result>(
  saved: unknown,
  expected: {
    readonly format: SavedFormat | 'pathwise-pipeline' | 'pathwise-tags';
    readonly learner: string;
    readonly version: number;
  },
  read: (file: SavedFile) => Result,
): Result {
  const file = readEnvelope(saved);
  if (file.format !== expected.format) {
    const remedy =
      file.format === 'pathwise-pipeline'
        ? 'It was saved by the command line, with its scaler: open it with loadPipeline from @pathwise/io, or with @pathwise/predict/pipeline.'
        : 'Open a model with load, and a path with loadPath.';
    throw new PathwiseError(
      'INVALID_FILE',
      `The file's format is ${quote(file.format)}, not "${expected.format}". ${remedy}`,
    );
  }
  if (file.learner !== expected.learner) {
    throw new PathwiseError(
      'WRONG_LEARNER',
      `The file was saved by the learner ${quote(file.learner)}, not by "${expected.learner}". Load it with that learner.`,
    );
  }
  if (file.version > expected.version) {
    throw new PathwiseError(
      'NEWER_VERSION',
      `The file has version ${file.version}, which is newer than the ${expected.version} that this release reads. Upgrade Pathwise.`,
    );
  }
  try {
    return read(file);
  } catch (cause) {
    // A missing kernel function is the caller's mistake, not the file's.
    if (!isPathwiseError(cause) || cause.code === 'INVALID_KERNEL') throw cause;
    throw new PathwiseError(
      'INVALID_FILE',
      `The saved file is damaged: ${cause.message.replace(/\.$/, '')}. Save it again.`,
      { cause },
    );
  }
}

/** Checks part of a saved file against a valibot schema. */
export function parseSaved<Schema extends v.GenericSchema>(schema: Schema, value: unknown): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new PathwiseError(
    'INVALID_FILE',
    `the field ${quote(v.getDotPath(issue) ?? '')} cannot be ${quote(issue.input)}`,
  );
}

/** Throws unless parts of a saved file agree. `complaint` completes "The saved file is damaged: …". */
export function checkSaved(condition: boolean, complaint: string): asserts condition {
  if (!condition) throw new PathwiseError('INVALID_FILE', complaint);
}

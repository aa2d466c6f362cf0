/** Stable causes, for programs. Later versions may add to them. */
export type ErrorCode =
  /** Rows, labels or weights that cannot be used. */
  | 'INVALID_DATA'
  | 'INVALID_OPTION'
  | 'UNKNOWN_OPTION'
  /** Rows whose width is not the model's. */
  | 'WRONG_WIDTH'
  | 'TOO_FEW_CLASSES'
  | 'INVALID_ID'
  /** A value outside the part of a path that was traced. */
  | 'OUT_OF_RANGE'
  /** The problem has no solution, or only a meaningless one. */
  | 'NO_SOLUTION'
  | 'INVALID_KERNEL'
  /** The problem is beyond float64. */
  | 'PRECISION_LIMIT'
  | 'STEP_LIMIT'
  | 'TOO_LARGE'
  | 'CANCELLED'
  /** The model or format cannot do what was asked of it. */
  | 'UNSUPPORTED'
  | 'INVALID_FILE'
  | 'NEWER_VERSION'
  | 'WRONG_LEARNER'
  /** A learner's own definition is at fault. */
  | 'INVALID_LEARNER'
  /** A file, server or worker cannot be reached. */
  | 'UNAVAILABLE';

/** The only error that Pathwise throws on purpose. Its message names the cause, the place and the remedy. */
export class PathwiseError extends Error {
  /** The same in every copy of this package, as `instanceof` is not. */
  override readonly name = 'PathwiseError';

  constructor(
    /** Stable across releases, unlike the message. */
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Unlike `instanceof`, this also knows errors from another copy of the package. */
export function isPathwiseError(error: unknown): error is PathwiseError {
  return error instanceof Error && error.name === 'PathwiseError';
}

/** A user's value as it appears in a message: short, on one line, with text in quotes. */
export function quote(value: unknown): string {
  let text: string;
  try {
    text = typeof value === 'object' || typeof value === 'string' ? JSON.stringify(value) : String(value);
  } catch {
    text = 'an object';
  }
  return (text.length > 60 ? `${text.slice(0, 57)}...` : text).replace(/\p{Cc}/gu, ' ');
}

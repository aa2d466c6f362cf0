import { PathwiseError } from './errors.js';

/** Refuses a table of more than 2²⁷ numbers (1 GB) before it is allocated. */
export function checkTableSize(entries: number, subject: string, remedy: string): void {
  if (entries <= 2 ** 27) return;
  throw new PathwiseError(
    'TOO_LARGE',
    `${subject} would take ${Math.ceil(entries / 2 ** 17)} MB, and the limit is 1024. ${remedy}`,
  );
}

/** Throws unless the results of a fit are finite. */
export function checkFinite(...results: readonly (Float64Array | readonly number[])[]): void {
  if (results.every((values) => values.every(Number.isFinite))) return;
  throw new PathwiseError('PRECISION_LIMIT', 'The fit overflows float64. Scale the features, targets or weights down.');
}

/** Runs `work`, and turns a lack of memory, in an arena or outside one, into `TOO_LARGE`. */
export function withinMemory<Result>(remedy: string, work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    const isArenaFull = cause instanceof RangeError && cause.name === 'OutOfMemoryError';
    if (!isArenaFull && !(cause instanceof RangeError && /allocation failed/.test(cause.message))) throw cause;
    const detail = isArenaFull ? `${cause.message} ` : '';
    throw new PathwiseError('TOO_LARGE', `The problem is too large for memory. ${detail}${remedy}`, { cause });
  }
}

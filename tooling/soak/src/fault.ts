import { isPathwiseError } from '@pathwise/core';

/** A broken promise. Its `kind` holds no figures, so that the same fault can be recognized in a smaller problem. */
export class Fault extends Error {
  constructor(
    readonly kind: string,
    details?: string,
  ) {
    super(details ? `${kind}: ${details}` : kind);
  }
}

export function demand(holds: boolean, kind: string, details?: string): asserts holds {
  if (!holds) throw new Fault(kind, details);
}

export function kindOf(error: unknown): string {
  if (error instanceof Fault) return error.kind;
  return isPathwiseError(error) ? error.code : String(error).replace(/\d+/g, '');
}

/** Says where in a problem any error of `work` arose. */
export function at<Result>(place: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof Error) error.message += ` (${place})`;
    throw error;
  }
}

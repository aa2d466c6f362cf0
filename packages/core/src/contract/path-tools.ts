import type { Path } from './contract.js';
import { isPathwiseError, PathwiseError, quote } from './errors.js';
import { savedField, savedList } from '../saving/saved-fields.js';
import { checkSaved } from '../saving/saved-file.js';

/** Checks the name of the option that is to move. By default it is the first of `paths`. */
export function readOver(learner: string, paths: readonly string[], over: unknown = paths[0]): string {
  if (typeof over === 'string' && paths.includes(over)) return over;
  throw new PathwiseError(
    'INVALID_OPTION',
    `${learner} has no path over ${quote(over)}. It has paths over ${paths.join(', ')}.`,
  );
}

/** Checks the interval of a path against the values that its option can take. */
export function readRange(
  over: string,
  range: unknown,
  [least, greatest]: readonly [number, number],
): [number, number] {
  if (
    !Array.isArray(range) ||
    range.length !== 2 ||
    ![...range].every((end) => typeof end === 'number' && !Number.isNaN(end))
  ) {
    throw new PathwiseError('INVALID_OPTION', `range must be two numbers, [from, to], not ${quote(range)}.`);
  }
  const [from, to] = range as number[];
  if (!(from < to)) {
    throw new PathwiseError(
      'INVALID_OPTION',
      `The range [${from}, ${to}] is ${from > to ? 'reversed' : 'empty'}. Give the smaller value first.`,
    );
  }
  if (from < least || to > greatest || from === -Infinity) {
    throw new PathwiseError(
      'INVALID_OPTION',
      `The range [${from}, ${to}] is outside [${least}, ${greatest}], the values that ${over} can take.`,
    );
  }
  return [from + 0, to];
}

/** Throws unless the value lies in the path's range. */
export function checkCovered(
  { over, range: [from, to], status }: Pick<Path, 'over' | 'range' | 'status'>,
  value: unknown,
): void {
  if (typeof value === 'number' && value >= from && value <= to) return;
  const why = status === 'complete' ? 'Trace a wider range.' : `The path ended with the status "${status}".`;
  throw new PathwiseError(
    'OUT_OF_RANGE',
    `${over} = ${quote(value)} is outside the path's range [${from}, ${to}]. ${why}`,
  );
}

/** `path.at`, or nothing at a value where the optimum is no model, such as w = 0 where scores are divided by its norm. */
export function modelAt<Fitted>(path: Pick<Path<Fitted>, 'at'>, value: number): Fitted | undefined {
  try {
    return path.at(value);
  } catch (error) {
    if (isPathwiseError(error) && error.code === 'NO_SOLUTION') return undefined;
    throw error;
  }
}

/** JSON has no infinity, so an endless range ends in null. */
export function saveExtent({ range: [from, to], status }: Pick<Path, 'range' | 'status'>): object {
  return { range: [from, to === Infinity ? null : to], status };
}

/** Reads what `saveExtent` wrote. To be called inside `openSaved`. */
export function loadExtent(saved: unknown): Pick<Path, 'range' | 'status'> {
  const statuses = ['complete', 'infeasible', 'unbounded', 'precision-limit', 'step-limit', 'stopped-early'] as const;
  const status = statuses.find((known) => known === savedField(saved, 'status'));
  const [from, to, ...others] = savedList(saved, 'range') as number[];
  checkSaved(status !== undefined, 'its status is unknown');
  checkSaved(
    Number.isFinite(from) && (to === null || (Number.isFinite(to) && from <= to)) && others.length === 0,
    'its range is reversed, or is not two numbers',
  );
  return { range: [from, to ?? Infinity], status };
}

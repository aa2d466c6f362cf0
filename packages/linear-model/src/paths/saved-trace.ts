import { checkSaved, savedField, type SavedFile, savedNumber, savedNumbers } from '@pathwise/core';
import type { Trace } from './trace-penalty.js';

export function saveTrace({ events, knots }: Trace): object {
  const sparse = knots.map(({ at, variables }) => {
    const indices = [...variables.keys()].filter((j) => variables[j] !== 0);
    return { at, indices, values: indices.map((j) => variables[j]) };
  });
  return { events, knots: sparse };
}

function savedList(file: SavedFile, name: string): unknown[] {
  const list = file[name];
  checkSaved(Array.isArray(list), `the field "${name}" is not a list`);
  return list;
}

function savedPlace(saved: unknown): number {
  const at = savedNumber(saved, 'at');
  checkSaved(at >= 0, 'a knot or an event has no place on the path');
  return at;
}

/** To be called inside `openSaved`. */
export function loadTrace(
  file: SavedFile,
  { range, status }: Pick<Trace, 'range' | 'status'>,
  variableCount: number,
): Trace {
  const knots = savedList(file, 'knots').map((saved) => {
    const indices = savedNumbers(saved, 'indices');
    const values = savedNumbers(saved, 'values', indices.length);
    const variables = new Float64Array(variableCount);
    checkSaved(
      indices.every((j) => j in variables),
      'a knot names a variable that does not exist',
    );
    indices.forEach((j, k) => (variables[j] = values[k]));
    return { at: savedPlace(saved), variables };
  });
  const events = savedList(file, 'events').map((saved) => {
    const [row, from, to] = ['row', 'from', 'to'].map((name) => savedField(saved, name));
    checkSaved(
      typeof row === 'number' && Number.isInteger(row) && typeof from === 'string' && typeof to === 'string',
      'an event is incomplete',
    );
    return { at: savedPlace(saved), row, from, to };
  });
  const isSorted = (list: readonly { at: number }[]): boolean =>
    list.every(({ at }, k) => at >= (list[k - 1]?.at ?? 0));
  checkSaved(knots.length > 0 && isSorted(knots) && isSorted(events), 'its knots or events are not in order');
  checkSaved(
    range[0] === knots[0].at && range[1] >= knots[knots.length - 1].at,
    'its range does not agree with its knots',
  );
  return { range, status, knots, events };
}

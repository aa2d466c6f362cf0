import type { SavedFile } from '@pathwise/core';
import { checkSaved, savedField, savedNumber, savedNumbers } from '@pathwise/core/authoring';
import type { Trace } from './trace.js';

/** The fields of a path's file. */
export function saveTrace({ events, knots }: Trace): object {
  const sparse = knots.map(({ at, indices, values }) => {
    const nonzero = [...values.keys()].filter((k) => values[k] !== 0).sort((a, b) => indices[a] - indices[b]);
    return { at, indices: nonzero.map((k) => indices[k]), values: nonzero.map((k) => values[k]) };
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
    checkSaved(
      indices.every((j) => Number.isInteger(j) && j >= 0 && j < variableCount),
      'a knot names a variable that does not exist',
    );
    return { at: savedPlace(saved), indices: Int32Array.from(indices), values };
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

import type { Row } from '@pathwise/core';
import { rowsIn, savedRowList, toSparse, unpackNumbers } from '@pathwise/core/authoring';
import { Digest } from '../rows/digest.js';

function digestOf(row: Row): number {
  const { indices, values } = toSparse(row);
  return values.reduce((digest, value, k) => (value === 0 ? digest : digest.add(indices[k]).add(value)), new Digest())
    .value;
}

/** Whatever could be a row in a part of a saved model: dense, sparse or end to end, as a list or packed. */
function rowsWithin(part: unknown, width: number): readonly Row[] {
  if (typeof part !== 'object' || part === null) return [];
  if ('lengths' in part) return savedRowList({ part }, 'part', { width, isSparse: true }).rows;
  if ('indices' in part && 'values' in part) return [part as Row];
  const isList = Array.isArray(part) && typeof part[0] === 'number';
  const numbers = isList ? Float64Array.from(part) : unpackNumbers(part);
  if (!numbers) return Object.values(part).flatMap((item) => rowsWithin(item, width));
  return numbers.length % width === 0 ? rowsIn(numbers, numbers.length / width, width) : [];
}

/** How many of the rows `X` stand in a saved model, whatever its learner calls them. */
export function countRowsIn(saved: unknown, X: readonly Row[], width: number): number {
  const { expansion, parameters } = saved as { expansion?: { vectors: unknown }; parameters?: { vectors?: unknown } };
  const digests = new Set(X.map(digestOf));
  const found = rowsWithin(expansion?.vectors ?? parameters?.vectors ?? parameters, width);
  return Math.min(X.length, found.filter((row) => digests.has(digestOf(row))).length);
}

import { PathwiseError } from '@pathwise/core';
import { MOST_CELLS } from '@pathwise/predict/internal';

/** The most that one data file may have. */
export const LIMITS = {
  /** Of a data file, after decompression. */
  bytes: 2 ** 28,
  rows: 5_000_000,
  /** A search looks at a sample of more. */
  searchedRows: 100_000,
  columns: 100_000,
  /** Of a table, before and after its text columns are expanded; and the entries of a LIBSVM file. */
  cells: MOST_CELLS,
  categories: 1000,
  index: 2 ** 24 - 1,
} as const;

/** Throws `TOO_LARGE` beyond the limit. */
export function checkLimit(count: number, limit: number, what: string, remedy = 'Use a part of the data.'): void {
  if (count <= limit) return;
  throw new PathwiseError('TOO_LARGE', `There are more ${what} than the limit of ${limit}. ${remedy}`);
}

/** Counts a character without building anything, so that an oversized text is refused before it is parsed. */
export function occurrences(text: string, character: string, from = 0, to = text.length): number {
  let count = 0;
  for (let at = text.indexOf(character, from); at >= 0 && at < to; count++) {
    at = at + 1 < to ? text.indexOf(character, at + 1) : to;
  }
  return count;
}

/** Refuses a file by the count of its commonest separator, before it is even decoded. */
export function checkCellCount(contents: Uint8Array | string): void {
  if (contents.length <= LIMITS.cells) return;
  const counts = new Uint32Array(2 ** 16);
  if (typeof contents === 'string') for (let at = 0; at < contents.length; at++) counts[contents.charCodeAt(at)]++;
  else for (let at = 0; at < contents.length; at++) counts[contents[at]]++;
  const [lines, ...separators] = [...'\n,;\t|'].map((character) => counts[character.charCodeAt(0)]);
  checkLimit(lines + Math.max(...separators), LIMITS.cells, 'cells');
}

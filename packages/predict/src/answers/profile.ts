// What the training rows were like, column by column. It is rounded, and holds no row.
import type { Row } from '@pathwise/core';
import { isSparseRow, nearestPowerOfTwo } from '@pathwise/core/authoring';
import { type FeatureColumn, isFeature, widthOf } from '../columns/column.js';
import type { Schema } from '../columns/schema.js';
import { isWord } from '../columns/words.js';

/** One for each column that gives features. That of a date is empty, since later rows have later dates. */
export interface ColumnProfile {
  /** Of a number, or of the count of common words in a text: increasing points, of which the outer two are far out. */
  readonly edges?: readonly number[];
  /** The share of the rows below each edge or, for a category, in each of its features. */
  readonly shares?: readonly number[];
}

/** What the training rows were like. */
export interface Profile {
  /** Their number, to a power of two. */
  readonly rows: number;
  /** In the order of the columns that give features. */
  readonly columns: readonly ColumnProfile[];
}

/** A column with the place of its features in an encoded row. */
export interface Span {
  readonly column: FeatureColumn;
  readonly start: number;
  readonly end: number;
}

const QUANTILES = [0.05, 0.25, 0.5, 0.75, 0.95];
/** No share tells of fewer rows than this. */
const FEWEST_ROWS = 5;
/** A rare word is known only because its own rows were there, so a word counts if its weight is lower by this much. */
const COMMON_WORD = 1;
export const FINEST_SHARE = 1 / 64;

/** Empty if the features go by position. */
export function spansOf({ columns = [] }: Schema): Span[] {
  let end = 0;
  return columns.filter(isFeature).map((column) => ({ column, start: end, end: (end += widthOf(column)) }));
}

/** For each column, one number for each encoded row: its value, the slot of its category or −1, or its count of common words. */
export function digestsOf(spans: readonly Span[], rows: readonly Row[]): Float64Array[] {
  const digests = spans.map(({ column }) => new Float64Array(rows.length).fill(column.role === 'category' ? -1 : 0));
  const owners = spans.flatMap(({ start, end }, k) => new Array<number>(end - start).fill(k));
  const rarest = spans.map(({ column }) =>
    column.role === 'text' ? column.weights.reduce((most, weight) => Math.max(most, weight), 0) : 0,
  );
  rows.forEach((features, row) => {
    const note = (value: number, index: number): void => {
      if (value === 0) return;
      const k = owners[index];
      const { column, start } = spans[k];
      if (column.role === 'text' && column.weights[index - start] < rarest[k] - COMMON_WORD)
        digests[k][row] += Number(isWord(column.words[index - start]));
      if (column.role === 'category') digests[k][row] = index - start;
      if (column.role === 'number') digests[k][row] = Number.isNaN(value) ? (column.mean ?? 0) : value;
    };
    if (isSparseRow(features)) features.values.forEach((value, k) => note(value, features.indices[k]));
    else features.forEach(note);
  });
  return digests;
}

function countBelow(values: Float64Array, edge: number): number {
  let count = 0;
  for (let k = 0; k < values.length; k++) count += Number(values[k] < edge);
  return count;
}

/** How many of a column's digests are below each edge or, with no edges, in each category. */
export function countsOf({ start, end }: Span, digests: Float64Array, edges?: readonly number[]): number[] {
  if (edges) return edges.map((edge) => countBelow(digests, edge));
  const counts = new Array<number>(end - start).fill(0);
  for (const slot of digests) if (slot >= 0) counts[slot]++;
  return counts;
}

function edgesOf(digests: Float64Array): number[] {
  const sorted = digests.slice().sort();
  const last = sorted.length - 1;
  const inset = Math.min(FEWEST_ROWS - 1, last >> 1);
  const at = (share: number): number => sorted[Math.max(inset, Math.min(last - inset, Math.round(share * last)))];
  const width = at(1) - at(0) || Math.abs(at(0)) || 1;
  const [fine, coarse] = [(at(0.75) - at(0.25) || width) / 8, width / 2].map(nearestPowerOfTwo);
  // Edges lie between the points of a grid, so that they part whole numbers from their neighbours.
  const inner = QUANTILES.flatMap((share) => [-0.5, 0.5].map((side) => (Math.round(at(share) / fine) + side) * fine));
  const [low, high] = [Math.floor(at(0) / coarse) - 4, Math.ceil(at(1) / coarse) + 4];
  return [low * coarse + 0, ...new Set(inner.sort((a, b) => a - b)), high * coarse + 0];
}

/** From the rows as they are encoded, and not yet scaled. Undefined if the features go by position. */
export function learnProfile(schema: Schema, rows: readonly Row[]): Profile | undefined {
  const spans = spansOf(schema);
  if (spans.length === 0) return undefined;
  const step = Math.max(FINEST_SHARE, Math.min(1, 2 ** Math.ceil(Math.log2((2 * FEWEST_ROWS) / rows.length))));
  const columns = digestsOf(spans, rows).map((digests, k): ColumnProfile => {
    const { role } = spans[k].column;
    if (role === 'date') return {};
    const edges = role === 'category' ? undefined : edgesOf(digests);
    const shares = countsOf(spans[k], digests, edges).map((count) => Math.round(count / rows.length / step) * step);
    return { ...(edges && { edges }), shares };
  });
  return { rows: nearestPowerOfTwo(rows.length), columns };
}

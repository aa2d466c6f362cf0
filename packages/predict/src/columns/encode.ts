import { PathwiseError, type Row } from '@pathwise/core';
import { rowsIn } from '@pathwise/core/authoring';
import { calendarValues } from './calendar.js';
import { fold } from './cells.js';
import { type FeatureColumn, meansOf, widthOf } from './column.js';
import type { Moment } from './dates.js';
import { isGapMark } from './gap-marks.js';
import type { Value } from './values.js';
import { termsOf, type Text, wordWeigher } from './words.js';

/** Of a table, before and after its text columns are expanded. */
export const MOST_CELLS = 50_000_000;

/** Gives a value's features to `put`, by their increasing slots within the column. */
type Encoder = (value: Value, put: (slot: number, feature: number) => void) => void;

/** Without what never tells categories apart: the width of letters, and the full stop with which some programs end a line. */
export const withoutOrnament = (cell: string): string =>
  cell.replace(/[\uFF01-\uFFEF]+/g, (wide) => wide.normalize('NFKC')).replace(/(\p{L})\.$/u, '$1');

/** What a category's spellings share. A code is the same as `101`, `101.0` or `00101`, since programs rewrite it so. */
export const plainSpelling = (cell: string): string =>
  withoutOrnament(fold(cell)).replace(/^(-?)0*(\d+)(?:[.,]0+)?$/, '$1$2');

/** Finds the slot of a category: as it is written, or else by its plain spelling. −1 if there is none. */
export function categoryFinder(categories: readonly string[]): (cell: string) => number {
  const slots = new Map(categories.map((name, slot) => [plainSpelling(name), slot]));
  const seen = new Map(categories.map((name, slot) => [name, slot]));
  return (cell) => seen.get(cell) ?? (seen.set(cell, slots.get(plainSpelling(cell)) ?? -1).get(cell) as number);
}

/** What stands for a gap in a column. */
const fillingOf = (column: FeatureColumn): readonly number[] =>
  column.role === 'number' && column.keepsGaps ? [NaN] : (meansOf(column) ?? []);

function encoderOfPresent(column: FeatureColumn): Encoder {
  if (column.role === 'number')
    return (value, put) =>
      put(0, isGapMark(value as number, column.range) ? (fillingOf(column)[0] ?? 0) : (value as number));
  if (column.role === 'date')
    return (value, put) => calendarValues(value as Moment, column.parts).forEach((feature, slot) => put(slot, feature));
  if (column.role === 'text') {
    const weigh = wordWeigher(column.words, column.weights);
    return (value, put) => weigh(termsOf(value as Text, column.hasPieces), put);
  }
  const find = categoryFinder(column.categories);
  return (value, put) => {
    const slot = find(value as string);
    if (slot >= 0 || column.hasOther) put(slot >= 0 ? slot : column.categories.length, 1);
  };
}

/** Whether a gap in this column has a meaning of its own, and needs no means. */
export const takesGaps = (column: FeatureColumn): boolean =>
  column.role === 'text' || (column.role === 'category' && Boolean(column.hasMissing));

/** False if the model keeps nothing to put in a gap of this column. */
export const canFill = (column: FeatureColumn): boolean => takesGaps(column) || meansOf(column) !== undefined;

function encoderOf(column: FeatureColumn): Encoder {
  const [present, means, last] = [encoderOfPresent(column), fillingOf(column), widthOf(column) - 1];
  const isCategory = column.role === 'category' && column.hasMissing;
  return (value, put) => {
    if (value !== null && !Number.isNaN(value)) present(value, put);
    else if (isCategory) put(last, 1);
    else means.forEach((mean, slot) => put(slot, mean));
  };
}

/** `valuesOf` gives each row's value in one of the `columns`. NaN is a gap too. */
export function encodeRows(
  columns: readonly FeatureColumn[],
  count: number,
  valuesOf: (column: number) => ArrayLike<Value>,
  isSparse = false,
): Row[] {
  const [encoders, widths] = [columns.map(encoderOf), columns.map(widthOf)];
  const width = widths.reduce((sum, own) => sum + own, 0);
  const checkCells = (cells: number): void => {
    if (cells <= MOST_CELLS) return;
    const message = `There are more cells after encoding than the limit of ${MOST_CELLS}.`;
    throw new PathwiseError('TOO_LARGE', `${message} Leave text columns out with --ignore.`);
  };
  let start = 0;
  if (!isSparse) {
    checkCells(count * width);
    const all = new Float64Array(count * width);
    const put = (slot: number, feature: number): number => (all[start + slot] = feature);
    for (let k = 0, first = 0; k < encoders.length; first += widths[k++]) {
      const values = valuesOf(k);
      start = first;
      for (let row = 0; row < count; row++, start += width) encoders[k](values[row], put);
    }
    return rowsIn(all, count, width);
  }
  const values = columns.map((_, k) => valuesOf(k));
  const encode = (row: number, put: (slot: number, feature: number) => void): void => {
    start = 0;
    for (let k = 0; k < encoders.length; start += widths[k++]) encoders[k](values[k][row], put);
  };
  const [indices, features] = [new Int32Array(width), new Float64Array(width)];
  let total = 0;
  return Array.from({ length: count }, (_, row) => {
    let filled = 0;
    encode(row, (slot, feature) => {
      if (feature === 0) return;
      indices[filled] = start + slot;
      features[filled++] = feature;
    });
    checkCells((total += filled));
    return { indices: indices.slice(0, filled), values: features.slice(0, filled) };
  });
}

import { splitVector } from '@pathwise/predict/internal';
import { checkSheetSize } from '../formats/sheet.js';
import type { PackedRecord } from './packed.js';

/** The length of the longest list in a column that holds only lists of numbers and gaps. Otherwise 0. */
function vectorLength(records: readonly PackedRecord[], column: number, isGap: (cell: string) => boolean): number {
  let longest = 0;
  for (const record of records) {
    const vector = isGap(record.cell(column)) ? [] : splitVector(record.cell(column));
    if (!vector) return 0;
    longest = Math.max(longest, vector.length);
  }
  return longest;
}

/** For each column, the number of columns that its lists become, or 0 if it stays as it is. */
export function vectorLengths(
  records: readonly PackedRecord[],
  staysWhole: readonly boolean[],
  isGap: (cell: string) => boolean,
): number[] {
  const lengths = staysWhole.map((stays, column) => (stays ? 0 : vectorLength(records, column, isGap)));
  checkSheetSize(
    records.length,
    lengths.reduce((sum, length) => sum + (length || 1), 0),
  );
  return lengths;
}

/** Puts what `partsOf` gives in the place of each item whose column holds lists. */
export function spread<Item>(
  items: readonly Item[],
  lengths: readonly number[],
  partsOf: (item: Item) => (k: number) => Item,
): Item[] {
  return lengths.flatMap((length, column) => {
    if (length === 0) return [items[column]];
    const part = partsOf(items[column]);
    return Array.from({ length }, (_, k) => part(k));
  });
}

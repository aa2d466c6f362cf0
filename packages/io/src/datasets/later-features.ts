import type { Row } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import {
  categoryFinder,
  type DecimalMark,
  encodeRows,
  type FeatureColumn,
  meansOf,
  type Moment,
  takesGaps,
  type Value,
} from '@pathwise/predict/internal';
import { type ColumnKind, readValues } from '../columns/values.js';
import { counted, invalidData, listed } from '../messages.js';
import { placeOf, type Table } from '../tables/table.js';
import { filledNotes } from './gaps.js';

/** A column that a model knows, where a later table has it and as that table writes it. */
export interface FoundColumn {
  readonly column: FeatureColumn;
  readonly position: number;
  readonly kind: ColumnKind;
}

function noveltyNotes(column: FeatureColumn, values: readonly Value[]): string[] {
  const present = values.filter((value) => value !== null);
  if (column.role === 'category' && !column.hasOther) {
    const find = categoryFinder(column.categories);
    const unseen = [...new Set(present as string[])].filter((cell) => find(cell) < 0);
    return unseen.length > 0
      ? [`In ${quote(column.name)}, ${listed(unseen)} was not seen in training and counts as no category.`]
      : [];
  }
  if (column.role !== 'date' || !column.span) return [];
  const [first, last] = column.span;
  const margin = 0.1 * (last - first);
  const { length } = (present as Moment[]).filter(({ instant }) => instant < first - margin || instant > last + margin);
  const caution = 'Only a linear model carries a trend on beyond them.';
  return length > 0
    ? [
        `In ${quote(column.name)}, the dates of ${counted(length, 'row')} lie well outside those of training. ${caution}`,
      ]
    : [];
}

/** Encodes a table by what was learned from another. */
export function encodeLater(
  table: Table,
  found: readonly FoundColumn[],
  mark: DecimalMark,
  isSparse: boolean | undefined,
  notes: string[],
): Row[] {
  const values = found.map(({ position, kind }) => readValues(table, position, kind, mark));
  const gaps = found.map(({ column, position }, k) => {
    notes.push(...noveltyNotes(column, values[k]));
    const first = takesGaps(column) ? -1 : values[k].indexOf(null);
    if (first >= 0 && !meansOf(column)) {
      const remedy = 'Use --missing drop, or fit with --missing mean.';
      throw invalidData(
        `${placeOf(table, table.records[first], position)} is missing, and the model keeps no means. ${remedy}`,
      );
    }
    return { name: column.name, gaps: first < 0 ? 0 : values[k].filter((value) => value === null).length };
  });
  notes.push(...filledNotes(gaps));
  return encodeRows(
    found.map(({ column }) => column),
    values,
    isSparse,
  );
}

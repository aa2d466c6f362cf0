// The columns of a table that are not features.
import type { DecimalMark } from '@pathwise/predict/internal';
import { invalidData } from '../messages.js';
import { readNumber } from '../tables/numbers.js';
import type { TextRecord } from '../tables/records.js';
import { placeOf, type Table } from '../tables/table.js';
import type { LabelCells } from './labels.js';

export function labelCellsOf(table: Table, column: number | undefined, mark: DecimalMark): LabelCells {
  const cellOf = ({ cells }: TextRecord): string | null =>
    column === undefined || table.isMissing(cells[column]) ? null : cells[column];
  return { cells: table.records.map(cellOf), mark, placeOf: (row) => placeOf(table, table.records[row], column ?? 0) };
}

export function readWeightCells(table: Table, column: number | undefined, mark: DecimalMark): number[] | undefined {
  if (column === undefined) return undefined;
  return table.records.map((record) => {
    const weight = readNumber(table, record, column, mark);
    if (weight >= 0) return weight;
    throw invalidData(`${placeOf(table, record, column)} is ${weight}. A weight cannot be negative.`);
  });
}

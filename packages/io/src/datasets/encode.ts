import { quote } from '@pathwise/core';
import { checkLimit, LIMITS } from '../limits.js';
import { counted, droppedRowNotes, invalidData, listed } from '../messages.js';
import type { FileOptions } from '../read-options.js';
import { readNumber } from '../tables/numbers.js';
import type { TextRecord } from '../tables/records.js';
import { placeOf, type Table } from '../tables/table.js';
import { type DecimalMark, fold } from '../text/cells.js';
import type { LabelCells } from './labels.js';
import { type Column, meansOf } from './schema.js';

/** Where a table has what a model needs. */
export interface Layout {
  readonly features: readonly number[];
  readonly label?: number;
  readonly weight?: number;
  readonly group?: number;
}

export interface MissingPolicy {
  readonly missing: FileOptions['missing'];
  readonly needsLabel: boolean;
}

/** Drops or refuses the rows with missing values that cannot be filled. Labels, weights and groups never are. */
export function settleMissing(
  table: Table,
  { features, label, weight, group }: Layout,
  { missing, needsLabel }: MissingPolicy,
  notes: string[],
): { table: Table; droppedLines: number[] } {
  const unfillable = [needsLabel ? label : undefined, weight, group].filter((column) => column !== undefined);
  const needed = missing === 'mean' ? unfillable : [...features, ...unfillable];
  const droppedLines: number[] = [];
  const records = table.records.filter((record) => {
    const column = needed.find((candidate) => table.isMissing(record.cells[candidate]));
    if (column === undefined) return true;
    if (missing) return void droppedLines.push(record.line);
    const cell = record.cells[column];
    const fill = unfillable.includes(column) ? '' : ', or fill the gaps with --missing mean';
    const keep = cell === '' ? '' : ` If ${quote(cell)} is a real value, list the marks for missing ones in --na.`;
    throw invalidData(
      `${placeOf(table, record, column)} is ${cell === '' ? 'empty' : `missing (${quote(cell)})`}. Leave such rows out with --missing drop${fill}.${keep}`,
    );
  });
  notes.push(...droppedRowNotes(droppedLines));
  return { table: { ...table, records }, droppedLines };
}

const widthOf = (column: Column): number => (column.role === 'category' ? column.categories.length : 1);

/** `columns[k]` describes the table's column `positions[k]`. Missing values become means. */
export function encodeFeatures(
  table: Table,
  positions: readonly number[],
  columns: readonly Column[],
  mark: DecimalMark,
  notes: string[],
): Float64Array[] {
  const { records, isMissing } = table;
  const width = columns.reduce((sum, column) => sum + widthOf(column), 0);
  checkLimit(records.length * width, LIMITS.cells, 'cells after encoding', 'Leave text columns out with --ignore.');
  const all = new Float64Array(records.length * width);
  let [start, filled] = [0, 0];
  columns.forEach((column, k) => {
    const position = positions[k];
    const slots = new Map(column.role === 'category' ? column.categories.map((name, slot) => [fold(name), slot]) : []);
    const means = meansOf(column);
    const unseen = new Set<string>();
    records.forEach((record, row) => {
      const cell = record.cells[position];
      const at = row * width + start;
      if (isMissing(cell)) {
        if (!means) {
          const remedy = 'Use --missing drop, or fit with --missing mean.';
          throw invalidData(`${placeOf(table, record, position)} is missing, and the model keeps no means. ${remedy}`);
        }
        all.set(means, at);
        filled++;
      } else if (column.role === 'number') all[at] = readNumber(table, record, position, mark);
      else {
        const slot = slots.get(fold(cell));
        if (slot === undefined) unseen.add(cell);
        else all[at + slot] = 1;
      }
    });
    if (unseen.size > 0) {
      notes.push(
        `In ${quote(column.name)}, ${listed([...unseen])} was not seen in training and counts as no category.`,
      );
    }
    start += widthOf(column);
  });
  if (filled > 0) notes.push(`Filled ${counted(filled, 'missing value')} with the training mean.`);
  return records.map((_, row) => all.subarray(row * width, (row + 1) * width));
}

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

import { quote } from '@pathwise/core/authoring';
import { fold } from '@pathwise/predict/internal';
import type { Declaration, Sheet } from '../formats/sheet.js';
import { invalidOption, listed } from '../messages.js';
import { type SkippedLine } from './body.js';
import { type PackedRecord } from './packed.js';

/** Text in rows of equal width. */
export interface Table {
  readonly names: readonly string[];
  /** The cells of the header as written, if there is one. */
  readonly header: readonly string[] | undefined;
  readonly records: readonly PackedRecord[];
  /** Empty for a format that marks off its cells itself. */
  readonly separator: string;
  readonly unit: Sheet['unit'];
  /** For each column, what the file says of it. */
  readonly declared: readonly (Declaration | undefined)[];
  /** The lines among the rows that are no records, in order. A row of gaps is a record. */
  readonly skippedLines: readonly SkippedLine[];
  /** Without a column, every mark of a gap counts as one. */
  isMissing(cell: string, column?: number): boolean;
  /** The usual marks of a gap, such as `NA`, that are real values in a column. */
  marksOf(column: number): readonly string[];
  /** For each record, with NaN for a gap. Undefined unless the column has numbers as programs write them, and gaps alone beside them. */
  numbersOf(column: number): Float64Array | undefined;
}

/** A table before its gaps have been told from its values. */
export type Cells = Omit<Table, 'isMissing' | 'marksOf' | 'numbersOf'>;

/** Makes a search by name: for the exact one, or else the only one that differs just in case or spacing. */
export function columnFinder(names: readonly string[]): (name: string) => number {
  const exact = new Map(names.map((name, column) => [name, column]));
  const loose = new Map<string, number>();
  names.map(fold).forEach((name, column) => loose.set(name, loose.has(name) ? -1 : column));
  return (name) => exact.get(name) ?? loose.get(fold(name)) ?? -1;
}

/** The column that a flag refers to, by name or else by its position from 1. */
export function findColumn({ names }: Table, reference: string, flag: string): number {
  const named = columnFinder(names)(reference);
  if (named >= 0) return named;
  if (/^[1-9]\d*$/.test(reference) && Number(reference) <= names.length) return Number(reference) - 1;
  throw invalidOption(
    `${flag} names ${quote(reference)}, which is not a column. Give a position from 1 to ${names.length}, or one of ${listed(names, 12)}.`,
  );
}

/** The cells of a column in some records, empty for a gap. */
export function cellsOf({ records, isMissing }: Table, rows: readonly number[], column: number): string[] {
  return rows.map((row) => {
    const cell = records[row].cell(column);
    return isMissing(cell, column) ? '' : cell;
  });
}

export function placeOf({ names, header, unit }: Table, { line }: PackedRecord, column: number): string {
  return `${unit} ${line}, column ${header?.[column] ? quote(names[column]) : column + 1}`;
}

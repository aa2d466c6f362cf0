// From the cells of a table to rows, in the same way for training and for later files.
import { isPathwiseError, type Label } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import {
  type Cells,
  type ColumnKind,
  decimalMarkOf,
  isGapMark,
  readValues,
  sharer,
  type TagFormat,
  tidyCells,
} from '@pathwise/predict/internal';
import { gapMarksAmong } from '../features/measurements.js';
import { droppedRowNotes, invalidData } from '../messages.js';
import type { FileOptions } from '../read-options.js';
import { entriesOf, listOf, type RowColumns, type ValueList } from '../rows/entry.js';
import { type Key, keyText } from '../rows/keys.js';
import { placesByLine, type Source } from '../rows/row-set.js';
import { positionsWhere, withoutGaps } from '../statistics.js';
import { PackedCells } from '../tables/packed.js';
import { cellsOf, placeOf, type Table } from '../tables/table.js';
import type { Remarks } from './dataset.js';
import type { LabelCells } from './labels.js';
import { tagCells } from './tag-labels.js';

/** A column, and how its cells are read. */
export interface Placed {
  readonly position: number;
  readonly kind: ColumnKind;
}

/** Where a table has what a model needs. */
export interface Layout {
  readonly features: readonly Placed[];
  /** A measurement is tidied like any column of numbers. Numbered classes only have a say in the decimal mark. */
  readonly label?: Placed & { readonly isMeasured: boolean; readonly tags?: TagFormat };
  readonly weight?: number;
  /** The learner's own columns, by name. */
  readonly others: ReadonlyMap<string, number>;
}

export interface RowRules extends Pick<FileOptions, 'na' | 'dates' | 'decimal'> {
  readonly missing: 'drop' | 'mean' | 'error';
  readonly needsLabel: boolean;
  /** What else the user can do about a word among numbers. */
  readonly remedy?: string;
}

export interface TableRows {
  /** The positions among the table's records of the rows that are kept. */
  readonly kept: number[];
  /** With the units and orders that were found. */
  readonly kinds: ColumnKind[];
  /** By column. */
  readonly values: ValueList[];
  readonly labels: LabelCells;
  /** All that the rows hold, with these labels. With `byPosition` the values are features, as of a kernel matrix. */
  columnsWith(labels: readonly (Label | null)[], byPosition?: boolean): RowColumns;
}

/** A tidied column, which waits for the others to show which rows are complete and what the decimal mark is. */
interface Waiting extends Omit<Cells, 'cells'> {
  readonly position: number;
  /** For each of the table's records, if the cells are plain numbers and gaps. */
  readonly numbers?: Float64Array;
  at(row: number): string;
  isGap(row: number): boolean;
}

/** The share of dropped rows from which the columns at fault get a warning. */
const MANY_DROPPED = 0.2;
const MOST_COMPLAINTS = 4;

function cellsAt(table: Table, { position, kind }: Placed, rows: readonly number[]): Cells {
  return {
    kind,
    cells: cellsOf(table, rows, position),
    placeOf: (row) => placeOf(table, table.records[rows[row]], position),
  };
}

/** Plain numbers with no unit need no tidying, and stay in the table. Other cells are packed as `tidied` gives them. */
function waitingOf(
  table: Table,
  { position, kind }: Placed,
  rows: readonly number[],
  tidied: () => Cells,
  isAsWritten = true,
): Waiting {
  const numbers = isAsWritten && kind.role === 'number' && !kind.unit ? table.numbersOf(position) : undefined;
  if (!numbers) {
    const { cells, ...column } = tidied();
    const packed = new PackedCells(cells);
    return { ...column, position, at: (row) => packed.at(row), isGap: (row) => packed.areEmpty(row) };
  }
  const isGap = (row: number): boolean => Number.isNaN(numbers[rows[row]]);
  return {
    kind,
    position,
    numbers,
    isGap,
    at: (row) => (isGap(row) ? '' : table.records[rows[row]].cell(position)),
    placeOf: (row) => placeOf(table, table.records[rows[row]], position),
  };
}

/** `rows` increase, so as many as there are numbers are all. */
const numbersAtRows = (numbers: Float64Array, rows: readonly number[]): Float64Array =>
  rows.length === numbers.length ? numbers : new Float64Array(rows.map((row) => numbers[row]));

/** Complains of several columns at once, so that each does not cost another attempt. */
function forEachColumn<Given, Result>(columns: readonly Given[], read: (column: Given) => Result): Result[] {
  const complaints: string[] = [];
  const results = columns.flatMap((column) => {
    try {
      return [read(column)];
    } catch (error) {
      if (!isPathwiseError(error) || error.code !== 'INVALID_DATA') throw error;
      complaints.push(error.message);
      return [];
    }
  });
  if (complaints.length === 0) return results;
  throw invalidData(complaints.slice(0, MOST_COMPLAINTS).join(' Also: '));
}

/** A label such as −9999 is no label. */
function withoutGapMarks(label: Cells): Cells {
  const numbers = label.cells.map((cell) => (cell === '' ? NaN : Number(cell.replace(',', '.'))));
  const { range } = label.kind;
  const marks = range ? undefined : gapMarksAmong(withoutGaps(new Float64Array(numbers)));
  const isMark = (value: number): boolean => marks?.has(value) ?? isGapMark(value, range);
  return { ...label, cells: label.cells.map((cell, row) => (isMark(numbers[row]) ? '' : cell)) };
}

function labelCells(
  table: Table,
  label: NonNullable<Layout['label']>,
  rows: readonly number[],
  rules: RowRules,
  warnings: string[],
): Cells {
  if (label.tags) return tagCells(table, label.position, rows, label.tags);
  if (!label.isMeasured) return cellsAt(table, label, rows);
  const cells = tidyCells(cellsAt(table, label, rows), rules, warnings);
  return rules.na ? cells : withoutGapMarks(cells);
}

function blame(columns: readonly Waiting[], length: number, dropped: number, mayFill: boolean): string {
  const shares = columns
    .map(({ kind, isGap }) => ({ name: kind.name, count: positionsWhere(length, isGap).length }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count)
    .slice(0, 3)
    .map(({ name, count }) => `${quote(name)} is missing in ${Math.round((100 * count) / length)}%`);
  const remedy = mayFill ? ' Leave such a column out with --ignore, or fill its gaps with --missing mean.' : '';
  return `${dropped} of ${length} rows are dropped: ${shares.join(', ')}.${remedy}`;
}

/** Reads the records at the positions `rows`, and drops or refuses those with a gap that cannot be filled. Labels and weights never are. */
export function readRows(
  table: Table,
  rows: readonly number[],
  layout: Layout,
  rules: RowRules,
  { notes, warnings }: Remarks,
): TableRows {
  const { missing, needsLabel, remedy } = rules;
  const numbersAt = (position: number): Waiting => {
    const placed = { position, kind: { name: table.names[position], role: 'number' } } as const;
    return waitingOf(table, placed, rows, () => cellsAt(table, placed, rows));
  };
  const features = forEachColumn(layout.features, (placed) =>
    waitingOf(table, placed, rows, () => tidyCells(cellsAt(table, placed, rows), rules, warnings)),
  );
  const { label: target } = layout;
  const label =
    target &&
    waitingOf(table, target, rows, () => labelCells(table, target, rows, rules, warnings), !target.isMeasured);
  const weight = layout.weight === undefined ? undefined : numbersAt(layout.weight);
  const others = [...layout.others.values()].map(numbersAt);

  const unfillable = [needsLabel ? label : undefined, weight, ...others].filter((column) => column !== undefined);
  const needed = missing === 'mean' ? unfillable : [...features, ...unfillable];
  const complete = positionsWhere(rows.length, (row) => {
    const column = needed.find(({ isGap }) => isGap(row));
    if (!column || missing !== 'error') return !column;
    const cell = table.records[rows[row]].cell(column.position);
    const fill = unfillable.includes(column) ? '' : ', or fill the gaps with --missing mean';
    const keep = cell === '' ? '' : ` If ${quote(cell)} is a real value, list the marks for missing ones in --na.`;
    throw invalidData(
      `${column.placeOf(row)} is ${cell === '' ? 'empty' : `missing (${quote(cell)})`}. Leave such rows out with --missing drop${fill}.${keep}`,
    );
  });
  const dropped = rows.length - complete.length;
  const kept = complete.map((row) => rows[row]);
  const isKept = new Set(dropped > 0 ? kept : []);
  if (dropped > 0)
    notes.push(...droppedRowNotes(rows.filter((row) => !isKept.has(row)).map((row) => table.records[row].line)));
  if (dropped > MANY_DROPPED * rows.length) warnings.push(blame(needed, rows.length, dropped, missing === 'drop'));

  const narrowed = ({ kind, at, placeOf: place }: Waiting): Cells => ({
    kind,
    cells: complete.map(at),
    placeOf: (row) => place(complete[row]),
  });
  const numeric = [...features, label, weight, ...others]
    .filter((column): column is Waiting => column?.kind.role === 'number')
    .map(({ kind, at, placeOf: place }) => ({
      kind,
      cells: { length: complete.length, at: (row: number) => at(complete[row]) },
      placeOf: (row: number) => place(complete[row]),
    }));
  const mark = rules.decimal ?? decimalMarkOf(numeric, table.separator);
  if (mark === ',' && !rules.decimal) notes.push('Numbers have a decimal comma.');
  const values = forEachColumn(features, (column) =>
    column.numbers && mark === '.'
      ? numbersAtRows(column.numbers, kept)
      : listOf(column.kind, readValues(narrowed(column), mark, remedy)),
  );
  const [weights, ...extras] = [weight, ...others].map(
    (column) => column && (readValues(narrowed(column), mark) as number[]),
  );
  const negative = weights?.findIndex((value) => value < 0) ?? -1;
  if (weight && negative >= 0)
    throw invalidData(`${narrowed(weight).placeOf(negative)} is ${weights?.[negative]}. A weight cannot be negative.`);
  const labels = label && narrowed(label);
  const [names, shared] = [[...layout.others.keys()], sharer()];
  return {
    kept,
    kinds: features.map(({ kind }) => kind),
    values,
    labels: {
      cells: kept.map((_, row) => labels?.cells[row] || null),
      mark,
      placeOf: (row) => labels?.placeOf(row) ?? '',
    },
    columnsWith: (own, byPosition) => ({
      ...(byPosition
        ? { values: [], features: kept.map((_, row) => Float64Array.from(values, (list) => list[row] as number)) }
        : { values }),
      label: own.map((each) => (typeof each === 'string' ? shared(each) : each)),
      weight: weights,
      extras:
        names.length > 0
          ? kept.map((_, row) => Object.fromEntries(names.map((name, k) => [name, extras[k]?.[row] as number])))
          : undefined,
    }),
  };
}

/** `key` is the position of the key column, or null if the rows are numbered. */
export function sourceOf(
  table: Table,
  kept: readonly number[],
  columns: RowColumns,
  key: number | null | undefined,
): { source: Source; lines: number[]; droppedLines: number[] } {
  const { records, skippedLines, unit } = table;
  const keysAt = (rows: readonly number[]): readonly Key[] | undefined =>
    key === null ? rows : key === undefined ? undefined : cellsOf(table, rows, key).map(keyText);
  const isKept = new Uint8Array(records.length);
  for (const row of kept) isKept[row] = 1;
  const dropped = positionsWhere(records.length, (row) => !isKept[row]);
  const lines = kept.map((row) => records[row].line);
  const skipped = skippedLines.filter(({ reason }) => reason !== 'blank').map(({ line }) => line);
  return {
    source: {
      entries: entriesOf(columns),
      keys: keysAt(kept),
      droppedKeys: keysAt(dropped) ?? [],
      count: records.length,
      placeOf: placesByLine(unit, lines),
    },
    lines,
    droppedLines: [...dropped.map((row) => records[row].line), ...skipped].sort((a, b) => a - b),
  };
}

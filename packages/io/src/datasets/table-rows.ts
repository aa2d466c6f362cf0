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
import { keyText } from '../rows/keys.js';
import type { Source } from '../rows/row-set.js';
import { withoutGaps } from '../statistics.js';
import { PackedCells } from '../tables/packed.js';
import { placeOf, type Table } from '../tables/table.js';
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

/** A tidied column, which waits for the others. */
type Waiting = Omit<Cells, 'cells'> & { readonly cells: PackedCells; readonly position: number };

/** The share of dropped rows from which the columns at fault get a warning. */
const MANY_DROPPED = 0.2;
const MOST_COMPLAINTS = 4;

export function cellsAt(table: Table, { position, kind }: Placed, rows: readonly number[]): Cells {
  const { records, isMissing } = table;
  const cells = rows.map((row) => records[row].cell(position)).map((cell) => (isMissing(cell, position) ? '' : cell));
  return { kind, cells, placeOf: (row) => placeOf(table, records[rows[row]], position) };
}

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

function blame(columns: readonly Waiting[], dropped: number, mayFill: boolean): string {
  const { length } = columns[0].cells;
  const rows = Array.from({ length }, (_, row) => row);
  const shares = columns
    .map(({ kind, cells }) => ({ name: kind.name, count: rows.filter((row) => cells.areEmpty(row)).length }))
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
  const waiting = (column: Cells, position: number): Waiting => ({
    ...column,
    cells: new PackedCells(column.cells),
    position,
  });
  const numbersAt = (position: number): Waiting =>
    waiting(cellsAt(table, { position, kind: { name: table.names[position], role: 'number' } }, rows), position);
  const features = forEachColumn(layout.features, (placed) =>
    waiting(tidyCells(cellsAt(table, placed, rows), rules, warnings), placed.position),
  );
  const label = layout.label && waiting(labelCells(table, layout.label, rows, rules, warnings), layout.label.position);
  const weight = layout.weight === undefined ? undefined : numbersAt(layout.weight);
  const others = [...layout.others.values()].map(numbersAt);

  const unfillable = [needsLabel ? label : undefined, weight, ...others].filter((column) => column !== undefined);
  const needed = missing === 'mean' ? unfillable : [...features, ...unfillable];
  const complete = [...rows.keys()].filter((row) => {
    const column = needed.find(({ cells }) => cells.areEmpty(row));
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
  if (dropped > MANY_DROPPED * rows.length) warnings.push(blame(needed, dropped, missing === 'drop'));

  const narrowed = ({ kind, cells, placeOf: place }: Waiting): Cells => ({
    kind,
    cells: complete.map((row) => cells.at(row)),
    placeOf: (row) => place(complete[row]),
  });
  const numeric = [...features, label, weight, ...others].flatMap((column) =>
    column?.kind.role === 'number'
      ? [
          {
            kind: column.kind,
            cells: { length: complete.length, at: (row: number) => column.cells.at(complete[row]) },
            placeOf: (row: number) => column.placeOf(complete[row]),
          },
        ]
      : [],
  );
  const mark = rules.decimal ?? decimalMarkOf(numeric, table.separator);
  if (mark === ',' && !rules.decimal) notes.push('Numbers have a decimal comma.');
  const values = forEachColumn(features, (column) => listOf(column.kind, readValues(narrowed(column), mark, remedy)));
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
  const keyOf = (row: number): string => {
    if (key === null || key === undefined) return String(row);
    return table.isMissing(records[row].cell(key), key) ? '' : keyText(records[row].cell(key));
  };
  const isKept = new Uint8Array(records.length);
  for (const row of kept) isKept[row] = 1;
  const dropped = [...records.keys()].filter((row) => !isKept[row]);
  const lines = kept.map((row) => records[row].line);
  const skipped = skippedLines.filter(({ reason }) => reason !== 'blank').map(({ line }) => line);
  return {
    source: {
      entries: entriesOf(columns),
      keys: key === undefined ? undefined : kept.map(keyOf),
      droppedKeys: key === undefined ? [] : dropped.map(keyOf),
      count: records.length,
      placeOf: (row) => `${unit} ${lines[row]}`,
    },
    lines,
    droppedLines: [...dropped.map((row) => records[row].line), ...skipped].sort((a, b) => a - b),
  };
}

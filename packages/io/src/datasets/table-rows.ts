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
  type Value,
} from '@pathwise/predict/internal';
import { gapMarksAmong } from '../features/measurements.js';
import { droppedRowNotes, invalidData } from '../messages.js';
import type { FileOptions } from '../read-options.js';
import { type Content, Entry } from '../rows/entry.js';
import { keyText } from '../rows/keys.js';
import type { Source } from '../rows/row-set.js';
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
  readonly values: Value[][];
  readonly labels: LabelCells;
  contentOf(row: number, label: Label | null): Content;
}

/** The share of dropped rows from which the columns at fault get a warning. */
const MANY_DROPPED = 0.2;
const MOST_COMPLAINTS = 4;

export function cellsAt(table: Table, { position, kind }: Placed, rows: readonly number[]): Cells {
  const { records, isMissing } = table;
  const cells = rows.map((row) => records[row].cells[position]).map((cell) => (isMissing(cell, position) ? '' : cell));
  return { kind, cells, placeOf: (row) => placeOf(table, records[rows[row]], position) };
}

/** Complains of several columns at once, so that each does not cost another attempt. */
function forEachColumn<Result>(columns: readonly Cells[], read: (column: Cells) => Result): Result[] {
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
  const marks = range ? undefined : gapMarksAmong(numbers.filter((value) => !Number.isNaN(value)));
  const isMark = (value: number): boolean => marks?.has(value) ?? isGapMark(value, range);
  return { ...label, cells: label.cells.map((cell, row) => (isMark(numbers[row]) ? '' : cell)) };
}

function blame(columns: readonly Cells[], dropped: number, mayFill: boolean): string {
  const { length } = columns[0].cells;
  const shares = columns
    .map(({ kind, cells }) => ({ name: kind.name, count: cells.filter((cell) => cell === '').length }))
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
  const positions = new Map<Cells, number>();
  const noted = (cells: Cells, position: number): Cells => (positions.set(cells, position), cells);
  const numbersAt = (position: number): Cells =>
    noted(cellsAt(table, { position, kind: { name: table.names[position], role: 'number' } }, rows), position);
  const features = forEachColumn(
    layout.features.map((placed) => cellsAt(table, placed, rows)),
    (column) => tidyCells(column, rules, warnings),
  ).map((column, k) => noted(column, layout.features[k].position));
  let label = layout.label?.tags
    ? tagCells(table, layout.label.position, rows, layout.label.tags)
    : layout.label && cellsAt(table, layout.label, rows);
  if (label && layout.label?.isMeasured) label = tidyCells(label, rules, warnings);
  if (label && layout.label?.isMeasured && !rules.na) label = withoutGapMarks(label);
  if (label && layout.label) noted(label, layout.label.position);
  const weight = layout.weight === undefined ? undefined : numbersAt(layout.weight);
  const others = [...layout.others.values()].map(numbersAt);

  const unfillable = [needsLabel ? label : undefined, weight, ...others].filter((column) => column !== undefined);
  const needed = missing === 'mean' ? unfillable : [...features, ...unfillable];
  const complete = [...rows.keys()].filter((row) => {
    const column = needed.find(({ cells }) => cells[row] === '');
    if (!column || missing !== 'error') return !column;
    const cell = table.records[rows[row]].cells[positions.get(column) as number];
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

  const narrowed = ({ kind, cells, placeOf: place }: Cells): Cells =>
    dropped > 0
      ? { kind, cells: complete.map((row) => cells[row]), placeOf: (row) => place(complete[row]) }
      : { kind, cells, placeOf: place };
  const numeric = [...features, label, weight, ...others].filter((column) => column?.kind.role === 'number') as Cells[];
  const mark = rules.decimal ?? decimalMarkOf(numeric.map(narrowed), table.separator);
  if (mark === ',' && !rules.decimal) notes.push('Numbers have a decimal comma.');
  const values = forEachColumn(features.map(narrowed), (column) => readValues(column, mark, remedy));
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
    contentOf: (row, own) => ({
      values: values.map((column) => column[row]),
      label: typeof own === 'string' ? shared(own) : own,
      weight: weights?.[row],
      extras:
        names.length > 0 ? Object.fromEntries(names.map((name, k) => [name, extras[k]?.[row] as number])) : undefined,
    }),
  };
}

/** `key` is the position of the key column, or null if the rows are numbered. */
export function sourceOf(
  table: Table,
  kept: readonly number[],
  contents: readonly Content[],
  key: number | null | undefined,
): { source: Source; lines: number[]; droppedLines: number[] } {
  const { records, skippedLines, unit } = table;
  const keyOf = (row: number): string => {
    if (key === null || key === undefined) return String(row);
    return table.isMissing(records[row].cells[key], key) ? '' : keyText(records[row].cells[key]);
  };
  const isKept = new Uint8Array(records.length);
  for (const row of kept) isKept[row] = 1;
  const dropped = [...records.keys()].filter((row) => !isKept[row]);
  const lines = kept.map((row) => records[row].line);
  const skipped = skippedLines.filter(({ reason }) => reason !== 'blank').map(({ line }) => line);
  return {
    source: {
      entries: contents.map((content) => new Entry(content)),
      keys: key === undefined ? undefined : kept.map(keyOf),
      droppedKeys: key === undefined ? [] : dropped.map(keyOf),
      count: records.length,
      placeOf: (row) => `${unit} ${lines[row]}`,
    },
    lines,
    droppedLines: [...dropped.map((row) => records[row].line), ...skipped].sort((a, b) => a - b),
  };
}

// From the cells of a column to its values. Files and records go through the same steps, in training and later.
import { PathwiseError } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import { isGapWord, splitAmount, withLeadingMinus } from './amounts.js';
import { type DecimalMark, isNumeric, isPlain, parseNumber, sharer } from './cells.js';
import type { FeatureColumn } from './column.js';
import { type DateOrder, type Moment, orderOf, parseDateCell } from './dates.js';
import { readText, type Text } from './words.js';

/** A cell as its column's role reads it, or `null` for a gap. Nothing in it depends on any other row. */
export type Value = number | string | Moment | Text | null;

/** What is settled about a column before anything is learned from its rows. A model's own columns will do. */
export interface ColumnKind {
  /** Its heading. */
  readonly name: string;
  /** How its cells are read. */
  readonly role: FeatureColumn['role'];
  /** The sign or unit of its numbers. */
  readonly unit?: string;
  /** That of day and month in its dates. */
  readonly order?: DateOrder;
  /** Where a model's numbers lay. */
  readonly range?: readonly number[];
}

/** One column's cells, empty for a gap. */
export interface Cells {
  /** How they are read. */
  readonly kind: ColumnKind;
  /** One for each row. */
  readonly cells: readonly string[];
  /** Where a row's cell is, to begin a message. */
  placeOf(row: number): string;
}

export interface TidyOptions {
  /** If given, nothing else marks a gap. */
  readonly na?: readonly string[];
  /** How to read 03/04/2024, if the user has said. */
  readonly dates?: DateOrder;
}

const invalid = (message: string): PathwiseError => new PathwiseError('INVALID_DATA', message);
const FRACTION = /^-?0?[.,]\d*[1-9]/;
const ASK_ORDER = 'Write the year first, or say which with --dates day-first or --dates month-first.';

/** A column keeps to one sign, which is the training file's if that had one. */
function tidyNumbers({ kind, cells: written, placeOf }: Cells, { na }: TidyOptions, warnings: string[]): Cells {
  let { unit } = kind;
  if (!unit && written.every((cell) => cell === '' || isPlain(cell))) return { kind, cells: written, placeOf };
  let [fraction, hasSigns] = [undefined as string | undefined, false];
  const reach = kind.range?.[1] ?? NaN;
  const cells = written.map((text, row) => {
    const cell = withLeadingMinus(text);
    const amount = cell === '' || isNumeric(cell) ? undefined : splitAmount(cell, unit);
    if (!amount) {
      if (FRACTION.test(cell)) fraction ??= `${placeOf(row)} is ${quote(cell)}`;
      return !na && isGapWord(cell) ? '' : cell;
    }
    // A model that learned shares takes 15% as 0.15.
    if (amount.unit === '%' && !kind.unit && reach <= 2) return `${amount.number}e-2`;
    if (amount.unit !== (unit ??= amount.unit))
      throw invalid(`${placeOf(row)} is ${quote(cell)}, but the column is in ${unit}. Convert it.`);
    hasSigns = true;
    return amount.number;
  });
  if (unit === '%' && fraction) {
    const areAllShares = reach > 5 && cells.every((cell) => cell === '' || FRACTION.test(cell) || /^[01]$/.test(cell));
    if (hasSigns || areAllShares)
      throw invalid(`${fraction}, among percentages, so it may be a share or a percentage. Write it with the sign.`);
    warnings.push(`${fraction}, but the model learned this column in percent, where 15% is 15 and not 0.15.`);
  }
  return { kind: { ...kind, unit }, cells, placeOf };
}

function tidyDates({ kind, cells, placeOf }: Cells, { dates }: TidyOptions, warnings: string[]): Cells {
  const shown = dates ?? orderOf(cells.filter((cell) => cell !== ''));
  const order = shown === 'day-first' || shown === 'month-first' ? shown : kind.order;
  if (typeof shown === 'object' && !order)
    throw invalid(`In ${quote(kind.name)}, is ${quote(shown.doubtful)} day first or month first? ${ASK_ORDER}`);
  const odd: number[] = [];
  const kept = cells.map((cell, row) => {
    if (cell === '' || parseDateCell(cell, order ?? 'day-first')) return cell;
    if (!isGapWord(cell)) odd.push(row);
    return '';
  });
  if (odd.length > 0) {
    const found = `${placeOf(odd[0])} is ${quote(cells[odd[0]])}, which is no date.`;
    // A stray cell is a gap, but a column of them is something else.
    if (2 * odd.length > cells.length) throw invalid(`${found} Write it as in 2024-01-31.`);
    warnings.push(`${found} It counts as missing${odd.length > 1 ? `, like ${odd.length - 1} more` : ''}.`);
  }
  return { kind: { ...kind, order }, cells: kept, placeOf };
}

/** Takes signs off amounts and empties what marks a gap. The kind gains the unit or order that was found. */
export function tidyCells(source: Cells, options: TidyOptions, warnings: string[]): Cells {
  if (source.kind.role === 'number') return tidyNumbers(source, options, warnings);
  return source.kind.role === 'date' ? tidyDates(source, options, warnings) : source;
}

/** Money has no three decimals, so `$1,200` is not in doubt. `1.200 €` is, since fuel is priced so. */
function isInDoubt(hasComma: boolean, separator: string, unit = ''): boolean {
  return /\p{Sc}/u.test(unit) ? !hasComma && (unit === '€' || separator === ';') : hasComma || separator === ';';
}

/** The decimal mark of some tidied columns of numbers, from the cells that can be read in one way only. */
export function decimalMarkOf(
  columns: readonly (Omit<Cells, 'cells'> & { readonly cells: Pick<readonly string[], 'length' | 'at'> })[],
  separator = '',
): DecimalMark {
  const votes = { '.': 0, ',': 0 };
  let doubt: string | undefined;
  for (let row = 0; row < columns[0]?.cells.length && Math.abs(votes['.'] - votes[',']) <= 1000; row++) {
    for (const { kind, cells, placeOf } of columns) {
      const cell = cells.at(row) as string;
      const hasComma = cell.includes(',');
      if (!hasComma && !cell.includes('.')) continue;
      const [byPoint, byComma] = [parseNumber(cell, '.'), parseNumber(cell, ',')];
      if (Number.isNaN(byPoint) !== Number.isNaN(byComma)) votes[Number.isNaN(byPoint) ? ',' : '.']++;
      else if (!Number.isNaN(byPoint) && isInDoubt(hasComma, separator, kind.unit))
        doubt ??= `${placeOf(row)} is ${quote(cell)}, which could be ${byPoint} or ${byComma}.`;
    }
  }
  if (doubt && votes['.'] + votes[','] === 0)
    throw invalid(`${doubt} Say which with --decimal point or --decimal comma.`);
  return votes[','] > votes['.'] ? ',' : '.';
}

function readNumber({ kind, cells, placeOf }: Cells, row: number, mark: DecimalMark, remedy: string): number {
  const cell = cells[row];
  const value = parseNumber(cell, mark);
  // Adding 0 makes −0 the 0 that a saved file would give back.
  if (Number.isFinite(value)) return value + 0;
  const found = `${placeOf(row)} is ${quote(cell)}`;
  if (!Number.isNaN(value) || /^[+-]?inf(inity)?$/i.test(cell))
    throw invalid(`${found}, which is not finite. Correct it, or mark it as missing with --na.`);
  if (isNumeric(cell)) {
    const usual = mark === '.' ? 'point' : 'comma';
    throw invalid(`${found}, but numbers are read with a decimal ${usual}. Correct it, or give --decimal.`);
  }
  const wanted = kind.unit ? `a number in ${kind.unit}` : 'a number';
  throw invalid(`${found}, where ${wanted} is expected. Correct it, or mark it as missing with --na${remedy}.`);
}

/** The values of a tidied column. `remedy` is what else the user can do about a word among numbers. */
export function readValues(source: Cells, mark: DecimalMark, remedy = ''): Value[] {
  const { name, role, order = 'day-first' } = source.kind;
  const shared = sharer();
  return source.cells.map((cell, row) => {
    if (cell === '') return null;
    if (role === 'number') return readNumber(source, row, mark, remedy);
    if (role === 'date') return parseDateCell(cell, order, name) ?? null;
    return role === 'text' ? readText(cell, shared) : shared(cell);
  });
}

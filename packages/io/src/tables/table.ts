import { quote } from '@pathwise/core/authoring';
import { fold, isNumeric, missingTest } from '@pathwise/predict/internal';
import type { Sheet } from '../formats/sheet.js';
import { counted, invalidData, invalidFile, invalidOption, listed } from '../messages.js';
import type { FileOptions } from '../read-options.js';
import { blankLines } from '../text/blank-lines.js';
import { countTitles, detectHeader, nameColumns } from './header.js';
import { detectSeparator, SEPARATOR_NAMES, splitRecords, type TextRecord, usualWidth } from './records.js';

/** Text in rows of equal width. */
export interface Table {
  readonly names: readonly string[];
  /** The cells of the header as written, if there is one. */
  readonly header: readonly string[] | undefined;
  readonly records: readonly TextRecord[];
  /** Empty for a format that marks off its cells itself. */
  readonly separator: string;
  readonly unit: Sheet['unit'];
  readonly categorical?: Sheet['categorical'];
  isMissing(cell: string): boolean;
}

/** Says whether a first row is a header, where the caller knows better than the file's looks. */
export type HeaderTest = (first: readonly string[], titles: readonly TextRecord[]) => boolean | undefined;

/** Spreadsheets leave empty columns on the right. */
function trimmedWidth(records: readonly TextRecord[]): number {
  const usual = usualWidth(records.map(({ cells }) => cells));
  let width = 1;
  for (const { cells } of records) {
    for (let column = Math.min(usual, cells.length); column > width; column--) if (cells[column - 1]) width = column;
  }
  return width;
}

/** R writes a name for each row, and no heading above those names. */
function lacksCorner([first, ...rest]: readonly TextRecord[], width: number): boolean {
  if (first.cells.length !== width - 1 || first.cells.some(isNumeric) || rest.length === 0) return false;
  const names = rest.map(({ cells }) => cells[0]);
  return new Set(names).size === names.length && names.every((name, k) => !isNumeric(name) || name === String(k + 1));
}

function checkWidths(records: readonly TextRecord[], width: number, separator: string): void {
  records.forEach(({ cells, line }, k) => {
    if (cells.length === width) return;
    if (cells.length > width && cells.slice(width).every((cell) => cell === '')) return void (cells.length = width);
    const remedy =
      k === 0
        ? `If it is a title, pass over it with --skip ${line}`
        : `Complete or remove it, and quote cells that hold ${SEPARATOR_NAMES.get(separator) ?? 'the separator'}`;
    throw invalidFile(
      `Line ${line} has ${counted(cells.length, 'column')}, but the other rows have ${width}. ${remedy}; or name the right --separator.`,
    );
  });
}

function checkOneHeader(
  header: TextRecord,
  [first, second]: readonly TextRecord[],
  { isMissing, unit }: Pick<Table, 'isMissing' | 'unit'>,
): void {
  if (!second || first.cells.some(isNumeric)) return;
  if (first.cells.filter((cell, column) => !isMissing(cell) && isNumeric(second.cells[column])).length < 2) return;
  throw invalidFile(
    `${unit} ${first.line} has words where the next has numbers, like a second header or a row of units. Remove it; or if it is the header, give --skip ${header.line}.`,
  );
}

function splitText(source: string, options: FileOptions): { separator: string; all: TextRecord[] } {
  // Excel's way of naming the separator.
  const declared = /^"?sep=([^"\n\uFEFF])"?\n/i.exec(source)?.[1];
  const text = blankLines(source, Math.max(options.skip ?? 0, declared ? 1 : 0));
  const separator = options.separator ?? declared ?? detectSeparator(text);
  return { separator, all: splitRecords(text, separator) };
}

/** The cells are the table's own, and may be changed. */
export function readTable(
  source: string | Sheet,
  options: FileOptions,
  notes: string[],
  knowsHeader?: HeaderTest,
): Table {
  const isMissing = missingTest(options.na);
  const sheet = typeof source === 'string' ? undefined : source;
  const { unit = 'Line', categorical, names, records: given = [] } = sheet ?? {};
  const copies = given
    .filter(({ line }) => names || line > (options.skip ?? 0))
    .map(({ line, cells }) => ({ line, cells: [...cells] }));
  const { separator, all } = typeof source === 'string' ? splitText(source, options) : { separator: '', all: copies };
  if (all.length === 0 && !names?.length) throw invalidData('The file has no rows. Give one with data in it.');
  if (names) {
    notes.push(`Read as ${sheet?.description}.`);
    // By position, as for a table whose header is passed over.
    const header = options.header === false ? undefined : names;
    return { names: nameColumns(header, names.length), header, records: all, separator, unit, categorical, isMissing };
  }
  const titles = all.slice(0, options.skip === undefined ? countTitles(all, trimmedWidth(all)) : 0);
  const records = all.slice(titles.length);
  const width = trimmedWidth(records);
  if (options.header !== false && lacksCorner(records, width)) records[0].cells.unshift('');
  checkWidths(records, width, separator);

  const hasHeader = options.header ?? knowsHeader?.(records[0].cells, titles) ?? detectHeader(records, isMissing);
  const header = hasHeader ? records.shift() : undefined;
  if (header && options.header === undefined) checkOneHeader(header, records, { isMissing, unit });
  const layout = width > 1 ? `separated by ${SEPARATOR_NAMES.get(separator) ?? quote(separator)}` : 'of one column';
  const heading = header ? `a header in ${unit.toLowerCase()} ${header.line}` : 'no header';
  notes.push(`Read as ${sheet?.description ?? `a table ${layout}`}, with ${heading}.`, ...(sheet?.notes ?? []));
  if (titles.length > 0)
    notes.push(`Passed over a title in ${unit.toLowerCase()} ${listed(titles.map(({ line }) => line))}.`);
  return { names: nameColumns(header?.cells, width), header: header?.cells, records, separator, unit, isMissing };
}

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

export function placeOf({ names, header, unit }: Table, { line }: TextRecord, column: number): string {
  return `${unit} ${line}, column ${header?.[column] ? quote(names[column]) : column + 1}`;
}

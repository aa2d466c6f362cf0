// Tells titles, the header and the rows apart.
import { quote } from '@pathwise/core/authoring';
import { isNumeric, missingTest } from '@pathwise/predict/internal';
import type { Sheet } from '../formats/sheet.js';
import { counted, invalidData, invalidFile, listed } from '../messages.js';
import type { FileOptions } from '../read-options.js';
import { blankLines } from '../text/blank-lines.js';
import { readBody } from './body.js';
import { countTitles, detectHeader, nameColumns } from './header.js';
import { filledAmong, packed, type PackedRecord } from './packed.js';
import { detectSeparator, SEPARATOR_NAMES, splitRecords, usualWidth } from './records.js';
import type { Cells, Table } from './table.js';

/** Says whether a first row is a header, where the caller knows better than the file's looks. */
export type HeaderTest = (first: readonly string[], titles: readonly PackedRecord[]) => boolean | undefined;

/** Spreadsheets leave empty columns on the right. */
function trimmedWidth(records: readonly PackedRecord[]): number {
  const usual = usualWidth(records.map(({ width }) => width));
  let width = 1;
  for (const record of records) {
    for (let column = usual; column > width; column--) if (record.cell(column - 1)) width = column;
  }
  return width;
}

/** R writes a name for each row, and no heading above those names. */
function lacksCorner(records: readonly PackedRecord[], width: number): boolean {
  const [first, second] = records;
  if (first.width !== width - 1 || first.cells.some(isNumeric) || !second) return false;
  const names = records.slice(1).map((record) => record.cell(0));
  return new Set(names).size === names.length && names.every((name, k) => !isNumeric(name) || name === String(k + 1));
}

function checkWidths(records: readonly PackedRecord[], width: number, separator: string): void {
  records.forEach((record, k) => {
    if (record.width === width) return;
    const { cells, line } = record;
    if (cells.length > width && cells.slice(width).every((cell) => cell === '')) return void (record.width = width);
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
  header: PackedRecord,
  [first, second]: readonly PackedRecord[],
  { isMissing, unit }: Pick<Table, 'isMissing' | 'unit'>,
): void {
  if (!second || first.cells.some(isNumeric)) return;
  if (first.cells.filter((cell, column) => !isMissing(cell) && isNumeric(second.cells[column])).length < 2) return;
  throw invalidFile(
    `${unit} ${first.line} has words where the next has numbers, like a second header or a row of units. Remove it; or if it is the header, give --skip ${header.line}.`,
  );
}

function splitText(source: string, options: FileOptions): { separator: string; all: PackedRecord[] } {
  // Excel's way of naming the separator.
  const declared = /^"?sep=([^"\n\uFEFF])"?\n/i.exec(source)?.[1];
  const text = blankLines(source, Math.max(options.skip ?? 0, declared ? 1 : 0));
  const separator = options.separator ?? declared ?? detectSeparator(text);
  return { separator, all: splitRecords(text, separator) };
}

/** Of a format that names its columns apart from its rows. */
export function namedCells(sheet: Sheet, names: readonly string[], options: FileOptions, notes: string[]): Cells {
  notes.push(`Read as ${sheet.description}.`, ...(sheet.notes ?? []));
  // By position, as for a table whose header is passed over.
  const header = options.header === false ? undefined : names;
  const { unit, declared = [] } = sheet;
  const records = packed(sheet.records);
  return {
    names: nameColumns(header, names.length),
    header,
    records,
    separator: '',
    unit,
    declared,
    skippedLines: [],
  };
}

/** Of text or a spreadsheet, where titles, the header and the rows have to be told apart. */
export function laidOutCells(
  source: string | Sheet,
  options: FileOptions,
  notes: string[],
  knowsHeader?: HeaderTest,
): Cells {
  const isMissing = missingTest(options.na);
  const sheet = typeof source === 'string' ? undefined : source;
  const { unit = 'Line', declared = [], records: given = [] } = sheet ?? {};
  const copies = packed(given.filter(({ line }) => line > (options.skip ?? 0)));
  const { separator, all } = typeof source === 'string' ? splitText(source, options) : { separator: '', all: copies };
  const filled = filledAmong(all);
  if (filled.length === 0) throw invalidData('The file has no rows. Give one with data in it.');
  const titles = filled.slice(0, options.skip === undefined ? countTitles(filled, trimmedWidth(filled)) : 0);
  const rows = filled.slice(titles.length);
  const width = trimmedWidth(rows);
  const start = all.indexOf(rows[0]);
  if (options.header !== false && lacksCorner(rows, width))
    [rows[0]] = packed([{ line: rows[0].line, cells: ['', ...rows[0].cells] }]);
  checkWidths(rows, width, separator);

  const hasHeader = options.header ?? knowsHeader?.(rows[0].cells, titles) ?? detectHeader(rows, isMissing);
  const header = hasHeader ? rows[0] : undefined;
  const { records, skippedLines } = readBody(
    hasHeader ? all.slice(start + 1) : all.slice(start).with(0, rows[0]),
    header,
    width,
  );
  if (header && options.header === undefined) checkOneHeader(header, filledAmong(records), { isMissing, unit });
  const layout = width > 1 ? `separated by ${SEPARATOR_NAMES.get(separator) ?? quote(separator)}` : 'of one column';
  const place = (lines: readonly { line: number }[]): string =>
    `${unit.toLowerCase()} ${listed(lines.map(({ line }) => line))}`;
  const heading = header ? `a header in ${place([header])}` : 'no header';
  notes.push(`Read as ${sheet?.description ?? `a table ${layout}`}, with ${heading}.`, ...(sheet?.notes ?? []));
  if (titles.length > 0) notes.push(`Passed over a title in ${place(titles)}.`);
  const names = nameColumns(header?.cells, width);
  return { names, header: header?.cells, records, separator, unit, declared, skippedLines };
}

import { quote } from '@pathwise/core/authoring';
import { fold, isNumeric, missingTest, splitVector } from '@pathwise/predict/internal';
import type { Declaration, Sheet } from '../formats/sheet.js';
import { counted, invalidData, invalidFile, invalidOption, listed } from '../messages.js';
import type { DatasetOptions, FileOptions } from '../read-options.js';
import { memoized } from '../statistics.js';
import { blankLines } from '../text/blank-lines.js';
import { readBody, type SkippedLine } from './body.js';
import { countTitles, detectHeader, nameColumns } from './header.js';
import { realMarks } from './marks.js';
import { filledAmong, isFilled, packed, type PackedRecord, packRecords } from './packed.js';
import { detectSeparator, SEPARATOR_NAMES, splitRecords, usualWidth } from './records.js';
import { findTotals } from './totals.js';
import { spread, vectorLengths } from './vectors.js';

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

export interface TableOptions extends FileOptions, Pick<DatasetOptions, 'ignore' | 'categorical' | 'text'> {
  /** For a later file: the names of the columns that the model reads. */
  readonly modelColumns?: readonly string[];
  /** For a later file: `marksOf` each column of the training file, by its name. The file itself is then not judged. */
  readonly realValues?: ReadonlyMap<string, readonly string[]>;
}

type Cells = Omit<Table, 'isMissing' | 'marksOf' | 'numbersOf'>;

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
function namedCells(sheet: Sheet, names: readonly string[], options: FileOptions, notes: string[]): Cells {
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
function laidOutCells(source: string | Sheet, options: FileOptions, notes: string[], knowsHeader?: HeaderTest): Cells {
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

function withoutTotals(table: Cells): Cells {
  const totals = findTotals(table.records);
  if (totals.size === 0) return table;
  const skipped = [...totals].map(({ line }): SkippedLine => ({ line, reason: 'total' }));
  const records = table.records.filter((record) => !totals.has(record));
  // An empty row that sets the totals apart is none of the data.
  while (!isFilled(records[records.length - 1]))
    skipped.push({ line: (records.pop() as PackedRecord).line, reason: 'blank' });
  return { ...table, records, skippedLines: [...table.skippedLines, ...skipped].sort((a, b) => a.line - b.line) };
}

function skippedNotes({ skippedLines, unit }: Cells): string[] {
  return Object.entries({ header: 'a repeated header', total: 'totals or averages' }).flatMap(([reason, what]) => {
    const lines = skippedLines.filter((skipped) => skipped.reason === reason).map(({ line }) => line);
    return lines.length > 0 ? [`Left out ${what} in ${unit.toLowerCase()} ${listed(lines)}.`] : [];
  });
}

/** For each column, whether one of these names or positions refers to it. */
function referredTo({ names }: Cells, references: readonly (string | undefined)[]): boolean[] {
  const find = columnFinder(names);
  const columns = new Set(references.map((name = '') => (find(name) >= 0 ? find(name) : Number(name) - 1)));
  return names.map((_, column) => columns.has(column));
}

function checkReadable(table: Cells, { ignore = [], modelColumns }: TableOptions): void {
  const named = referredTo(table, modelColumns ?? ignore);
  const refusal = table.declared.find(
    (own, column) => own?.refusal && named[column] === Boolean(modelColumns),
  )?.refusal;
  if (refusal) throw invalidFile(refusal);
}

/** A list of numbers in a cell becomes several columns, as in JSON, unless its column is asked for as a whole. */
function withVectorsSpread(table: Cells, options: TableOptions): Cells {
  const { label, ignore = [], categorical = [], text = [], modelColumns = [] } = options;
  const named = referredTo(table, [label, ...ignore, ...categorical, ...text, ...modelColumns]);
  const staysWhole = named.map((isNamed, column) => isNamed || table.declared[column]?.role !== undefined);
  const lengths = vectorLengths(table.records, staysWhole, missingTest(options.na));
  if (!lengths.some(Boolean)) return table;
  const numbered = (names: readonly string[]): string[] => spread(names, lengths, (name) => (k) => `${name}.${k}`);
  const partsOf = (cell: string): ((k: number) => string) => {
    const vector = splitVector(cell);
    return (k) => vector?.[k] ?? '';
  };
  const names = numbered(table.names);
  return {
    ...table,
    names: nameColumns(names, names.length),
    header: table.header && numbered(table.header),
    declared: spread(table.declared, lengths, () => () => undefined),
    records: packRecords((add) =>
      table.records.forEach(({ line, cells, lists }) => add({ line, lists, cells: spread(cells, lengths, partsOf) })),
    ),
  };
}

function plainNumbers(
  records: readonly PackedRecord[],
  column: number,
  na: FileOptions['na'],
): Float64Array | undefined {
  const [isMark, markedNumbers] = [missingTest(na), na?.map(Number)];
  const numbers = new Float64Array(records.length);
  let hasAny = false;
  for (let row = 0; row < numbers.length; row++) {
    const value = records[row].number(column);
    const isFinite = Number.isFinite(value);
    if ((!isFinite || markedNumbers?.includes(value)) && isMark(records[row].cell(column))) numbers[row] = NaN;
    else if (!isFinite) return undefined;
    else {
      // Adding 0 makes −0 the 0 that a saved file would give back.
      numbers[row] = value + 0;
      hasAny = true;
    }
  }
  return hasAny ? numbers : undefined;
}

function withMarks(table: Cells, { na, realValues }: TableOptions): Table {
  const isMark = missingTest(na);
  const [known, findKnown] = [[...(realValues?.values() ?? [])], columnFinder([...(realValues?.keys() ?? [])])];
  const plainOf = memoized((column) => plainNumbers(table.records, column, na));
  const judge = (column: number): readonly string[] => {
    if (na) return [];
    if (realValues && table.header) return known[findKnown(table.names[column])] ?? [];
    if (known.length === table.names.length) return known[column];
    const hasMark = (record: PackedRecord): boolean => record.cell(column) !== '' && isMark(record.cell(column));
    if (!table.declared[column]?.categories && (plainOf(column) || !table.records.some(hasMark))) return [];
    const cells = table.records.map((record) => record.cell(column));
    // Neither names nor positions tell which column this is.
    if (realValues) return [...new Set(known.flat())].filter((mark) => cells.includes(mark) && !cells.some(isNumeric));
    return realMarks([...new Set(cells)], isMark, table.declared[column]);
  };
  const marksOf = memoized(judge);
  const isMissing = (cell: string, column?: number): boolean =>
    cell === '' || (isMark(cell) && (column === undefined || !marksOf(column).includes(cell)));
  const numbersOf: Table['numbersOf'] = (column) => (marksOf(column).length === 0 ? plainOf(column) : undefined);
  return { ...table, isMissing, marksOf, numbersOf };
}

export function readTable(
  source: string | Sheet,
  options: TableOptions,
  notes: string[],
  knowsHeader?: HeaderTest,
): Table {
  const isNamed = typeof source !== 'string' && source.names && source.names.length + source.records.length > 0;
  const cells = isNamed
    ? namedCells(source, source.names, options, notes)
    : laidOutCells(source, options, notes, knowsHeader);
  checkReadable(cells, options);
  const table = withoutTotals(cells);
  notes.push(...skippedNotes(table));
  return withMarks(withVectorsSpread(table, options), options);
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

import { quote } from '@pathwise/core/authoring';
import { fold, isNumeric, missingTest, splitVector } from '@pathwise/predict/internal';
import type { Declaration, Sheet } from '../formats/sheet.js';
import { counted, invalidData, invalidFile, invalidOption, listed } from '../messages.js';
import type { DatasetOptions, FileOptions } from '../read-options.js';
import { blankLines } from '../text/blank-lines.js';
import { readBody, type SkippedLine } from './body.js';
import { countTitles, detectHeader, nameColumns } from './header.js';
import { realMarks } from './marks.js';
import { detectSeparator, isFilled, SEPARATOR_NAMES, splitRecords, type TextRecord, usualWidth } from './records.js';
import { findTotals } from './totals.js';
import { spread, vectorLengths } from './vectors.js';

/** Text in rows of equal width. */
export interface Table {
  readonly names: readonly string[];
  /** The cells of the header as written, if there is one. */
  readonly header: readonly string[] | undefined;
  readonly records: readonly TextRecord[];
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
}

export interface TableOptions extends FileOptions, Pick<DatasetOptions, 'ignore' | 'categorical' | 'text'> {
  /** For a later file: the names of the columns that the model reads. */
  readonly modelColumns?: readonly string[];
  /** For a later file: `marksOf` each column of the training file, by its name. The file itself is then not judged. */
  readonly realValues?: ReadonlyMap<string, readonly string[]>;
}

type Cells = Omit<Table, 'isMissing' | 'marksOf'>;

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

const copyOf = (record: TextRecord): TextRecord => ({ ...record, cells: [...record.cells] });

/** Of a format that names its columns apart from its rows. */
function namedCells(sheet: Sheet, names: readonly string[], options: FileOptions, notes: string[]): Cells {
  notes.push(`Read as ${sheet.description}.`, ...(sheet.notes ?? []));
  // By position, as for a table whose header is passed over.
  const header = options.header === false ? undefined : names;
  const { unit, declared = [] } = sheet;
  const records = sheet.records.map(copyOf);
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
  const copies = given.filter(({ line }) => line > (options.skip ?? 0)).map(copyOf);
  const { separator, all } = typeof source === 'string' ? splitText(source, options) : { separator: '', all: copies };
  const filled = all.filter(isFilled);
  if (filled.length === 0) throw invalidData('The file has no rows. Give one with data in it.');
  const titles = filled.slice(0, options.skip === undefined ? countTitles(filled, trimmedWidth(filled)) : 0);
  const rows = filled.slice(titles.length);
  const width = trimmedWidth(rows);
  if (options.header !== false && lacksCorner(rows, width)) rows[0].cells.unshift('');
  checkWidths(rows, width, separator);

  const hasHeader = options.header ?? knowsHeader?.(rows[0].cells, titles) ?? detectHeader(rows, isMissing);
  const header = hasHeader ? rows[0] : undefined;
  const { records, skippedLines } = readBody(all.slice(all.indexOf(rows[0]) + Number(hasHeader)), header, width);
  if (header && options.header === undefined) checkOneHeader(header, records.filter(isFilled), { isMissing, unit });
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
  const skipped = [...totals].map(({ line }): SkippedLine => ({ line, reason: 'total' }));
  const records = table.records.filter((record) => !totals.has(record));
  // An empty row that sets the totals apart is none of the data.
  while (totals.size > 0 && !isFilled(records[records.length - 1]))
    skipped.push({ line: (records.pop() as TextRecord).line, reason: 'blank' });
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
    records: table.records.map((record) => ({ ...record, cells: spread(record.cells, lengths, partsOf) })),
  };
}

function withMarks(table: Cells, { na, realValues }: TableOptions): Table {
  const isMark = missingTest(na);
  const [known, findKnown] = [[...(realValues?.values() ?? [])], columnFinder([...(realValues?.keys() ?? [])])];
  const judge = (column: number): readonly string[] => {
    if (na) return [];
    if (realValues && table.header) return known[findKnown(table.names[column])] ?? [];
    if (known.length === table.names.length) return known[column];
    const cells = table.records.map(({ cells }) => cells[column]);
    // Neither names nor positions tell which column this is.
    if (realValues) return [...new Set(known.flat())].filter((mark) => cells.includes(mark) && !cells.some(isNumeric));
    return realMarks([...new Set(cells)], isMark, table.declared[column]);
  };
  const judged: (readonly string[])[] = [];
  const marksOf = (column: number): readonly string[] => (judged[column] ??= judge(column));
  const isMissing = (cell: string, column?: number): boolean =>
    cell === '' || (isMark(cell) && (column === undefined || !marksOf(column).includes(cell)));
  return { ...table, isMissing, marksOf };
}

/** The cells are the table's own, and may be changed. */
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

export function placeOf({ names, header, unit }: Table, { line }: TextRecord, column: number): string {
  return `${unit} ${line}, column ${header?.[column] ? quote(names[column]) : column + 1}`;
}

import { isNumeric, missingTest, splitVector } from '@pathwise/predict/internal';
import type { Sheet } from '../formats/sheet.js';
import { invalidFile, listed } from '../messages.js';
import type { DatasetOptions, FileOptions } from '../read-options.js';
import { memoized } from '../statistics.js';
import { type SkippedLine } from './body.js';
import { nameColumns } from './header.js';
import { type HeaderTest, laidOutCells, namedCells } from './layout.js';
import { realMarks } from './marks.js';
import { isFilled, type PackedRecord, packRecords } from './packed.js';
import { type Cells, columnFinder, type Table } from './table.js';
import { findTotals } from './totals.js';
import { spread, vectorLengths } from './vectors.js';

export interface TableOptions extends FileOptions, Pick<DatasetOptions, 'ignore' | 'categorical' | 'text'> {
  /** For a later file: the names of the columns that the model reads. */
  readonly modelColumns?: readonly string[];
  /** For a later file: `marksOf` each column of the training file, by its name. The file itself is then not judged. */
  readonly realValues?: ReadonlyMap<string, readonly string[]>;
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

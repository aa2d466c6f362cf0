import type { CellObject, Range, WorkBook, WorkSheet } from '@e965/xlsx';
import { quote } from '@pathwise/core/authoring';
import { isNumeric } from '@pathwise/predict/internal';
import { checkLimit, LIMITS } from '../limits.js';
import { invalidFile, invalidOption, listed } from '../messages.js';
import type { TextRecord } from '../tables/packed.js';
import { checkSheetSize, type Declaration, type Sheet } from './sheet.js';
import { cellWriter } from './xlsx-cells.js';

/** Rows and cells that are not written are holes. */
type Grid = readonly (readonly (CellObject | undefined)[] | undefined)[];

/** A table fills the whole rectangle up to the last cell, however few cells are written. */
function checkExtent(xml: string): void {
  let [rows, columns] = [0, 0];
  for (const [, letters = '', digits] of xml.matchAll(/\sr\s*=\s*["']([A-Z]*)(\d+)["']/g)) {
    rows = Math.max(rows, Number(digits));
    columns = Math.max(
      columns,
      [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
    );
  }
  checkSheetSize(rows, columns);
}

/** The workbook's XML, packed again without compression. No part can inflate beyond the size that was checked. */
async function withinLimits(bytes: Uint8Array): Promise<Uint8Array> {
  const { unzipSync, zipSync } = await import('fflate');
  let total = 0;
  const parts = unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (!/\.(xml|rels)$/.test(name)) return false;
      checkLimit((total += originalSize), LIMITS.bytes, 'bytes after decompression', 'Save the sheet as CSV.');
      return true;
    },
  });
  if (!Object.keys(parts).some((name) => /workbook\d*\.xml$/.test(name)))
    throw invalidFile('This is a zip archive, but no xlsx workbook. Unpack it, or save the table as xlsx or CSV.');
  for (const part of Object.values(parts)) {
    const xml = new TextDecoder().decode(part);
    if (xml.includes('sheetData')) checkExtent(xml);
  }
  return zipSync(parts, { level: 0 });
}

/** A cell may have a style and nothing else. */
const isWritten = (cell: CellObject | undefined): boolean =>
  cell !== undefined && (cell.t !== 'z' || cell.f !== undefined);

function gridOf(sheet: WorkSheet | undefined): Grid {
  const rows: Grid = sheet?.['!type'] === 'chart' ? [] : (sheet?.['!data'] ?? []);
  return rows.slice(0, rows.findLastIndex((row) => row?.some(isWritten)) + 1);
}

const sizeOf = (grid: Grid): number => grid.reduce((sum, row = []) => sum + row.filter(isWritten).length, 0);

/** The sheet of that name or position from 1, or else the visible one with the most cells. */
function chooseSheet(book: WorkBook, wanted: string | undefined): { name: string; notes: string[] } {
  const names = book.SheetNames;
  if (wanted !== undefined) {
    const name = names.includes(wanted) ? wanted : names[Number(wanted) - 1];
    if (name !== undefined) return { name, notes: [] };
    throw invalidOption(`--sheet names ${quote(wanted)}, which is not a sheet. Give one of ${listed(names, 12)}.`);
  }
  const sizes = names.map((name) => sizeOf(gridOf(book.Sheets[name])));
  const visible = sizes.map((size, k) => (book.Workbook?.Sheets?.[k]?.Hidden ? 0 : size));
  const chosen = visible.indexOf(Math.max(...visible));
  const others = names.filter((_, k) => k !== chosen && sizes[k] > 0);
  if (!visible[chosen]) {
    const remedy =
      others.length > 0 ? `Name a hidden one with --sheet: ${listed(others)}.` : 'Save it again with its data.';
    throw invalidFile(`No visible sheet of the workbook has cells that can be read. ${remedy}`);
  }
  const notes = others.length > 0 ? [`It is the largest visible one; --sheet chooses among ${listed(others)}.`] : [];
  return { name: names[chosen], notes };
}

/** A merged cell holds for all that it covers. Only a title or a heading stays in its first column. */
function fillMerged(rows: readonly string[][], merges: readonly Range[]): void {
  const firstOfData = rows.findIndex((cells) => cells.some(isNumeric));
  let filled = 0;
  for (const { s: start, e: end } of merges) {
    const text = rows[start.r]?.[start.c];
    if (!text) continue;
    const isData = start.r >= firstOfData && rows[start.r].some((cell, k) => cell !== '' && (k < start.c || k > end.c));
    if (!isData && end.c > start.c) continue;
    for (const cells of rows.slice(start.r, end.r + 1)) {
      checkLimit((filled += end.c - start.c + 1), LIMITS.cells, 'cells');
      cells.fill(text, start.c, end.c + 1);
    }
  }
}

/**
 * A program that writes a workbook computes no formulas. It saves no value for them, or 0 for all and asks for them to be
 * computed on opening.
 */
function uncomputedTest(book: WorkBook, grid: Grid): (cell: CellObject | undefined) => boolean {
  const asks = /^(1|true)$/.test(
    String((book.Workbook as { CalcPr?: { fullCalcOnLoad?: string } })?.CalcPr?.fullCalcOnLoad),
  );
  const areZeros = asks && grid.every((row = []) => row.every((cell) => !cell?.f || !cell.v));
  return (cell) => cell?.f !== undefined && (cell.t === 'z' || cell.v === undefined || (areZeros && cell.v === 0));
}

/** Whether a formula takes in the cells above it, as a total does. */
const sumsColumn = ({ f = '' }: CellObject): boolean => /^\w+\((?:\d+,)?\$?([A-Z]+)\$?\d+:\$?\1\$?\d+\)$/.test(f);

export async function readXlsx(bytes: Uint8Array, wanted: string | undefined): Promise<Sheet> {
  const { read, SSF, utils } = await import('@e965/xlsx');
  const options = { dense: true, cellNF: true, cellText: false, cellHTML: false, sheetStubs: true };
  const book = read(await withinLimits(bytes), options);
  const { name, notes } = chooseSheet(book, wanted);
  const grid = gridOf(book.Sheets[name]);
  const width = grid.reduce((most, row = []) => Math.max(most, row.findLastIndex(isWritten) + 1), 0);
  checkSheetSize(grid.length, width);
  const textOf = cellWriter({ is1904: Boolean(book.Workbook?.WBProps?.date1904), show: SSF.format });
  const isUncomputed = uncomputedTest(book, grid);
  const declared: Declaration[] = [];
  const rows = Array.from(grid, (row = [], r) => {
    const uncomputed = row.flatMap((cell, c) => (cell && isUncomputed(cell) ? [{ cell, c }] : []));
    const isTotal = r > grid.length - 5 && uncomputed.length > 0 && uncomputed.every(({ cell }) => sumsColumn(cell));
    if (isTotal) notes.push(`Left out totals or averages in row ${r + 1}.`);
    for (const { c } of isTotal ? [] : uncomputed) {
      declared[c] ??= {
        refusal: `Cell ${utils.encode_cell({ r, c })} holds a formula with no saved value. Open the workbook in a spreadsheet and save it, or leave the column out with --ignore.`,
      };
    }
    return Array.from({ length: width }, (_, c) => (isTotal || isUncomputed(row[c]) ? '' : textOf(row[c])));
  });
  fillMerged(rows, book.Sheets[name]?.['!merges'] ?? []);
  const characters = rows.reduce((sum, cells) => cells.reduce((own, { length }) => own + length, sum), 0);
  checkLimit(characters, LIMITS.bytes, 'bytes after decompression');
  const records = rows.map((cells, r): TextRecord => ({ line: r + 1, cells }));
  return { description: `the sheet ${quote(name)} of a workbook`, unit: 'Row', records, declared, notes };
}

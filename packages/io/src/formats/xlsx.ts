import { quote } from '@pathwise/core/authoring';
import { cellText } from '@pathwise/predict/internal';
import { checkLimit, LIMITS } from '../limits.js';
import { invalidFile, invalidOption, listed } from '../messages.js';
import { checkSheetSize, type Sheet } from './sheet.js';

/** The reader fills in the whole rectangle up to the last cell, however few cells are written. */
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

/** The reader knows a date by its format only where the parts are set apart, which they are not in `yyyymmdd`. */
const withDatePartsApart = (xml: string): string =>
  xml.replace(/\sformatCode\s*=\s*(?:"[^"]*"|'[^']*')/g, (code) => code.replace(/([dmyhs])(?!\1)(?=[dmyhs])/gi, '$1 '));

/** The workbook's XML, packed again without compression. No part can inflate beyond the size that was checked. */
async function withinLimits(bytes: Uint8Array): Promise<ArrayBuffer> {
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
  for (const [name, part] of Object.entries(parts)) {
    const xml = new TextDecoder().decode(part);
    if (xml.includes('sheetData')) checkExtent(xml);
    if (/styles\d*\.xml$/.test(name)) parts[name] = new TextEncoder().encode(withDatePartsApart(xml));
  }
  return zipSync(parts, { level: 0 }).buffer as ArrayBuffer;
}

/** A time of day is stored as a moment on the day before the calendar begins. */
const textOf = (value: unknown): string =>
  value instanceof Date && value.getTime() < Date.UTC(1899, 11, 31) && value.getTime() >= Date.UTC(1899, 11, 30)
    ? value.toISOString().slice(11, 19)
    : cellText(value instanceof Date ? new Date(1000 * Math.round(value.getTime() / 1000)) : value);

/** The sheet of that name or position from 1, or else the one with the most cells. */
export async function readXlsx(bytes: Uint8Array, wanted: string | undefined): Promise<Sheet> {
  const { default: readWorkbook } = await import('read-excel-file/universal');
  const sheets = await readWorkbook(await withinLimits(bytes));
  const names = sheets.map(({ sheet }) => sheet);
  const sizes = sheets.map(({ data }) => data.length * (data[0]?.length ?? 0));
  const position = names.includes(wanted ?? '') ? names.indexOf(wanted ?? '') : Number(wanted) - 1;
  const chosen = sheets[wanted === undefined ? sizes.indexOf(Math.max(...sizes)) : position];
  if (!chosen)
    throw invalidOption(`--sheet names ${quote(wanted)}, which is not a sheet. Give one of ${listed(names, 12)}.`);
  let characters = 0;
  const records = chosen.data.flatMap((row, k) => {
    const cells = row.map(textOf);
    for (const { length } of cells) characters += length;
    return cells.some((cell) => cell !== '') ? [{ line: k + 1, cells }] : [];
  });
  checkLimit(characters, LIMITS.bytes, 'bytes after decompression');
  const others = names.filter((name, k) => name !== chosen.sheet && sizes[k] > 0);
  return {
    description: `the sheet ${quote(chosen.sheet)} of a workbook`,
    unit: 'Row',
    records,
    notes:
      wanted === undefined && others.length > 0 ? [`It is the largest; --sheet chooses among ${listed(others)}.`] : [],
  };
}

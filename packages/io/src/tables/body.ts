// Which of the lines below a header are rows.
import { fold, isNumeric } from '@pathwise/predict/internal';
import { isFilled, packed, type PackedRecord } from './packed.js';

/** A line among the rows that is no row itself. */
export interface SkippedLine {
  readonly line: number;
  readonly reason: 'blank' | 'header' | 'total';
}

export interface Body {
  readonly records: PackedRecord[];
  readonly skippedLines: SkippedLine[];
}

/** The empty lines that stand between any two rows, as in a file that is double-spaced. */
function spacingOf(lines: readonly PackedRecord[], hasHeader: boolean): number {
  let [count, last, least] = [Number(hasHeader), hasHeader ? -1 : -Infinity, Infinity];
  for (let k = 0; k < lines.length && (least > 0 || count < 3); k++)
    if (lines[k].isFilled) [count, last, least] = [count + 1, k, Math.min(least, k - last - 1)];
  return count < 3 ? 0 : least;
}

/** Files that were joined keep their headers. A row of data may well equal a header of numbers. */
function repeatTest(header: PackedRecord | undefined): (record: PackedRecord) => boolean {
  if (!header || header.cells.every((cell) => cell === '' || isNumeric(cell))) return () => false;
  const names = header.cells.map(fold);
  const first = names.findIndex((name) => name !== '' && !isNumeric(name));
  return (record) =>
    Number.isNaN(record.number(first)) && names.every((name, column) => name === fold(record.cell(column)));
}

/**
 * `lines` are all those after the header. One with separators alone is a row of gaps, and so is a blank one in a table
 * of one column. Those after the last row are not, since spreadsheets leave them.
 */
export function readBody(lines: readonly PackedRecord[], header: PackedRecord | undefined, width: number): Body {
  const inside = lines.slice(0, lines.findLastIndex(isFilled) + 1);
  const spacing = spacingOf(inside, header !== undefined);
  const repeatsHeader = repeatTest(width > 1 ? header : undefined);
  const body: Body = { records: [], skippedLines: [] };
  let run = 0;
  inside.forEach((record, k) => {
    const { line } = record;
    if (isFilled(record)) {
      run = 0;
      if (repeatsHeader(record)) body.skippedLines.push({ line, reason: 'header' });
      else body.records.push(record);
    } else if (++run % (spacing + 1) === 0 && !inside.slice(k + 1, k + 1 + spacing).some(isFilled)) {
      if (width > 1 && record.width < 2) body.skippedLines.push({ line, reason: 'blank' });
      else body.records.push(...packed([{ line, cells: new Array<string>(width).fill('') }]));
    }
  });
  return body;
}

// Brings columns of numbers and dates, as people write them, into the one form that is then read.
import { quote } from '@pathwise/core/authoring';
import {
  type DateOrder,
  isGapWord,
  isNumeric,
  orderOf,
  parseMoment,
  splitAmount,
  withLeadingMinus,
} from '@pathwise/predict/internal';
import { counted, invalidData } from '../messages.js';
import { placeOf, type Table } from '../tables/table.js';
import { presentCells } from './roles.js';
import { commonUnit } from './units.js';
import type { ColumnKind } from './values.js';

export interface TidyOptions {
  /** If given, nothing else marks a gap. */
  readonly na?: readonly string[];
  readonly dates?: DateOrder;
}

/** Changes the table's own cells. A column keeps to one sign, which is the training file's if that had one. */
function tidyNumbers(
  table: Table,
  column: number,
  kind: ColumnKind,
  { na }: TidyOptions,
  warnings: string[],
): ColumnKind {
  let unit = kind.unit ?? commonUnit(presentCells(table, column));
  let [fraction, hasSigns] = [undefined as string | undefined, false];
  for (const record of table.records) {
    const cell = (record.cells[column] = withLeadingMinus(record.cells[column]));
    const amount = isNumeric(cell) ? undefined : splitAmount(cell, unit);
    if (!amount) {
      if (!na && isGapWord(cell)) record.cells[column] = '';
      else if (/^-?0?[.,]\d*[1-9]/.test(cell)) fraction ??= `${placeOf(table, record, column)} is ${quote(cell)}`;
      continue;
    }
    if (amount.unit !== (unit ??= amount.unit))
      throw invalidData(
        `${placeOf(table, record, column)} is ${quote(cell)}, but the column is in ${unit}. Convert it.`,
      );
    record.cells[column] = amount.number;
    hasSigns = true;
  }
  if (hasSigns && unit === '%' && fraction)
    throw invalidData(`${fraction}, among percentages, so it may be a share or a percentage. Write it with the sign.`);
  // A spreadsheet stores 15% as 0.15, so two files of the same column can differ a hundredfold.
  if (!hasSigns && unit === '%' && fraction)
    warnings.push(`${fraction}, but the model learned this column in percent, where 15% is 15 and not 0.15.`);
  if (unit === '%' && kind.unit === undefined && 'mean' in kind)
    warnings.push(
      `${quote(kind.name)} has percent signs, which it lacked in training. 15% is read as 15, and not as 0.15.`,
    );
  return { ...kind, unit };
}

function tidyDates(
  table: Table,
  column: number,
  kind: ColumnKind,
  { dates }: TidyOptions,
  warnings: string[],
): ColumnKind {
  const shown = dates ?? orderOf(presentCells(table, column));
  const order = shown === 'day-first' || shown === 'month-first' ? shown : kind.order;
  if (typeof shown === 'object' && !order) {
    throw invalidData(
      `In ${quote(kind.name)}, is ${quote(shown.doubtful)} day first or month first? Say which with --dates day-first or --dates month-first.`,
    );
  }
  const unread = table.records.filter(
    ({ cells }) => !table.isMissing(cells[column]) && !parseMoment(cells[column], order ?? 'day-first'),
  );
  const odd = unread.filter(({ cells }) => !isGapWord(cells[column]));
  if (odd.length > 0) {
    const others = odd.length > 1 ? `, like ${counted(odd.length - 1, 'other cell')}` : '';
    warnings.push(
      `${placeOf(table, odd[0], column)} is ${quote(odd[0].cells[column])}, which is no date. It counts as missing${others}.`,
    );
  }
  for (const { cells } of unread) cells[column] = '';
  return { ...kind, order };
}

/** Takes signs off amounts and empties what marks a gap, in place. Returns the kind with the unit or order that was found. */
export function tidyColumn(
  table: Table,
  column: number,
  kind: ColumnKind,
  options: TidyOptions,
  warnings: string[],
): ColumnKind {
  if (kind.role === 'number') return tidyNumbers(table, column, kind, options, warnings);
  return kind.role === 'date' ? tidyDates(table, column, kind, options, warnings) : kind;
}

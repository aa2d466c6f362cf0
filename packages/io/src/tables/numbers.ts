import { quote } from '@pathwise/core/authoring';
import { type DecimalMark, isNumeric, parseNumber, splitAmount } from '@pathwise/predict/internal';
import { invalidData } from '../messages.js';
import type { TextRecord } from './records.js';
import { placeOf, type Table } from './table.js';

/** Money has no three decimals, so `$1,200` is not in doubt. `1.200 €` is, since fuel is priced so. */
function isInDoubt(hasComma: boolean, separator: string, unit = ''): boolean {
  return /\p{Sc}/u.test(unit) ? !hasComma && (unit === '€' || separator === ';') : hasComma || separator === ';';
}

/** The file's decimal mark, from the numbers in these columns that can be read in one way only. `units` are their signs. */
export function detectDecimalMark(
  table: Table,
  columns: readonly number[],
  notes: string[],
  units?: ReadonlyMap<number, string | undefined>,
): DecimalMark {
  const votes = { '.': 0, ',': 0 };
  let doubt: string | undefined;
  for (const record of table.records) {
    for (const column of columns) {
      const cell = record.cells[column];
      const hasComma = cell.includes(',');
      if (!hasComma && !cell.includes('.')) continue;
      const [byPoint, byComma] = [parseNumber(cell, '.'), parseNumber(cell, ',')];
      if (Number.isNaN(byPoint) !== Number.isNaN(byComma)) votes[Number.isNaN(byPoint) ? ',' : '.']++;
      else if (!Number.isNaN(byPoint) && isInDoubt(hasComma, table.separator, units?.get(column))) {
        doubt ??= `${placeOf(table, record, column)} is ${quote(cell)}, which could be ${byPoint} or ${byComma}.`;
      }
    }
    if (Math.abs(votes['.'] - votes[',']) > 1000) break;
  }
  if (doubt && votes['.'] + votes[','] === 0)
    throw invalidData(`${doubt} Say which with --decimal point or --decimal comma.`);
  if (votes[','] <= votes['.']) return '.';
  notes.push('Numbers have a decimal comma.');
  return ',';
}

/** `remedy` is what else the user can do if the cell is a word. */
export function readNumber(table: Table, record: TextRecord, column: number, mark: DecimalMark, remedy = ''): number {
  const cell = record.cells[column];
  const value = parseNumber(cell, mark);
  if (Number.isFinite(value)) return value;
  const found = `${placeOf(table, record, column)} is ${quote(cell)}`;
  if (!Number.isNaN(value) || /^[+-]?inf(inity)?$/i.test(cell)) {
    throw invalidData(`${found}, which is not finite. Correct it, or mark it as missing with --na.`);
  }
  if (isNumeric(cell)) {
    const usual = mark === '.' ? 'point' : 'comma';
    throw invalidData(`${found}, but numbers are read with a decimal ${usual}. Correct it, or give --decimal.`);
  }
  if (splitAmount(cell))
    throw invalidData(
      `${found}. Save the column as plain numbers, with no currency or percent sign, or fit with --recipe auto.`,
    );
  throw invalidData(`${found}, where a number is expected. Correct it, or mark it as missing with --na${remedy}.`);
}

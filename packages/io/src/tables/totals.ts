// Rows that sum up the others. A word alone is no proof, since Total is also a company and "average" a grade.
import { isNumeric, isPlain, parseNumber, splitAmount, withLeadingMinus } from '@pathwise/predict/internal';
import { positionsWhere } from '../statistics.js';
import { filledAmong, type PackedRecord } from './packed.js';

const SUM_WORD =
  /\b(?:(?:sub-?)?total(?:s|e|es)?|sum|summe|somme|suma|totaal|(?:ins)?gesamt)\b|^(?:all|overall)\b|^[合总小][计計]/i;
const MEAN_WORD =
  /^(?:overall |grand )?(?:averages?|avg|mean|median|overall|mittelwert|durchschnitt|moyenne|promedio)\b/i;
const FOOTER_ROWS = 4;
/** A row's caption is among its first cells, and short. */
const [CAPTION_CELLS, LONGEST_CAPTION] = [3, 40];
const MOST_COLUMNS = 30;
/** A row without such a word sums up the others if its numbers would match by chance less often than this. */
const CHANCE = 1e-4;
/** A row with such a word may be out of date, and miss the sum by this share. */
const STALE = 0.35;

/** Each term of a series that doubles is nearly the sum of those before it, so a total must outgrow that. */
const DOUBLING = 2.5;

/** One number of a row, beside the numbers in its column. */
interface Comparison {
  readonly value: number;
  /** Half a unit in its last place. */
  readonly rounding: number;
  readonly count: number;
  readonly sum: number;
  readonly deviation: number;
  readonly largest: number;
}

const digitsOf = (cell: string): string =>
  isPlain(cell) ? cell : (splitAmount(cell)?.number ?? withLeadingMinus(cell));

function captionOf(record: PackedRecord, word: RegExp): number {
  for (let column = 0; column < CAPTION_CELLS; column++) {
    const cell = Number.isNaN(record.number(column)) ? record.cell(column) : '';
    if (cell.length <= LONGEST_CAPTION && cell !== '' && word.test(cell)) return column;
  }
  return -1;
}

const needsComma = (cell: string): boolean => Number.isNaN(parseNumber(cell, '.')) && isNumeric(cell);

function compare(row: PackedRecord, others: readonly PackedRecord[], column: number): Comparison | undefined {
  const own = digitsOf(row.cell(column));
  if (!isNumeric(own)) return undefined;
  const digitsIn = (other: PackedRecord): string => digitsOf(other.cell(column));
  const isCommaIn = (other: PackedRecord): boolean => Number.isNaN(other.number(column)) && needsComma(digitsIn(other));
  const mark = needsComma(own) || others.some(isCommaIn) ? ',' : '.';
  let count = 0;
  let sum = 0;
  let squares = 0;
  let largest = 0;
  for (let k = 0; k < others.length; k++) {
    const other = others[k];
    const plain = mark === '.' ? other.number(column) : NaN;
    const value = Number.isNaN(plain) ? parseNumber(digitsIn(other), mark) : plain;
    if (!Number.isFinite(value)) continue;
    // Welford's running sum of squares.
    if (count > 0) squares += (count / (count + 1)) * (value - sum / count) ** 2;
    count++;
    sum += value;
    largest = Math.max(largest, Math.abs(value));
  }
  if (count === 0) return undefined;
  const rounding = 0.5 * 10 ** -(own.split(mark)[1]?.length ?? 0) + 1e-12 * Math.abs(sum);
  return { value: parseNumber(own, mark), rounding, count, sum, deviation: Math.sqrt(squares / count), largest };
}

function* comparisons(row: PackedRecord, others: readonly PackedRecord[]): Generator<Comparison> {
  for (let [column, found] = [0, 0]; column < row.width && found < MOST_COLUMNS; column++) {
    const comparison = compare(row, others, column);
    if (!comparison) continue;
    found++;
    yield comparison;
  }
}

/** The rounding errors of the terms add up as a random walk, unless they are whole numbers. */
const isSum = ({ value, sum, rounding, count }: Comparison): boolean =>
  Math.abs(value - sum) <= rounding * (rounding < 0.5 ? 2 * Math.sqrt(count) : 1);
const isMean = ({ value, sum, rounding, count }: Comparison): boolean => Math.abs(value - sum / count) <= rounding;
const isNearSum = ({ value, sum, largest }: Comparison): boolean =>
  Math.abs(value) > largest && Math.abs(value - sum) <= STALE * Math.abs(sum);
const isNearMean = (own: Comparison): boolean =>
  isMean(own) || Math.abs(own.value - own.sum / own.count) <= own.deviation;

function matchesBeyondChance(row: PackedRecord, others: readonly PackedRecord[], hasOwnCaption: boolean): boolean {
  let chance = 1;
  for (const own of comparisons(row, others)) {
    if (isSum(own) && Math.abs(own.value) > DOUBLING * own.largest)
      chance *= own.rounding / Math.abs(own.sum) / own.count;
    // The centre of a grid is the mean of its points, but has no caption.
    else if (hasOwnCaption && isMean(own)) chance *= Math.min(1, (2 * own.rounding) / own.deviation);
    else if (!isSum(own)) return false;
  }
  return others.length >= FOOTER_ROWS && chance < CHANCE;
}

/** Whether the first row, or one of the last, sums up all the others. */
function sumsUp(row: PackedRecord, others: readonly PackedRecord[]): boolean {
  const isOwn = (column: number): boolean =>
    column >= 0 && !others.some((record) => record.cell(column) === row.cell(column));
  const [ofSums, ofMeans] = [SUM_WORD, MEAN_WORD].map((word) => isOwn(captionOf(row, word)));
  if (others.length < 2) return false;
  if (!ofSums && !ofMeans) {
    const hasCategory = (): boolean => row.cells.some((cell, k) => /\p{L}/u.test(cell) && !isOwn(k));
    return matchesBeyondChance(row, others, !isNumeric(row.cells[0]) && isOwn(0)) && !hasCategory();
  }
  const all = [...comparisons(row, others)];
  if (ofSums && all.some(isNearSum) && all.every((own) => isNearSum(own) || isSum(own) || isNearMean(own))) return true;
  // Among a few grades, one may well be "average". Among names that seldom repeat, it is none of them.
  const column = captionOf(row, MEAN_WORD);
  const isAmongNames = ofMeans && 2 * new Set(others.map((record) => record.cell(column))).size > others.length;
  return (isAmongNames && all.length > 0 && all.every(isNearMean)) || matchesBeyondChance(row, others, true);
}

function isSubtotal(row: PackedRecord, block: readonly PackedRecord[]): boolean {
  const all = [...comparisons(row, block)];
  const sums = all.filter((own) => isSum(own) && Math.abs(own.value) > own.largest);
  return sums.length > 0 && all.every((own) => isSum(own) || isMean(own));
}

/** The rows of totals, subtotals and averages. */
export function findTotals(records: readonly PackedRecord[]): Set<PackedRecord> {
  const rows = filledAmong(records);
  const totals = new Set<PackedRecord>();
  const captioned = positionsWhere(rows.length, (k) => captionOf(rows[k], SUM_WORD) >= 0);
  const subtotals = captioned.filter((at, k) => isSubtotal(rows[at], rows.slice((captioned[k - 1] ?? -1) + 1, at)));
  // In a category that is called so, a few rows match by chance.
  if (2 * subtotals.length >= captioned.length) for (const at of subtotals) totals.add(rows[at]);
  const dataAmong = (start: number, end?: number): PackedRecord[] =>
    totals.size > 0 ? rows.slice(start, end).filter((row) => !totals.has(row)) : rows.slice(start, end);
  const footer = Math.max(1, rows.length - FOOTER_ROWS);
  for (let at = footer; at < rows.length; at++) {
    // A row that data follows is data, unless it has a caption.
    const isBare = (row: PackedRecord): boolean => captionOf(row, SUM_WORD) < 0 && captionOf(row, MEAN_WORD) < 0;
    if (at < rows.length - 2 && isBare(rows[at])) continue;
    if (sumsUp(rows[at], dataAmong(0, at))) totals.add(rows[at]);
  }
  if (captioned[0] === 0 && sumsUp(rows[0], dataAmong(1))) totals.add(rows[0]);
  return totals;
}

// What a column is, going by its cells and its name.
import { quote } from '@pathwise/core/authoring';
import {
  type Column,
  countWords,
  type DateOrder,
  fold,
  HOURS,
  isGapWord,
  isMoment,
  isNumeric,
  learnWords,
  orderOf,
  splitAmount,
  STOPWATCH,
  withLeadingMinus,
  wordsOf,
} from '@pathwise/predict/internal';
import { countEach } from '../statistics.js';
import type { Table } from '../tables/table.js';
import {
  isNamedCode,
  isNamedDate,
  isNamedId,
  isNamedPlaceCode,
  isNamedQuantity,
  isNamedSerial,
  namesOwners,
} from './names.js';
import { commonUnit } from './units.js';

export interface Verdict {
  readonly role: Column['role'];
  /** It names the rows or their owners: an id, whether unique or repeated, or a count of the rows. */
  readonly isId?: boolean;
  readonly note?: string;
  readonly warning?: string;
}

/** A text column is an identifier once this share of its cells are distinct, if there are enough to tell. */
const NEARLY_UNIQUE = 0.8;
const FEWEST_IDENTIFIERS = 6;
const FEWEST_COUNTED = 20;
/** Up to this many whole numbers do as well as categories. */
const FEW_NUMBERS = 10;
const SAMPLE_CELLS = 500;
/** The words in a cell, on average, from which text that seldom repeats is free text. */
const FEWEST_WORDS = 3;

export function presentCells({ records, isMissing }: Table, column: number): string[] {
  const cells: string[] = [];
  for (const record of records) {
    const cell = record.cell(column);
    if (!isMissing(cell, column)) cells.push(cell);
  }
  return cells;
}

/** The cells that fail a test. Most columns repeat themselves, so it is put once to each distinct cell. */
function without(cells: readonly string[], test: (cell: string) => boolean): readonly string[] {
  const passing = new Set([...new Set(cells)].filter(test));
  return passing.size > 0 ? cells.filter((cell) => !passing.has(cell)) : cells;
}

const isNumberLike = (cell: string): boolean => isNumeric(withLeadingMinus(cell)) || splitAmount(cell) !== undefined;
export const isMostlyNumeric = (cells: readonly string[]): boolean =>
  2 * without(cells, isNumberLike).length <= cells.length;

/** Numbers that all have one unit, as in `12 kg`. A few of them, as in `36 months` and `60 months`, do as well as categories. */
export function areQuantities(cells: readonly string[]): boolean {
  const unit = commonUnit(cells);
  return unit === HOURS || unit === STOPWATCH || (unit !== undefined && new Set(cells).size >= FEWEST_IDENTIFIERS);
}

/** Postcodes and account numbers are padded with zeros to one width. So are times of day, but to fewer digits. */
const arePadded = (cells: readonly string[]): boolean =>
  cells[0].length >= 5 &&
  cells.every((cell) => cell.length === cells[0].length && !cell.includes('.')) &&
  cells.some((cell) => cell[0] === '0');

const isWhole = (cell: string): boolean => /^\d+(\.0)?$/.test(cell);
const countsRows = (cells: readonly string[]): boolean =>
  cells.length >= FEWEST_COUNTED && cells.every((cell, k) => +cell === +cells[0] + k);
const dropped = (name: string, reason: string): Verdict => ({
  role: 'ignored',
  note: `Dropped ${quote(name)}: ${reason}.`,
});

const droppedId = (name: string, reason: string): Verdict => ({ ...dropped(name, reason), isId: true });

/** What is left when nothing more is recognized: numbers, categories, and text too unique to use. */
export function plainVerdict(
  table: Table,
  column: number,
  cells: readonly string[] = presentCells(table, column),
): Verdict {
  const name = table.names[column];
  if (cells.length === 0) return dropped(name, 'it has no values');
  const isUnnamed = column === 0 && table.header?.[0] === '';
  if ((table.numbersOf(column) || isMostlyNumeric(cells)) && !cells.every((cell) => withLeadingMinus(cell) !== cell)) {
    if (isUnnamed && cells.every((cell) => /^\d+$/.test(cell)) && new Set(cells).size === cells.length)
      return droppedId(name, 'it has no heading and numbers the rows');
    const note = `${quote(name)} counts the rows. If it is an id, leave it out with --ignore.`;
    return { role: 'number', ...(countsRows(cells) && { note }) };
  }
  const distinct = new Set([...new Set(cells)].map(fold)).size;
  if (distinct > NEARLY_UNIQUE * cells.length && (distinct >= FEWEST_IDENTIFIERS || isUnnamed))
    return droppedId(name, `its text is nearly unique, like an id (${distinct} values; --categorical keeps it)`);
  return { role: 'category' };
}

const isLikeVersion = (cell: string): boolean => /^\d+\.(?:\d|[1-3]\d)$/.test(cell);

/** Whether these are versions, among which 3.10 comes after 3.9 and is not 3.1. Prices would have a 3.05 or a 3.50. */
export function areVersions(cells: readonly string[]): boolean {
  if (!cells.every(isLikeVersion)) return false;
  const counts = countEach(cells);
  const recurs = (cell: string): boolean => (counts.get(cell) ?? 0) > 1;
  return [...counts.keys()].some((cell) => /\.[1-3]$/.test(cell) && recurs(cell) && recurs(`${cell}0`));
}

/** Rows are numbered from 0, 1, 101 or some large number. A run from 10 or from 1990 is more likely a setting or a year. */
function isRowNumber(name: string, cells: readonly string[]): boolean {
  if (!countsRows(cells) || (isNamedQuantity(name) && !isNamedId(name))) return false;
  const first = Number(cells[0]);
  const isYear = first >= 1800 && first + cells.length <= 2100;
  return first === 0 || first % 100 === 1 ? !isYear : (first >= 1000 && !isYear) || isNamedSerial(name);
}

function wholeNumberVerdict(name: string, cells: readonly string[]): Verdict {
  const keep = '--numeric keeps it';
  if (!isNamedId(name) && cells.every(isMoment) && new Set(cells).size >= FEWEST_IDENTIFIERS) return { role: 'date' };
  if (isRowNumber(name, cells)) return droppedId(name, `it counts the rows, like an id (${keep})`);
  const distinct = new Set(cells).size;
  const isUnique = distinct >= FEWEST_IDENTIFIERS && distinct > NEARLY_UNIQUE * cells.length;
  const isSerial = distinct === cells.length && distinct >= FEWEST_COUNTED && isNamedSerial(name);
  const isCode = isNamedCode(name) || namesOwners(name, cells);
  if (isSerial || (isUnique && isCode) || (distinct === cells.length && distinct > 2 && isNamedId(name)))
    return {
      role: 'ignored',
      isId: true,
      warning: `${quote(name)} looks like an id, by its name and its unique values, so it is left out (${keep}).`,
    };
  if (arePadded(cells)) {
    if (isUnique) return droppedId(name, `its numbers have leading zeros and seldom repeat, like an id (${keep})`);
    const note = `${quote(name)} has leading zeros, like a code, so its numbers are categories (--numeric keeps them).`;
    return { role: 'category', note };
  }
  if (distinct <= 2 || !isCode) return { role: 'number' };
  return {
    role: 'category',
    note: `${quote(name)} is named like a code, so its numbers are categories (--numeric keeps them).`,
  };
}

/** Words among a few numbers are categories, as in 1, 2, 3+. Among many they are slips, and are refused later. */
function mixedVerdict(name: string, cells: readonly string[], words: readonly string[]): Verdict {
  const distinct = new Set(cells).size;
  const areCodes =
    words.length >= 3 &&
    10 * words.length >= cells.length &&
    2 * words.filter((word) => /\p{L}.*\d/u.test(word)).length > words.length;
  if (areCodes && 2 * distinct > cells.length)
    return droppedId(name, `it mixes letters and numbers and seldom repeats, like an id (--categorical keeps it)`);
  const isRecurring = [...countEach(words).values()].some((count) => count > 1);
  if (areCodes || (isRecurring && distinct <= 30 && 2 * distinct <= cells.length)) return { role: 'category' };
  const numbers = new Set(cells.filter(isNumberLike));
  if (numbers.size > FEW_NUMBERS || 4 * distinct > cells.length || ![...numbers].every(isWhole))
    return { role: 'number' };
  const warning = `${quote(name)} has ${quote(words[0])} among a few whole numbers, so all its values are categories. If that is a slip or a gap, correct it or name it in --na.`;
  return { role: 'category', warning };
}

function isFreeText(cells: readonly string[], sample: readonly string[]): boolean {
  if (cells.length < FEWEST_IDENTIFIERS) return false;
  // An id or an address in the web has many runs of letters, but no spaces. A telephone number has no letters.
  const isPhrase = (cell: string): boolean => /\s|[^\0-\u0dff]/.test(cell) && /\p{L}/u.test(cell);
  const lengths = sample.map((cell) => (isPhrase(cell) ? wordsOf(cell).length : 1));
  const meanWords = lengths.reduce((sum, length) => sum + length, 0) / sample.length;
  const distinct = new Set(cells).size;
  const isVaried = 2 * distinct > cells.length || (distinct > 200 && meanWords >= 2 * FEWEST_WORDS);
  return meanWords >= FEWEST_WORDS && isVaried && learnWords(sample.map((cell) => countWords(cell))).words.length > 0;
}

/** Dates that lost their format: a spreadsheet's days from 1954 to 2064, or the milliseconds to a midnight, as pandas writes. */
const isNumberedDate = (cell: string): boolean =>
  /^[2-5]\d{4}(?:\.\d+)?$/.test(cell) || (/^-?\d{11,13}$/.test(cell) && Number(cell) % 86_400_000 === 0);

/** Plain numbers, of which one is no whole number and one no version. Most columns of a large file show that at once. */
function isPlainMeasurement({ names, records, numbersOf }: Table, column: number): boolean {
  const numbers = numbersOf(column);
  if (!numbers || isNamedDate(names[column])) return false;
  return (
    numbers.some((value) => value < 0 || value % 1 > 0) &&
    numbers.some((value, row) => !Number.isNaN(value) && !isLikeVersion(records[row].cell(column)))
  );
}

function guessedVerdict(table: Table, column: number, all: string[], dates: DateOrder | undefined): Verdict {
  const name = table.names[column];
  const isPlain = table.numbersOf(column) !== undefined;
  const cells = isPlain ? all : without(all, isGapWord);
  if (cells.length === 0) return plainVerdict(table, column, all);
  if (areQuantities(cells)) return { role: 'number' };
  if (isNamedDate(name) && cells.every(isNumberedDate)) return { role: 'date' };
  const words = isPlain ? [] : without(cells, isNumberLike);
  // Without a positive number beside them, (1) and (2) are more likely marks than losses.
  const areMarks = cells.every((cell) => withLeadingMinus(cell) !== cell);
  if (2 * words.length <= cells.length && !areMarks) {
    if (words.length > 0) return mixedVerdict(name, cells, words);
    if (areVersions(cells))
      return { role: 'category', note: `${quote(name)} holds versions, so its numbers are categories.` };
    if (!cells.every(isWhole)) return { role: 'number' };
    const plain = column === 0 ? plainVerdict(table, column, cells) : undefined;
    return plain?.role === 'ignored' ? plain : wholeNumberVerdict(name, cells);
  }
  const stride = Math.ceil(cells.length / SAMPLE_CELLS);
  const sample = cells.filter((_, k) => k % stride === 0);
  if (sample.length - without(sample, isMoment).length >= 0.9 * sample.length) {
    const order = dates ?? orderOf(cells);
    if (typeof order === 'string') return { role: 'date' };
    const warning = `${quote(name)} is not read as dates: is ${quote(order.doubtful)} day first or month first? Say which with --dates day-first or --dates month-first.`;
    return { ...plainVerdict(table, column, all), isId: false, warning };
  }
  return isFreeText(cells, sample) ? { role: 'text' } : plainVerdict(table, column, all);
}

/** What the file declares a column to be, or else what a careful analyst would make of it. */
export function autoVerdict(table: Table, column: number, dates: DateOrder | undefined): Verdict {
  const [name, declared] = [table.names[column], table.declared[column]?.role];
  if (declared === 'key') return droppedId(name, 'it is the index of the table');
  if (declared !== 'category' && declared !== 'date' && isPlainMeasurement(table, column)) return { role: 'number' };
  const cells = presentCells(table, column);
  const isDeclared = declared === 'category' || (declared === 'date' && cells.some(isMoment));
  const verdict: Verdict = isDeclared ? { role: declared } : guessedVerdict(table, column, cells, dates);
  if (isNamedPlaceCode(name)) return { ...verdict, isId: false };
  const isOwner = verdict.role === 'category' && new Set(cells).size > 2 && namesOwners(name, cells);
  return isOwner ? { ...verdict, isId: true } : verdict;
}

import { quote } from '@pathwise/core/authoring';
import { fold, isNumeric } from '@pathwise/predict/internal';
import { invalidFile } from '../messages.js';
import type { PackedRecord } from './packed.js';

const MOST_TITLE_ROWS = 50;
const SAMPLE_ROWS = 2000;

const filledOf = ({ cells }: PackedRecord): string[] => cells.filter((cell) => cell !== '');
const hasNumber = ({ cells }: PackedRecord): boolean => cells.some(isNumeric);

/** The number of records above the table proper. A record that could be a damaged row of data is never among them. */
export function countTitles(records: readonly PackedRecord[], width: number): number {
  const top = records.slice(0, MOST_TITLE_ROWS);
  const isFull = (record: PackedRecord): boolean => filledOf(record).length >= Math.max(2, width - 1);
  const isNames = (record: PackedRecord): boolean =>
    record.cells.length === width && isFull(record) && !hasNumber(record);
  // Anything goes above a row of names that is followed by numbers, unless it looks like data itself.
  const names = top.findIndex((record, k) => isNames(record) && k + 1 < records.length && hasNumber(records[k + 1]));
  const isTitle = (record: PackedRecord, k: number): boolean => {
    const { cells } = record;
    const filled = filledOf(record);
    if (k === records.length - 1 || isNumeric(filled[0])) return false;
    if (k < names) return cells.length !== width || filled.length < width - Number(width > 2) || cells[0][0] === '#';
    if (cells[0][0] === '#' && cells.length !== width) return true;
    return width > 1 && filled.length === 1 && cells[0] !== '' && (cells.length === 1 || width > 2);
  };
  const first = top.findIndex((record, k) => !isTitle(record, k));
  return first < 0 ? top.length : first;
}

/** Whether the first record names the columns, going by how it differs from those below it. */
export function detectHeader(records: readonly PackedRecord[], isMissing: (cell: string) => boolean): boolean {
  const [{ cells: first, line }] = records;
  if (records.length === 1) return !first.some(isNumeric);
  const stride = Math.ceil(records.length / SAMPLE_ROWS);
  const sample = records.filter((_, k) => k > 0 && (k < 50 || k % stride === 0));
  const overNumbers = { words: [] as number[], numbers: [] as number[] };
  const overText = { recurring: [] as number[], novel: [] as number[] };
  let hasFractions = false;
  first.forEach((cell, column) => {
    const below = sample.map((record) => record.cell(column)).filter((other) => !isMissing(other));
    if (isMissing(cell) || below.length === 0) return;
    if (2 * below.filter(isNumeric).length >= below.length) {
      overNumbers[isNumeric(cell) ? 'numbers' : 'words'].push(column);
      hasFractions ||= below.some((other) => /[.,]\d*[1-9]/.test(other));
      return;
    }
    const folded = fold(cell);
    const values = new Set(below.map(fold));
    if (values.has(folded) || records.some((record, k) => k > 0 && record.cell(column) === cell)) {
      overText.recurring.push(column);
    } else if (3 * values.size <= below.length) overText.novel.push(column);
  });
  const { words, numbers } = overNumbers;
  const { recurring, novel } = overText;
  if (numbers.length === 0) return words.length > 0 || recurring.length <= novel.length;
  if (recurring.length > 0) return false;
  // Years, or the 0, 1, 2, … that data frames get by default.
  const isCounting = numbers.length > 1 && numbers.every((column, k) => +first[column] === +first[numbers[0]] + k);
  if (novel.length > 0 && (isCounting || words.length > 0)) return true;
  if (words.length > numbers.length || (words.length > 0 && isCounting)) return true;
  const isDefaultNames = isCounting && first[numbers[0]] === '0' && numbers.length > 2 && hasFractions;
  const odd = words[0] ?? novel[0] ?? (isDefaultNames ? numbers[0] : undefined);
  if (odd === undefined) return false;
  throw invalidFile(
    `Line ${line} could be a header or a row: it holds numbers, but ${quote(first[odd])} in column ${odd + 1} is unlike the cells below. Say which with --header or --no-header.`,
  );
}

/** A distinct name for each column. */
export function nameColumns(header: readonly string[] | undefined, width: number): string[] {
  const taken = new Set<string>();
  const copies = new Map<string, number>();
  return Array.from({ length: width }, (_, column) => {
    const base = header?.[column].normalize('NFC') || `column ${column + 1}`;
    let name = base;
    while (taken.has(name)) {
      copies.set(base, (copies.get(base) ?? 1) + 1);
      name = `${base} (${copies.get(base)})`;
    }
    taken.add(name);
    return name;
  });
}

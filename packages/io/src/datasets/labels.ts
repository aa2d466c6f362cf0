import { type Label, quote, type Task } from '@pathwise/core';
import { invalidData } from '../messages.js';
import { type DecimalMark, fold, parseNumber } from '../text/cells.js';
import { mergeSpellings } from './spellings.js';

export interface LabelCells {
  /** `null` where the label is missing. */
  readonly cells: readonly (string | null)[];
  readonly mark: DecimalMark;
  placeOf(row: number): string;
}

export interface LabelExpectation {
  readonly task?: Task;
  /** Those of a fitted model, whose type and spelling the labels take. */
  readonly classes?: readonly Label[];
  readonly asText?: boolean;
}

function readAsNumbers({ cells, mark, placeOf }: LabelCells, reason: string): (number | null)[] {
  return cells.map((cell, row) => {
    const value = cell === null ? null : parseNumber(cell, mark);
    if (value === null || Number.isFinite(value)) return value;
    throw invalidData(`${placeOf(row)} is ${quote(cell)}, but ${reason}.`);
  });
}

function readLikeClasses(source: LabelCells, classes: readonly Label[], notes: string[]): (Label | null)[] {
  if (typeof classes[0] === 'number') return readAsNumbers(source, "the model's classes are numbers. Correct it");
  const exact = new Map(classes.map((label) => [String(label), label]));
  const loose = new Map(classes.map((label) => [fold(String(label)), label]));
  const spellings = mergeSpellings(
    source.cells.filter((cell) => cell !== null),
    'the labels',
    notes,
  );
  return source.cells.map((cell, row) => {
    if (cell === null) return null;
    const known = exact.get(cell) ?? loose.get(fold(cell));
    if (known !== undefined || typeof classes[0] === 'string') return known ?? spellings.get(cell) ?? cell;
    throw invalidData(
      `${source.placeOf(row)} is ${quote(cell)}, but the model's classes are true and false. Correct it.`,
    );
  });
}

/** Codes such as `007`, and those too long for float64, would not come back as they were written. */
const isCode = (cell: string): boolean => /^(0\d+|\d{16,})$/.test(cell);

export function readLabelCells(source: LabelCells, expected: LabelExpectation, notes: string[]): (Label | null)[] {
  const { task, classes = [], asText } = expected;
  if (task === 'regression') {
    return readAsNumbers(source, 'regression needs a finite number. Correct it, or choose the column with --label');
  }
  if (classes.length > 0) return readLikeClasses(source, classes, notes);
  const present = source.cells.filter((cell) => cell !== null);
  const words = present.filter((cell) => !Number.isFinite(parseNumber(cell, source.mark)));
  // A few words that never repeat are slips; words that do are classes.
  const areSlips = 10 * words.length <= present.length && new Set(words).size === words.length;
  if (!asText && areSlips && (task === 'ordinal' || !present.some(isCode))) {
    return readAsNumbers(source, 'the other labels are numbers. Correct it, or name the column in --categorical');
  }
  const spellings = mergeSpellings(present, 'the labels', notes);
  return source.cells.map((cell) => (cell === null ? null : (spellings.get(cell) ?? cell)));
}

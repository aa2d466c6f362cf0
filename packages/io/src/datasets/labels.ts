import type { Label, Task } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import { type DecimalMark, fold, parseNumber } from '@pathwise/predict/internal';
import { mergeSpellings } from '../columns/spellings.js';
import { invalidData, listed } from '../messages.js';
import type { Remarks } from './dataset.js';
import { isMeasurement } from './task.js';
import { twinClassWarnings, unknownLabelWarnings } from './unknown-labels.js';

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

function readLabelCells(source: LabelCells, expected: LabelExpectation, notes: string[]): (Label | null)[] {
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

/** The labels of a training file, and the task: for `'auto'`, regression if they are measurements. */
export function readTrainingLabels(
  source: LabelCells,
  { task: asked = 'classification', asText }: { readonly task?: Task | 'auto'; readonly asText?: boolean },
  { notes, warnings }: Remarks,
): { y: (Label | null)[]; task: Task } {
  const y = readLabelCells(source, { task: asked === 'auto' ? undefined : asked, asText }, notes);
  const task = asked !== 'auto' ? asked : isMeasurement(y) ? 'regression' : 'classification';
  const present = y.filter((label) => label !== null);
  const classes = new Set(present);
  const { size } = classes;
  if (typeof present[0] === 'string') warnings.push(...twinClassWarnings(classes));
  if (task === 'classification' && size >= 10 && 2 * size > present.length) {
    warnings.push(
      `The label has ${size} classes in ${present.length} rows, too few of each to learn from. If another column is meant, name it with --label.`,
    );
  }
  return { y, task };
}

/**
 * The labels of a later file. With `forgivesStops`, one that is a class but for a full stop at its end is that class:
 * some programs end each line with one.
 */
export function readLaterLabels(
  source: LabelCells,
  { task, classes }: { readonly task: Task; readonly classes: readonly Label[] },
  forgivesStops: boolean,
  { notes, warnings }: Remarks,
): (Label | null)[] {
  const known = new Set(classes.map((label) => fold(String(label))));
  const isStopped = (cell: string | null): cell is string =>
    forgivesStops &&
    typeof classes[0] === 'string' &&
    cell?.at(-1) === '.' &&
    !known.has(fold(cell)) &&
    known.has(fold(cell.slice(0, -1)));
  const stopped = new Set([...new Set(source.cells)].filter(isStopped));
  if (stopped.size > 0) {
    const twins = [...stopped].map((cell) => cell.slice(0, -1));
    warnings.push(
      `The model does not know the labels ${listed([...stopped])}. They are taken as ${listed(twins)}, without the full stop.`,
    );
  }
  const cells = source.cells.map((cell) => (cell !== null && stopped.has(cell) ? cell.slice(0, -1) : cell));
  const y = readLabelCells({ ...source, cells }, { task, classes }, notes);
  if (task !== 'regression' && classes.length > 0) warnings.push(...unknownLabelWarnings(y, classes));
  return y;
}

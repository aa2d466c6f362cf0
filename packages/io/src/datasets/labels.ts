import type { Label, Task } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import { categoryFinder, type DecimalMark, fold, parseNumber } from '@pathwise/predict/internal';
import { mergeNotes, mergeSpellings } from '../features/spellings.js';
import { invalidData, listed } from '../messages.js';
import { countEach } from '../statistics.js';
import type { Remarks } from './dataset.js';
import { isMeasurement } from './task.js';
import { twinClassWarnings, unknownLabelWarnings } from './unknown-labels.js';

export interface LabelCells {
  /** `null` where the label is missing. */
  readonly cells: readonly (string | null)[];
  readonly mark: DecimalMark;
  placeOf(row: number): string;
}

export interface LabelWishes {
  readonly task?: Task | 'auto';
  readonly asText?: boolean;
  /** That of the column. */
  readonly name?: string;
  /** That of the field, in records. */
  readonly type?: string;
}

type Labels = (Label | null)[];

const NOT_A_MEASUREMENT = 'regression needs a finite number. Correct it, or choose the column with --label';

function readAsNumbers({ cells, mark, placeOf }: LabelCells, reason: string): (number | null)[] {
  return cells.map((cell, row) => {
    const value = cell === null ? null : parseNumber(cell, mark);
    if (value === null || Number.isFinite(value)) return value;
    throw invalidData(`${placeOf(row)} is ${quote(cell)}, but ${reason}.`);
  });
}

function readAsBooleans({ cells, placeOf }: LabelCells): Labels {
  return cells.map((cell, row) => {
    if (cell === null || /^(?:true|false)$/i.test(cell)) return cell && cell.toLowerCase() === 'true';
    throw invalidData(`${placeOf(row)} is ${quote(cell)}, but the model's classes are true and false. Correct it.`);
  });
}

/** Codes such as `007`, and those too long for float64, would not come back as they were written. */
const isCode = (cell: string): boolean => /^(0\d+|\d{16,})$/.test(cell);

function readLabelCells(source: LabelCells, { task, asText, type }: LabelWishes): Labels {
  if (task === 'regression') return readAsNumbers(source, NOT_A_MEASUREMENT);
  if (type === 'boolean') return readAsBooleans(source);
  const present = source.cells.filter((cell) => cell !== null);
  const distinct = [...new Set(present)];
  const isWord = (cell: string): boolean => !Number.isFinite(parseNumber(cell, source.mark));
  const words = distinct.some(isWord) ? present.filter(isWord) : [];
  // A few words that never repeat are slips; words that do are classes.
  const areSlips = 10 * words.length <= present.length && new Set(words).size === words.length;
  const areNumbers =
    !asText && areSlips && (task === 'ordinal' || !distinct.some(isCode)) && !(type === 'string' && words.length > 0);
  return areNumbers
    ? readAsNumbers(source, 'the other labels are numbers. Correct it, or name the column in --categorical')
    : [...source.cells];
}

/** The labels of a training file as they are spelt, and the task: for `'auto'`, regression if they are measurements. */
export function readTrainingLabels(
  source: LabelCells,
  wishes: LabelWishes,
  { notes, warnings }: Remarks,
): { labels: Labels; task: Task } {
  const { task: asked = 'auto', name, type } = wishes;
  const read = readLabelCells(source, wishes);
  const task = asked !== 'auto' ? asked : isMeasurement(read, name) ? 'regression' : 'classification';
  // A program gets its classes back in the type that it gave them.
  const labels = type === 'string' && task === 'classification' ? [...source.cells] : read;
  const present = labels.filter((label) => label !== null);
  const merged = mergeSpellings(countEach(present.filter((label) => typeof label === 'string')));
  const classes = new Set(present.filter((label) => !merged.has(label as string)));
  const { size } = classes;
  notes.push(...mergeNotes(merged, 'the labels'));
  if (typeof present[0] === 'string') warnings.push(...twinClassWarnings(classes));
  if (task === 'classification' && size >= 10 && 2 * size > present.length) {
    warnings.push(
      `The label has ${size} classes in ${present.length} rows, too few of each to learn from. If another column is meant, name it with --label.`,
    );
  }
  return { labels, task };
}

/** A label that is a class but for a full stop at its end is that class: some programs end each line with one. */
function withoutStops(cells: LabelCells['cells'], classes: readonly string[], warnings: string[]): (string | null)[] {
  const known = new Set(classes.map(fold));
  const isStopped = (cell: string | null): cell is string =>
    cell?.at(-1) === '.' && !known.has(fold(cell)) && known.has(fold(cell.slice(0, -1)));
  const stopped = new Set([...new Set(cells)].filter(isStopped));
  if (stopped.size > 0) {
    const twins = [...stopped].map((cell) => cell.slice(0, -1));
    warnings.push(
      `The model does not know the labels ${listed([...stopped])}. They are taken as ${listed(twins)}, without the full stop.`,
    );
  }
  return cells.map((cell) => (cell !== null && stopped.has(cell) ? cell.slice(0, -1) : cell));
}

/** The labels of a later file in the type of a model's classes: as they are spelt, and in `y` as the model spells them. */
export function readLaterLabels(
  source: LabelCells,
  { task, classes }: { readonly task: Task; readonly classes: readonly Label[] },
  { warnings }: Remarks,
): { labels: Labels; y: Labels } {
  if (classes.length === 0) {
    const labels = readLabelCells(source, { task });
    return { labels, y: labels };
  }
  if (typeof classes[0] !== 'string') {
    const labels =
      typeof classes[0] === 'number'
        ? readAsNumbers(source, "the model's classes are numbers. Correct it")
        : readAsBooleans(source);
    warnings.push(...unknownLabelWarnings(labels, classes));
    return { labels, y: labels };
  }
  const labels = withoutStops(source.cells, classes as string[], warnings);
  const find = categoryFinder(classes as string[]);
  const merged = mergeSpellings(countEach(labels.filter((label) => label !== null)));
  const y = labels.map((label) => (label === null ? null : (classes[find(label)] ?? merged.get(label) ?? label)));
  warnings.push(...unknownLabelWarnings(y, classes));
  return { labels, y };
}

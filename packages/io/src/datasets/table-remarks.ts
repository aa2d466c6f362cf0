// What a user is told about the columns of a training table.
import type { Label, Task } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import { type FeatureColumn, takesGaps, type Value } from '@pathwise/predict/internal';
import { gapMarkAmong } from '../columns/gap-marks.js';
import { givesLabelAway } from '../columns/leaks.js';
import { counted, listed } from '../messages.js';
import { filledNotes } from './gaps.js';

/** Beyond this many, columns of categories share one note. */
const MOST_DESCRIBED = 2;
/** Among more, the search for a leak would take as long as a fit. */
const MOST_SUSPECTS = 500;

function describe(column: FeatureColumn): string[] {
  const name = quote(column.name);
  if (column.role === 'number') return column.unit ? [`Read ${name} as numbers, in ${column.unit}.`] : [];
  if (column.role === 'text')
    return [`Read ${name} as free text, with ${counted(column.words.length, 'word')} weighted by tf-idf.`];
  if (column.role === 'date')
    return [
      `Read ${name} as dates${column.order ? `, ${column.order.replace('-', ' ')}` : ''}: ${['a trend', ...column.parts.map((part) => `the ${part}`)].join(', ')}.`,
    ];
  const { categories } = column;
  return categories.length > 0
    ? [`Encoded ${name} as ${counted(categories.length, 'category', 'categories')}: ${listed(categories)}.`]
    : [];
}

export function columnNotes(
  columns: readonly FeatureColumn[],
  values: readonly (readonly Value[])[],
  isBrief: boolean,
): string[] {
  const encoded = columns.filter((column) => column.role === 'category');
  const isJoined = isBrief && encoded.length > MOST_DESCRIBED;
  const about = (some: readonly FeatureColumn[], say: (names: string) => string): string[] =>
    some.length > 0 ? [say(listed(some.map(({ name }) => name)))] : [];
  const gaps = columns.map((column, k) => ({
    name: column.name,
    gaps: takesGaps(column) ? 0 : values[k].filter((value) => value === null).length,
  }));
  return [
    ...columns.filter(({ role }) => !isJoined || role !== 'category').flatMap(describe),
    ...about(isJoined ? encoded : [], (names) => `Encoded ${encoded.length} columns as categories: ${names}.`),
    ...about(
      encoded.filter(({ hasOther }) => hasOther),
      (names) => `The rarest categories are pooled in ${names}.`,
    ),
    ...about(
      encoded.filter(({ hasMissing }) => hasMissing),
      (names) => `A gap is a category of its own in ${names}.`,
    ),
    ...filledNotes(gaps),
  ];
}

export function gapMarkWarnings(columns: readonly FeatureColumn[], values: readonly (readonly Value[])[]): string[] {
  const marks = columns.map(({ role }, k) => (role === 'number' ? gapMarkAmong(values[k]) : undefined));
  return [...new Set(marks.filter((mark) => mark !== undefined))].map((mark) => {
    const names = listed(columns.filter((_, k) => marks[k] === mark).map(({ name }) => name));
    return `In ${names}, ${mark} is far from all other values. If it marks a gap, name it in --na as the file writes it.`;
  });
}

/** With one column there is nothing to choose from, and a perfect fit is no surprise. */
export function leakWarnings(
  columns: readonly FeatureColumn[],
  values: readonly (readonly Value[])[],
  y: readonly (Label | null)[],
  task: Task,
): string[] {
  if (task === 'novelty' || columns.length < 2 || columns.length > MOST_SUSPECTS) return [];
  const leaks = columns.filter(
    ({ role }, k) =>
      (role === 'number' || role === 'category') &&
      givesLabelAway(values[k], y, role === 'number', task === 'regression'),
  );
  if (leaks.length === 0) return [];
  const [names, isOne] = [listed(leaks.map(({ name }) => name)), leaks.length === 1];
  return [
    `${names} ${isOne ? 'gives' : 'each give'} the label away almost perfectly. If that is not known when you predict, leave it out with --ignore.`,
  ];
}

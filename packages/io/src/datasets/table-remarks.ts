// What a user is told about the columns of a training table.
import type { Label, Task } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import { type FeatureColumn, isFeature, type Schema, takesGaps, type Value } from '@pathwise/predict/internal';
import { givesLabelAway } from '../columns/leaks.js';
import { marksAmong, usualNumbers } from '../features/learn.js';
import { evidenceOf } from '../features/prepare.js';
import { mergeNotes, mergeSpellings } from '../features/spellings.js';
import { counted, listed } from '../messages.js';
import { valuesOf as valuesAmong } from '../rows/columns.js';
import { countGaps, type ValueList } from '../rows/entry.js';
import type { Source } from '../rows/row-set.js';
import { countEach, thinned } from '../statistics.js';
import type { Remarks } from './dataset.js';

/** Beyond this many, columns of categories share one note. */
const MOST_DESCRIBED = 2;
/** Among more columns or rows, the search for a leak would take as long as a fit. */
const [MOST_SUSPECTS, MOST_SEARCHED_ROWS] = [500, 60_000];
const MOST_NAMED = 4;

/** The values of the feature column at a position. */
type ValuesOf = (column: number) => ValueList;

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

const keepsGaps = (column: FeatureColumn): boolean => column.role === 'number' && column.keepsGaps === true;

/** Rows are read before it is known that their learner takes gaps, so this follows the note on filling them. */
export function keptGapNotes({ columns = [] }: Schema): string[] {
  const names = columns.flatMap((column) => (isFeature(column) && keepsGaps(column) ? [column.name] : []));
  return names.length > 0
    ? [`This learner takes gaps, so in ${listed(names)} it is given those in place of the mean.`]
    : [];
}

/** Says which columns had gaps that became means. */
export function filledNotes(columns: readonly FeatureColumn[], valuesOf: ValuesOf): string[] {
  const gaps = columns.map((column, k) => (takesGaps(column) || keepsGaps(column) ? 0 : countGaps(valuesOf(k))));
  const total = gaps.reduce((sum, count) => sum + count, 0);
  const names = listed(columns.filter((_, k) => gaps[k] > 0).map(({ name }) => name));
  return total > 0 ? [`Filled ${counted(total, 'missing value')} with the training mean, in ${names}.`] : [];
}

function columnNotes(columns: readonly FeatureColumn[], valuesOf: ValuesOf): string[] {
  const encoded = columns.filter((column) => column.role === 'category');
  const isJoined = encoded.length > MOST_DESCRIBED;
  const about = (some: readonly FeatureColumn[], say: (names: string) => string): string[] =>
    some.length > 0 ? [say(listed(some.map(({ name }) => name)))] : [];
  const spelled = (k: number): Map<string, string> =>
    mergeSpellings(countEach([...valuesOf(k)].filter((value) => typeof value === 'string')));
  return [
    ...columns.flatMap(({ name, role }, k) => (role === 'category' ? mergeNotes(spelled(k), quote(name)) : [])),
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
    ...filledNotes(columns, valuesOf),
  ];
}

function remarkOnOddCells(
  schema: Schema,
  columns: readonly FeatureColumn[],
  valuesOf: ValuesOf,
  source: Source,
  { notes, warnings }: Remarks,
): void {
  const evidence = evidenceOf(schema, source.entries);
  columns.forEach((column, k) => {
    if (column.role !== 'number') return;
    const { name, isClipped } = column;
    const marks = marksAmong(valuesOf(k), evidence);
    if (marks.size > 0)
      notes.push(
        `In ${quote(name)}, ${listed([...marks])} is far from all other values, and counts as a gap (--na lists the marks instead).`,
      );
    if (!isClipped) return;
    const { far } = usualNumbers(valuesOf(k), evidence);
    const cells = far
      .slice(0, MOST_NAMED)
      .map((row) => `${quote(String(source.entries[row].valueAt(k)))} in ${source.placeOf(row).toLowerCase()}`);
    const more = far.length > MOST_NAMED ? ` and ${far.length - MOST_NAMED} more` : '';
    warnings.push(
      `In ${quote(name)}, these cells are far from all others, and count only as the end of the usual range: ${cells.join(', ')}${more}. Check their units.`,
    );
  });
}

/** With one column there is nothing to choose from, and a perfect fit is no surprise. */
function leakWarnings(
  columns: readonly FeatureColumn[],
  valuesOf: (column: number) => readonly Value[],
  y: readonly (Label | null)[],
  task: Task,
): string[] {
  if (task === 'novelty' || columns.length < 2 || columns.length > MOST_SUSPECTS) return [];
  const leaks = columns.filter(
    ({ role }, k) =>
      (role === 'number' || role === 'category') &&
      givesLabelAway(valuesOf(k), y, role === 'number', task === 'regression'),
  );
  if (leaks.length === 0) return [];
  const [names, isOne] = [listed(leaks.map(({ name }) => name)), leaks.length === 1];
  return [
    `${names} ${isOne ? 'gives' : 'each give'} the label away almost perfectly. If that is not known when you predict, leave it out with --ignore.`,
  ];
}

export function remarkOnTable(
  schema: Schema,
  source: Source,
  y: readonly (Label | null)[],
  task: Task,
  remarks: Remarks,
): void {
  const columns = schema.columns?.filter(isFeature) ?? [];
  const valuesOf: ValuesOf = (k) => valuesAmong(source.entries, k);
  remarks.notes.push(...columnNotes(columns, valuesOf));
  remarkOnOddCells(schema, columns, valuesOf, source, remarks);
  const stride = Math.ceil(y.length / MOST_SEARCHED_ROWS);
  const [entries, labels] = [thinned(source.entries, stride), thinned(y, stride)];
  remarks.warnings.push(...leakWarnings(columns, (k) => entries.map((entry) => entry.valueAt(k)), labels, task));
}

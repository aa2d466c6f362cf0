// All that is learned from the rows of one column, so that a fold or an update can learn it from its own.
import { compareLabels } from '@pathwise/core/authoring';
import {
  calendarNames,
  calendarValues,
  type Column,
  type FeatureColumn,
  fold,
  learnWords,
  looksLikeGapMark,
  type Moment,
  partsOf,
  termsOf,
  type Text,
  type Value,
} from '@pathwise/predict/internal';
import { LIMITS } from '../limits.js';
import { countGaps, numbersIn, type ValueList } from '../rows/entry.js';
import { countEach, positionsWhere, withoutGaps } from '../statistics.js';
import { farTest, gapMarksAmong, measure, roundTo } from './measurements.js';
import { mergeSpellings } from './spellings.js';

/** What is known of the rows beside one column. */
export interface Evidence {
  readonly weights: readonly number[] | undefined;
  /** Whether a row's label is itself far from all others, which vouches for a far cell in that row. */
  hasFarLabel(row: number): boolean;
  /** Set if the user listed the marks of a gap, so that no number is taken for one. */
  readonly hasOwnMarks: boolean;
  readonly takesGaps?: boolean;
  readonly hasPieces?: boolean;
}

type Learned<Role extends Column['role']> = Omit<Column & { role: Role }, 'name'>;

/** The rows that a category needs for a feature of its own. Unscaled, a rare one does no harm, and two rows may tell much. */
const FEWEST_IN_CATEGORY = 2;
const SHARE_STEP = 1 / 8;

function learnCategories(cells: readonly string[], gaps: number): Learned<'category'> {
  const counts = countEach(cells);
  for (const [text, usual] of mergeSpellings(counts)) {
    counts.set(usual, (counts.get(usual) ?? 0) + (counts.get(text) ?? 0));
    counts.delete(text);
  }
  const countOf = (category: string): number => counts.get(category) ?? 0;
  const all = [...counts.keys()]
    .map((category) => [category, fold(category)])
    .sort((a, b) => compareLabels(a[1], b[1]) || compareLabels(a[0], b[0]))
    .map(([category]) => category);
  const frequent = all.filter((category) => countOf(category) >= FEWEST_IN_CATEGORY);
  const common = new Set(frequent.sort((a, b) => countOf(b) - countOf(a)).slice(0, LIMITS.categories));
  // One rare category is its own pool.
  const [hasOther, hasMissing] = [all.length > common.size + 1, gaps > 0];
  const categories = hasOther ? all.filter((category) => common.has(category)) : all;
  // A gap that is a category of its own needs no filling.
  const sizes = categories.map(countOf);
  if (hasOther) sizes.push(sizes.reduce((left, size) => left - size, cells.length));
  const shares = hasMissing ? undefined : sizes.map((size) => roundTo(size / cells.length, SHARE_STEP));
  return { role: 'category', categories, ...(hasOther && { hasOther }), ...(hasMissing ? { hasMissing } : { shares }) };
}

export const marksAmong = (values: ValueList, { hasOwnMarks }: Evidence): Set<number> =>
  hasOwnMarks ? new Set() : gapMarksAmong(withoutGaps(numbersIn(values)));

/** The values as numbers, with NaN for a gap and for each odd cell. Those are given too, by their rows. */
export function usualNumbers(
  values: ValueList,
  evidence: Evidence,
): { numbers: Float64Array; marks: Set<number>; far: number[] } {
  const [given, marks] = [numbersIn(values), marksAmong(values, evidence)];
  const numbers = marks.size > 0 ? given.map((value) => (marks.has(value) ? NaN : value)) : given;
  const isFar = farTest(withoutGaps(numbers));
  const found = isFar
    ? positionsWhere(numbers.length, (row) => isFar(numbers[row]) && !looksLikeGapMark(numbers[row]))
    : [];
  const far = 2 * found.filter(evidence.hasFarLabel).length >= found.length ? [] : found;
  const usual = far.length > 0 ? numbers.slice() : numbers;
  for (const row of far) usual[row] = NaN;
  return { numbers: usual, marks, far };
}

function learnNumbers(name: string, values: ValueList, evidence: Evidence): Learned<'number'> {
  const { numbers, marks, far } = usualNumbers(values, evidence);
  const keepsGaps = evidence.takesGaps && (marks.size > 0 || countGaps(values) > 0);
  return {
    role: 'number',
    ...measure(name, numbers, evidence.weights),
    ...(keepsGaps && { keepsGaps }),
    ...(far.length > 0 && { isClipped: true }),
  };
}

function learnDates(name: string, values: readonly Value[], { weights }: Evidence): Learned<'date'> {
  const moments = values.filter((value) => value !== null) as Moment[];
  const parts = partsOf(moments);
  const instants = Float64Array.from(values, (value) => (value as Moment | null)?.instant ?? NaN);
  const { mean, spread, range } = measure(name, instants, weights);
  const sums = calendarNames(parts).map(() => 0);
  for (const moment of moments) calendarValues(moment, parts).forEach((value, k) => (sums[k] += value));
  const means = sums.map((sum, k) => (k === 0 ? mean : roundTo(sum / moments.length, SHARE_STEP)));
  return { role: 'date', parts, span: range, means, spread };
}

function learnTexts(texts: readonly Text[], { hasPieces }: Evidence): Learned<'text'> {
  const terms = texts.map((text) => termsOf(text, hasPieces));
  return { role: 'text', ...learnWords(terms, hasPieces), ...(hasPieces && { hasPieces }) };
}

/** Of `column`, only what was settled in reading it is used. */
export function learnColumn(column: FeatureColumn, list: ValueList, evidence: Evidence): FeatureColumn {
  const { name, realValues } = column;
  const [values, gaps] = [list instanceof Float64Array ? [] : list, countGaps(list)];
  const present = values.filter((value) => value !== null);
  const named = { name, ...(realValues && { realValues }), ...(gaps > 0 && { hasGaps: true }) };
  switch (column.role) {
    case 'category':
      return { ...named, ...learnCategories(present as string[], gaps) };
    case 'date':
      return { ...named, ...learnDates(name, values, evidence), ...(column.order && { order: column.order }) };
    case 'text':
      return { ...named, ...learnTexts(present as Text[], evidence) };
    case 'number':
      return { ...named, ...learnNumbers(name, list, evidence), ...(column.unit && { unit: column.unit }) };
  }
}

// All that is learned from the rows of a column, so that a fold can learn it from its own.
import { compareLabels, quote } from '@pathwise/core/authoring';
import {
  calendarNames,
  calendarValues,
  type FeatureColumn,
  fold,
  learnWords,
  type Moment,
  partsOf,
  type Value,
  type WordCounts,
} from '@pathwise/predict/internal';
import { checkLimit, LIMITS } from '../limits.js';
import { countEach, meanOf } from '../statistics.js';
import type { ColumnKind } from './values.js';

/** The rows that a category needs for a feature of its own. Unscaled, a rare one does no harm, and two rows may tell much. */
const FEWEST_IN_CATEGORY = 2;

function learnCategories(name: string, cells: readonly string[], gaps: number, isAuto: boolean): FeatureColumn {
  const counts = countEach(cells);
  const countOf = (category: string): number => counts.get(category) ?? 0;
  if (!isAuto)
    checkLimit(counts.size, LIMITS.categories, `categories in ${quote(name)}`, 'Leave it out with --ignore.');
  const all = [...counts.keys()]
    .map((category) => [category, fold(category)])
    .sort((a, b) => compareLabels(a[1], b[1]))
    .map(([category]) => category);
  const frequent = all.filter((category) => countOf(category) >= FEWEST_IN_CATEGORY);
  const common = new Set(frequent.sort((a, b) => countOf(b) - countOf(a)).slice(0, LIMITS.categories));
  // One rare category is its own pool.
  const hasOther = isAuto && all.length > common.size + 1;
  const hasMissing = isAuto && gaps > 0;
  const categories = hasOther ? all.filter((category) => common.has(category)) : all;
  const sizes = categories.map(countOf);
  if (hasOther) sizes.push(sizes.reduce((left, size) => left - size, cells.length));
  if (hasMissing) sizes.push(gaps);
  const shares = sizes.map((size) => size / (cells.length + (hasMissing ? gaps : 0)));
  return {
    name,
    role: 'category',
    categories,
    ...(hasOther && { hasOther }),
    ...(hasMissing && { hasMissing }),
    shares,
  };
}

function learnDates({ name, order }: ColumnKind, moments: readonly Moment[]): FeatureColumn {
  const parts = partsOf(moments);
  const means = calendarNames(parts).map(() => 0);
  for (const moment of moments)
    calendarValues(moment, parts).forEach((value, k) => (means[k] += value / moments.length));
  const span = [Math.min, Math.max].map((pick) => moments.reduce((end, { instant }) => pick(end, instant), means[0]));
  return { name, role: 'date', parts, ...(order && { order }), span, means };
}

/** With `isAuto`, rare categories are pooled and a gap is a category. */
export function learnColumn(kind: ColumnKind, values: readonly Value[], isAuto: boolean): FeatureColumn {
  const { name, role, unit } = kind;
  const present = values.filter((value) => value !== null);
  if (role === 'category') return learnCategories(name, present as string[], values.length - present.length, isAuto);
  if (role === 'date') return learnDates(kind, present as Moment[]);
  if (role === 'text') return { name, role, ...learnWords(present as WordCounts[]) };
  return { name, role, mean: meanOf(present as number[]), ...(unit && { unit }) };
}

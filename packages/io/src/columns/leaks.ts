// Whether one column all but determines the label, as when it was written down after the event.
import type { Label } from '@pathwise/core';
import type { Value } from '@pathwise/predict/internal';
import { countEach, gather, meanOf, positionsWhere, squaresOf } from '../statistics.js';

const FEWEST_ROWS = 12;
/** The share of a guess's mistakes, or of the label's variance, that such a column leaves. */
const [MOST_MISTAKES, MOST_VARIANCE] = [0.02, 0.002];

/** The rows that have a label and, among numbers, a value. */
interface Pairs {
  readonly values: readonly Value[];
  readonly labels: readonly Label[];
}

function commonest(labels: readonly Label[]): [Label, number] {
  return [...countEach(labels)].reduce((a, b) => (b[1] > a[1] ? b : a));
}

/** By the commonest class of each category, or of each interval of a number with one cut between each two classes. */
function separatesClasses({ values, labels }: Pairs, isNumber: boolean): boolean {
  const sizes = [...countEach(labels).values()];
  const guessing = labels.length - sizes.reduce((most, size) => Math.max(most, size));
  // With a class for nearly every row, any number that seldom repeats would pass.
  if (guessing < 5 || 3 * sizes.length > labels.length) return false;
  const groups = gather(values.keys(), (row) => values[row]);
  if (isNumber) groups.sort(([a], [b]) => Number(values[a]) - Number(values[b]));
  let [impure, cuts, alone, latest] = [0, -1, 0, undefined as Label | undefined];
  // Most columns are cleared by their first few groups.
  return groups.every((rows) => {
    const [label, count] = commonest(rows.map((row) => labels[row]));
    impure += rows.length - count;
    cuts += Number(label !== latest);
    alone += Number(rows.length === 1);
    latest = label;
    const lucky = isNumber ? Math.max(0, cuts - sizes.length + 1) / 2 : alone;
    return impure + lucky <= MOST_MISTAKES * guessing;
  });
}

function ranksOf(values: readonly number[]): number[] {
  const ranks = new Map(Array.from(Float64Array.from(values).sort(), (value, rank) => [value, rank]));
  return values.map((value) => ranks.get(value) ?? 0);
}

function squaredCorrelation(a: readonly number[], b: readonly number[]): number {
  const [meanA, meanB] = [meanOf(a), meanOf(b)];
  return a.reduce((sum, value, k) => sum + (value - meanA) * (b[k] - meanB), 0) ** 2 / squaresOf(a) / squaresOf(b);
}

/** By the mean of each category, or by a straight line or the same order. */
function fixesValues(pairs: Pairs, isNumber: boolean): boolean {
  const [x, y] = [pairs.values, pairs.labels] as number[][];
  if (isNumber)
    return (
      squaredCorrelation(x, y) > 1 - MOST_VARIANCE || squaredCorrelation(ranksOf(x), ranksOf(y)) > 1 - MOST_VARIANCE
    );
  const groups = gather(x.keys(), (row) => x[row]).map((rows) => rows.map((row) => y[row]));
  const within = groups.reduce((sum, group) => sum + squaresOf(group), 0);
  return 3 * groups.length <= y.length && within < MOST_VARIANCE * squaresOf(y);
}

/** For a column of numbers or of categories, in which a gap is one more category. */
export function givesLabelAway(
  values: readonly Value[],
  labels: readonly (Label | null)[],
  isNumber: boolean,
  isRegression: boolean,
): boolean {
  const labelled = positionsWhere(labels.length, (row) => labels[row] !== null);
  const rows = isNumber ? labelled.filter((row) => values[row] !== null) : labelled;
  if (rows.length < Math.max(FEWEST_ROWS, labelled.length / 2)) return false;
  const pairs = { values: rows.map((row) => values[row]), labels: rows.map((row) => labels[row] as Label) };
  return (isRegression ? fixesValues : separatesClasses)(pairs, isNumber);
}

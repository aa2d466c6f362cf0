// Whether one column all but determines the label, as when it was written down after the event.
import type { Label } from '@pathwise/core';
import type { Value } from '@pathwise/predict/internal';
import { countEach, meanOf, squaresOf } from '../statistics.js';

const FEWEST_ROWS = 12;
/** The share of a guess's mistakes, or of the label's variance, that such a column leaves. */
const [MOST_MISTAKES, MOST_VARIANCE] = [0.02, 0.002];

type Pair = readonly [value: number | string | null, label: Label];

function groupsOf(pairs: readonly Pair[]): Map<Pair[0], Label[]> {
  const groups = new Map<Pair[0], Label[]>();
  for (const [value, label] of pairs) (groups.get(value) ?? groups.set(value, []).get(value))?.push(label);
  return groups;
}

function commonest(labels: readonly Label[]): [Label, number] {
  return [...countEach(labels)].reduce((a, b) => (b[1] > a[1] ? b : a));
}

/** By the commonest class of each category, or of each interval of a number with one cut between each two classes. */
function separatesClasses(pairs: readonly Pair[], isNumber: boolean): boolean {
  const labels = pairs.map(([, label]) => label);
  const groups = [...groupsOf(pairs)];
  if (isNumber) groups.sort(([a], [b]) => Number(a) - Number(b));
  const winners = groups.map(([, own]) => commonest(own));
  const impure = winners.reduce((left, [, count]) => left - count, pairs.length);
  const cuts = winners.filter(([label], k) => k > 0 && label !== winners[k - 1][0]).length;
  const lucky = isNumber
    ? Math.max(0, cuts - new Set(labels).size + 1) / 2
    : groups.filter(([, own]) => own.length === 1).length;
  const guessing = pairs.length - commonest(labels)[1];
  // With a class for nearly every row, any number that seldom repeats would pass.
  return guessing >= 5 && 3 * new Set(labels).size <= pairs.length && impure + lucky <= MOST_MISTAKES * guessing;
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
function fixesValues(pairs: readonly Pair[], isNumber: boolean): boolean {
  const [x, y] = [0, 1].map((side) => pairs.map((pair) => pair[side] as number));
  if (isNumber)
    return (
      squaredCorrelation(x, y) > 1 - MOST_VARIANCE || squaredCorrelation(ranksOf(x), ranksOf(y)) > 1 - MOST_VARIANCE
    );
  const groups = [...groupsOf(pairs).values()] as number[][];
  const within = groups.reduce((sum, group) => sum + squaresOf(group), 0);
  return 3 * groups.length <= pairs.length && within < MOST_VARIANCE * squaresOf(y);
}

/** For a column of numbers or of categories, in which a gap is one more category. */
export function givesLabelAway(
  values: readonly Value[],
  labels: readonly (Label | null)[],
  isNumber: boolean,
  isRegression: boolean,
): boolean {
  const labelled = values.flatMap((value, row) => (labels[row] === null ? [] : [[value, labels[row]] as Pair]));
  const pairs = isNumber ? labelled.filter(([value]) => value !== null) : labelled;
  if (pairs.length < Math.max(FEWEST_ROWS, labelled.length / 2)) return false;
  return (isRegression ? fixesValues : separatesClasses)(pairs, isNumber);
}

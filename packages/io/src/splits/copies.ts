// Copies of a row, as against rows that repeat by chance because their columns have few values.
import { toSparse } from '@pathwise/core/authoring';
import { type Entry, plainValue } from '../rows/entry.js';
import { countEach, gather } from '../statistics.js';

/** A repeat is a copy if chance would give the row fewer twins than this. */
const MOST_BY_CHANCE = 0.05;
/** The share of the rows that must be copies before they could flatter a score. */
const LEAST_COPIED = 0.01;

/** The greatest step of which the differences between some numbers are all multiples, going by their decimals. */
function stepOf(numbers: Float64Array): number {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  const decimals = numbers.reduce((most, value) => Math.max(most, /\.(\d+)/.exec(String(value))?.[1].length ?? 0), 0);
  const gaps = numbers.map((value) => Math.round((value - numbers[0]) * 10 ** decimals));
  return gaps.every(Number.isSafeInteger) ? gaps.reduce(divisor, 0) / 10 ** decimals : 0;
}

/** The chance that another row has the same value. */
function chanceIn(values: readonly unknown[]): (value: unknown) => number {
  const counts = countEach(values);
  const numbers = Float64Array.from([...counts.keys()].filter((value) => typeof value === 'number')).sort();
  // Measurements could have fallen on any step of their scale, however often those that were seen are repeated.
  const step = stepOf(numbers);
  const middle = numbers[(3 * numbers.length) >> 2] - numbers[numbers.length >> 2];
  const onScale = numbers.length >= 20 ? step / (2 * middle) : 1;
  const typical = [...counts.values()].sort((a, b) => a - b)[counts.size >> 1];
  return (value) => {
    const count = counts.get(value) ?? 0;
    return Math.min(count / values.length, typeof value === 'number' && count <= 4 * typical ? onScale : 1);
  };
}

/** Makes the test of whether twins of a row are too unlikely to be chance, were the columns independent. */
export function copyTest(entries: readonly Entry[]): (entry: Entry) => boolean {
  const cellsOf = ({ values, features }: Entry): Map<number, unknown> => {
    if (!features) return new Map(values.map((value, k) => [k, [plainValue(value)].flat()[0]]));
    const { indices, values: numbers } = toSparse(features);
    return new Map(Array.from(indices, (index, k) => [index, numbers[k]]));
  };
  const stride = Math.ceil(entries.length / 20_000);
  let sample: Map<number, unknown>[] | undefined;
  const chances = new Map<number, (value: unknown) => number>();
  const chanceOf = (column: number): ((value: unknown) => number) => {
    sample ??= entries.filter((_, row) => row % stride === 0).map(cellsOf);
    if (!chances.has(column)) chances.set(column, chanceIn(sample.map((cells) => cells.get(column) ?? null)));
    return chances.get(column) as (value: unknown) => number;
  };
  return (entry) => {
    // The same sentence is not written twice by chance.
    if (entry.values.some((value) => typeof value === 'object' && value && 'text' in value && value.counts.size > 3))
      return true;
    let twins = entries.length;
    for (const [column, value] of cellsOf(entry)) if ((twins *= chanceOf(column)(value)) < MOST_BY_CHANCE) return true;
    return false;
  };
}

/** The number of rows that repeat another, if they are copies and enough to matter. Otherwise 0. */
export function countCopies(entries: readonly Entry[]): number {
  const repeats = gather(entries, ({ likeness }) => likeness).filter(({ length }) => length > 1);
  const all = repeats.reduce((sum, { length }) => sum + length - 1, 0);
  if (all < LEAST_COPIED * entries.length || all === 0) return 0;
  const isCopy = copyTest(entries);
  let copies = 0;
  for (const [first, ...twins] of repeats) if (2 * copies < all && isCopy(first)) copies += twins.length;
  return 2 * copies >= all && entries.length - all >= 10 ? all : 0;
}

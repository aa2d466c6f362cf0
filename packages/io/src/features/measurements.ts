// The centre and spread of a column of numbers. They are rounded, so that they seldom change as rows come and go, and
// no row can be worked out of them (Ginart et al. 2019). A few odd cells have no part in them.
import { PathwiseError } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import { looksLikeGapMark } from '@pathwise/predict/internal';
import { medianOf } from '../statistics.js';

/** With fewer cells none can be called odd. Up to two, or up to this share, may be. */
const [FEWEST_CELLS, MOST_FAR] = [12, 0.05];
/** A far cell is this many times as far from the median as any usual one. */
const FAR = 5;

/** The offset keeps a mean that lies exactly between two steps from going either way by its rounding error. */
export const roundTo = (value: number, step: number): number =>
  Math.abs(value) > 2 ** 53 * step ? value : Math.round(value / step + 1e-7) * step + 0;

/** To a power of √2. */
export function roundSpread(spread: number): number {
  const halves = Math.round(2 * Math.log2(spread));
  return 2 ** Math.floor(halves / 2) * (halves % 2 ? Math.SQRT2 : 1);
}

export function extentOf(values: Iterable<number>): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

/** The numbers such as −9999 that stand for a gap among these values. */
export function gapMarksAmong(values: Float64Array): Set<number> {
  const suspects = new Set<number>();
  for (let k = 0; k < values.length; k++) if (looksLikeGapMark(values[k])) suspects.add(values[k]);
  if (suspects.size === 0) return suspects;
  const others = values.filter((value) => !suspects.has(value));
  const distinct = [...new Set(others)];
  // A value that most rows have says too much to be filled over, and prices like to end in nines.
  const areNinesUsual = 2 * distinct.filter((value) => String(value).endsWith('9')).length > distinct.length;
  if (distinct.length < 2 || 2 * others.length < values.length || areNinesUsual) return new Set();
  const isFar = farTest(others);
  const [low, high] = extentOf(distinct.filter((value) => !isFar?.(value)));
  return new Set(
    [...suspects].filter((mark) => Math.max(low - mark, mark - high) > (mark > 0 ? 3 : 1.5) * (high - low)),
  );
}

/** Makes the test of whether a value is among the few that a wide gap parts from all the others. */
export function farTest(values: ArrayLike<number>): ((value: number) => boolean) | undefined {
  const { length } = values;
  if (length < FEWEST_CELLS) return undefined;
  const median = medianOf(values);
  const most = Math.max(length < 2 * FEWEST_CELLS ? 1 : 2, Math.floor(MOST_FAR * length));
  // Sorting is spared where too many values are nearly as far out as the farthest.
  let [farthest, nearly] = [0, 0];
  for (let k = 0; k < length; k++) farthest = Math.max(farthest, Math.abs(values[k] - median));
  for (let k = 0; k < length; k++) if (FAR * Math.abs(values[k] - median) >= farthest) nearly++;
  if (nearly > most) return undefined;
  const sorted = new Float64Array(values).sort();
  const ends = [...sorted.subarray(0, most + 1), ...sorted.subarray(length - most - 1)];
  const distances = ends.map((value) => Math.abs(value - median)).sort((a, b) => b - a);
  // In a column that is mostly one value, the few others are all that it has to say.
  if (sorted[length >> 2] === sorted[length - 1 - (length >> 2)]) return undefined;
  const usual = distances.findLast((distance, k) => k > 0 && k <= most && distances[k - 1] > FAR * distance);
  return usual ? (value) => Math.abs(value - median) > usual : undefined;
}

export interface Measured {
  readonly mean: number;
  /** Undefined if all values are 0 or 1. */
  readonly spread?: number;
  readonly range: number[];
}

/** Of the values that are not NaN, with their weights. */
export function measure(name: string, values: Float64Array, weights: readonly number[] | undefined): Measured {
  let [total, mean, squares, low, high, isFlag] = [0, 0, 0, Infinity, -Infinity, true];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    const weight = weights ? weights[row] : 1;
    if (Number.isNaN(value) || weight === 0) continue;
    // West's (1979) running mean and sum of squares.
    const distance = value - mean;
    mean += distance * (weight / (total += weight));
    squares += weight * distance * (value - mean);
    low = Math.min(low, value);
    high = Math.max(high, value);
    isFlag &&= value === 0 || value === 1;
  }
  if (isFlag) return { mean: roundTo(mean, 1 / 8), range: [0, 1] };
  if (low === high) return { mean: low, spread: 1, range: [low - Math.abs(low), low + Math.abs(low)] };
  const spread = roundSpread(Math.sqrt(squares / total));
  if (!(spread > 0 && spread < Infinity))
    throw new PathwiseError('PRECISION_LIMIT', `The spread of ${quote(name)} is beyond float64. Change its unit.`);
  const range = [Math.floor(low / spread) * spread + 0, Math.ceil(high / spread) * spread + 0];
  return { mean: roundTo(mean, spread / 2), spread, range };
}

// The centre and spread of a column of numbers. They are rounded, so that they seldom change as rows come and go, and
// no row can be worked out of them (Ginart et al. 2019). A few odd cells have no part in them.
import { PathwiseError } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import { kthSmallest } from '@pathwise/linalg';
import { looksLikeGapMark } from '@pathwise/predict/internal';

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

export function extentOf(values: ArrayLike<number>): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (let k = 0; k < values.length; k++) {
    if (values[k] < low) low = values[k];
    if (values[k] > high) high = values[k];
  }
  return [low, high];
}

/** The numbers such as −9999 that stand for a gap among these values. */
export function gapMarksAmong(values: Float64Array): Set<number> {
  const suspects = new Set<number>();
  for (let k = 0; k < values.length; k++) if (looksLikeGapMark(values[k])) suspects.add(values[k]);
  if (suspects.size === 0) return suspects;
  const others = values.filter((value) => !looksLikeGapMark(value));
  // A value that most rows have says too much to be filled over.
  if (2 * others.length < values.length) return new Set();
  const isFar = farTest(others);
  const [low, high] = extentOf(isFar ? others.filter((value) => !isFar(value)) : others);
  const marks = [...suspects].filter((mark) => Math.max(low - mark, mark - high) > (mark > 0 ? 3 : 1.5) * (high - low));
  const distinct = marks.length > 0 ? [...new Set(others)] : [];
  // Prices like to end in nines.
  const areNinesUsual = 2 * distinct.filter((value) => String(value).endsWith('9')).length > distinct.length;
  return new Set(distinct.length < 2 || areNinesUsual ? [] : marks);
}

/** Makes the test of whether a value is among the few that a wide gap parts from all the others. */
export function farTest(values: ArrayLike<number>): ((value: number) => boolean) | undefined {
  const { length } = values;
  if (length < FEWEST_CELLS) return undefined;
  const scratch = new Float64Array(values);
  const ranked = (rank: number): number => kthSmallest(scratch, length, rank);
  const median = ranked(length >> 1);
  const most = Math.max(length < 2 * FEWEST_CELLS ? 1 : 2, Math.floor(MOST_FAR * length));
  // Nothing is far where too many values are nearly as far out as the farthest.
  let [farthest, nearly] = [0, 0];
  for (let k = 0; k < length; k++) farthest = Math.max(farthest, Math.abs(values[k] - median));
  for (let k = 0; k < length; k++) if (FAR * Math.abs(values[k] - median) >= farthest) nearly++;
  // In a column that is mostly one value, the few others are all that it has to say.
  if (nearly > most || ranked(length >> 2) === ranked(length - 1 - (length >> 2))) return undefined;
  for (let k = 0; k < length; k++) scratch[k] = Math.abs(values[k] - median);
  ranked(length - most - 1);
  const distances = scratch
    .subarray(length - most - 1)
    .sort()
    .reverse();
  const usual = distances.findLast((distance, k) => k > 0 && distances[k - 1] > FAR * distance);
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
  // Taken from an array, these would be boxed at every step.
  let total = 0;
  let mean = 0;
  let squares = 0;
  let low = Infinity;
  let high = -Infinity;
  let isFlag = true;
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

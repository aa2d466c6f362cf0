// How strange a row is beside those that a classifier knows. Doubt between classes finds a new class among many. Among few
// it fails, since a row far beyond one class is surest of all, so the distance from the class's centre counts too.
import type { Row } from '@pathwise/core';
import { indexOfLargest, isSparseRow, nearestPowerOfTwo, sumOf } from '@pathwise/core/authoring';

/** The mean of a class's rows, rounded so that it gives none of them away. */
export interface Centre {
  /** The features in which it is not zero. */
  readonly indices: readonly number[];
  /** One for each of those. */
  readonly values: readonly number[];
}

/** What the held-out rows of a classifier were like. It is plain data. */
export interface Familiar {
  /** One for each class, or null for one with too few rows. */
  readonly centres: readonly (Centre | null)[];
  /** Whether rows are mostly words. The distance is then the share of a row that its centre has no words for. */
  readonly areWords: boolean;
  /** The median distance from a centre, which stands in where there is none. */
  readonly usualDistance: number;
  /** Strangeness is this times the distance, less the log odds of the likeliest class. */
  readonly weight: number;
  /** That of the held-out rows in increasing order, or evenly spaced quantiles of it. */
  readonly strangeness: readonly number[];
}

const [FEWEST_ROWS, MOST_QUANTILES] = [5, 499];
/** Surer than this is no more familiar. */
const MOST_LOG_ODDS = 12;
/** In units of their spreads, distance counts this much beside doubt, over the root of the number of classes. */
const DISTANCE_SHARE = 2.5;

/** A gap adds to no sum. */
function forEachEntry(row: Row, visit: (value: number, index: number) => void): void {
  const values = isSparseRow(row) ? row.values : row;
  for (let k = 0; k < values.length; k++) if (values[k]) visit(values[k], isSparseRow(row) ? row.indices[k] : k);
}

function squaredLength(row: Row): number {
  let sum = 0;
  forEachEntry(row, (value) => (sum += value * value));
  return sum;
}

function centreOf(rows: readonly Row[]): Centre | null {
  if (rows.length < FEWEST_ROWS) return null;
  const means: number[] = [];
  for (const row of rows)
    forEachEntry(row, (value, index) => (means[index] = (means[index] ?? 0) + value / rows.length));
  const step = nearestPowerOfTwo(means.reduce((most, mean) => Math.max(most, Math.abs(mean)), 0) / 16 || 1);
  const kept = means.flatMap((mean, index) => (Math.round(mean / step + 1e-7) === 0 ? [] : [index]));
  return { indices: kept, values: kept.map((index) => Math.round(means[index] / step + 1e-7) * step) };
}

/** `own` is the share that the row has in the centre, which is measured as if it had none. */
type Distance = (row: Row, own: number) => number;

function distanceFrom({ indices, values }: Centre, areWords: boolean): Distance {
  const lookup = new Map(indices.map((index, k) => [index, values[k]]));
  const square = sumOf(values.map((value) => value * value));
  const step = values.reduce((least, value) => Math.min(least, Math.abs(value)), Infinity);
  return (row, own) => {
    let [product, covered] = [0, 0];
    forEachEntry(row, (value, index) => {
      const mean = lookup.get(index) ?? 0;
      product += value * mean;
      if (mean && Math.abs(mean - own * value) > step / 2) covered += value * value;
    });
    const length = squaredLength(row);
    return areWords ? 1 - covered / (length || 1) : Math.sqrt(Math.max(0, length - 2 * product + square)) / (1 - own);
  };
}

/** For each class. It is NaN for one that has no centre. */
const distancesFrom = (centres: Familiar['centres'], areWords: boolean): Distance[] =>
  centres.map((centre) => (centre ? distanceFrom(centre, areWords) : (): number => NaN));

function doubtOf(probabilities: readonly number[]): number {
  const top = indexOfLargest(probabilities);
  const others = sumOf(probabilities.filter((_, k) => k !== top));
  return Math.max(-MOST_LOG_ODDS, Math.log(others / probabilities[top]));
}

const sorted = (values: readonly number[]): Float64Array =>
  Float64Array.from(values.filter((value) => !Number.isNaN(value))).sort();
const quantileOf = (increasing: ArrayLike<number>, share: number): number =>
  increasing[Math.round(share * (increasing.length - 1))] ?? 0;
const spreadOf = (increasing: ArrayLike<number>): number => quantileOf(increasing, 0.9) - quantileOf(increasing, 0.1);

/** `targets` are the positions of the classes of all `rows`. Those at `heldOut` have `probabilities`. */
export function learnFamiliar(
  rows: readonly Row[],
  targets: ArrayLike<number>,
  heldOut: readonly number[],
  probabilities: readonly (readonly number[])[],
  areWords: boolean,
): Familiar {
  const members = probabilities[0].map((): Row[] => []);
  rows.forEach((row, k) => members[targets[k]]?.push(row));
  const centres = members.map(centreOf);
  const measures = distancesFrom(centres, areWords);
  const distances = heldOut.map((row, k) => {
    const top = indexOfLargest(probabilities[k]);
    return measures[top](rows[row], targets[row] === top ? 1 / members[top].length : 0);
  });
  const doubts = probabilities.map(doubtOf);
  const usualDistance = quantileOf(sorted(distances), 0.5);
  const unit = Math.max(spreadOf(sorted(distances)), usualDistance / 16) || 1;
  const weight = ((DISTANCE_SHARE / Math.sqrt(members.length)) * Math.max(1, spreadOf(sorted(doubts)))) / unit;
  const all = sorted(
    doubts.map((doubt, k) => doubt + weight * (Number.isNaN(distances[k]) ? usualDistance : distances[k])),
  );
  const length = Math.min(all.length, MOST_QUANTILES);
  const strangeness = Array.from(
    { length },
    (_, k) => all[Math.round(((k + 1) * (all.length + 1)) / (length + 1)) - 1],
  );
  return { centres, areWords, usualDistance, weight, strangeness };
}

/** For each row, the share of known rows that are stranger: a p-value. Beyond the held-out rows it falls off exponentially. */
export function familiarityOf(
  familiar: Familiar,
  rows: readonly Row[],
  probabilities: readonly (readonly number[])[],
): number[] {
  const { strangeness, weight, usualDistance } = familiar;
  const { length } = strangeness;
  const scale = spreadOf(strangeness) / 4 || 1;
  const measures = distancesFrom(familiar.centres, familiar.areWords);
  return probabilities.map((ofRow, row) => {
    const distance = measures[indexOfLargest(ofRow)](rows[row], 0);
    const own = doubtOf(ofRow) + weight * (Number.isNaN(distance) ? usualDistance : distance);
    // A copy of a known row must not be called stranger by its rounding error.
    const next = strangeness.findIndex((known) => known >= own - 1e-9);
    if (next < 0) return Math.exp((strangeness[length - 1] - own) / scale) / (length + 1);
    if (next === 0) return 1 - Math.exp(Math.min(0, own - strangeness[0]) / scale) / (length + 1);
    const between = Math.max(0, strangeness[next] - own) / (strangeness[next] - strangeness[next - 1]);
    return (length - next + between) / (length + 1);
  });
}

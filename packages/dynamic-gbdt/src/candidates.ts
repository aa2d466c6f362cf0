import type { Row } from '@pathwise/core';
import { createRandom, isSparseRow, sumOf, type TrainingSet } from '@pathwise/core/authoring';
import { type Test, valueOf } from '@pathwise/predict/internal';
import type { GbdtOptions } from './options.js';

const FIRST_WIDTH = 1e-10;
/** The last threshold of a feature that has gaps. Nothing else lies beyond it. */
const ONLY_GAPS = Number.MAX_VALUE;

/** The thresholds at which a feature may be split, increasing. A row goes to the high side if its value is greater. */
export type Thresholds = ReadonlyMap<number, readonly number[]>;

/** Midway, so that a later value goes to the nearest bin. */
const between = (low: number, high: number): number => (low / 2 + high / 2 < high ? low / 2 + high / 2 : low);

/** The boundaries of at most `most` bins of sorted values. The width of a bin doubles until there are few enough. */
export function binBoundaries(sorted: Float64Array, most: number): number[] {
  const distinct = sorted.filter((value, k) => k === 0 || value !== sorted[k - 1]);
  const narrowest = Math.max(Number.MIN_VALUE, FIRST_WIDTH * Math.min(1, sorted[sorted.length - 1] - sorted[0]));
  for (let width = 0; ; width = 2 * width || narrowest) {
    const boundaries: number[] = [];
    for (let k = 1, first = distinct[0]; k < distinct.length && boundaries.length < most; k++) {
      if (distinct[k] - first <= width) continue;
      first = distinct[k];
      boundaries.push(between(distinct[k - 1], first));
    }
    if (boundaries.length < most) return boundaries;
  }
}

/** The boundaries of at most `most` bins of about equal weight. `values` are sorted, and each has one of `weights`. */
function quantileBoundaries(values: Float64Array, weights: Float64Array, most: number): number[] {
  const boundaries: number[] = [];
  let left = sumOf(weights);
  for (let k = 1, filled = 0; k < values.length && boundaries.length < most - 1; k++) {
    const binsLeft = most - boundaries.length;
    filled += weights[k - 1];
    const isFull = filled + weights[k] / 2 >= left / binsLeft;
    if (!isFull && values.length - k >= binsLeft) continue;
    boundaries.push(between(values[k - 1], values[k]));
    [left, filled] = [left - filled, 0];
  }
  return boundaries;
}

export function forEachNonzero(row: Row, visit: (feature: number, value: number) => void): void {
  if (isSparseRow(row)) row.indices.forEach((feature, k) => visit(feature, row.values[k]));
  else for (let feature = 0; feature < row.length; feature++) if (row[feature] !== 0) visit(feature, row[feature]);
}

/** The distinct values of a feature in order, without any gaps, and the weight of each. */
function tally(
  all: readonly number[],
  weightAt: (position: number) => number,
): { values: Float64Array; sums: Float64Array } {
  const sorted = new Float64Array(all).sort();
  const values = sorted.filter((value, k) => value !== sorted[k - 1] && !Number.isNaN(value));
  const sums = new Float64Array(values.length);
  all.forEach((value, position) => {
    let low = 0;
    for (let high = values.length; low < high;) {
      const middle = (low + high) >> 1;
      if (values[middle] < value) low = middle + 1;
      else high = middle;
    }
    if (values[low] === value) sums[low] += weightAt(position);
  });
  return { values, sums };
}

/** The candidate thresholds of each feature. */
export function drawThresholds({ rows, weights, width, isSparse }: TrainingSet, options: GbdtOptions): Thresholds {
  const { bins, binning, sampling, minCandidates, seed } = options;
  const weighted = [...rows.keys()].filter((at) => weights[at] > 0);
  /** For sparse rows: those that have each feature. */
  const holders: number[][] = [];
  for (const at of isSparse ? weighted : []) forEachNonzero(rows[at], (feature) => (holders[feature] ??= []).push(at));
  const thresholds = new Map<number, number[]>();
  const [base, total] = [createRandom(seed).integer(2 ** 32), sumOf(weights)];
  (isSparse ? holders : new Array<number[]>(width).fill(weighted)).forEach((own, feature) => {
    const all = own.map((at) => valueOf(rows[at], feature));
    const zeros = own.length < weighted.length ? total - sumOf(own.map((at) => weights[at])) : 0;
    if (own.length < weighted.length) all.push(0);
    const { values, sums } = tally(all, (position) => weights[own[position]] ?? zeros);
    const hasGaps = all.includes(NaN);
    const boundaries = binning === 'width' ? binBoundaries(values, bins) : quantileBoundaries(values, sums, bins);
    const count = Math.max(minCandidates, Math.ceil(sampling * (boundaries.length + 1)));
    const drawn = createRandom(base + feature)
      .shuffle(boundaries)
      .slice(0, count);
    if (hasGaps) drawn.push(ONLY_GAPS);
    if (drawn.length > 0)
      thresholds.set(
        feature,
        drawn.sort((a, b) => a - b),
      );
  });
  return thresholds;
}

/** Where the candidates of a feature start, pass zero and end. */
type Runs = readonly [start: number, middle: number, end: number];

/**
 * All candidates in one list. A feature has a run of them for each side of zero, from the outermost inwards. A value's
 * slot is the first candidate that it lies beyond, so a running sum over a run gives the outer side of each split, and
 * zeros need no slot at all. A gap counts as −∞. A feature with gaps has its runs twice, and in the second it counts as +∞.
 */
export class Candidates {
  readonly features: number[] = [];
  readonly values: number[] = [];
  /** Where each run ends. */
  readonly runEnds: number[] = [];
  private readonly knownSlots = new WeakMap<Row, readonly number[]>();
  private readonly runs = new Map<number, readonly Runs[]>();

  constructor(readonly thresholds: Thresholds) {
    for (const [feature, all] of thresholds) {
      const negative = all.filter((threshold) => threshold < 0);
      const addRuns = (): Runs => {
        const start = this.count;
        for (const run of [negative, all.slice(negative.length).reverse()]) {
          for (const threshold of run) {
            this.features.push(feature);
            this.values.push(threshold);
          }
          if (run.length > 0) this.runEnds.push(this.count);
        }
        return [start, start + negative.length, this.count];
      };
      this.runs.set(feature, all.at(-1) === ONLY_GAPS ? [addRuns(), addRuns()] : [addRuns()]);
    }
  }

  get count(): number {
    return this.values.length;
  }

  testOf(candidate: number): Test {
    const feature = this.features[candidate];
    return { feature, threshold: this.values[candidate], gapsGoHigh: candidate >= this.runsOf({ feature })[2] };
  }

  /** The candidate of a split, or −1. */
  find(test: Pick<Test, 'feature'> & Partial<Test>): number {
    const [start, , end] = this.runsOf(test);
    for (let candidate = start; candidate < end && !test.levels; candidate++)
      if (this.values[candidate] === test.threshold) return candidate;
    return -1;
  }

  /** For each threshold of a split's feature, how much of the `total` weight of a histogram is on its low side. */
  lowWeights(sums: Float64Array, test: Test, total: number): number[] {
    const [start, middle, end] = this.runsOf(test);
    let outer = 0;
    return Array.from({ length: end - start }, (_, k) => {
      outer = (start + k === middle ? 0 : outer) + sums[3 * (start + k) + 2];
      return start + k < middle ? outer : total - outer;
    });
  }

  /** `findSlots`, kept for the updates to come. */
  slotsOf(row: Row): readonly number[] {
    if (!this.knownSlots.has(row)) this.knownSlots.set(row, this.findSlots(row));
    return this.knownSlots.get(row) as readonly number[];
  }

  findSlots(row: Row): number[] {
    const slots: number[] = [];
    forEachNonzero(row, (feature, given) =>
      this.runs.get(feature)?.forEach((runs, copy) => {
        const value = Number.isNaN(given) ? (copy > 0 ? Infinity : -Infinity) : given;
        const end = runs[value < 0 ? 1 : 2];
        let low = runs[value < 0 ? 0 : 1];
        for (let high = end; low < high;) {
          const middle = (low + high) >> 1;
          if (value > this.values[middle] === value > 0) high = middle;
          else low = middle + 1;
        }
        if (low < end) slots.push(low);
      }),
    );
    return slots;
  }

  private runsOf({ feature, gapsGoHigh }: Pick<Test, 'feature' | 'gapsGoHigh'>): Runs {
    return this.runs.get(feature)?.[gapsGoHigh ? 1 : 0] ?? [0, 0, 0];
  }
}

import type { Row } from '@pathwise/core';
import { classPairs } from '@pathwise/core/authoring';
import { type DenseRows, innerProduct } from '@pathwise/linalg';
import { featuresOf, type Header } from './features.js';

/** What prediction needs. */
export interface TwinParameters {
  /** The rows whose kernel values are the features, in the kernel form. */
  readonly basis: readonly Row[];
  /** (w, b) at `planeIndex`, signed so that the rival class lies at +1 and beyond. */
  readonly planes: DenseRows;
}

/** A plane with w = 0 lies at infinity; it counts as this far away. */
const FARTHEST = 1e12;
/** The value of a plane, which is 1 at the rival class, is known to this share of 1 and of its terms. */
const ROUNDING = 1e-11;
/** Distances that agree to this share are equal. */
const TIE = 1e-9;
const ROWS_SCORED_TOGETHER = 1024;

/** The place of the plane of class `own` against `rival`, among the count · (count − 1) planes. */
export function planeIndex(own: number, rival: number, count: number): number {
  return own * (count - 1) + rival - Number(rival > own);
}

/** w · features + b */
export function valueAt(plane: Float64Array, features: Float64Array): number {
  return innerProduct(features, plane) + plane[features.length];
}

/** Positive if a row is nearer to the plane of the second class, and 0 if only rounding would decide. */
type Comparison = (first: number, second: number) => number;

function mapComparisons(
  header: Header & { parameters: TwinParameters },
  rows: readonly Row[],
  read: (compare: Comparison) => number[],
): number[][] {
  const { basis, planes } = header.parameters;
  const norms = planes.map((plane) => Math.sqrt(innerProduct(plane.subarray(0, -1), plane)));
  const results: number[][] = [];
  for (let first = 0; first < rows.length; first += ROWS_SCORED_TOGETHER) {
    for (const features of featuresOf(header, basis, rows.slice(first, first + ROWS_SCORED_TOGETHER))) {
      const measure = (own: number, rival: number): [distance: number, error: number] => {
        const index = planeIndex(own, rival, header.classes.length);
        const [plane, norm] = [planes[index], norms[index]];
        if (!(norm > 0)) return [FARTHEST, 0];
        let [value, terms] = [0, 1];
        for (let k = 0; k < features.length; k++) {
          const term = features[k] * plane[k];
          value += term;
          terms += Math.abs(term);
        }
        const size = Math.abs(value + plane[features.length]);
        return [size / norm, (TIE * size + ROUNDING * terms) / norm];
      };
      results.push(
        read((a, b) => {
          const [[toFirst, firstError], [toSecond, secondError]] = [measure(a, b), measure(b, a)];
          return Math.abs(toFirst - toSecond) < firstError + secondError ? 0 : toFirst - toSecond;
        }),
      );
    }
  }
  return results;
}

/** For each row, the comparison of every pair of classes. */
export function pairScores(header: Header & { parameters: TwinParameters }, rows: readonly Row[]): number[][] {
  const pairs = classPairs(header.classes.length);
  return mapComparisons(header, rows, (compare) => pairs.map(([first, second]) => compare(first, second)));
}

/** The decision DAG sets the first remaining class against the last. A class scores the decisions that it outlasts. */
export function dagScores(header: Header & { parameters: TwinParameters }, rows: readonly Row[]): number[][] {
  const count = header.classes.length;
  return mapComparisons(header, rows, (compare) => {
    const scores = new Array<number>(count).fill(count - 1);
    for (let [first, last, round] = [0, count - 1, 0]; first < last; round++) {
      const score = compare(first, last);
      scores[score > 0 ? first++ : last--] = Number.isFinite(score) ? round : NaN;
    }
    return scores;
  });
}

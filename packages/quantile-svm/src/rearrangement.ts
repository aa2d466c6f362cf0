import { PathwiseError, type RowsInput, type ScoreSegment } from '@pathwise/core';
import { checkCovered, listRows, quote } from '@pathwise/core/authoring';
import type { KernelModel, KernelPath } from '@pathwise/kernel-machine';

/** What a path of `quantileRegression` has beyond any kernel path. */
export interface QuantileRegressionPathMembers {
  /**
   * For each row, its quantile at each of `taus`. They never fall as τ grows, which the models of `at` may. It needs a path
   * over `tau`.
   */
  quantiles(rows: RowsInput, taus: ArrayLike<number>): number[][];
}

/** The segments of so many rows are held at once. */
const BLOCK_ROWS = 500;

/** One row's prediction, sorted along the path: gives the value that it stays at or below for a given length of τ. */
function rearrange(segments: readonly ScoreSegment[], row: number): (length: number) => number {
  const pieces = segments.map(({ from, to, scores, slopes }) => {
    const [start, end] = [scores[row], scores[row] + (to - from) * slopes[row]];
    return { length: to - from, low: Math.min(start, end), high: Math.max(start, end) };
  });
  const ends = Float64Array.from(pieces.flatMap(({ low, high }) => [low, high])).sort();
  const lengthBelow = (value: number, isStrict = false): number => {
    let sum = 0;
    for (const { length, low, high } of pieces) {
      if (value > low) sum += length * Math.min(1, (value - low) / (high - low));
      else if (value === high && !isStrict) sum += length;
    }
    return sum;
  };
  return (length) => {
    let [first, last] = [0, ends.length - 1];
    while (first < last) {
      const middle = (first + last) >> 1;
      if (lengthBelow(ends[middle]) < length) first = middle + 1;
      else last = middle;
    }
    if (first === 0) return ends[0];
    // Between two neighbouring ends the length is linear in the value.
    const [low, high] = [ends[first - 1], ends[first]];
    const [before, after] = [lengthBelow(low), lengthBelow(high, true)];
    return length >= after ? high : Math.min(high, low + ((length - before) / (after - before)) * (high - low));
  };
}

/** The monotone rearrangement (Chernozhukov, Fernández-Val and Galichon 2010), taken exactly from the path's segments. */
export function rearrangedMembers(path: KernelPath<KernelModel>): QuantileRegressionPathMembers {
  return {
    quantiles(rows, taus) {
      if (path.over !== 'tau')
        throw new PathwiseError('UNSUPPORTED', `quantiles needs a path over tau, but this one is over ${path.over}.`);
      if (typeof taus !== 'object' || typeof taus?.length !== 'number')
        throw new PathwiseError('INVALID_OPTION', `quantiles takes an array of values of tau, not ${quote(taus)}.`);
      const lengths = Array.from(taus, (tau) => (checkCovered(path, tau), tau - path.range[0]));
      // Checked as a whole, so that an error names a row by its own number.
      path.scores(rows);
      const all = listRows(rows);
      const quantiles: number[][] = [];
      for (let first = 0; first < all.length; first += BLOCK_ROWS) {
        const block = all.slice(first, first + BLOCK_ROWS);
        const segments = [...path.scores(block as RowsInput).tracks[0].segments()];
        block.forEach((_, row) => quantiles.push(lengths.map(rearrange(segments, row))));
      }
      return quantiles;
    },
  };
}

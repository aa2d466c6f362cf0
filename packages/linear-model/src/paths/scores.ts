import { type PathScores, PathwiseError, type ScoreSegment } from '@pathwise/core';
import { linearScore, type Rows } from '@pathwise/core/authoring';
import { isSparse } from '../problem/data.js';
import type { Knot, Trace } from './trace.js';

/** Makes the function that scores the rows at a knot. Variables stand on `columns`, the intercept on `width`. */
function scorerOf({ rows }: Rows, columns: readonly number[], width: number): (knot: Knot) => Float64Array {
  const sums = new Float64Array(width + 1);
  const coefficients = sums.subarray(0, width);
  return ({ indices, values }) => {
    const used = indices.map((j) => columns[j]);
    used.forEach((column, k) => (sums[column] += values[k]));
    const scores = new Float64Array(rows.length).fill(sums[width]);
    if (isSparse(rows)) rows.forEach((row, i) => (scores[i] += linearScore({ coefficients, intercept: 0 }, row)));
    else
      (rows as Float64Array[]).forEach((row, i) => {
        for (let k = 0; k < used.length; k++) if (used[k] < width) scores[i] += values[k] * row[used[k]];
      });
    for (const column of used) sums[column] = 0;
    const row = scores.findIndex((score) => !Number.isFinite(score));
    if (row < 0) return scores;
    throw new PathwiseError('PRECISION_LIMIT', `The score of row ${row} overflows float64. Scale the features down.`);
  };
}

/** The scores of some rows along a path that is straight from each knot to the next. */
export function straightScores(
  { knots, range }: Trace,
  rows: Rows,
  offsets: readonly number[] | undefined,
  columns: readonly number[],
  width: number,
): PathScores {
  function* segments(): Generator<ScoreSegment> {
    const scoresAt = scorerOf(rows, columns, width);
    for (let k = 0; k < knots.length; k++) {
      const [from, to] = [knots[k].at, knots[k + 1]?.at ?? range[1]];
      if (from === to && !(range[0] === range[1] && k === 0)) continue;
      const [scores, ends] = [scoresAt(knots[k]), scoresAt(knots[k + 1] ?? knots[k])];
      const slopes = ends.map((end, i) => (end - scores[i]) / (to - from) || 0);
      yield { from, to, scores: offsets ? scores.map((score, i) => score + offsets[i]) : scores, slopes };
    }
  }
  return { decision: 'value', classes: [], isRescaled: false, tracks: [{ columns: [0], segments }] };
}

import { createSteps, type CurvePiece, type Range } from './curve.js';
import type { Lines } from '../jobs/job.js';
import type { Truth } from '../scoring/truth.js';

/** Rows on the margin all score ±1, but for rounding. */
const TIE = 1e-9;

/** How close scores must be to tie. Rounding grows with their size. */
function tieOf(scores: Float64Array): number {
  let sum = 0;
  for (let row = 0; row < scores.length; row++) sum += Math.abs(scores[row]);
  return TIE * Math.max(1, sum / scores.length);
}

interface Entrants {
  readonly rows: Int32Array;
  /** In units of a tie. */
  readonly shifts: Float64Array;
  /** Negative for rows of the first class. */
  readonly weights: Float64Array;
  /** The total weight of all pairs. */
  readonly pairs: number;
}

/** A positive row enters twice at half its weight, just below and just above its score, so that a tie counts a half. */
function entrantsOf({ targets, weights }: Truth): Entrants {
  const entries = [...targets.keys()].flatMap((row) =>
    targets[row] === 1 ? [-1, 1].map((shift) => [row, shift, weights[row] / 2]) : [[row, 0, -weights[row]]],
  );
  const total = (sign: number): number => entries.reduce((sum, entry) => sum + Math.max(0, sign * entry[2]), 0);
  return {
    rows: Int32Array.from(entries, (entry) => entry[0]),
    shifts: Float64Array.from(entries, (entry) => entry[1]),
    weights: Float64Array.from(entries, (entry) => entry[2]),
    pairs: total(1) * total(-1),
  };
}

function rank({ rows, shifts, weights }: Entrants, scores: Float64Array): { order: Int32Array; wins: number } {
  const order = Int32Array.from(rows.keys());
  const tie = tieOf(scores);
  const keys = shifts.map((shift, k) => scores[rows[k]] + tie * shift);
  order.sort((a, b) => keys[a] - keys[b]);
  let [below, wins] = [0, 0];
  for (const k of order) {
    if (weights[k] < 0) below -= weights[k];
    else wins += weights[k] * below;
  }
  return { order, wins };
}

export function areaUnderCurve(truth: Truth, scores: Float64Array): number {
  const entrants = entrantsOf(truth);
  return rank(entrants, scores).wins / entrants.pairs;
}

/**
 * The AUC of all folds' rows together. Between two knots every score is linear, so an insertion sort from the order at
 * one knot into the order at the next swaps exactly the pairs that cross.
 */
export function aucCurve(truth: Truth, folds: readonly Lines[], range: Range): CurvePiece[] {
  const entrants = entrantsOf(truth);
  const { rows, shifts, weights, pairs } = entrants;
  const inner = folds.flatMap(({ starts }) => [...starts].filter((at) => at > range[0] && at < range[1]));
  const knots = [...new Set([range[0], ...inner, range[1]])].sort((a, b) => a - b);
  const [scores, slopes] = [0, 0].map(() => new Float64Array(truth.targets.length));
  const segments = folds.map(() => 0);
  const moveTo = (value: number): void => {
    let row = 0;
    folds.forEach((lines, fold) => {
      while (lines.starts[segments[fold] + 1] <= value) segments[fold]++;
      const count = lines.scores.length / lines.starts.length;
      const distance = value - lines.starts[segments[fold]];
      for (let i = segments[fold] * count, end = i + count; i < end; i++, row++) {
        slopes[row] = lines.slopes[i];
        scores[row] = lines.scores[i] + distance * lines.slopes[i];
      }
    });
  };

  moveTo(range[0]);
  const start = rank(entrants, scores);
  const { order } = start;
  let { wins } = start;
  const steps = createSteps(range);
  steps.add(range[0], wins / pairs);
  const keys = new Float64Array(rows.length);
  const advance = (from: number, length: number): void => {
    const tie = tieOf(scores);
    for (let k = 0; k < keys.length; k++) keys[k] = scores[rows[k]] + tie * shifts[k] + length * slopes[rows[k]];
    const crossings: { at: number; gain: number }[] = [];
    for (let place = 1; place < order.length; place++) {
      const sinking = order[place];
      let free = place;
      for (; free > 0 && keys[order[free - 1]] > keys[sinking]; free--) {
        const rising = (order[free] = order[free - 1]);
        if (weights[rising] * weights[sinking] >= 0) continue;
        const lead = scores[rows[sinking]] - scores[rows[rising]] + tie * (shifts[sinking] - shifts[rising]);
        const delay = lead / (slopes[rows[rising]] - slopes[rows[sinking]]);
        const gain = weights[rising] * Math.abs(weights[sinking]);
        crossings.push({ at: from + Math.min(length, Math.max(0, delay || 0)), gain });
      }
      order[free] = sinking;
    }
    for (const { at, gain } of crossings.sort((a, b) => a.at - b.at)) steps.add(at, (wins += gain) / pairs);
  };
  for (let k = 0; k + 1 < knots.length; k++) {
    moveTo(knots[k]);
    advance(knots[k], 0);
    advance(knots[k], Math.min(knots[k + 1] - knots[k], 1e100));
  }
  return steps.finish();
}

import type { ScoreSegment } from '@pathwise/core';
import type { SettledMetric } from '../scoring/metrics.js';
import { cornerOf } from '../scoring/scoring.js';
import type { Truth } from '../scoring/truth.js';

function squaredLoss(segments: Iterable<ScoreSegment>, { targets, weights }: Truth): number[] {
  const packed: number[] = [];
  for (const { from, scores, slopes } of segments) {
    let [loss, slope, curvature] = [0, 0, 0];
    for (let row = 0; row < targets.length; row++) {
      const residual = scores[row] - targets[row];
      loss += weights[row] * residual * residual;
      slope += 2 * weights[row] * residual * slopes[row];
      curvature += weights[row] * slopes[row] * slopes[row];
    }
    packed.push(from, loss, slope, curvature);
  }
  return packed;
}

function linearLoss(segments: Iterable<ScoreSegment>, { targets, weights }: Truth, metric: SettledMetric): number[] {
  const [aims, under, over] = [0, 1, 2].map((part) => targets.map((target) => cornerOf(metric, target)[part]));
  const packed: number[] = [];
  for (const { from, to, scores, slopes } of segments) {
    let [loss, slope] = [0, 0];
    const kinks: { at: number; bend: number }[] = [];
    for (let row = 0; row < targets.length; row++) {
      const excess = scores[row] - aims[row];
      const rate = weights[row] * ((excess || slopes[row]) > 0 ? over[row] : -under[row]);
      loss += rate * excess;
      slope += rate * slopes[row];
      const at = from - excess / slopes[row];
      if (excess * slopes[row] < 0 && at < to)
        kinks.push({ at, bend: weights[row] * (under[row] + over[row]) * Math.abs(slopes[row]) });
    }
    let start = from;
    for (const { at, bend } of kinks.sort((a, b) => a.at - b.at)) {
      if (at > start) packed.push(start, loss, slope, 0);
      loss += slope * (at - start);
      slope += bend;
      start = at;
    }
    packed.push(start, loss, slope, 0);
  }
  return packed;
}

/** The weighted sum of the rows' losses: for each piece its start, and the value, slope and curvature there. */
export function lossPieces(segments: Iterable<ScoreSegment>, truth: Truth, metric: SettledMetric): Float64Array {
  return Float64Array.from(metric.type === 'mse' ? squaredLoss(segments, truth) : linearLoss(segments, truth, metric));
}

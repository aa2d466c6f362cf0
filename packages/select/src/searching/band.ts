import { sumOf } from '@pathwise/core/authoring';
import { pieceAt, scoreOn } from '../curves/curve.js';
import { isLogarithmic } from '../curves/sampling.js';
import { occasionalPause } from '../jobs/pause.js';
import type { SettledMetric } from '../scoring/metrics.js';
import { jackknife, standardErrorOf } from '../scoring/standard-error.js';
import { truthOf } from '../studies/data.js';
import type { Study } from '../studies/study.js';
import type { Candidate } from './candidate.js';
import type { BandPoint } from './results.js';

const INTERVALS = 24;
const MOST_GROUPS = 10;

function valuesAcross({ pieces, pooled, reading }: Candidate): number[] {
  if (pooled.isSampled) {
    const stride = Math.max(1, (pieces.length - 1) / INTERVALS);
    return Array.from(
      { length: Math.min(pieces.length, INTERVALS + 1) },
      (_, k) => pieces[Math.round(k * stride)].from,
    );
  }
  // An end at 0 or at infinity is replaced by the nearest corner.
  const isLog = reading.spec !== undefined && isLogarithmic(reading.spec) && pooled.range[0] >= 0;
  const from = isLog && pooled.range[0] === 0 ? pieces[0].to : pooled.range[0];
  const to = pooled.range[1] === Infinity ? pieces[pieces.length - 1].from : pooled.range[1];
  if (!(from < to)) return [];
  return Array.from({ length: INTERVALS + 1 }, (_, k) =>
    Math.min(to, isLog ? from * (to / from) ** (k / INTERVALS) : from + ((to - from) * k) / INTERVALS),
  );
}

/** The curve and its standard error at some values. Where folds cannot be told apart, all have the error of the best. */
export async function bandOf(
  study: Study,
  metric: SettledMetric,
  candidate: Candidate,
  best: BandPoint,
): Promise<BandPoint[]> {
  const { pooled, pieces } = candidate;
  const shares = study.folds.map((rows) => sumOf(truthOf(study.data, rows).weights) / sumOf(study.truth.weights));
  const errorAt = (value: number): number => {
    const outputs = pooled.outputsAt(value);
    if (outputs) return standardErrorOf(study, metric, outputs, MOST_GROUPS);
    if (!pooled.parts || pooled.parts.length < 2) return best.standardError;
    const losses = pooled.parts.map((part) => scoreOn(pieceAt(part, value), value));
    const total = losses.reduce((sum, loss) => sum + loss);
    return jackknife(losses.map((loss, fold) => (total - loss) / (1 - shares[fold])));
  };
  const [band, breathe] = [[best], occasionalPause()];
  for (const value of valuesAcross(candidate)) {
    await breathe();
    if (value !== best.value)
      band.push({ value, score: scoreOn(pieceAt(pieces, value), value), standardError: errorAt(value) });
  }
  return band.sort((a, b) => a.value - b.value);
}

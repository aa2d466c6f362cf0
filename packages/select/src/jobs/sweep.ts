// Reads a fold's held-out scores along its path, and keeps as much of them as the metric needs.
import { type Path, PathwiseError, type RunControls } from '@pathwise/core';
import { checkpoint, classIndices } from '@pathwise/core/authoring';
import { classChanges, recordChanges } from '../curves/class-changes.js';
import { lossPieces } from '../curves/loss-pieces.js';
import { solvableRange } from '../curves/sampling.js';
import { asOneScore, walkSegments } from '../curves/segments.js';
import { hasExactCurve, needsOnlyClasses } from '../scoring/metrics.js';
import { concatenate, truthOf } from '../studies/data.js';
import { heldOutRows } from '../studies/folds.js';
import { type Split } from '../studies/split.js';
import type { Job, JobData, JobResult } from './job.js';

/** The exact AUC needs every row's score on every segment, which grows as the square of the rows. */
const MOST_ROWS_FOR_EXACT_AUC = 2000;
/** The share of a path job's progress that goes to tracing. */
export const TRACING_SHARE = 0.8;

/** Undefined where the metric has no exact curve along this path, which must then be sampled. */
export function sweep(
  path: Path,
  { heldOut, extras }: Split,
  data: JobData,
  job: Job & { readonly isNovelty: boolean },
  controls: RunControls,
): JobResult | undefined {
  const { metric } = job;
  const folds = heldOutRows(data);
  if (metric.type === 'auc' && folds.flat().length > MOST_ROWS_FOR_EXACT_AUC) return undefined;
  if (!hasExactCurve(metric)) return undefined;
  const scores = path.scores?.(heldOut, extras);
  if (!scores && path.predictionChanges && needsOnlyClasses(metric)) {
    const listed = path.predictionChanges(heldOut, { signal: controls.signal });
    const states = classIndices(
      listed.map(({ label }) => label),
      data.classes,
    );
    const changes = recordChanges(heldOut.length, (record) =>
      listed.forEach(({ at, row }, k) => record(at, row, states[k])),
    );
    return { kind: 'classes', changes, range: path.range, status: path.status, jumps: [] };
  }
  if (!scores || (scores.isRescaled && !needsOnlyClasses(metric))) return undefined;
  const range = scores.isRescaled ? solvableRange(path) : path.range;
  if (!range) throw new PathwiseError('NO_SOLUTION', `No value of ${path.over} has a model. Try another kernel.`);

  const jumps: number[] = [];
  const covered = { range, status: path.status, jumps };
  const tracks = scores.tracks.map((track, index, { length }) => ({
    columns: track.columns,
    segments() {
      checkpoint(controls, { fraction: TRACING_SHARE + ((1 - TRACING_SHARE) * index) / length, steps: 0 });
      return walkSegments(track.segments(), range, jumps);
    },
  }));
  if (needsOnlyClasses(metric)) {
    const positions = classIndices(scores.classes, data.classes);
    return {
      kind: 'classes',
      changes: classChanges({ ...scores, tracks }, heldOut.length, positions, job.isNovelty),
      ...covered,
    };
  }
  const segments = asOneScore(tracks[0].segments(), heldOut.length);
  if (metric.type !== 'auc')
    return { kind: 'loss', pieces: lossPieces(segments, truthOf(data, folds[job.fold]), metric), ...covered };
  const all = [...segments];
  const lines = {
    starts: Float64Array.from(all, ({ from }) => from),
    scores: concatenate(all.map((segment) => segment.scores)),
    slopes: concatenate(all.map((segment) => segment.slopes)),
  };
  return { kind: 'lines', lines, ...covered };
}

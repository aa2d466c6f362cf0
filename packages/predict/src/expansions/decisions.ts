import { type Label, PathwiseError, type RowsInput } from '@pathwise/core';
import { compareLabels, indexOfLargest, readRows, voteCounter } from '@pathwise/core/authoring';
import type { BoundKernel } from '../kernels/kernel.js';
import type { Expansion } from './expansion.js';
import { scoreRows, voteOnRows } from './scoring.js';

/** An expansion that is ready to predict. It never changes, so its vectors stay prepared between calls. */
export interface Decider {
  /** The vectors, and the scores over them. */
  readonly expansion: Expansion;
  /** The expansion's, ready to evaluate. */
  readonly kernel: BoundKernel;
  /** False for regression and for novelty detection. */
  readonly hasClasses: boolean;
}

/** Makes the function that turns one row's raw scores into a score for each of `labels`. */
export function labelScorer({ decision, labels, thresholds = [] }: Expansion): (raw: Float64Array) => number[] {
  if (decision === 'sign') return ([score]) => [0 - score, score];
  if (decision === 'thresholds') {
    // The depth of the score in the stretch that is above all earlier thresholds and below the rank's own.
    const floors = labels.map((_, rank) => Math.max(...thresholds.slice(0, rank)));
    return ([score]) => floors.map((floor, rank) => Math.min(score - floor, (thresholds[rank] ?? Infinity) - score));
  }
  return decision === 'votes' ? voteCounter(labels.length) : (raw) => Array.from(raw);
}

/** Sorted, whatever the expansion's own order; empty if there are none. */
export function classesOf({ expansion, hasClasses }: Decider): Label[] {
  return hasClasses ? [...expansion.labels].sort(compareLabels) : [];
}

/** The place of each of `classesOf` among the expansion's labels. */
const ranksOf = (decider: Decider): number[] =>
  classesOf(decider).map((label) => decider.expansion.labels.indexOf(label));

function allScores({ expansion, kernel }: Decider, rows: RowsInput): Float64Array {
  return scoreRows(expansion, kernel, readRows(rows, expansion).rows, true);
}

function scoresByRow(decider: Decider, rows: RowsInput): Float64Array[] {
  const [all, { length }] = [allScores(decider, rows), decider.expansion.scores];
  return Array.from({ length: all.length / length }, (_, row) => all.subarray(row * length, (row + 1) * length));
}

/** A model's `decisionFunction`. Throws `UNSUPPORTED` if it has no single score. */
export function singleScores(decider: Decider, rows: RowsInput): number[] {
  const { scores, labels } = decider.expansion;
  if (scores.length === 1) return Array.from(allScores(decider, rows));
  if (labels.length === 2) return scoresByRow(decider, rows).map(([first, second]) => (second - first) / 2);
  throw new PathwiseError(
    'UNSUPPORTED',
    `This model has ${labels.length} classes and no single score. Use classScores.`,
  );
}

/** A model's `classScores`, in the order of `classesOf`. Throws `UNSUPPORTED` if it has no classes. */
export function scoresByClass(decider: Decider, rows: RowsInput): number[][] {
  const { expansion, hasClasses } = decider;
  if (!hasClasses)
    throw new PathwiseError('UNSUPPORTED', 'This model has no classes. Use predict or decisionFunction.');
  const ranks = ranksOf(decider);
  return scoresByRow(decider, rows)
    .map(labelScorer(expansion))
    .map((scores) => ranks.map((rank) => scores[rank]));
}

/** A model's `pairScores`. Throws `UNSUPPORTED` unless it is one-vs-one. */
export function scoresByPair(decider: Decider, rows: RowsInput): number[][] {
  if (decider.hasClasses && ['sign', 'votes'].includes(decider.expansion.decision))
    return scoresByRow(decider, rows).map((raw) => Array.from(raw));
  throw new PathwiseError(
    'UNSUPPORTED',
    'Only one-vs-one classifiers have pairScores. Use classScores or decisionFunction.',
  );
}

/** A model's `predict`, with ties going to the first class. */
export function predictions(decider: Decider, rows: RowsInput): Label[] {
  const { expansion, kernel } = decider;
  const { decision, labels } = expansion;
  if (decision === 'votes') return voteOnRows(expansion, kernel, readRows(rows, expansion).rows, ranksOf(decider));
  if (decision === 'value') return singleScores(decider, rows);
  // A tie goes to the first class, but a row on the boundary of the usual ones is usual.
  if (decision === 'sign')
    return singleScores(decider, rows).map((score) => labels[Number(decider.hasClasses ? score > 0 : score >= 0)]);
  const classes = classesOf(decider);
  return scoresByClass(decider, rows).map((scores) => classes[indexOfLargest(scores)]);
}

// Which rows to label next: those that the model doubts, spread so that each stands for many others and none repeats what is
// known. It is the greedy choice of medoids for the doubtful rows (as in Zhdanov 2019), with the labelled rows as fixed ones.
import type { Row } from '@pathwise/core';
import { indexOfLargest, isSparseRow, listRows, quote, readRows, toSparse } from '@pathwise/core/authoring';
import { kernelMatrix } from '@pathwise/kernel-machine/authoring';
import {
  leadsOf,
  type PipelineInput,
  type PipelinePredictor,
  type Predicting,
  rivalScoresOf,
} from '@pathwise/predict/internal';
import { learnPreparation, prepareEntries } from '../features/prepare.js';
import { invalidOption } from '../messages.js';
import type { Derivation } from '../pipelines/derivation.js';
import { originsOf } from '../pipelines/incoming.js';
import { widthOf } from '../rows/width.js';

/** The most doubtful rows, up to half of all, are compared with each other. These bound them, and the labelled ones that they are compared with. */
const [MOST_CANDIDATES, MOST_KNOWN] = [4000, 4000];
/** The candidates for each row that is wanted. */
const CHOICE = 10;
const BLOCK_ROWS = 256;

const withoutGaps = (row: Row): Row =>
  isSparseRow(row) ? { ...row, values: row.values.map((value) => value || 0) } : row.map((value) => value || 0);

/** Calls `visit` with the squared distances from each of `rows` to all of `stored`. */
function visitDistances(
  stored: readonly Row[],
  rows: readonly Row[],
  width: number,
  visit: (distances: Float64Array, row: number) => void,
): void {
  const squareOf = (row: Row): number => toSparse(row).values.reduce((sum, value) => sum + value * value, 0);
  const squares = stored.map(squareOf);
  for (let first = 0; first < rows.length; first += BLOCK_ROWS) {
    kernelMatrix({ type: 'linear' }, stored, rows.slice(first, first + BLOCK_ROWS), width).forEach((products, k) => {
      const own = squareOf(rows[first + k]);
      for (let j = 0; j < products.length; j++) products[j] = Math.max(0, own + squares[j] - 2 * products[j]);
      visit(products, first + k);
    });
  }
}

/** The positions of `count` rows of the `pool`, from the most useful. A smaller margin is a greater doubt. */
function chooseRows(pool: readonly Row[], margins: readonly number[], known: readonly Row[], count: number): number[] {
  const byDoubt = [...pool.keys()].sort((a, b) => margins[a] - margins[b]);
  const candidates = byDoubt.slice(0, Math.min(MOST_CANDIDATES, CHOICE * count, Math.max(2 * count, pool.length >> 1)));
  const stride = Math.ceil(known.length / MOST_KNOWN);
  const [rows, fixed] = [candidates.map((row) => pool[row]), known.filter((_, k) => k % stride === 0)].map((own) =>
    own.map(withoutGaps),
  );
  const width = widthOf([...rows, ...fixed]);
  const distances: Float32Array[] = [];
  // Each candidate's squared distance from the nearest row that has a label, or is to get one.
  const nearest = new Float64Array(rows.length);
  visitDistances(rows, rows, width, (own, row) => {
    distances[row] = new Float32Array(own);
    nearest[row] = own.reduce((most, distance) => Math.max(most, distance));
  });
  const approach = (own: ArrayLike<number>): void => nearest.forEach((old, k) => (nearest[k] = Math.min(old, own[k])));
  visitDistances(rows, fixed, width, approach);
  const gainOf = (row: number): number => {
    const own = distances[row];
    let gain = 0;
    for (let k = 0; k < own.length; k++) if (own[k] < nearest[k]) gain += nearest[k] - own[k];
    return gain;
  };
  // Gains only fall, so a row whose fresh gain still leads the old ones of all others is the best.
  const gains = Float64Array.from(rows, (_, row) => gainOf(row));
  const chosen: number[] = [];
  for (let fresh = -1; chosen.length < Math.min(count, rows.length);) {
    const best = indexOfLargest(gains);
    if (best === fresh) {
      chosen.push(candidates[best]);
      approach(distances[best]);
    }
    gains[best] = best === fresh ? -1 : gainOf(best);
    fresh = best;
  }
  return [...chosen, ...byDoubt.slice(rows.length, count)];
}

/** By how much the best class leads, how near the boundary a row is, or minus the width of its interval. */
function marginsOf(pipeline: PipelinePredictor<Predicting>, rows: PipelineInput, X: readonly Row[]): number[] {
  const { model, task, calibration } = pipeline;
  const { classes } = model;
  if (task === 'regression')
    return calibration ? pipeline.intervals(rows, 0.5).map(([low, high]) => low - high) : X.map(() => 0);
  if (task === 'novelty') return model.decisionFunction(X).map(Math.abs);
  const leads = calibration
    ? pipeline.probabilities(rows)
    : rivalScoresOf(model, X, classes).map((scores) => Array.from(leadsOf(scores, classes.length)));
  return leads.map((own) => own.sort((a, b) => b - a)).map(([first, second]) => first - second);
}

export function suggestRows(
  pipeline: PipelinePredictor<Predicting>,
  derivation: Derivation | undefined,
  rows: PipelineInput,
  count: number,
): number[] {
  if (!Number.isSafeInteger(count) || count < 1)
    throw invalidOption(`The number of rows to suggest must be a whole number of at least 1, not ${quote(count)}.`);
  const list = listRows(rows as readonly Row[]);
  if (list.length === 0) return [];
  const known = derivation?.follower.examples;
  const isSparse = isSparseRow(known?.X[0] ?? (list[0] as Row));
  const X = readRows(pipeline.transform(rows), { width: pipeline.model.featureCount, isSparse }, true).rows;
  const margins = marginsOf(pipeline, rows, X);
  const pool = originsOf(list, pipeline.schema).flatMap((origin) => origin?.entry ?? []);
  const labelled = [...(known?.y.keys() ?? [])].filter((row) => known?.entries[row].label !== null);
  if (!derivation || !known || pool.length < X.length)
    return chooseRows(
      X,
      margins,
      labelled.map((row) => known?.X[row] as Row),
      count,
    );
  // Words and categories that no labelled row has yet are what sets the others apart.
  const entries = labelled.map((row) => known.entries[row]);
  const { template, settings } = derivation.plan;
  const preparation = learnPreparation(template, [...entries, ...pool], 'standardize', settings);
  return chooseRows(prepareEntries(preparation, pool), margins, prepareEntries(preparation, entries), count);
}

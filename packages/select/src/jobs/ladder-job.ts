import {
  type FitSeries,
  isPathwiseError,
  type Learner,
  type LoadOptions,
  type RunControls,
  traitsOf,
} from '@pathwise/core';
import { checkpoint } from '@pathwise/core/authoring';
import { withColumns } from '@pathwise/predict/internal';
import { naming, REFUSALS } from '../errors.js';
import { signOf } from '../scoring/metrics.js';
import { outputsOf, outputsOfScores } from '../scoring/outputs.js';
import { scoreOutputs } from '../scoring/scoring.js';
import { dataOfFold, truthOf } from '../studies/data.js';
import { heldOutRows, LEFT_OUT, trainingRows } from '../studies/folds.js';
import { kernelsFor } from '../studies/learners.js';
import { columnsAt, isPrecomputed, splitData } from '../studies/split.js';
import type { Failure, Job, JobData, JobResult, Ladder, Outputs, Samples } from './job.js';

/** A cold start and its kernel values cost about this many warm-started fits. */
export const COLD_START = 3;
/** A score that is better by less than this share of itself is no reason for patience. */
const LEAST_GAIN = 0.002;

/** Whether all folds of a rough ladder see the same rows, so that one table of kernel values serves them all. */
export function sharesRows(learner: Learner, data: JobData, { scale }: Pick<Job, 'scale'>): boolean {
  return Boolean(learner.series) && !scale && !data.prepared && !data.trainingEnds;
}

function trainsEveryClass({ labels, classes, weights }: JobData, training: readonly number[]): boolean {
  const present = new Set(training.flatMap((row) => (weights?.[row] === 0 ? [] : [labels[row]])));
  return classes.every((label) => present.has(label));
}

/** Fits one fold with these options set, and scores its held-out rows. */
type FoldScorer = (set: object) => { readonly outputs: Outputs; readonly elbow?: number };

/** Scores each fold at each value. A fold's chain of warm starts is its own, however folds are dealt into jobs. */
export function* climbLadder(
  learner: Learner,
  data: JobData,
  job: Job,
  { over, values, folds, isRough, patience = Infinity, wantsMargins }: Ladder,
  { kernels, signal, onProgress }: RunControls & LoadOptions,
): Generator<void, JobResult> {
  const reading = { ...job, classes: data.classes, isNovelty: traitsOf(learner, job.options).task === 'novelty' };
  const extras = { signal, ...kernelsFor(learner, kernels) };
  const settingOf = (value: number): object => (over === null ? {} : { [over]: value });
  const heldOutOf = heldOutRows(data);
  let shared: FitSeries | undefined;
  let own: FitSeries | undefined;

  const scorerOf =
    (series: FitSeries, heldOut: number[]): FoldScorer =>
    (set) => {
      const scores = series.score({ heldOut, set, isRough });
      return { outputs: outputsOfScores(scores, heldOut.length, reading), elbow: scores.elbow };
    };
  const openFold = (fold: number): FoldScorer => {
    const [training, heldOut] = [trainingRows(data, fold), heldOutOf[fold]];
    const canUseSeries = reading.isNovelty || trainsEveryClass(data, training);
    // Defaults that follow the rows are then settled on all of them, which only a rough score can afford.
    if (canUseSeries && isRough && learner.series && sharesRows(learner, data, job)) {
      const rows = [...data.foldOf.keys()].filter((row) => data.foldOf[row] !== LEFT_OUT);
      if (!shared) {
        const { X, y, options } = splitData(data, rows, [], job);
        shared = learner.series(X, y, { ...options, ...settingOf(values[0]), ...extras });
      }
      return scorerOf(
        shared,
        [...rows.keys()].filter((k) => data.foldOf[rows[k]] === fold),
      );
    }
    const split = splitData(dataOfFold(data, fold), training, heldOut, job);
    const options = { ...split.options, ...settingOf(values[0]), ...extras };
    if (!canUseSeries || !learner.series || isPrecomputed(job.options))
      return (set) => ({
        outputs: outputsOf(
          withColumns(learner.fit(split.X, split.y, { ...options, ...set }), split.extras),
          split.heldOut,
          data.classes,
          job.metric,
          wantsMargins,
        ),
      });
    // With no weight, the held-out rows have no say in any default. With one, they are scored from the table.
    const weights = [...training.map((row) => data.weights?.[row] ?? 1), ...heldOut.map(() => Number(isRough))];
    const labels = [...split.y, ...heldOut.map((row) => data.labels[row])];
    own = learner.series([...split.X, ...split.heldOut], labels, {
      ...options,
      weights,
      ...columnsAt(data, [...training, ...heldOut]),
    });
    return scorerOf(
      own,
      heldOut.map((_, k) => training.length + k),
    );
  };

  const results: Samples[] = [];
  const elbows = values.map(() => -1);
  let failure: Failure | undefined;
  try {
    for (const fold of folds) {
      const found: Samples = { kind: 'samples', status: 'complete', values: [], outputs: [] };
      let scorer: FoldScorer | undefined;
      const truth = patience < Infinity ? truthOf(data, heldOutOf[fold]) : undefined;
      let best = { at: 0, loss: Infinity };
      for (const [k, value] of values.entries()) {
        if (k > best.at + patience) break;
        const share = k > 0 ? (COLD_START + k) / (COLD_START + values.length) : 0;
        checkpoint({ signal, onProgress }, { fraction: (results.length + share) / folds.length, steps: k });
        try {
          const { outputs, elbow = -1 } = naming(`With fold ${fold} held out`, () =>
            (scorer ??= openFold(fold))(settingOf(value)),
          );
          found.values.push(value);
          found.outputs.push(outputs);
          elbows[k] = Math.max(elbows[k], elbow);
          const loss = truth && signOf(job.metric) * scoreOutputs(job.metric, truth, outputs);
          if (loss !== undefined && loss < best.loss) best = { at: k, loss: loss - LEAST_GAIN * Math.abs(loss) };
        } catch (error) {
          if (!isPathwiseError(error) || !REFUSALS.includes(error.code)) throw error;
          failure ??= { code: error.code, message: error.message };
        }
        yield;
      }
      results.push(found);
      own?.close();
      own = undefined;
    }
  } finally {
    own?.close();
    shared?.close();
  }
  return { kind: 'ladder', folds: results, elbows, failure };
}

import {
  isPathwiseError,
  type Learner,
  type LoadOptions,
  type Model,
  type PathStatus,
  PathwiseError,
  type Progress,
  type RunControls,
  type SavedFile,
  traitsOf,
} from '@pathwise/core';
import { checkpoint } from '@pathwise/core/authoring';
import { pairScoresOf, withColumns } from '@pathwise/predict/internal';
import { sampleValues } from '../curves/sampling.js';
import { naming, orNoSolution } from '../errors.js';
import { outputsOf } from '../scoring/outputs.js';
import { dataOfFold } from '../studies/data.js';
import { heldOutRows, sampleOf, trainingRows } from '../studies/folds.js';
import { kernelsFor } from '../studies/learners.js';
import { shuffledRows } from '../studies/shuffle.js';
import { columnsAt, splitData } from '../studies/split.js';
import { allRows } from '../studies/study.js';
import type { Job, JobData, JobResult, Work } from './job.js';
import { climbLadder } from './ladder-job.js';
import { solveSaved } from './shares.js';
import { sweep, TRACING_SHARE } from './sweep.js';

type JobControls = RunControls & LoadOptions;
type FoldJob = Job & { readonly work: Exclude<Work, { kind: 'ladder' | 'tunables' | 'final' }> };

function compute(learner: Learner, data: JobData, job: FoldJob, { kernels, ...controls }: JobControls): JobResult {
  const { work, metric, fold } = job;
  const split = splitData(data, trainingRows(data, fold), heldOutRows(data)[fold], job);
  const { X, y, heldOut, extras } = split;
  /** The learner's options, for a call that makes up this part of the job. */
  const optionsFor = (start: number, share: number): object => ({
    ...split.options,
    ...kernelsFor(learner, kernels),
    signal: controls.signal,
    onProgress: ({ fraction, steps }: Progress) => controls.onProgress?.({ fraction: start + share * fraction, steps }),
  });
  const sample = (values: readonly number[], status: PathStatus, modelOf: (k: number) => Model): JobResult => {
    let limit: PathwiseError | undefined;
    const found = values.flatMap((value, k) => {
      checkpoint({ signal: controls.signal }, { fraction: 0, steps: k });
      const outputs = orNoSolution(() => outputsOf(withColumns(modelOf(k), extras), heldOut, data.classes, metric));
      if (!isPathwiseError(outputs)) return [{ value, outputs }];
      if (outputs.code !== 'NO_SOLUTION') limit ??= outputs;
      return [];
    });
    if (limit && found.length === 0) throw limit;
    return { kind: 'samples', status, values: found.map((at) => at.value), outputs: found.map((at) => at.outputs) };
  };

  if (work.kind === 'fit') {
    const fitted = learner.fit(X, y, optionsFor(0, 1));
    const model = withColumns(fitted, extras);
    const pairScores = work.withPairScores
      ? Float64Array.from(pairScoresOf(model, heldOut, data.classes).flat())
      : undefined;
    const outputs = { ...outputsOf(model, heldOut, data.classes, metric), pairScores };
    const shuffled =
      work.shuffling &&
      shuffledRows(heldOut, work.shuffling, (rows, positions) => {
        checkpoint({ signal: controls.signal }, { fraction: 0, steps: 0 });
        return outputsOf(withColumns(fitted, columnsAt(extras, positions)), rows, data.classes, metric);
      });
    return { kind: 'samples', status: 'complete', values: [], outputs: [outputs], ...(shuffled && { shuffled }) };
  }
  if (work.kind === 'grid') {
    const { over, values } = work;
    return sample(values, 'complete', (k) =>
      learner.fit(X, y, { ...optionsFor(k / values.length, 1 / values.length), [over]: values[k] }),
    );
  }
  const path = learner.path?.(X, y, {
    ...optionsFor(0, TRACING_SHARE),
    over: work.over,
    range: work.range,
    ...(work.pair && { pair: work.pair }),
  });
  if (!path)
    throw new PathwiseError('INVALID_LEARNER', `The learner "${learner.id}" lists paths but has no path method.`);
  const isNovelty = traitsOf(learner, job.options).task === 'novelty';
  const swept = sweep(path, split, data, { ...job, isNovelty }, controls);
  if (swept) return swept;
  const values = sampleValues(path, learner.options[work.over]);
  return sample(values, path.status, (k) => path.at(values[k]));
}

/** Does one job, pausing between its fits. Every runner ends up here, which is why their results are identical. */
export function* stepsOfJob(
  learner: Learner,
  all: JobData,
  job: Job,
  controls: JobControls,
): Generator<void, JobResult> {
  const { work, fold } = job;
  if (work.kind === 'tunables') {
    const { X, y, options } = splitData(all, [...Array(work.rowCount).keys()], [], job);
    const { kernels } = controls;
    const tunables = learner.tunables?.(X, y, { ...options, ...kernelsFor(learner, kernels) });
    return { kind: 'tunables', tunables: tunables ?? [] };
  }
  if (work.kind === 'final') {
    const { kernels, ...running } = controls;
    const rows = { data: all, rowCount: work.rowCount, scale: job.scale, kernels };
    const { X, y, options, scaler } = allRows(rows, job.options, running);
    return { kind: 'model', saved: solveSaved(learner, 'fit', X, y, options, work.share) as SavedFile, scaler };
  }
  const data = sampleOf(all, job.sample);
  if (work.kind === 'ladder') return yield* climbLadder(learner, data, job, work, controls);
  const result = orNoSolution(() =>
    naming(`With fold ${fold} held out`, () => compute(learner, dataOfFold(data, fold), { ...job, work }, controls)),
  );
  return isPathwiseError(result)
    ? { kind: 'no-solution', failure: { code: result.code, message: result.message } }
    : result;
}

/** Does one job with no pause. */
export function runJob(learner: Learner, data: JobData, job: Job, controls: JobControls): JobResult {
  const steps = stepsOfJob(learner, data, job, controls);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

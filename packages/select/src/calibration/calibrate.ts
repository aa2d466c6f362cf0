import {
  applyScaler,
  type Label,
  type Learner,
  type LoadOptions,
  type Model,
  PathwiseError,
  type RowsInput,
  type SavedFile,
  type Scaler,
  traitsOf,
} from '@pathwise/core';
import {
  checkSaved,
  classPairs,
  hasClasses,
  indexOfLargest,
  loadScaler,
  openSaved,
  parseSaved,
} from '@pathwise/core/authoring';
import { predictProbabilities, type Sigmoid } from '@pathwise/predict/internal';
import * as v from 'valibot';
import { foldJobs, outputsOfFits, part, withDispatch } from '../jobs/dispatch.js';
import type { Outputs } from '../jobs/job.js';
import { isLearner } from '../studies/learners.js';
import { FOLD_KEYS, type FoldOptions, type HeldOutOptions, readStudy } from '../studies/read-study.js';
import type { Checked, Taking } from '../studies/typing.js';
import { calibrateStudy } from './study.js';

/** A classifier that gives probabilities. */
export interface CalibratedModel<Target extends Label = Label> {
  /** Sorted. */
  readonly classes: readonly Target[];
  /** One column for each class. Rows are given unscaled. */
  probabilities(rows: RowsInput): number[][];
  /** The most probable class, with ties going to the first. */
  predict(rows: RowsInput): Target[];
  /** For `loadCalibrated`. */
  toJSON(): SavedFile;
}

const FORMAT = 'pathwise-model';
const VERSION = 1;
/** A calibrated model is saved under a name of its own, so that the plain learner refuses it. */
const savedName = (learner: string): string => `calibrated-${learner}`;

const finite = v.pipe(v.number(), v.finite());
const savedSchema = v.object({
  model: v.unknown(),
  sigmoids: v.array(v.object({ slope: finite, offset: finite })),
  scaler: v.optional(v.unknown()),
});

function assemble<Target extends Label>(
  model: Model,
  sigmoids: readonly Sigmoid[],
  scaler?: Scaler,
): CalibratedModel<Target> {
  const classes = Object.freeze([...model.classes]) as readonly Target[];
  const probabilities = (rows: RowsInput): number[][] =>
    predictProbabilities(
      { kind: 'probabilities', classes, sigmoids },
      model,
      scaler ? applyScaler(scaler, rows) : rows,
    );
  return {
    classes,
    probabilities,
    predict: (rows) => probabilities(rows).map((row) => classes[indexOfLargest(row)]),
    toJSON: () => ({
      format: FORMAT,
      version: VERSION,
      learner: savedName(model.learner),
      model: model.toJSON(),
      ...structuredClone({ sigmoids, scaler }),
    }),
  };
}

/**
 * Fits a classifier on all rows, and a sigmoid for each pair of classes on held-out scores.
 * @example
 * const probabilities = (await calibrate(svm, X, y, { C: 10 })).probabilities(rows);
 * @throws `UNSUPPORTED` for a learner without classes, and otherwise as `crossValidate`.
 */
export async function calibrate<Target extends Label = Label, Options = object, const Given = HeldOutOptions>(
  learner: Learner & Taking<Options>,
  X: RowsInput,
  y: ArrayLike<Target | null>,
  given?: Checked<Given, Options, FoldOptions>,
): Promise<CalibratedModel<Target>> {
  const options = (given === undefined ? {} : given) as HeldOutOptions;
  if (isLearner(learner) && !hasClasses(traitsOf(learner.learnerFor?.(y) ?? learner, options)))
    throw new PathwiseError('UNSUPPORTED', `${learner.id} has no classes to give probabilities for. Use a classifier.`);
  const study = readStudy({ caller: 'calibrate', keys: FOLD_KEYS }, learner, X, y, options);
  const metric = { type: 'error' } as const;
  const jobs = foldJobs(study, { options: study.options, metric, work: { kind: 'fit', withPairScores: true } });
  const share = jobs.length / (jobs.length + 1);
  return withDispatch(study, async (dispatch) => {
    const scoreFolds = async (): Promise<Outputs> => outputsOfFits(await dispatch.run(jobs, part(0, share)));
    const { model, scaler, other } = await dispatch.fitAll(study.options, () => part(share, 1), scoreFolds);
    const { calibration } = calibrateStudy(study, other.pairScores as Float64Array, { options: study.options });
    return assemble<Target>(model.compact(), calibration.sigmoids, scaler);
  });
}

/**
 * Reads what a calibrated model of this learner saved.
 * @throws `INVALID_FILE`, `WRONG_LEARNER` or `NEWER_VERSION`.
 */
export function loadCalibrated<Target extends Label = Label>(
  learner: Learner,
  saved: unknown,
  options?: LoadOptions,
): CalibratedModel<Target> {
  return openSaved(saved, { format: FORMAT, learner: savedName(learner.id), version: VERSION }, (file) => {
    const { sigmoids, scaler, ...rest } = parseSaved(savedSchema, file);
    const model = learner.load(rest.model, options);
    const pairCount = classPairs(model.classes.length).length;
    checkSaved(pairCount > 0 && sigmoids.length === pairCount, 'it needs a sigmoid for each pair of classes');
    return assemble<Target>(model, sigmoids, scaler === undefined ? undefined : loadScaler(scaler));
  });
}

import type { FitExtras, Label, Learner, LoadOptions, RowsInput } from '@pathwise/core';
import { checkpoint } from '@pathwise/core/authoring';
import { withColumns } from '@pathwise/predict/internal';
import { naming } from '../errors.js';
import { outputsOfFits } from '../jobs/dispatch.js';
import type { Outputs } from '../jobs/job.js';
import { runJob } from '../jobs/run-job.js';
import { type Metric, readMetric } from '../scoring/metrics.js';
import { joinOutputs, outputsOf, outputsOfScores } from '../scoring/outputs.js';
import { scoreOutputs } from '../scoring/scoring.js';
import { rowOf } from '../studies/data.js';
import { trainingRows } from '../studies/folds.js';
import { readStudy } from '../studies/read-study.js';
import { columnsAt, isPrecomputed, sliceKernel } from '../studies/split.js';
import { allRows, byRow, labelsOf } from '../studies/study.js';
import type { Checked, Taking } from '../studies/typing.js';

interface OwnOptions extends FitExtras, LoadOptions {
  /** By default `'error'` for classes and `'mse'` for regression. */
  readonly metric?: Metric;
  /** Passed on to a learner that has a seed. By default 0. */
  readonly seed?: number;
}

/** The options of `leaveOneOut` for any learner. Any other key is an option of the learner. */
export interface LeaveOneOutOptions extends OwnOptions {
  readonly [learnerOption: string]: unknown;
}

/** What `leaveOneOut` found. */
export interface LeaveOneOutResult<Target extends Label = Label> {
  /** The metric over all rows. */
  readonly score: number;
  /** For each row, by the model without it. Null for a row with no label or no weight. */
  readonly predictions: (Target | null)[];
  /** The decision function likewise, with the metrics `'hinge'` and `'auc'`. */
  readonly scores?: (number | null)[];
  /** How many rows needed a fresh fit, because the learner could not remove them exactly. */
  readonly refits: number;
}

/**
 * Scores each row by the model of all the others, in closed form or by removing that row from the full model.
 * @example
 * const { score } = leaveOneOut(svm, X, y, { kernel: 'linear' });
 */
export function leaveOneOut<Target extends Label = Label, Options = object, const Given = LeaveOneOutOptions>(
  named: Learner & Taking<Options>,
  X: RowsInput,
  y: ArrayLike<Target | null>,
  given?: Checked<Given, Options, OwnOptions>,
): LeaveOneOutResult<Target> {
  const options = (given === undefined ? {} : given) as LeaveOneOutOptions;
  const foldsOf = (rowCount: number): number[] => [...Array(rowCount).keys()];
  const study = readStudy({ caller: 'leaveOneOut', keys: ['metric'], foldsOf }, named, X, y, options);
  const { learner, data, folds, truth, kernels, controls } = study;
  const { signal } = controls;
  const metric = readMetric(options.metric, study.traits.task, data.classes, study.options);
  const all = allRows(study, study.options, { signal });
  const full = learner.fit(all.X, all.y, all.options);
  // The kernel's parameters are settled once, on all rows, as in any update.
  const { kernel } = full.options as { kernel?: unknown };
  const settled = { ...study.options, ...(kernel !== undefined && { kernel }) };
  const classSizes = new Int32Array(data.classes.length);
  if (data.classes.length > 0) truth.targets.forEach((target) => classSizes[target]++);
  const canRemove = study.traits.removal === 'exact' && !study.traits.removesByRows;

  const closedForm = full.leaveOneOutScores?.();

  let refits = 0;
  const without = (row: number, fold: number): Outputs => {
    if (!canRemove || classSizes[truth.targets[fold]] === 1) {
      refits++;
      const job = { learner: learner.id, options: settled, fold, metric, work: { kind: 'fit' } as const };
      return outputsOfFits([runJob(learner, data, job, { kernels, signal })]);
    }
    if (closedForm) {
      const scores = Float64Array.from(closedForm[row]);
      const decision = scores.length > 1 ? 'largest' : 'sign';
      const reading = { classes: data.classes, metric, isNovelty: false };
      return outputsOfScores({ decision, classes: full.classes, scores }, 1, reading);
    }
    const model = full.clone();
    refits += Number(naming(`Without row ${row}`, () => model.update({ remove: [full.ids[row]], signal })).refitted);
    const rows = isPrecomputed(settled) ? sliceKernel(data, [row], trainingRows(data, fold)) : [rowOf(data, row)];
    return outputsOf(withColumns(model, columnsAt(data, [row])), rows, data.classes, metric);
  };
  const outputs = joinOutputs(
    folds.map(([row], fold) => {
      checkpoint(controls, { fraction: fold / folds.length, steps: fold });
      return without(row, fold);
    }),
  );
  controls.onProgress?.({ fraction: 1, steps: folds.length });
  return {
    score: scoreOutputs(metric, truth, outputs),
    predictions: byRow(study, labelsOf(study, outputs.predictions) as Target[]),
    ...(outputs.scores && { scores: byRow(study, outputs.scores) }),
    refits,
  };
}

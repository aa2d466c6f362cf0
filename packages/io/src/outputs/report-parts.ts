import type { Label } from '@pathwise/core';
import { hasClasses, quote } from '@pathwise/core/authoring';
import { cheapestClass, type Decided, type Evaluation } from '@pathwise/predict/internal';
import type { ValidationSummary } from '@pathwise/select';
import { type Effects, mainEffects } from '../answers/effects.js';
import type { Dataset } from '../datasets/dataset.js';
import type { Pipeline } from '../pipelines/pipeline.js';

/** Some fields of a `Report` of `@pathwise/plot`. */
interface ReportParts {
  readonly result: ValidationSummary;
  readonly test?: {
    readonly y: readonly (Label | null)[];
    readonly predictions: readonly Label[];
    readonly probabilities?: number[][];
    readonly intervals?: [number, number][];
  };
  readonly decided: { readonly heldOut?: Decided; readonly test?: Decided };
  readonly effects: readonly Effects[];
  readonly caveats: readonly string[];
}

/** With fewer held-out rows there are no intervals of 0.9. */
const FEWEST_RESIDUALS = 9;

const decidedIn = (scores: Evaluation | undefined): Decided | undefined =>
  scores && 'decided' in scores ? scores.decided : undefined;

/** Costs and class weights part a pipeline's decisions from its model's, which are those that a search scores. */
export function heldOutPredictions(
  { calibration, model }: Pipeline,
  { predictions, probabilities }: ValidationSummary,
): readonly (Label | null)[] {
  if (calibration?.kind !== 'probabilities' || !probabilities) return predictions;
  const { classes, costs } = calibration;
  if (!costs && !(model.options as { classWeights?: unknown }).classWeights) return predictions;
  return probabilities.map((row) => row && classes[cheapestClass(row, costs)]);
}

/** The parts of a report that come from the pipeline's own answers. */
export function answersFor(
  pipeline: Pipeline,
  result: ValidationSummary,
  { training, test }: { readonly training: Dataset; readonly test?: Dataset },
  scores: { readonly heldOut?: Evaluation; readonly tested?: Evaluation; readonly caveats: readonly string[] },
): ReportParts {
  const { calibration } = pipeline;
  const hasIntervals = calibration?.kind === 'intervals' && calibration.residuals.length >= FEWEST_RESIDUALS;
  const shifts = test ? pipeline.drift(test.X) : [];
  return {
    result: { ...result, predictions: heldOutPredictions(pipeline, result) },
    test: test && {
      y: test.y,
      predictions: pipeline.predict(test.X),
      probabilities: hasClasses(pipeline) ? pipeline.probabilities(test.X) : undefined,
      intervals: hasIntervals ? pipeline.intervals(test.X) : undefined,
    },
    decided: { heldOut: decidedIn(scores.heldOut), test: decidedIn(scores.tested) },
    effects: mainEffects(pipeline, training),
    caveats: [
      ...scores.caveats,
      ...shifts.map(({ column }) => `The test rows differ clearly from the training rows in ${quote(column)}.`),
    ],
  };
}

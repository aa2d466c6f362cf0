import { PathwiseError } from '@pathwise/core';
import type { ModelState, TrainingSet } from '@pathwise/core/authoring';
import { classesOf } from '@pathwise/predict/internal';
import type { AnyOptions } from '../problem/options.js';
import type { Solution } from '../solving/machine.js';
import { withInertRows } from './inert-rows.js';
import { type Predictor, predictorOf } from './predictor.js';

/** What a full model has beyond a compact one. */
interface Training {
  readonly set: TrainingSet;
  /** The latest optimum that the solver reached. Inert rows may have come and gone since. */
  readonly solved: Solution;
  /** That optimum on the rows of `set`. */
  solution(): Solution;
}

interface Once<Value> {
  (): Value;
  made?: Value;
}

/** Its functions do their work on first use, so that a run of updates does not pay for it. */
export interface KernelState extends ModelState<AnyOptions> {
  readonly training?: Training;
  readonly predictor: Once<Predictor>;
}

function once<Value extends object>(make: () => Value): Once<Value> {
  const get: Once<Value> = () => (get.made ??= make());
  return get;
}

export function compactState(predictor: Predictor): KernelState {
  const { options, expansion: shape, ids } = predictor;
  return { options, classes: classesOf(predictor), shape, ids, predictor: () => predictor };
}

/** `set` differs from the rows that were solved only by inert ones, so an earlier `predictor` still holds. */
export function fullState(
  solved: Solution,
  set = solved.problem.set,
  predictor = once(() => predictorOf(solved)),
): KernelState {
  const { options, classes } = solved.problem;
  const solution = once(() => (set === solved.problem.set ? solved : withInertRows(solved, set)));
  return { options, classes, shape: set, ids: set.ids, training: { set, solved, solution }, predictor };
}

export function trainingFor({ training }: KernelState, member: string): Training {
  if (training) return training;
  throw new PathwiseError(
    'UNSUPPORTED',
    `A compact model keeps only what prediction needs, and has no ${member}. Use the full model.`,
  );
}

import { type Decision, type Label, type LoadOptions, PathwiseError } from '@pathwise/core';
import { findClasses, hasClasses, quote, type TrainingSet } from '@pathwise/core/authoring';
import { bindKernel, type BoundKernel } from '@pathwise/predict/internal';
import type { AnyDescription } from '../description.js';
import { resolveKernel } from '../kernels/kernel-option.js';
import { checkRoomForPairs } from './class-limit.js';
import type { AnyOptions, KernelOptions } from './options.js';
import { divide, type Part } from './parts.js';

/** Everything that determines a model. */
export interface Problem {
  readonly description: AnyDescription;
  readonly options: AnyOptions;
  readonly kernels: LoadOptions['kernels'];
  readonly kernel: BoundKernel;
  readonly set: TrainingSet;
  readonly classes: readonly Label[];
  /** The classes in the order that the description counts them. */
  readonly ranked: readonly Label[];
  readonly parts: readonly Part[];
}

export function takesManyClasses({ task, multiclass }: AnyDescription): boolean {
  return task === 'ordinal' || multiclass !== undefined;
}

function rankClasses(classes: readonly Label[], order: readonly Label[] | undefined): readonly Label[] {
  if (!order) return classes;
  const ranked = order.flatMap((entry) => classes.filter((label) => String(label) === String(entry)));
  if (ranked.length === order.length && new Set(ranked).size === classes.length && order.length === classes.length)
    return ranked;
  const remedy = 'In an update that adds or drops a class, give order anew in set.';
  throw new PathwiseError(
    'INVALID_OPTION',
    `order is ${quote(order)}, but must list each of the classes ${quote(classes)} once. ${remedy}`,
  );
}

/** `options` must have been checked. Their kernel is settled here. `earlier` has the same options and classes. */
export function poseProblem(
  description: AnyDescription,
  given: KernelOptions,
  set: TrainingSet,
  kernels: LoadOptions['kernels'],
  earlier?: Problem,
): Problem {
  const options = Object.freeze({ ...given, kernel: resolveKernel(given.kernel, set) }) as AnyOptions;
  const isPaired = description.multiclass === 'one-vs-one';
  const classes = Object.freeze(
    hasClasses(description)
      ? findClasses(set.labels, set.weights, takesManyClasses(description), isPaired ? Infinity : undefined)
      : [],
  );
  if (isPaired) checkRoomForPairs(classes.length, set.rows.length);
  const ranked = rankClasses(classes, options.order);
  const parts = divide(description, set, ranked, options.classWeights, earlier);
  return { description, options, kernels, kernel: bindKernel(options.kernel, kernels), set, classes, ranked, parts };
}

/** The two-class problem of one machine. The other rows keep their ids, with the weight 0. */
export function narrowToPair({ description, options, set, kernels, classes, parts }: Problem, pair: unknown): Problem {
  const isNamed = (labels: readonly Label[]): boolean =>
    Array.isArray(pair) && pair.length === 2 && labels.every((label) => pair.includes(label));
  const part = parts.find((candidate) => isNamed(candidate.pair ?? classes));
  if (!part)
    throw new PathwiseError('INVALID_OPTION', `pair must be two of the classes ${quote(classes)}, not ${quote(pair)}.`);
  const weights = set.weights.map(() => 0);
  part.members.forEach((position, k) => (weights[position] = part.weights[k]));
  const { classWeights: _applied, ...rest } = options;
  return poseProblem(description, rest, { ...set, weights }, kernels);
}

/** The same rows with another value of one of the learner's own options. */
export function withOption(problem: Problem, name: string, value: number): Problem {
  return { ...problem, options: Object.freeze({ ...problem.options, [name]: value }) };
}

export function decisionOf({ description, parts }: Problem, outputs: number): Decision {
  if (description.task === 'regression') return 'value';
  if (description.task === 'ordinal') return 'thresholds';
  return parts.length > 1 ? 'votes' : outputs > 1 ? 'largest' : 'sign';
}

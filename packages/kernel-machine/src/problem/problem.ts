import {
  applyClassWeights,
  classIndices,
  classPairs,
  type ClassWeights,
  type Decision,
  findClasses,
  hasClasses,
  type Label,
  type LoadOptions,
  option,
  type OptionSpecs,
  PathwiseError,
  quote,
  type TrainingSet,
} from '@pathwise/core';
import type { DataSummary, Description } from '../description.js';
import {
  bindKernel,
  type BoundKernel,
  type Kernel,
  kernelOption,
  type ResolvedKernel,
  resolveKernel,
} from '../kernels/kernel.js';

/** The options that every kernel learner has. */
export interface KernelOptions {
  readonly kernel?: Kernel;
  /** The limit on cached kernel columns, in megabytes. */
  readonly cacheSize?: number;
  /** Replaces the kernel by an approximation of at most this rank. The certificate then shows the true gap. */
  readonly approximateRank?: number;
  /** For learners with classes. */
  readonly classWeights?: ClassWeights;
  /** For ordinal learners: the labels from lowest to highest, if that is not how they sort. */
  readonly order?: readonly Label[];
}

export interface SettledOptions extends KernelOptions {
  readonly kernel: ResolvedKernel;
  readonly cacheSize: number;
}

export type AnyOptions = SettledOptions & Readonly<Record<string, unknown>>;
export type AnyDescription = Description<Record<string, unknown>>;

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

/** The rows of one machine. There is one part, or one for each pair of classes. Rows of weight 0 are in none. */
export interface Part {
  readonly pair?: readonly [Label, Label];
  /** Increasing positions in the training set. */
  readonly members: Int32Array;
  readonly targets: Float64Array;
  readonly weights: Float64Array;
  readonly summary: DataSummary;
}

export function takesManyClasses({ task, multiclass }: AnyDescription): boolean {
  return task === 'ordinal' || multiclass !== undefined;
}

export function optionSpecsOf(description: AnyDescription): OptionSpecs {
  const order = option.data({
    help: 'The labels from lowest to highest, if that is not how they sort',
    expected: 'an array of labels',
    accepts: (value) =>
      Array.isArray(value) && value.every((label) => ['number', 'string', 'boolean'].includes(typeof label)),
  });
  return {
    ...description.options,
    kernel: kernelOption,
    ...(hasClasses(description) && { classWeights: option.classWeights() }),
    ...(description.task === 'ordinal' && { order }),
    cacheSize: option.number({ help: 'The limit on cached kernel columns, in megabytes', default: 512, above: 0 }),
    approximateRank: option.integer({
      help: 'Approximate the kernel with at most this rank; the model is then not exact',
      atLeast: 1,
    }),
  };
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

function createPart(
  members: Int32Array,
  targets: Float64Array,
  rowWeights: readonly number[],
  classCount: number,
): Part {
  const weights = new Float64Array(members.length);
  const classWeights = new Array<number>(classCount).fill(0);
  let totalWeight = 0;
  for (let k = 0; k < members.length; k++) {
    totalWeight += weights[k] = rowWeights[members[k]];
    if (classCount > 0) classWeights[targets[k]] += weights[k];
  }
  if (totalWeight === Infinity)
    throw new PathwiseError('PRECISION_LIMIT', 'The weights add up to more than float64 can hold. Scale them down.');
  return { members, targets, weights, summary: { classWeights, totalWeight } };
}

function divide(
  description: AnyDescription,
  set: TrainingSet,
  ranked: readonly Label[],
  classWeights?: ClassWeights,
): Part[] {
  const indices = ranked.length > 0 ? classIndices(set.labels, ranked) : undefined;
  const weights = indices ? applyClassWeights(set.weights, indices, ranked, classWeights) : set.weights;
  let weighted = new Int32Array(weights.length);
  let count = 0;
  for (let position = 0; position < weights.length; position++) if (weights[position] > 0) weighted[count++] = position;
  weighted = weighted.subarray(0, count);
  if (!indices || description.multiclass !== 'one-vs-one' || ranked.length === 2) {
    const targets = new Float64Array(count);
    if (indices) for (let k = 0; k < count; k++) targets[k] = indices[weighted[k]];
    else for (let k = 0; k < count; k++) targets[k] = set.labels[weighted[k]] as number;
    return [createPart(weighted, targets, weights, ranked.length)];
  }
  const byClass = ranked.map((): number[] => []);
  for (const position of weighted) byClass[indices[position]].push(position);
  return classPairs(ranked.length).map(([first, second]) => {
    const members = Int32Array.from(byClass[first].concat(byClass[second])).sort();
    const targets = new Float64Array(members).map((position) => Number(indices[position] === second));
    return { ...createPart(members, targets, weights, 2), pair: [ranked[first], ranked[second]] };
  });
}

/** `options` must have been checked. Their kernel is settled here. */
export function poseProblem(
  description: AnyDescription,
  given: KernelOptions,
  set: TrainingSet,
  kernels: LoadOptions['kernels'],
): Problem {
  const options = Object.freeze({ ...given, kernel: resolveKernel(given.kernel, set) }) as AnyOptions;
  const classes = Object.freeze(
    hasClasses(description) ? findClasses(set.labels, set.weights, takesManyClasses(description)) : [],
  );
  const ranked = rankClasses(classes, options.order);
  const parts = divide(description, set, ranked, options.classWeights);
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

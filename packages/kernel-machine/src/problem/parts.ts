import { applyClassWeights, classIndices, classPairs, type TrainingSet } from '@pathwise/core/authoring';
import { zeros } from '@pathwise/linalg';
import { type ClassWeights, type Label, PathwiseError } from '@pathwise/core';
import type { AnyDescription, DataSummary } from '../description.js';

/** The rows of one machine. There is one part, or one for each pair of classes. Rows of weight 0 are in none. */
export interface Part {
  readonly pair?: readonly [Label, Label];
  /** Increasing positions in the training set. */
  readonly members: Int32Array;
  /** NaN for a row with no label. */
  readonly targets: Float64Array;
  readonly weights: Float64Array;
  readonly summary: DataSummary;
}

function createPart(
  members: Int32Array,
  targets: Float64Array,
  rowWeights: readonly number[],
  classCount: number,
  featureCount: number,
  pair?: Part['pair'],
): Part {
  const weights = zeros(Float64Array, members.length);
  const classWeights = new Array<number>(classCount).fill(0);
  let totalWeight = 0;
  for (let k = 0; k < members.length; k++) {
    totalWeight += weights[k] = rowWeights[members[k]];
    if (classCount > 0 && targets[k] >= 0) classWeights[targets[k]] += weights[k];
  }
  if (totalWeight === Infinity)
    throw new PathwiseError('PRECISION_LIMIT', 'The weights add up to more than float64 can hold. Scale them down.');
  return { pair, members, targets, weights, summary: { classWeights, totalWeight, featureCount } };
}

export function divide(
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
    if (indices) for (let k = 0; k < count; k++) targets[k] = indices[weighted[k]] < 0 ? NaN : indices[weighted[k]];
    else for (let k = 0; k < count; k++) targets[k] = (set.labels[weighted[k]] as number | null) ?? NaN;
    return [createPart(weighted, targets, weights, ranked.length, set.width)];
  }
  const byClass = ranked.map((): number[] => []);
  for (const position of weighted) byClass[indices[position]].push(position);
  return classPairs(ranked.length).map(([first, second]) => {
    const [firsts, seconds] = [byClass[first], byClass[second]];
    const members = zeros(Int32Array, firsts.length + seconds.length);
    const targets = zeros(Float64Array, members.length);
    for (let k = 0, a = 0; k < members.length; k++) {
      targets[k] = Number(a === firsts.length || (k - a < seconds.length && seconds[k - a] < firsts[a]));
      members[k] = targets[k] ? seconds[k - a] : firsts[a++];
    }
    return createPart(members, targets, weights, 2, set.width, [ranked[first], ranked[second]]);
  });
}

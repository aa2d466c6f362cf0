import { applyClassWeights, classIndices, classPairs, type TrainingSet } from '@pathwise/core/authoring';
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
  weights: Float64Array,
  rowWeights: readonly number[],
  classCount: number,
  featureCount: number,
  pair?: Part['pair'],
): Part {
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

/** `earlier` is a problem with the same classes and class weights. A pair whose rows are where they were keeps its part. */
export function divide(
  description: AnyDescription,
  set: TrainingSet,
  ranked: readonly Label[],
  classWeights?: ClassWeights,
  earlier?: { readonly set: TrainingSet; readonly parts: readonly Part[] },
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
    return [createPart(weighted, targets, new Float64Array(count), weights, ranked.length, set.width)];
  }
  const byClass = ranked.map((): number[] => []);
  for (const position of weighted) byClass[indices[position]].push(position);
  const pairs = classPairs(ranked.length);
  let total = 0;
  const kept = pairs.map(([first, second], k) => {
    const part = earlier?.parts[k];
    const size = byClass[first].length + byClass[second].length;
    // Ids increase, so if the last row has kept its position, none has come or gone before it.
    const last = Math.max(byClass[first].at(-1) ?? 0, byClass[second].at(-1) ?? 0);
    if (part?.members.length === size && part.members[size - 1] === last && earlier?.set.ids[last] === set.ids[last])
      return part;
    total += size;
    return undefined;
  });
  // The others share three buffers, since a removal makes nearly all anew.
  const [allMembers, allTargets, allWeights] = [
    new Int32Array(total),
    new Float64Array(total),
    new Float64Array(total),
  ];
  let end = 0;
  return pairs.map(([first, second], index) => {
    if (kept[index]) return kept[index];
    const [firsts, seconds] = [byClass[first], byClass[second]];
    const start = end;
    end += firsts.length + seconds.length;
    const [members, targets] = [allMembers.subarray(start, end), allTargets.subarray(start, end)];
    for (let k = 0, a = 0, b = 0; k < members.length; k++) {
      const isSecond = a === firsts.length || (b < seconds.length && seconds[b] < firsts[a]);
      targets[k] = isSecond ? 1 : 0;
      members[k] = isSecond ? seconds[b++] : firsts[a++];
    }
    return createPart(members, targets, allWeights.subarray(start, end), weights, 2, set.width, [
      ranked[first],
      ranked[second],
    ]);
  });
}

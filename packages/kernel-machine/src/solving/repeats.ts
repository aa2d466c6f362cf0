import type { Row } from '@pathwise/core';
import { isSparseRow } from '@pathwise/core/authoring';
import { FREE, LOWER, UPPER } from '@pathwise/engine';
import { type Dual, formulate, sameNumbers, upperOf } from '../problem/dual.js';
import type { Machine } from './machine.js';

/** Fewer rows are solved sooner than they are compared. */
const FEWEST_ROWS = 500;
/** Merging is worth losing the session for if it leaves at most this share of the rows. */
const WORTHWHILE_SHARE = 0.75;

const numbersOf = (row: Row): ArrayLike<number>[] => (isSparseRow(row) ? [row.values, row.indices] : [row]);

/** For each of some members, the first among them that has the same row and the same hinges. */
function firstAlike(
  { problem, part, patternOf, margins, weights, layers }: Dual,
  members: readonly number[],
): number[] {
  const count = part.members.length;
  const rowOf = (member: number): ArrayLike<number>[] => numbersOf(problem.set.rows[part.members[member]]);
  const areAlike = (a: number, b: number): boolean => {
    for (let first = 0; first < layers * count; first += count) {
      const [i, j] = [first + a, first + b];
      if (patternOf[i] !== patternOf[j] || margins[i] !== margins[j]) return false;
      if (weights[i] / part.weights[a] !== weights[j] / part.weights[b]) return false;
    }
    return rowOf(a).every((numbers, k) => sameNumbers(numbers, rowOf(b)[k]));
  };
  const firstOfHash = new Map<number, number>();
  return members.map((member) => {
    let hash = margins[member] + patternOf[member];
    for (const numbers of rowOf(member)) for (let k = 0; k < numbers.length; k++) hash = 0.9137 * hash + numbers[k];
    const first = firstOfHash.get(hash);
    if (first === undefined) firstOfHash.set(hash, member);
    return first !== undefined && areAlike(first, member) ? first : member;
  });
}

/** Where many rows repeat: the dual with one member for each, of their summed weight, and the way back from its solution. */
export function mergeRepeats(dual: Dual): { merged: Dual; spread(machine: Machine): Machine } | undefined {
  const { part, layers } = dual;
  const count = part.members.length;
  if (count < FEWEST_ROWS || dual.ownCurvatures) return undefined;
  // A sample of a few times √count meets some repeats if there are enough to matter.
  const stride = Math.sqrt(count) / 6;
  const sample = Array.from({ length: Math.floor(count / stride) }, (_, k) => Math.floor(k * stride));
  if (firstAlike(dual, sample).filter((first, k) => first !== sample[k]).length < 10) return undefined;
  const firsts = firstAlike(dual, Array.from(part.members.keys()));
  const distinct = firsts.filter((first, member) => first === member);
  if (distinct.length > WORTHWHILE_SHARE * count) return undefined;

  const indexOf = new Int32Array(count);
  const weights = new Float64Array(distinct.length);
  distinct.forEach((member, k) => (indexOf[member] = k));
  firsts.forEach((first, member) => (weights[(indexOf[member] = indexOf[first])] += part.weights[member]));
  const members = Int32Array.from(distinct, (member) => part.members[member]);
  const merged = formulate(dual.problem, {
    ...part,
    members,
    weights,
    targets: Float64Array.from(distinct, (member) => part.targets[member]),
  });

  /** Copies are filled in turn, so that at most one of them is free. */
  function spread(machine: Machine): Machine {
    const left = machine.x.slice();
    const length = layers * count + dual.slacks.length;
    const [x, gradients, sets] = [new Float64Array(length), new Float64Array(length), new Int8Array(length)];
    for (let i = 0; i < length; i++) {
      const layer = Math.min(layers, Math.floor(i / count));
      const source = layer * distinct.length + (layer < layers ? indexOf[i % count] : i - layers * count);
      const upper = upperOf(dual, i);
      x[i] = machine.sets[source] === UPPER ? upper : Math.min(upper, left[source]);
      left[source] = left[source] - x[i] > 1e-13 * machine.x[source] ? left[source] - x[i] : 0;
      sets[i] = x[i] === 0 ? LOWER : x[i] === upper ? UPPER : FREE;
      gradients[i] = machine.gradients?.[source] ?? NaN;
    }
    return { ...machine, dual, x, sets, gradients };
  }
  return { merged, spread };
}

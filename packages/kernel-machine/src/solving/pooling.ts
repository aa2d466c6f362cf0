// With a linear kernel on very many rows, only those near a corner of their loss need a variable each (Portnoy and Koenker 1997).
import { isSparseRow, toDense, toSparse } from '@pathwise/core/authoring';
import { LOWER, UPPER } from '@pathwise/engine';
import { sampleForPooling } from '@pathwise/engine/internal';
import { selfValue } from '@pathwise/predict/internal';
import { certifyMachine } from '../models/certificate.js';
import { type Dual, offsetsOf, pointsOf, upperOf } from '../problem/dual.js';
import { type Machine, supportOf, weightVectorsOf } from './machine.js';
import { isCoarse } from './reading/read-machine.js';
import { GAP_LIMIT } from './sessions/session.js';

/** Each pattern gets a pool, so there must be few. */
const MOST_PATTERNS = 16;
/** Multiples of this, modulo 1, spread a sample evenly whatever period the rows have. */
const GOLDEN = 0.6180339887498949;
/** The rows that are kept at first, as a multiple of the sample: about the sample's function, and about one that is nearly right. */
const [KEPT_BY_SAMPLE, KEPT_WHEN_NEAR] = [2.5, 0.2];

/** w, followed by the kernel constant's part of the intercept. */
function planeOf(machine: Machine): readonly number[] {
  const { dual, weights } = machine;
  if (weights) return weights[0];
  const support = supportOf(machine);
  const sum = support.coefficients[0].reduce((total, value) => total + value, 0);
  return [...toDense(weightVectorsOf(dual, support)[0], dual.problem.set.width), dual.constant * sum + 0];
}

/** By how much each hinge of a dual falls short of its margin, under the function of a machine with the same patterns. */
function shortfallsOf(
  { problem, part: { members }, patterns, patternOf, margins }: Dual,
  machine: Machine,
): Float64Array {
  const plane = Float64Array.from(planeOf(machine));
  const offsets = offsetsOf(patterns, machine.multipliers);
  const shortfalls = margins.slice();
  for (let k = 0; k < members.length; k++) {
    const row = problem.set.rows[members[k]];
    let score = plane[plane.length - 1];
    if (isSparseRow(row)) for (let j = 0; j < row.values.length; j++) score += row.values[j] * plane[row.indices[j]];
    else for (let j = 0; j < row.length; j++) score += row[j] * plane[j];
    for (let i = k; i < margins.length; i += members.length)
      shortfalls[i] -= patterns[patternOf[i]].code[0] * score + offsets[patternOf[i]];
  }
  return shortfalls;
}

/**
 * The dual of some members, with their weights times `factor`. The hinges that `isPooled` become one row for each pattern:
 * their mean, with their summed weight. Its loss is theirs for as long as all fall short, and is otherwise less.
 */
function reduce(dual: Dual, kept: readonly number[], factor: number, isPooled?: (variable: number) => boolean): Dual {
  const { problem, part, layers, patternOf, margins, weights } = dual;
  const { rows, width, isSparse } = problem.set;
  const { members } = part;
  // The sums of the features, of the margins and of the weights.
  const sums = dual.patterns.map(() => new Float64Array(width + 2));
  for (let i = 0; isPooled && i < margins.length; i++) {
    if (!isPooled(i)) continue;
    const row = rows[members[i % members.length]];
    const sum = sums[patternOf[i]];
    if (isSparseRow(row)) for (let j = 0; j < row.values.length; j++) sum[row.indices[j]] += weights[i] * row.values[j];
    else for (let j = 0; j < width; j++) sum[j] += weights[i] * row[j];
    sum[width] += weights[i] * margins[i];
    sum[width + 1] += weights[i];
  }
  const pools = [...sums.keys()].filter((pattern) => sums[pattern][width + 1] > 0);
  const means = pools.map((pattern) => sums[pattern].map((sum) => sum / sums[pattern][width + 1]));
  const ownRows = kept.map((member) => rows[members[member]]);
  for (const mean of means) ownRows.push(isSparse ? toSparse(mean.subarray(0, width)) : mean.subarray(0, width));
  const count = ownRows.length;
  const pick = (values: ArrayLike<number>, ofPools: number[], scale = 1): Float64Array => {
    const picked = new Float64Array(layers * count);
    for (let layer = 0; layer < layers; layer++)
      kept.forEach((member, k) => (picked[layer * count + k] = scale * values[layer * members.length + member]));
    picked.set(ofPools, kept.length);
    return picked;
  };
  const ids = [...ownRows.keys()];
  return {
    ...dual,
    problem: { ...problem, set: { ...problem.set, rows: ownRows, ids } },
    part: { ...part, members: new Int32Array(ids) },
    patternOf: new Int32Array(pick(patternOf, pools)),
    margins: pick(
      margins,
      means.map((mean) => mean[width]),
    ),
    weights: pick(
      weights,
      pools.map((pattern) => sums[pattern][width + 1]),
      factor,
    ),
  };
}

/** Whether a pool can stand for rows, and every part of the problem has a solution. */
const allowsPooling = ({ problem, outputs, ownCurvatures, system, patterns, weights }: Dual): boolean =>
  problem.kernel.spec.type === 'linear' &&
  !problem.options.approximateRank &&
  outputs === 1 &&
  !ownCurvatures &&
  !system.scale &&
  patterns.length <= MOST_PATTERNS &&
  system.constraints.every(({ relation, rightSide }) => relation === '=' && rightSide === 0) &&
  !weights.includes(Infinity);

/**
 * A sample, or an `earlier` machine with the same patterns, tells which rows are far from their corners. Those that fall
 * short are pooled, and the others left out. If all are still on their sides under the optimum of what remains, it is that
 * of the whole. Nothing, if this way does not suit the dual, or too many rows are near their corners.
 */
export function solveByPooling(
  dual: Dual,
  solve: (reduced: Dual, isRough: boolean) => Machine,
  earlier?: Machine,
): Machine | undefined {
  const { problem, margins, weights } = dual;
  const count = dual.part.members.length;
  const sampled = sampleForPooling(count, problem.set.width);
  if (!sampled || !allowsPooling(dual)) return undefined;
  const sample = Array.from({ length: sampled }, (_, k) => Math.floor(((k * GOLDEN) % 1) * count));
  const guessed = shortfallsOf(dual, earlier ?? solve(reduce(dual, sample, count / sampled), true));
  const distances = Float64Array.from(sample, (member, k) =>
    Math.abs(guessed[member + count * (k % dual.layers)]),
  ).sort();
  const isKept = new Uint8Array(count);
  for (let size = sampled * (earlier ? KEPT_WHEN_NEAR : KEPT_BY_SAMPLE); ;) {
    const near = distances[Math.floor((size * sampled) / (count * dual.layers))] ?? Infinity;
    for (let i = 0; i < margins.length; i++)
      if (weights[i] > 0 && !(Math.abs(guessed[i]) > near)) isKept[i % count] = 1;
    const kept: number[] = [];
    for (let member = 0; member < count; member++) if (isKept[member]) kept.push(member);
    if (2 * kept.length > count) return undefined;
    const isPooled = (i: number): boolean => !isKept[i % count] && guessed[i] > 0;
    const reduced = solve(reduce(dual, kept, 1, isPooled), !earlier);
    const shortfalls = shortfallsOf(dual, reduced);
    const strays: number[] = [];
    for (let i = 0; i < margins.length; i++)
      if (!isKept[i % count] && weights[i] > 0 && !(shortfalls[i] * guessed[i] > 0)) strays.push(i % count);
    // Many strays mean a wild optimum, which tells nothing. With few, a rough one is near enough to start from.
    if (strays.length > size) size *= 2;
    else if (!earlier) return solveByPooling(dual, solve, reduced);
    else for (const member of strays) isKept[member] = 1;
    if (strays.length > 0) continue;
    const [x, sets] = [new Float64Array(margins.length), new Int8Array(margins.length).fill(LOWER)];
    for (let i = 0; i < x.length; i++) if (isPooled(i) && (x[i] = upperOf(dual, i)) > 0) sets[i] = UPPER;
    const { members } = reduced.dual.part;
    for (let layer = 0; layer < dual.layers; layer++) {
      kept.forEach((member, k) => {
        x[layer * count + member] = reduced.x[layer * members.length + k];
        sets[layer * count + member] = reduced.sets[layer * members.length + k];
      });
    }
    const machine = { ...reduced, dual, x, sets, weights: [planeOf(reduced)], gradients: undefined };
    const largest = pointsOf(reduced.dual).reduce(
      (most, point) => Math.max(most, selfValue(problem.kernel, problem.set.width, point)),
      0,
    );
    const isSure = !isCoarse(dual, x, () => largest) || certifyMachine(machine).gap <= GAP_LIMIT;
    // Multipliers that are not unique lie midway between the nearest of all rows.
    return isSure && reduced.hasFixedMultipliers ? machine : undefined;
  }
}

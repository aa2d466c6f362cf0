import { type Label, type LoadOptions, PathwiseError, type Row } from '@pathwise/core';
import { applyClassWeights, classIndices, classPairs, type Problem, type TrainingSet } from '@pathwise/core/authoring';
import { FREE, LOWER, UPPER } from '@pathwise/engine';
import type { ResolvedKernel } from '@pathwise/kernel-machine';
import { kernelMatrix } from '@pathwise/kernel-machine/authoring';
import type { QuadraticSvmOptions } from './options.js';

export type SvmProblem = Problem<QuadraticSvmOptions>;

/** A path holds the kernel matrix of a machine in memory, and a factor nearly as large. */
const MOST_ROWS = 8000;

/** By the engine's LOWER, FREE and UPPER: the part of the loss that a row is on. */
export const SET_NAMES = ['outside', 'quadratic', 'linear'] as const;

/**
 * The problem of one pair of classes. A member's slack is u = clip(ρ − margin, 0, h), and its dual coefficient is
 * C · weight · u. The path works in v = √weight · u, where the dual is
 *
 *     minimize ½ vᵀ(C·S + I)v − ρ √weightᵀv,   0 ≤ v ≤ h √weight,   S_ij = y_i √weight_i K_ij y_j √weight_j.
 */
export interface Machine extends LoadOptions {
  readonly set: TrainingSet;
  readonly pair: readonly [Label, Label];
  readonly kernel: ResolvedKernel;
  /** Added to the kernel: a penalized intercept is the weight of a constant feature. */
  readonly constant: number;
  readonly rho: number;
  readonly h: number;
  /** The positions in the set of the pair's rows that have weight. The arrays below go by member. */
  readonly members: readonly number[];
  readonly signs: Float64Array;
  readonly weights: Float64Array;
  readonly rootWeights: Float64Array;
}

export function machinesOf({ set, classes, options, kernels }: SvmProblem): Machine[] {
  const indices = classIndices(set.labels, classes);
  const weights = applyClassWeights(set.weights, indices, classes, options.classWeights);
  const byClass = classes.map((): number[] => []);
  indices.forEach((index, position) => weights[position] > 0 && byClass[index].push(position));
  return classPairs(classes.length).map(([first, second]) => {
    const members = byClass[first].concat(byClass[second]).sort((a, b) => a - b);
    const own = new Float64Array(members.map((position) => weights[position]));
    return {
      set,
      kernels,
      members,
      pair: [classes[first], classes[second]],
      kernel: options.kernel as ResolvedKernel,
      constant: options.intercept === 'penalized' ? 1 : 0,
      rho: options.margin,
      h: options.loss === 'huber' ? options.huberWidth : Infinity,
      signs: new Float64Array(members.map((position) => (indices[position] === second ? 1 : -1))),
      weights: own,
      rootWeights: own.map(Math.sqrt),
    };
  });
}

/** Refuses a path whose kernel matrices would not fit in memory. */
export function checkPathSize(problem: SvmProblem): void {
  const rows = machinesOf(problem).reduce((most, { members }) => Math.max(most, members.length), 0);
  if (rows <= MOST_ROWS) return;
  throw new PathwiseError(
    'TOO_LARGE',
    `A path of quadratic-svm holds the kernel matrix of a pair of classes in memory, for up to ${MOST_ROWS} rows, but there are ${rows}. Use fewer rows, or fit, which has no such limit.`,
  );
}

export function setsOfSlacks(slacks: Float64Array, h: number): Int8Array {
  return Int8Array.from(slacks, (slack) => (slack <= 0 ? LOWER : slack >= h ? UPPER : FREE));
}

/** For each row, the vector whose product with C·v is its score. */
export function scoringRows(machine: Machine, rows: readonly Row[]): Float64Array[] {
  const { set, kernel, members, signs, rootWeights, constant } = machine;
  const stored = members.map((position) => set.rows[position]);
  const table =
    kernel.type === 'precomputed'
      ? rows.map((row) => Float64Array.from(members, (position) => (row as Float64Array)[position]))
      : kernelMatrix(kernel, stored, rows, set.width, machine);
  for (const row of table)
    for (let j = 0; j < row.length; j++) row[j] = (row[j] + constant) * signs[j] * rootWeights[j];
  return table;
}

/** The rows of S, from member `first` on. */
export function signedGram(machine: Machine, first = 0): Float64Array[] {
  const { set, members, signs, rootWeights, kernel } = machine;
  const rows = members.slice(first).map((position) => set.rows[position]);
  const gram = scoringRows(machine, rows);
  gram.forEach((row, k) => {
    const factor = signs[first + k] * rootWeights[first + k];
    for (let j = 0; j < row.length; j++) row[j] *= factor;
    // A user's kernel need only be symmetric to float32.
    if (kernel.type !== 'custom' && kernel.type !== 'precomputed') return;
    for (let j = 0; j < k; j++) row[first + j] = gram[j][first + k] = (row[first + j] + gram[j][first + k]) / 2;
  });
  return gram;
}

/** The name of each row's set, or null for a row that is no member. */
export function nameSets({ set, members }: Machine, sets: ArrayLike<number>): (string | null)[] {
  const names = set.ids.map((): string | null => null);
  members.forEach((position, member) => (names[position] = SET_NAMES[sets[member]]));
  return names;
}

export function checkMachineIndex(index: number, count: number): number {
  if (Number.isInteger(index) && index >= 0 && index < count) return index;
  throw new PathwiseError('INVALID_OPTION', `Machines are numbered from 0 to ${count - 1}, so there is no ${index}.`);
}

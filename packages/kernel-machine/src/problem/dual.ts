import { innerProduct, zeros } from '@pathwise/linalg';
import { isPathwiseError, PathwiseError } from '@pathwise/core';
import { quote, toDense } from '@pathwise/core/authoring';
import { type Point, selfValue } from '@pathwise/predict/internal';
import type { Hinge, HingeRow, KktSystem } from '../description.js';
import { checkSpelling, checkSystem, faultyLearner, FIELDS } from './faults.js';
import { hasFurtherTerms } from './further-terms.js';
import type { Part } from './parts.js';
import type { Problem } from './problem.js';

/** A variable's part in Q and A. Variables that are alike share one. */
export interface Pattern {
  readonly code: readonly number[];
  readonly column: readonly number[];
}

/**
 * One machine's dual problem. Hinge h of member k is the variable h · members + k; a slack for each inequality
 * follows the hinges. Where a row has fewer hinges than others, its variable has pattern 0 and is fixed at zero.
 */
export interface Dual {
  readonly problem: Problem;
  readonly part: Part;
  readonly system: KktSystem;
  readonly C: number;
  readonly outputs: number;
  readonly constant: number;
  /** The most hinges that a row has. */
  readonly layers: number;
  readonly patterns: readonly Pattern[];
  readonly patternOf: Int32Array;
  readonly margins: Float64Array;
  /** The row's weight included, C not. */
  readonly weights: Float64Array;
  /** The diagonal term of Q, if any hinge has a curvature. */
  readonly ownCurvatures?: Float64Array;
  /** Whether the description looked at the rows' total weights, which every row changes. */
  readonly readsTotals: boolean;
  /** Each slack's column of A. */
  readonly slacks: readonly (readonly number[])[];
}

export function sameNumbers(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false;
  return true;
}

export function samePattern(a: Pattern, b: Pattern): boolean {
  return sameNumbers(a.code, b.code) && sameNumbers(a.column, b.column);
}

/** The upper bound of a variable. Slacks and hard constraints have none. */
export function upperOf({ weights, C }: Dual, variable: number): number {
  return variable < weights.length && weights[variable] < Infinity ? C * weights[variable] : Infinity;
}

export function pointsOf({ problem, part }: Dual): Point[] {
  const { rows } = problem.set;
  return Array.from(part.members).map((position) => ({ row: rows[position], position }));
}

/** Anything that a description throws, other than a `PathwiseError`, is a fault of its own. */
export function formulate(problem: Problem, part: Part): Dual {
  try {
    return assemble(problem, part);
  } catch (cause) {
    throw isPathwiseError(cause) ? cause : faultyLearner(problem.description, `it threw ${String(cause)}`, cause);
  }
}

/** A row as a description sees it. Nothing is computed until it is read. */
export function hingeRowOf({ set, kernel }: Problem, readPosition: () => number): HingeRow {
  return {
    get features() {
      return toDense(set.rows[readPosition()], set.width);
    },
    get selfKernel() {
      const position = readPosition();
      return selfValue(kernel, set.width, { row: set.rows[position], position });
    },
    get columns() {
      const position = readPosition();
      return Object.fromEntries(Object.entries(set.columns ?? {}).map(([name, column]) => [name, column[position]]));
    },
  };
}

/** A hinge, with its code and equalities as the index of a pattern. */
interface Term {
  readonly pattern: number;
  readonly margin: number;
  readonly weight: number;
  readonly curvature?: number;
}

/** What a description says of a part. */
interface Reading extends Pick<Dual, 'system' | 'patterns' | 'slacks' | 'readsTotals'> {
  /** The terms of each class, or else of each member. */
  readonly lists: readonly (readonly Term[])[];
  readonly isByClass: boolean;
}

/** A reading that owes nothing to its own pair of classes serves all the pairs of its problem. */
const sharedReadings = new WeakMap<Problem, Reading>();

function read(problem: Problem, part: Part): Reading {
  const { description, kernel } = problem;
  const { targets, members, summary } = part;
  let readsTotals = false;
  const system = description.describe(problem.options, {
    featureCount: summary.featureCount,
    get classWeights() {
      readsTotals = true;
      return summary.classWeights;
    },
    get totalWeight() {
      readsTotals = true;
      return summary.totalWeight;
    },
  });
  checkSystem(description, system, summary);
  if (kernel.spec.type === 'precomputed' && hasFurtherTerms(system))
    throw new PathwiseError(
      'UNSUPPORTED',
      `The scores of ${description.id} need a row's features or K(x, x), which a precomputed kernel lacks. Use a custom kernel.`,
    );
  const { outputs = 1, constraints } = system;
  let [member, reads] = [0, 0];
  const row = hingeRowOf(problem, () => (reads++, members[member]));
  const patterns: Pattern[] = [{ code: new Array<number>(outputs).fill(0), column: constraints.map(() => 0) }];
  const known = new Map<string, number>();
  const hingesOf = (target: number, k: number): Term[] => {
    member = k;
    const hinges = Number.isNaN(target) ? (system.unlabelledHinges?.(row) as Hinge[]) : system.hinges(target, row);
    return hinges.map((hinge, layer) => {
      if (k === 0 || summary.classWeights.length > 0) checkSpelling(description, hinge, FIELDS.hinge);
      const { code, margin, weight, equalities, curvature } = hinge;
      const pattern = { code: typeof code === 'number' ? [code] : code, column: equalities };
      if (Number.isNaN(margin + weight) || !pattern.code || !equalities || !((curvature ?? 0) >= 0))
        throw faultyLearner(
          description,
          `the hinge ${quote(hinge)} needs a code, equalities, numbers for its margin and weight, and no negative curvature`,
        );
      // Most rows repeat the patterns of the first.
      if (layer + 1 < patterns.length && samePattern(patterns[layer + 1], pattern))
        return { pattern: layer + 1, margin, weight, curvature };
      if (
        pattern.code.length !== outputs ||
        equalities.length !== constraints.length ||
        ![...pattern.code, ...equalities].every(Number.isFinite)
      ) {
        throw faultyLearner(
          description,
          `the hinge ${quote(hinge)} needs a finite code for each of ${outputs} outputs and an entry for each of ${constraints.length} constraints`,
        );
      }
      const key = `${pattern.code}|${equalities}`;
      if (!known.has(key)) known.set(key, patterns.push({ code: [...pattern.code], column: [...equalities] }) - 1);
      return { pattern: known.get(key) as number, margin, weight, curvature };
    });
  };

  // Hinges that were made without a look at the row hold for its whole class.
  const byClass = summary.classWeights.map((_, target) => hingesOf(target, targets.indexOf(target)));
  const isByClass = byClass.length > 0 && reads === 0 && !description.unlabelled;
  const lists = isByClass ? byClass : Array.from(targets, hingesOf);
  const slacks = constraints.flatMap(({ relation }, own) =>
    relation === '=' ? [] : [constraints.map((_, row) => (row !== own ? 0 : relation === '<=' ? 1 : -1))],
  );
  const reading = { system, patterns, slacks, readsTotals, lists, isByClass };
  // What is called only after solving could still look at the totals then.
  const isSettled = !(system.scale ?? system.intercepts ?? system.thresholds ?? system.linearPart);
  if (part.pair && isByClass && !readsTotals && isSettled) sharedReadings.set(problem, reading);
  return reading;
}

function assemble(problem: Problem, part: Part): Dual {
  const { system, patterns, slacks, readsTotals, lists, isByClass } =
    (part.pair && sharedReadings.get(problem)) ?? read(problem, part);
  const { C = 1, outputs = 1, kernelConstant: constant = 0 } = system;
  const { targets } = part;
  const layers = lists.reduce((most, list) => Math.max(most, list.length), 1);
  const count = targets.length;
  const [patternOf, margins, weights] = [
    zeros(Int32Array, layers * count),
    zeros(Float64Array, layers * count),
    zeros(Float64Array, layers * count),
  ];
  let ownCurvatures: Float64Array | undefined;
  for (let k = 0; k < count; k++) {
    const list = lists[isByClass ? targets[k] : k];
    for (let layer = 0; layer < list.length; layer++) {
      patternOf[layer * count + k] = list[layer].pattern;
      margins[layer * count + k] = list[layer].margin;
      weights[layer * count + k] = list[layer].weight * part.weights[k];
      const { curvature } = list[layer];
      if (curvature)
        (ownCurvatures ??= zeros(Float64Array, layers * count))[layer * count + k] =
          1 / (C * curvature * part.weights[k]);
    }
  }
  return {
    problem,
    part,
    system,
    C,
    outputs,
    constant,
    layers,
    patterns,
    patternOf,
    margins,
    weights,
    ownCurvatures,
    readsTotals,
    slacks,
  };
}

/** Throws if a path option is outside the values for which the problem has a solution. */
export function checkFeasible({ problem, part }: Dual): void {
  const { description, options } = problem;
  for (const [name, path] of Object.entries(description.paths)) {
    const [least, greatest] = path?.feasible?.(options, part.summary) ?? [-Infinity, Infinity];
    const value = options[name] as number;
    if (value >= least * (1 - 1e-14) && value <= greatest * (1 + 1e-14)) continue;
    const limit = value < least ? `at least ${least}` : `at most ${greatest}`;
    const where = part.pair ? `the classes ${quote(part.pair)}` : 'these rows';
    throw new PathwiseError(
      'NO_SOLUTION',
      `The problem is infeasible at ${name} = ${value}. For ${where}, ${name} must be ${limit}.`,
    );
  }
}

/** What the equalities' multipliers add to the gradient of each pattern's variables. */
export const offsetsOf = (patterns: readonly Pattern[], multipliers: ArrayLike<number>): number[] =>
  patterns.map(({ column }) => innerProduct(column, multipliers));

import { isSparseRow, type ModelHeader, type Row, toSparse } from '@pathwise/core';
import type { Expansion, ResolvedKernel, ScoreFunction } from '@pathwise/kernel-machine';
import type { Machine, SvmProblem } from './machine.js';
import type { QuadraticSvmOptions } from './options.js';

/** The part of an expansion that the model's header does not already say. */
export type Terms = Pick<Expansion, 'vectors' | 'positions' | 'scores'>;

export function expansionOf({ options, classes, shape }: ModelHeader<QuadraticSvmOptions>, terms: Terms): Expansion {
  const decision = classes.length === 2 ? 'sign' : 'votes';
  return { ...terms, ...shape, kernel: options.kernel as ResolvedKernel, decision, labels: classes };
}

function weightVector({ set }: SvmProblem, { support, coefficients }: ScoreFunction): Row {
  const weights = new Float64Array(set.width);
  support.forEach((position, k) => {
    const row = set.rows[position];
    if (isSparseRow(row)) row.indices.forEach((index, j) => (weights[index] += coefficients[k] * row.values[j]));
    else row.forEach((value, j) => (weights[j] += coefficients[k] * value));
  });
  return set.isSparse ? toSparse(weights) : weights;
}

/** f(x) = Σ C · weight · u · y · (K(x_i, x) + constant), for each machine. */
export function expand(problem: SvmProblem, machines: readonly Machine[], slacks: readonly Float64Array[]): Expansion {
  const functions = machines.map(({ members, signs, rootWeights, constant }, k): ScoreFunction => {
    const active = [...members.keys()].filter((i) => slacks[k][i] > 0);
    const coefficients = active.map((i) => problem.options.C * rootWeights[i] ** 2 * slacks[k][i] * signs[i]);
    const intercept = constant * coefficients.reduce((sum, value) => sum + value, 0) + 0;
    return { support: active.map((i) => members[i]), coefficients, intercept };
  });
  const { type } = machines[0].kernel;
  if (type === 'linear') {
    return expansionOf(problem, {
      vectors: functions.map((score) => weightVector(problem, score)),
      scores: functions.map(({ intercept }, k) => ({ support: [k], coefficients: [1], intercept })),
    });
  }
  const positions = [...new Set(functions.flatMap(({ support }) => support))];
  const indexAt = new Map(positions.map((position, index) => [position, index]));
  const scores = functions.map((score) => ({
    ...score,
    support: score.support.map((at) => indexAt.get(at) as number),
  }));
  if (type === 'precomputed') return expansionOf(problem, { vectors: [], positions, scores });
  return expansionOf(problem, { vectors: positions.map((position) => problem.set.rows[position]), scores });
}

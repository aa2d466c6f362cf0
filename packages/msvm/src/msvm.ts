import { option, PathwiseError } from '@pathwise/core';
import { defineLearner, elbowSets, type KernelLearner, optionC, pathOverC } from '@pathwise/kernel-machine';

/** The options that `msvm` has beside those of every kernel learner. */
export interface MsvmOptions {
  /** The weight of the summed loss against ½‖w‖², above 0. A larger C fits the rows more closely. Default: 1. */
  readonly C: number;
  /** costs[i][j] is the cost of calling class i class j. By default every mistake costs 1. */
  readonly costs?: readonly (readonly number[])[];
}

const isCostMatrix = (costs: unknown): boolean =>
  Array.isArray(costs) &&
  [...costs].every(
    (row, i) =>
      Array.isArray(row) &&
      row.length === costs.length &&
      row[i] === 0 &&
      [...row].every((cost) => Number.isFinite(cost) && cost >= 0),
  );

/**
 * The multicategory SVM (Lee and Cui 2006): k functions that sum to zero, of which the largest wins. A row pays
 * wherever another class's function exceeds −1 / (k − 1).
 *
 * @example
 * const scores = msvm.fit(X, y, { C: 10 }).classScores(X);
 */
export const msvm: KernelLearner<MsvmOptions, 'classification'> = defineLearner({
  id: 'msvm',
  task: 'classification',
  multiclass: 'joint',
  options: {
    C: optionC,
    costs: option.data({
      help: 'costs[i][j] is the cost of calling class i class j, in the order of the sorted classes',
      expected: 'a square matrix of finite costs of at least 0, with zeros on its diagonal',
      accepts: isCostMatrix,
      followsClasses: true,
    }),
  },
  paths: { C: pathOverC },
  metric: ({ costs }) => costs && { type: 'cost', costs },
  describe({ C, costs }: MsvmOptions, { classWeights }) {
    const k = classWeights.length;
    const classes = [...classWeights.keys()];
    if (costs && costs.length !== k) {
      throw new PathwiseError(
        'INVALID_OPTION',
        `costs has ${costs.length} rows, but there are ${k} classes. Give a row for each.`,
      );
    }
    return {
      C,
      outputs: k,
      // The multipliers are the first k − 1 intercepts; the last is minus their sum.
      constraints: classes.slice(1).map(() => ({ relation: '=', rightSide: 0 })),
      intercepts: (multipliers) => [...multipliers, -multipliers.reduce((sum, intercept) => sum + intercept)],
      hinges: (own) =>
        classes
          .filter((other) => other !== own)
          .map((other) => ({
            code: classes.map((j) => 1 / k - Number(j === other)),
            margin: 1 / (k - 1),
            weight: costs?.[own][other] ?? 1,
            equalities: classes.slice(0, -1).map((j) => Number(other === k - 1) - Number(j === other)),
          })),
      setOf: elbowSets,
    };
  },
});

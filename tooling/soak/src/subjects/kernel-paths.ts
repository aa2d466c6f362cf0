import type { Learner, Model, Path } from '@pathwise/core';
import { modelAt } from '@pathwise/core/authoring';
import { costSensitiveSvm } from '@pathwise/cost-sensitive-svm';
import { msvm } from '@pathwise/msvm';
import { oneClassSvm, svdd } from '@pathwise/one-class-svm';
import { ordinalSvor } from '@pathwise/ordinal-svor';
import { quadraticSvm } from '@pathwise/quadratic-svm';
import { quantileRegression, quantileSvm } from '@pathwise/quantile-svm';
import { nuSvm, svm } from '@pathwise/svm-path';
import { l1Svm } from '@pathwise/svm-path/l1';
import { nuSvr, svr } from '@pathwise/svr-path';
import { demandSameObjective } from '../checks/agreement.js';
import type { Options } from '../problem.js';
import type { Subject } from '../subject.js';
import { COSTS, KERNELS } from './choices.js';

/** For a formulation that some values make infeasible, or give w = 0. */
function lacksModels(applies: (options: Options) => boolean): Partial<Subject> {
  // Only a stretch where w = 0 to working precision may be left out.
  const isEmptyBelow = (path: Path): boolean =>
    path.status === 'precision-limit' && !modelAt(path, path.range[0]) && path.range[0] > 0.01;
  return {
    mayBeUnsolvable: applies,
    mayEndEarly: (path, { options }) => applies(options) && (path.status === 'infeasible' || isEmptyBelow(path)),
  };
}

const objectiveOf = (model: Model): number => model.certificate?.().objective ?? NaN;

function kernelPath(learner: Learner, drawOptions: Subject['drawOptions'], others?: Partial<Subject>): Subject {
  return { learner, drawFixed: (pick) => ({ kernel: pick(KERNELS) }), drawOptions, ...others };
}

export const kernelPaths: readonly Subject[] = [
  kernelPath(svm, (pick) => ({ C: pick(COSTS), classWeights: pick([undefined, 'balanced']) })),
  kernelPath(
    nuSvm,
    (pick) => ({ nu: pick([0.25, 0.5]) }),
    lacksModels(() => true),
  ),
  kernelPath(svr, (pick) => ({ C: pick(COSTS), epsilon: pick([0, 0, 0.1, 0.5, 5]) })),
  kernelPath(nuSvr, (pick) => ({ C: pick(COSTS), nu: pick([0.2, 0.5, 1]) })),
  kernelPath(quantileSvm, (pick) => ({
    C: pick(COSTS),
    tau: pick([0, 0.25, 0.5, 1]),
    intercept: pick(['free', 'penalized', 'none']),
  })),
  kernelPath(quantileRegression, (pick) => ({ C: pick(COSTS), tau: pick([0.1, 0.5, 0.75]) })),
  kernelPath(costSensitiveSvm, (pick) => ({
    C: pick(COSTS),
    costPositive: pick([1, 3]),
    costNegative: pick([1, 2, 4]),
  })),
  kernelPath(
    ordinalSvor,
    (pick) => ({ C: pick(COSTS), formulation: pick(['implicit', 'explicit', 'sum-of-margins']) }),
    lacksModels(({ formulation }) => formulation === 'sum-of-margins'),
  ),
  kernelPath(msvm, (pick) => ({ C: pick(COSTS) })),
  kernelPath(oneClassSvm, (pick) => ({ nu: pick([0.1, 0.5, 1]) })),
  kernelPath(svdd, (pick) => ({ nu: pick([0.1, 0.5, 1]) })),
  {
    learner: l1Svm,
    widths: [1, 2, 3, 6, 10],
    drawOptions: (pick) => ({ C: pick(COSTS), classWeights: pick([undefined, 'balanced']) }),
    // A linear program can have a whole face of optima, so only the objective is determined.
    compare: ({ model, refit }) => demandSameObjective(objectiveOf(model), objectiveOf(refit)),
  },
  kernelPath(quadraticSvm, (pick) => ({
    C: pick(COSTS),
    loss: pick(['squared-hinge', 'huber']),
    margin: pick([1, 1, 1.5]),
    huberWidth: pick([0.1, 1, 2]),
    intercept: pick(['penalized', 'none']),
    classWeights: pick([undefined, undefined, 'balanced']),
  })),
];

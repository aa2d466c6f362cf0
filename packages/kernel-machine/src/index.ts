export type { IndexSet } from '@pathwise/engine';
export type { Expansion, Kernel, ResolvedKernel, ScoreFunction } from '@pathwise/predict/internal';
export { defineLearner } from './define-learner.js';
export { cacheSizeOption, kernelOption } from './kernels/kernel-option.js';
export type { Definition, FitOptions, KernelLearner, PathOptions } from './learner.js';
export {
  type Constraint,
  type DataSummary,
  elbowSets,
  type Hinge,
  type HingeRow,
  type KktSystem,
  optionC,
  type PathOption,
  pathOverC,
  tubeSets,
} from './description.js';
export { modelFromExpansion } from './models/expansion-model.js';
export type { KernelModel } from './models/model.js';
export type { EarlyStopping } from './paths/early-stopping.js';
export type { KernelPath } from './paths/path.js';
export type { KernelOptions } from './problem/options.js';
export { leastSquaredError, positiveStretches, type SetSegment, withSetWeights } from './paths/segment-tools.js';
export { HingeMachine, type HingeProblem, type ScoreWatch, type SignedHinge } from './outer-loops/hinge-machine.js';
export { expansionOver, kernelMatrix, scoreExpansion, settleKernel } from './outer-loops/kernel-tools.js';
export {
  expansionMethod,
  ExpansionModel,
  saveScores,
  savedKernel,
  withSettledKernel,
} from './outer-loops/expansion-learner.js';

export type { ApproximatePath, ApproximatePathOptions } from './paths/approximate-path.js';
export { tuningOfC, tuningOfNu } from './problem/tunables.js';

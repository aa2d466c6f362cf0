// `defineLearner`, the words of a description, and the types of what it makes. Further helpers are in authoring.ts.
export type { IndexSet } from '@pathwise/engine';
export type { Expansion, Kernel, ResolvedKernel, ScoreFunction } from '@pathwise/predict/internal';
export { defineLearner } from './define-learner.js';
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
export type { Definition, FitOptions, KernelLearner, PathOptions } from './learner.js';
export type { KernelModel } from './models/model.js';
export type { ApproximatePath, ApproximatePathOptions } from './paths/approximate/approximate-path.js';
export type { EarlyStopping } from './paths/tracing/early-stopping.js';
export type { KernelPath } from './paths/path.js';
export type { KernelOptions } from './problem/options.js';

// Helpers for learners that add members to their paths, or that have an outer loop or a solver of their own.
export { defineNarrowLearner } from './define-learner.js';
export { optionNu, pathOverNu } from './description.js';
export { cacheSizeOption, kernelOption } from './kernels/kernel-option.js';
export { copyExpansion } from './models/expansion.js';
export { modelFromExpansion } from './models/expansion-model.js';
export {
  expansionMethod,
  ExpansionModel,
  modeOption,
  savedKernel,
  saveScores,
  withSettledKernel,
} from './outer-loops/expansion-learner.js';
export { HingeMachine, type HingeProblem, type ScoreWatch, type SignedHinge } from './outer-loops/hinge-machine.js';
export { expansionOver, kernelMatrix, scoreExpansion, settleKernel } from './outer-loops/kernel-tools.js';
export {
  leastSquaredError,
  positiveStretches,
  type SetSegment,
  withSetWeights,
} from './paths/reading/segment-tools.js';
export { fitPilot, type Pilot, pilotLoss, type PilotOptions, type PilotRows } from './ridge/pilot.js';
export { type RidgeFunction, type RidgeProblem, RidgeSystem } from './ridge/ridge-system.js';
export { tuningOfC } from './problem/tunables.js';

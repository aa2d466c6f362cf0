// Released from the main entry point, where they stay. A plain re-export would lose its notice in the built types.
import * as authoring from './authoring.js';

/** @deprecated Import it from `@pathwise/kernel-machine/authoring`. */
export const cacheSizeOption: typeof authoring.cacheSizeOption = authoring.cacheSizeOption;
/** @deprecated Import it from `@pathwise/kernel-machine/authoring`. */
export const expansionMethod: typeof authoring.expansionMethod = authoring.expansionMethod;
/** @deprecated Import it from `@pathwise/kernel-machine/authoring`. */
export const ExpansionModel: typeof authoring.ExpansionModel = authoring.ExpansionModel;
/** @deprecated Import it from `@pathwise/kernel-machine/authoring`. */
export type ExpansionModel<Options extends object, Memory> = authoring.ExpansionModel<Options, Memory>;
/** @deprecated Import it from `@pathwise/kernel-machine/authoring`. */
export const expansionOver: typeof authoring.expansionOver = authoring.expansionOver;
/** @deprecated Import it from `@pathwise/kernel-machine/authoring`. */
export const HingeMachine: typeof authoring.HingeMachine = authoring.HingeMachine;
/** @deprecated Import it from `@pathwise/kernel-machine/authoring`. */
export type HingeMachine = authoring.HingeMachine;
/** @deprecated Import it from `@pathwise/kernel-machine/authoring`. */
export type HingeProblem = authoring.HingeProblem;
/** @deprecated Import it from `@pathwise/kernel-machine/authoring`. */
export const kernelMatrix: typeof authoring.kernelMatrix = authoring.kernelMatrix;
/** @deprecated Import it from `@pathwise/kernel-machine/authoring`. */
export const kernelOption: typeof authoring.kernelOption = authoring.kernelOption;
/** @deprecated Import it from `@pathwise/kernel-machine/authoring`. */
export const leastSquaredError: typeof authoring.leastSquaredError = authoring.leastSquaredError;
/** @deprecated Import it from `@pathwise/kernel-machine/authoring`. */
export const positiveStretches: typeof authoring.positiveStretches = authoring.positiveStretches;
/** @deprecated Import it from `@pathwise/kernel-machine/authoring`. */
export const savedKernel: typeof authoring.savedKernel = authoring.savedKernel;
/** @deprecated Import it from `@pathwise/kernel-machine/authoring`. */
export const saveScores: typeof authoring.saveScores = authoring.saveScores;
/** @deprecated Import it from `@pathwise/kernel-machine/authoring`. */
export const scoreExpansion: typeof authoring.scoreExpansion = authoring.scoreExpansion;
/** @deprecated Import it from `@pathwise/kernel-machine/authoring`. */
export type ScoreWatch = authoring.ScoreWatch;
/** @deprecated Import it from `@pathwise/kernel-machine/authoring`. */
export type SetSegment = authoring.SetSegment;
/** @deprecated Import it from `@pathwise/kernel-machine/authoring`. */
export const settleKernel: typeof authoring.settleKernel = authoring.settleKernel;
/** @deprecated Import it from `@pathwise/kernel-machine/authoring`. */
export type SignedHinge = authoring.SignedHinge;
/** @deprecated Import it from `@pathwise/kernel-machine/authoring`. */
export const withSettledKernel: typeof authoring.withSettledKernel = authoring.withSettledKernel;
/** @deprecated Import it from `@pathwise/kernel-machine/authoring`. */
export const withSetWeights: typeof authoring.withSetWeights = authoring.withSetWeights;

export { distinctBreakpoints, isSameBreakpoint } from './homotopy/breakpoints.js';
export type { SparseMatrix } from './programs/matrices.js';
export type { GeneralProgram, QuadraticProgram, Values } from './programs/read-program.js';
export type { QpFailure, QpMethod, QpOptimum, QpResult, QpSolution } from './programs/results.js';
export type { QpOptions } from './programs/options.js';
export { solveQp } from './programs/solve-program.js';
export { type QpEvent, type QpPath, type QpTrace, traceQp } from './programs/trace-program.js';
export type { PathEnd } from './homotopy/along-line.js';
export type { Method } from './method.js';
export { ParametricSolver } from './solver.js';
export {
  dataAt,
  type Features,
  FREE,
  type Guess,
  type Hessian,
  INDEX_SETS,
  type IndexSet,
  type Knot,
  LOWER,
  type QpData,
  type QpLine,
  type QpStructure,
  type SetChange,
  type SolverSettings,
  type Status,
  UPPER,
} from './problem/vocabulary.js';
export { findRoot } from './curved/brent.js';
export { continueTo } from './curved/corrector.js';
export type * from './curved/problem.js';
export { traceCurve } from './curved/trace-curve.js';

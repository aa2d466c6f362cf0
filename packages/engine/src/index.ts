export { distinctBreakpoints, isSameBreakpoint } from './homotopy/breakpoints.js';
export type { QuadraticProgram, Values } from './programs/dense-problem.js';
export {
  type QpEvent,
  type QpOptimum,
  type QpOptions,
  type QpPath,
  type QpResult,
  solveQp,
  traceQp,
} from './programs/quadratic-program.js';
export type { PathEnd } from './homotopy/along-line.js';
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

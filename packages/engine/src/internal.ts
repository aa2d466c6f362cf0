// The choices that a caller with a Q of its own carries out. These names may change in any release.
export {
  LARGEST_NEWTON,
  sampleForPooling,
  storageOf,
  suitsAdmm,
  suitsSparseRows,
  WIDEST_FOR_UPDATES,
} from './method.js';
export { NarrowSolver } from './narrow-solver.js';

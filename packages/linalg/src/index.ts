export {
  activeBackend,
  Arena,
  type Backend,
  MAX_ARENA_BYTES,
  OutOfMemoryError,
  preferBackend,
  withArena,
} from './arena.js';
export { UpdatableCholesky } from './cholesky.js';
export { type ColumnTable, DenseColumnTable, SparseColumnTable } from './column-table.js';
export { addMultiple, timesEach } from './elementwise.js';
export { type Loops, TILE_ROWS } from './loops.js';
export { solverLoopsOf } from './solver-backend.js';
export type { SolverLoops } from './solver-loops.js';
export { combineSparse, SparseColumns, type SparseVector } from './sparse.js';
export { zeros } from './small-arrays.js';
export { collect, limitParkedBytes, makeRoom, park, type Parkable } from './parking.js';
export { LinearFit } from './linear-fit.js';
export { longestRow, minimumNormSolutions, orthonormalBasis } from './orthonormal-basis.js';
export {
  type DenseRows,
  innerProduct,
  packRows,
  rowCombinations,
  rowProducts,
  transposeRows,
  zeroRows,
} from './row-products.js';
export { TriangularFactor } from './triangular-factor.js';
export { symmetricEigen } from './symmetric-eigen.js';
export { OrthogonalFactor } from './orthogonal-factor.js';

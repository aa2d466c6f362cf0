export {
  activeBackend,
  Arena,
  type Backend,
  MAX_ARENA_BYTES,
  OutOfMemoryError,
  preferBackend,
  withArena,
} from './memory/arena.js';
export { InvertibleCholesky, RotatableCholesky, UpdatableCholesky } from './factors/cholesky.js';
export { type ColumnTable, DenseColumnTable, SparseColumnTable } from './matrices/column-table.js';
export { type Design, type MovingMatrix, withDesign } from './matrices/design.js';
export { addMultiple, timesEach } from './matrices/elementwise.js';
export { kthSmallest, largestMagnitude } from './matrices/order.js';
export { type Loops, TILE_ROWS } from './loops/loops.js';
export { solverLoopsOf } from './loops/solver-backend.js';
export type { SolverLoops } from './loops/solver-loops.js';
export { combineSparse, SparseColumns, type SparseVector } from './matrices/sparse.js';
export { zeros } from './memory/small-arrays.js';
export { collect, limitParkedBytes, makeRoom, MOST_PARKED, park, type Parkable } from './memory/parking.js';
export { LinearFit } from './factors/linear-fit.js';
export { longestRow, minimumNormSolutions, orthonormalBasis } from './factors/orthonormal-basis.js';
export {
  type DenseRows,
  innerProduct,
  packRows,
  rowCombinations,
  rowProducts,
  transposeRows,
  zeroRows,
} from './matrices/row-products.js';
export { RowBasis } from './factors/row-basis.js';
export { TriangularFactor } from './factors/triangular-factor.js';
export { symmetricEigen } from './factors/symmetric-eigen.js';
export { OrthogonalFactor } from './factors/orthogonal-factor.js';
export { isDefinite } from './factors/definiteness.js';
export { PivotedCholesky } from './factors/pivoted-cholesky.js';
export { digitsOf, eigenvalueNoise, roundingOf } from './matrices/rounding.js';

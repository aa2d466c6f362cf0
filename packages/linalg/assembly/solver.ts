// Each loop is documented in ../src/solver-loops.ts. Arrays arrive as byte addresses; lengths and strides count elements.
export { absoluteDot, largestMagnitude, nextAtBound, rotate } from './stepping';
export { solveTransposed, solveUpper, removeColumn } from './triangular';
export { gatherRows } from './gathers';
export { pairSteps } from './pairs';
export { sparseDot, sparseDotRows, sparseAxpy } from './sparse';

// Each loop is documented in ../src/loops.ts. Arrays arrive as byte addresses; lengths and strides count elements.
export { dot, axpy, multiplyAdd, combineRows, dotRows, gather, rotate } from './vectors';
export { sweepTiles, tileSparseDots, distancesFromDots } from './tiles';
export { exponentiate } from './exponential';
export { solveTransposed, solveUpper, removeColumn } from './triangular';
export { pairSteps } from './pairs';
export { sparseDot, sparseAxpy } from './sparse';

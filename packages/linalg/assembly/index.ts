// Each loop is documented in ../src/loops.ts. Arrays arrive as byte addresses; lengths and strides count elements.
export { dot, axpy, multiplyAdd, combineRows, dotRows, gather } from './vectors';
export { sweepTiles, tileSparseDots } from './tiles';
export { exponentiate } from './exponential';

import type { Program } from '../problem/program.js';
import { curvedVariables, type Sketch } from './sketch.js';

/** The factor costs rank² / 2 for each variable, and a product with Q one for each free variable, at a lower speed. */
const AFFORDABLE_PRODUCTS = 12;
/** The rank grows until the trace of what is left out is this share of the typical own curvature, */
const FINE = 1e-4;
/** or until this many more columns leave more than this share of it. */
const [STRETCH, STALLED] = [32, 0.75];
/** A sketch that leaves out more than this multiple of the typical own curvature would mislead. */
const COARSEST = 30;

/**
 * ZZᵀ plus a diagonal, by a pivoted Cholesky factor of Q less its own curvatures (Fine and Scheinberg 2001), as suits a
 * smooth kernel under a squared loss. Nothing, if no Z that fits in `bytes` is near enough.
 */
export function lowRankSketchOf(program: Program, free: Int32Array, bytes: number): Sketch | undefined {
  const { arena, variables, diagonal } = program;
  const { dot, dotRows, axpy } = arena.loops;
  const rows = arena.sequence(variables);
  const curved = curvedVariables(program);
  const own = curved.reduce((sum, i) => sum + program.ownCurvatureOf(i), 0) / curved.length;
  const stride = Math.floor(Math.min(Math.sqrt(2 * AFFORDABLE_PRODUCTS * free.length), bytes / (8 * variables) - 4));
  if (!(own > 0) || stride < STRETCH) return undefined;
  const factor = arena.uninitializedFloats(variables * stride);
  const [column, products] = [arena.floats(variables), arena.floats(variables)];
  const rowOf = (i: number): Float64Array => factor.subarray(i * stride);
  // The diagonal of Q − ZZᵀ.
  const rest = diagonal.slice();
  const leftOut = (i: number): number => rest[i] - program.ownCurvatureOf(i);
  const pivots: number[] = [];
  let trace: number;
  rows.set(curved);
  for (let rank = 0, earlier = Infinity; ; rank++) {
    let pivot = curved[0];
    trace = 0;
    for (const i of curved) {
      trace += leftOut(i);
      if (leftOut(i) > leftOut(pivot)) pivot = i;
    }
    if (rank === stride || trace <= FINE * own || (rank % STRETCH === 0 && trace > STALLED * earlier)) break;
    if (rank % STRETCH === 0) earlier = trace;
    const root = Math.sqrt(leftOut(pivot));
    program.column(pivot, curved, column);
    dotRows(factor, stride, rows, curved.length, rowOf(pivot), rank, products);
    curved.forEach((i, k) => {
      rest[i] -= (factor[i * stride + rank] = i === pivot ? root : (column[k] - products[k]) / root) ** 2;
    });
    pivots.push(pivot);
  }
  const rank = pivots.length;
  if (!(trace <= COARSEST * own)) return undefined;
  return {
    error: Math.max(FINE, trace / own) / 100,
    define(added) {
      for (const i of added) {
        const row = rowOf(i);
        program.block([i], pivots, row, 0, 1);
        pivots.forEach((pivot, k) => (row[k] = (row[k] - dot(factor, row, k, pivot * stride)) / rowOf(pivot)[k]));
        rest[i] = diagonal[i] - dot(row, row, rank);
      }
    },
    coordinatesOf({ x, priced, gradient }) {
      const weights = arena.floats(rank);
      const lengthOf = (i: number): number => (diagonal[i] > 0 ? rank : 0);
      return {
        visitWork: rank / 2 + 50,
        laziness: 0.1,
        gradientAt: (i) => gradient[i] + dot(factor, weights, lengthOf(i), i * stride) + rest[i] * (x[i] - priced[i]),
        move: (i, change) => (axpy(change, factor, weights, lengthOf(i), i * stride), rank / 2),
      };
    },
  };
}

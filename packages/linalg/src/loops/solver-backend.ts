import type { Arena } from '../memory/arena.js';
import type { Loops } from './loops.js';
import { scalarSolverLoops } from './scalar-solver-loops.js';
import { solverBytes } from '../simd-bytes.generated.js';
import { at, instanceBeside, listAt } from './simd-loops.js';
import type { SolverLoops } from './solver-loops.js';

const known = new WeakMap<Loops, SolverLoops>();

function createBeside(loops: Loops): SolverLoops {
  const wasm = instanceBeside<keyof SolverLoops>(loops, solverBytes);
  if (!wasm) return scalarSolverLoops;
  return {
    solveTransposed: (factor, stride, size, x, count = 1, apart = 0) =>
      wasm.solveTransposed(at(factor), stride, size, at(x), count, apart),
    solveUpper: (factor, stride, size, x, count = 1, apart = 0) =>
      wasm.solveUpper(at(factor), stride, size, at(x), count, apart),
    removeColumn: (factor, stride, size, column, rotations) =>
      wasm.removeColumn(at(factor), stride, size, column, at(rotations)),
    rotate: (cos, sin, a, b, length) => wasm.rotate(cos, sin, at(a), at(b), length),
    absoluteDot: (a, b, length) => wasm.absoluteDot(at(a), at(b), length),
    largestMagnitude: (values, length) => wasm.largestMagnitude(at(values), length),
    nextAtBound: (table, stride, from, to, t, pace, step) =>
      wasm.nextAtBound(at(table), stride, from, to, t, pace, step),
    gatherRows: (matrix, stride, rows, factors, count, indices, scales, length, out, rowsApart, entriesApart) =>
      wasm.gatherRows(
        at(matrix),
        stride,
        listAt(rows),
        at(factors),
        count,
        listAt(indices),
        at(scales),
        length,
        at(out),
        rowsApart,
        entriesApart,
      ),
    sparseDot: (indices, values, from, to, dense) =>
      wasm.sparseDot(listAt(indices) + 4 * from, at(values) + 8 * from, to - from, at(dense)),
    sparseDotRows: (indices, values, starts, rows, count, dense, out) =>
      wasm.sparseDotRows(listAt(indices), at(values), listAt(starts), listAt(rows), count, at(dense), at(out)),
    sparseAxpy: (factor, indices, values, from, to, dense) =>
      wasm.sparseAxpy(factor, listAt(indices) + 4 * from, at(values) + 8 * from, to - from, at(dense)),
    pairSteps: (rows, starts, state, stride, count, from, to, tolerance, flat, steps) =>
      wasm.pairSteps(at(rows), listAt(starts), at(state), stride, count, from, to, tolerance, flat, steps),
  };
}

/** Like the arena's own `loops`, they take only arrays from that arena. */
export function solverLoopsOf({ loops }: Arena): SolverLoops {
  if (!known.has(loops)) known.set(loops, createBeside(loops));
  return known.get(loops) as SolverLoops;
}

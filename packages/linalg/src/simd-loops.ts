import type { Loops } from './loops.js';
import { simdBytes } from './simd-bytes.generated.js';

type CompiledLoops = Record<keyof Loops | 'sweepTiles', (...values: number[]) => number>;

/** The little of WebAssembly that is used, so that the package needs neither the DOM's types nor Node's. */
interface WebAssemblyApi {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: CompiledLoops };
}

const PAGE_BYTES = 65536;
/**
 * Kept at the start of each memory: 2^(j/128), the least argument, 1.5·2⁵² (adding which rounds to an integer), 128/ln 2,
 * −ln 2/128 in two parts, the first short enough that its product with an integer is exact, and the Taylor coefficients.
 */
const exponentialConstants = (): number[] => [
  ...Array.from({ length: 128 }, (_, j) => 2 ** (j / 128)),
  ...[-700, 1.5 * 2 ** 52, 128 * Math.LOG2E, -0.6931471803691238 / 128, -1.9082149292705877e-10 / 128],
  ...[1 / 2, 1 / 6, 1 / 24, 1 / 120],
];
const webAssembly = (): WebAssemblyApi => (globalThis as unknown as { WebAssembly: WebAssemblyApi }).WebAssembly;
let compiled: object | null | undefined;

/** False without WebAssembly, without its SIMD instructions, or where a content security policy forbids it. */
export function simdAvailable(): boolean {
  if (compiled === undefined) {
    try {
      compiled = new (webAssembly().Module)(simdBytes());
    } catch {
      compiled = null;
    }
  }
  return compiled !== null;
}

/** An arena never hands out address 0, which is where nearly every other typed array starts. */
function foreign(): never {
  throw new TypeError('The loops take only arrays from their own arena.');
}

// One function for each type of array, since the offset is quick to read only where the type never varies.
const at = (array: Float64Array): number => array.byteOffset || foreign();
const listAt = (array: Int32Array): number => array.byteOffset || foreign();

export function createSimdMemory(bytes: number): { buffer: ArrayBuffer; loops: Loops } {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  const memory = new (webAssembly().Memory)({ initial: pages, maximum: pages });
  const wasm = new (webAssembly().Instance)(compiled as object, { env: { memory } }).exports;
  const tileLoop =
    (term: number): Loops['tileDots'] =>
    (tiles, tileCount, width, query, out, starts, count = 1) =>
      wasm.sweepTiles(term, at(tiles), tileCount, width, at(query), at(out), starts ? listAt(starts) : 0, count);
  new Float64Array(memory.buffer).set(exponentialConstants());
  const loops: Loops = {
    dot: (a, b, length, start = 0) => wasm.dot(at(a) + 8 * start, at(b), length),
    axpy: (factor, x, out, length, start = 0) => wasm.axpy(factor, at(x) + 8 * start, at(out), length),
    rotate: (cos, sin, a, b, length) => wasm.rotate(cos, sin, at(a), at(b), length),
    multiplyAdd: (a, b, out, length) => wasm.multiplyAdd(at(a), at(b), at(out), length),
    combineRows: (matrix, stride, rows, factors, count, out, length) =>
      wasm.combineRows(at(matrix), stride, listAt(rows), at(factors), count, at(out), length),
    dotRows: (matrix, stride, rows, count, x, length, out) =>
      wasm.dotRows(at(matrix), stride, listAt(rows), count, at(x), length, at(out)),
    gather: (source, sourceStart, indices, scales, factor, count, out, outStart, outStride) =>
      wasm.gather(
        at(source) + 8 * sourceStart,
        listAt(indices),
        at(scales),
        factor,
        count,
        at(out) + 8 * outStart,
        outStride,
      ),
    sparseDot: (indices, values, from, to, dense) =>
      wasm.sparseDot(listAt(indices) + 4 * from, at(values) + 8 * from, to - from, at(dense)),
    sparseAxpy: (factor, indices, values, from, to, dense) =>
      wasm.sparseAxpy(factor, listAt(indices) + 4 * from, at(values) + 8 * from, to - from, at(dense)),
    pairSteps: (rows, starts, state, stride, count, from, to, tolerance, flat, steps) =>
      wasm.pairSteps(at(rows), listAt(starts), at(state), stride, count, from, to, tolerance, flat, steps),
    tileDots: tileLoop(0),
    tileSparseDots: (tiles, tileCount, width, queries, features, out, starts, count) =>
      wasm.tileSparseDots(at(tiles), tileCount, width, at(queries), listAt(features), at(out), listAt(starts), count),
    tileSquaredDistances: tileLoop(1),
    tileAbsoluteDistances: tileLoop(2),
    distancesFromDots: (own, squaredNorms, values, length) =>
      wasm.distancesFromDots(own, at(squaredNorms), at(values), length),
    exponentiate: (factor, values, length) => wasm.exponentiate(factor, at(values), length, 0),
    solveTransposed: (factor, stride, size, x, count = 1, apart = 0) =>
      wasm.solveTransposed(at(factor), stride, size, at(x), count, apart),
    solveUpper: (factor, stride, size, x, count = 1, apart = 0) =>
      wasm.solveUpper(at(factor), stride, size, at(x), count, apart),
    removeColumn: (factor, stride, size, column, rotations) =>
      wasm.removeColumn(at(factor), stride, size, column, at(rotations)),
  };
  return { buffer: memory.buffer, loops };
}

import type { Loops } from './loops.js';
import { simdBytes } from '../simd-bytes.generated.js';

type Compiled<Name extends string> = Record<Name, (...values: number[]) => number>;

/** The little of WebAssembly that is used, so that the package needs neither the DOM's types nor Node's. */
interface WebAssemblyApi {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Compiled<string> };
}

const PAGE_BYTES = 65536;
/** The loops have the bytes below this as scratch. */
const TABLE_ADDRESS = 64;
/**
 * Kept at the start of each memory: 2^(j/1024), the least argument, 1.5·2⁵² (adding which rounds to an integer), 1024/ln 2,
 * −ln 2/1024 in two parts, the first short enough that its product with an integer is exact, and the coefficients of r²
 * and r³. The first of those stands in for the r⁴ term too. Zeros follow.
 */
const exponentialConstants = (): number[] => [
  ...Array.from({ length: 1024 }, (_, j) => 2 ** (j / 1024)),
  ...[-700, 1.5 * 2 ** 52, 1024 * Math.LOG2E, -0.6931471803691238 / 1024, -1.9082149292705877e-10 / 1024],
  ...[1 / 2 + 3.954e-9, 1 / 6],
];
const webAssembly = (): WebAssemblyApi => (globalThis as unknown as { WebAssembly: WebAssemblyApi }).WebAssembly;
const modules = new Map<() => Uint8Array, object>();
const memories = new WeakMap<Loops, object>();
let isAvailable: boolean | undefined;

function moduleOf(bytes: () => Uint8Array): object {
  if (!modules.has(bytes)) modules.set(bytes, new (webAssembly().Module)(bytes()));
  return modules.get(bytes) as object;
}

function instantiate<Name extends string>(bytes: () => Uint8Array, memory: object): Compiled<Name> {
  return new (webAssembly().Instance)(moduleOf(bytes), { env: { memory } }).exports;
}

/** Further compiled loops on the memory that these work on. Nothing, if they are the scalar ones. */
export function instanceBeside<Name extends string>(loops: Loops, bytes: () => Uint8Array): Compiled<Name> | undefined {
  const memory = memories.get(loops);
  return memory && instantiate(bytes, memory);
}

/** False without WebAssembly, without its SIMD instructions, or where a content security policy forbids it. */
export function simdAvailable(): boolean {
  try {
    return (isAvailable ??= Boolean(moduleOf(simdBytes)));
  } catch {
    return (isAvailable = false);
  }
}

/** An arena never hands out address 0, which is where nearly every other typed array starts. */
function foreign(): never {
  throw new TypeError('The loops take only arrays from their own arena.');
}

// One function for each type of array, since the offset is quick to read only where the type never varies.
export const at = (array: Float64Array): number => array.byteOffset || foreign();
export const listAt = (array: Int32Array): number => array.byteOffset || foreign();

export function createSimdMemory(bytes: number): { buffer: ArrayBuffer; loops: Loops } {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  const memory = new (webAssembly().Memory)({ initial: pages, maximum: pages });
  const wasm = instantiate<keyof Loops | 'sweepTiles'>(simdBytes, memory);
  const tileLoop =
    (term: number): Loops['tileDots'] =>
    (tiles, tileCount, width, query, out, starts, count = 1) =>
      wasm.sweepTiles(term, at(tiles), tileCount, width, at(query), at(out), starts ? listAt(starts) : 0, count);
  new Float64Array(memory.buffer, TABLE_ADDRESS).set(exponentialConstants());
  const loops: Loops = {
    dot: (a, b, length, start = 0) => wasm.dot(at(a) + 8 * start, at(b), length),
    axpy: (factor, x, out, length, start = 0) => wasm.axpy(factor, at(x) + 8 * start, at(out), length),
    multiplyAdd: (a, b, out, length) => wasm.multiplyAdd(at(a), at(b), at(out), length),
    combineRows: (matrix, stride, rows, factors, count, out, length) =>
      wasm.combineRows(at(matrix), stride, listAt(rows), at(factors), count, at(out), length),
    dotRows: (matrix, stride, rows, count, x, length, out, start = 0) =>
      wasm.dotRows(at(matrix), stride, listAt(rows), count, at(x) + 8 * start, length, at(out)),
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
    tileDots: tileLoop(0),
    tileSparseDots: (tiles, tileCount, width, queries, features, out, starts, count) =>
      wasm.tileSparseDots(at(tiles), tileCount, width, at(queries), listAt(features), at(out), listAt(starts), count),
    tileSquaredDistances: tileLoop(1),
    tileAbsoluteDistances: tileLoop(2),
    exponentiate: (factor, values, length, norms, own = 0, isRoot = false) =>
      wasm.exponentiate(factor, at(values), length, norms ? at(norms) : 0, own, TABLE_ADDRESS, Number(isRoot)),
  };
  memories.set(loops, memory);
  return { buffer: memory.buffer, loops };
}

// A seal says that a saved machine is, to the bit, what the solver proved optimal for these rows and options. A file that
// was edited, or put together from several, has none that fits, and its next update checks every row.
import { isSparseRow } from '@pathwise/core/authoring';
import type { Problem } from '../../problem/problem.js';
import type { Machine } from '../../solving/machine.js';

let words = new Int32Array(0);
let numbers = new Float64Array(0);

/** Stirs the bits of a list, and its length, into a hash. */
function stir(start: number, values: ArrayLike<number> = []): number {
  if (numbers.length < values.length) words = new Int32Array((numbers = new Float64Array(values.length)).buffer);
  numbers.set(values);
  let hash = (start + values.length) | 0;
  for (let k = 0, bits = words, end = 2 * values.length; k < end; k++) {
    // A file has no −0.
    hash = Math.imul(hash ^ (bits[k] === 1 << 31 ? 0 : bits[k]), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

/** Makes the function that seals a problem's machines. A custom kernel is not in the file, so nothing vouches for it. */
export function sealerOf({ set, kernel }: Problem): (machine: Machine) => number | undefined {
  if (kernel.custom) return () => undefined;
  const ofKernel = stir(
    0,
    Array.from(JSON.stringify(kernel.spec), (character) => character.charCodeAt(0)),
  );
  const ofRows = set.rows.reduce(
    (hash, row) => (isSparseRow(row) ? stir(stir(hash, row.indices), row.values) : stir(hash, row)),
    ofKernel,
  );
  return ({ dual, x, sets, multipliers, scale, hasFixedMultipliers, gradients, weights = [] }) =>
    [
      [dual.C, dual.constant, scale, Number(!hasFixedMultipliers)],
      dual.system.constraints.map(({ rightSide }) => rightSide),
      ...dual.patterns.flatMap(({ code, column }) => [code, column]),
      ...[dual.part.members, dual.patternOf, dual.margins, dual.weights, dual.ownCurvatures],
      ...[x, sets, multipliers, gradients, ...weights],
    ].reduce(stir, ofRows);
}

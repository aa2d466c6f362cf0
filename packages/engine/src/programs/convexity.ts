import { digitsOf, eigenvalueNoise, isDefinite, symmetricEigen } from '@pathwise/linalg';
import { CONVEX, TRUSTED_DIGITS } from '../tolerances.js';
import type { Entries } from './matrices.js';
import type { Checked } from './read-program.js';

/** `'rounded'`: Q has negative eigenvalues, but none that the rounding of its entries could not have caused. */
export type Convexity = 'convex' | 'rounded' | 'indefinite';

/** Fewer significant digits are those of a small example. Decimals are rounding if the diagonal reaches this many steps. */
const [FEWEST_SIGNIFICANT, FEWEST_STEPS] = [4, 30];

/** Rounding makes positive eigenvalues up to this multiple of the most negative one. */
const NOISE_SPREAD = 3;

/** The variables that have entries off the diagonal. Each of the others is convex or not by itself. */
interface Block {
  readonly variables: number[];
  /** Each ends at its diagonal entry, and has no leading zeros. */
  readonly rows: Float64Array[];
}

function coupledBlock({ rows, cols, values, height }: Entries): Block {
  const places = new Int32Array(height).fill(-1);
  rows.forEach((row, k) => row !== cols[k] && (places[row] = 0));
  const variables = [...places.keys()].filter((i) => places[i] === 0);
  variables.forEach((i, place) => (places[i] = place));
  const lengths = new Int32Array(height);
  rows.forEach((row, k) => (lengths[row] = Math.max(lengths[row], places[row] - places[cols[k]] + 1)));
  const block = variables.map((i) => new Float64Array(Math.max(1, lengths[i])));
  rows.forEach((row, k) => {
    const entries = block[places[row]];
    if (entries && cols[k] <= row) entries[entries.length - 1 - places[row] + places[cols[k]]] = values[k];
  });
  return { variables, rows: block };
}

const diagonalOf = (row: Float64Array): number => row[row.length - 1];

function convexityOf(Q: Entries): Convexity {
  const excess = new Float64Array(Q.height);
  Q.values.forEach((value, k) => (excess[Q.rows[k]] += Q.rows[k] === Q.cols[k] ? value : -Math.abs(value)));
  // By Gershgorin's theorem a dominant diagonal needs no factor, which large sparse matrices could not afford.
  if (excess.every((value) => value >= 0)) return 'convex';
  if (Q.values.some((value, k) => value < 0 && Q.rows[k] === Q.cols[k])) return 'indefinite';
  const { rows } = coupledBlock(Q);
  const isDefiniteWithin = (share: number, shift: number): boolean =>
    isDefinite(
      rows.map((row) => row.with(-1, diagonalOf(row) * (1 + share))),
      shift,
    );
  if (isDefiniteWithin(CONVEX, 0)) return 'convex';
  if (Q.values.every(Number.isInteger)) return 'indefinite';
  const { decimals, significant } = digitsOf(Q.values);
  const share = 10 ** (1 - Math.min(TRUSTED_DIGITS, significant < FEWEST_SIGNIFICANT ? Infinity : significant));
  const step = rows.some((row) => diagonalOf(row) >= FEWEST_STEPS * 10 ** -decimals) ? 10 ** -decimals : 0;
  const noise = (size: number): number => eigenvalueNoise(size, rows.length);
  return isDefiniteWithin(noise(share), noise(step)) ? 'rounded' : 'indefinite';
}

/**
 * Q with its negative eigenvalues set to zero, and the positive ones of like size, which the same rounding has made. It is
 * scaled to a unit diagonal for that, so units do not matter.
 */
function clipped(Q: Entries): Entries {
  const { variables, rows } = coupledBlock(Q);
  const largest = rows.reduce((most, row) => Math.max(most, diagonalOf(row)), 0);
  const scales = rows.map((row) => Math.sqrt(diagonalOf(row) || largest));
  const entry = (a: number, b: number): number => (a < b ? entry(b, a) : (rows[a].at(b - a - 1) ?? 0));
  const all = symmetricEigen(
    scales.map((own, a) => Float64Array.from(scales, (other, b) => entry(a, b) / own / other)),
  );
  const noise = all.reduce((most, { value }) => Math.max(most, -NOISE_SPREAD * value), 0);
  const pairs = all.filter(({ value }) => value > noise);
  const result: Entries = { rows: [], cols: [], values: [], height: Q.height };
  const put = (row: number, column: number, value: number): void =>
    void (result.rows.push(row), result.cols.push(column), result.values.push(value));
  const isCoupled = new Set(variables);
  Q.values.forEach((value, k) => isCoupled.has(Q.rows[k]) || put(Q.rows[k], Q.cols[k], value));
  variables.forEach((row, a) =>
    variables.forEach((column, b) => {
      const sum = pairs.reduce((total, { value, vector }) => total + value * (vector[a] * vector[b]), 0);
      put(row, column, sum * (scales[a] * scales[b]));
    }),
  );
  return result;
}

/** Tests Q, and adds to the program's warnings. */
export function judgeConvexity({ Q, warnings }: Checked): Convexity {
  const convexity = convexityOf(Q);
  if (convexity === 'rounded') warnings.push('Q is positive semidefinite only within the rounding of its entries.');
  return convexity;
}

/** The same program, where a Q that rounding has made indefinite has lost its negative eigenvalues. */
export function mended(program: Checked): Checked {
  program.warnings.push(
    'The eigenvalues of Q within that rounding were set to zero. The result refers to that matrix.',
  );
  return { ...program, Q: clipped(program.Q) };
}

import { checkFinite } from '@pathwise/core/authoring';
import { type DenseRows, rowCombinations, rowProducts, transposeRows, zeroRows } from '@pathwise/linalg';
import { EigenvalueDecomposition } from 'ml-matrix';

/** Eigenvalues from the largest down, each with its unit vector. */
export interface Eigenpairs {
  readonly values: Float64Array;
  readonly vectors: DenseRows;
}

/** Beyond this many terms, one dense decomposition is quicker than a secular equation for each. */
const MOST_RANK_ONE_TERMS = 16;

function sorted(values: ArrayLike<number>, vectors: DenseRows): Eigenpairs {
  const order = [...vectors.keys()].sort((a, b) => values[b] - values[a]);
  return { values: Float64Array.from(order, (k) => values[k]), vectors: order.map((k) => vectors[k]) };
}

/** Of the symmetric part of a matrix, largest first. */
export function symmetricEigenpairs(matrix: DenseRows): Eigenpairs {
  checkFinite(...matrix);
  const symmetric = matrix.map((row, i) => Array.from(row, (value, k) => (value + matrix[k][i]) / 2));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(symmetric, { assumeSymmetric: true });
  const rows = eigenvectorMatrix.to2DArray().map((row) => Float64Array.from(row));
  return sorted(realEigenvalues, transposeRows(rows, rows.length));
}

/**
 * The root of 1 + Σ squares[k] / (poles[k] − λ) that follows poles[index], as λ − poles[k] for every k. It is sought as
 * an offset from the nearer pole, which keeps those differences accurate. Newton's method on offset · f, in a bracket.
 */
function secularRoot(poles: Float64Array, squares: Float64Array, index: number, total: number): Float64Array {
  const isLast = index === poles.length - 1;
  const reach = isLast ? 2 * total : (poles[index + 1] - poles[index]) / 2;
  const midway = squares.reduce((sum, square, k) => sum + square / (poles[k] - poles[index] - reach), 1);
  const nearest = isLast || midway > 0 ? index : index + 1;
  let [low, high] = nearest === index ? [0, reach] : [-reach, 0];
  let offset = (low + high) / 2;
  while (low < offset && offset < high) {
    let [rest, slope] = [1, 0];
    for (let k = 0; k < poles.length; k++) {
      if (k === nearest) continue;
      const inverse = 1 / (poles[k] - poles[nearest] - offset);
      rest += squares[k] * inverse;
      slope += squares[k] * inverse * inverse;
    }
    if (rest > squares[nearest] / offset) high = offset;
    else low = offset;
    const next = (squares[nearest] + offset * offset * slope) / (rest + offset * slope);
    if (Math.abs(next - offset) <= 4 * Number.EPSILON * Math.abs(offset)) break;
    offset = low < next && next < high ? next : (low + high) / 2;
  }
  return poles.map((pole) => offset - (pole - poles[nearest]));
}

/** The eigenpairs of diag(diagonal) + z zᵀ, in no order, in O(size²) (Gu and Eisenstat 1994). */
function rankOneEigenpairs(
  diagonal: Float64Array,
  term: Float64Array,
): { values: Float64Array; vectors: Float64Array[] } {
  const [values, z] = [diagonal.slice(), term.slice()];
  const total = z.reduce((sum, value) => sum + value * value, 0);
  const negligible = 4 * Number.EPSILON * values.reduce((most, value) => Math.max(most, Math.abs(value)), total);
  const active: number[] = [];
  const rotations: [number, number, number, number][] = [];
  // Deflation: a coordinate that z misses keeps its pair, and of two equal poles a rotation makes z miss one.
  for (const k of [...values.keys()].sort((a, b) => values[a] - values[b])) {
    if (Math.abs(z[k]) * Math.sqrt(total) <= negligible) continue;
    const previous = active.at(-1);
    if (previous !== undefined && values[k] - values[previous] <= negligible) {
      const length = Math.hypot(z[previous], z[k]);
      rotations.push([previous, k, z[previous] / length, z[k] / length]);
      z[previous] = length;
    } else active.push(k);
  }
  const poles = Float64Array.from(active, (k) => values[k]);
  const squares = Float64Array.from(active, (k) => z[k] ** 2);
  const gaps = active.map((_, index) => secularRoot(poles, squares, index, total));
  // The z for which the computed roots are exact. Only with it are the vectors orthogonal.
  const exact = poles.map((pole, k) => {
    let product = gaps[k][k];
    for (let i = 0; i < poles.length; i++) if (i !== k) product *= gaps[i][k] / (poles[i] - pole);
    return Math.sign(z[active[k]]) * Math.sqrt(Math.abs(product));
  });
  const vectors = zeroRows(values.length, values.length);
  vectors.forEach((vector, k) => (vector[k] = 1));
  active.forEach((position, index) => {
    const [vector, gap] = [vectors[position], gaps[index]];
    let square = 0;
    for (let k = 0; k < gap.length; k++) square += (exact[k] / gap[k]) ** 2;
    const length = Math.sqrt(square);
    for (let k = 0; k < gap.length; k++) vector[active[k]] = exact[k] / gap[k] / length;
    values[position] = poles[index] + gap[index];
  });
  for (const [a, b, cos, sin] of rotations.reverse()) {
    for (const vector of vectors)
      [vector[a], vector[b]] = [cos * vector[a] - sin * vector[b], sin * vector[a] + cos * vector[b]];
  }
  return { values, vectors };
}

/** The eigenpairs of diag(diagonal) + Σ signs[k] · terms[k] terms[k]ᵀ. There is at least one term. */
export function updatedEigenpairs(diagonal: Float64Array, terms: DenseRows, signs: readonly number[]): Eigenpairs {
  const size = diagonal.length;
  for (const term of terms) checkFinite(term.map((value) => value * value));
  if (terms.length > MOST_RANK_ONE_TERMS) {
    const signed = transposeRows(terms, size).map((column) => column.map((value, k) => value * signs[k]));
    const matrix = rowCombinations(signed, terms, size);
    matrix.forEach((row, k) => (row[k] += diagonal[k]));
    return symmetricEigenpairs(matrix);
  }
  let values = diagonal;
  let vectors: DenseRows | undefined;
  terms.forEach((term, k) => {
    const z = vectors ? rowProducts([term], vectors)[0] : term;
    const step = rankOneEigenpairs(
      values.map((value) => signs[k] * value),
      z,
    );
    values = step.values.map((value) => signs[k] * value);
    vectors = vectors ? rowCombinations(step.vectors, vectors, size) : step.vectors;
  });
  return sorted(values, vectors ?? []);
}

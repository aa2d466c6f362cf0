import type { Label } from '@pathwise/core';
import { checkFinite, checkTableSize, type Example } from '@pathwise/core/authoring';
import {
  type DenseRows,
  innerProduct,
  longestRow,
  orthonormalBasis,
  rowCombinations,
  rowProducts,
  transposeRows,
} from '@pathwise/linalg';
import { type Eigenpairs, symmetricEigenpairs, updatedEigenpairs } from './eigen.js';

/** Eigenvalues below this share of the trace are rounding. */
const NEGLIGIBLE_EIGENVALUE = 1e-13;
/** Eigenvalues that agree to this share are equal, and only the span of their vectors is determined. */
const TIED_EIGENVALUES = 1e-9;
/** A part of a new column that is shorter than this share of the longest opens no new direction. */
export const NEGLIGIBLE_DIRECTION = 1e-12;
/** Vectors mapped back from a Gram matrix are orthogonal to within rounding over this ratio of eigenvalues. */
const WELL_SCALED_GRAM = 1e-4;

/** The weighted mean of a class, its total weight, and its number of rows. */
export interface ClassSummary {
  readonly mean: Float64Array;
  readonly weight: number;
  readonly count: number;
}

/** By label. */
export type ClassSummaries = ReadonlyMap<Label | null, ClassSummary>;

/** Of all the entries. */
export const sumOfSquares = (rows: DenseRows): number => rows.reduce((sum, row) => sum + innerProduct(row, row), 0);

/**
 * Takes rows into their classes' means, or with `sign` −1 out of them. The scatter changes by sign · f fᵀ for each of
 * the `columns` f (Welford's recurrence): the paper's centred rows and mean shifts, in one column a row.
 */
export function moveRows(
  before: ClassSummaries,
  examples: readonly Example[],
  sign: 1 | -1,
): { summaries: ClassSummaries; columns: Float64Array[] } {
  const summaries = new Map(before);
  const columns: Float64Array[] = [];
  for (const { row, label, weight } of examples) {
    const old = summaries.get(label);
    if (!old) summaries.set(label, { mean: row.slice(), weight, count: 1 });
    else if (old.count + sign === 0) summaries.delete(label);
    else {
      const total = old.weight + sign * weight;
      const [scale, pull] = [Math.sqrt((weight * old.weight) / total), (sign * weight) / total];
      const [column, mean] = [new Float64Array(row.length), old.mean.slice()];
      for (let k = 0; k < row.length; k++) {
        const offset = row[k] - mean[k];
        column[k] = scale * offset;
        mean[k] += pull * offset;
      }
      columns.push(column);
      summaries.set(label, { mean, weight: total, count: old.count + sign });
    }
  }
  return { summaries, columns };
}

/** The first `count`. */
export function leadingPairs<Pairs extends Eigenpairs>(pairs: Pairs, count: number): Pairs {
  return { ...pairs, values: pairs.values.slice(0, count), vectors: pairs.vectors.slice(0, count) };
}

/** Drops what is rounding, and the negative eigenvalues that a removal leaves after truncation. */
function significantPairs(pairs: Eigenpairs, trace: number, mostRank: number): Eigenpairs {
  return leadingPairs(
    pairs,
    Math.min(mostRank, pairs.values.filter((value) => value > NEGLIGIBLE_EIGENVALUE * trace).length),
  );
}

/** The nonzero eigenpairs of Σ f fᵀ, through whichever of that matrix and the Gram matrix is smaller. */
export function decomposeScatter(columns: DenseRows, width: number): Eigenpairs {
  const trace = sumOfSquares(columns);
  checkFinite([trace]);
  if (trace === 0) return { values: new Float64Array(0), vectors: [] };
  const order = Math.min(width, columns.length);
  checkTableSize(4 * order * order, `A scatter of rank ${order}`, 'Use fewer rows or features.');
  const sides = width === order ? transposeRows(columns, width) : columns;
  const pairs = significantPairs(symmetricEigenpairs(rowProducts(sides, sides)), trace, order);
  if (width === order) return pairs;
  const { values } = pairs;
  const factors = pairs.vectors.map((vector, k) => vector.map((entry) => entry / Math.sqrt(values[k])));
  const vectors = rowCombinations(factors, columns, width);
  for (let k = 0; k < vectors.length; k++) {
    if (values[k] < WELL_SCALED_GRAM * values[0]) [vectors[k]] = orthonormalBasis([vectors[k]], 0, vectors.slice(0, k));
  }
  return { values, vectors };
}

/** The eigenpairs of the scatter plus Σ f fᵀ over `gained`, less Σ g gᵀ over `lost`. `scale` is the trace before losses. */
export function updateScatter(
  before: Eigenpairs,
  gained: DenseRows,
  lost: DenseRows,
  scale: number,
  mostRank: number,
): Eigenpairs {
  const columns = [...gained, ...lost];
  const longest = longestRow(columns);
  if (longest === 0) return before;
  const basis = [...before.vectors, ...orthonormalBasis(columns, NEGLIGIBLE_DIRECTION * longest, before.vectors)];
  const diagonal = new Float64Array(basis.length);
  diagonal.set(before.values);
  const signs = columns.map((_, k) => (k < gained.length ? 1 : -1));
  const { values, vectors } = significantPairs(
    updatedEigenpairs(diagonal, rowProducts(columns, basis), signs),
    scale,
    mostRank,
  );
  return { values, vectors: rowCombinations(vectors, basis, columns[0].length) };
}

/** The fewest leading eigenvalues that sum to `target`, or all of them. */
function countHolding(values: Float64Array, target: number): number {
  let count = 0;
  for (let sum = 0; count < values.length && sum < target * (1 - NEGLIGIBLE_EIGENVALUE); count++) sum += values[count];
  return count;
}

/** The nearest count of leading eigenvalues, going up (`step` 1) or down (−1), that does not part equal ones. */
function pastTies(values: Float64Array, count: number, step: 1 | -1): number {
  let cut = count;
  while (cut > 0 && cut < values.length && values[cut] >= values[cut - 1] * (1 - TIED_EIGENVALUES)) cut += step;
  return cut;
}

/** How many leading eigenvalues hold `share`, which is a sum of `target`, and how many of those are projected away. */
export function cutAt(
  values: Float64Array,
  share: number,
  target: number,
  width: number,
  classCount: number,
): { held: number; rank: number } {
  const held = share === 1 ? values.length : pastTies(values, countHolding(values, target), 1);
  // With few features the share may need every direction. Then the weakest are spared, one for each that W can have.
  return { held, rank: held === width && share < 1 ? pastTies(values, Math.max(0, held - classCount + 1), -1) : held };
}

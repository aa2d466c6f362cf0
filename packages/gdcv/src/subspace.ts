import { type DenseRows, longestRow, orthonormalBasis, rowCombinations, rowProducts, zeroRows } from '@pathwise/linalg';
import type { Eigenpairs } from './eigen.js';
import { NEGLIGIBLE_DIRECTION, updateScatter } from './scatter.js';

/** A basis that has outgrown the eigenvectors by this factor is replaced by them. */
const MOST_SLACK = 1.25;

/**
 * With a `basis` of orthonormal rows, the vectors are coordinates in it. Where features far outnumber the eigenpairs, an
 * update then rotates those coordinates, in O(rank³), and not the whole vectors, in O(features · rank²).
 */
export interface SubspacePairs extends Eigenpairs {
  readonly basis?: DenseRows;
}

/** The eigenpairs with their vectors written out over the features. */
export function inFeatures({ values, vectors, basis }: SubspacePairs): Eigenpairs {
  return { values, vectors: basis ? rowCombinations(vectors, basis, basis[0].length) : vectors };
}

/** The part of each row that lies in the span of the eigenvectors. */
export function partsInside({ vectors, basis }: SubspacePairs, rows: DenseRows): DenseRows {
  const coordinates = basis ? rowProducts(rows, basis) : rows;
  const parts = rowCombinations(rowProducts(coordinates, vectors), vectors, coordinates[0].length);
  return basis ? rowCombinations(parts, basis, rows[0].length) : parts;
}

/** `updateScatter`, in a basis where that is quicker. */
export function updateSubspace(
  before: SubspacePairs,
  gained: DenseRows,
  lost: DenseRows,
  scale: number,
  mostRank: number,
): SubspacePairs {
  const columns = [...gained, ...lost];
  const longest = longestRow(columns);
  if (longest === 0) return before;
  const known = before.basis ?? before.vectors;
  if (2 * known.length > columns[0].length) return updateScatter(inFeatures(before), gained, lost, scale, mostRank);
  const basis = [...known, ...orthonormalBasis(columns, NEGLIGIBLE_DIRECTION * longest, known)];
  const vectors = zeroRows(before.values.length, basis.length);
  vectors.forEach((vector, k) => (before.basis ? vector.set(before.vectors[k]) : (vector[k] = 1)));
  const coordinates = rowProducts(columns, basis);
  const pairs = {
    ...updateScatter(
      { values: before.values, vectors },
      coordinates.slice(0, gained.length),
      coordinates.slice(gained.length),
      scale,
      mostRank,
    ),
    basis,
  };
  return basis.length > MOST_SLACK * pairs.values.length ? inFeatures(pairs) : pairs;
}

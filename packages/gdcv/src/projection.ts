import { PathwiseError } from '@pathwise/core';
import { levelTies } from '@pathwise/core/authoring';
import {
  addMultiple,
  type DenseRows,
  longestRow,
  orthonormalBasis,
  rowCombinations,
  rowProducts,
} from '@pathwise/linalg';
import { partsInside, type SubspacePairs } from './subspace.js';

/** Common vectors that differ by less than this share of the spread of the means are the same. */
const NEGLIGIBLE_DIFFERENCE = 1e-9;
/** The means themselves are known to about this share of their length. */
const ROUNDING_OF_MEANS = 1e-14;
/** The share of a row that the rounding of W can let through. */
const ROUNDING_OF_COMPONENTS = 1e-12;

/** What prediction needs. */
export interface Projection {
  /** The orthonormal columns of W. */
  readonly components: DenseRows;
  /** The mean of the class means. Distances are taken from here, so that features far from zero cost no accuracy. */
  readonly centre: Float64Array;
  /** Wᵀ(mean − centre) for each class. */
  readonly prototypes: DenseRows;
  /** How many directions of the scatter are projected away, and their share of its trace. */
  readonly rank: number;
  readonly share: number;
}

function relativeTo(centre: Float64Array, rows: DenseRows): Float64Array[] {
  return rows.map((row) => addMultiple(row, -1, centre));
}

/** W spans what is left of the differences of the class means once the `discarded` directions are projected away. */
export function buildProjection(means: DenseRows, discarded: SubspacePairs, share: number): Projection {
  const [centre] = rowCombinations([new Float64Array(means.length).fill(1 / means.length)], means, means[0].length);
  const centred = relativeTo(centre, means);
  const inside = partsInside(discarded, centred);
  const common = centred.map((mean, j) => addMultiple(mean, -1, inside[j]));
  const negligible = NEGLIGIBLE_DIFFERENCE * longestRow(centred) + ROUNDING_OF_MEANS * longestRow(means);
  const components = orthonormalBasis(common, negligible).slice(
    0,
    Math.min(means.length - 1, centre.length - discarded.values.length),
  );
  if (components.length === 0) {
    throw new PathwiseError(
      'NO_SOLUTION',
      `The class means coincide once ${discarded.values.length} of the ${centre.length} directions are projected away. Lower share, or give features in which the classes differ.`,
    );
  }
  return { components, centre, prototypes: rowProducts(centred, components), rank: discarded.values.length, share };
}

/** Minus the squared distance to each class's common vector. Those that differ only by rounding are made equal. */
export function closeness({ components, centre, prototypes }: Projection, rows: DenseRows): number[][] {
  const [ofMeans, centred] = [longestRow([centre]) + longestRow(prototypes), relativeTo(centre, rows)];
  return rowProducts(centred, components).map((features, at) => {
    const rounding = ROUNDING_OF_MEANS * ofMeans + ROUNDING_OF_COMPONENTS * longestRow([centred[at]]);
    return levelTies(
      prototypes.map((prototype) => prototype.reduce((sum, value, k) => sum - (value - features[k]) ** 2, 0)),
      (score) => NEGLIGIBLE_DIFFERENCE * -score + rounding * (2 * Math.sqrt(-score) + rounding),
    );
  });
}

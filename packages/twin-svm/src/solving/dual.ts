import { checkFinite, checkTableSize } from '@pathwise/core/authoring';
import {
  type DenseRows,
  longestRow,
  orthonormalBasis,
  packRows,
  rowCombinations,
  rowProducts,
  TriangularFactor,
  withArena,
  solverLoopsOf,
} from '@pathwise/linalg';

/**
 * The plane that minimizes ridge/2 · ‖v‖² + ½‖Hv‖² + Σ bound · max(0, 1 − h·v), over its own rows H and rival rows h,
 * has the dual  min ½‖Gᵀα‖² − 1ᵀα, 0 ≤ α ≤ bound,  with G = h R⁻¹ and RᵀR = HᵀH + ridge · I.
 */
export interface Dual {
  readonly G: DenseRows;
  /** Added to Gᵀα. */
  readonly offset?: Float64Array;
  /** With no ridge, directions that H does not span cost nothing. Each is an equality, and this has a row for each α. */
  readonly equalities: DenseRows;
  /** v, from α and the multipliers of the equalities. */
  planeOf(alphas: Float64Array, multipliers?: Float64Array): Float64Array;
}

/** Without a ridge, directions shorter than this share of the longest row count as absent. */
const RANK_CUTOFF = 1e-9;
/** A row's part in a direction is rounding below this share of the longest row. */
const ROUNDING = 1e-14;

/** R, with RᵀR = HᵀH + ridge · I. */
export function factorOf(own: DenseRows, ridge: number): TriangularFactor {
  const size = own[0].length;
  checkTableSize(size * size, 'The factor of a plane', 'Use Fourier features, or fewer of them.');
  checkFinite([longestRow(own)]);
  const factor = new TriangularFactor(size, 0);
  for (let k = 0; k < size; k++) factor.row(k)[k] = Math.sqrt(ridge);
  factor.addRows(own);
  return factor;
}

/** h R⁻¹ for each row h. */
export function whiten(factor: TriangularFactor, rows: DenseRows): Float64Array[] {
  const { size } = factor;
  const whitened = withArena(8 * size * (size + 1), (arena) => {
    const R = packRows(
      arena,
      Array.from({ length: size }, (_, k) => factor.row(k)),
      size,
    );
    const work = arena.floats(size);
    return rows.map((row) => {
      work.set(row);
      solverLoopsOf(arena).solveTransposed(R, size, size, work);
      return work.slice();
    });
  });
  checkFinite([longestRow(whitened)]);
  return whitened;
}

/** The dual in the multipliers of the whitened rows `G`. The other rivals keep theirs, which add `offset` to Gᵀα. */
export function regularDual(factor: TriangularFactor, G: DenseRows, offset?: Float64Array): Dual {
  const planeOf = (alphas: Float64Array): Float64Array =>
    factor.solveUpper(rowCombinations([alphas], G, factor.size)[0].map((value, k) => value + (offset?.[k] ?? 0)));
  return { G, offset, equalities: [], planeOf };
}

/** The dual with no ridge, when the own rows need not span the space. */
export function singularDual(own: DenseRows, rivals: DenseRows): Dual {
  const size = own[0].length;
  const spanned = orthonormalBasis(own, RANK_CUTOFF * longestRow(own));
  const free = orthonormalBasis(rivals, RANK_CUTOFF * longestRow(rivals), spanned);
  const factor = factorOf(rowProducts(own, spanned), 0);
  const { G, planeOf } = regularDual(factor, whiten(factor, rowProducts(rivals, spanned)));
  // A rival that repeats an own row has no part in the equalities, and must not seem able to satisfy them.
  const noise = ROUNDING * longestRow(rivals);
  const parts = free.length > 0 ? rowProducts(rivals, free) : [];
  return {
    G,
    equalities: parts.map((row) => row.map((part) => (Math.abs(part) > noise ? part : 0))),
    planeOf: (alphas, multipliers = new Float64Array(0)) =>
      rowCombinations([Float64Array.from([...planeOf(alphas), ...multipliers])], [...spanned, ...free], size)[0],
  };
}

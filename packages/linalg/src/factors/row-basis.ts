import { type DenseRows, innerProduct, packRows, rowCombinations } from '../matrices/row-products.js';
import { withArena } from '../memory/arena.js';

/** A row with less than this share of the longest outside the span of the others is too near to being dependent. */
const LEAST_REMAINDER = 1e-7;

/** In place: (a, b) becomes (cos · a + sin · b, cos · b − sin · a). */
function rotate(a: Float64Array, b: Float64Array, cos: number, sin: number): void {
  for (let k = 0; k < a.length; k++) {
    const first = a[k];
    a[k] = cos * first + sin * b[k];
    b[k] = cos * b[k] - sin * first;
  }
}

/**
 * A matrix A of independent rows as T Q, with T lower triangular and the rows of Q orthonormal. A row comes or goes in
 * O(rows · width). A basis never changes: each method returns another.
 */
export class RowBasis {
  /** Each row of T ends at its diagonal. By default there are no rows. */
  constructor(
    private readonly lower: DenseRows = [],
    private readonly orthonormal: DenseRows = [],
  ) {}

  /** With more rows at the end. Nothing, if one of them depends on the others, or nearly so. */
  with(rows: DenseRows): RowBasis | undefined {
    if (rows.length === 0) return this;
    const [lower, orthonormal, width] = [[...this.lower], [...this.orthonormal], rows[0].length];
    const count = lower.length + rows.length;
    const longest = Math.sqrt([...lower, ...rows].reduce((most, row) => Math.max(most, innerProduct(row, row)), 0));
    return withArena(8 * (count * width + 2 * count), (arena) => {
      const table = packRows(arena, [...orthonormal, ...rows], width);
      const [order, parts] = [arena.sequence(count), arena.floats(count)];
      for (let size = lower.length; size < count; size++) {
        const [row, entries] = [table.subarray(size * width, (size + 1) * width), new Float64Array(size + 1)];
        // One projection leaves too much behind when the rows are nearly dependent.
        for (let pass = 0; pass < 2; pass++) {
          arena.loops.dotRows(table, width, order, size, row, width, parts);
          for (let k = 0; k < size; k++) entries[k] -= parts[k] = -parts[k];
          arena.loops.combineRows(table, width, order, parts, size, row, width);
        }
        const length = (entries[size] = Math.sqrt(arena.loops.dot(row, row, width)));
        if (!(length > LEAST_REMAINDER * longest)) return undefined;
        for (let k = 0; k < width; k++) row[k] /= length;
        lower.push(entries);
        orthonormal.push(row.slice());
      }
      return new RowBasis(lower, orthonormal);
    });
  }

  /** Without the row at a position. Rotations gather its own direction in the last row of Q, which then goes. */
  without(position: number): RowBasis {
    const later = this.lower.slice(position + 1).map((row) => row.slice());
    const turned = this.orthonormal.slice(position).map((row) => row.slice());
    later.forEach((own, k) => {
      const j = position + k;
      const radius = Math.hypot(own[j], own[j + 1]);
      const [cos, sin] = [own[j] / radius, own[j + 1] / radius];
      for (let i = k; i < later.length; i++) {
        const [row, first] = [later[i], later[i][j]];
        row[j] = cos * first + sin * row[j + 1];
        row[j + 1] = cos * row[j + 1] - sin * first;
      }
      rotate(turned[k], turned[k + 1], cos, sin);
    });
    return new RowBasis(
      [...this.lower.slice(0, position), ...later.map((row) => row.subarray(0, -1))],
      [...this.orthonormal.slice(0, position), ...turned.slice(0, -1)],
    );
  }

  /** For each right side b, the shortest x with A x = b. There must be a row. */
  shortestSolutions(rightSides: DenseRows): Float64Array[] {
    const factors = rightSides.map((rightSide) => {
      const solved = new Float64Array(rightSide.length);
      this.lower.forEach((row, i) => (solved[i] = (rightSide[i] - innerProduct(row, solved)) / row[i]));
      return solved;
    });
    return rowCombinations(factors, this.orthonormal, this.orthonormal[0].length);
  }
}

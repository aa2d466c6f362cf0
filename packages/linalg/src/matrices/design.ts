import { at, instanceBeside, listAt } from '../loops/simd-loops.js';
import { type Arena, withArena } from '../memory/arena.js';
import { designBytes } from '../simd-bytes.generated.js';
import type { SparseVector } from './sparse.js';

/** A fixed matrix X, dense or sparse, for many products with matrices of few columns. All are stored by rows. */
export interface Design {
  /** X W. The result is valid until the next product. */
  times(W: Float64Array): Float64Array;
  /** Xᵀ R, or with `isSquared` the same of X's squared entries. The result is a new array. */
  transposedTimes(R: Float64Array, isSquared?: boolean): Float64Array;
  /** A copy of W to change by one row of X at a time. It is valid until the next product. */
  rowByRow(W: Float64Array): MovingMatrix;
}

/** A matrix W beside a design X. */
export interface MovingMatrix {
  /** W itself. */
  readonly matrix: Float64Array;
  /** One number for each column: what the methods read and write. */
  readonly line: Float64Array;
  /** line = xᵢ W */
  read(row: number): void;
  /** W += xᵢᵀ line */
  add(row: number): void;
  /** line = exp(line) */
  exponentiate(): void;
}

/** matrix[rows[k]] += factors[k] · x, for rows that are as long as x. */
type Scatter = (matrix: Float64Array, rows: Int32Array, factors: Float64Array, x: Float64Array) => void;

function scatterOf({ loops }: Arena): Scatter {
  const wasm = instanceBeside<'scatterRows'>(loops, designBytes);
  if (wasm)
    return (matrix, rows, factors, x) =>
      wasm.scatterRows(at(matrix), listAt(rows), at(factors), rows.length, at(x), x.length);
  return (matrix, rows, factors, x) => {
    for (let k = 0; k < rows.length; k++)
      for (let column = 0; column < x.length; column++) matrix[rows[k] * x.length + column] += factors[k] * x[column];
  };
}

/** Runs `work` with the design of these rows, whose indices may be in any order, for products that have `columns` columns. */
export function withDesign<Result>(
  given: readonly SparseVector[],
  width: number,
  columns: number,
  work: (design: Design) => Result,
): Result {
  const entries = given.reduce((sum, { indices }) => sum + indices.length, 0);
  return withArena(12 * entries + 8 * ((given.length + width + 1) * columns + width) + 1024, (arena) => {
    const [{ loops }, scatter] = [arena, scatterOf(arena)];
    const [byRow, byFeature, line] = [given.length, width, 1].map((count) => arena.floats(count * columns));
    const [allIndices, allValues] = [arena.uninitializedIntegers(entries), arena.uninitializedFloats(entries)];
    const squares = arena.floats(width);
    let end = 0;
    const rows = given.map(({ indices, values }, row) => {
      const start = end;
      end += indices.length;
      allIndices.set(indices, start);
      allValues.set(values, start);
      const own = byRow.subarray(row * columns, (row + 1) * columns);
      return { indices: allIndices.subarray(start, end), values: allValues.subarray(start, end), own };
    });
    const combine = ({ indices, values }: SparseVector, out: Float64Array): void =>
      loops.combineRows(byFeature, columns, indices, values, indices.length, out, columns);
    return work({
      times(W) {
        byFeature.set(W);
        byRow.fill(0);
        for (const row of rows) combine(row, row.own);
        return byRow;
      },
      transposedTimes(R, isSquared) {
        if (R !== byRow) byRow.set(R);
        byFeature.fill(0);
        for (const { indices, values, own } of rows) {
          if (isSquared) for (let k = 0; k < values.length; k++) squares[k] = values[k] * values[k];
          scatter(byFeature, indices, isSquared ? squares : values, own);
        }
        return byFeature.slice();
      },
      rowByRow(W) {
        byFeature.set(W);
        return {
          matrix: byFeature,
          line,
          read: (row) => combine(rows[row], line.fill(0)),
          add: (row) => scatter(byFeature, rows[row].indices, rows[row].values, line),
          exponentiate: () => loops.exponentiate(1, line, columns),
        };
      },
    });
  });
}

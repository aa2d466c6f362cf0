import { addMultiple, type ColumnTable, SparseColumnTable } from '@pathwise/linalg';
import { ClassTable, sumsByRow } from '../classes/class-table.js';

/** The loss to second order on sparse rows, for work on one column at a time. It follows the moves that it is told of. */
export interface Parabola {
  /** The second derivative along each column. */
  readonly diagonals: Float64Array;
  /** The first derivative along one. */
  slope(column: number): number;
  move(column: number, change: number): void;
  /** Adds to the rows' weighted slopes. */
  push(changes: Float64Array): void;
}

export const hasSparseColumns = (table: ColumnTable): boolean =>
  (table instanceof ClassTable ? table.inner : table) instanceof SparseColumnTable;

function ofOneScore(table: SparseColumnTable, slopes: Float64Array, curvatures: Float64Array): Parabola {
  return {
    diagonals: table.squares(curvatures),
    slope: (column) => table.dot(column, slopes),
    move: (column, change) => table.addWeighted(column, change, curvatures, slopes),
    push: (changes) => slopes.set(addMultiple(slopes, 1, changes)),
  };
}

/** A move changes a row's slope in every class, by its probability times one number. Those numbers are kept apart. */
function ofClasses(table: ClassTable<SparseColumnTable>, slopes: Float64Array, weighted: Float64Array): Parabola {
  const { inner, classCount, count } = table;
  const [totals, shared] = [sumsByRow(weighted, count), new Float64Array(count)];
  const probabilities = weighted.map((value, at) => value / totals[at % count]);
  const [ownSlopes, ownWeighted, ownProbabilities] = [slopes, weighted, probabilities].map((all) =>
    Array.from({ length: classCount }, (_, k) => table.part(all, k)),
  );
  return {
    diagonals: table.squares(weighted.map((value, at) => value * (1 - probabilities[at]))),
    slope(column) {
      const k = column % classCount;
      const feature = (column - k) / classCount;
      return inner.dot(feature, ownSlopes[k]) - inner.weightedDot(feature, ownProbabilities[k], shared);
    },
    move(column, change) {
      const k = column % classCount;
      const feature = (column - k) / classCount;
      inner.addWeighted(feature, change, ownWeighted[k], ownSlopes[k]);
      inner.addWeighted(feature, change, ownWeighted[k], shared);
    },
    push: (changes) => slopes.set(addMultiple(slopes, 1, changes)),
  };
}

/** For a table with sparse columns. `slopes` and `curvatures` are the rows', times their weights. The slopes are changed. */
export function parabolaOf(table: ColumnTable, slopes: Float64Array, curvatures: Float64Array): Parabola {
  return table instanceof ClassTable
    ? ofClasses(table, slopes, curvatures)
    : ofOneScore(table as SparseColumnTable, slopes, curvatures);
}

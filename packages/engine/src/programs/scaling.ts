import type { Entries } from './matrices.js';
import type { Checked } from './read-program.js';

/** Powers of two, so that scaling rounds nothing. The solver's variable j is x_j / columns[j], and its row i is rows[i] · A_i. */
export interface Scaling {
  readonly rows: Float64Array;
  readonly columns: Float64Array;
}

const SWEEPS = 20;

export function noScaling({ A, base }: Checked): Scaling {
  return { rows: new Float64Array(A.height).fill(1), columns: new Float64Array(base.c.length).fill(1) };
}

/**
 * Brings the entries of A as near to 1 as they can be, by least squares on their logarithms (Curtis and Reid 1972), so
 * that the result hardly depends on the units of the rows and columns. A variable in no row is scaled by its curvature.
 */
export function equilibrate({ A, Q, base }: Checked): Scaling {
  const [rows, columns] = [new Float64Array(A.height), new Float64Array(base.c.length)];
  const logs = A.values.map((value) => Math.log2(Math.abs(value)));
  const centre = (
    own: Float64Array,
    owners: Entries['rows'],
    other: Float64Array,
    others: Entries['rows'],
  ): Float64Array => {
    const [sums, counts] = [new Float64Array(own.length), new Float64Array(own.length)];
    logs.forEach((log, k) => {
      sums[owners[k]] += log + other[others[k]];
      counts[owners[k]]++;
    });
    own.set(sums.map((sum, i) => -sum / (counts[i] || 1)));
    return counts;
  };
  let counts: Float64Array = columns.slice();
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    centre(rows, A.rows, columns, A.cols);
    counts = centre(columns, A.cols, rows, A.rows);
  }
  const diagonal = Q.values.flatMap((value, k) =>
    Q.rows[k] === Q.cols[k] && value > 0 ? [{ at: Q.rows[k], log: Math.log2(value) / 2 }] : [],
  );
  const held = diagonal.filter(({ at }) => counts[at] > 0);
  const typical = held.reduce((sum, { at, log }) => sum + (log + columns[at]) / held.length, 0);
  for (const { at, log } of diagonal) if (counts[at] === 0) columns[at] = typical - log;

  const scaling = { rows: rows.fill(0), columns: columns.map((log) => 2 ** Math.round(log)) };
  // Each row ends with a largest entry near 1, which is also its slack's.
  A.values.forEach(
    (value, k) => (rows[A.rows[k]] = Math.max(rows[A.rows[k]], Math.abs(value) * scaling.columns[A.cols[k]])),
  );
  rows.set(rows.map((largest) => 2 ** -Math.ceil(Math.log2(largest || 1))));
  return scaling;
}

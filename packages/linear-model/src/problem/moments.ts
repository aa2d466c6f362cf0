import { type Arena, DenseColumnTable, innerProduct, timesEach } from '@pathwise/linalg';
import { DEPENDENT } from '../tolerances.js';
import { type Data, type Sample, type Table, tableOf } from './data.js';

/** All that a squared loss needs of its rows: the weighted Gram matrix of [X, 1, y] about a centre. */
export interface Moments {
  readonly centre: Float64Array;
  /** By rows, each filled up to its diagonal. */
  readonly lower: readonly Float64Array[];
  /** The sum of the squares of all the diagonals that it has had, whose roots its rounding errors follow. */
  readonly wear: Float64Array;
}

/** A Gram matrix squares the condition number. With a pivot below this share of its diagonal, the rows must be used. */
const LEAST_PIVOT = 1e-5;
/** Rounding errors may grow by this factor through changes of rows, before the rows are summed afresh. */
const MOST_WEAR = 100;
/** The same if the distance of its mean from the centre makes up this share of a column's squares. */
const MOST_DRIFT = 0.9;

/** Whether there are so many more rows than columns, and so few columns, that moments save work. */
export function isTall({ rows, width, loss }: Data, mostColumns: number): boolean {
  return loss.isSquared === true && width <= mostColumns && rows.length >= 3 * (width + 2);
}

/** Weights may be negative. */
export function momentsOf({ columns, centre, targets, weights }: Table): Moments {
  const all = [...centre.keys()];
  const weighted = timesEach(weights, targets);
  const last = Float64Array.of(...columns.dots(all, weighted), innerProduct(weighted, targets));
  const lower = [...columns.gram(all, weights, 0), last];
  return { centre, lower, wear: last.map((_, a) => lower[a][a] ** 2) };
}

/** The moments after a change of rows. Nothing, if summing the rows afresh is less work, or would keep digits that they have lost. */
export function changeMoments(
  arena: Arena,
  before: Moments,
  data: Data,
  [added, removed]: readonly Sample[],
): Moments | undefined {
  const rows = [...added.rows, ...removed.rows];
  if (rows.length === 0) return before;
  // The arena has room for a table of the data's rows, and no larger.
  if (rows.length > data.rows.length) return undefined;
  const targets = [...added.targets, ...removed.targets];
  const weights = [...added.weights, ...removed.weights.map((weight) => -weight)];
  const mark = arena.usedBytes;
  const { lower } = momentsOf(tableOf(arena, { ...data, rows, targets, weights }, before.centre));
  arena.rewind(mark);
  lower.forEach((row, a) => {
    const earlier = before.lower[a];
    for (let b = 0; b <= a; b++) row[b] += earlier[b];
  });
  const wear = before.wear.map((sum, a) => sum + lower[a][a] ** 2);
  const { width, intercept } = data;
  const hasDrifted = (a: number): boolean =>
    a !== width && lower[Math.max(a, width)][Math.min(a, width)] ** 2 > MOST_DRIFT * lower[a][a] * lower[width][width];
  const isSound = wear.every(
    (sum, a) => Math.sqrt(sum) <= MOST_WEAR * lower[a][a] && !(intercept === 'free' && hasDrifted(a)),
  );
  return isSound ? { centre: before.centre, lower, wear } : undefined;
}

/**
 * As many rows as there are columns, with the same moments and so the same loss: those of the Cholesky factor.
 * Nothing, if a column is nearly but not quite a combination of others.
 */
export function condensedTable(arena: Arena, { centre, lower }: Moments): Table | undefined {
  const [size, mark] = [lower.length, arena.usedBytes];
  const columns = new DenseColumnTable(arena, size, size - 1);
  const [factor, order] = [arena.floats(size * size), arena.sequence(size)];
  const [factors, rest] = [arena.floats(size), arena.floats(size)];
  for (let a = 0; a < size; a++) {
    // Row a of the factor is what the rows above it leave of row a of the moments.
    for (let b = a; b < size; b++) rest[b - a] = lower[b][a];
    for (let k = 0; k < a; k++) factors[k] = -factor[k * size + a];
    arena.loops.combineRows(factor.subarray(a), size, order, factors, a, rest, size - a);
    const isLast = a === size - 1;
    if (rest[0] > (isLast ? 0 : LEAST_PIVOT * lower[a][a])) {
      const root = Math.sqrt(rest[0]);
      for (let b = a; b < size; b++) factor[a * size + b] = rest[b - a] / root;
      continue;
    }
    const isNoise = (b: number): boolean => Math.abs(rest[b - a]) <= DEPENDENT * Math.sqrt(lower[a][a] * lower[b][b]);
    if ((isLast && Number.isFinite(rest[0])) || order.subarray(a).every(isNoise)) continue;
    arena.rewind(mark);
    return undefined;
  }
  const rows = Array.from(order, (a) => factor.subarray(a * size, (a + 1) * size));
  columns.setRows(rows, factors.fill(0), size - 1);
  const targets = Float64Array.from(rows.map((row) => row[size - 1]));
  return { columns, centre, targets, weights: new Float64Array(size).fill(1) };
}

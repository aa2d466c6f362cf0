import type { Arena } from '@pathwise/linalg';
import type { Hessian, QpData, QpLine, QpStructure } from '../problem/vocabulary.js';

/** A vector, or one number for all its entries. */
export type Values = number | ArrayLike<number>;

/** minimize ½ xᵀQx + c(t)ᵀx subject to Ax = b(t) and lower(t) ≤ x ≤ upper(t), where v(t) = v + t · slopes.v */
export interface QuadraticProgram {
  /** Symmetric and positive semidefinite: its rows, or a function that gives a column. Absent for a linear program. */
  readonly Q?: readonly ArrayLike<number>[] | ((column: number) => ArrayLike<number>);
  readonly c: ArrayLike<number>;
  readonly A?: readonly ArrayLike<number>[];
  readonly b?: Values;
  /** By default there are no bounds. */
  readonly lower?: Values;
  readonly upper?: Values;
  readonly slopes?: { readonly c?: Values; readonly b?: Values; readonly lower?: Values; readonly upper?: Values };
}

function readVector(name: string, values: Values, length: number, allowed = 0): Float64Array {
  const vector = typeof values === 'number' ? new Float64Array(length).fill(values) : Float64Array.from(values);
  if (vector.length !== length) throw new RangeError(`${name} has ${vector.length} entries, but needs ${length}.`);
  const bad = vector.findIndex((value) => !Number.isFinite(value) && value !== allowed);
  if (bad >= 0) throw new RangeError(`${name}[${bad}] is ${vector[bad]}.`);
  return vector;
}

function rejectUnknown(given: object, known: readonly string[], owner: string): void {
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown) throw new TypeError(`${owner} has no field "${unknown}". Its fields are ${known.join(', ')}.`);
}

export function readLine(problem: QuadraticProgram): QpLine {
  const { c, A = [], b = 0, lower = -Infinity, upper = Infinity, slopes = {} } = problem;
  rejectUnknown(problem, ['Q', 'c', 'A', 'b', 'lower', 'upper', 'slopes'], 'A quadratic program');
  rejectUnknown(slopes, ['c', 'b', 'lower', 'upper'], 'slopes');
  const base: QpData = {
    cost: readVector('c', c, c.length),
    rightSide: readVector('b', b, A.length),
    lower: readVector('lower', lower, c.length, -Infinity),
    upper: readVector('upper', upper, c.length, Infinity),
  };
  const boundSlope = (side: 'lower' | 'upper'): Float64Array =>
    readVector(`slopes.${side}`, slopes[side] ?? 0, c.length).map((slope, i) =>
      Number.isFinite(base[side][i]) ? slope : 0,
    );
  const slope: QpData = {
    cost: readVector('slopes.c', slopes.c ?? 0, c.length),
    rightSide: readVector('slopes.b', slopes.b ?? 0, A.length),
    lower: boundSlope('lower'),
    upper: boundSlope('upper'),
  };
  return { base, slope };
}

/** Copies and checks Q and A. The result makes their structure in any arena. */
export function readStructure({ Q, c, A = [] }: QuadraticProgram): (arena: Arena) => QpStructure {
  const size = Q ? c.length : 0;
  if (Q && typeof Q !== 'function' && Q.length !== size)
    throw new RangeError(`Q has ${Q.length} rows, but needs ${size}.`);
  const entries = new Float64Array(size * size);
  for (let i = 0; Q && i < size; i++)
    entries.set(readVector(`Q[${i}]`, typeof Q === 'function' ? Q(i) : Q[i], size), i * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      const [below, above] = [entries[i * size + j], entries[j * size + i]];
      if (Math.abs(below - above) > 1e-9 * (Math.abs(entries[i * size + i]) + Math.abs(entries[j * size + j]))) {
        throw new RangeError(`Q is not symmetric: Q[${i}][${j}] is ${below}, but Q[${j}][${i}] is ${above}.`);
      }
      entries[i * size + j] = entries[j * size + i] = (below + above) / 2;
    }
  }
  const columns = new Float64Array(c.length * A.length);
  A.forEach((row, k) =>
    readVector(`A[${k}]`, row, c.length).forEach((entry, i) => (columns[i * A.length + k] = entry)),
  );
  const variables = c.length;
  const equalities = A.length;
  return (arena) => ({
    hessian: denseHessian(arena, entries, size, variables + equalities),
    variables,
    equalities,
    columns,
  });
}

function denseHessian(arena: Arena, entries: Float64Array, size: number, length: number): Hessian {
  const matrix = arena.copyOf(entries);
  const ones = arena.floats(length).fill(1);
  const { loops } = arena;
  return {
    size,
    diagonal: (index) => matrix[index * size + index],
    block(columns, rows, out, columnStride, rowStride) {
      columns.forEach((column, c) =>
        loops.gather(matrix, column * size, rows, ones, 1, rows.length, out, c * columnStride, rowStride),
      );
    },
    multiply: (columns, factors, out) => loops.combineRows(matrix, size, columns, factors, columns.length, out, size),
  };
}

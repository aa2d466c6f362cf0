import { type Entries, filled, type Matrix, readMatrix, symmetrized } from './matrices.js';

/** A vector, or one number for all its entries. */
export type Values = number | ArrayLike<number>;

/** The same, where `null` stands for no bound, as JSON writes an infinite one. */
export type Bounds = number | null | ArrayLike<number | null>;

/**
 * minimize ½ xᵀQx + c(t)ᵀx subject to Ax = b(t), or rowLower(t) ≤ Ax ≤ rowUpper(t), and lower(t) ≤ x ≤ upper(t),
 * where v(t) = v + t · slopes.v
 */
export interface QuadraticProgram {
  /** Symmetric and positive semidefinite, with both triangles; or a function that gives a column. Absent for a linear program. */
  readonly Q?: readonly ArrayLike<number>[] | ((column: number) => ArrayLike<number>);
  /** The linear cost of each variable. */
  readonly c: ArrayLike<number>;
  /** A row for each equality. By default there are none. */
  readonly A?: readonly ArrayLike<number>[];
  /** By default 0. */
  readonly b?: Values;
  /** By default there are no bounds. */
  readonly lower?: Values;
  /** By default ∞. */
  readonly upper?: Values;
  /** How much each vector changes for a unit of t. By default nothing moves. */
  readonly slopes?: { readonly c?: Values; readonly b?: Values; readonly lower?: Values; readonly upper?: Values };
}

/** A `QuadraticProgram` that may also have sparse matrices, rows with two sides, and `null` for a missing bound. */
export interface GeneralProgram {
  /**
   * Symmetric and positive semidefinite, with both triangles; or a function that gives a column. Absent for a linear
   * program.
   */
  readonly Q?: Matrix | ((column: number) => ArrayLike<number>);
  /** By default zeros. */
  readonly c?: ArrayLike<number>;
  /** A row for each constraint. By default there are none. */
  readonly A?: Matrix | readonly number[];
  /** Makes the rows the equalities Ax = b. By default 0. */
  readonly b?: Values;
  /** In place of b. A side that is left out is open, and a row whose sides are equal is an equality. */
  readonly rowLower?: Bounds;
  /** The greatest value of each row of Ax, in place of b. */
  readonly rowUpper?: Bounds;
  /** The least value of each variable. By default −∞. */
  readonly lower?: Bounds;
  /** The greatest value of each variable. By default ∞. */
  readonly upper?: Bounds;
  /** How much each vector changes for a unit of t. By default nothing moves. */
  readonly slopes?: Readonly<Partial<Record<'b' | keyof Vectors, Values>>>;
}

export type Vectors = Record<'c' | 'lower' | 'upper' | 'rowLower' | 'rowUpper', readonly number[]>;

/** A program that has been checked and copied. */
export interface Checked {
  readonly Q: Entries;
  readonly A: Entries;
  readonly base: Vectors;
  readonly slope: Vectors;
  readonly warnings: string[];
}

const FIELDS = ['Q', 'A', 'b', 'c', 'lower', 'upper', 'rowLower', 'rowUpper', 'slopes'];
const SLOPE_FIELDS = ['b', 'c', 'lower', 'upper', 'rowLower', 'rowUpper'];

export const mapVectors = (make: (key: keyof Vectors) => readonly number[]): Vectors => ({
  c: make('c'),
  lower: make('lower'),
  upper: make('upper'),
  rowLower: make('rowLower'),
  rowUpper: make('rowUpper'),
});

/** `open` is the infinity that means no bound, where one is allowed. */
export function readVector(name: string, values: Bounds, length: number, open?: number): number[] {
  const isList = typeof values !== 'number' && values !== null;
  if (isList && values.length !== length)
    throw new RangeError(`${name} has ${values.length ?? 0} entries, but needs ${length}.`);
  const vector = filled(length, 0);
  for (let k = 0; k < length; k++) {
    const value = isList ? values[k] : values;
    const entry = (vector[k] = value === null ? (open ?? NaN) : Number(value));
    if (!Number.isFinite(entry) && entry !== open) throw new RangeError(`${name}[${k}] is ${value}.`);
  }
  return vector;
}

export function unknownField(given: object, known: readonly string[], owner: string): string | undefined {
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  return unknown && `${owner} has no field "${unknown}". Its fields are ${known.join(', ')}.`;
}

const lengthOf = (list: unknown): number | undefined =>
  typeof list === 'object' ? (list as ArrayLike<unknown> | null)?.length : undefined;

export function readProgram(problem: GeneralProgram): Checked {
  const { Q, b, slopes = {} } = problem;
  const fault = unknownField(problem, FIELDS, 'A quadratic program') ?? unknownField(slopes, SLOPE_FIELDS, 'slopes');
  if (fault) throw new TypeError(fault);
  const size =
    lengthOf(problem.c) ??
    lengthOf(Q) ??
    lengthOf(problem.lower) ??
    lengthOf(problem.upper) ??
    lengthOf(slopes.c) ??
    lengthOf((problem.A as unknown[] | undefined)?.[0]);
  if (size === undefined) throw new TypeError('A quadratic program needs c, with an entry for each variable.');
  const hasSides = [problem.rowLower, problem.rowUpper, slopes.rowLower, slopes.rowUpper].some(
    (side) => side !== undefined,
  );
  if (hasSides && (b ?? slopes.b) !== undefined)
    throw new TypeError('Give either b, or rowLower and rowUpper. A row whose sides are equal is an equality.');

  const warnings: string[] = [];
  const height = lengthOf(b) ?? lengthOf(problem.rowLower) ?? lengthOf(problem.rowUpper);
  let { A = [] } = problem;
  if (Array.isArray(A) && typeof A[0] === 'number') {
    if (A.length === size && (height ?? 1) === 1) A = [A];
    else warnings.push('A is a list of numbers, so each stands for a row of equal entries. Write its rows as arrays.');
  }
  const rows = readMatrix('A', A as Matrix, size, height);
  const hessian = Q
    ? readMatrix(
        'Q',
        typeof Q === 'function' ? Array.from({ length: size }, (_, k) => Array.from(Q(k))) : Q,
        size,
        size,
      )
    : readMatrix('Q', [], size);
  if (Q && hessian.height !== size) throw new RangeError(`Q has ${hessian.height} rows, but needs ${size}.`);

  const equal = hasSides ? undefined : readVector('b', b ?? 0, rows.height);
  const base = {
    c: readVector('c', problem.c ?? 0, size),
    lower: readVector('lower', problem.lower ?? -Infinity, size, -Infinity),
    upper: readVector('upper', problem.upper ?? Infinity, size, Infinity),
    rowLower: equal ?? readVector('rowLower', problem.rowLower ?? -Infinity, rows.height, -Infinity),
    rowUpper: equal ?? readVector('rowUpper', problem.rowUpper ?? Infinity, rows.height, Infinity),
  };
  const slope = mapVectors((key) => {
    const vector = base[key];
    const name = vector === equal ? 'b' : key;
    const given = slopes[name] ?? 0;
    if (given === 0) return filled(vector.length, 0);
    return readVector(`slopes.${name}`, given, vector.length).map((rate, k) => (Number.isFinite(vector[k]) ? rate : 0));
  });
  return { Q: symmetrized(hessian), A: rows, base, slope, warnings };
}

export const vectorsAt = ({ base, slope }: Checked, t: number): Vectors =>
  mapVectors((key) => {
    const [from, rates] = [base[key], slope[key]];
    const vector = filled(from.length, 0);
    for (let k = 0; k < from.length; k++) vector[k] = from[k] + t * rates[k];
    return vector;
  });

/** The data at which to prove that a path toward `to` cannot go on from `reached`. */
export const vectorsBeyond = (program: Checked, reached: number, to: number): Vectors =>
  vectorsAt(program, Number.isFinite(to) ? to : reached + Math.sign(to) * (1 + Math.abs(reached)));

/** Where a variable is: held at a bound, or in the basis. */
export type IndexSet = 'lower' | 'free' | 'upper';

/** Index sets as they are stored in typed arrays. */
export const LOWER = 0;
/** In the basis, and so free to move between its bounds. */
export const FREE = 1;
/** Held at its upper bound. */
export const UPPER = 2;
/** A variable with no bounds that is not in the basis. It rests where it is, with a zero gradient. */
export const LOOSE = 3;

/** The name of each stored set. `LOOSE` counts as free. */
export const INDEX_SETS: readonly IndexSet[] = ['lower', 'free', 'upper', 'free'];

/** Why a run ended. Only `'complete'` means that it did all that was asked. */
export type Status =
  | 'complete'
  /** No point satisfies the constraints (on a path: beyond the value reached). */
  | 'infeasible'
  | 'unbounded'
  /** Q is not positive semidefinite. */
  | 'not-convex'
  /** Rounding errors have grown too large for the result to be certified. */
  | 'precision-limit'
  | 'step-limit'
  | 'cancelled';

/** The Z of Q = ZZᵀ + D, with a row for each variable that the Hessian has. All arrays are in the solver's arena. */
export interface Features {
  /** The columns of Z, which is the length of `weights`. */
  readonly width: number;
  /** About how many multiplications a row takes. */
  readonly entries: number;
  /** The diagonal D. Absent if it is zero. */
  readonly ownCurvatures?: Float64Array;
  /** Z[variable] · weights. A variable that the Hessian lacks has a row of zeros. */
  dot(variable: number, weights: Float64Array): number;
  /** weights += factor · Z[variable] */
  addTo(variable: number, factor: number, weights: Float64Array): void;
  /** out = Z · weights */
  project(weights: Float64Array, out: Float64Array): void;
}

/** A symmetric positive semidefinite matrix that is read in pieces. All arrays are in the solver's arena. */
export interface Hessian {
  /** Variables from this index on have zero rows and columns, as slacks do. */
  readonly size: number;
  /** An upper bound, if one is known. It only guides the choice of method. */
  readonly rank?: number;
  /** The multiplications that `multiply` spends on a column, if fewer than `size`. It too only guides that choice. */
  readonly columnWork?: number;
  /** A part of the diagonal without which Q is still positive semidefinite. It too only guides that choice. */
  readonly ownCurvatures?: Float64Array;
  /** Present where working through w = Zᵀx is cheap. */
  readonly features?: Features;
  /** Q[index][index] */
  diagonal(index: number): number;
  /** out[c · columnStride + r · rowStride] = Q[rows[r]][columns[c]] */
  block(columns: Int32Array, rows: Int32Array, out: Float64Array, columnStride: number, rowStride: number): void;
  /** out += Σ factors[c] · Q[·][columns[c]] */
  multiply(columns: Int32Array, factors: Float64Array, out: Float64Array): void;
}

/** What never moves in: minimize ½ xᵀQx + cᵀx subject to Ax = b and l ≤ x ≤ u. */
export interface QpStructure {
  /** Q, which may cover only the first variables. */
  readonly hessian: Hessian;
  /** The length of x. */
  readonly variables: number;
  /** The number of rows of A. */
  readonly equalities: number;
  /** A by columns: variable i has the entries from i · equalities on. */
  readonly columns: Float64Array;
}

/** What may move. Bounds may be infinite. */
export interface QpData {
  /** The linear term c. */
  readonly cost: Float64Array;
  /** The b of Ax = b. */
  readonly rightSide: Float64Array;
  /** For each variable, its least value or −∞. */
  readonly lower: Float64Array;
  /** For each variable, its greatest value or ∞. */
  readonly upper: Float64Array;
}

/** The data at t is base + t · slope. An infinite bound has slope 0. */
export interface QpLine {
  /** The data at t = 0. */
  readonly base: QpData;
  /** Their change for each unit of t. */
  readonly slope: QpData;
}

/** Where to start. Whatever is wrong with a guess costs time only, unless it has `products`. */
export type Guess =
  /** A rough point, perhaps of a neighbouring problem, which descent improves first. */
  | {
      readonly x: Float64Array;
      /** Qx, if it is known to rounding, and NaN for any variable where it is not. It is taken on trust. */
      readonly products?: Float64Array;
      readonly sets?: undefined;
    }
  /** A basis. One linear solve gives the point, if there is no x or if it `refines` that. */
  | {
      readonly sets: Int8Array;
      readonly x?: Float64Array;
      readonly multipliers?: Float64Array;
      readonly refines?: boolean;
      readonly products?: undefined;
    };

/** The limits of a solver's calls. */
export interface SolverSettings {
  /** Price every variable at every step. Slower, and gives the same path. */
  fullPricing?: boolean;
  /** A last guard on the pivots of one call. */
  maxSteps?: number;
  /** A relative duality gap above this ends a run with `'precision-limit'`. */
  gapLimit?: number;
  /** `true` always ends on a factored basis, as a path needs; `false` descends as far as it can. By default the cheaper way is taken. */
  factors?: boolean;
  /** Asked between blocks of steps. */
  isCancelled?: () => boolean;
}

/** One variable changing set. */
export interface SetChange {
  /** The t at which it happens. */
  readonly at: number;
  /** Its index in x. */
  readonly variable: number;
  /** The set that it leaves, as stored: `LOWER`, `FREE` and so on. */
  readonly from: number;
  /** The set that it enters. */
  readonly to: number;
}

/** A point of the path. The solution is linear between one knot and the next, and jumps if their t is the same. */
export interface Knot {
  /** The value of the parameter. */
  readonly t: number;
  /** What changed since the previous knot. */
  readonly changes: readonly SetChange[];
  /** These include every free variable; any other is at its bound. */
  readonly variables: Int32Array;
  /** One for each of `variables`. */
  readonly values: Float64Array;
  /** One for each equality. */
  readonly multipliers: Float64Array;
  /** Rounding errors in the values are at most about 1e-16 of this. */
  readonly valueScale: number;
  /** Set on the last knot if the segment that leads to it goes on for ever. */
  readonly isEndless: boolean;
}

/** base + t · slope, in new arrays. */
export function dataAt({ base, slope }: QpLine, t: number): QpData {
  const at = (key: keyof QpData): Float64Array => base[key].map((value, i) => value + t * slope[key][i]);
  return { cost: at('cost'), rightSide: at('rightSide'), lower: at('lower'), upper: at('upper') };
}

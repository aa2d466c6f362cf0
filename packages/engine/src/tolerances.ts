/**
 * The tolerances by which the engine accepts, repairs or refuses a result. Each multiplies a rounding scale: the sum of the
 * sizes of the terms that make up the quantity, so that its rounding error is at most about 1e-16 of that scale.
 * The choice of method is in `method.ts`, and what only tunes one method stands beside its code.
 */

/** A slack this small is zero, and events whose slacks are both zero are tied. */
export const TIE = 2e-16;

/** An event is passed over if the end of the line comes before its violation grows beyond this. */
export const OVERSHOOT = 2e-15;

/** A residual beyond this is drift, and is repaired. A skipped variable that is violated by more was missed. */
export const DRIFT = 1e-14;

/** Constraints that conflict by less than this touch: the last feasible point is often the very end of a line. */
export const INFEASIBILITY = 1e-12;

/** If repairs keep failing, the limit on drift is raised, but the run is given up beyond this multiple. */
export const LARGEST_DRIFT_ALLOWANCE = 1e6;

/** A reduced gradient that moves more slowly is standing still. This keeps duplicates out of the basis. */
export const GRADIENT_SLOPE = 3e-14;

/** The same for a free variable's distance to its bound. */
export const VALUE_SLOPE = 1e-13;

/** In an exchange, a component below this share of the largest is too small to pivot on. */
export const EXCHANGE_PIVOT = 1e-10;

/** A new pivot below this share of its diagonal entry is examined further; */
export const SUSPECT_CURVATURE = 1e-6;

/** it is zero if it is below this share of Σ H_kk p_k² along its direction p, */
export const ZERO_CURVATURE = 5e-14;

/** and proves Q indefinite if it is below minus this share. */
export const NEGATIVE_CURVATURE = 1e-6;

/** A_F loses rank without a column if that column's unit vector is this close to the row space. */
export const RANK = 1e-9;

/** In the duality gap, a gradient within DRIFT of zero is zero, but never beyond this share of the largest cost. */
export const NEGLIGIBLE_GRADIENT = 1e-10;

/** An objective may be zero, so the gap is measured against at least this share of a typical term. */
export const OBJECTIVE_FLOOR = 1e-4;

/** A running sum is formed afresh once this many times its own size has passed through it. */
export const TURNOVER_LIMIT = 100;

/** A point is rough once its worst violation has fallen by this factor. */
export const ROUGH_START = 2e-4;

/** Gradients whose rounding error is above this share of the largest cost are coarse, and better found through w. */
export const COARSE_GRADIENT = 1e-10;

/** Newton's method narrows its band no further than this share of the largest cost, since x is a score over the band. */
export const NARROWEST_BAND = 1e-8;

/** In descent, the Gram matrix of the equalities is solved with its diagonal this much larger, in case they are dependent. */
export const DEPENDENT_ROWS = 1e-12;

/** Keeps a preconditioner's blocks definite. It shapes the search directions only, never the problem. */
export const PRECONDITIONER_SHIFT = 1e-6;

/** In a crossover, a component below this share of the largest is too small to block. */
export const CROSSOVER_PIVOT = 1e-7;

/** Its direction is level if the slope is below this share of its terms. */
export const LEVEL = 1e-9;

/** Events closer than this, relative to t, are reported as one breakpoint. */
export const SAME_BREAKPOINT = 1e-11;

/** Newton's method on a curved path has converged at this share of the residual's scale, */
export const CONVERGED = 4e-16;

/** or at this share, if it has stopped improving. */
export const NEARLY_CONVERGED = 1e-11;

/** A guard of a curved path that is this close to zero, relative to its natural size, is zero. */
export const GUARD = 1e-11;

/** A step along a curve that is shorter than this, relative to t, makes no progress. */
export const SHORTEST_STEP = 1e-14;

/** A Newton step that gains less than this share of the objective's terms is made of rounding errors. */
export const NEGLIGIBLE_GAIN = 1e-26;

/** In the null-space method, a column widens the range if this share of it, and of its expansion, lies outside. */
export const NULL_SPACE_RANK = 1e-12;

/** In the proof of a status, an entry of a ray's image is zero within this share of its terms, */
export const RAY_RESIDUAL = 1e-13;

/** and the sum that must be positive has to exceed this share of its own. */
export const RAY_MARGIN = 1e-10;

/** The solver's own check of a ray allows this share, the root of a curvature that it cannot tell from zero. */
export const SOLVER_RAY = 1e-6;

/** A program's Q is convex if it is definite with its diagonal larger by this share. */
export const CONVEX = 1e-10;

/** Beyond these significant digits its entries may have been rounded, even where that cannot be seen, as after scaling. */
export const TRUSTED_DIGITS = 7;

/** An optimum of a program is solved once more, on a fresh factor, if an absolute residual is above this; */
export const REFINED_RESIDUAL = 1e-8;

/** it is refused if a residual is above this share of its terms. */
export const ACCEPTED_ERROR = 1e-8;

/** Terms that cancel count toward that only up to this multiple of what is left of them. */
export const LARGEST_CANCELLATION = 1e3;

/** On an endless segment, what moves by less than this share of the largest entry while t doubles is constant. */
export const STANDING_STILL = 1e-9;

/** The least-distance method needs every pivot of Q to be above this share of its diagonal entry. */
export const DEFINITE_PIVOT = 1e-11;

/** There a constraint depends on the active ones if the square of what they leave of it is below this share of its terms. */
export const DEPENDENT_NORMAL = 1e-14;

/** Newton steps on the true residuals end with one below this share of x, */
export const SMALL_CORRECTION = 1e-12;

/** and leave at most this share of the rounding errors that x had gathered. */
export const CORRECTED_NOISE = 1e-8;

/** Its optimum is handed on to the pivots if a residual is above this share of its terms. */
export const ROUNDING_ERROR = 1e-12;

/*
 * Every choice of method, as a function of a problem's sizes and of the rates measured so far. Other files only carry
 * these choices out. A choice decides the speed and never the result.
 *
 * The cost model. The unit of work is one multiplication and addition in a vector loop, and other work is counted in that
 * unit by what it was measured to cost. Work is counted and never timed, so a problem always takes the same methods.
 *
 *   A column of Q       columnWork: about the number of variables, or three times a row of Z through w = Zᵀx
 *   A product with Q    free · columnWork
 *   A pivot             free · (free + columnWork / 32)
 *   A factor            free³ / 20, and a set-up that grows with the variables
 *   Descent             rate · ln(violation / tolerance), where the rate is measured as it goes
 *
 * A solve starts by descent, and hands over to the pivots once they would cost less than what descent has left to do.
 */

/** A way of solving. `'admm'` is the caller's to run, since it needs Q as a Kronecker product. */
export type Method =
  | 'pivots'
  | 'smo'
  | 'coordinate-descent'
  | 'conjugate-gradients'
  | 'newton'
  | 'sparse-sketch'
  | 'low-rank-sketch'
  | 'admm';

/** What is known of a problem before any work on it. */
export interface Sizes {
  readonly variables: number;
  readonly equalities: number;
  /** An upper bound on the rank of Q. */
  readonly rank: number;
  readonly columnWork: number;
  /** The columns of Z, and the entries in one of its rows, where Q = ZZᵀ + D is known. */
  readonly features?: { readonly width: number; readonly entries: number };
}

// How Q is stored

/** Z alone is kept up to this many features, or while there are this many dense rows for each. */
const [NARROW_FEATURES, TALL] = [200, 2.5];
/** Newton's method takes this many unknowns. Z is always kept up to here, as the remedy for columns of unequal scales. */
export const LARGEST_NEWTON = 1000;
/** A wider Z is kept beside the columns from this many dense rows on, if that copy has at most this many entries, */
const [MANY_ROWS, MOST_COPIED] = [500, 2 ** 27];
/** and for sparse rows if it has at most this many features for each. */
const SPARSE_FEATURES_PER_ROW = 200;
/** Gradients go through w from this many variables for each entry of a row, and always from this many variables. */
const [VARIABLES_PER_ENTRY, MANY_VARIABLES] = [4, 600];

/** Whether Q = ZZᵀ is best kept as Z, as cached columns, or as both. There is room for `capacity` rows of Z. */
export function storageOf(rows: number, capacity: number, width: number, isSparse: boolean): Storage {
  if (width <= Math.max(NARROW_FEATURES, isSparse ? 0 : rows / TALL)) return 'features';
  const widest = isSparse ? SPARSE_FEATURES_PER_ROW * capacity : rows < MANY_ROWS ? 0 : MOST_COPIED / capacity;
  return width <= Math.max(LARGEST_NEWTON, widest) ? 'both' : 'columns';
}

type Storage = 'features' | 'columns' | 'both';

const FULLEST_SPARSE = 0.25;

/** Whether rows of Z with so many entries are kept without their zeros. */
export const suitsSparseRows = (entries: number, width: number): boolean => entries <= FULLEST_SPARSE * width;

export const pricesThroughWeights = ({ variables, features }: Sizes): boolean =>
  features !== undefined && variables > Math.min(VARIABLES_PER_ENTRY * features.entries, MANY_VARIABLES);

/** The work of moving one variable and keeping the gradient, or w, up to date. */
export const workOfMove = ({ features, columnWork }: Sizes, hasWeights: boolean): number =>
  hasWeights && features ? 3 * features.entries + 60 : columnWork;

// Pivots

/** Up to this many equalities are few. Beyond the second number, or with so few variables for each, they are many. */
const [FEW_EQUALITIES, MANY_EQUALITIES, VARIABLES_PER_EQUALITY] = [4, 32, 60];
/** Setting up the pivots costs about this much work, and this much for each variable. */
const PIVOT_SET_UP_WORK = 1e6;
const PIVOT_SET_UP_FOR_EACH = 1500;
/** A factor of n variables, with the pivots that follow it, costs n³ over this. */
const FACTOR_SPEED = 20;
/** All variables are priced once in about this many pivots. */
const PIVOTS_PER_PRICING = 32;

/** Whether the basis is factored by the null-space method, and not by the range-space method. */
export const suitsNullSpace = (variables: number, equalities: number): boolean =>
  equalities > MANY_EQUALITIES || (equalities > FEW_EQUALITIES && variables <= VARIABLES_PER_EQUALITY * equalities);

/** The least-distance method takes this many variables whatever the rows, and more with a row for each so many of them. */
const SMALL_PROGRAM = 128;
const VARIABLES_PER_ROW = 8;

/**
 * Whether a general program with a definite Q is solved on its active rows, and not by the pivots. That needs a dense factor of
 * all of Q, and a member for each bound that holds, whereas the pivots have one for each free variable and each row.
 */
export const suitsLeastDistance = (variables: number, rows: number): boolean =>
  variables > 0 && variables <= Math.max(SMALL_PROGRAM, VARIABLES_PER_ROW * rows);

/** Whether descent finds a general program a better start than its slack basis is. */
export const startsByDescent = (rows: number, slacks: number): boolean => slacks === 0 && rows <= FEW_EQUALITIES;

const priceOfPivot = (free: number, columnWork: number): number => free * (free + columnWork / PIVOTS_PER_PRICING);

/** Handing a point with so many free variables to the pivots. */
export function priceOfFactor(sizes: Sizes, hasWeights: boolean, free: number): number {
  const { variables, equalities, rank, features } = sizes;
  const basis = Math.min(free, rank + equalities);
  // Through w, every gradient that the pivots price costs a row of features. Wide rows need the columns of Q too.
  const rows = 50 + (VARIABLES_PER_ENTRY * (features?.entries ?? 0) > variables ? free / 6 : 0);
  const each = PIVOT_SET_UP_FOR_EACH + (hasWeights ? rows * workOfMove(sizes, true) : 0);
  // Independent variables join the factor in blocks, and the others are tried one by one.
  return PIVOT_SET_UP_WORK + each * variables + (basis / FACTOR_SPEED + (free - basis) / 3) * basis ** 2;
}

// Where descent starts

/** ADMM pays from this many variables on. With more rows than the second number its factor costs more than it saves. */
const ADMM = { fewestVariables: 1000, mostRows: 6000 };
/** Up to this many variables SMO is quicker than coordinate descent through w, which crawls where features are few. */
const NARROW_SMO = 1500;
const WIDE_SMO = 200;
/** Newton's method leaves the rest to the pivots once there are at most this many free variables for each unknown. */
const FREE_PER_UNKNOWN = 1.5;

/** Pooling pays from this many rows on, if they are this many times its sample, since it solves about three samples' worth. */
const [FEWEST_POOLED, ROWS_PER_SAMPLED] = [50_000, 10];
/** A row's coordinate steps cost as much as this many entries of Newton's matrix for each of its own, times 1 + the stiffness, up to the second number. */
const [COORDINATE_PASSES, MOST_PASSES] = [50, 800];

/**
 * The sample from which to guess which rows of a linear kernel can be pooled, or 0. A sample of m errs by √(width / m),
 * and about that share of the rows is then in doubt. This m makes the two alike.
 */
export function sampleForPooling(rows: number, width: number): number {
  const sample = Math.ceil(1.5 * Math.cbrt(width * rows ** 2));
  return rows >= Math.max(FEWEST_POOLED, ROWS_PER_SAMPLED * sample) ? sample : 0;
}

/** With several outputs on the same rows SMO crawls, because a row's variables must move together. */
export const suitsAdmm = (outputs: number, rows: number, variables: number): boolean =>
  outputs > 2 && variables >= ADMM.fewestVariables && rows <= ADMM.mostRows;

export const allowsNewton = ({ features, equalities }: Sizes): boolean =>
  features !== undefined && features.width + equalities <= LARGEST_NEWTON;

/**
 * With few features and many variables, small steps keep swinging w about, while Newton's matrix is cheap. `stiffness` is
 * how far a variable that crosses its box moves its own gradient, over the largest cost. Small steps are needed in proportion.
 */
export function suitsNewton(sizes: Sizes, stiffness: number): boolean {
  const { features: { width, entries } = { width: 0, entries: 0 }, equalities, variables } = sizes;
  const unknowns = width + equalities;
  const passes = Math.min(COORDINATE_PASSES * (1 + stiffness), MOST_PASSES);
  return allowsNewton(sizes) && variables >= 6 * unknowns + 40 && unknowns ** 2 <= passes * entries + 400;
}

export const leavesNewton = (free: number, unknowns: number, price: number): boolean =>
  free <= FREE_PER_UNKNOWN * unknowns && price < Infinity;

/** Whether the iteration on Q itself is coordinate descent through w, and not SMO. */
export const suitsCoordinates = ({ features, variables }: Sizes): boolean =>
  features !== undefined && variables > (4 * features.width < variables ? NARROW_SMO : WIDE_SMO);

// Each turn of descent

/** An epoch is the work of this many products with Q on the free variables, and this fixed amount. */
const [PRODUCTS_PER_EPOCH, LEAST_EPOCH] = [12, 2e5];
/** Every so many turns, the slower of two methods is tried again. */
const RETRY = 12;
/** A sketch is looked for from this many free variables on, and may take this share of the room, up to so many bytes. */
const FEWEST_SKETCHED = 500;
const SHARE_FOR_SKETCH = 0.7;
const MOST_BYTES_FOR_SKETCH = 3.6e8;
/** A sketch is first being read, and finding the free set, so it is judged only after this many turns. */
const SKETCH_TRIAL = 2;
/** The free set has settled once its size changes by less than this share in a turn. */
const SETTLED = 0.01;
/** Conjugate gradients are slow to get going, so pivots must cost this many epochs. A try takes at most the second number. */
const FEWEST_CONJUGATE = 8;
const MOST_CONJUGATE = 40;
/** They are tried once a factor of e takes an epoch. A product through w reads the rows in order, so there this share will do. */
const SLOW_COORDINATES = 1 / 3;
/** Their block factors may cost this many products with Q, and make the later tries this many times quicker than the first. */
const [BLOCK_PRODUCTS, LATER_SPEED] = [400, 4];
/** A free set is wide beyond this many variables. */
const WIDE = 500;
/** From a wide one, pivots may take over at a point this many times rougher, once descent spares them too few steps. */
const NEARLY_ROUGH = 300;
/** Pivots that cost fewer epochs than these are near at hand, or affordable. */
const NEAR_EPOCHS = 10;
const AFFORDABLE_EPOCHS = 100;
/** Before the point is rough, this many epochs without halving the violation are a crawl. Afterwards, the second number. */
const ROUGH_WAIT = 30;
const EXACT_WAIT = 400;

/** What descent has measured when a turn begins. A rate is the work for each factor of e in the violation. */
export interface Turn {
  readonly number: number;
  /** The work that a turn is given. */
  readonly epoch: number;
  /** What the pivots would cost from here. */
  readonly price: number;
  readonly free: number;
  readonly earlierFree: number;
  /** The pivots that the last turn spared, if they were counted, and what a column of Q costs them. */
  readonly spared: number | undefined;
  readonly columnWork: number;
  /** The worst violation, that of a rough point, and that of an optimum. */
  readonly violation: number;
  readonly rough: number;
  readonly tolerance: number;
  /** The work since the point was first rough. It is negative until then. */
  readonly workSinceRough: number;
  /** The turns since the violation last halved. */
  readonly idle: number;
}

export const epochOf = (sizes: Sizes, hasWeights: boolean, free: number): number =>
  PRODUCTS_PER_EPOCH * (hasWeights ? 2 * free + sizes.variables / 4 : free + 64) * workOfMove(sizes, hasWeights) +
  LEAST_EPOCH;

export const isWide = (free: number): boolean => free > WIDE;

const isSettled = ({ free, earlierFree }: Turn): boolean => Math.abs(free - earlierFree) < SETTLED * free;

/** After a search that failed with `failedAt` free variables, the next waits for twice as many. */
export const seeksSketch = ({ price, epoch, free }: Turn, hasWeights: boolean, failedAt: number): boolean =>
  price > epoch && !hasWeights && free >= Math.max(FEWEST_SKETCHED, 2 * failedAt);

/** Beside the usual cache of columns, a solver with such a sketch is still small enough to be kept for updates. */
export const bytesForSketch = (freeBytes: number): number =>
  Math.min(SHARE_FOR_SKETCH * freeBytes, MOST_BYTES_FOR_SKETCH);

/** Whether a turn is taken on the sketch, and not on Q. A way that gains a factor of e in a quarter of an epoch is kept. */
export function prefersSketch(
  { number, epoch }: Turn,
  sketchTurns: number,
  isOnSketch: boolean,
  sketchRate: number,
  directRate: number,
): boolean {
  if (sketchTurns <= SKETCH_TRIAL || (isOnSketch ? sketchRate : directRate) <= epoch / 4) return isOnSketch;
  return sketchRate < directRate !== (number % RETRY === RETRY / 2);
}

export const sumOfPowers = (sizes: readonly number[], power: number): number =>
  sizes.reduce((sum, size) => sum + size ** power, 0);

/** Whether conjugate gradients get a factor of each output's block of Q, given the free variables in each. */
export const suitsBlockFactors = (blocks: readonly number[], columnWork: number, freeBytes: number): boolean =>
  blocks.length > 2 &&
  sumOfPowers(blocks, 3) / 6 < BLOCK_PRODUCTS * sumOfPowers(blocks, 1) * columnWork &&
  10 * sumOfPowers(blocks, 2) + 2 ** 22 < freeBytes;

/** `plain` is the method that would otherwise go on, at `plainRate`. */
export function takesConjugateGradients(
  turn: Turn,
  rate: number,
  plain: Method,
  plainRate: number,
  hasBlocks: boolean,
): boolean {
  const { number, epoch, price } = turn;
  const isSlow = plainRate > (plain === 'coordinate-descent' ? SLOW_COORDINATES : 1) * epoch;
  const isQuicker = hasBlocks || (isSlow && rate < plainRate);
  const isDue = number % RETRY === 0 ? !isQuicker && isSlow : isQuicker;
  return isDue && isSettled(turn) && price > FEWEST_CONJUGATE * epoch;
}

/** The first tries with block factors end early, on the wrong face, so they understate the later ones. */
export const laterConjugateRate = (rate: number, hasBlocks: boolean): number => rate / (hasBlocks ? LATER_SPEED : 1);

/** A restart loses what conjugate gradients have learned of Q, so each try may run longer than the last. */
export const workOfConjugateTry = ({ epoch }: Turn, tries: number, hasBlocks: boolean): number =>
  epoch * Math.min(MOST_CONJUGATE, hasBlocks ? Infinity : 2 * tries);

/** The violation that a turn aims at. Where the pivots are near at hand, a rough point is enough. */
export const targetOf = ({ price, epoch, rough, tolerance }: Turn, violation: number): number =>
  violation > rough && price < NEAR_EPOCHS * epoch ? rough : tolerance;

/** Whether the pivots take over, given the rate of the way that would otherwise go on. */
export function handsOver(turn: Turn, rate: number): boolean {
  const { epoch, price, free, spared = Infinity, columnWork, violation, rough, workSinceRough } = turn;
  const remaining = Math.log(violation / turn.tolerance) * rate;
  if (workSinceRough >= 0 && Math.max(remaining, workSinceRough / 2) >= price) return true;
  const sparesLittle = isSettled(turn) && spared * priceOfPivot(free, columnWork) < 2 * epoch;
  if (sparesLittle && violation <= NEARLY_ROUGH * rough && remaining >= price) return true;
  return turn.idle > (workSinceRough < 0 && price < AFFORDABLE_EPOCHS * epoch ? ROUGH_WAIT : EXACT_WAIT);
}

// Updates. A factor is built at once unless the free set is wide, and then once it would have paid for itself.

/** No factor for updates has more variables. */
export const WIDEST_FOR_UPDATES = 6000;
/** The usual number of pivots for each variable that comes or goes among many. */
const PIVOTS_PER_VARIABLE = 2;

/** What an update by descent is taken to cost before one has been measured, as after a start that was already optimal. */
export const guessOfDescent = (sizes: Sizes, hasWeights: boolean, free: number): number =>
  2 * epochOf(sizes, hasWeights, free);

/** Far more free variables than Q has rank are ties, which descent settles together. */
export const allowsFactorForUpdates = ({ rank }: Sizes, free: number): boolean =>
  free <= Math.min(WIDEST_FOR_UPDATES, 2 * rank + 64);

/**
 * The price of an update by pivots, in which `changed` variables come or go. `ripple` is the mean number of pivots that a
 * lone one has set off: a few with a kernel, but dozens on sparse text, where many rows almost tie.
 */
export function priceOfUpdate(
  sizes: Sizes,
  hasWeights: boolean,
  free: number,
  { changed, ripple, hasFactor }: { changed: number; ripple: number; hasFactor: boolean },
): number {
  // The ripples of several variables partly cancel. A factor that is there gets the benefit of the doubt.
  const pivots = Math.max(PIVOTS_PER_VARIABLE * changed, (hasFactor ? 0.5 : 1) * ripple * Math.sqrt(changed));
  // However few the pivots, all variables are priced once.
  return pivots * priceOfPivot(free, sizes.columnWork) + free * workOfMove(sizes, hasWeights);
}

/**
 * `saving` is what pivots would save on this update, and `missed` what they would have saved since there last was a
 * factor. So a run of updates costs at most about twice what the better way would have.
 */
export const updatesByPivots = (saving: number, missed: number, priceOfMissingFactor: number): boolean =>
  saving > 0 && missed + saving >= priceOfMissingFactor;

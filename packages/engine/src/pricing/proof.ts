import type { Iterate } from '../problem/iterate.js';
import type { Journal } from './journal.js';
import { gradientScaleOf, type Scales } from '../problem/residuals.js';
import { Scratch } from '../problem/scratch.js';
import { DRIFT } from '../tolerances.js';
import type { Watchlist } from './watchlist.js';

/** Rows of Q are fetched for this many doubtful variables at a time. */
const BATCH = 256;

export interface Verdict {
  /** Unwatched variables that should have entered, earliest first. */
  readonly missed: number[];
  /** The last point of the journal up to which nothing was missed. */
  readonly lastSoundPoint: number;
}

/** How far the path strays from the chord between two points: in the norm of Q, and in each multiplier. */
interface Deviation {
  readonly norm: number;
  readonly multipliers: Float64Array;
}

/**
 * Proves that no unwatched gradient changed sign during a block, knowing only its values at the two ends.
 *
 * The costs are affine in t, so a gradient leaves its chord by δg_i = Q_i·δx + a_iᵀδλ, where δx and δλ are the
 * solution's departures from its own chord. By Cauchy–Schwarz |Q_i·δx| ≤ √Q_ii · √(δxᵀQδx). Since Aδx = 0,
 * δxᵀQδx = δxᵀδg, a sum over only the few variables that changed set. Where this bound is too weak, the gradient is
 * evaluated at the middle point and each half is tried in turn; between neighbouring points it is exactly linear.
 */
export class BlockProof {
  private readonly storage: Scratch;
  /** By the middle point of the interval, which bisection makes unique. */
  private deviations: (Deviation | undefined)[] = [];
  private changed: number[] = [];
  private valueRows: Float64Array[] = [];

  constructor(
    private readonly iterate: Iterate,
    private readonly watchlist: Watchlist,
    private readonly journal: Journal,
  ) {
    this.storage = new Scratch(iterate.program.arena);
  }

  /** The iterate must be fully priced at the journal's last point. */
  check(startGradient: Float64Array, scales: Scales): Verdict {
    const { journal, iterate } = this;
    const { program, sides, gradient } = iterate;
    const last = journal.points.length - 1;
    if (last === 0) return { missed: [], lastSoundPoint: 0 };
    this.deviations = new Array(last + 1).fill(undefined);
    this.changed = [...new Set(journal.changes.map(({ variable }) => variable))];
    this.valueRows = journal.points.map((_, point) => journal.values.subarray(point * journal.valueStride));

    const whole = this.deviationOver(0, last);
    const { positions } = this.watchlist;
    const doubtful: number[] = [];
    for (let i = 0; i < program.size; i++) {
      if (sides[i] === 0 || positions[i] >= 0) continue;
      if (Math.min(sides[i] * startGradient[i], sides[i] * gradient[i]) < this.reachOf(i, whole)) doubtful.push(i);
    }

    const support = Int32Array.from(journal.support);
    const stride = support.length + 2;
    const rows = this.storage.take(Math.min(BATCH, doubtful.length) * stride);
    const misses: { variable: number; point: number; depth: number }[] = [];
    for (let first = 0; first < doubtful.length; first += BATCH) {
      const batch = Int32Array.from(doubtful.slice(first, first + BATCH));
      program.block(support, batch, rows, 1, stride);
      batch.forEach((variable, k) => {
        const start = sides[variable] * startGradient[variable];
        const end = sides[variable] * gradient[variable];
        const floor = Math.min(0, start) - DRIFT * gradientScaleOf(iterate, scales, variable);
        const point = this.firstViolation(variable, rows.subarray(k * stride), start, end, floor);
        if (point > 0) misses.push({ variable, point, depth: start / (Math.abs(start - end) || 1) });
      });
    }
    misses.sort((a, b) => a.point - b.point || a.depth - b.depth);
    return {
      missed: misses.map(({ variable }) => variable),
      lastSoundPoint: misses.length > 0 ? misses[0].point - 1 : last,
    };
  }

  /** The first point at which a variable's slack is below `floor`, or 0 if there is none. */
  private firstViolation(variable: number, row: Float64Array, start: number, end: number, floor: number): number {
    const { program, sides } = this.iterate;
    const { points, support } = this.journal;
    const last = points.length - 1;
    // The slack is this moving part plus something affine in t, which the two ends determine.
    const moving = (point: number): number =>
      sides[variable] *
      (program.arena.loops.dot(row, this.valueRows[point], support.length) +
        program.columnDot(variable, points[point].multipliers));
    const restAtStart = start - moving(0);
    const restAtEnd = end - moving(last);
    const search = (from: number, to: number, slackFrom: number, slackTo: number): number => {
      if (to === from + 1) return slackTo < floor ? to : 0;
      if (Math.min(slackFrom, slackTo) - this.reachOf(variable, this.deviationOver(from, to)) >= floor) return 0;
      const middle = (from + to) >> 1;
      const slack = moving(middle) + restAtStart + this.shareAt(middle, 0, last) * (restAtEnd - restAtStart);
      return search(from, middle, slackFrom, slack) || search(middle, to, slack, slackTo);
    };
    return search(0, last, start, end);
  }

  private reachOf(variable: number, { norm, multipliers }: Deviation): number {
    const { norms, columns, equalities } = this.iterate.program;
    let reach = norms[variable] * norm;
    for (let row = 0; row < equalities; row++)
      reach += Math.abs(columns[variable * equalities + row]) * multipliers[row];
    return reach;
  }

  /** Where a point lies along a chord. If t stands still, any share will do. */
  private shareAt(point: number, from: number, to: number): number {
    const { points } = this.journal;
    const span = points[to].t - points[from].t;
    return span > 0 ? (points[point].t - points[from].t) / span : (point - from) / (to - from);
  }

  private deviationOver(from: number, to: number): Deviation {
    const { journal } = this;
    const { points } = journal;
    const key = (from + to) >> 1;
    const known = this.deviations[key];
    if (known) return known;
    let squared = 0;
    const multipliers = new Float64Array(this.iterate.program.equalities);
    for (let point = from + 1; point < to; point++) {
      const share = this.shareAt(point, from, to);
      const product = journal.offChordProduct(this.changed, from, point, to, share);
      squared = Math.max(squared, Math.abs(product));
      for (let row = 0; row < multipliers.length; row++) {
        const first = points[from].multipliers[row];
        const off = points[point].multipliers[row] - first - share * (points[to].multipliers[row] - first);
        multipliers[row] = Math.max(multipliers[row], Math.abs(off));
      }
    }
    const deviation = { norm: Math.sqrt(squared), multipliers };
    this.deviations[key] = deviation;
    return deviation;
  }
}

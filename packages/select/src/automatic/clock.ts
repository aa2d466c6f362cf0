import type { Pace } from '../jobs/dispatch.js';

/** An amount of work: so many warm-started fits in every fold of so many rows. */
export interface Effort {
  readonly fits: number;
  readonly rows: number;
  /** Whether it needs the kernel values of all pairs of rows. */
  readonly isQuadratic?: boolean;
}

/** The power of the rows by which time grows, until two samples have shown it; and the limits of what they may show. */
const [USUAL_POWER, LEAST_POWER, MOST_POWER] = [1.6, 1.2, 2.2];
/** Samples up to this size hide quadratic work behind their overheads. */
const SMALL_SAMPLE = 4000;
/** Work that is overdue is expected to go on for this share of the time that it has had. */
const OVERDUE = 0.25;
/** The weight that earlier work keeps when more is timed. The first runs cold, and fits get dearer as a search moves out. */
const MEMORY = 0.5;

/** Times a search: it learns how long a fit takes, estimates what is left, and keeps the budget. Times are as of `performance.now`. */
export class Clock {
  /** What is expected after the present work and before the final fit. */
  ahead: readonly Effort[] = [];
  /** The part of `ahead` that must be done even if time is short. */
  reserved: readonly Effort[] = [];
  isCutShort = false;
  readonly #end: number;
  /** The finished work on each sample, in order of size. */
  readonly #measured: { rows: number; fits: number; time: number }[] = [];
  #latest: { at: number; fraction: number };

  constructor(
    startedAt: number,
    seconds: number,
    readonly finalFit: Effort,
  ) {
    this.#end = startedAt + 1000 * seconds;
    this.#latest = { at: startedAt, fraction: 0 };
  }

  /** When work that can be done without must stop. */
  get deadline(): number {
    return this.#end - this.#timeOf(this.reserved);
  }

  /** Whether this work would end by the deadline. */
  allows(effort: Effort): boolean {
    const isInTime = performance.now() + this.#timeOf([effort]) <= this.deadline;
    this.isCutShort ||= !isInTime;
    return isInTime;
  }

  /** The pace of work that starts now. */
  pace(effort: Effort): Pace {
    const start = performance.now();
    const isFirst = this.#measured.length === 0;
    let isDone = false;
    return (share) => {
      const now = performance.now();
      const spent = now - start;
      if (isFirst && share === 0) return { fraction: 0 };
      if (isFirst) this.#measured[0] = { rows: effort.rows, fits: share * effort.fits, time: spent };
      else if (share > 1 - 1e-9 && !isDone) this.#record(effort, spent);
      isDone ||= share > 1 - 1e-9;
      // A solver's own share says little at first, so it takes over from the forecast gradually.
      const forecast = Math.max(this.#timeOf([effort]) - spent, OVERDUE * spent);
      const rest = Math.max(0, 1 - share) * (share * spent + (1 + share) * forecast);
      const left =
        effort === this.finalFit
          ? rest
          : Math.min(rest + this.#timeOf(this.ahead), Math.max(0, this.#end - now)) + this.#timeOf([this.finalFit]);
      // What remains of the fraction is used up evenly over the time that remains, so a new estimate causes no jump.
      const { at, fraction } = this.#latest;
      this.#latest = { at: now, fraction: fraction + ((1 - fraction) * (now - at)) / (now - at + left || 1) };
      return { fraction: this.#latest.fraction, secondsLeft: left / 1000 };
    };
  }

  #record({ rows, fits }: Effort, time: number): void {
    const same = this.#measured.find((entry) => entry.rows === rows);
    if (same) Object.assign(same, { fits: MEMORY * same.fits + fits, time: MEMORY * same.time + time });
    else this.#measured.push({ rows, fits, time });
  }

  #timeOf(efforts: readonly Effort[]): number {
    const [last, before] = this.#measured.toReversed().map(({ rows, fits, time }) => ({ rows, each: time / fits }));
    if (!last) return 0;
    const shown = before && Math.log(last.each / before.each) / Math.log(last.rows / before.rows);
    const power = Number.isFinite(shown)
      ? Math.min(MOST_POWER, Math.max(LEAST_POWER, (shown + USUAL_POWER) / 2))
      : USUAL_POWER;
    return efforts.reduce((sum, { fits, rows, isQuadratic }) => {
      const bend = isQuadratic ? Math.min(rows, Math.max(SMALL_SAMPLE, last.rows)) : rows;
      return sum + fits * last.each * (bend / last.rows) ** power * (rows / bend) ** 2;
    }, 0);
  }
}

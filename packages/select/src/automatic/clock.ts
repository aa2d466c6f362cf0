import type { Pace } from '../jobs/dispatch.js';

/** The work of one warm-started fit in every fold of this many rows. Kernel solvers take about the square. */
export const workOfFit = (rows: number): number => rows ** 2;

/** Times a search: it learns how long a unit of work takes, estimates what is left, and keeps the budget. */
export class Clock {
  /** The work that is expected after the present piece and before the final fit. */
  ahead = 0;
  /** The part of `ahead` that must be done even if time is short. */
  reserved = 0;
  isCutShort = false;
  readonly #end: number;
  #spent = { time: 0, work: 0 };
  #latest: { at: number; fraction: number };

  /** Times are as of `performance.now`. `finalWork` is that of the final fit. */
  constructor(
    startedAt: number,
    seconds: number,
    private readonly finalWork: number,
  ) {
    this.#end = startedAt + 1000 * seconds;
    this.#latest = { at: startedAt, fraction: 0 };
  }

  /** When work that can be done without must stop. */
  get deadline(): number {
    return this.#end - this.#timeOf(this.reserved);
  }

  /** Whether this work would end by the deadline. */
  allows(work: number): boolean {
    const isInTime = performance.now() + this.#timeOf(work) <= this.deadline;
    this.isCutShort ||= !isInTime;
    return isInTime;
  }

  /** The pace of work that starts now. */
  pace(work: number, isFinal = false): Pace {
    const [start, before] = [performance.now(), this.#spent];
    return (share) => {
      const now = performance.now();
      this.#spent = { time: before.time + now - start, work: before.work + share * work };
      if (this.#spent.work === 0) return { fraction: 0 };
      const rest = this.#timeOf((1 - share) * work);
      const left = isFinal
        ? rest
        : Math.min(rest + this.#timeOf(this.ahead), Math.max(0, this.#end - now)) + this.#timeOf(this.finalWork);
      // What remains of the fraction is used up evenly over the time that remains, so a new estimate causes no jump.
      const { at, fraction } = this.#latest;
      this.#latest = { at: now, fraction: fraction + ((1 - fraction) * (now - at)) / (now - at + left || 1) };
      return { fraction: this.#latest.fraction, secondsLeft: left / 1000 };
    };
  }

  #timeOf(work: number): number {
    return this.#spent.work > 0 ? (work * this.#spent.time) / this.#spent.work : 0;
  }
}

import { largestMagnitude } from '@pathwise/linalg';
import { GUARD, SHORTEST_STEP } from '../tolerances.js';
import { correct, stepTo } from './corrector.js';
import {
  distanceToGuard,
  exhaustedGuard,
  firstCrossing,
  signalRoots,
  type Station,
  stationAt,
  trustedShare,
} from './guard-search.js';
import type {
  ClosedFormSegment,
  Curve,
  CurvedProblem,
  CurveKnot,
  CurvePoint,
  CurveSettings,
  SteppedSegment,
} from './problem.js';

/** A step aims this far past the predicted event, so that the event is bracketed. */
const OVERREACH = 1.25;
/** The corrector may move z by this share of the whole step; more, and the curve bends too much to trust the guards' cubics. */
const LARGEST_CORRECTION = 0.35;

/** A segment ends with a status, or with the guard that ran out. */
type SegmentEnd = Curve<unknown>['status'] | number;

function bendsTooMuch(start: Station, t: number, z: Float64Array): boolean {
  const moved = largestMagnitude(z.map((value, k) => value - start.z[k]));
  const corrected = largestMagnitude(z.map((value, k) => value - start.z[k] - (t - start.t) * start.slope[k]));
  return corrected > LARGEST_CORRECTION * moved + 1e-3 * largestMagnitude(start.z) && largestMagnitude(start.z) > 0;
}

class CurveTracer<Sets> {
  readonly knots: CurveKnot<Sets>[];
  pivots = 0;
  #stepsLeft: number;
  readonly #pace: number;
  readonly #span: number;
  #stride: number;

  constructor(
    private readonly problem: CurvedProblem<Sets>,
    start: CurvePoint<Sets>,
    private readonly to: number,
    private readonly settings: CurveSettings,
  ) {
    this.knots = [{ t: start.t, sets: start.sets, z: start.z }];
    this.#pace = to < start.t ? -1 : 1;
    this.#stride = this.#span = Math.abs(to - start.t);
    this.#stepsLeft = settings.maxSteps ?? 200_000;
  }

  get last(): CurveKnot<Sets> {
    return this.knots[this.knots.length - 1];
  }

  run(): Curve<Sets>['status'] {
    for (;;) {
      const segment = this.problem.segment(this.last.sets);
      const end = this.#interruption() ?? ('firstRoot' in segment ? this.#leap(segment) : this.#walk(segment));
      if (typeof end !== 'number') return end;
      this.pivots++;
      this.knots.push({ ...this.problem.pivot(end, this.last), t: this.last.t, guard: end });
    }
  }

  #interruption(): Curve<Sets>['status'] | undefined {
    if (this.#stepsLeft-- <= 0) return 'step-limit';
    return this.settings.isCancelled?.(this.last.t, this.pivots) ? 'cancelled' : undefined;
  }

  #leap(segment: ClosedFormSegment): SegmentEnd {
    for (;;) {
      const root = segment.firstRoot(this.last.t, this.to);
      if (root === 'precision-limit') return root;
      const t = root?.t ?? this.to;
      if (t !== this.last.t && Number.isFinite(t)) this.knots.push({ t, sets: this.last.sets, z: segment.at(t) });
      const end = root ? (root.guard ?? this.#interruption()) : 'complete';
      if (end !== undefined) return end;
    }
  }

  /** Predictor, corrector, and a search of the guards, until one runs out. */
  #walk(segment: SteppedSegment): SegmentEnd {
    if (this.#span === Infinity) throw new RangeError('Only segments in closed form can be followed to infinity.');
    const { sets } = this.last;
    let here = stationAt(segment, correct(segment, this.last.z, this.last.t), this.last.t);
    if (!here) return 'precision-limit';
    this.knots[this.knots.length - 1] = { ...this.last, z: here.z };

    while (here.t !== this.to) {
      const remaining = Math.abs(this.to - here.t);
      const guard = exhaustedGuard(here, this.#pace * remaining);
      if (guard >= 0) return guard;
      const interruption = this.#interruption();
      if (interruption) return interruption;

      const shortest: number = SHORTEST_STEP * Math.max(Math.abs(here.t), 1e-6 * remaining);
      const length: number = Math.max(shortest, Math.min(this.#stride, OVERREACH * distanceToGuard(here, this.#pace)));
      const t: number = length >= remaining ? this.to : here.t + this.#pace * length;
      const z = stepTo(segment, here, t);
      const end: Station | undefined = z && !bendsTooMuch(here, t, z) ? stationAt(segment, z, t) : undefined;
      const share: number = end ? trustedShare(here, end) : 0.5;
      const crossing: ReturnType<typeof firstCrossing> =
        end && (share === 1 || length === shortest) ? firstCrossing(segment, here, end) : undefined;
      if (!crossing) {
        if (length === shortest) return 'precision-limit';
        this.#stride = Math.min(length, remaining) * (share < 1 ? share : 0.5);
        continue;
      }

      for (const root of signalRoots(segment, here, crossing.station)) this.knots.push({ ...root, sets });
      here = crossing.station;
      this.knots.push({ t: here.t, sets, z: here.z });
      this.#stride = Math.max(this.#stride, 2 * length);
      if (crossing.guard >= 0) return crossing.guard;
    }
    // The guards are checked once more, since a start that was not optimal would otherwise pass for one.
    return here.values.every((value) => value >= -1e3 * GUARD) ? 'complete' : 'precision-limit';
  }
}

/** Follows a smooth solution from an optimal start toward `to`, on either side, changing sets wherever a guard runs out. */
export function traceCurve<Sets>(
  problem: CurvedProblem<Sets>,
  start: CurvePoint<Sets>,
  to: number,
  settings: CurveSettings = {},
): Curve<Sets> {
  if (!Number.isFinite(start.t) || Number.isNaN(to))
    throw new RangeError(`A curve runs from a finite number to a number, not from ${start.t} to ${to}.`);
  const tracer = new CurveTracer(problem, start, to, settings);
  const status = tracer.run();
  return { status, reached: status === 'complete' ? to : tracer.last.t, knots: tracer.knots, steps: tracer.pivots };
}

import { type ClosedFormSegment, type CurvedProblem, isSameBreakpoint, traceCurve } from '@pathwise/engine';
import { type Machine, setsOfSlacks } from '../machine.js';
import { solveMachine } from '../solve.js';
import { type Elbow, type Stretch, withElbow } from './elbow.js';
import { firstEvent, guardsOf, moveOf } from './guards.js';
import { PrecisionLost } from './rational.js';
import { trivialStart } from './start.js';

/** On separated data all guards vanish with λ, so roots below this share of σ are rounding errors. */
export const NEARLY_ZERO = 1e-9;

/** An error e in the margins makes a relative gap of about e² / (ρ · min(ρ, h)). A path ends where this bounds its root. */
const LARGEST_NOISE = 1e-5;
/** It also ends where λ is this share of the diagonal of S, before rounding can make S + λI singular. */
const LEAST_SHIFT = 1e-13;

export interface Change {
  readonly at: number;
  readonly member: number;
  readonly from: number;
  readonly to: number;
}

export interface MachinePath {
  /** The sets at the start. */
  readonly sets: Int8Array;
  /** In the order of travel. */
  readonly changes: readonly Change[];
  readonly reached: number;
  readonly status: 'complete' | 'precision-limit' | 'step-limit';
}

/** Told each value of C that is reached, and the pivots so far. It may throw. */
export type Report = (C: number, steps: number) => void;

/** Adds a change, merged with any earlier one of the same member at the same breakpoint. */
function record(changes: Change[], change: Change): void {
  const latest = changes.at(-1)?.at ?? NaN;
  const at = isSameBreakpoint(latest, change.at) ? latest : change.at;
  let { from } = change;
  for (let k = changes.length - 1; k >= 0 && changes[k].at === at; k--)
    if (changes[k].member === change.member) [{ from }] = changes.splice(k, 1);
  if (from !== change.to) changes.push({ ...change, at, from });
}

/** Follows the optimum from sets that are optimal at C = `from` to `to`, which may be on either side. */
export function followSets(elbow: Elbow, first: Int8Array, from: number, to: number, report: Report): MachinePath {
  const changes: Change[] = [];
  const isFalling = to > from;
  const target = 1 / to;
  const { rho, h } = elbow.machine;
  const largestNoise = LARGEST_NOISE * Math.sqrt(rho * Math.min(rho, h));
  const leastSigma = LEAST_SHIFT * elbow.gram.reduce((most, row, i) => Math.max(most, row[i]), 0);
  let [reached, steps] = [from, 0];

  const segment = (sets: Int8Array): ClosedFormSegment => ({
    // The sets determine the solution, so knots need not carry a vector each.
    at: () => new Float64Array(0),
    firstRoot(C) {
      for (let lambda = 1 / C; isFalling ? lambda > target : lambda < target;) {
        report(reached, steps);
        const stretch: Stretch = elbow.stretchFrom(sets, lambda, isFalling);
        if (!(stretch.noise <= largestNoise && stretch.sigma >= leastSigma)) throw new PrecisionLost();
        const guards = guardsOf(elbow, stretch, sets);
        const eventBefore = (end: number): ReturnType<typeof firstEvent> =>
          firstEvent(guards, stretch, rho, lambda, end);
        const end = isFalling ? Math.max(stretch.end, target) : Math.min(stretch.end, target);
        const event = eventBefore(end);
        if (event) return { t: (reached = event.lambda === 1 / C ? C : 1 / event.lambda), guard: event.guard };
        if (isFalling && target === 0 && stretch.reachesZero && !eventBefore(NEARLY_ZERO * stretch.sigma)) break;
        lambda = end;
        reached = 1 / end;
      }
      return undefined;
    },
  });
  const pivot: CurvedProblem<Int8Array>['pivot'] = (guard, { t, sets, z }) => {
    const move = moveOf(guard, sets);
    record(changes, { at: t, from: sets[move.member], ...move });
    steps++;
    const next = sets.slice();
    next[move.member] = move.to;
    return { sets: next, z };
  };

  try {
    const start = { t: from, sets: first, z: new Float64Array(0) };
    const curve = traceCurve({ segment, pivot }, start, to, { maxSteps: 1000 + 100 * first.length });
    return { sets: first, changes, reached: curve.reached, status: curve.status as MachinePath['status'] };
  } catch (error) {
    if (!(error instanceof PrecisionLost)) throw error;
    return { sets: first, changes, reached, status: 'precision-limit' };
  }
}

/** The sets just after C, on a path toward larger C. */
export function setsAt({ sets, changes }: Pick<MachinePath, 'sets' | 'changes'>, C: number): Int8Array {
  const current = sets.slice();
  for (let k = 0; k < changes.length && changes[k].at <= C; k++) current[changes[k].member] = changes[k].to;
  return current;
}

/** A machine's path over an increasing range: from the trivial start if that covers its low end, or else from a fit. */
export function traceMachine(
  machine: Machine,
  gram: readonly Float64Array[],
  [from, to]: readonly [number, number],
  report: Report,
): MachinePath {
  const trivial = trivialStart(machine, gram);
  const start = Math.min(to, Math.max(from, trivial.until));
  let { sets } = trivial;
  if (from > trivial.until || !trivial.isCertain) {
    sets = setsOfSlacks(solveMachine(machine, start, { onProgress: () => report(from, 0) }).slacks, machine.h);
  }
  if (start === to) return { sets, changes: [], reached: to, status: 'complete' };
  const path = withElbow(machine, gram, [], (elbow) => followSets(elbow, sets, start, to, report));
  return { ...path, sets: setsAt(path, from), changes: path.changes.filter(({ at }) => at > from) };
}

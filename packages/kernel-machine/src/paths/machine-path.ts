import { isPathwiseError, type PathEvent, type PathStatus, poller, type RunControls } from '@pathwise/core';
import { isSameBreakpoint, type Knot, type SetChange } from '@pathwise/engine';
import { setNameOf } from '../models/row-sets.js';
import { formulate } from '../problem/dual.js';
import type { Problem } from '../problem/problem.js';
import { failure, withinKernelMemory } from '../solving/failure.js';
import type { Machine } from '../solving/machine.js';
import { readMachine } from '../solving/read-machine.js';
import { guarded, openSession, startSession } from '../solving/run-session.js';
import { collect, park } from '../solving/session-cache.js';
import { type Course, withAnchor } from './course.js';
import { beginTracing } from './trace.js';

/** Knots let scores be read without tracing again. They are kept, in memory only, up to this many values. */
const MOST_KEPT_VALUES = 2 ** 24;

/** One machine's path: the basis at its start and every change to it. */
export interface MachinePath {
  readonly course: Course;
  readonly range: readonly [number, number];
  readonly status: PathStatus;
  readonly firstSets: Int8Array;
  readonly changes: readonly SetChange[];
  readonly knots?: readonly Knot[];
}

export interface TraceControls extends RunControls {
  /** This machine's place among the machines of the path. */
  readonly index: number;
  readonly count: number;
  /** Given the first sets, makes a function that sees each knot and returns true to end the path there. */
  readonly stopper?: (course: Course, firstSets: Int8Array) => (knot: Knot) => boolean;
}

function shareOf(value: number, [from, to]: readonly [number, number], anchor: number): number {
  if (to < Infinity && (from <= 0 || to / from < 100) && to <= 100 * anchor) return (value - from) / (to - from);
  const start = Math.max(from, anchor);
  return Math.max(0, Math.min(1, Math.log(value / start) / Math.log(Math.min(to, 1e12 * start) / start))) || 0;
}

/**
 * Where the option is bounded, float64 may give out at the low end, as it does for a small ν, and not at the high one.
 * The path is then traced again from near the top, and covers what it can on the way down.
 */
export function traceMachine(course: Course, asked: readonly [number, number], controls: TraceControls): MachinePath {
  if (course.limits[1] === Infinity || controls.stopper) return traceFromAnchor(course, asked, controls);
  try {
    const path = traceFromAnchor(course, asked, controls);
    if (path.status !== 'precision-limit') return path;
  } catch (error) {
    if (!isPathwiseError(error) || error.code !== 'PRECISION_LIMIT') throw error;
  }
  const [from, to] = course.range;
  return traceFromAnchor(withAnchor(course, to - (to - from) / 16), asked, controls);
}

function traceFromAnchor(course: Course, asked: readonly [number, number], controls: TraceControls): MachinePath {
  const session = openSession(course.dual, 0, course.mayCentre);
  return guarded(session, () => {
    let value = course.range[0];
    const fraction = (): number => (controls.index + shareOf(value, course.range, course.anchor)) / controls.count;
    session.control(poller(controls, () => ({ fraction: fraction(), steps: session.solver.steps, value })));
    const { firstSets, knots } = beginTracing(course, session);
    const stops = controls.stopper?.(course, firstSets);
    const changes: SetChange[] = [];
    let kept: Knot[] | undefined = [];
    let room = MOST_KEPT_VALUES / controls.count;
    let start: number | undefined;
    let end: { status: PathStatus; reached: number } | undefined;
    while (!end) {
      const next = knots.next();
      if (next.done) end = next.value;
      else {
        start ??= next.value.t;
        value = next.value.t;
        for (const change of next.value.changes) changes.push(change);
        room -= next.value.values.length;
        if (room < 0) kept = undefined;
        kept?.push(next.value);
        if (stops?.(next.value)) end = { status: 'stopped-early', reached: value };
      }
    }
    const status = end.status === 'complete' && end.reached < asked[1] ? 'infeasible' : end.status;
    if (start === undefined || !(end.reached > start)) {
      throw failure(course.dual, status === 'complete' || status === 'stopped-early' ? 'infeasible' : status);
    }
    const path: MachinePath = { course, range: [start, end.reached], status, firstSets, changes, knots: kept };
    session.control(undefined);
    park(session, path, false);
    return path;
  });
}

/** The knots again: those kept, or a new tracing. */
export function replay(path: MachinePath): { firstSets: Int8Array; knots: Iterable<Knot> } {
  if (path.knots) return { firstSets: path.firstSets, knots: path.knots };
  const anchor = Math.max(path.course.anchor, path.range[0]);
  const course = {
    ...withAnchor(path.course, anchor),
    range: [path.range[0], Math.max(anchor, path.range[1])] as const,
  };
  const session = openSession(course.dual, 0, course.mayCentre);
  const { firstSets, knots } = guarded(session, () => beginTracing(course, session));
  function* closing(): Generator<Knot> {
    try {
      for (;;) {
        const next = withinKernelMemory(() => knots.next());
        if (!next.done) yield next.value;
        else if (next.value.reached >= path.range[1] || next.value.status === 'complete') return;
        else throw failure(course.dual, 'precision-limit');
      }
    } finally {
      session.close();
    }
  }
  return { firstSets, knots: closing() };
}

/** The sets on the segment that starts at or contains the value. */
export function setsAt({ firstSets, changes }: MachinePath, value: number): Int8Array {
  const sets = firstSets.slice();
  for (const { at, variable, to } of changes) {
    if (at > value && !isSameBreakpoint(at, value)) break;
    sets[variable] = to;
  }
  return sets;
}

/** One linear solve on the stored basis, checked against every row. `problem` has the value among its options. */
export function machineAt(path: MachinePath, problem: Problem, value: number): Machine {
  const dual = formulate(problem, path.course.dual.part);
  const session = collect(path) ?? openSession(dual, 0, path.course.mayCentre);
  return guarded(session, () => {
    session.reset(dual);
    startSession(dual, session, { sets: setsAt(path, value) });
    const machine = readMachine(dual, session);
    park(session, path, false);
    return machine;
  });
}

/** The net move of each row at each breakpoint. Pivots that only find the basis of the first segment are no events. */
export function eventsOf(path: MachinePath): PathEvent[] {
  const { changes, course, range } = path;
  const { dual } = course;
  const { members, pair } = dual.part;
  const sets = path.firstSets.slice();
  const events: PathEvent[] = [];
  for (let first = 0, end = 0; first < changes.length; first = end) {
    const { at } = changes[first];
    const before = new Map<number, string>();
    for (; end < changes.length && isSameBreakpoint(at, changes[end].at); end++) {
      const { variable, to } = changes[end];
      const member = variable % members.length;
      if (variable < dual.margins.length && !before.has(member)) before.set(member, setNameOf(dual, sets, member));
      sets[variable] = to;
    }
    if (at <= range[0] || isSameBreakpoint(at, range[0]) || at > range[1]) continue;
    for (const [member, from] of before) {
      const to = setNameOf(dual, sets, member);
      if (to !== from) events.push({ at, row: dual.problem.set.ids[members[member]], from, to, ...(pair && { pair }) });
    }
  }
  return events;
}

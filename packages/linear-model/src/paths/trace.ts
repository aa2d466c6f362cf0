import type { PathEvent, PathStatus } from '@pathwise/core';
import { isSameBreakpoint } from '@pathwise/engine';
import { spareVariables } from '../classes/shifts.js';
import type { Block, Penalty } from '../problem/penalty.js';

/** The active variables at a value of the moving strength. One that has just entered is listed, with the value 0. */
export interface Knot {
  readonly at: number;
  readonly indices: Int32Array;
  /** For the rows as given. */
  readonly values: Float64Array;
}

/** What a path consists of. */
export interface Trace {
  readonly range: readonly [number, number];
  readonly status: PathStatus;
  /** Both in increasing order. The variables are constant above the last knot, and jump where two knots share a value. */
  readonly knots: readonly Knot[];
  readonly events: readonly PathEvent[];
}

/** All of so many variables at a knot. */
export function variablesAt({ indices, values }: Knot, count: number): Float64Array {
  const variables = new Float64Array(count);
  for (let k = 0; k < indices.length; k++) variables[indices[k]] = values[k];
  return variables;
}

/** The chord between the knots on both sides has the zeros of the optimum, and is within reach of Newton's method. */
export function interpolate(knots: readonly Knot[], value: number, count: number): Float64Array {
  const next = knots.findIndex(({ at }) => at >= value);
  if (next <= 0 || knots[next].at === value) return variablesAt(knots.at(next) as Knot, count);
  const [below, above] = [knots[next - 1], knots[next]];
  const [share, high] = [(value - below.at) / (above.at - below.at), variablesAt(above, count)];
  return variablesAt(below, count).map((low, j) => low + share * (high[j] - low));
}

/** The marks of a variable that is active just below a breakpoint, and just above it. */
const [BELOW, ABOVE] = [1, 2];

/** Marks the variables of both sides, and returns those that are active on one only. */
function markSides(sides: Uint8Array, below: Int32Array, above: Int32Array): number[] {
  const changed: number[] = [];
  sides.fill(0);
  for (let k = 0; k < below.length; k++) sides[below[k]] = BELOW;
  for (let k = 0; k < above.length; k++) if ((sides[above[k]] |= ABOVE) === ABOVE) changed.push(above[k]);
  for (let k = 0; k < below.length; k++) if (sides[below[k]] === BELOW) changed.push(below[k]);
  return changed;
}

function changesIn(
  { start, end, group: row }: Block,
  { columns, outputs }: Penalty,
  sides: Uint8Array,
  at: number,
): PathEvent[] {
  const nameOf = (marks: number, side: number): string => (marks & side ? 'active' : 'zero');
  const classOf = (column: number): string => (outputs > 1 ? `class ${column % outputs} ` : '');
  const whole = sides.subarray(start, end).reduce((all, marks) => all | marks);
  if (whole !== BELOW + ABOVE) {
    const owner = end - start === 1 ? classOf(columns[start]) : '';
    return [{ at, row, from: owner + nameOf(whole, BELOW), to: owner + nameOf(whole, ABOVE) }];
  }
  return columns.slice(start, end).flatMap((column, k) => {
    const owner = `column ${Math.floor(column / outputs)} ${classOf(column)}`;
    const [from, to] = [BELOW, ABOVE].map((side) => owner + nameOf(sides[start + k], side));
    return from === to ? [] : [{ at, row, from, to }];
  });
}

/** With an even number of classes, a model is centred between two medians, so a feature may be zero in none. */
function inUse(penalty: Penalty, { indices }: Knot): Int32Array {
  if (penalty.outputs % 2 === 1) return indices;
  const isListed = new Uint8Array(penalty.columns.length);
  for (const j of indices) isListed[j] = 1;
  return Int32Array.from([...indices, ...spareVariables(penalty, (j) => isListed[j] === 1)]);
}

/** The net changes at each value, as seen going up. `passed` is in the order of tracing, which is down. */
export function eventsOf(penalty: Penalty, passed: readonly Knot[]): PathEvent[] {
  const { blocks, columns } = penalty;
  const [blockOf, sides] = [new Int32Array(columns.length), new Uint8Array(columns.length)];
  blocks.forEach(({ start, end }, b) => {
    for (let j = start; j < end; j++) blockOf[j] = b;
  });
  const events: PathEvent[][] = [];
  for (let first = 0, last = 0; first < passed.length; first = ++last) {
    const { at } = passed[first];
    while (last + 1 < passed.length && isSameBreakpoint(passed[last + 1].at, at)) last++;
    const changed = markSides(sides, inUse(penalty, passed[last]), inUse(penalty, passed[Math.max(0, first - 1)]));
    const moved = [...new Set(changed.map((j) => blockOf[j]))].sort((a, b) => a - b);
    events.push(moved.flatMap((b) => changesIn(blocks[b], penalty, sides, at)));
  }
  return events.reverse().flat();
}

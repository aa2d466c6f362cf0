import { SAME_BREAKPOINT } from '../tolerances.js';

/** Whether two values of a parameter differ only by rounding, relative to the smaller in size. */
export function isSameBreakpoint(a: number, b: number): boolean {
  return Math.abs(a - b) <= SAME_BREAKPOINT * Math.min(Math.abs(a), Math.abs(b));
}

/** The distinct values among increasing event positions, those that differ only by rounding counted once. */
export function distinctBreakpoints(positions: Iterable<number>): number[] {
  const distinct: number[] = [];
  for (const at of positions)
    if (distinct.length === 0 || !isSameBreakpoint(distinct[distinct.length - 1], at)) distinct.push(at);
  return distinct;
}

// Numbers such as −999 that stand for a gap. Taken at face value, they squeeze all others together when scaled.
import type { Value } from '@pathwise/predict/internal';

const ALL_NINES = /^(?:-99|-?9{3,})(?:\.9+)?$/;
const FEWEST_OTHERS = 5;
/** Such a mark is further from the other values than this many times their range. */
const LEAST_DISTANCE = 2;

/** The least or greatest of a column's numbers, if it is all nines and far from the rest. */
export function gapMarkAmong(values: readonly Value[]): number | undefined {
  const sorted = Float64Array.from(new Set(values.filter((value) => typeof value === 'number'))).sort();
  const last = sorted.length - 1;
  if (last < FEWEST_OTHERS) return undefined;
  const isMark = (end: number, nearest: number, furthest: number): boolean =>
    ALL_NINES.test(String(end)) && Math.abs(end - nearest) > LEAST_DISTANCE * Math.abs(nearest - furthest);
  if (isMark(sorted[0], sorted[1], sorted[last])) return sorted[0];
  return isMark(sorted[last], sorted[last - 1], sorted[0]) ? sorted[last] : undefined;
}

import { largestMagnitude } from '@pathwise/linalg';
import type { Dual } from '../../problem/dual.js';
import { type Condition, eliminate, type Line, Picker, shifted } from './conditions.js';

/** A variable this close to a bound, relative to the rounding scale of the values, counts as on it. */
export const ON_BOUND = 1e-13;
/** Conditions this close, relative to the margins and multipliers, are equally tight. */
const SAME_GRADIENT = 1e-12;

/** Which signs each variable's gradient may not have. */
const NOT_NEGATIVE = 1;
const NOT_POSITIVE = 2;
export const INTERIOR = NOT_NEGATIVE | NOT_POSITIVE;

export function signRuleOf(value: number, upper: number, valueScale: number): number {
  const tolerance = ON_BOUND * valueScale;
  return (value < upper - tolerance ? NOT_NEGATIVE : 0) | (value > tolerance ? NOT_POSITIVE : 0);
}

/** A variable's column of A has one of a few patterns; the slacks come after them. */
function columnsOf({ patterns, slacks }: Dual): (readonly number[])[] {
  return [...patterns.map(({ column }) => column), ...slacks];
}

function columnIndexOf({ patternOf, patterns }: Dual, variable: number): number {
  return variable < patternOf.length ? patternOf[variable] : patterns.length + variable - patternOf.length;
}

/** Whether these variables, which are strictly inside their bounds, leave the multipliers no freedom. */
export function fixMultipliers(dual: Dual, interior: Iterable<number>): boolean {
  const equalities = dual.system.constraints.length;
  if (equalities === 0) return true;
  const columns = columnsOf(dual);
  const seen = new Set<number>();
  const echelon: { pivot: number; row: number[] }[] = [];
  for (const variable of interior) {
    const index = columnIndexOf(dual, variable);
    if (seen.has(index)) continue;
    seen.add(index);
    const row = [...columns[index]];
    const size = Math.max(...row.map(Math.abs));
    for (const earlier of echelon) {
      const multiple = row[earlier.pivot] / earlier.row[earlier.pivot];
      for (let k = 0; k < equalities && multiple !== 0; k++) row[k] -= multiple * earlier.row[k];
    }
    const pivot = row.reduce((best, value, k) => (Math.abs(value) > Math.abs(row[best]) ? k : best), 0);
    if (Math.abs(row[pivot]) > 1e-9 * size) echelon.push({ pivot, row });
    if (echelon.length === equalities) return true;
  }
  return false;
}

/** For each column of A, the tightest condition on either side that the signs of its gradients set. */
function conditionsOf(
  dual: Dual,
  rules: Uint8Array,
  gradient: (variable: number) => Line,
  picker: Picker,
): Condition[] {
  const columns = columnsOf(dual);
  const [floors, ceilings] = [columns.map((): Line[] => []), columns.map((): Line[] => [])];
  const fixed = new Set<number>();
  rules.forEach((rule, variable) => {
    if (rule === 0) return;
    if (rule === INTERIOR) fixed.add(columnIndexOf(dual, variable));
    const { value, slope } = rule === INTERIOR ? { value: 0, slope: 0 } : gradient(variable);
    if (rule & NOT_NEGATIVE) floors[columnIndexOf(dual, variable)].push({ value, slope });
    if (rule & NOT_POSITIVE) ceilings[columnIndexOf(dual, variable)].push({ value: -value, slope: -slope });
  });
  return columns.flatMap((column, index) =>
    [floors[index], ceilings[index]].flatMap((lines, side): Condition[] => {
      const direction = side ? column.map((entry) => -entry) : column;
      return lines.length > 0 ? [{ ...picker.lowest(lines), direction, isEquality: fixed.has(index) }] : [];
    }),
  );
}

const negate = ({ value, slope }: Line): Line => ({ value: -value, slope: -slope });

/**
 * Where the optimal multipliers are not unique, each in turn takes the middle of its interval given the earlier ones,
 * or the end of a half-infinite one. One with no end at all waits for the others, and is 0 if it still has none.
 *
 * Gradients and multipliers may move linearly with s. The result is then the line that holds from s = 0 to
 * `horizon`, where some other condition becomes the tightest.
 */
export function centralMultipliers(
  dual: Dual,
  rules: Uint8Array,
  gradient: (variable: number) => Line,
  multipliers: readonly Line[],
  order: readonly number[] = [...multipliers.keys()],
  postponed = 0,
): { lines: Line[]; horizon: number } {
  const largestMargin = largestMagnitude(dual.margins);
  const noise = SAME_GRADIENT * largestMagnitude([largestMargin, ...multipliers.map(({ value }) => value)]);
  const picker = new Picker(noise);
  const given = conditionsOf(dual, rules, gradient, picker);
  const stages = eliminate(given, order, picker);
  const unmoved = { lines: [...multipliers], horizon: Infinity };
  if (!stages) return unmoved;
  const isOpen = (k: number): boolean => stages[k].below.length + stages[k].above.length === 0;
  const open = order.slice(0, order.length - Math.max(1, postponed)).find(isOpen);
  if (open !== undefined) {
    const others = order.filter((k) => k !== open);
    return centralMultipliers(dual, rules, gradient, multipliers, [...others, open], postponed + 1);
  }

  const shifts = multipliers.map((): Line => ({ value: 0, slope: 0 }));
  const room = (list: readonly Condition[]): Line => picker.lowest(list.map((condition) => shifted(condition, shifts)));
  for (const k of order) {
    const { below, above } = stages[k];
    const ends = [...(below.length > 0 ? [negate(room(below))] : []), ...(above.length > 0 ? [room(above)] : [])];
    const [first = negate(multipliers[k]), second = first] = ends;
    shifts[k] = { value: (first.value + second.value) / 2, slope: (first.slope + second.slope) / 2 };
  }
  // Elimination takes nearly parallel columns for parallel ones, and then gives multipliers that are not optimal.
  const moved = given.map((condition) => shifted(condition, shifts));
  const worstOf = (list: readonly Line[], least: number): number =>
    list.reduce((worst, { value }) => Math.max(worst, -value), least);
  const allowed = 10 * worstOf(given, noise);
  if (worstOf(moved, 0) > allowed) return unmoved;
  // A shift that is all noise is not worth a fault that the margins would notice.
  const isNoise = moved.every(({ value }, k) => Math.abs(value - given[k].value) <= allowed);
  if (isNoise && worstOf(moved, 0) > 10 * worstOf(given, SAME_GRADIENT * largestMargin))
    shifts.forEach(({ slope }, k) => (shifts[k] = { value: 0, slope }));
  // The middle of a symmetric interval is a tie, which the rounding of its ends must not decide. What the margins would
  // notice is no such rounding, however large another multiplier is.
  const unnoticed = (SAME_GRADIENT * largestMargin || noise) / 10;
  const settled = (sum: number, k: number): number =>
    columnsOf(dual).every((column) => Math.abs(sum * column[k]) < unnoticed) ? 0 : sum;
  return {
    lines: multipliers.map(({ value, slope }, k) => ({
      value: settled(value + shifts[k].value, k),
      slope: settled(slope + shifts[k].slope, k),
    })),
    horizon: picker.horizon,
  };
}

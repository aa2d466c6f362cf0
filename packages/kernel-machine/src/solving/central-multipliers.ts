import type { Dual } from '../problem/dual.js';

/** A variable this close to a bound, relative to the rounding scale of the values, counts as on it. */
const ON_BOUND = 1e-13;
/** Conditions this close, relative to the margins and multipliers, are equally tight. */
const SAME_GRADIENT = 1e-12;
/** Elimination can multiply the conditions; beyond this many, the engine's own multipliers are kept. */
const MOST_CONDITIONS = 5000;

/** value + s · slope, for s from 0 on. */
interface Line {
  readonly value: number;
  readonly slope: number;
}

/** line + direction · shift ≥ 0 */
interface Condition extends Line {
  readonly direction: readonly number[];
  /** Set if it is known to be 0, and not only at least 0. */
  readonly isEquality: boolean;
}

/** Which signs each variable's gradient may not have. */
const NOT_NEGATIVE = 1;
const NOT_POSITIVE = 2;
export const INTERIOR = NOT_NEGATIVE | NOT_POSITIVE;

export function signRuleOf(value: number, upper: number, valueScale: number): number {
  const tolerance = ON_BOUND * valueScale;
  return (value < upper - tolerance ? NOT_NEGATIVE : 0) | (value > tolerance ? NOT_POSITIVE : 0);
}

const isEquality = (condition: Condition): boolean => condition.isEquality;
const sumsOf = (first: readonly Condition[], second: readonly Condition[]): Condition[] =>
  first.flatMap((a) =>
    second.map((b) => ({
      value: a.value + b.value,
      slope: a.slope + b.slope,
      direction: a.direction.map((entry, j) => entry + b.direction[j]),
      isEquality: a.isEquality && b.isEquality,
    })),
  );
const sizeOf = ({ direction }: Condition): number => Math.max(...direction.map(Math.abs));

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
    let row = [...columns[index]];
    const size = Math.max(...row.map(Math.abs));
    for (const earlier of echelon) {
      const multiple = row[earlier.pivot] / earlier.row[earlier.pivot];
      row = row.map((value, k) => value - multiple * earlier.row[k]);
    }
    const pivot = row.reduce((best, value, k) => (Math.abs(value) > Math.abs(row[best]) ? k : best), 0);
    if (Math.abs(row[pivot]) > 1e-9 * size) echelon.push({ pivot, row });
    if (echelon.length === equalities) return true;
  }
  return false;
}

/**
 * Where the optimal multipliers are not unique, each in turn takes the middle of its interval given the earlier ones,
 * or the end of a half-infinite one. One with no end at all waits for the others, and is 0 if it still has none.
 * The intervals come from Fourier–Motzkin elimination, which stays small because
 * only the tightest condition in each direction matters.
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
  let horizon = Infinity;
  const largest = (size: number, value: number): number => Math.max(size, Math.abs(value));
  const noise = SAME_GRADIENT * multipliers.map(({ value }) => value).reduce(largest, dual.margins.reduce(largest, 0));
  const lowest = <Item extends Line>(lines: readonly Item[]): Item => {
    const least = lines.reduce((a, b) => (b.value < a.value ? b : a));
    const best = lines.reduce((a, b) => (b.value <= least.value + noise && b.slope < a.slope ? b : a), least);
    for (const { value, slope } of lines) {
      if (slope < best.slope) horizon = Math.min(horizon, (value - best.value + noise / 2) / (best.slope - slope));
    }
    return best;
  };
  const scaled = ({ value, slope, direction, isEquality }: Condition, factor: number): Condition => ({
    isEquality,
    value: value * factor,
    slope: slope * factor,
    direction: direction.map((entry) => entry * factor),
  });
  const tightest = (conditions: readonly Condition[]): Condition[] => {
    const groups = new Map<string, Condition[]>();
    for (const condition of conditions) {
      const size = sizeOf(condition);
      if (!(size > 1e-12)) continue;
      const unit = scaled(condition, 1 / size);
      const key = unit.direction.map((entry) => Math.round(entry * 1e9) + 0).join();
      if (!groups.get(key)?.push(unit)) groups.set(key, [unit]);
    }
    return [...groups.values()].map((group) => ({ ...lowest(group), isEquality: group.some(isEquality) }));
  };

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
  const given = columns.flatMap((column, index) =>
    [floors[index], ceilings[index]].flatMap((lines, side): Condition[] => {
      const direction = side ? column.map((entry) => -entry) : column;
      return lines.length > 0 ? [{ ...lowest(lines), direction, isEquality: fixed.has(index) }] : [];
    }),
  );
  let conditions = tightest(given);
  const unmoved = { lines: [...multipliers], horizon: Infinity };

  const stages: { below: Condition[]; above: Condition[] }[] = [];
  for (const k of [...order].reverse()) {
    const side = (sign: number): Condition[] =>
      conditions
        .filter(({ direction }) => sign * direction[k] > 1e-9)
        .map((condition) => scaled(condition, sign / condition.direction[k]));
    const [below, above] = [side(1), side(-1)];
    // An equality can be substituted, so that the conditions do not multiply.
    const [pivot] = below.filter(isEquality).sort((a, b) => sizeOf(a) - sizeOf(b));
    if (!pivot && below.length * above.length > MOST_CONDITIONS) return unmoved;
    stages[k] = { below, above };
    const sums = pivot ? [...sumsOf([pivot], above), ...sumsOf(below, [scaled(pivot, -1)])] : sumsOf(below, above);
    conditions = tightest([...conditions.filter(({ direction }) => Math.abs(direction[k]) <= 1e-9), ...sums]);
  }

  const isOpen = (k: number): boolean => stages[k].below.length + stages[k].above.length === 0;
  const open = order.slice(0, order.length - Math.max(1, postponed)).find(isOpen);
  if (open !== undefined)
    return centralMultipliers(
      dual,
      rules,
      gradient,
      multipliers,
      [...order.filter((k) => k !== open), open],
      postponed + 1,
    );

  const shifts = multipliers.map((): Line => ({ value: 0, slope: 0 }));
  const shifted = (condition: Condition): Line =>
    shifts.reduce<Line>(
      (sum, shift, j) => ({
        value: sum.value + condition.direction[j] * shift.value,
        slope: sum.slope + condition.direction[j] * shift.slope,
      }),
      condition,
    );
  order.forEach((k) => {
    const { below, above } = stages[k];
    const room = (list: readonly Condition[]): Line => lowest(list.map(shifted));
    const negate = ({ value, slope }: Line): Line => ({ value: -value, slope: -slope });
    const ends = [...(below.length > 0 ? [negate(room(below))] : []), ...(above.length > 0 ? [room(above)] : [])];
    const [first = negate(multipliers[k]), second = first] = ends;
    shifts[k] = { value: (first.value + second.value) / 2, slope: (first.slope + second.slope) / 2 };
  });
  // Elimination takes nearly parallel columns for parallel ones, and then gives multipliers that are not optimal.
  const allowed = 10 * given.reduce((worst, { value }) => Math.max(worst, -value), noise);
  if (given.some((condition) => shifted(condition).value < -allowed)) return unmoved;
  // The middle of a symmetric interval is a tie, which the rounding of its ends must not decide.
  const settled = (sum: number, k: number): number =>
    columns.every((column) => Math.abs(sum * column[k]) < noise / 10) ? 0 : sum;
  return {
    lines: multipliers.map(({ value, slope }, k) => ({
      value: settled(value + shifts[k].value, k),
      slope: settled(slope + shifts[k].slope, k),
    })),
    horizon,
  };
}

// Numbers such as −999 that stand for a gap. Taken at face value, they would squeeze all others together.

const ALL_NINES = /^(?:-99|-?9{3,})(?:\.9+)?$/;

/** Whether a number is all nines, as −99 and 9999 are. */
export const looksLikeGapMark = (value: number): boolean =>
  Math.abs(value) >= 99 && Math.trunc(Math.abs(value)) % 100 === 99 && ALL_NINES.test(String(value));

/** Whether a number is all nines, and further from the usual values than they are wide. */
export function isGapMark(value: number, range: readonly number[] | undefined): boolean {
  if (!range || !looksLikeGapMark(value)) return false;
  const [low, high] = range;
  return Math.max(low - value, value - high) > high - low;
}

import { kindOf } from '../fault.js';

/** Each gives the simpler cases of one sort, boldest first. Every one must be strictly simpler, or the search would not end. */
export type Simplifier<Case> = (present: Case) => Iterable<Case>;

/** The kind of fault that `check` finds, if any. */
export function faultIn<Case>(candidate: Case, check: (candidate: Case) => unknown): string | undefined {
  try {
    check(candidate);
    return undefined;
  } catch (error) {
    return kindOf(error);
  }
}

/** A case with the same kind of fault that no simplifier improves, or the best one found in `attempts` checks. */
export function shrink<Case>(
  failing: Case,
  simplifiers: readonly Simplifier<Case>[],
  check: (candidate: Case) => unknown,
  attempts = 5000,
): Case {
  const kind = faultIn(failing, check);
  if (kind === undefined) return failing;
  let [best, left] = [failing, attempts];
  const improve = (simplify: Simplifier<Case>): boolean => {
    for (const candidate of simplify(best)) {
      if (left-- <= 0) return false;
      if (faultIn(candidate, check) !== kind) continue;
      best = candidate;
      return true;
    }
    return false;
  };
  for (let before; before !== best;) {
    before = best;
    for (const simplify of simplifiers) while (improve(simplify));
  }
  return best;
}

/** Runs of 0 … count − 1 to leave out: all, then halves, quarters and so on down to single ones. */
export function* runsOf(count: number): Iterable<(index: number) => boolean> {
  for (let length = count; length > 0; length = length > 1 ? Math.ceil(length / 2) : 0)
    for (let start = 0; start < count; start += length) yield (index) => index >= start && index < start + length;
}

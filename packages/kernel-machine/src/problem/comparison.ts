import { type Dual, sameNumbers, samePattern } from './dual.js';

/** For each member of `next`, its index among the members of `previous`, or −1 if it is new. */
export function matchMembers(previous: Dual, next: Dual): Int32Array {
  const [before, after] = [previous.part.members, next.part.members];
  const [idsBefore, idsAfter] = [previous.problem.set.ids, next.problem.set.ids];
  const matches = new Int32Array(after.length);
  for (let k = 0, old = 0; k < after.length; k++) {
    const id = idsAfter[after[k]];
    while (old < before.length && idsBefore[before[old]] < id) old++;
    matches[k] = old < before.length && idsBefore[before[old]] === id ? old : -1;
  }
  return matches;
}

/** Whether the variables that two duals share have the same codes and columns of A. */
export function haveSamePatterns(previous: Dual, next: Dual, matches: Int32Array): boolean {
  const { layers, slacks } = next;
  if (previous.layers !== layers || previous.slacks.length !== slacks.length) return false;
  if (!slacks.every((column, k) => sameNumbers(column, previous.slacks[k]))) return false;
  const confirmed = new Int32Array(next.patterns.length).fill(-1);
  const countBefore = previous.part.members.length;
  for (let layer = 0; layer < layers; layer++) {
    for (let k = 0; k < matches.length; k++) {
      if (matches[k] < 0) continue;
      const before = previous.patternOf[layer * countBefore + matches[k]];
      const after = next.patternOf[layer * matches.length + k];
      if (confirmed[after] === before) continue;
      if (!samePattern(previous.patterns[before], next.patterns[after])) return false;
      confirmed[after] = before;
    }
  }
  return samePattern(previous.patterns[0], next.patterns[0]);
}

/** Whether the variables that two duals with the same patterns share have the same diagonal terms. */
export function haveSameCurvatures(previous: Dual, next: Dual, matches: Int32Array): boolean {
  const [before, after] = [previous.ownCurvatures, next.ownCurvatures];
  return before && after ? sameNumbers(carryOver(before, matches, previous, after.slice()), after) : before === after;
}

export function isUnchanged(before: Dual, after: Dual, matches: Int32Array): boolean {
  const rightSides = ({ system }: Dual): number[] => system.constraints.map(({ rightSide }) => rightSide);
  return (
    before.C === after.C &&
    sameNumbers(before.weights, after.weights) &&
    sameNumbers(before.margins, after.margins) &&
    sameNumbers(rightSides(before), rightSides(after)) &&
    matches.every((match, k) => match === k)
  );
}

/** The values of the variables that two duals share, in the order of the second. */
export function carryOver<Values extends Float64Array | Int8Array>(
  values: Values,
  matches: Int32Array,
  from: Dual,
  out: Values,
): Values {
  const countBefore = from.part.members.length;
  for (let layer = 0; layer < from.layers; layer++) {
    matches.forEach(
      (match, k) => match >= 0 && (out[layer * matches.length + k] = values[layer * countBefore + match]),
    );
  }
  out.set(values.subarray(from.layers * countBefore), from.layers * matches.length);
  return out;
}

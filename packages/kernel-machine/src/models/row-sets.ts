import { INDEX_SETS, type IndexSet } from '@pathwise/engine';
import { elbowSets } from '../description.js';
import type { Dual } from '../problem/dual.js';

/** The learner's name for the set of one member. */
export function setNameOf({ system, layers, patternOf, part }: Dual, sets: Int8Array, member: number): string {
  const places: IndexSet[] = [];
  for (let variable = member; variable < layers * part.members.length; variable += part.members.length) {
    if (patternOf[variable] !== 0) places.push(INDEX_SETS[sets[variable]]);
  }
  return system.setOf ? system.setOf(places) : elbowSets(places);
}

/** The set of every row in the training set, or null for a row that the machine does not use. */
export function rowSetsOf(dual: Dual, sets: Int8Array): (string | null)[] {
  const names = dual.problem.set.ids.map((): string | null => null);
  dual.part.members.forEach((position, member) => (names[position] = setNameOf(dual, sets, member)));
  return names;
}

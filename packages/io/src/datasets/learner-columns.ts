// The named numbers that a learner takes for each row. They are no features, so a schema lists them as ignored.
import { quote } from '@pathwise/core/authoring';
import { columnFinder } from '../tables/table.js';

/** The position of each wanted column that is among the names. */
export function findLearnerColumns(names: readonly string[], wanted: readonly string[] = []): Map<string, number> {
  const find = columnFinder(names);
  return new Map(wanted.map((name) => [name, find(name)] as const).filter(([, position]) => position >= 0));
}

export function learnerColumnNotes(found: ReadonlyMap<string, number>, wanted: readonly string[] = []): string[] {
  return wanted.flatMap((name) => {
    if (found.has(name)) return [`${quote(name)} is a column of the learner, and no feature.`];
    // Most tables have no offsets, and need none.
    return name === 'offset' ? [] : [`There is no column ${quote(name)}, so every row has the learner's default.`];
  });
}

import type { Family } from './families.js';
import { kindOf } from './fault.js';
import { shrink } from './shrink/shrink.js';

/** Checks `count` seeds. The first fault of each kind is reported with its shrunk problem, and the next few by seed. */
export function runFamily(
  { name, draw, check, simplifiers }: Family,
  firstSeed: number,
  count: number,
  report: (line: string) => void,
): { points: number; faults: number } {
  const seen = new Map<string, number>();
  let [points, faults] = [0, 0];
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const drawn = draw(seed);
    try {
      points += check(drawn);
    } catch (error) {
      const earlier = seen.get(kindOf(error)) ?? 0;
      seen.set(kindOf(error), earlier + 1);
      faults++;
      if (earlier < 4) report(`  ${name}, seed ${seed}: ${(error as Error).message}`);
      if (earlier === 0) report(`  ${JSON.stringify(shrink(drawn, simplifiers, check))}`);
    }
  }
  return { points, faults };
}

import type { Label } from './labels.js';
import type { TrainingSet } from './training-set.js';

/** The first `count` of `candidates` that can leave `stored` without taking the last row of a class. All are positions. */
export function chooseDiscards(
  { labels, weights }: TrainingSet,
  stored: readonly number[],
  candidates: readonly number[],
  count: number,
): Set<number> {
  const chosen = new Set<number>();
  if (count <= 0) return chosen;
  const classOf = (position: number): Label | null => (weights[position] > 0 ? labels[position] : null);
  const sizes = new Map<Label | null, number>();
  for (const position of stored) sizes.set(classOf(position), (sizes.get(classOf(position)) ?? 0) + 1);
  for (const position of candidates) {
    const label = classOf(position);
    const size = sizes.get(label) ?? 0;
    if (label !== null && size <= 1) continue;
    sizes.set(label, size - 1);
    if (chosen.add(position).size === count) break;
  }
  return chosen;
}

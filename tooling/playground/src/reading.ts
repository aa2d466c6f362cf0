// What the page shows of a path at one place along it.
import type { Model, Path } from '@pathwise/core';
import type { Choice } from './learners.js';

type KernelModel = Model & { rowSets(machine?: number): (string | null)[] };

/** The value at a share of the way along the path. */
export function valueAt({ range: [from, to] }: Path, { isLogarithmic }: Choice, share: number): number {
  return Math.min(to, isLogarithmic ? from * (to / from) ** share : from + share * (to - from));
}

/** A row of a one-vs-one model is in a set of each of its machines; it is shown in the one that matters most. */
export function setsOf(model: Model, path: Path): (string | null)[] {
  const { decision, tracks } = path.scores?.([]) ?? {};
  if (decision !== 'votes' || !tracks) return (model as KernelModel).rowSets();
  const all = tracks.map((_, machine) => (model as KernelModel).rowSets(machine));
  return model.ids.map(
    (_, row) => ['elbow', 'left', 'right'].find((name) => all.some((sets) => sets[row] === name)) ?? null,
  );
}

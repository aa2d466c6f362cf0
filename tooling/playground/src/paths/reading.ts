// What the page shows of a path at one place along it.
import type { Path } from '@pathwise/core';
import type { DataSet } from './data-sets.js';
import type { Choice } from './learners.js';

export type KernelPath = Path & { rowSets(value: number, machine?: number): (string | null)[] };

/** A path, and the problem that it solves. */
export interface Traced {
  readonly path: KernelPath;
  readonly choice: Choice;
  readonly data: DataSet;
}

/** The value at a share of the way along the path, rounded so that the value shown is the value used. */
export function valueAt({ path, choice }: Traced, share: number): number {
  const [from, to] = path.range;
  const value = choice.isLogarithmic ? from * (to / from) ** share : from + share * (to - from);
  return Math.max(from, Math.min(to, Number(value.toPrecision(3))));
}

/** How many machines share the rows: one for each pair of classes if they vote. */
function machinesOf(path: Path): number {
  const { decision, tracks } = path.scores?.([]) ?? {};
  return decision === 'votes' && tracks ? tracks.length : 1;
}

/** A row of a one-vs-one model is in a set of each of its machines; it is shown in the one that matters most. */
export function setsAt({ path, data }: Traced, value: number): (string | null)[] {
  const all = Array.from({ length: machinesOf(path) }, (_, machine) => path.rowSets(value, machine));
  if (all.length === 1) return all[0];
  return data.X.map(
    (_, row) => ['elbow', 'left', 'right'].find((name) => all.some((sets) => sets[row] === name)) ?? null,
  );
}

/** The words of the legend of `plotModel`, which the whole page uses. */
export const wordsFor = ({ kind }: DataSet): readonly string[] =>
  kind === 'regression'
    ? ['on the edge', 'outside', 'inside the tube']
    : ['on the margin', 'violates it', 'clear of it'];

/** Each row's set in those words. The counts and their chart both come from here. */
export function wordsAt(traced: Traced, value: number): (string | null)[] {
  const [on, beyond, within] = wordsFor(traced.data);
  const idle = traced.data.kind === 'regression' ? 'centre' : 'right';
  return setsAt(traced, value).map((set) => set && (set.includes('elbow') ? on : set === idle ? within : beyond));
}

export function countsAt(traced: Traced, value: number): string {
  const words = wordsAt(traced, value);
  return wordsFor(traced.data)
    .map((name) => `${name} ${words.filter((word) => word === name).length}`)
    .join(' · ');
}

/** With several classes, which part of the model the chart of coefficients draws. */
export function scopeOf({ path, choice, data }: Traced): string {
  const [first, second] = [...new Set(data.y)].sort();
  if (machinesOf(path) > 1)
    return `Each pair of classes has its own SVM, and the upper chart draws only ${first} against ${second}. The counts and the lower chart take each row once: on the margin if it is in any pair, or else as violating it if it does in any.`;
  return choice.hasScoreForEachClass
    ? `Each class has its own score, and the upper chart draws only that of ${first}. The counts and the lower chart take all rows.`
    : '';
}

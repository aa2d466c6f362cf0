// Whether pairs and pieces of words help, by the leave-one-out errors of a linear pilot on a sample of the rows.
import type { Label, Task } from '@pathwise/core';
import { sumOf } from '@pathwise/core/authoring';
import { RidgeSystem } from '@pathwise/kernel-machine/authoring';
import { featureNames, type Text } from '@pathwise/predict/internal';
import type { Staged } from '../../pipelines/staging.js';
import { targetsOf } from './column-weights.js';
import { gainsOn, isBetter } from './pilots.js';

const [FEWEST_ROWS, PILOT_ROWS] = [20, 1200];
/** They make a row five times as full. A longer text has words enough, and a larger table could not afford them. */
const [MOST_WORDS_A_ROW, MOST_WORDS_IN_ALL] = [100, 2e6];
/** It suits texts, whose features have unit length. */
const LAMBDA = 0.5;

/** Each row's squared error, summed over the targets. */
function heldOutErrors({ preparation, examples }: Staged, rows: readonly number[], targets: number[][]): number[] {
  const problem = {
    kernel: { spec: { type: 'linear' } },
    lambda: LAMBDA,
    rows: rows.map((row) => examples.X[row]),
    width: featureNames(preparation.schema)?.length ?? 0,
    weights: rows.map(() => 1),
  } as const;
  const system = new RidgeSystem(problem);
  try {
    system.extend(problem);
    const residuals = system.heldOutResiduals(system.solve(targets));
    return rows.map((_, k) => sumOf(residuals.map((own) => own[k] ** 2)));
  } finally {
    system.close();
  }
}

/** The rows as `withPieces` stages them, if that does better than `plain`. Neither may have gaps. */
export function tryPieces(plain: Staged, task: Task, withPieces: () => Staged): Staged | undefined {
  const { entries, y } = plain.examples;
  const words = sumOf(
    entries.map((entry) => sumOf(entry.values.map((value) => (value as Text | null)?.counts?.size ?? 0))),
  );
  if (words > Math.min(MOST_WORDS_A_ROW * entries.length, MOST_WORDS_IN_ALL)) return undefined;
  const usable = [...y.keys()].filter((row) => y[row] !== null && entries[row].weight !== 0);
  // A copy would vouch for its twin.
  const distinct = [...new Map(usable.map((row) => [entries[row].likeness, row]))].sort(([a], [b]) => a - b);
  const rows = distinct.slice(0, PILOT_ROWS).map(([, row]) => row);
  if (rows.length < FEWEST_ROWS) return undefined;
  const classes = task === 'regression' ? [] : [...new Set(rows.map((row) => y[row] as Label))];
  const [targets, pieced] = [targetsOf({ y, classes }, rows), withPieces()];
  const [before, after] = [plain, pieced].map((staged) => heldOutErrors(staged, rows, targets));
  return gainsOn(after, before) && isBetter(after, before) ? pieced : undefined;
}

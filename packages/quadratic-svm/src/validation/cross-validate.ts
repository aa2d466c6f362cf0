import { createRandom, option, type PathStatus, PathwiseError, type Progress, type RunControls } from '@pathwise/core';
import { quote, readControls, readOptions, selectRows, sumOf } from '@pathwise/core/authoring';
import type { SvmProblem } from '../machine.js';
import { type Traced, traceProblem } from '../path/traced.js';
import { aucJumps, errorJumps } from './curves.js';
import { SAME_VALUE, type Step, stepsOf } from './steps.js';

/** How `chooseC` cross-validates. */
export interface FoldOptions extends RunControls {
  /** A count of stratified, shuffled folds, by default 5, or a fold number from 0 for each row. */
  readonly folds?: number | readonly number[];
  /** Minimize the error, which is the default, or maximize the AUC of two classes. */
  readonly metric?: 'error' | 'auc';
  /** Seeds the shuffling of the folds. Default: 0. */
  readonly seed?: number;
}

/** The best C of a path, and the curve that it was read from. */
export interface ChosenC {
  /** The geometric middle of the best step; among equals, of the one with the smallest C. */
  readonly C: number;
  /** The cross-validated error or AUC at that C. */
  readonly value: number;
  /** The mean of the folds' curves, weighted by their rows. */
  readonly steps: Step[];
  /** Why the steps end where they do, which is where the shortest fold's path ends. */
  readonly status: PathStatus;
}

const isCount = (value: unknown, least: number): boolean => Number.isInteger(value) && (value as number) >= least;

const specs = {
  folds: option.data({
    help: 'How the rows are split',
    default: 5,
    expected: 'a whole number of at least 2, or an array with a fold number from 0 for each row',
    accepts: (value) => (Array.isArray(value) ? [...value].every((fold) => isCount(fold, 0)) : isCount(value, 2)),
  }),
  metric: option.choice(['error', 'auc'], { help: 'What is measured on held-out rows', default: 'error' }),
  seed: option.seed(),
};

/** The positions that each fold holds out. */
function splitRows({ set, classes }: SvmProblem, folds: number | readonly number[], seed: number): number[][] {
  const weighted = set.ids.filter((row) => set.weights[row] > 0);
  if (typeof folds !== 'number') {
    if (folds.length !== set.ids.length)
      throw new PathwiseError(
        'INVALID_OPTION',
        `folds has ${folds.length} entries. Give one for each of the ${set.ids.length} rows.`,
      );
    return [...new Set(weighted.map((row) => folds[row]))].map((fold) => weighted.filter((row) => folds[row] === fold));
  }
  if (folds > weighted.length)
    throw new PathwiseError('INVALID_OPTION', `${folds} folds are too many for ${weighted.length} rows. Use fewer.`);
  const random = createRandom(seed);
  const dealt = classes.flatMap((label) => random.shuffle(weighted.filter((row) => set.labels[row] === label)));
  return Array.from({ length: folds }, (_, fold) => dealt.filter((_row, k) => k % folds === fold));
}

function middleOf({ from, to }: Step): number {
  if (to === Infinity) return 2 * from || 1;
  return from === 0 ? to / 2 : Math.sqrt(from) * Math.sqrt(to);
}

/** Traces a path for each fold, in which its rows have no weight, and adds up the exact held-out curves. */
export function chooseC({ problem, range, ...whole }: Traced, given: FoldOptions = {}): ChosenC {
  type Settings = Required<Omit<FoldOptions, keyof RunControls>>;
  const { folds, metric, seed } = readOptions<Settings>('chooseC', specs, given, ['onProgress', 'signal']);
  const { onProgress, signal } = readControls(given);
  const { set, classes } = problem;
  const total = sumOf(set.weights);
  let [end, status] = [range[1], whole.status];

  const jumps = splitRows(problem, folds, seed).flatMap((heldOut, fold, { length }) => {
    const controlsFor = (half: number): RunControls => ({
      signal,
      onProgress: ({ fraction, steps }: Progress) =>
        onProgress?.({ fraction: (fold + (half + fraction) / 2) / length, steps }),
    });
    const weights = set.weights.slice();
    for (const row of heldOut) weights[row] = 0;
    const missing = classes.find((label) => !set.labels.some((other, row) => other === label && weights[row] > 0));
    if (missing !== undefined) {
      const remedy = 'Spread each class over at least two folds.';
      throw new PathwiseError('TOO_FEW_CLASSES', `One fold holds every row of the class ${quote(missing)}. ${remedy}`);
    }
    const traced = traceProblem({ ...problem, set: { ...set, weights } }, [range[0], end], controlsFor(0));
    if (traced.status !== 'complete') [end, status] = [traced.range[1], traced.status];
    const batch = selectRows(
      set,
      heldOut.toSorted((a, b) => a - b),
    );
    const share = sumOf(batch.weights) / total;
    const measure = metric === 'auc' ? aucJumps : errorJumps;
    return measure(traced, batch, controlsFor(1)).map(({ at, by }) => ({ at, by: share * by }));
  });

  const steps = stepsOf(jumps, [range[0], end]);
  const sense = metric === 'auc' ? -1 : 1;
  const best = steps.reduce((a, b) => (sense * (b.value - a.value) < -SAME_VALUE ? b : a));
  return { C: middleOf(best), value: best.value, steps, status };
}

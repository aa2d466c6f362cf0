// Whether column weights, a log scale and another kernel help, by the held-out loss of pilots. That takes a small part of a search's time.
import { type Label, type RunControls, traitsOf } from '@pathwise/core';
import { checkpoint, findClasses, sumOf } from '@pathwise/core/authoring';
import type { PilotOptions } from '@pathwise/kernel-machine/authoring';
import { labelFactorOf, pause } from '@pathwise/select/internal';
import { weightsOf } from '../../features/prepare.js';
import type { ColumnWeights, Plan, Scoring } from '../../pipelines/settings.js';
import type { Staged } from '../../pipelines/staging.js';
import { widthOf } from '../../rows/width.js';
import { dealFolds } from '../../splits/deal.js';
import { unitsOf } from '../../splits/units.js';
import { type Round, roundAfter, roundsOf, targetsOf, type Weighable } from './column-weights.js';
import { isSkewed } from './label-scale.js';

/** What to try. */
export interface Openings {
  readonly columnWeights: boolean;
  readonly labelScale: boolean;
  readonly kernel?: boolean;
}

/** What was found to help. */
export interface Findings {
  readonly isLog: boolean;
  /** The better of the two, if they were compared. */
  readonly kernel?: 'rbf' | 'laplace';
  /** Learns weights from the examples at these positions alone, or by default from all. */
  weigh?(positions?: readonly number[]): ColumnWeights;
}

/** The pilots of all folds, with one scale of the label and after some renewals of the weights. */
interface Trial {
  readonly isLog: boolean;
  readonly subject: Weighable;
  readonly options: PilotOptions;
  readonly renewals: number;
  readonly rounds: readonly Round[];
  readonly losses: readonly number[];
}

/** A wide Laplace kernel is nearly linear in the distance, so only its ratio to lambda matters. */
const LAPLACE = [1 / 256, 1 / 32, 1 / 4].map((lambda): PilotOptions => ({ type: 'laplace', gamma: 1 / 4, lambda }));
const RBF = [1 / 16, 1 / 2, 4].flatMap((gamma) =>
  [1 / 512, 1 / 16, 2].map((ratio): PilotOptions => ({ type: 'rbf', gamma, lambda: ratio * Math.min(1 / 2, gamma) })),
);
const [FOLDS, RENEWALS] = [4, 3];
/** The most rows of a pilot that is judged or weighs for a fold, and of the one that weighs for the final model. */
const [PILOT_ROWS, FINAL_ROWS] = [700, 1400];
/** The rows of a pilot are cut so that their pairs have at most this many features in all. */
const MOST_PRODUCTS = 5e7;
/** Further folds add little once this many rows are held out. */
const ENOUGH_HELD_OUT = 1500;
const [FEWEST_ROWS, MOST_FEATURES, MOST_CLASSES] = [60, 1100, 40];
/** A gain must be this share of the loss. That of the column weights must also exceed its standard error. */
const LEAST_GAIN = 0.01;

export const gainsOn = (losses: readonly number[], others: readonly number[]): boolean =>
  sumOf(losses) < (1 - LEAST_GAIN) * sumOf(others);

export function isBetter(losses: readonly number[], others: readonly number[]): boolean {
  const gains = others.map((other, row) => other - losses[row]);
  const gain = sumOf(gains);
  const standardError = Math.sqrt(sumOf(gains.map((own) => (own - gain / gains.length) ** 2)));
  return gain > standardError;
}

/** `staged` has no column weights. With `seconds`, the pilots are smaller. */
export async function tryShapings(
  plan: Plan,
  { preparation: { schema }, examples: { entries, X, y } }: Pick<Staged, 'preparation' | 'examples'>,
  open: Openings,
  {
    seed,
    signal,
    seconds = Infinity,
  }: Pick<Scoring, 'seed'> & Pick<RunControls, 'signal'> & { readonly seconds?: number },
): Promise<Findings> {
  const weights = weightsOf(entries);
  const isUsable = (row: number): boolean => y[row] !== null && weights?.[row] !== 0;
  const usable = [...y.keys()].filter(isUsable);
  const width = widthOf(X);
  const isRegression = traitsOf(plan.learner, plan.settings.options).task === 'regression';
  const [mayWeigh, mayLog] = [open.columnWeights && width > 1, open.labelScale && isSkewed(y)];
  if (!(mayWeigh || mayLog || open.kernel) || usable.length < FEWEST_ROWS || width > MOST_FEATURES)
    return { isLog: false };
  const classes = isRegression ? [] : findClasses(y, weights ?? y.map(() => 1), true);
  if (classes.length > MOST_CLASSES) return { isLog: false };

  const strata = y.map((label, row): Label | null => (isUsable(row) ? !isRegression && label : null));
  const { foldOf, lots, trains } = dealFolds(entries, strata, unitsOf(entries, plan.template.split), FOLDS, seed);
  const share = Math.min(1, Math.sqrt(MOST_PRODUCTS / width) / PILOT_ROWS, Math.sqrt(seconds / 10));
  const sampled = (rows: readonly number[], most: number): number[] =>
    rows
      .filter(isUsable)
      .sort((a, b) => lots[a] - lots[b])
      .slice(0, Math.max(FEWEST_ROWS, Math.ceil(share * most)));
  const folds = Array.from(
    { length: Math.min(FOLDS, Math.ceil((FOLDS * ENOUGH_HELD_OUT) / usable.length)) },
    (_, fold) => ({
      trained: sampled(
        usable.filter((row) => trains(fold, row)),
        PILOT_ROWS,
      ),
      held: sampled(
        usable.filter((row) => foldOf[row] === fold),
        ENOUGH_HELD_OUT,
      ),
    }),
  ).filter(({ trained, held }) => trained.length > 1 && held.length > 0);
  const held = folds.flatMap((fold) => fold.held);
  if (held.length === 0) return { isLog: false };
  const plain: Weighable = { schema, width, X, y, classes, weights };
  const [truth, heldWeights] = [targetsOf(plain, held), held.map((row) => weights?.[row] ?? 1)];

  /** Each held-out row's squared error, in the label's units. */
  const lossesOf = (predictions: readonly number[], isLog: boolean): number[] => {
    const values = predictions.map((value) =>
      isLog ? Math.exp(value) : isRegression ? value : Math.min(1, Math.max(0, value)),
    );
    const factor = isLog ? labelFactorOf(truth[0], values, heldWeights) : 1;
    return heldWeights.map(
      (weight, k) =>
        weight * sumOf(truth.map((targets, output) => (targets[k] - factor * values[k * truth.length + output]) ** 2)),
    );
  };
  const heldOutLosses = async (
    rounds: readonly (() => Round)[],
    isLog: boolean,
    other?: PilotOptions,
  ): Promise<number[]> => {
    const predictions: number[][] = [];
    for (const [fold, round] of rounds.entries()) {
      await pause();
      checkpoint({ signal }, { fraction: 0, steps: 0 });
      predictions.push(Array.from(round().predict(folds[fold].held, other)));
    }
    return lossesOf(predictions.flat(), isLog);
  };
  const few = sampled(usable, PILOT_ROWS / 2);
  const judge = async (isLog: boolean): Promise<Trial> => {
    const subject = isLog ? { ...plain, y: y.map((label) => label && Math.log(label as number)) } : plain;
    const options = roundAfter(subject, few, LAPLACE[0], 0).bestOf(LAPLACE);
    const runs = folds.map(({ trained }) => roundsOf(subject, trained, options));
    const renew = async (renewals: number): Promise<Trial> => {
      const rounds: Round[] = [];
      const losses = await heldOutLosses(
        runs.map((run, fold) => () => (rounds[fold] = run.next().value)),
        isLog,
      );
      return { isLog, subject, options, renewals, rounds, losses };
    };
    const equal = await renew(0);
    let best = equal;
    while (mayWeigh && best.renewals < RENEWALS) {
      const next = await renew(best.renewals + 1);
      if (!gainsOn(next.losses, best.losses)) break;
      best = next;
    }
    return isBetter(best.losses, equal.losses) ? best : equal;
  };
  const withKernel = async (trial: Trial): Promise<Trial & Pick<Findings, 'kernel'>> => {
    if (!open.kernel) return trial;
    const smooth = roundAfter(trial.subject, few, trial.options, trial.renewals).bestOf(RBF);
    const losses = await heldOutLosses(
      trial.rounds.map((round) => () => round),
      trial.isLog,
      smooth,
    );
    // RBF overshoots beyond the rows, which exp magnifies, so on a log scale it must win clearly.
    const isRbf = trial.isLog ? isBetter(losses, trial.losses) : !gainsOn(trial.losses, losses);
    return isRbf ? { ...trial, losses, kernel: 'rbf' } : { ...trial, kernel: 'laplace' };
  };
  const asItIs = await withKernel(await judge(false));
  const logged = mayLog ? await withKernel(await judge(true)) : undefined;
  // A tie goes to the log scale, whose intervals widen with the label.
  const { isLog, kernel, subject, options, renewals } =
    logged && !gainsOn(asItIs.losses, logged.losses) ? logged : asItIs;
  const weigh: Findings['weigh'] = (rows) =>
    roundAfter(subject, sampled(rows ?? usable, rows ? PILOT_ROWS : FINAL_ROWS), options, renewals).columnWeights;
  return { isLog, kernel, ...(renewals > 0 && { weigh }) };
}

// Held-out scores that depend only on the rows. Each fold has a model of its own, which follows its share of them.
import { isPathwiseError, type Label, type Model, type RunControls } from '@pathwise/core';
import { classIndices } from '@pathwise/core/authoring';
import { rivalScoresOf, withColumns } from '@pathwise/predict/internal';
import { extrasOf } from '../features/prepare.js';
import type { Entry } from '../rows/entry.js';
import { type Deal, dealFolds } from '../splits/deal.js';
import { unitsOf } from '../splits/units.js';
import { countEach } from '../statistics.js';
import { kernelTypeOf } from './choices.js';
import { type Examples, follow, type Follower, pickExamples } from './follower.js';
import type { Options, Plan, Scoring } from './settings.js';

/** Further folds would add little once this many rows are held out, and this many of each class. */
const [ENOUGH_ROWS, ENOUGH_OF_A_CLASS] = [1200, 60];
/** A regression has no classes, and learns from the rows near the ends of its intervals how wide each must be. */
const ENOUGH_MEASUREMENTS = 3000;
/** Beyond this many rows a fold trains on a half, a quarter, … A kernel's fit grows with their square. */
const [MOST_ROWS, MOST_KERNEL_ROWS] = [250_000, 12_000];
/** The rows of a fold that are scored, in a regression and among classes, of which some may be rare. */
const [MOST_SCORED, MOST_CLASSIFIED] = [8000, 50_000];
const PROBES = 4;
/** The folds' kernel caches are this share of the model's, so that all can be kept between updates. */
const CACHE_SHARE = 0.5;

/** A fold's model, with its scores of the rows that it has not seen. */
export interface Fold {
  readonly follower: Follower;
  readonly classes: string;
  readonly scores: ReadonlyMap<Entry, { readonly row: unknown; readonly scores: number[] }>;
}

export interface HeldOut {
  /** Undefined for one that has no model, as where all its rows are of one class. */
  readonly folds: readonly (Fold | undefined)[];
  /** Positions among the examples, in order. */
  readonly rows: readonly number[];
  /** For each of those: the prediction of a regression, or the scores of `rivalScoresOf`. */
  readonly scores: readonly number[][];
}

/** The largest of 1, ½, ¼, … that leaves at most so many rows. */
const shareFor = (count: number, most: number): number => 2 ** -Math.max(0, Math.ceil(Math.log2(count / most)));

function foldsNeeded({ foldOf }: Deal, strata: readonly (Label | null)[], count: number, enough: number): number {
  const scored = strata.filter((_, row) => foldOf[row] >= 0);
  const smallest = Math.min(...countEach(scored).values());
  return Math.min(count, Math.ceil(count * Math.max(enough / scored.length, ENOUGH_OF_A_CLASS / smallest)));
}

function scoreFold(
  follower: Follower,
  { entries, X }: Examples,
  classes: readonly Label[],
  earlier: Fold | undefined,
): Fold {
  const { steps, refitted } = follower;
  const scoresOf = (rows: readonly number[]): number[][] => {
    const picked = rows.map((row) => X[row]);
    if (picked.length === 0) return [];
    const columns = extrasOf(
      rows.map((row) => entries[row]),
      () => 0,
    );
    const model = withColumns(follower.model, { columns });
    return classes.length > 0
      ? rivalScoresOf(model, picked, classes)
      : model.predict(picked).map((value) => [value as number]);
  };
  const knownOf = (row: number): number[] | undefined => {
    const known = earlier?.scores.get(entries[row]);
    return known?.row === X[row] ? known.scores : undefined;
  };
  // A row that is no support vector moves nothing, which a few scores confirm.
  const probes = [...entries.keys()].filter(knownOf).slice(0, PROBES);
  const isUnmoved =
    steps === 0 &&
    !refitted &&
    earlier?.classes === JSON.stringify(classes) &&
    scoresOf(probes).every((scores, k) => scores.every((score, pair) => Object.is(score, knownOf(probes[k])?.[pair])));
  const all = [...entries.keys()].map((row) => (isUnmoved ? knownOf(row) : undefined));
  const unknown = [...all.keys()].filter((row) => !all[row]);
  scoresOf(unknown).forEach((scores, k) => (all[unknown[k]] = scores));
  const scores = new Map(entries.map((entry, row) => [entry, { row: X[row], scores: all[row] as number[] }]));
  return { follower, classes: JSON.stringify(classes), scores };
}

/** With `isWhole`, every fold is used, so that every row that can be held out has scores. */
export function holdOut(
  plan: Plan,
  { folds: count, seed }: Scoring,
  { model, examples }: { readonly model: Model; readonly examples: Examples },
  {
    earlier,
    isWhole = false,
    ...controls
  }: RunControls & { readonly earlier?: HeldOut['folds']; readonly isWhole?: boolean },
): HeldOut {
  const { entries, y } = examples;
  const { classes } = model;
  const strata = y.map((label, row) =>
    label === null || entries[row].weight === 0 ? null : classes.length > 0 && label,
  );
  const deal = dealFolds(entries, strata, unitsOf(entries, plan.template.split), count, seed);
  const enough = classes.length > 0 ? ENOUGH_ROWS : ENOUGH_MEASUREMENTS;
  const used = isWhole ? count : foldsNeeded(deal, strata, count, enough);
  // The folds take the options as they were settled on all rows.
  const { cacheSize } = model.options as Options;
  const options: Options = {
    ...model.options,
    ...(typeof cacheSize === 'number' && { cacheSize: (CACHE_SHARE * cacheSize) / used }),
  };
  const isQuadratic = ![undefined, 'linear'].includes(kernelTypeOf(plan.learner, options) as string);
  const trainedShare = shareFor((entries.length * (count - 1)) / count, isQuadratic ? MOST_KERNEL_ROWS : MOST_ROWS);
  const scoredShare = isWhole
    ? 1
    : shareFor(entries.length / count, classes.length > 0 ? MOST_CLASSIFIED : MOST_SCORED);
  const positions = [...entries.keys()];
  const scores: number[][] = [];
  const folds = Array.from({ length: used }, (_, fold) => {
    const held = positions.filter((row) => deal.foldOf[row] === fold && deal.lots[row] < scoredShare);
    const trained = pickExamples(
      examples,
      positions.filter((row) => deal.trains(fold, row) && deal.lots[row] < trainedShare),
    );
    if (held.length === 0) return undefined;
    try {
      const follower = follow(plan, earlier?.[fold]?.follower, trained, options, controls);
      const scored = scoreFold(follower, pickExamples(examples, held), classes, earlier?.[fold]);
      for (const row of held) scores[row] = scored.scores.get(entries[row])?.scores as number[];
      return scored;
    } catch (error) {
      if (!isPathwiseError(error) || ['CANCELLED', 'TOO_LARGE'].includes(error.code)) throw error;
      return undefined;
    }
  });
  const rows = positions.filter((row) => scores[row]);
  return { folds, rows, scores: rows.map((row) => scores[row]) };
}

/** The class positions or targets of the held-out rows, and their weights. */
export function truthOf(
  { rows }: HeldOut,
  { entries, y }: Examples,
  classes: readonly Label[],
): { targets: Float64Array; weights: Float64Array; classCount: number } {
  const labels = rows.map((row) => y[row] as Label);
  return {
    targets: Float64Array.from(classes.length > 0 ? classIndices(labels, classes) : (labels as number[])),
    weights: Float64Array.from(rows, (row) => entries[row].weight ?? 1),
    classCount: classes.length,
  };
}

// Which of column weights, a log scale, pieces of words and the kernel a search may choose, and how long its choice stands.
import { isPathwiseError, type RunControls, traitsOf } from '@pathwise/core';
import { isOfDistance } from '@pathwise/predict/internal';
import { areMostlyWords } from '../features/prepare.js';
import { kernelTypeOf } from '../pipelines/choices.js';
import { type Options, type Plan, type Scoring, type Shaping, withOptions } from '../pipelines/settings.js';
import { stage, type Staged } from '../pipelines/staging.js';
import type { RowSet } from '../rows/row-set.js';
import { type Findings, type Openings, tryShapings } from './pilots/pilots.js';
import { tryPieces } from './pilots/text-pilot.js';
import { isSearcher } from './searching/searcher.js';

/** A Laplace kernel keeps more support vectors, which beyond this many rows costs more time than it is worth. */
const MOST_LAPLACE_ROWS = 10_000;

/** What these options of the user's leave open. A gamma is for the columns as they are, and C and ε for the label as it is. */
export function openingsOf({ learner, settings }: Plan, given: Options): Openings {
  const { task } = traitsOf(learner, given);
  const isSuited = (isSearcher(learner) || isOfDistance(kernelTypeOf(learner, given))) && task !== 'novelty';
  const hasGamma = (given.kernel as { gamma?: unknown } | undefined)?.gamma !== undefined;
  return {
    columnWeights: isSuited && !hasGamma && (settings.scale ?? 'standardize') === 'standardize',
    labelScale:
      isSuited && task === 'regression' && !('tau' in learner.options) && (given.C ?? given.epsilon) === undefined,
  };
}

/** The settings without what a search chose, where `isDropped` says so. */
export function withoutTuned<Given extends Plan['settings']>(
  settings: Given,
  isDropped: (name: keyof Shaping) => boolean,
): Given {
  const dropped: readonly string[] = settings.tuned?.filter(isDropped) ?? [];
  const tuned = settings.tuned?.filter((name) => !dropped.includes(name));
  const kept = Object.entries(settings).filter(([name]) => name !== 'tuned' && !dropped.includes(name));
  return { ...Object.fromEntries(kept), ...(tuned?.length && { tuned }) } as Given;
}

/** `withOptions`, less any tuned weights or log scale that the user's options now rule out, and what was chosen to suit those. */
export function withUserOptions(plan: Plan, set: Options): Plan['settings'] {
  const settings = withOptions(plan, set);
  const open = openingsOf({ ...plan, learner: plan.searcher ?? plan.learner }, settings.options);
  const left = withoutTuned(
    settings,
    (name) => name !== 'pieces' && !open[name === 'columnWeights' ? name : 'labelScale'],
  );
  if (left.labelScale === settings.labelScale) return left;
  const { C: _C, epsilon: _epsilon, ...chosen } = settings.chosen ?? {};
  return { ...left, chosen };
}

/** An approximation needs a smooth kernel, and the learner's other options may rule one out. */
function isKernelOpen({ learner, settings: { options } }: Plan, { examples }: Staged): boolean {
  const isOpen =
    (options.kernel ?? options.approximateRank) === undefined && isOfDistance(kernelTypeOf(learner, options));
  if (!isOpen || examples.X.length > MOST_LAPLACE_ROWS || traitsOf(learner, options).task === 'novelty') return false;
  try {
    return ['rbf', 'laplace'].every((kernel) => learner.tunables?.(examples.X, examples.y, { ...options, kernel }));
  } catch (error) {
    if (isPathwiseError(error)) return false;
    throw error;
  }
}

/**
 * The plan of a search with the weights and the scale that help, and its rows staged by it. Only an automatic search
 * tries any, and a log scale only for the squared error on folds.
 */
export async function shape(
  asked: Plan,
  rows: RowSet,
  {
    scoring,
    validation,
    ...controls
  }: { readonly scoring: Scoring; readonly validation?: unknown; readonly seconds?: number } & Pick<
    RunControls,
    'signal'
  >,
): Promise<{ plan: Plan; staged: Staged } & Pick<Findings, 'weigh' | 'kernel'>> {
  const { settings } = asked;
  const { candidates, values, range, over } = settings.search ?? {};
  const staging = (plan: Plan): Staged =>
    stage({ ...plan, settings: { ...plan.settings, chosen: candidates?.[0] } }, rows);
  const first = staging(asked);
  if (candidates || values || over === null) return { plan: asked, staged: first };
  // A pilot takes no gaps.
  const { takesGaps, ...template } = asked.template;
  const filledOf = (): Staged => (takesGaps ? staging({ ...asked, template }) : first);
  const kernelType = settings.options.kernel === undefined ? 'linear' : kernelTypeOf(asked.learner, settings.options);
  if (kernelType === 'linear' && areMostlyWords(first.preparation.schema, first.examples.entries)) {
    const { task } = traitsOf(asked.learner, settings.options);
    const plan: Plan = { ...asked, settings: { ...settings, pieces: true, tuned: ['pieces'] } };
    const pieced = settings.pieces === undefined && tryPieces(filledOf(), task, () => staging({ ...plan, template }));
    return pieced ? { plan, staged: takesGaps ? staging(plan) : pieced } : { plan: asked, staged: first };
  }
  const allowed = openingsOf(asked, settings.options);
  const open = {
    kernel: isKernelOpen(asked, first),
    columnWeights: allowed.columnWeights && !settings.columnWeights,
    labelScale:
      allowed.labelScale && !settings.labelScale && !range && !validation && (scoring.metric ?? 'mse') === 'mse',
  };
  const filled = open.columnWeights || open.labelScale ? filledOf() : first;
  const { isLog, weigh, kernel } = await tryShapings(asked, filled, open, { ...controls, seed: scoring.seed });
  const found: Shaping = { ...(weigh && { columnWeights: weigh() }), ...(isLog && { labelScale: 'log' }) };
  const tuned = Object.keys(found) as (keyof Shaping)[];
  if (tuned.length === 0) return { plan: asked, staged: first, kernel };
  const plan = { ...asked, settings: { ...settings, ...found, tuned } };
  return { plan, staged: staging(plan), weigh, kernel };
}

// A learner that searches for itself, and may find that another learner is the best.
import { type Label, type Learner, type RowsInput, traitsOf } from '@pathwise/core';
import type { CrossValidateOptions, CrossValidationResult } from '@pathwise/select';
import { type Plan, withoutUndefined } from '../../pipelines/settings.js';

/** What a search cannot see in its rows. */
export interface SearchHints {
  /** Whether most of the features are the words of texts. */
  readonly isMostlyWords: boolean;
  /** Whether they are many classes of texts or embeddings, for which one plane a class does best. */
  readonly wantsPlanes: boolean;
  /** Set if the rows are a sample of this many, to which the choice is then fitted. */
  readonly finalRows?: number;
  /** It takes what was chosen for the user, in sentences. */
  readonly notes: string[];
}

/** What a `Searcher` found. */
export interface Searched<Result = CrossValidationResult> {
  /** That of the result's model: the searcher, or another that then takes its place in the pipeline. */
  readonly learner: Learner;
  /** The options of its best candidate are kept until the next search. */
  readonly result: Result;
}

/** A learner that `tunePipeline` and `retune` ask to search, in place of `crossValidate`. */
export interface Searcher extends Learner {
  /** It takes what `crossValidate` takes, with the pipeline's folds and their preparation. */
  search(
    X: RowsInput,
    y: ArrayLike<Label | null>,
    options: CrossValidateOptions,
    hints: SearchHints,
  ): Promise<Searched>;
}

export const isSearcher = (learner: Learner): learner is Searcher => 'search' in learner;

function withLearner({ template, ...plan }: Plan, learner: Learner, settings: Plan['settings']): Plan {
  const { takesGaps } = traitsOf(learner, { ...settings.options, ...settings.chosen });
  return {
    ...plan,
    learner,
    settings: withoutUndefined(settings),
    template: withoutUndefined({ ...template, takesGaps }),
  };
}

/** The plan of the learner that a searcher chose. It remembers the searcher, for the next search. */
export function handedTo(winner: Learner, plan: Plan): Plan {
  const { learner: searcher, settings } = plan;
  const chosenBy = { learner: searcher.id, options: settings.options };
  return withLearner({ ...plan, searcher }, winner, { ...settings, options: {}, chosenBy });
}

/** The inverse of `handedTo`. A learner whose searcher is not at hand, or whose options the user has set, stays. */
export function handedBack(plan: Plan): Plan {
  const { chosenBy, ...settings } = plan.settings;
  if (!chosenBy || !plan.searcher || Object.keys(settings.options).length > 0) return { ...plan, settings };
  return withLearner(plan, plan.searcher, { ...settings, options: chosenBy.options, chosen: undefined });
}

// What a search moves, and by which metric.
import { type Label, type Learner, traitsOf } from '@pathwise/core';
import { type CrossValidateOptions, type CrossValidationResult, type Metric } from '@pathwise/select';
import { suitedMetric } from '@pathwise/select/internal';
import { invalidOption } from '../../messages.js';
import { inLabelUnits, startsOf, type Subject, tunablesOf } from '../../pipelines/choices.js';
import { type Options, type Search } from '../../pipelines/settings.js';
import { countEach } from '../../statistics.js';
import { hasLearnedNothing } from './warnings.js';

/** With a smaller share of the rows, a class may be too rare ever to be the likeliest. */
const RARE_SHARE = 0.25;

/** The log loss chooses with less noise than the error, unless the options state a loss of their own. */
function smoothMetric(learner: Learner, options: Options): Metric | undefined {
  const { task } = traitsOf(learner, options);
  return task === 'classification' && !suitedMetric(learner, task, [], options) ? 'log-loss' : undefined;
}

/** An automatic search, unless the caller has listed what to try or moves something that is not for tuning. */
export function searchFor(
  learner: Learner,
  subject: Subject,
  own: Options,
  given: Search & Pick<CrossValidateOptions, 'metric'>,
  notes: string[],
): CrossValidateOptions {
  const { candidates, values, range } = given;
  const first = { ...own, ...candidates?.[0] };
  const tunables = tunablesOf(learner, subject, first);
  const names = tunables.map(({ name }) => name);
  const [path] = learner.traits.paths;
  const moved = given.over ?? (range || values ? path : undefined);
  const isQuantile = traitsOf(learner, first).task === 'regression' && 'tau' in learner.options;
  if (isQuantile && (moved === 'tau' || candidates?.some(({ tau }) => (tau ?? own.tau) !== first.tau)))
    throw invalidOption(
      'tau says which quantile is wanted, so no score can choose it. Tune one model for each value of --tau, or trace them all with path.',
    );
  const isOpen = moved === undefined ? given.over !== null && !range : names.includes(moved);
  const metric = given.metric ?? smoothMetric(learner, first);
  if (!candidates && !values && isOpen && names.length > 0) return { search: 'auto', over: moved, metric };
  const over =
    given.over === null
      ? null
      : (moved ?? (names.includes(path) ? path : names.find((name) => learner.traits.paths.includes(name))));
  const open = inLabelUnits(learner, first, tunables);
  const defaults = Object.fromEntries(Object.entries(learner.options).map(([name, spec]) => [name, spec.default]));
  const isTuned = isQuantile || (typeof over === 'string' && names.includes(over));
  return {
    ...startsOf(
      open.filter(({ name }) => name !== (over ?? path)),
      notes,
    ),
    over: over === undefined && (isQuantile || Object.hasOwn(first, path)) ? null : over,
    range: range ?? (values || over !== 'C' ? undefined : open.find(({ name }) => name === over)?.span?.range),
    metric: metric ?? (isTuned ? learner.metric?.({ ...defaults, ...first }) : undefined),
  };
}

/** Where a class is so rare that it is best never called, every model has the same error. The ranking tells them apart. */
export function rareClassSearch(
  learner: Learner,
  y: readonly (Label | null)[],
  result: CrossValidationResult,
  own: Options,
): { options: Options; metric: 'auc' | 'balanced-error' } | undefined {
  const sizes = [...countEach(y.filter((label) => label !== null)).values()];
  const isRare = Math.max(...sizes) > (1 - RARE_SHARE) * sizes.reduce((sum, size) => sum + size, 0);
  if (
    !isRare ||
    result.curve.metric !== 'log-loss' ||
    !hasLearnedNothing(result) ||
    traitsOf(learner, own).task !== 'classification'
  )
    return undefined;
  const isOpen = 'classWeights' in learner.options && own.classWeights === undefined;
  return { options: isOpen ? { classWeights: 'balanced' } : {}, metric: sizes.length === 2 ? 'auc' : 'balanced-error' };
}

/** Whether a ranking beats chance by three of the standard errors that it would have if the columns said nothing. */
export function isBeyondLuck({ best, baseline, curve }: CrossValidationResult, y: readonly (Label | null)[]): boolean {
  const sizes = [...countEach(y.filter((label) => label !== null)).values()];
  const variance = sizes.reduce((sum, size) => sum + 1 / size, 0) / (3 * sizes.length ** 2);
  return (curve.isHigherBetter ? 1 : -1) * (best.score - (baseline?.score ?? 0.5)) > 3 * Math.sqrt(variance);
}

// The search for a pipeline's options, from its pilots to the fitted and calibrated model.
import { type Model } from '@pathwise/core';
import { changedOptions } from '@pathwise/core/authoring';
import { type CrossValidationResult } from '@pathwise/select';
import { suitedMetric } from '@pathwise/select/internal';
import { areSameRows } from '../../datasets/encoded.js';
import { keptGapNotes } from '../../datasets/table-remarks.js';
import { areMostlyWords, weightsOf } from '../../features/prepare.js';
import { framingOf, isForPlanes, kernelTypeOf, landmarksFor } from '../../pipelines/choices.js';
import { Derivation } from '../../pipelines/derivation.js';
import { extrasFor, fitAfresh, freshFollower } from '../../pipelines/follower.js';
import { type Options, type Plan, withoutUndefined } from '../../pipelines/settings.js';
import { stage, suitedOptions } from '../../pipelines/staging.js';
import type { RowSet } from '../../rows/row-set.js';
import { isLeftToThreshold } from '../deciding.js';
import { inOwnUnits, metricOnLogs } from '../pilots/label-scale.js';
import { shape } from '../shaping.js';
import { crossValidation, type SearchControls } from './folds.js';
import { isBeyondLuck, rareClassSearch, searchFor } from './search-space.js';
import { handedTo, isSearcher } from './searcher.js';
import { searchWarnings } from './warnings.js';

/** What a search chose, and why. */
export interface Tuning<Fitted extends Model = Model> {
  /** Its `model` takes prepared rows. */
  readonly result: CrossValidationResult<Fitted['classes'][number], Fitted>;
  /** How much worse the held-out score is when each column is shuffled, from the most. */
  readonly importance?: { readonly column: string; readonly loss: number }[];
  /** What was chosen for the user, in sentences. */
  readonly notes: string[];
  /** Those of the search. The data set has its own. */
  readonly warnings: string[];
}

/** The options that a search moved. Any other follows the rows. */
function chosenIn({ best, curve, candidates }: CrossValidationResult, fixed: Options): Options {
  const names = [...(curve.over === null ? [] : [curve.over]), ...Object.keys(candidates[best.candidate].options)];
  return { ...fixed, ...Object.fromEntries(names.map((name) => [name, best.options[name]])) };
}

/** `search`, on every row that it is given. */
export async function searchRows(
  asked: Plan,
  rows: RowSet,
  controls: SearchControls,
): Promise<Tuning & { readonly derivation: Derivation }> {
  const { learner } = asked;
  const { search: wishes = {}, options: given } = asked.settings;
  const { metric } = controls.scoring;
  const notes: string[] = [];
  const startedAt = performance.now();
  const { plan: open, staged, weigh, kernel } = await shape(asked, rows, controls);
  const { preparation, examples } = staged;
  const { logScale } = preparation;
  if (open.settings.tuned?.includes('pieces'))
    notes.push('Pairs and pieces of words are counted too, since they help (--no-pieces leaves them out).');
  const subject = {
    ...examples,
    ...preparation,
    y: staged.labels,
    isMostlyWords: areMostlyWords(preparation.schema, examples.entries),
    ...extrasFor(learner, examples.entries),
  };
  const framing: Options = {
    ...(kernel && { kernel }),
    ...framingOf(learner, subject, { ...given, ...wishes.candidates?.[0] }, notes),
  };
  Object.assign(
    framing,
    landmarksFor(learner, { ...given, ...framing, ...wishes.candidates?.[0] }, controls.finalRows, notes),
  );
  const spent = (performance.now() - startedAt) / 1000;
  const seconds = controls.seconds && Math.max(controls.seconds / 2, controls.seconds - spent);
  // Options for another kernel or scale of the label are no place to start from.
  const isSameKernel = !kernel || kernel === kernelTypeOf(learner, controls.start ?? {});
  const start = isSameKernel && Boolean(logScale) === Boolean(controls.wasLog) ? controls.start : undefined;
  const { order, shuffled, run, ask } = crossValidation(open, staged, { ...controls, seconds, start, weigh }, notes);
  const searchWith = (own: Options, by: typeof metric, heard: string[]): Promise<CrossValidationResult> => {
    const options = { ...wishes, ...own, ...searchFor(learner, subject, own, { ...wishes, metric: by }, heard) };
    if (!logScale) return run(options);
    const stated = options.metric ?? suitedMetric(learner, 'regression', [], own);
    return run({ ...options, metric: metricOnLogs(stated, logScale, open.settings.labelFactor) });
  };

  let fixed: Options = withoutUndefined({ kernel: framing.kernel, approximateRank: framing.approximateRank });
  const isDecided = isLeftToThreshold(open, metric, staged.labels);
  const searched = isDecided ? undefined : metric;
  if (isDecided)
    notes.push('The options were chosen for good probabilities, and the metric sets the threshold on those.');
  const inUnits = logScale ? metricOnLogs(searched, logScale, open.settings.labelFactor) : searched;
  const hints = {
    isMostlyWords: subject.isMostlyWords,
    wantsPlanes: isForPlanes(subject),
    finalRows: controls.finalRows,
    notes,
  };
  const found =
    isSearcher(learner) && Object.keys(wishes).length === 0
      ? await ask(learner, { ...given, metric: inUnits }, hints)
      : undefined;
  let result = found?.result ?? (await searchWith({ ...given, ...framing }, searched, notes));
  const rare =
    searched === undefined && !wishes.candidates && !found
      ? rareClassSearch(learner, staged.labels, result, given)
      : undefined;
  const ranked = rare && (await searchWith({ ...given, ...framing, ...rare.options }, rare.metric, []));
  if (rare && ranked && isBeyondLuck(ranked, staged.labels)) {
    [result, fixed] = [ranked, { ...fixed, ...rare.options }];
    notes.push(
      `One class is so common that the others are seldom the likeliest, so the options were chosen by ${rare.metric === 'auc' ? 'the AUC' : 'the balanced error'}.${isDecided ? '' : ' Use the probabilities, or say what a miss costs with --metric or --class-weights.'}`,
    );
  }
  const most = result.search?.affordableC;
  if (most !== undefined)
    notes.push(
      `On this many rows, C is searched only up to ${Number(most.toPrecision(6))}, which keeps the fit quick (--range lifts that).`,
    );

  const scored = controls.validation ?? {
    y: order.map((row) => examples.entries[row].label),
    weights: weightsOf(order.map((row) => examples.entries[row])),
  };
  const unlogged = logScale && inOwnUnits(result, scored, logScale, open.settings.labelFactor);
  const { scoring, labelFactor, tuned = [] } = open.settings;
  const classes = typeof metric === 'object' && metric.type === 'cost' ? result.model.classes : undefined;
  const settled = {
    ...open,
    settings: {
      ...open.settings,
      chosen: chosenIn(result, fixed),
      ...(unlogged &&
        labelFactor === undefined && {
          labelFactor: unlogged.logScale.factor,
          tuned: [...tuned, 'labelFactor' as const],
        }),
      scoring: scoring && withoutUndefined({ ...scoring, classes }),
    },
  };
  const plan = found && found.learner !== learner ? handedTo(found.learner, settled) : settled;
  // Another learner may need its gaps filled.
  const own = plan === settled ? staged : stage(plan, rows);
  notes.push(...keptGapNotes(own.preparation.schema));
  const { options } = suitedOptions(plan, own.preparation, own.examples);
  const isAsFitted =
    own.examples.X.every((row, k) => order[k] === k && areSameRows(row, examples.X[k])) &&
    changedOptions(options, result.best.options).length === 0;
  const { signal } = controls;
  const follower = isAsFitted
    ? freshFollower(result.model, options, own.examples)
    : fitAfresh(plan, own.examples, options, { signal });
  const final = unlogged ? { ...own.preparation, logScale: unlogged.logScale } : own.preparation;
  const derivation = Derivation.fitted(plan, rows, { ...own, preparation: final }, follower);
  result = unlogged?.result ?? result;
  const calibrated = derivation.calibrate({ signal });

  const byArrival = <Item>(items: readonly Item[], rowsOf: readonly number[], fallback: Item): Item[] => {
    const all = rows.entries.map(() => fallback);
    rowsOf.forEach((row, k) => (all[staged.places[row]] = items[k]));
    return all;
  };
  const { validation } = controls;
  const byRow = !validation && {
    folds: byArrival(result.folds, order, -1),
    predictions: byArrival(result.predictions, order, null),
    ...(calibrated?.probabilities && {
      probabilities: byArrival<number[] | null>(calibrated.probabilities(), calibrated.heldOut?.rows ?? [], null),
    }),
  };
  const losses = result.importance;
  return {
    derivation,
    result: { ...result, ...byRow, model: follower.model, ...(calibrated && { calibration: calibrated.calibration }) },
    importance: losses && shuffled?.map((column, k) => ({ column, loss: losses[k] })).sort((a, b) => b.loss - a.loss),
    notes,
    warnings: searchWarnings(result, wishes.range),
  };
}

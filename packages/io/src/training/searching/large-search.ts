// Where every search of a pipeline starts. Among very many rows the options are chosen on a sample, and only the final fit has all rows.
import { type Progress, traitsOf } from '@pathwise/core';
import { checkKeys } from '@pathwise/core/authoring';
import { LIMITS } from '../../limits.js';
import { Derivation } from '../../pipelines/derivation.js';
import { fitAfresh } from '../../pipelines/follower.js';
import { type Options, type Plan, withoutUndefined } from '../../pipelines/settings.js';
import { stage } from '../../pipelines/staging.js';
import { Digest } from '../../rows/digest.js';
import { rowsAt, type RowSet } from '../../rows/row-set.js';
import { countEach } from '../../statistics.js';
import { withoutTuned } from '../shaping.js';
import { foldsAt, type RetuneOptions, type SearchControls } from './folds.js';
import { searchRows } from './search.js';
import { handedBack } from './searcher.js';

const SAMPLE_ROWS = 50_000;
/** A class that the sample would leave fewer rows than this is taken more often. */
const FEWEST_OF_A_CLASS = 20;
/** The shares of the progress at which the search and the final fit end. */
const [SEARCH_END, FIT_END] = [0.2, 0.6];

/** What a search says of so many rows before it starts. */
export const sampleNotes = (count: number): string[] =>
  count > LIMITS.searchedRows
    ? [
        `There are ${count} rows, so the options are chosen and scored on at most about ${SAMPLE_ROWS} of them. The model is then fitted to all.`,
      ]
    : [];

/** The places of some rows in their order of arrival. Copies and groups stay together. */
function sampleOf({ learner, settings }: Plan, { entries }: RowSet, seed: number): number[] {
  const hasClasses = traitsOf(learner, settings.options).task !== 'regression';
  const sizes = countEach(hasClasses ? entries.map(({ label }) => label) : []);
  return [...entries.keys()].filter((row) => {
    const { group, likeness, label } = entries[row];
    const share = Math.max(SAMPLE_ROWS / entries.length, FEWEST_OF_A_CLASS / (sizes.get(label) ?? Infinity));
    return (
      new Digest()
        .add('sample')
        .add(seed)
        .add(group ?? likeness).value < share
    );
  });
}

async function searchSample(asked: Plan, rows: RowSet, controls: SearchControls): ReturnType<typeof searchRows> {
  const { folds, signal, onProgress, seconds } = controls;
  const [count, places] = [rows.entries.length, sampleOf(asked, rows, controls.scoring.seed)];
  // The search cannot know how long the rest will take.
  const between = (start: number, end: number): ((progress: Progress) => void) | undefined =>
    onProgress && (({ fraction, steps }): void => onProgress({ fraction: start + (end - start) * fraction, steps }));
  const { derivation: sampled, ...tuning } = await searchRows(asked, rowsAt(rows, places), {
    ...controls,
    folds: folds && foldsAt(folds, places, count),
    onProgress: between(0, SEARCH_END),
    seconds: seconds && seconds / 2,
    finalRows: count,
  });
  const { plan } = sampled;
  const staged = stage(plan, rows);
  const follower = fitAfresh(plan, staged.examples, staged.options, {
    signal,
    onProgress: between(SEARCH_END, FIT_END),
  });
  const derivation = Derivation.fitted(plan, rows, staged, follower);
  const { calibration } = derivation.calibrate({ signal }) ?? {};
  const spread = <Item>(items: readonly Item[], other: Item): Item[] => {
    const all = new Array<Item>(count).fill(other);
    places.forEach((place, k) => (all[place] = items[k]));
    return all;
  };
  const { result } = tuning;
  const byRow = !controls.validation && {
    folds: spread(result.folds, -1),
    predictions: spread(result.predictions, null),
    probabilities: result.probabilities && spread(result.probabilities, null),
  };
  const { model } = follower;
  return {
    ...tuning,
    derivation,
    result: withoutUndefined({ ...result, ...byRow, model, predict: (X) => model.predict(X), calibration }),
    notes: [...sampleNotes(count), ...tuning.notes],
  };
}

/** Chooses the options that a plan leaves open, and fits them. What the result has for each row is in the rows' order of arrival. */
export const search: typeof searchRows = (plan, rows, controls) =>
  (rows.entries.length > LIMITS.searchedRows ? searchSample : searchRows)(plan, rows, controls);

/** The search of a pipeline again, on its present rows. One that was only fitted gains a calibration by it. */
export function searchAgain(
  { plan: present, rows, options: start }: Pick<Derivation, 'plan' | 'rows'> & { readonly options: object },
  options: RetuneOptions,
): ReturnType<typeof search> {
  checkKeys('retune', options, ['seconds', 'importance', 'runner', 'onProgress', 'signal']);
  const plan = handedBack(present);
  const { chosen: _chosen, scoring = { folds: 5, seed: 0 }, ...settings } = withoutTuned(plan.settings, () => true);
  const { over, ...wishes } = settings.search ?? {};
  // An option that the user has set since is no longer open.
  const again =
    typeof over === 'string' && over in settings.options ? { candidates: wishes.candidates } : settings.search;
  const isNovelty = traitsOf(present.learner, start).task === 'novelty';
  const open = {
    ...plan,
    settings: { ...settings, search: again && withoutUndefined(again), scoring: isNovelty ? undefined : scoring },
  };
  return search(open, rows, {
    ...options,
    scoring,
    start: start as Options,
    wasLog: plan.settings.labelScale === 'log',
  });
}

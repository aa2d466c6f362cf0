import type { Range } from '../curves/curve.js';
import { poolFolds } from '../curves/pooling.js';
import { isLogarithmic } from '../curves/sampling.js';
import { orNoSolution } from '../errors.js';
import { type Dispatch, foldJobs, part } from '../jobs/dispatch.js';
import type { Job } from '../jobs/job.js';
import { dispatchByPair } from '../jobs/pair-jobs.js';
import { pause } from '../jobs/pause.js';
import type { SettledMetric } from '../scoring/metrics.js';
import type { Study } from '../studies/study.js';
import { Candidate } from './candidate.js';
import type { Findings } from './findings.js';
import type { FullSearch } from './fold-work.js';

/** The part of the progress that each piece of work fills. */
const PARTS = { search: part(0, 0.9), confirming: part(0.9, 0.93), details: part(0.93, 0.96), final: part(0.96, 1) };
/** A bounded option, such as a share, whose feasible values end below this gets a range of two decades below that end. */
const NARROW = 0.05;

/** The values that all rows allow. A fold may allow more, as when it lacks the one row of a rare class. */
async function feasibleOf(
  { learner }: Study,
  options: Job['options'],
  work: FullSearch,
  dispatch: Dispatch,
): Promise<Range | undefined> {
  if (work.kind === 'fit') return undefined;
  const spec = learner.options[work.over];
  if (!spec.tuning || isLogarithmic(spec)) return undefined;
  const tunables = await dispatch.tunables({ ...options, [work.over]: undefined });
  return tunables.find(({ name }) => name === work.over)?.feasible;
}

/** Gives every set of options its whole curve. */
export async function searchInFull(
  study: Study,
  metric: SettledMetric,
  overrides: readonly Job['options'][],
  work: FullSearch,
  dispatch: Dispatch,
): Promise<Findings> {
  const over = work.kind === 'fit' ? null : work.over;
  const sets = overrides.map((set) => ({ ...study.options, ...set }));
  const feasible: (Range | undefined)[] = [];
  for (const options of sets) feasible.push(await feasibleOf(study, options, work, dispatch));
  const jobs = sets.flatMap((options, k) => {
    const most = feasible[k]?.[1] ?? Infinity;
    const isNarrow = work.kind === 'path' && !work.range && most < NARROW;
    return foldJobs(study, { options, metric, work: isNarrow ? { ...work, range: [most / 100, most] } : work });
  });
  const results = await dispatchByPair(study, jobs, (parts) => dispatch.run(parts, PARTS.search));
  const tried: Findings['tried'][number][] = [];
  for (const [k, options] of sets.entries()) {
    await pause();
    const own = results.splice(0, study.folds.length);
    const outcome = orNoSolution(
      () => new Candidate(study, metric, over, options, poolFolds(own, metric, study.truth, feasible[k])),
    );
    tried.push({ options: overrides[k], outcome });
  }
  const finalists = tried.map(({ outcome }) => outcome).filter((outcome) => outcome instanceof Candidate);
  if (finalists.length === 0) throw tried[0].outcome;
  return { study, over, tried, finalists, paceOf: (piece) => PARTS[piece] };
}

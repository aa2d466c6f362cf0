import { classPairs, indexOfLargest } from '@pathwise/core/authoring';
import { recordChanges } from '../curves/class-changes.js';
import { trainingRows } from '../studies/folds.js';
import type { Job, JobResult } from './job.js';
import { needsOnlyClasses } from '../scoring/metrics.js';
import { coveredByAll } from '../curves/pooling.js';
import type { Study } from '../studies/study.js';

/** Each job prepares the whole fold, so a fold is split only where it is large and its pairs are not too many. */
const LEAST_ROWS = 500;
const MOST_CLASSES = 12;

/** A job for each pair of the fold's classes, where the learner traces them apart. Otherwise the job itself. */
function splitByPair({ learner, data }: Study, job: Job): Job[] {
  const { work } = job;
  const isWorthIt = data.labels.length >= LEAST_ROWS && data.classes.length <= MOST_CLASSES;
  if (!learner.traits.pairwise || work.kind !== 'path' || !needsOnlyClasses(job.metric) || !isWorthIt) return [job];
  const labels = new Set(
    trainingRows(data, job.fold).flatMap((row) => (data.weights?.[row] === 0 ? [] : [data.labels[row]])),
  );
  const present = data.classes.filter((label) => labels.has(label));
  if (present.length <= 2) return [job];
  return classPairs(present.length).map(([first, second]) => ({
    ...job,
    work: { ...work, pair: [present[first], present[second]] },
  }));
}

/** Each pair's result says which of its two classes a row prefers; the row's class is the one with most votes. */
function joinPairs(results: readonly JobResult[], rowCount: number, classCount: number): JobResult {
  const pairs = results.flatMap((result) => (result.kind === 'classes' ? [result] : []));
  if (results.length === 1 || pairs.length < results.length)
    return results.find(({ kind }) => kind !== 'classes') ?? results[0];
  const ballots = pairs
    .flatMap(({ changes: { at, rows, states } }, pair) =>
      Array.from(rows, (row, k) => ({ at: at[k], row, pair, state: states[k] })),
    )
    .sort((a, b) => a.at - b.at);
  const preferences = new Int32Array(rowCount * pairs.length).fill(-1);
  const votes = Array.from({ length: rowCount }, () => new Int32Array(classCount));
  const changes = recordChanges(rowCount, (record) => {
    for (const { at, row, pair, state } of ballots) {
      const earlier = preferences[row * pairs.length + pair];
      if (earlier >= 0) votes[row][earlier]--;
      votes[row][(preferences[row * pairs.length + pair] = state)]++;
      record(at, row, indexOfLargest(votes[row]));
    }
  });
  return { kind: 'classes', changes, ...coveredByAll(pairs) };
}

/** Runs fold jobs, one-vs-one paths pair by pair, and gives one result for each of them. */
export async function dispatchByPair(
  study: Study,
  jobs: readonly Job[],
  dispatch: (jobs: Job[]) => Promise<JobResult[]>,
): Promise<JobResult[]> {
  const parts = jobs.map((job) => splitByPair(study, job));
  const results = await dispatch(parts.flat());
  return jobs.map(({ fold }, k) =>
    joinPairs(results.splice(0, parts[k].length), study.folds[fold].length, study.data.classes.length),
  );
}

import { isPathwiseError } from '@pathwise/core';
import { type Pooled, poolFolds } from '../curves/pooling.js';
import { foldJobs } from '../jobs/dispatch.js';
import type { Job } from '../jobs/job.js';
import { pause } from '../jobs/pause.js';
import { hasExactCurve } from '../scoring/metrics.js';
import type { Direction } from '../searching/options.js';
import { reachAbove } from './axes.js';
import { type Climb, runInTime, scoreLadders, type Search, type Stage } from './ladders.js';
import { samplesOf, type Setting } from './setting.js';

/** A step of a path costs the square of its elbow, and there are a few steps for each row. */
const [WIDEST_ELBOW, MOST_ROWS] = [1000, 10_000];
/** Where the learner does not tell its elbow, this share of a machine's rows is assumed. */
const USUAL_ELBOW = 0.4;
/** How many rungs the curve reaches below and above the best rough score. */
const [BELOW, ABOVE] = [3, 2];
/** The work of the winner's curve with a narrow elbow, in warm-started fits; and the elbow that adds one more. */
const [CURVE_FITS, ELBOW_OF_A_FIT] = [15, 100];
/** A path that fails like this leaves single fits to be tried. */
const PATH_FAILURES = ['NO_SOLUTION', 'PRECISION_LIMIT', 'STEP_LIMIT', 'TOO_LARGE'];

/** The work of this setting's curve, in warm-started fits. */
export function curveFits(setting: Setting | undefined): number {
  const elbow = Math.max(0, setting?.best.elbow ?? 0);
  return CURVE_FITS + (elbow <= WIDEST_ELBOW ? (elbow / ELBOW_OF_A_FIT) ** 2 : 0);
}

/** The positions between which the winner's curve is wanted. A rule that moves to simpler models needs that whole side. */
function stretchOf(
  { axes: { ladder } }: Search,
  { bestPosition }: Setting,
  towards: Direction | undefined,
): [number, number] {
  const from = Math.min(bestPosition - BELOW, towards === 'smaller' ? ladder.usual[0] : Infinity);
  const to = Math.max(reachAbove(ladder, bestPosition, ABOVE), towards === 'larger' ? ladder.usual[1] : 0);
  return [Math.max(0, from), Math.min(ladder.values.length - 1, to)];
}

/** Nothing, if there is no path or it cannot be afforded. */
function pathJobs(
  { axes, metric }: Search,
  { study, rows }: Stage,
  winner: Setting,
  [from, to]: [number, number],
): Job[] | undefined {
  if (!hasExactCurve(metric)) return undefined;
  const over = axes.ladder.name;
  const elbow = Math.max(
    ...[...winner.rungs].map(([position, rung]) => (position >= from && position <= to ? rung.elbow : -1)),
  );
  const machineRows = study.traits.pairwise ? (2 * rows) / study.data.classes.length : rows;
  const isAffordable = rows <= MOST_ROWS && (elbow < 0 ? USUAL_ELBOW * machineRows : elbow) <= WIDEST_ELBOW;
  if (over === null || !study.traits.paths.includes(over) || from === to || !isAffordable) return undefined;
  const work = { kind: 'path', over, range: [axes.ladder.values[from], axes.ladder.values[to]] } as const;
  return foldJobs(study, { options: { ...study.options, ...winner.overrides }, metric, work });
}

async function exactCurve(search: Search, stage: Stage, winner: Setting, jobs: Job[]): Promise<Pooled | undefined> {
  const { study, rows } = stage;
  try {
    const results = await runInTime(search, stage, jobs, { fits: curveFits(winner), rows });
    await pause();
    const pooled = results && poolFolds(results, search.metric, study.truth);
    // Paths that end before the best rough value would hide it.
    return pooled && (pooled.status === 'complete' || pooled.range[1] >= winner.best.value) ? pooled : undefined;
  } catch (error) {
    if (isPathwiseError(error) && PATH_FAILURES.includes(error.code)) return undefined;
    throw error;
  }
}

/** Where certified fits stand in for a path: at the rungs, and at half steps beside the best. */
function certifiedClimb({ axes }: Search, { study }: Stage, winner: Setting, [from, to]: [number, number]): Climb {
  const { values: all } = axes.ladder;
  const { bestPosition: best } = winner;
  const halves = [best - 1, best + 1]
    .filter((k) => k >= from && k <= to)
    .map((k) => Math.sqrt(all[k]) * Math.sqrt(all[best]))
    .map((value) => (study.learner.options[axes.ladder.name ?? '']?.kind === 'integer' ? Math.round(value) : value));
  return { setting: winner, values: [...all.slice(from, to + 1), ...halves].sort((a, b) => a - b) };
}

/** The winner's curve: exact where that is affordable, or else certified at some values. Nothing if time ran out. */
export async function curveOfWinner(
  search: Search,
  stage: Stage,
  winner: Setting,
  towards: Direction | undefined,
): Promise<Pooled | undefined> {
  const stretch = stretchOf(search, winner, towards);
  const paths = pathJobs(search, stage, winner, stretch);
  const exact = paths && (await exactCurve(search, stage, winner, paths));
  if (exact) return exact;
  const { folds, truth } = stage.study;
  // Only a series fits roughly, so the rungs of any other learner are certified already.
  const known = stage.study.learner.series ? [] : [...winner.rungs.values()];
  const climb = certifiedClimb(search, stage, winner, stretch);
  const values = climb.values.filter((value) => known.every((rung) => rung.value !== value));
  const scored = values.length > 0 ? await scoreLadders(search, stage, [{ ...climb, values }], false) : [[]];
  const rungs = scored && [...known.filter(({ value }) => climb.values.includes(value)), ...scored[0]];
  if (!rungs?.some(({ loss }) => loss < Infinity)) return undefined;
  return poolFolds(samplesOf(rungs, folds.length), search.metric, truth);
}

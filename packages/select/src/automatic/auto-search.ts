import { PathwiseError } from '@pathwise/core';
import { poolFolds } from '../curves/pooling.js';
import type { Dispatch } from '../jobs/dispatch.js';
import { COLD_START } from '../jobs/ladder-job.js';
import type { SettledMetric } from '../scoring/metrics.js';
import { Candidate } from '../searching/candidate.js';
import type { Wishes } from '../searching/details.js';
import type { Findings } from '../searching/findings.js';
import { readSearch } from '../searching/fold-work.js';
import { searchInFull } from '../searching/full-search.js';
import { readRule, type TuningOptions } from '../searching/options.js';
import { narrowStudy, type Study } from '../studies/study.js';
import { axesOf, ladderAmong } from './axes.js';
import { Clock, type Effort } from './clock.js';
import { Exploration, LADDER_FITS } from './exploration.js';
import type { Search } from './ladders.js';
import { affordableRange, readSamples, type SampleSizes } from './samples.js';
import { samplesOf, type Setting } from './setting.js';
import { curveFits, curveOfWinner } from './winner.js';

/** What the caller of `crossValidate` asked for. */
interface Request {
  readonly metric: SettledMetric;
  readonly wishes: Wishes;
  readonly given: TuningOptions;
  /** As of `performance.now`. */
  readonly startedAt: number;
}

/** Explores ever larger samples, each from the winner of the last, and gives the largest that has a model. */
async function exploreSamples(
  search: Search,
  study: Study,
  { sizes, mostForKernel }: SampleSizes,
  detailFits: number,
): Promise<Exploration> {
  const { axes, clock } = search;
  // Larger samples shift the best kernel a little, and the other options hardly at all.
  const axisCountOf = (rows: number): number =>
    rows === sizes[0] ? axes.outer.length : Math.min(axes.outer.length, Number(rows <= mostForKernel));
  const workOf = (rows: number): Effort => ({ rows, fits: LADDER_FITS * (1 + 2 * axisCountOf(rows)) });
  let latest: Exploration | undefined;
  for (const [k, rows] of sizes.entries()) {
    const exploration = new Exploration(search, { study: narrowStudy(study, rows), rows }, axisCountOf(rows));
    const later = (leader: Setting | undefined): Effort[] => [
      ...sizes.slice(k + 1).map(workOf),
      { rows: sizes[sizes.length - 1], fits: curveFits(leader) + detailFits },
    ];
    clock.reserved = [{ rows, fits: detailFits }];
    await exploration.run(latest?.winner, later);
    if (latest && (exploration.settings.length === 0 || exploration.leader.best.loss === Infinity)) break;
    latest = exploration;
    if (clock.isCutShort) break;
  }
  return latest as Exploration;
}

/** Chooses every option that is left open and that the learner finds worth tuning. */
export async function searchAutomatically(study: Study, request: Request, dispatch: Dispatch): Promise<Findings> {
  const { metric, wishes, given, startedAt } = request;
  const { learner, rowCount, folds } = study;
  const tunables = await dispatch.tunables(study.options);
  const ladder = ladderAmong(tunables, given);
  const over = ladder?.name ?? null;
  const simpler = readRule(given, over);
  if (ladder && !ladder.span) {
    // Its path finds a range of its own, and costs little more than one fit.
    const findings = await searchInFull(
      study,
      metric,
      [{}],
      readSearch(learner, { over, range: given.range }, []),
      dispatch,
    );
    return { ...findings, search: { chosen: {}, trials: [], rows: rowCount, atEdge: [], isCutShort: false } };
  }

  // The final fit is cold and certified, has the rows of all folds, and keeps one thread busy.
  const finalFit = {
    rows: rowCount,
    fits: (2 * COLD_START * (study.runner?.threads ?? 1)) / folds.length,
    isQuadratic: tunables.some(({ name }) => name.startsWith('kernel.')),
  };
  const clock = new Clock(startedAt, given.seconds ?? Infinity, finalFit);
  const affordable = given.range ? undefined : affordableRange(study, ladder);
  const search: Search = {
    axes: axesOf(tunables, ladder, given.range ?? affordable),
    metric,
    dispatch,
    clock,
    trials: [],
  };
  const detailFits = wishes.needsFits ? 2 * COLD_START : 0;
  const samples = readSamples(given, study);
  const towards = given.rule === 'one-standard-error' ? simpler : undefined;
  const { stage, settings, winner, atEdge } = await exploreSamples(search, study, samples, detailFits);
  const failureOf = ({ best: { failure } }: Setting): PathwiseError =>
    new PathwiseError(failure?.code ?? 'NO_SOLUTION', failure?.message ?? 'No value has a model in every fold.');
  if (winner.best.loss === Infinity) throw failureOf(winner);

  clock.ahead = clock.reserved = [{ rows: stage.rows, fits: detailFits }];
  const curve = await curveOfWinner(search, stage, winner, towards);
  const candidateOf = (setting: Setting): Candidate => {
    const own = setting === winner ? curve : undefined;
    const pooled = own ?? poolFolds(samplesOf([...setting.rungs.values()], folds.length), metric, stage.study.truth);
    const isRough = !own && Boolean(learner.series);
    return new Candidate(stage.study, metric, over, { ...study.options, ...setting.overrides }, pooled, isRough);
  };
  const byPlace = (a: Setting, b: Setting): number => a.place.reduce((order, at, k) => order || at - b.place[k], 0);
  const ordered = settings.toSorted(byPlace);
  const tried = ordered.map((setting) => ({
    options: setting.overrides,
    outcome: setting.best.loss < Infinity ? candidateOf(setting) : failureOf(setting),
  }));
  clock.ahead = [];
  return {
    study: stage.study,
    over,
    tried,
    finalists: [tried[ordered.indexOf(winner)].outcome as Candidate],
    search: {
      chosen: winner.values,
      trials: search.trials,
      rows: stage.rows,
      atEdge,
      isCutShort: clock.isCutShort,
      ...(affordable && { affordableC: affordable[1] }),
    },
    paceOf: (work) => clock.pace(work === 'final' ? finalFit : { rows: stage.rows, fits: 2 * COLD_START }),
  };
}

import type { Learner, Path } from '@pathwise/core';
import { type Dataset, prepareDataset, scalingFor, suitOptions } from '@pathwise/io';
import type { SvrPathMembers } from '@pathwise/svr-path';
import { invalidOption } from '../errors.js';
import type { TuneFlags } from '../flags/search-flags.js';
import type { Reporter } from '../output/reporter.js';
import { formatNumber } from '../output/text.js';
import type { Search } from './search.js';

/** The least generalized cross-validation along a path, and the search that has only that choice left. */
export interface GcvChoice {
  readonly search: Search;
  readonly gcv: ReturnType<SvrPathMembers['minimizeGcv']> & { readonly over: string; readonly range: Path['range'] };
}

/** Traces one path of all rows for each candidate. No rows are held out. */
export async function chooseByGcv(
  learner: Learner,
  dataset: Dataset,
  { shared, candidates = [{}], over = learner.traits.paths[0], range, values }: Search,
  flags: TuneFlags,
  reporter: Reporter,
): Promise<GcvChoice> {
  if (learner.id !== 'svr') throw invalidOption(`--metric gcv is for --learner svr, not for ${learner.id}.`);
  if (values || flags.rule === 'one-standard-error' || flags.seconds || flags.labelScale === 'log')
    throw invalidOption(
      `--metric gcv takes the least point of a whole path. Leave out values of ${over}, --rule, --seconds and --label-scale.`,
    );
  const { y, weights } = dataset;
  const choices: GcvChoice[] = [];
  for (const candidate of candidates) {
    const given = { ...shared, ...candidate };
    const { X } = prepareDataset(dataset, { scale: flags.scale && scalingFor(learner, given) });
    const suited = suitOptions(learner, dataset, X, given, over);
    const path = await reporter.withProgress(
      'Tracing',
      (onProgress) =>
        learner.path?.(X, y, { ...suited.options, weights, over, range: range ?? suited.range, onProgress }) as Path &
          SvrPathMembers,
      over,
    );
    const least = path.minimizeGcv();
    choices.push({
      search: { shared: suited.options, over, values: [least.value] },
      gcv: { ...least, over, range: path.range },
    });
  }
  return choices.reduce((best, next) => (next.gcv.gcv < best.gcv.gcv ? next : best));
}

export function gcvFacts({ gcv: { over, range, degreesOfFreedom } }: GcvChoice): Record<string, string> {
  const span = `${over} from ${formatNumber(range[0])} to ${formatNumber(range[1])}`;
  return { GCV: `least at ${degreesOfFreedom} degrees of freedom, for every ${span}` };
}

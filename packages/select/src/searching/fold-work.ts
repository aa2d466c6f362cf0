import type { Learner } from '@pathwise/core';
import { quote, readRange } from '@pathwise/core/authoring';
import { isLogarithmic } from '../curves/sampling.js';
import { invalidOption } from '../errors.js';
import type { Job, Work } from '../jobs/job.js';

export interface SearchOptions {
  /** The option to search: by default that of the learner's first path, else C or lambda. `null` searches none. */
  readonly over?: string | null;
  /** Its least and greatest value. By default the path's own range. */
  readonly range?: readonly [number, number];
  /** A plain grid, in place of a path. */
  readonly values?: readonly number[];
}

/** The work on each fold of a candidate that is searched in full. */
export type FullSearch = Extract<Work, { kind: 'path' | 'grid' | 'fit' }>;

const GRID_SIZE = 16;
/** The options that are searched unasked in a learner with no path, and their ranges. */
const DEFAULT_GRIDS = new Map<string, readonly [number, number]>([
  ['C', [2 ** -5, 2 ** 10]],
  ['lambda', [2 ** -12, 2 ** 3]],
]);

function gridOver({ options }: Learner, over: string, range = DEFAULT_GRIDS.get(over)): number[] {
  if (!range) throw invalidOption(`There is no path over ${over}, so give a range or values for it.`);
  const [from, to] = readRange(over, range, [-Infinity, Infinity]);
  if (to === Infinity) throw invalidOption(`There is no path over ${over}, so its range must be finite.`);
  const isLog = isLogarithmic(options[over]) && from > 0;
  const inner = Array.from({ length: GRID_SIZE - 2 }, (_, k) =>
    isLog
      ? 2 ** (Math.log2(from) + ((k + 1) * Math.log2(to / from)) / (GRID_SIZE - 1))
      : from + ((k + 1) * (to - from)) / (GRID_SIZE - 1),
  );
  return [from, ...(options[over].kind === 'integer' ? inner.map(Math.round) : inner), to];
}

/** Decides between a path, a grid and a single fit. `fixed` are the sets of learner options that will be tried. */
export function readSearch(learner: Learner, given: SearchOptions, fixed: readonly Job['options'][]): FullSearch {
  const { id, options, traits } = learner;
  const numeric = Object.keys(options).filter((name) => ['number', 'integer'].includes(options[name].kind));
  const { range, values } = given;
  const isAsked = range !== undefined || values !== undefined;
  const isOpen = (name: string): boolean => numeric.includes(name) && (isAsked || fixed.every((set) => !(name in set)));
  const { over = traits.paths[0] ?? [...DEFAULT_GRIDS.keys()].find(isOpen) ?? null } = given;
  if (over === null) {
    if (isAsked)
      throw invalidOption(
        `${id} has no path, so name the option that the ${range ? 'range is' : 'values are'} for: set "over" to one of ${numeric.join(', ')}.`,
      );
    return { kind: 'fit' };
  }
  if (!numeric.includes(over))
    throw invalidOption(
      `over must be a numeric option of ${id} (${numeric.join(', ') || 'it has none'}), not ${quote(over)}.`,
    );
  if (range !== undefined && values !== undefined) throw invalidOption('Give either range or values, not both.');
  if (values === undefined && traits.paths.includes(over))
    return { kind: 'path', over, range: range === undefined ? range : readRange(over, range, [-Infinity, Infinity]) };

  const grid = values === undefined ? gridOver(learner, over, range) : values;
  if (!Array.isArray(grid) || grid.length === 0)
    throw invalidOption(`values must list some numbers, not ${quote(grid)}.`);
  const wrong = grid.findIndex((value) => !options[over].accepts(value));
  if (wrong >= 0)
    throw invalidOption(`Each value of ${over} must be ${options[over].expected}, not ${quote(grid[wrong])}.`);
  return { kind: 'grid', over, values: [...new Set<number>(grid)].sort((a, b) => a - b) };
}

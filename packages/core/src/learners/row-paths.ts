import type { LoadOptions, Path, PathExtras } from '../contract/contract.js';
import { loadExtent, readOver, readRange, saveExtent } from '../contract/path-tools.js';
import { checkpoint, readControls, type RunControls } from '../contract/progress.js';
import type { Problem, RowMethod, Solution } from './row-method.js';
import { loadProblem, openWithHeader, readProblem, solving } from './row-problem.js';
import type { RowsInput } from '../data/rows.js';
import { markIfPacked } from '../saving/packed-numbers.js';
import { checkSaved, type SavedFile } from '../saving/saved-file.js';
import { saveHeader } from '../saving/saved-header.js';
import { saveTrainingSet } from '../saving/saved-training-set.js';
import { envelopeOf } from '../saving/versions.js';

/** What a path of a `RowMethod` is about, and how its solutions become models and its contents a file. */
export interface PathSource<Options, Parameters, Memory, Fitted> {
  /** The `id` of the learner. */
  readonly learner: string;
  /** The name of the option that moves. */
  readonly over: string;
  /** The rows, and the options that stay fixed. */
  readonly problem: Problem<Options>;
  /** The model at a value of `over`. `solve` gets the problem with that value among its options. */
  modelAt(value: number, solve: (problem: Problem<Options>) => Solution<Parameters, Memory>): Fitted;
  /** The path's file, with the method's own `fields`. */
  save(path: Pick<Path, 'range' | 'status'>, fields: object): SavedFile;
}

/** The paths of a `RowMethod`, over each option in its `traits.paths`. */
export interface PathMethod<Options, Parameters, Memory, Fitted> {
  /** The values that a range may cover. */
  readonly domain: readonly [number, number];
  /** Without a `range`, the method chooses one. */
  trace(
    source: PathSource<Options, Parameters, Memory, Fitted>,
    range: readonly [number, number] | undefined,
    controls: RunControls,
  ): Path<Fitted>;
  /** Complains through `checkSaved`. */
  load(
    source: PathSource<Options, Parameters, Memory, Fitted>,
    extent: Pick<Path, 'range' | 'status'>,
    file: SavedFile,
  ): Path<Fitted>;
}

/** A learner's `path` and `loadPath`. */
export function pathMembers<Options, Parameters, Memory, Fitted>(
  method: RowMethod<Options, Parameters, Memory>,
  paths: PathMethod<Options, Parameters, Memory, Fitted>,
  modelOf: (problem: Problem<Options>, solution: Solution<Parameters, Memory>) => Fitted,
): object {
  const { id, traits } = method;
  const sourceOf = (problem: Problem<Options>, over: string): PathSource<Options, Parameters, Memory, Fitted> => ({
    learner: id,
    over,
    problem,
    modelAt(value, solve) {
      const posed = { ...problem, options: Object.freeze({ ...problem.options, [over]: value }) };
      return modelOf(
        posed,
        solving(() => solve(posed)),
      );
    },
    save: (path, fields) =>
      markIfPacked({
        ...envelopeOf(method, 'pathwise-path'),
        ...saveHeader(problem),
        training: saveTrainingSet(problem.set),
        over,
        ...saveExtent(path),
        ...fields,
      }),
  });

  return {
    path(X: RowsInput, y: unknown, given: PathExtras & LoadOptions = {}): Path<Fitted> {
      const problem = readProblem(method, X, y, given, ['over', 'range']);
      const over = readOver(id, traits.paths, given.over);
      const range = given.range === undefined ? undefined : readRange(over, given.range, paths.domain);
      checkpoint(given, { fraction: 0, steps: 0 });
      return solving(() => paths.trace(sourceOf(problem, over), range, readControls(given)));
    },
    loadPath: (saved: unknown, functions?: LoadOptions): Path<Fitted> =>
      openWithHeader(method, 'pathwise-path', saved, functions, (file, header) => {
        const problem = loadProblem(method, file, header);
        checkSaved(problem.set.nextId === problem.set.ids.length, 'its row ids do not count from 0');
        return paths.load(sourceOf(problem, readOver(id, traits.paths, file.over ?? null)), loadExtent(file), file);
      }),
  };
}

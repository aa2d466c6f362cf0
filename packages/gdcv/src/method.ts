import type { Label } from '@pathwise/core';
import {
  changedExamples,
  changedOptions,
  checkFinite,
  checkpoint,
  checkSaved,
  denseExamples,
  denseRows,
  type Example,
  flattenRows,
  type Problem,
  type RowMethod,
  savedNumber,
  savedNumbers,
  savedRows,
  type Solution,
  sumOf,
} from '@pathwise/core/authoring';
import { chooseShare } from './choose-share.js';
import { gdcvOptions, type GdcvOptions } from './options.js';
import { buildProjection, closeness, type Projection } from './projection.js';
import {
  type ClassSummaries,
  type ClassSummary,
  cutAt,
  decomposeScatter,
  leadingPairs,
  moveRows,
  sumOfSquares,
} from './scatter.js';
import { inFeatures, type SubspacePairs, updateSubspace } from './subspace.js';

/** Once the trace, or a class's weight, has shrunk by this factor, rounding from before could pass for scatter. */
const MOST_SHRINKAGE = 100;

/** The within-class scatter, which only updates need. */
export interface Scatter {
  readonly pairs: SubspacePairs;
  readonly summaries: ClassSummaries;
  readonly trace: number;
  /** The greatest trace, and the number of updates, since the last fit. */
  readonly peak: number;
  readonly updates: number;
}

type Method = RowMethod<GdcvOptions, Projection, Scatter>;

const inOrder = (summaries: ClassSummaries, classes: readonly Label[]): ClassSummary[] =>
  classes.map((label) => summaries.get(label) as ClassSummary);
/** Of rows about the means of their own classes. */
const ownScatter = (examples: readonly Example[]): number => sumOfSquares(moveRows(new Map(), examples, 1).columns);

/** `target` is the sum that the discarded eigenvalues must reach. */
function finish(
  { options, classes, shape }: Problem<GdcvOptions>,
  scatter: Scatter,
  target: number,
): Solution<Projection, Scatter> {
  const { pairs, summaries, trace } = scatter;
  const { held, rank } = cutAt(pairs.values, options.share, target, shape.width, classes.length);
  const discarded = leadingPairs(pairs, rank);
  const means = inOrder(summaries, classes).map(({ mean }) => mean);
  return {
    parameters: buildProjection(means, discarded, trace > 0 ? Math.min(1, sumOf(discarded.values) / trace) : 1),
    memory: options.mode === 'exact' ? scatter : { ...scatter, pairs: leadingPairs(pairs, held) },
  };
}

const fit: Method['fit'] = (problem, controls) => {
  const { summaries, columns } = moveRows(new Map(), denseExamples(problem.set), 1);
  const trace = sumOfSquares(columns);
  const pairs = decomposeScatter(columns, problem.shape.width);
  checkpoint(controls, { fraction: 0.9, steps: 1 });
  return finish(problem, { pairs, summaries, trace, peak: trace, updates: 0 }, problem.options.share * trace);
};

const update: Method['update'] = (before, after, controls) => {
  const { memory } = before;
  const { share, mode, truncation, refitEvery = Infinity } = after.options;
  const changed = changedOptions(before.options, after.options);
  const needsDiscardedPairs =
    before.options.mode === 'truncated' && (changed.includes('mode') || changed.includes('share'));
  const updates = memory.updates + 1;
  if (needsDiscardedPairs || updates >= refitEvery || after.shape.width !== before.shape.width) return undefined;

  const { added, removed } = changedExamples(before.set, after);
  const gained = moveRows(memory.summaries, added, 1);
  const { summaries, columns: lost } = moveRows(gained.summaries, removed, -1);
  const grown = memory.trace + sumOfSquares(gained.columns);
  const [trace, peak] = [grown - sumOfSquares(lost), Math.max(memory.peak, grown)];
  checkFinite([grown]);
  const keepsWeight = [...summaries].every(
    ([label, { weight }]) => MOST_SHRINKAGE * weight >= Number(gained.summaries.get(label)?.weight),
  );
  if (!keepsWeight || !(MOST_SHRINKAGE * trace >= peak)) return undefined;

  const mostRank = [...summaries.values()].reduce((sum, { count }) => sum + count - 1, 0);
  const pairs = updateSubspace(memory.pairs, gained.columns, lost, peak, mostRank);
  const steps = added.length + removed.length;
  checkpoint(controls, { fraction: 0.9, steps });
  const target =
    before.options.mode === 'truncated' && mode === 'truncated' && truncation === 'batch-scatter'
      ? sumOf(memory.pairs.values) + share * (ownScatter(added) - ownScatter(removed))
      : share * trace;
  return { ...finish(after, { pairs, summaries, trace, peak, updates }, target), steps };
};

/** The mathematics of `gdcv`. */
export const gdcvMethod: Method = {
  id: 'gdcv',
  traits: {
    task: 'classification',
    multiclass: true,
    paths: [],
    weights: true,
    certificate: false,
    addition: 'exact',
    removal: 'exact',
  },
  changedTraits: ({ mode }) => (mode === 'truncated' ? { addition: 'approximate', removal: 'approximate' } : {}),
  options: gdcvOptions,
  resolveOptions: (options, set) =>
    options.share === undefined ? { share: chooseShare(set), ...(options as Omit<GdcvOptions, 'share'>) } : options,
  fit,
  update,
  scores: ({ parameters, shape }, rows) => closeness(parameters, denseRows(rows, shape.width)),
  saveParameters: ({ components, centre, prototypes, rank, share }) => ({
    dimension: components.length,
    rank,
    share,
    components: flattenRows(components),
    centre: Array.from(centre),
    prototypes: flattenRows(prototypes),
  }),
  loadParameters(saved, { options, classes, shape: { width } }) {
    checkSaved(options.share !== undefined, 'it has no share');
    const [dimension, rank, share] = ['dimension', 'rank', 'share'].map((name) => savedNumber(saved, name));
    checkSaved(Number.isInteger(dimension) && dimension >= 1, 'its projection has no dimension');
    return {
      components: savedRows(saved, 'components', dimension, width),
      centre: savedNumbers(saved, 'centre', width),
      prototypes: savedRows(saved, 'prototypes', classes.length, dimension),
      rank,
      share,
    };
  },
  // The peak and the basis are left out, because they tell of removed rows.
  saveMemory: ({ pairs, summaries, trace, updates }, { classes }) => ({
    eigenvalues: Array.from(pairs.values),
    eigenvectors: flattenRows(inFeatures(pairs).vectors),
    means: flattenRows(inOrder(summaries, classes).map(({ mean }) => mean)),
    trace,
    updates,
  }),
  loadMemory(saved, { set, classes }) {
    const values = savedNumbers(saved, 'eigenvalues');
    const [trace, updates] = [savedNumber(saved, 'trace'), savedNumber(saved, 'updates')];
    checkSaved(
      values.length <= set.width && values.every((value) => value > 0) && trace >= 0,
      'its eigenvalues are not those of a scatter',
    );
    const means = savedRows(saved, 'means', classes.length, set.width);
    const summaries = new Map<Label | null, ClassSummary>(
      classes.map((label, k) => {
        const weights = Float64Array.from(set.weights.filter((weight, at) => weight > 0 && set.labels[at] === label));
        return [label, { mean: means[k], weight: sumOf(weights), count: weights.length }];
      }),
    );
    return {
      pairs: { values, vectors: savedRows(saved, 'eigenvectors', values.length, set.width) },
      summaries,
      trace,
      peak: trace,
      updates,
    };
  },
};

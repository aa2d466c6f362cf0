import { PathwiseError, type RunControls } from '@pathwise/core';
import {
  checkFinite,
  checkpoint,
  orderByContent,
  type Problem,
  selectRows,
  type Solution,
} from '@pathwise/core/authoring';
import type { Ensemble } from '@pathwise/predict/internal';
import { Candidates, drawThresholds } from './candidates.js';
import { Grower } from './grower.js';
import type { GbdtOptions } from './options.js';
import { Table } from './table.js';
import type { TreeNode } from './tree.js';

const MOST_BYTES = 2 ** 32;

/** What only updates need. */
export interface Forest {
  /** Set while `rounds` has yet to compute every derivative and sum, as after loading. That is most of a fit's work. */
  readonly isUnbuilt?: boolean;
  readonly candidates: Candidates;
  /** The trees with their rows and sums. A loaded model works them out when first asked. */
  rounds(): readonly (readonly TreeNode[])[];
}

/** Makes each tree of each round in turn. All trees of a round see the same derivatives. */
export function boost(
  table: Table,
  controls: RunControls,
  makeTree: (round: number, output: number) => TreeNode,
  count = table.options.rounds,
): Solution<Ensemble, Forest> {
  const { rounds, candidates, baseScore } = table;
  for (let round = 0; round < count; round++) {
    checkpoint(controls, { fraction: round / count, steps: round });
    const trees = Array.from({ length: table.outputs }, (_, output) => makeTree(round, output));
    checkFinite(trees.map(({ slope }) => slope));
    rounds.push(trees);
  }
  return {
    parameters: { baseScore, rounds: rounds.map((trees) => trees.map(({ shape }) => shape)) },
    memory: forestOf(candidates, rounds),
  };
}

/** Apart from `boost`, so that the closure holds no table. */
function forestOf(candidates: Candidates, rounds: ReturnType<Forest['rounds']>): Forest {
  return { candidates, rounds: () => rounds };
}

/** Trees that sample or stop early depend on all their rows in ways that no update in place could follow. */
export const isInPlace = ({
  mode = 'exact',
  rowShare = 1,
  columnShare = 1,
  patience = 0,
}: Partial<GbdtOptions>): boolean => mode !== 'exact' && rowShare === 1 && columnShare === 1 && patience === 0;

/** Refuses a model whose derivatives and sums would not fit in memory. */
export function checkSize({ options, classes, set }: Problem<GbdtOptions>, { count }: Candidates): void {
  if (!isInPlace(options)) return;
  const splits = Math.min(options.leaves - 1, set.ids.length / options.minLeafRows);
  const bytes = options.rounds * Math.max(1, classes.length) * (12 * set.ids.length + 24 * splits * count);
  if (bytes <= MOST_BYTES) return;
  throw new PathwiseError(
    'TOO_LARGE',
    `The trees' sums for ${set.ids.length} rows and ${count} candidate splits could take ${Math.ceil(bytes / 2 ** 30)} GB, and the limit is 4. Lower rounds, leaves, sampling or minCandidates.`,
  );
}

/** The squares of the sums of residuals must not overflow. */
export function checkTargets({ classes, set: { labels } }: Problem<GbdtOptions>): void {
  if (classes.length === 0) checkFinite(labels.map((target) => (2 * labels.length ** 2 * Number(target)) ** 2));
}

/** An exact model takes its rows in an order of their own, so that rounding breaks ties alike. They get new ids. */
export function inTrainingOrder(problem: Problem<GbdtOptions>): Problem<GbdtOptions> {
  const { set, options } = problem;
  if (isInPlace(options)) return problem;
  const order = orderByContent(set).filter((at) => set.weights[at] > 0);
  return { ...problem, set: { ...selectRows(set, order), ids: [...order.keys()] } };
}

/** A running mean, which is exact for equal values. */
export function weightedMean(values: readonly number[], weights: ArrayLike<number>): number {
  let total = 0;
  return values.reduce(
    (mean, value, k) => (weights[k] > 0 ? mean + (weights[k] * (value - mean)) / (total += weights[k]) : mean),
    0,
  );
}

/** The table on which a fit starts. */
export function freshTable(problem: Problem<GbdtOptions>): Table {
  const { set, options, classes } = problem;
  const candidates = new Candidates(drawThresholds(set, options));
  checkSize(problem, candidates);
  checkTargets(problem);
  return new Table(problem, candidates, classes.length > 0 ? 0 : weightedMean(set.labels as number[], set.weights));
}

/** A forest that sends the rows through its trees when it is first asked. */
export function unbuiltForest(problem: Problem<GbdtOptions>, ensemble: Ensemble, candidates: Candidates): Forest {
  let forest: Forest | undefined;
  return {
    candidates,
    get isUnbuilt() {
      return forest === undefined;
    },
    rounds: () => (forest ??= replay(problem, ensemble, candidates, true).memory).rounds(),
  };
}

/** Sends the rows through given trees, with fresh derivatives. The leaves keep their values, or are fitted again. */
export function replay(
  problem: Problem<GbdtOptions>,
  ensemble: Ensemble,
  candidates: Candidates,
  keepsValues: boolean,
): Solution<Ensemble, Forest> {
  const table = new Table(problem, candidates, ensemble.baseScore);
  const grower = new Grower(table);
  const { rounds } = ensemble;
  return boost(table, {}, (round, output) => grower.fill(rounds[round][output], output, keepsValues), rounds.length);
}

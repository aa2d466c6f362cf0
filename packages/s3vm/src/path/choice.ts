// Which local optimum a batch fit keeps. J has no term for balance, so with few labels its lowest values often put nearly
// every row in one class, or cut the end off a cluster. So it decides last.
import type { Problem, Solution } from '@pathwise/core/authoring';
import type { Expansion } from '@pathwise/kernel-machine';
import { objectiveOf, type S3vmMemory } from './descent.js';
import { cutShare, type Graph } from './neighbours.js';
import type { S3vmOptions } from './options.js';

type S3vmProblem = Problem<S3vmOptions>;

/** A local optimum, with what speaks for and against it. */
export interface Candidate {
  readonly optimum: Solution<Expansion, S3vmMemory>;
  /** Whether each class has its share of the labels to a factor, and to a few standard errors. */
  readonly hasBothClasses: boolean;
  readonly hasLikelyRatio: boolean;
  /** The weight of the labels that it gets wrong. */
  readonly mistakes: number;
  /** The edges that it cuts, over those that random sides in its ratio would. The bare count favours a small class. */
  readonly cut: number;
  /** The weight of the rows on which it differs from the majority of the starts. */
  readonly dissent: number;
  readonly objective: number;
}

/** A class has collapsed if its share of the pseudo-labels is this many times less than its share of the labels. */
const COLLAPSE = 3;
/** If the pseudo-labels were right, the labels would be a sample of them, with their share to so many standard errors. */
const STANDARD_ERRORS = 2.5;
/** Below the first `cut` a boundary runs through a gap. Above the second there are no clusters for the graph to judge by. */
const [GAP, NO_CLUSTERS] = [0.05, 0.15];
/** A boundary runs through a cluster if its `cut` is this many times that of another. */
const CUT_FACTOR = 1.25;
/** A score this small is zero, and sums that agree to this share are equal. */
const TIE = 1e-9;

/** Of the rows at whose positions a condition holds. */
export function weightWhere({ set }: S3vmProblem, holds: (position: number) => boolean): number {
  return set.weights.reduce((sum, weight, position) => (holds(position) ? sum + weight : sum), 0);
}

/** `labels` are ±1, and 0 for the unlabelled rows. */
export function judge(
  problem: S3vmProblem,
  { labels, graph, majority }: { labels: Int8Array; graph: Graph; majority: Int8Array },
  optimum: Candidate['optimum'],
): Candidate {
  const { sides, machine } = optimum.memory;
  const labelled = weightWhere(problem, (k) => labels[k] !== 0);
  const expected = weightWhere(problem, (k) => labels[k] > 0) / labelled;
  const share =
    weightWhere(problem, (k) => labels[k] === 0 && sides[k] > 0) / weightWhere(problem, (k) => labels[k] === 0);
  const variance = share * (1 - share);
  return {
    optimum,
    hasBothClasses: COLLAPSE * share >= expected && COLLAPSE * (1 - share) >= 1 - expected,
    hasLikelyRatio: Math.abs(share - expected) <= STANDARD_ERRORS * Math.sqrt(variance / labelled),
    mistakes: weightWhere(problem, (k) => labels[k] !== 0 && labels[k] * machine.scores[k] <= TIE),
    cut: variance > 0 ? cutShare(graph, sides) / (2 * variance) : Infinity,
    dissent: weightWhere(problem, (k) => sides[k] !== majority[k]),
    objective: objectiveOf(problem, optimum.memory).objective,
  };
}

/** Whether its boundary runs through a gap between clusters of plausible sizes. */
export function followsGap({ hasBothClasses, hasLikelyRatio, cut }: Candidate): boolean {
  return hasBothClasses && hasLikelyRatio && cut < GAP;
}

/** Each test drops the candidates that fail it, unless all do. Of equals, the first is kept. */
export function choose(candidates: readonly Candidate[]): Candidate {
  let left = candidates;
  const keep = (passes: (candidate: Candidate) => boolean): void => {
    if (left.some(passes)) left = left.filter(passes);
  };
  const least = (name: 'mistakes' | 'cut' | 'dissent' | 'objective'): number =>
    Math.min(...left.map((each) => each[name]));
  keep(({ hasBothClasses }) => hasBothClasses);
  keep(({ hasLikelyRatio }) => hasLikelyRatio);
  keep(({ mistakes }) => mistakes <= least('mistakes'));
  keep(({ cut }) => cut <= Math.min(NO_CLUSTERS, CUT_FACTOR * least('cut')));
  // With no evidence for any, the one that errs least if any of the starts is right lies in their midst.
  keep(({ dissent }) => dissent <= least('dissent') * (1 + TIE));
  keep(({ objective }) => objective <= least('objective') * (1 + TIE));
  return left[0];
}

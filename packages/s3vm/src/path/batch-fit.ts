import type { RunControls } from '@pathwise/core';
import type { Problem, Solution } from '@pathwise/core/authoring';
import type { Expansion } from '@pathwise/kernel-machine';
import { HingeMachine } from '@pathwise/kernel-machine/authoring';
import { costOf, Descent, hingeProblem, objectiveOf, type S3vmMemory } from './descent.js';
import { cutShare, type Graph, neighbourGraph, spreadSides } from './neighbours.js';
import type { S3vmOptions } from './options.js';

type S3vmProblem = Problem<S3vmOptions>;
type Optimum = Solution<Expansion, S3vmMemory>;

/** A class has collapsed if its share of the pseudo-labels is this many times less than its share of the labels. */
const COLLAPSE = 3;
/** If the pseudo-labels were right, the labels would be a sample of them, with their share to so many standard errors. */
const STANDARD_ERRORS = 2.5;
/** A boundary runs through a cluster if it cuts this many times more edges than another. */
const CUT_FACTOR = 1.25;
/** Objectives that agree to this share are equal, and the earlier start is kept. */
const TIE = 1e-9;

function weightWhere({ set }: S3vmProblem, holds: (position: number) => boolean): number {
  return set.weights.reduce((sum, weight, position) => (holds(position) ? sum + weight : sum), 0);
}

/** Sides by `scores`, with the threshold at which the unlabelled rows have the labels' share of the second class. */
function balancedSides(problem: S3vmProblem, labels: Int8Array, scores: Float64Array): Int8Array {
  const share = weightWhere(problem, (k) => labels[k] > 0) / weightWhere(problem, (k) => labels[k] !== 0);
  let room = share * weightWhere(problem, (k) => labels[k] === 0);
  const sides = labels.slice();
  for (const k of [...labels.keys()].filter((k) => labels[k] === 0).sort((a, b) => scores[b] - scores[a])) {
    sides[k] = room > problem.set.weights[k] / 2 ? 1 : -1;
    room -= problem.set.weights[k];
  }
  return sides;
}

/** The pseudo-labels of the labels' own SVM, those spread over the graph, and the SVM's in the labels' proportion. */
function startsOf(problem: S3vmProblem, labels: Int8Array, scores: Float64Array, graph: Graph): Int8Array[] {
  const supervised = labels.map((label, k) => label || (scores[k] < 0 ? -1 : 1));
  // Each class spreads the same total, however many labels it has.
  const [first, second] = [-1, 1].map((side) => weightWhere(problem, (k) => labels[k] === side));
  const sources = Float64Array.from(
    labels,
    (label, k) => (label * problem.set.weights[k]) / (label > 0 ? second : first),
  );
  const spread = spreadSides(graph, sources).map((side, k) => labels[k] || side || supervised[k]);
  return [supervised, spread, balancedSides(problem, labels, scores)].filter(
    (sides, at, all) => !all.slice(0, at).some((other) => other.every((side, k) => side === sides[k])),
  );
}

/**
 * J has no term for balance, so with few labels its lowest values often put nearly every row in one class, at the price of
 * a label or two. Each test here drops the optima that fail it, unless all do; J decides among the rest.
 */
function choose(problem: S3vmProblem, labels: Int8Array, graph: Graph, optima: Optimum[]): Optimum {
  const labelled = weightWhere(problem, (k) => labels[k] !== 0);
  const expected = weightWhere(problem, (k) => labels[k] > 0) / labelled;
  const unlabelled = weightWhere(problem, (k) => labels[k] === 0);
  let left = optima.map((optimum) => {
    const { sides, machine } = optimum.memory;
    return {
      optimum,
      share: weightWhere(problem, (k) => labels[k] === 0 && sides[k] > 0) / unlabelled,
      mistakes: weightWhere(problem, (k) => labels[k] !== 0 && labels[k] * machine.scores[k] <= TIE),
      cut: cutShare(graph, sides),
      objective: objectiveOf(problem, optimum.memory).objective,
    };
  });
  const keep = (passes: (candidate: (typeof left)[number]) => boolean): void => {
    if (left.some(passes)) left = left.filter(passes);
  };
  const least = (name: 'mistakes' | 'cut' | 'objective'): number => Math.min(...left.map((each) => each[name]));
  keep(({ share }) => COLLAPSE * share >= expected && COLLAPSE * (1 - share) >= 1 - expected);
  keep(({ share }) => Math.abs(share - expected) <= STANDARD_ERRORS * Math.sqrt((share * (1 - share)) / labelled));
  keep(({ mistakes }) => mistakes <= least('mistakes'));
  keep(({ cut }) => cut <= CUT_FACTOR * least('cut'));
  keep(({ objective }) => objective <= least('objective') * (1 + TIE));
  return left[0].optimum;
}

/** Batch CCCP from each of a few starts. `labels` are ±1, and 0 for the unlabelled rows. */
export function fitBatch(problem: S3vmProblem, labels: Int8Array, controls: RunControls): Optimum {
  if (!labels.some((label, k) => label === 0 && costOf(problem, k) > 0))
    return new Descent(problem, labels, controls).finish();
  const { onProgress, signal } = controls;
  const at = (fraction: number): RunControls => ({
    signal,
    onProgress: onProgress && (({ steps }) => onProgress({ fraction, steps })),
  });
  const { scores } = HingeMachine.solve(hingeProblem(problem, labels), at(0));
  const graph = neighbourGraph(problem, at(0));
  const optima = startsOf(problem, labels, scores, graph).map((sides, done, starts) =>
    new Descent(problem, sides, at(done / starts.length)).finish(),
  );
  return choose(problem, labels, graph, optima);
}

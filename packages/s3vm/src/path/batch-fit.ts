import type { RunControls } from '@pathwise/core';
import type { Problem, Solution } from '@pathwise/core/authoring';
import type { Expansion } from '@pathwise/kernel-machine';
import { HingeMachine } from '@pathwise/kernel-machine/authoring';
import { type Candidate, choose, followsGap, judge, weightWhere } from './choice.js';
import { costOf, Descent, hingeProblem, type S3vmMemory } from './descent.js';
import { type Graph, neighbourGraph, spreadSides } from './neighbours.js';
import type { S3vmOptions } from './options.js';

type S3vmProblem = Problem<S3vmOptions>;
type Optimum = Solution<Expansion, S3vmMemory>;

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

/** The pseudo-labels spread over the graph, those of the labels' own SVM, and the SVM's in the labels' proportion. */
function startsOf(problem: S3vmProblem, labels: Int8Array, scores: Float64Array, graph: Graph): Int8Array[] {
  const supervised = labels.map((label, k) => label || (scores[k] < 0 ? -1 : 1));
  // Each class spreads the same total, however many labels it has.
  const [first, second] = [-1, 1].map((side) => weightWhere(problem, (k) => labels[k] === side));
  const sources = Float64Array.from(
    labels,
    (label, k) => (label * problem.set.weights[k]) / (label > 0 ? second : first),
  );
  const spread = spreadSides(graph, sources).map((side, k) => labels[k] || side || supervised[k]);
  return [spread, supervised, balancedSides(problem, labels, scores)];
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
  const [spread, supervised, balanced] = startsOf(problem, labels, scores, graph);
  const majority = spread.map((side, k) => Math.sign(side + supervised[k] + balanced[k]));
  const starts = [spread, majority, supervised, balanced].filter(
    (sides, place, all) => !all.slice(0, place).some((other) => other.every((side, k) => side === sides[k])),
  );
  const candidates: Candidate[] = [];
  for (const sides of starts) {
    const optimum = new Descent(problem, sides.slice(), at(candidates.length / starts.length)).finish();
    const candidate = judge(problem, { labels, graph, majority }, optimum);
    // Spreading follows a cluster to its ends. The other starts may cut as few edges where a cluster is merely thin.
    if (sides === spread && followsGap(candidate)) return optimum;
    candidates.push(candidate);
  }
  return choose(candidates).optimum;
}

import type { RunControls } from '@pathwise/core';
import type { Problem, Solution } from '@pathwise/core/authoring';
import type { Expansion } from '@pathwise/kernel-machine';
import { type Candidate, choose, followsGap, judge } from './choice.js';
import { costOf, Descent, type S3vmMemory } from './descent.js';
import { neighbourGraph } from './neighbours.js';
import type { S3vmOptions } from './options.js';
import { heldOutMistakes, type Start, STARTS, startsOf } from './starts.js';

type S3vmProblem = Problem<S3vmOptions>;
type Optimum = Solution<Expansion, S3vmMemory>;

/** Batch CCCP from each of a few starts. `labels` are ±1, and 0 for the unlabelled rows. */
export function fitBatch(problem: S3vmProblem, labels: Int8Array, controls: RunControls): Optimum {
  if (!labels.some((label, k) => label === 0 && costOf(problem, k) > 0))
    return new Descent(problem, labels, controls).finish();
  const { onProgress, signal } = controls;
  const at = (fraction: number): RunControls => ({
    signal,
    onProgress: onProgress && (({ steps }) => onProgress({ fraction, steps })),
  });
  const graph = neighbourGraph(problem, at(0));
  const sides = startsOf(problem, labels, graph, at(0));
  const firstLike = (start: Start): Start =>
    STARTS.find((other) => sides[other].every((side, k) => side === sides[start][k])) as Start;
  const starts = STARTS.filter((start) => firstLike(start) === start);
  const candidates: Candidate[] = [];
  for (const start of starts) {
    const optimum = new Descent(problem, sides[start].slice(), at(candidates.length / starts.length)).finish();
    const candidate = judge(problem, { labels, graph, majority: sides.majority }, optimum);
    // Spreading follows a cluster to its ends. The other starts may cut as few edges where a cluster is merely thin.
    if (start === 'spread' && followsGap(candidate)) return optimum;
    candidates.push(candidate);
  }
  const [chosen, cautious] = [choose(candidates), candidates[starts.indexOf(firstLike('supervised'))]];
  if (chosen === cautious) return chosen.optimum;
  // The other starts take the classes for clusters, or the labels' ratio for the truth. The labels can speak against that.
  const mistakes = heldOutMistakes(problem, labels, graph, at(1));
  return (mistakes.supervised < mistakes[starts[candidates.indexOf(chosen)]] ? cautious : chosen).optimum;
}

// The pseudo-labels from which a batch fit descends. `labels` are ±1, and 0 for the unlabelled rows.
import type { RunControls } from '@pathwise/core';
import type { Problem } from '@pathwise/core/authoring';
import { HingeMachine } from '@pathwise/kernel-machine/authoring';
import { weightWhere } from './choice.js';
import { hingeProblem } from './descent.js';
import { type Graph, spreadSides } from './neighbours.js';
import type { S3vmOptions } from './options.js';

type S3vmProblem = Problem<S3vmOptions>;

/**
 * The labels spread over the graph, the majority of the three others, the sides that the labels' own SVM gives, and those
 * in the labels' proportion.
 */
export const STARTS = ['spread', 'majority', 'supervised', 'balanced'] as const;
/** A way to give every row a side. */
export type Start = (typeof STARTS)[number];

const FOLDS = 5;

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

/** The sides of each start. */
export function startsOf(
  problem: S3vmProblem,
  labels: Int8Array,
  graph: Graph,
  controls: RunControls,
): Record<Start, Int8Array> {
  const { scores } = HingeMachine.solve(hingeProblem(problem, labels), controls);
  const supervised = labels.map((label, k) => label || (scores[k] < 0 ? -1 : 1));
  // Each class spreads the same total, however many labels it has.
  const [first, second] = [-1, 1].map((side) => weightWhere(problem, (k) => labels[k] === side));
  const sources = Float64Array.from(
    labels,
    (label, k) => (label * problem.set.weights[k]) / (label > 0 ? second : first),
  );
  const spread = spreadSides(graph, sources).map((side, k) => labels[k] || side || supervised[k]);
  const balanced = balancedSides(problem, labels, scores);
  const majority = spread.map((side, k) => Math.sign(side + supervised[k] + balanced[k]));
  return { spread, majority, supervised, balanced };
}

/** The weight of the labels that each start gets wrong when they are withheld, a fifth at a time. */
export function heldOutMistakes(
  problem: S3vmProblem,
  labels: Int8Array,
  graph: Graph,
  controls: RunControls,
): Record<Start, number> {
  const { weights } = problem.set;
  const labelled = [...labels.keys()].filter((k) => labels[k] !== 0 && weights[k] > 0);
  labelled.sort((a, b) => labels[a] - labels[b]);
  const mistakes = { spread: 0, majority: 0, supervised: 0, balanced: 0 };
  for (let fold = 0; fold < Math.min(FOLDS, labelled.length); fold++) {
    const held = labelled.filter((_, place) => place % FOLDS === fold);
    const shown = labels.slice();
    for (const k of held) shown[k] = 0;
    if (![-1, 1].every((side) => labelled.some((k) => shown[k] === side))) continue;
    const starts = startsOf(problem, shown, graph, controls);
    for (const start of STARTS) for (const k of held) if (starts[start][k] !== labels[k]) mistakes[start] += weights[k];
  }
  return mistakes;
}

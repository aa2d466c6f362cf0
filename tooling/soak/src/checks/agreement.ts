import type { Model } from '@pathwise/core';
import { demand } from '../fault.js';
import type { Table } from '../problem.js';
import type { Comparison, Subject } from '../subject.js';

const AGREEMENT = 1e-5;
/** An objective is flat at its optimum, so it is known to more digits than a score. */
const OBJECTIVE_AGREEMENT = 1e-7;

type Scorer = Model & {
  thresholds?: number[];
  pairScores?(rows: Table['X']): number[][];
  expansion?(): { decision: string };
};

/** The scores that move continuously with the model, so not its votes. */
export function scoresOf(model: Scorer, probes: Table['X']): number[] {
  const { classes, thresholds } = model;
  if (thresholds || classes.length <= 2) return [...model.decisionFunction(probes), ...(thresholds ?? [])];
  if (model.pairScores && model.expansion?.().decision !== 'largest') return model.pairScores(probes).flat();
  return model.classScores(probes).flat();
}

function relativeDifference(found: readonly number[], expected: readonly number[]): number {
  if (found.length !== expected.length) return Infinity;
  const largest = (values: number[], least: number): number => values.reduce((a, b) => Math.max(a, Math.abs(b)), least);
  return (
    largest(
      expected.map((value, k) => value - found[k]),
      0,
    ) / largest([...expected], 1)
  );
}

export function demandClose(found: readonly number[], expected: readonly number[], kind: string, resolution = 0): void {
  const difference = relativeDifference(found, expected);
  demand(difference <= Math.max(AGREEMENT, resolution), kind, `by ${difference}`);
}

export function demandSameObjective(found: number, expected: number): void {
  const isSame = relativeDifference([found], [expected]) <= OBJECTIVE_AGREEMENT;
  demand(isSame, 'the objective differs from that of a refit', `${found} for ${expected}`);
}

export function compareScores({ model, refit, probes, resolution }: Comparison<Model>): void {
  demandClose(scoresOf(model, probes), scoresOf(refit, probes), 'the scores differ from those of a refit', resolution);
}

export function compareWithRefit(subject: Subject, comparison: Comparison<Model>): void {
  (subject.compare ?? compareScores)(comparison);
}

import { type Model, type Path, traitsOf } from '@pathwise/core';
import { at, demand } from '../fault.js';
import type { Options, PathPlan, Problem } from '../problem.js';
import type { Subject } from '../subject.js';
import { compareWithRefit, demandClose } from './agreement.js';
import { certify, checkCopies } from './model.js';
import { fitTable, unlessUnsolvable } from './refusals.js';

/**
 * ½‖w − w*‖² is at most the duality gap. With a large C and a kernel that is singular to working precision, a gap at
 * the level of rounding still leaves w this free, and two right answers can differ by as much.
 */
function distanceToOptimum(model: Model): number {
  const { gap, objective } = model.certificate?.() ?? { gap: 0, objective: 0 };
  // Where scores are divided by a tiny ‖w‖ or ρ, so is the √ε · Σα by which rounding the kernel alone moves w.
  const machines = (model.toJSON().machines ?? []) as { alphas: number[]; scale: number }[];
  const magnified = machines.map(({ alphas, scale }) =>
    scale > 1e3 ? scale * alphas.reduce((sum, alpha) => sum + alpha) : 0,
  );
  return Math.sqrt(2 * gap * Math.abs(objective)) + Math.sqrt(Number.EPSILON) * Math.max(0, ...magnified);
}

/** A check of a model against the path's own piecewise linear scores, where it has them. */
function segmentCheck(path: Path, { probes }: Problem): (model: Model, value: number, resolution: number) => void {
  const scores = path.scores?.(probes);
  const segments = scores?.tracks.length === 1 && !scores.isRescaled ? [...scores.tracks[0].segments()] : [];
  return (model, value, resolution) => {
    const segment = segments.find(({ from, to }) => from <= value && value <= to);
    if (!segment) return;
    const { thresholds = [0] } = model as { thresholds?: number[] };
    const expected =
      scores?.decision === 'largest'
        ? model.classScores(probes).flat()
        : model.decisionFunction(probes).flatMap((score) => thresholds.map((threshold) => score - threshold));
    const found = Array.from(segment.scores, (score, i) => score + (value - segment.from) * segment.slopes[i]);
    demandClose(found, expected, 'a segment differs from its model', resolution);
  };
}

/** Returns how many models were certified. */
export function checkPath(subject: Subject, problem: Problem, { over, range, stops }: PathPlan): number {
  const { learner } = subject;
  const { X, y, weights, options, probes } = problem;
  const path = unlessUnsolvable(subject, problem, options, () =>
    learner.path?.(X, y, { ...options, weights, over, range }),
  );
  if (!path) return 0;
  const modelAt = (value: number): Model | undefined =>
    at(`${over} = ${value}`, () =>
      unlessUnsolvable(subject, problem, { ...options, [over]: value }, () => path.at(value)),
    );
  demand(
    path.status === 'complete' || (subject.mayEndEarly?.(path, problem) ?? false),
    `the path ends as ${path.status}`,
    `it covers [${path.range.join(', ')}]`,
  );
  const saved = JSON.stringify(path);
  demand(JSON.stringify(learner.loadPath?.(JSON.parse(saved))) === saved, 'loadPath changes the saved file');

  const corners = [path.range[0], ...path.breakpoints, path.range[1]].filter(Number.isFinite);
  const models = corners.flatMap((value) => modelAt(value) ?? []);
  for (const model of models) at(`${over} = ${(model.options as Options)[over]}`, () => certify(subject, model));

  const checkSegment = segmentCheck(path, problem);
  stops.forEach(([corner, share], stop) => {
    const k = Math.floor(corner * corners.length);
    const value = corners[k] + share * ((corners[k + 1] ?? corners[k]) - corners[k]);
    const model = modelAt(value);
    if (!model) return;
    at(`${over} = ${value}`, () => {
      certify(subject, model);
      if (stop === 0) checkCopies(subject, model, probes);
      if (traitsOf(subject.learner, options).addition !== 'exact') return;
      const refit = fitTable(subject, problem, model.options);
      if (subject.mayDifferFromFit?.(options, over, value === corners[k])) return void certify(subject, refit);
      const resolution = distanceToOptimum(model) + distanceToOptimum(refit);
      compareWithRefit(subject, { model, refit, rows: problem, probes, resolution });
      if (value > corners[k]) checkSegment(model, value, resolution);
    });
  });
  return models.length;
}

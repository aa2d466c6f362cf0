import type { RunControls } from '@pathwise/core';
import { cancellation } from '@pathwise/core/authoring';
import { type Curve, type CurvedProblem, type CurvePoint, traceCurve } from '@pathwise/engine';

/** The share of its threshold at which a made-up term puts an idle pull. Each has another, so that events are not tied. */
export const idleDepth = (block: number): number => 0.5 + 0.4 * ((0.618034 * block) % 1);

/** Traces a problem in so many variables, giving up on pivots that go round in circles. */
export function follow<Sets>(
  problem: CurvedProblem<Sets> & { readonly variableCount: number },
  start: CurvePoint<Sets>,
  to: number,
  { onProgress, signal }: RunControls,
  fractionAt: (t: number) => number = (t) => t,
): Curve<Sets> {
  let mark = { t: start.t, steps: 0 };
  const curve = traceCurve(problem, start, to, {
    maxSteps: 5000 + 200 * problem.variableCount,
    isCancelled(t, steps) {
      onProgress?.({ fraction: fractionAt(t), steps });
      if (signal?.aborted) throw cancellation();
      if (Math.abs(t - mark.t) > 1e-12 * Math.abs(t)) mark = { t, steps };
      return steps - mark.steps > 20 + 4 * problem.variableCount;
    },
  });
  return curve.status === 'cancelled' ? { ...curve, status: 'step-limit' } : curve;
}

import { PathwiseError, type RunControls } from '@pathwise/core';
import { type LinearFunction, linearScore, type Problem, sumOf } from '@pathwise/core/authoring';
import { type Sample, targetsByScore } from '../problem/data.js';
import { type LinearDescription, type LinearOptions, lossOf, planesOf, termsOf } from '../problem/description.js';
import { type Loss, totalLoss } from '../problem/loss.js';
import { isSeparable } from '../problem/penalty.js';
import { ActiveSet } from '../separable/active-set.js';
import { Terms } from '../separable/terms.js';
import { type LinearSolution, withProblem } from '../solving/session.js';
import type { Motion } from '../stepping/conditions.js';
import type { Homotopy } from '../stepping/homotopy.js';
import { penaltyLine, type PenaltyLine } from './penalty-line.js';
import { tracePenalty } from './trace-penalty.js';
import { variablesAt } from './trace.js';

/** The slope in t of the optimum w, with the sets frozen. Nothing, if the Jacobian is singular. */
function tangentOf(line: Homotopy, w: Float64Array, t: number): Float64Array | undefined {
  if (isSeparable(line.penalty)) {
    const active = new ActiveSet(new Terms(line), w, t);
    return active.completeFactor() ? undefined : active.spread(active.tangent());
  }
  const { sets, z } = line.pointOf(line.polarOf(w), t);
  const segment = line.segment(sets);
  const jacobian = segment.linearize(z, t);
  return jacobian && segment.variableSlopes(z, jacobian.solve(jacobian.residualSlope.map((rate) => -rate)));
}

/** All rows' scores under one plane after another. */
function scoresOf(
  { rows, offsets }: Pick<Sample, 'rows' | 'offsets'>,
  planes: readonly LinearFunction[],
): Float64Array {
  const scores = new Float64Array(planes.length * rows.length);
  planes.forEach((plane, k) =>
    rows.forEach((row, i) => (scores[k * rows.length + i] = linearScore(plane, row) + (offsets?.[i] ?? 0))),
  );
  return scores;
}

function meanLoss(loss: Loss, sample: Sample, planes: readonly LinearFunction[]): number {
  const { targets, weights } = targetsByScore(sample, loss);
  return totalLoss(loss, targets, weights, scoresOf(sample, planes)) / sumOf(sample.weights);
}

/** The mean loss of held-out rows, as a function of a model's penalty strengths. */
export class Validation<Options extends LinearOptions> {
  constructor(
    private readonly description: LinearDescription<Options>,
    private readonly solved: Problem<Options> & LinearSolution,
    private readonly sample: Sample,
  ) {}

  get loss(): number {
    return meanLoss(lossOf(this.description, this.solved), this.sample, this.solved.parameters.planes);
  }

  /** Its slope in one strength, which is now `value`, with the sets frozen: −∇Lᵀ J⁻¹ ∂F/∂strength. */
  slope(optionsAt: (value: number) => Options, value: number): number {
    return withProblem(this.description, this.solved, (still, design) => {
      const w = design.recentre(still.penalty, this.solved.memory.variables, -1);
      const tangent = tangentOf(this.lineOf(still, optionsAt).line, w, value);
      if (tangent) return this.signalOf(still)(w, tangent);
      throw new PathwiseError(
        'NO_SOLUTION',
        'The coefficients are not unique, so they have no slope. Raise the penalty.',
      );
    });
  }

  /** Its least value over one strength. That is at an end, a breakpoint or a stationary point, and all are knots. */
  minimize(
    optionsAt: (value: number) => Options,
    range: readonly [number, number] | undefined,
    controls: RunControls,
  ): { value: number; loss: number; variables: Float64Array } {
    return withProblem(this.description, this.solved, (still, { loss, data }) => {
      const trace = tracePenalty(this.lineOf(still, optionsAt), range, controls);
      const isCutShort = trace.status !== 'complete' && trace.status !== 'unbounded';
      if (isCutShort && range?.[0] !== 0 && range?.[1] !== Infinity) {
        throw new PathwiseError(
          trace.status === 'step-limit' ? 'STEP_LIMIT' : 'PRECISION_LIMIT',
          `The path cannot be followed below ${trace.range[0]}. Give a range that starts there or above.`,
        );
      }
      const { columns } = still.penalty;
      return trace.knots
        .map((knot) => {
          const variables = variablesAt(knot, columns.length);
          return {
            value: knot.at,
            loss: meanLoss(loss, this.sample, planesOf(still.penalty, variables, data.width)),
            variables,
          };
        })
        .reduce((best, next) => (next.loss <= best.loss || Number.isNaN(best.loss) ? next : best));
    });
  }

  private lineOf(still: Homotopy, optionsAt: (value: number) => Options): PenaltyLine {
    return penaltyLine(
      still,
      (value) => termsOf(this.description, this.solved, optionsAt(value)),
      this.signalOf(still),
    );
  }

  private signalOf({ design, penalty }: Homotopy): NonNullable<Motion['signal']> {
    const { sample } = this;
    const { targets, weights } = targetsByScore(sample, design.loss);
    const [slopes, curvatures, total] = [targets.slice(), targets.slice(), sumOf(sample.weights)];
    const planesAt = (w: Float64Array, isSlope: boolean): LinearFunction[] =>
      planesOf(penalty, design.recentre(penalty, w, 1, isSlope), design.data.width);
    return (w, slope) => {
      design.loss.differentiate(targets, scoresOf(sample, planesAt(w, false)), slopes, curvatures);
      const rates = scoresOf({ rows: sample.rows }, planesAt(slope, true));
      return rates.reduce((sum, rate, i) => sum + weights[i] * slopes[i] * rate, 0) / total;
    };
  }
}

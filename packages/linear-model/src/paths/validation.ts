import { PathwiseError, type RunControls } from '@pathwise/core';
import { type LinearFunction, linearScore, type Problem, sumOf } from '@pathwise/core/authoring';
import type { Sample } from '../problem/data.js';
import { functionOf, type LinearDescription, type LinearOptions } from '../problem/description.js';
import type { Loss } from '../problem/loss.js';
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

function meanLoss(loss: Loss, { rows, targets, weights }: Sample, fitted: LinearFunction): number {
  return sumOf(rows.map((row, i) => weights[i] * loss.value(targets[i], linearScore(fitted, row)))) / sumOf(weights);
}

/** The mean loss of held-out rows, as a function of a model's penalty strengths. */
export class Validation<Options extends LinearOptions> {
  constructor(
    private readonly description: LinearDescription<Options>,
    private readonly solved: Problem<Options> & LinearSolution,
    private readonly sample: Sample,
  ) {}

  get loss(): number {
    return meanLoss(this.description.loss(this.solved.options), this.sample, this.solved.parameters);
  }

  /** Its slope in one strength, which is now `value`, with the sets frozen: −∇Lᵀ J⁻¹ ∂F/∂strength. */
  slope(optionsAt: (value: number) => Options, value: number): number {
    return withProblem(this.description, this.solved, (still, design) => {
      const w = design.recentre(still.penalty.columns, this.solved.memory.variables, -1);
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
            loss: meanLoss(loss, this.sample, functionOf(columns, variables, data.width)),
            variables,
          };
        })
        .reduce((best, next) => (next.loss <= best.loss || Number.isNaN(best.loss) ? next : best));
    });
  }

  private lineOf(still: Homotopy, optionsAt: (value: number) => Options): PenaltyLine {
    return penaltyLine(still, (value) => this.description.penalty(optionsAt(value)), this.signalOf(still));
  }

  private signalOf({ design, penalty: { columns } }: Homotopy): NonNullable<Motion['signal']> {
    const { rows, weights } = this.sample;
    const [targets, total] = [Float64Array.from(this.sample.targets), sumOf(weights)];
    const [slopes, curvatures] = [targets.slice(), targets.slice()];
    return (w, slope) => {
      const fitted = functionOf(columns, design.recentre(columns, w, 1), design.data.width);
      const rate = functionOf(columns, design.recentre(columns, slope, 1, true), design.data.width);
      design.loss.differentiate(
        targets,
        Float64Array.from(rows, (row) => linearScore(fitted, row)),
        slopes,
        curvatures,
      );
      return sumOf(rows.map((row, i) => weights[i] * slopes[i] * linearScore(rate, row))) / total;
    };
  }
}

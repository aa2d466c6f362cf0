import { type LinearFunction, linearScore, PathwiseError, type Problem, type RunControls } from '@pathwise/core';
import { functionOf, type LinearDescription, type LinearOptions, withProblem } from '../problem/description.js';
import type { Sample } from '../problem/design.js';
import type { Homotopy, Motion } from '../stepping/homotopy.js';
import type { Loss } from '../problem/loss.js';
import { penaltyLine, tracePenalty } from './trace-penalty.js';
import type { LinearSolution } from '../solving/update.js';

const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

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
      const { line } = penaltyLine(this.description, this.solved, still.workspace, optionsAt, this.signalOf(still));
      const w = design.recentre(still.penalty.columns, this.solved.memory.variables, -1);
      const { sets, z } = line.pointOf(line.polarOf(w), value);
      const segment = line.segment(sets);
      const jacobian = segment.linearize(z, value);
      if (jacobian) return segment.signals(z, value, jacobian.solve(jacobian.residualSlope.map((rate) => -rate)))[0];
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
  ): { value: number; loss: number } {
    return withProblem(this.description, this.solved, (still, { loss, data }) => {
      const line = penaltyLine(this.description, this.solved, still.workspace, optionsAt, this.signalOf(still));
      const trace = tracePenalty(line, range, controls);
      if (trace.status !== 'complete' && range?.[0] !== 0 && range?.[1] !== Infinity) {
        throw new PathwiseError(
          trace.status === 'step-limit' ? 'STEP_LIMIT' : 'PRECISION_LIMIT',
          `The path cannot be followed below ${trace.range[0]}. Give a range that starts there or above.`,
        );
      }
      const lossAt = (variables: Float64Array): number =>
        meanLoss(loss, this.sample, functionOf(still.penalty.columns, variables, data.width));
      return trace.knots
        .map(({ at, variables }) => ({ value: at, loss: lossAt(variables) }))
        .reduce((best, next) => (next.loss <= best.loss || Number.isNaN(best.loss) ? next : best));
    });
  }

  private signalOf({ design, penalty: { columns } }: Homotopy): Motion['signal'] {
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

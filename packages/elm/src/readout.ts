import type { RunControls } from '@pathwise/core';
import { checkFinite, checkpoint } from '@pathwise/core/authoring';
import { type DenseRows, minimumNormSolutions, TriangularFactor } from '@pathwise/linalg';
import { type HiddenLayer, hiddenOutputs } from './hidden-layer.js';

/** A row with its targets. `scale` is the root of its weight. */
export interface Sample {
  readonly input: Float64Array;
  readonly targets: ArrayLike<number>;
  readonly scale: number;
}

/** Directions weaker than this share of the strongest are rounding. */
export const RANK_TOLERANCE = 1e-13;
/** Above this share, the estimate of the weakest direction is enough to show that the rank is full. */
const CLEARLY_FULL_RANK = 1e-10;
const ROWS_PER_CHECKPOINT = 1024;

/** Rows of [H T], each times its scale. */
export function equations(layer: HiddenLayer, samples: readonly Sample[]): Float64Array[] {
  const outputs = hiddenOutputs(
    layer,
    samples.map(({ input }) => input),
  );
  return samples.map(({ targets, scale }, i) => {
    const equation = new Float64Array(outputs[i].length + targets.length);
    equation.set(outputs[i]);
    equation.set(targets, outputs[i].length);
    return scale === 1 ? equation : equation.map((value) => value * scale);
  });
}

/** The factor of √lambda · I, to which rows are then added. */
export function emptyFactor(nodes: number, outputs: number, lambda: number): TriangularFactor {
  const factor = new TriangularFactor(nodes, outputs);
  for (let j = 0; j < nodes; j++) factor.row(j)[j] = Math.sqrt(lambda);
  return factor;
}

/** Takes rows into the factor, in place. */
export function addSamples(
  factor: TriangularFactor,
  layer: HiddenLayer,
  samples: readonly Sample[],
  controls: RunControls,
): void {
  for (let first = 0; first < samples.length; first += ROWS_PER_CHECKPOINT) {
    checkpoint(controls, { fraction: first / samples.length, steps: first });
    factor.addRows(equations(layer, samples.slice(first, first + ROWS_PER_CHECKPOINT)));
  }
}

/** Whether R can be inverted safely, which downdates and new nodes need. */
export function isInvertible(factor: TriangularFactor, lambda: number): boolean {
  const lengths = factor.columnLengths();
  const longest = Math.max(...lengths);
  if (Math.sqrt(lambda) > CLEARLY_FULL_RANK * longest) return true;
  return factor.leastSingularValue(lengths.fill(longest)) > CLEARLY_FULL_RANK;
}

/** The output weights, a row for each target: R⁻¹C, or at a lower rank the solution of smallest norm. */
export function solveReadout(factor: TriangularFactor, lambda: number): DenseRows {
  checkFinite(factor.columnLengths());
  const readout = isInvertible(factor, lambda)
    ? factor.solutions()
    : minimumNormSolutions(factor, RANK_TOLERANCE).solutions;
  checkFinite(...readout);
  return readout;
}

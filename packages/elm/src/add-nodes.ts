import type { RunControls } from '@pathwise/core';
import { checkpoint } from '@pathwise/core/authoring';
import {
  type DenseRows,
  innerProduct,
  rowCombinations,
  rowProducts,
  transposeRows,
  type TriangularFactor,
} from '@pathwise/linalg';
import { type HiddenLayer, hiddenOutputs } from './hidden-layer.js';
import { isInvertible, RANK_TOLERANCE, type Sample } from './readout.js';

/** Appends a column of [H; √lambda · I] to the factor. Q = [H; √lambda · I] R⁻¹ is applied without being formed. */
function appendNode(
  before: TriangularFactor,
  columns: DenseRows,
  column: Float64Array,
  targets: DenseRows,
  lambda: number,
): TriangularFactor {
  const { size } = before;
  const remainder = column.slice();
  const [projection, fitted] = [new Float64Array(size), new Float64Array(size)];
  // One projection leaves too much behind when H is ill-conditioned.
  for (let pass = 0; pass < 2; pass++) {
    const [products] = rowProducts([remainder], columns);
    const part = before.solveTransposed(products.map((product, j) => product - lambda * fitted[j]));
    const step = before.solveUpper(part.slice());
    const [explained] = rowCombinations([step], columns, column.length);
    for (let i = 0; i < column.length; i++) remainder[i] -= explained[i];
    for (let j = 0; j < size; j++) {
      projection[j] += part[j];
      fitted[j] += step[j];
    }
  }
  const factor = before.reshaped(size + 1, [...targets.keys()]);
  projection.forEach((value, j) => (factor.row(j)[size] = value));
  const pivot = Math.sqrt(innerProduct(remainder, remainder) + lambda * (1 + innerProduct(fitted, fitted)));
  // A node that depends on the others keeps a row of zeros.
  if (pivot > RANK_TOLERANCE * Math.sqrt(innerProduct(column, column))) {
    // Against the residuals, not the targets, so that what the remainder still has of the old nodes does no harm.
    const readout = before.solutions();
    const rotated = rowCombinations(readout, columns, column.length).map((outputs, k) => {
      const residuals = outputs.map((output, i) => targets[k][i] - output);
      return (innerProduct(remainder, residuals) + lambda * innerProduct(fitted, readout[k])) / pivot;
    });
    factor.row(size).set([pivot, ...rotated], size);
  }
  return factor;
}

/** Q is orthogonal only to ε times the condition of H, so Qᵀ of the residuals is added to the rotated targets. In place. */
function refineTargets(factor: TriangularFactor, columns: DenseRows, targets: DenseRows, lambda: number): void {
  const readout = factor.solutions();
  const residuals = rowCombinations(readout, columns, targets[0].length).map((outputs, k) =>
    outputs.map((output, i) => targets[k][i] - output),
  );
  rowProducts(residuals, columns).forEach((products, k) => {
    const correction = factor.solveTransposed(products.map((product, j) => product - lambda * readout[k][j]));
    correction.forEach((value, j) => (factor.row(j)[factor.size + k] += value));
  });
}

/**
 * Grows the factor to all the nodes of `layer`, one at a time in O(rows · nodes). `known` are the columns of H that
 * an earlier call returned for the same samples. Returns nothing if the rank is too low to go on.
 */
export function addNodes(
  before: { readonly factor: TriangularFactor; readonly columns?: DenseRows },
  layer: HiddenLayer,
  samples: readonly Sample[],
  lambda: number,
  controls: RunControls,
): { factor: TriangularFactor; columns: DenseRows } | undefined {
  let { factor } = before;
  const known = before.columns ?? [];
  const nodes = layer.biases.length;
  const scaled = (rows: DenseRows, width: number): Float64Array[] =>
    transposeRows(rows, width).map((column) => column.map((value, i) => value * samples[i].scale));
  const outputs = hiddenOutputs(
    layer,
    samples.map(({ input }) => input),
    known.length,
  );
  const columns = [...known, ...scaled(outputs, nodes - known.length)];
  const targets = scaled(
    samples.map((sample) => Float64Array.from(sample.targets)),
    factor.targets,
  );
  while (factor.size < nodes) {
    checkpoint(controls, { fraction: factor.size / nodes, steps: factor.size - before.factor.size });
    if (!isInvertible(factor, lambda)) return undefined;
    factor = appendNode(factor, columns.slice(0, factor.size), columns[factor.size], targets, lambda);
  }
  // The last node too may depend on the others, and what rounding leaves of it must not pass for a direction.
  if (!isInvertible(factor, lambda)) return undefined;
  refineTargets(factor, columns, targets, lambda);
  return { factor, columns };
}

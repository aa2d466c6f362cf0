import type { RowLearner, RowsInput } from '@pathwise/core';
import {
  defineRowLearner,
  denseRows,
  readRows,
  type RowState,
  solvedProblem,
  StateModel,
} from '@pathwise/core/authoring';
import { type DenseRows, rowProducts } from '@pathwise/linalg';
import { gdcvMethod, type Scatter } from './method.js';
import type { GdcvOptions } from './options.js';
import type { Projection } from './projection.js';
import { inFeatures } from './subspace.js';

const toArrays = (rows: DenseRows): number[][] => rows.map((row) => Array.from(row));

/** A model of `gdcv`: a projection, and a point in it for each class. */
export class GdcvModel extends StateModel<GdcvOptions, RowState<GdcvOptions, Projection, Scatter>> {
  /** The orthonormal directions of the projection. Only their span is determined. */
  get components(): number[][] {
    return toArrays(this.state.parameters.components);
  }

  /** How many directions of the within-class scatter are projected away. */
  get rank(): number {
    return this.state.parameters.rank;
  }

  /** The share of the scatter in those directions. It is below the option if that would have left no direction. */
  get achievedShare(): number {
    return this.state.parameters.share;
  }

  /** The coordinates of each row along `components`. */
  transform(rows: RowsInput): number[][] {
    const { shape, parameters } = this.state;
    return toArrays(rowProducts(denseRows(readRows(rows, shape), shape.width), parameters.components));
  }

  /** The trace of the within-class scatter, and those of its eigenpairs that the model keeps. */
  scatter(): { trace: number; eigenvalues: number[]; eigenvectors: number[][] } {
    const { trace, pairs } = solvedProblem(this.state, 'give its scatter').memory;
    return { trace, eigenvalues: Array.from(pairs.values), eigenvectors: toArrays(inFeatures(pairs).vectors) };
  }
}

/**
 * Generalized discriminative common vectors (Diaz-Chito et al. 2019). By default updates equal a refit.
 *
 * @example
 * const model = gdcv.fit(images, names);
 * model.update({ add: { X: newImages, y: newNames }, remove: [0] });
 */
export const gdcv: RowLearner<GdcvOptions, GdcvModel> = defineRowLearner(gdcvMethod, GdcvModel);

import { PathwiseError } from '@pathwise/core';
import type { TrainingSet } from '@pathwise/core/authoring';
import type { KernelModel, KernelPath } from '@pathwise/kernel-machine';
import { leastSquaredError, withSetWeights } from '@pathwise/kernel-machine/authoring';

/** What a model of `svr` has beyond any kernel model. */
export interface SvrModelMembers {
  /** The number of rows on the two elbows, which is an unbiased estimate. */
  readonly degreesOfFreedom: number;
}

/** The best point of a path by generalized cross-validation. */
export interface GcvMinimum {
  /** The C or ε to pass to `path.at`. */
  readonly value: number;
  /** Σ(y − f)² / (1 − df/n)² */
  readonly gcv: number;
  /** Those of the segment with the minimum. At its end, the model may count one more. */
  readonly degreesOfFreedom: number;
}

/** What a path of `svr` has beyond any kernel path. */
export interface SvrPathMembers {
  /**
   * The exact minimum of generalized cross-validation. Near interpolation the criterion is 0/0, so segments whose
   * degrees of freedom exceed `maxShare` of the rows (by default a half) are left out.
   */
  minimizeGcv(options?: { readonly maxShare?: number }): GcvMinimum;
}

const ELBOWS = ['left elbow', 'right elbow'];

export function svrModelMembers(model: Pick<KernelModel, 'rowSets'>): SvrModelMembers {
  return {
    get degreesOfFreedom() {
      return model.rowSets().filter((name) => name !== null && ELBOWS.includes(name)).length;
    },
  };
}

export function gcvMembers(path: KernelPath<unknown>, { rows, labels, weights }: TrainingSet): SvrPathMembers {
  return {
    minimizeGcv({ maxShare = 0.5 } = {}) {
      if (!(maxShare > 0 && maxShare < 1))
        throw new PathwiseError('INVALID_OPTION', `maxShare must be between 0 and 1, not ${maxShare}.`);
      const count = weights.filter((weight) => weight > 0).length;
      let best: GcvMinimum | undefined;
      // Within a segment the degrees of freedom are constant, and the sum of squares is a parabola.
      for (const segment of withSetWeights(path, path.scores(rows).tracks[0].segments(), () => 1)) {
        const degreesOfFreedom = ELBOWS.reduce((sum, name) => sum + (segment.setWeights.get(name) ?? 0), 0);
        const { value, error } = leastSquaredError(segment, labels as number[], weights);
        const gcv = error / (1 - degreesOfFreedom / count) ** 2;
        if (degreesOfFreedom <= maxShare * count && gcv < (best?.gcv ?? Infinity))
          best = { value, gcv, degreesOfFreedom };
      }
      if (best) return best;
      throw new PathwiseError(
        'NO_SOLUTION',
        `Everywhere on this path more than ${maxShare} of the rows are on an elbow. Trace smaller values of C.`,
      );
    },
  };
}

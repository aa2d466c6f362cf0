import { changedOptions, type Problem } from '@pathwise/core/authoring';
import { type DenseRows, innerProduct } from '@pathwise/linalg';
import { type ClassRows, placesAmong } from './class-rows.js';
import { factorOf } from './dual.js';
import { augmentedFeatures, usesBasis } from './features.js';
import { fuzzyWeights } from './fuzzy-weights.js';
import { ridgesOf, type TwinSvmOptions } from './options.js';
import { type PlaneStart, type SolvedPlane, solvePlane } from './solve-plane.js';

/** A plane, with the rows and options for which it is optimal. */
export interface KeptPlane extends SolvedPlane {
  readonly ownIds: readonly number[];
  readonly rivalIds: readonly number[];
  readonly options: TwinSvmOptions;
}

/** How many rows are in just one of two increasing lists. */
function countChanges(earlier: readonly number[], ids: readonly number[]): number {
  if (earlier === ids) return 0;
  const kept = placesAmong(earlier, ids).filter((place) => place >= 0).length;
  return earlier.length + ids.length - 2 * kept;
}

/** The two planes of two classes. Side 0 is the earlier class. */
export class Pair {
  steps = 0;
  /** Whether a factor, or a plane, had to be made afresh. */
  refitted = false;
  #sides: readonly DenseRows[] | undefined;

  constructor(
    private readonly problem: Problem<TwinSvmOptions>,
    private readonly classes: readonly ClassRows[],
    private readonly isCancelled: () => boolean,
  ) {}

  /** The bounds of the multipliers of the rows that lie against the plane of `side`. */
  bounds(side: number): Float64Array {
    const { options } = this.problem;
    const { C, C3 = C, C4 = C } = options;
    return fuzzyWeights(this.sides[1 - side], this.sides[side], options).map((weight) => weight * (side ? C3 : C4));
  }

  /** The optimal plane of a side, with as little work as `earlier` allows. */
  solve(side: number, earlier: KeptPlane | undefined): KeptPlane {
    const { problem, classes } = this;
    const { options } = problem;
    const about = { ownIds: classes[side].ids, rivalIds: classes[1 - side].ids, options };
    const hasSameOwn = earlier?.ownIds === about.ownIds && changedOptions(earlier.options, options).length === 0;
    if (hasSameOwn && earlier.rivalIds === about.rivalIds) return earlier;

    const start = earlier && this.startFrom(earlier, about);
    if (hasSameOwn && start && this.isUnmoved(side, earlier)) return { ...earlier, ...about, shares: start.shares };
    const ridges = ridgesOf(options);
    const [ridge, own, rivals] = [ridges[side], this.sides[side], this.sides[1 - side]];
    this.refitted ||= !start?.plane || !classes[side].hasFactor(ridge);
    const factor =
      ridge === 0
        ? undefined
        : usesBasis(options)
          ? factorOf(own, ridge)
          : classes[side].factor(problem, ridge, ridges);
    const posed = { own, rivals, factor, bounds: this.bounds(side) };
    const { steps, ...solved } = solvePlane(posed, start, options, this.isCancelled);
    this.steps += steps;
    return { ...solved, ...about };
  }

  /** In the kernel form, a pair's features are the kernel values against its own rows. */
  private get sides(): readonly DenseRows[] {
    const { problem, classes } = this;
    return (this.#sides ??= classes.map((members) =>
      usesBasis(problem.options)
        ? augmentedFeatures(problem, classes[0].rows.concat(classes[1].rows), members.rows)
        : members.features(problem),
    ));
  }

  private startFrom(earlier: KeptPlane, { ownIds, rivalIds }: Pick<KeptPlane, 'ownIds' | 'rivalIds'>): PlaneStart {
    return {
      shares: new Float64Array(placesAmong(earlier.rivalIds, rivalIds).map((at) => (at < 0 ? 0 : earlier.shares[at]))),
      plane: usesBasis(this.problem.options) ? undefined : earlier.plane,
      changes: countChanges(earlier.ownIds, ownIds) + countChanges(earlier.rivalIds, rivalIds),
    };
  }

  /** Without fuzzy weights, rivals that come or go beyond the margin leave a plane where it is. */
  private isUnmoved(side: number, { plane, shares, rivalIds }: KeptPlane): boolean {
    const { options } = this.problem;
    const rivals = this.classes[1 - side];
    if (options.fuzzy || usesBasis(options) || !rivals.hasFeatures) return false;
    const features = rivals.features(this.problem);
    return (
      placesAmong(rivals.ids, rivalIds).every((at, k) => at >= 0 || shares[k] === 0) &&
      placesAmong(rivalIds, rivals.ids).every((at, k) => at >= 0 || innerProduct(features[k], plane) >= 1)
    );
  }
}

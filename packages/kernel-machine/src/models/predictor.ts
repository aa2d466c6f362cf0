import type { Versioned } from '@pathwise/core/authoring';
import type { Decider } from '@pathwise/predict/internal';
import type { AnyOptions } from '../problem/options.js';
import type { Solution } from '../solving/machine.js';
import { expand } from './expansion.js';

/** A model that can only predict. */
export interface Predictor extends Decider {
  readonly learner: Versioned;
  readonly options: AnyOptions;
  /** Needed only to say what the entries of a precomputed row are. */
  readonly ids: readonly number[];
}

export function predictorOf(solution: Solution): Predictor {
  const { description, options, kernel, classes, set } = solution.problem;
  const ids = options.kernel.type === 'precomputed' ? set.ids : [];
  return { learner: description, options, kernel, hasClasses: classes.length > 0, expansion: expand(solution), ids };
}

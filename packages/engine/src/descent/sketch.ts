import type { Program } from '../problem/program.js';
import { type Coordinates, sweeperOf } from './coordinates.js';
import type { Estimate } from './estimate.js';
import type { Improver } from './goal.js';
import type { Survey } from './survey.js';

/** A matrix near Q whose columns cost a small share of Q's. */
export interface Sketch {
  /** About the share of a violation that is left when x moves as if Q were the sketch. */
  readonly error: number;
  /** Follows the moves of x from where it was last priced. */
  coordinatesOf(estimate: Estimate): Coordinates;
  /** Takes in variables that were spare until now. */
  define(variables: readonly number[]): void;
}

/** The others have zero rows in Q, and may be spare ones whose entries are not there to be read. */
export function curvedVariables({ diagonal }: Program): Int32Array {
  return Int32Array.from(diagonal.keys()).filter((i) => diagonal[i] > 0);
}

/**
 * Defect correction: sweeps move x as if Q were its sketch, as far as that is worth doing, and then one product with Q
 * itself gives the true gradient. So the sketch decides only how quickly the optimum is reached.
 */
export function sweepsOnSketch(survey: Survey, sketch: Sketch): Improver {
  const { estimate } = survey;
  const { arena } = estimate.program;
  const sweep = sweeperOf(survey);
  return (violation, target, work) => {
    const mark = arena.usedBytes;
    survey.estimateMultipliers();
    estimate.moveDownhill(1, () => {
      sweep(sketch.coordinatesOf(estimate), violation, Math.max(target, sketch.error * violation), work);
      return true;
    });
    arena.rewind(mark);
    return survey.take();
  };
}

import {
  type Batch,
  type Certificate,
  checkKeys,
  checkpoint,
  isPathwiseError,
  type Label,
  type LinearFunction,
  PathwiseError,
  quote,
  readBatch,
  readControls,
  type RowState,
  type RunControls,
  solvedProblem,
  StateModel,
} from '@pathwise/core';
import { certify } from './certificate.js';
import { type LinearDescription, type LinearOptions, sampleOf, withProblem } from '../problem/description.js';
import { isUnique, smallestEigenvalue } from './diagnostics.js';
import type { Homotopy } from '../stepping/homotopy.js';
import type { LinearMemory } from '../solving/update.js';
import { Validation } from '../paths/validation.js';

export type LinearState<Options> = RowState<Options, LinearFunction, LinearMemory>;

/** For each row, in the order of `ids`: what the model without it says of it, and how many changes of set that took. */
export interface LeftOutRows {
  readonly predictions: Label[];
  readonly scores: number[];
  readonly events: number[];
}

export abstract class LinearModel<Options extends LinearOptions> extends StateModel<Options, LinearState<Options>> {
  protected abstract get description(): LinearDescription<Options>;

  get coefficients(): number[] {
    return Array.from(this.state.parameters.coefficients);
  }

  get intercept(): number {
    return this.state.parameters.intercept;
  }

  certificate(): Certificate {
    return this.examine('be certified', ({ design, penalty }, w) => certify(design, penalty, w));
  }

  /** False if the columns in use and those tied with them are dependent, so that other coefficients may fit as well. */
  isUnique(): boolean {
    return this.examine('be examined', isUnique);
  }

  /** Of the objective's Hessian in the nonzero coefficients; Infinity if there are none. Near 0 they are ill determined. */
  smallestEigenvalue(): number {
    return this.examine('be examined', smallestEigenvalue);
  }

  /** Exact leave-one-out, by removing each row from a copy. */
  leaveOneOut(controls: RunControls = {}): LeftOutRows {
    checkKeys('leaveOneOut', controls, ['onProgress', 'signal']);
    const { signal } = readControls(controls);
    const { ids, rows } = solvedProblem(this.state, 'leave rows out').set;
    const result: LeftOutRows = { predictions: [], scores: [], events: [] };
    ids.forEach((id, k) => {
      checkpoint(controls, { fraction: k / ids.length, steps: k });
      const model = this.clone();
      try {
        result.events.push(model.update({ remove: [id], signal }).steps);
      } catch (cause) {
        if (!isPathwiseError(cause) || cause.code === 'CANCELLED') throw cause;
        throw new PathwiseError(cause.code, `Without row ${id}: ${cause.message}`, { cause });
      }
      result.predictions.push(...model.predict([rows[k]]));
      result.scores.push(...model.decisionFunction([rows[k]]));
    });
    return result;
  }

  protected validationOn(batch: Batch): Validation<Options> {
    checkKeys('validation', batch, ['X', 'y', 'weights']);
    const solved = solvedProblem(this.state, 'be validated');
    const { classes, shape, options } = solved;
    const held = readBatch(batch, shape, { task: classes.length > 0 ? 'classification' : 'regression' }, classes[0]);
    const stranger = classes.length > 0 ? held.labels.findIndex((label) => !classes.includes(label as Label)) : -1;
    if (stranger >= 0) {
      const label = `The label of validation row ${stranger} is ${quote(held.labels[stranger])}`;
      throw new PathwiseError('INVALID_DATA', `${label}. It must be one of the classes ${quote(classes)}.`);
    }
    this.description.checkTargets?.(options, held.labels, [...held.labels.keys()]);
    const sample = sampleOf(held, classes);
    if (sample.rows.length > 0) return new Validation(this.description, solved, sample);
    throw new PathwiseError('INVALID_DATA', 'The validation set has no row with a positive weight. Give at least one.');
  }

  private examine<Result>(action: string, work: (still: Homotopy, w: Float64Array) => Result): Result {
    const solved = solvedProblem(this.state, action);
    return withProblem(this.description, solved, (still, design) =>
      work(still, design.recentre(still.penalty.columns, solved.memory.variables, -1)),
    );
  }
}

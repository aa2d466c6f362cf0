import {
  type Batch,
  type Certificate,
  isPathwiseError,
  type Label,
  PathwiseError,
  type RunControls,
  type Update,
  type UpdateResult,
} from '@pathwise/core';
import {
  checkKeys,
  checkpoint,
  mapColumns,
  quote,
  readBatch,
  readControls,
  type RowState,
  solvedProblem,
  StateModel,
} from '@pathwise/core/authoring';
import type { Planes } from '@pathwise/predict/internal';
import { certify } from './certificate.js';
import { type LinearDescription, type LinearOptions, lossOf, sampleOf } from '../problem/description.js';
import { loosePenalty } from '../problem/concave.js';
import { smallestEigenvalue } from './diagnostics.js';
import { isUnique } from '../solving/uniqueness.js';
import { Homotopy } from '../stepping/homotopy.js';
import { type LinearMemory, withProblem } from '../solving/session.js';
import { Validation } from '../paths/validation.js';

/** All that a linear model holds. */
export type LinearState<Options> = RowState<Options, Planes, LinearMemory>;

/** For each row, in the order of `ids`: what the model without it says of it, and how many changes of set that took. */
export interface LeftOutRows {
  /** As from `predict`. */
  readonly predictions: Label[];
  /** As from `decisionFunction`. Empty with more than two classes. */
  readonly scores: number[];
  /** The changes of set. */
  readonly events: number[];
}

type Examination<Result> = (still: Homotopy, w: Float64Array) => Result;

/** The same examination, with a concave penalty replaced by the lasso and ridge that agree with it near w. */
function nearby<Result>(work: Examination<Result>): Examination<Result> {
  return ({ workspace, design, penalty }, w) => work(new Homotopy(workspace, loosePenalty(design, penalty, w)), w);
}

/** The members that all penalized linear models share. A subclass supplies its description. */
export abstract class LinearModel<Options extends LinearOptions> extends StateModel<Options, LinearState<Options>> {
  /** That of the learner that made this model. */
  protected abstract get description(): LinearDescription<Options>;

  /** One score, or with more than two classes one for each. Each has `coefficients` and an `intercept`. */
  get planes(): { coefficients: number[]; intercept: number }[] {
    return this.state.parameters.planes.map((plane) => ({ ...plane, coefficients: Array.from(plane.coefficients) }));
  }

  /** One for each column, for the features as given. With more than two classes, see `planes`. */
  get coefficients(): number[] {
    return Array.from(this.onlyPlane('list of coefficients').coefficients);
  }

  /** 0 if the model has none. */
  get intercept(): number {
    return this.onlyPlane('intercept').intercept;
  }

  /** Whether it was fitted with offsets, and so predicts only with them. */
  get needsOffset(): boolean {
    return this.state.parameters.needsOffset;
  }

  override update(change: Update<Label | null, Options>): UpdateResult {
    if (change?.add) this.checkOffsetsOf(change.add, 'add');
    return super.update(change);
  }

  /** The duality gap, and the largest relative violation of the optimality conditions, computed from the rows. */
  certificate(): Certificate {
    return this.examine('be certified', ({ design, penalty }, w) => certify(design, penalty, w));
  }

  /** False if the columns in use and those tied with them are dependent, so that other coefficients may fit as well. */
  isUnique(): boolean {
    return this.examine('be examined', nearby(isUnique));
  }

  /** Of the objective's Hessian in the nonzero coefficients; Infinity if there are none. Near 0 they are ill determined. */
  smallestEigenvalue(): number {
    return this.examine('be examined', nearby(smallestEigenvalue));
  }

  /** Exact leave-one-out, by removing each row from a copy. */
  leaveOneOut(controls: RunControls = {}): LeftOutRows {
    checkKeys('leaveOneOut', controls, ['onProgress', 'signal']);
    const { signal } = readControls(controls);
    const { ids, rows, columns } = solvedProblem(this.state, 'leave rows out').set;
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
      const extras = columns && { columns: mapColumns(columns, (column) => [column[k]]) };
      result.predictions.push(...model.predict([rows[k]], extras));
      if (this.classes.length <= 2) result.scores.push(...model.decisionFunction([rows[k]], extras));
    });
    return result;
  }

  /** Checks held-out rows, and gives their loss as a function of the strengths. */
  protected validationOn(batch: Batch): Validation<Options> {
    const { columns } = this.description.traits;
    checkKeys('validation', batch, ['X', 'y', 'weights', ...(columns ? ['columns'] : [])]);
    this.checkOffsetsOf(batch, 'the validation set');
    const solved = solvedProblem(this.state, 'be validated');
    const { classes, shape, options } = solved;
    const held = readBatch(batch, shape, this.description.traits, classes[0]);
    const stranger = classes.length > 0 ? held.labels.findIndex((label) => !classes.includes(label as Label)) : -1;
    if (stranger >= 0) {
      const label = `The label of validation row ${stranger} is ${quote(held.labels[stranger])}`;
      throw new PathwiseError('INVALID_DATA', `${label}. It must be one of the classes ${quote(classes)}.`);
    }
    this.description.checkTargets?.(options, held.labels, [...held.labels.keys()]);
    this.description.checkOptions?.(options, held);
    const sample = sampleOf(held, classes, lossOf(this.description, solved));
    if (sample.rows.length > 0) return new Validation(this.description, solved, sample);
    throw new PathwiseError('INVALID_DATA', 'The validation set has no row with a positive weight. Give at least one.');
  }

  /** Sets options, with descent starting from these variables. Under a concave penalty they decide which minimum it finds. */
  protected moveTo(options: Options, variables: Float64Array, { signal }: RunControls): void {
    const { state } = this;
    const { set, memory } = solvedProblem(state, 'be updated');
    const start = { ...state, options, training: { set, memory: { ...memory, variables } } };
    this.state = this.behaviour.update(start, { signal }).state;
  }

  private onlyPlane(member: string): Planes['planes'][number] {
    const { planes } = this.state.parameters;
    if (planes.length === 1) return planes[0];
    throw new PathwiseError('UNSUPPORTED', `A model of ${planes.length} classes has no single ${member}. Use planes.`);
  }

  /** Offsets that were forgotten would count as zero, unnoticed. */
  private checkOffsetsOf({ columns, y }: Batch, name: string): void {
    if (!this.needsOffset || columns?.offset !== undefined || !y?.length) return;
    throw new PathwiseError('INVALID_DATA', `This model's rows have offsets. Give columns: { offset } in ${name} too.`);
  }

  private examine<Result>(action: string, work: Examination<Result>): Result {
    const solved = solvedProblem(this.state, action);
    return withProblem(this.description, solved, (still, design) =>
      work(still, design.recentre(still.penalty, solved.memory.variables, -1)),
    );
  }
}

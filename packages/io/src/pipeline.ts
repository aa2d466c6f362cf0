import {
  applyScaler,
  type Batch,
  hasClasses,
  indexOfLargest,
  isSparseRow,
  type Label,
  type Model,
  PathwiseError,
  readRows,
  type RowsInput,
  type SavedFile,
  type Scaler,
  type Task,
  type Update,
  type UpdateResult,
} from '@pathwise/core';
import { type Calibration, predictIntervals, predictProbabilities } from '@pathwise/select';
import { type LaterFileOptions, readForShape } from './datasets/later-dataset.js';
import { encodeNamedRows, isNamedRow, type NamedRow } from './datasets/named-rows.js';
import { type Dataset, type Schema, withoutMeans } from './datasets/schema.js';
import { counted } from './messages.js';
import type { DataContents } from './read-options.js';
import { needsSecondVersion } from './saving/saved-schema.js';
import { widenScaler } from './widen-scaler.js';

export const FORMAT = 'pathwise-pipeline';

type RowsToRemove = Batch & { readonly ids: ArrayLike<number> };

export interface PipelineParts {
  readonly model: Model;
  readonly task: Task;
  readonly schema?: Schema;
  readonly scaler?: Scaler;
  /** The classes in the order in which they win tied votes, if that is not how they sort. */
  readonly tieOrder?: readonly Label[];
  /** From `crossValidate` with `calibrate`, for `probabilities` or `intervals`. */
  readonly calibration?: Calibration;
}

/** A model with the columns, categories and scaler of its training file. It takes rows in that file's units. */
export class Pipeline {
  readonly model: Model;
  readonly task: Task;
  readonly schema: Schema;
  readonly tieOrder: readonly Label[] | undefined;
  #scaler: Scaler | undefined;
  #calibration: Calibration | undefined;

  constructor({ model, task, schema = {}, scaler, tieOrder, calibration }: PipelineParts) {
    this.model = model;
    this.task = task;
    // A mean and the surviving rows give away a removed row, so means are kept only if they are in use.
    this.schema = scaler || schema.fillsMissing ? schema : withoutMeans(schema);
    this.tieOrder = tieOrder;
    this.#scaler = scaler;
    this.#calibration = calibration;
  }

  /** Undefined unless the pipeline was tuned, and has kept its options and classes since. */
  get calibration(): Calibration | undefined {
    return this.#calibration;
  }

  get scaler(): Scaler | undefined {
    return this.#scaler;
  }

  /** Reads a file as the training file was read. The rows are encoded, and ready for `predict` or `update`. */
  read(contents: DataContents, options: LaterFileOptions = {}): Dataset {
    const { model, schema, task } = this;
    const { classes, featureCount } = model;
    const precomputed = (model.options as { kernel?: { type?: string } }).kernel?.type === 'precomputed';
    const dataset = readForShape(contents, { schema, task, classes, featureCount, precomputed }, options);
    if (this.#scaler && !options.forUpdate) {
      const known = new Set(this.#scaler.indices);
      const unseen = new Set(
        dataset.X.flatMap((row) => (isSparseRow(row) ? [...row.indices].filter((index) => !known.has(index)) : [])),
      );
      if (unseen.size > 0) dataset.notes.push(`Ignored ${counted(unseen.size, 'feature')} that no training row had.`);
    }
    return dataset;
  }

  /** The rows as `model` takes them: encoded if they are objects, and scaled. */
  transform(rows: RowsInput | readonly NamedRow[]): RowsInput {
    return this.#transform(rows, this.#scaler);
  }

  predict(rows: RowsInput | readonly NamedRow[]): Label[] {
    const { model, tieOrder } = this;
    if (!tieOrder) return model.predict(this.transform(rows));
    const { classes } = model;
    const columns = tieOrder.map((label) => classes.indexOf(label));
    return model
      .classScores(this.transform(rows))
      .map((votes) => tieOrder[indexOfLargest(columns.map((column) => votes[column]))]);
  }

  /** For each row, the probability of each of `model.classes`. */
  probabilities(rows: RowsInput | readonly NamedRow[]): number[][] {
    return predictProbabilities(this.#calibrationFor('probabilities'), this.model, this.transform(rows));
  }

  /** For each row, the ends of an interval. Taken over all rows, about the share `level` of them hold the truth. */
  intervals(rows: RowsInput | readonly NamedRow[], level = 0.9): [lower: number, upper: number][] {
    return predictIntervals(this.#calibrationFor('intervals'), this.model, this.transform(rows), level);
  }

  /** A copy with only what prediction needs. */
  compact(): Pipeline {
    const { model, task, schema, scaler, tieOrder, calibration } = this;
    return new Pipeline({ model: model.compact(), task, schema, scaler, tieOrder, calibration });
  }

  /**
   * Updates the model in place, or leaves all as it was. The scaler changes only to take in new sparse features.
   * For a model that keeps no rows, `remove` takes the rows themselves with their ids. The calibration stays as
   * it was tuned while rows come and go, and is dropped if an option or a class changes.
   */
  update(change: Omit<Update, 'remove'> & { readonly remove?: Update['remove'] | RowsToRemove }): UpdateResult {
    const traitsNow = (): string => JSON.stringify([this.model.options, this.model.classes]);
    const before = traitsNow();
    const result = this.#updateModel(change);
    if (traitsNow() !== before) this.#calibration = undefined;
    return result;
  }

  #updateModel(change: Parameters<Pipeline['update']>[0]): UpdateResult {
    const { add, remove } = change ?? {};
    const areRows = typeof remove === 'object' && remove !== null && 'X' in remove;
    if (!add && !areRows) return this.model.update(change as Update);
    const mayWiden = !this.schema.columns && Array.isArray(add?.X) && add.X.length > 0;
    const scaler =
      this.#scaler && mayWiden
        ? widenScaler(this.#scaler, readRows(add.X).rows, this.model.ids.length, this.schema.recipe === 'auto')
        : this.#scaler;
    const scaled = (batch: Batch): Batch => ({ ...batch, X: this.#transform(batch.X, scaler) });
    const result = this.model.update({
      ...change,
      add: add && scaled(add),
      remove: (areRows ? scaled(remove) : remove) as Update['remove'],
    });
    this.#scaler = scaler;
    return result;
  }

  toJSON(): SavedFile {
    const { model, schema, scaler, tieOrder, calibration } = this;
    return {
      format: FORMAT,
      version: needsSecondVersion(schema) ? 2 : 1,
      learner: model.learner,
      schema,
      scaler,
      tieOrder,
      calibration,
      model: model.toJSON(),
    };
  }

  #calibrationFor(kind: Calibration['kind']): Calibration {
    if (this.#calibration?.kind === kind) return this.#calibration;
    const isSuited = kind === 'intervals' ? this.task === 'regression' : hasClasses(this);
    throw new PathwiseError(
      'UNSUPPORTED',
      isSuited
        ? `This model has no calibration for ${kind}. Tuning saves one, which lasts until an update changes an option or a class.`
        : `A model for ${this.task} has no ${kind}. Classes have probabilities, and a regression has intervals.`,
    );
  }

  #transform(rows: RowsInput | readonly NamedRow[], scaler: Scaler | undefined): RowsInput {
    const areNamed = Array.isArray(rows) && rows.length > 0 && rows.every(isNamedRow);
    const encoded = areNamed ? encodeNamedRows(rows as NamedRow[], this.schema) : (rows as RowsInput);
    if (!scaler) return encoded;
    const shape = { width: this.model.featureCount, isSparse: Boolean(this.schema.isSparse) };
    return applyScaler(scaler, this.schema.columns ? readRows(encoded, shape).rows : encoded);
  }
}

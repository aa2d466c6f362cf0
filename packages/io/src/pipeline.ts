import {
  applyScaler,
  type Batch,
  checkSaved,
  indexOfLargest,
  isPathwiseError,
  isSparseRow,
  type Label,
  type Learner,
  type LoadOptions,
  loadScaler,
  type Model,
  PathwiseError,
  quote,
  readEnvelope,
  readRows,
  type RowsInput,
  type SavedFile,
  type Scaler,
  type Task,
  traitsOf,
  type Update,
  type UpdateResult,
} from '@pathwise/core';
import { type LaterFileOptions, readForShape } from './datasets/later-dataset.js';
import { encodeNamedRows, isNamedRow, type NamedRow } from './datasets/named-rows.js';
import { type Dataset, readSchema, type Schema, withoutMeans } from './datasets/schema.js';
import { libsvmKernels } from './exchange/libsvm-kernels.js';
import { counted, invalidFile } from './messages.js';
import type { FileContents } from './read-options.js';
import { widenScaler } from './widen-scaler.js';

const FORMAT = 'pathwise-pipeline';
const VERSION = 1;

type RowsToRemove = Batch & { readonly ids: ArrayLike<number> };

export interface PipelineParts {
  readonly model: Model;
  readonly task: Task;
  readonly schema?: Schema;
  readonly scaler?: Scaler;
  /** The classes in the order in which they win tied votes, if that is not how they sort. */
  readonly tieOrder?: readonly Label[];
}

/** A model with the columns, categories and scaler of its training file. It takes rows in that file's units. */
export class Pipeline {
  readonly model: Model;
  readonly task: Task;
  readonly schema: Schema;
  readonly tieOrder: readonly Label[] | undefined;
  #scaler: Scaler | undefined;

  constructor({ model, task, schema = {}, scaler, tieOrder }: PipelineParts) {
    this.model = model;
    this.task = task;
    // A mean and the surviving rows give away a removed row, so means are kept only if they are in use.
    this.schema = scaler || schema.fillsMissing ? schema : withoutMeans(schema);
    this.tieOrder = tieOrder;
    this.#scaler = scaler;
  }

  get scaler(): Scaler | undefined {
    return this.#scaler;
  }

  /** Reads a file as the training file was read. The rows are encoded, and ready for `predict` or `update`. */
  read(contents: FileContents, options: LaterFileOptions = {}): Dataset {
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

  /**
   * Updates the model in place, or leaves all as it was. The scaler changes only to take in new sparse features.
   * For a model that keeps no rows, `remove` takes the rows themselves with their ids.
   */
  update(change: Omit<Update, 'remove'> & { readonly remove?: Update['remove'] | RowsToRemove }): UpdateResult {
    const { add, remove } = change ?? {};
    const areRows = typeof remove === 'object' && remove !== null && 'X' in remove;
    if (!add && !areRows) return this.model.update(change as Update);
    const mayWiden = !this.schema.columns && Array.isArray(add?.X) && add.X.length > 0;
    const scaler =
      this.#scaler && mayWiden ? widenScaler(this.#scaler, readRows(add.X).rows, this.model.ids.length) : this.#scaler;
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
    const { model, schema, scaler, tieOrder } = this;
    return {
      format: FORMAT,
      version: VERSION,
      learner: model.learner,
      schema,
      scaler,
      tieOrder,
      model: model.toJSON(),
    };
  }

  #transform(rows: RowsInput | readonly NamedRow[], scaler: Scaler | undefined): RowsInput {
    const areNamed = Array.isArray(rows) && rows.length > 0 && rows.every(isNamedRow);
    const encoded = areNamed ? encodeNamedRows(rows as NamedRow[], this.schema) : (rows as RowsInput);
    if (!scaler) return encoded;
    const shape = { width: this.model.featureCount, isSparse: false };
    return applyScaler(scaler, this.schema.columns ? readRows(encoded, shape).rows : encoded);
  }
}

function readParts(file: SavedFile, model: Model): Omit<PipelineParts, 'model' | 'task'> {
  try {
    const schema = readSchema(file.schema, model.featureCount);
    const scaler = file.scaler === undefined ? undefined : loadScaler(file.scaler);
    checkSaved(
      !scaler ||
        !schema.columns ||
        (scaler.indices.length === model.featureCount && scaler.indices.every((index, k) => index === k)),
      "its scaler is not for the model's features",
    );
    const { tieOrder } = file;
    const { classes } = model;
    checkSaved(
      tieOrder === undefined ||
        (Array.isArray(tieOrder) &&
          tieOrder.length === classes.length &&
          classes.every((label) => tieOrder.includes(label))),
      'its tieOrder is not an order of its classes',
    );
    return { schema, scaler, tieOrder };
  } catch (cause) {
    throw isPathwiseError(cause)
      ? invalidFile(`The saved file is damaged: ${cause.message.replace(/\.$/, '')}. Save it again.`)
      : cause;
  }
}

/**
 * Loads what the command line or `Pipeline.toJSON` saved, or a bare model, from an object or its JSON text. The
 * file only picks among the learners given: it never causes code to be loaded.
 */
export function loadPipeline(
  saved: unknown,
  learners: Learner | readonly Learner[],
  options: LoadOptions = {},
): Pipeline {
  const file = readEnvelope(saved);
  const learner = [learners].flat().find((candidate) => candidate?.id === file.learner);
  if (!learner) {
    throw new PathwiseError(
      'WRONG_LEARNER',
      `The file was saved by the learner ${quote(file.learner)}. Load it with that learner.`,
    );
  }
  const withTask = (model: Model): { model: Model; task: Task } => ({
    model,
    task: traitsOf(learner, model.options).task,
  });
  if (file.format !== FORMAT) return new Pipeline(withTask(learner.load(file, options)));
  if (file.version > VERSION) {
    throw new PathwiseError(
      'NEWER_VERSION',
      `The file has version ${file.version}, which is newer than the ${VERSION} that this release reads. Upgrade Pathwise.`,
    );
  }
  const inner = readEnvelope(file.model);
  const kernels = libsvmKernels((inner.options as { kernel?: unknown } | undefined)?.kernel);
  const model = learner.load(inner, kernels ? { kernels } : options);
  return new Pipeline({ ...withTask(model), ...readParts(file, model) });
}

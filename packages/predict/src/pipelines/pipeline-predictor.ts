import {
  applyScaler,
  type Label,
  PathwiseError,
  type Row,
  type RowsInput,
  type Scaler,
  type Task,
} from '@pathwise/core';
import { checkKeys, hasClasses, indexOfLargest, listRows, quote, readRows } from '@pathwise/core/authoring';
import { type Drift, findDrift } from '../answers/drift.js';
import { declineWarning, type Evaluation, type HeldOutScores, labelsIn } from '../answers/evaluation.js';
import { type ExplainOptions, explainRows, type Explanation } from '../answers/explain.js';
import { familiarityOf } from '../answers/familiarity.js';
import { measure } from '../answers/measures.js';
import type { Profile } from '../answers/profile.js';
import { encodeRecords, isNamedRow, offsetsOf } from '../columns/records.js';
import type { Schema } from '../columns/schema.js';
import type { Predicting, Predictor } from '../load.js';
import { needsOffset, withColumns, withoutOffsets } from '../models/offsets.js';
import { type Calibration, cheapestClass, predictIntervals, predictProbabilities } from './calibration.js';
import { fromLog, predictionOf, type LogScale } from './log-scale.js';

/** Records of cells by column name, or rows of encoded features that are not yet scaled. */
export type PipelineInput = RowsInput | readonly object[];

/** The options of `predict`. */
export interface PredictOptions {
  /** The share of rows of the known classes that may be turned away, so that rows unlike any class are. */
  readonly reject?: number;
}

/** What a pipeline is put together from. */
export interface PipelineParts<Fitted> {
  /** It takes rows that are already encoded and scaled. */
  readonly model: Fitted;
  /** The kind of target that the model predicts. */
  readonly task: Task;
  /** How the training file's columns become features. */
  readonly schema?: Schema;
  /** Applied to the features before the model sees them, if there is one. */
  readonly scaler?: Scaler;
  /** Set if the model predicts the logarithm of the label. */
  readonly logScale?: LogScale;
  /** The classes in the order in which they win tied votes, if that is not how they sort. */
  readonly tieOrder?: readonly Label[];
  /** From `crossValidate` with `calibrate`, for `probabilities` or `intervals`. */
  readonly calibration?: Calibration;
  /** The scores of the held-out rows behind `calibration`. */
  readonly heldOut?: HeldOutScores;
  /** What the training rows were like, for `drift`. */
  readonly profile?: Profile;
  /** Set if a prediction is the model's own, though there are probabilities to decide by. */
  readonly keepsLabels?: boolean;
}

const NO_SCHEMA: Schema = {};

/** A model with the columns, categories and scaler of its training file. It takes rows in that file's units. */
export class PipelinePredictor<Fitted extends Predicting = Predictor> {
  constructor(protected parts: PipelineParts<Fitted>) {}

  /** It takes rows that are already encoded and scaled. */
  get model(): Fitted {
    return this.parts.model;
  }

  /** The kind of target that the model predicts. */
  get task(): Task {
    return this.parts.task;
  }

  /** How the training file's columns become features. */
  get schema(): Schema {
    return this.parts.schema ?? NO_SCHEMA;
  }

  /** Applied to the features before the model sees them, if there is one. */
  get scaler(): Scaler | undefined {
    return this.parts.scaler;
  }

  /** The classes in the order in which they win tied votes, if that is not how they sort. */
  get tieOrder(): readonly Label[] | undefined {
    return this.parts.tieOrder;
  }

  /** Set if `model` predicts the logarithm of the label. The pipeline's own answers are in the label's units. */
  get logScale(): LogScale | undefined {
    return this.parts.logScale;
  }

  /** Undefined unless the pipeline was tuned. */
  get calibration(): Calibration | undefined {
    return this.parts.calibration;
  }

  /** Its scores on held-out rows, which follow updates as `calibration` does. */
  get heldOut(): HeldOutScores | undefined {
    return this.parts.calibration && this.parts.heldOut;
  }

  /** What the training rows were like, rounded. Undefined if features go by position. */
  get profile(): Profile | undefined {
    return this.parts.profile;
  }

  /** Whether predictions follow from `probabilities`, and not from the model's scores alone. */
  get decidesByProbabilities(): boolean {
    return hasClasses(this) && !this.parts.keepsLabels && this.calibration !== undefined;
  }

  /** The rows as `model` takes them: encoded if they are objects, and scaled. */
  transform(rows: PipelineInput): RowsInput {
    const { schema, scaler, model } = this;
    const encoded = this.encode(rows);
    if (!scaler) return encoded;
    const shape = { width: model.featureCount, isSparse: Boolean(schema.isSparse) };
    return applyScaler(scaler, schema.columns ? readRows(encoded, shape, true).rows : encoded);
  }

  /** `model`, with the offsets of these rows if it was fitted with offsets. */
  modelFor(rows: PipelineInput): Fitted {
    const offset = needsOffset(this.model) ? this.offsetsOf(rows) : undefined;
    return withColumns(this.model, { columns: offset && { offset } });
  }

  /**
   * One prediction for each row. A tuned classifier gives the class whose expected cost is least by `probabilities`. With
   * `reject`, it gives `null` for a row whose `familiarity` is below that.
   * @throws `INVALID_DATA`, naming the row and the field that is absent or cannot be read.
   * @example
   * pipeline.predict([{ area: 75, town: 'Bern' }]);
   */
  predict(rows: PipelineInput): Label[];
  predict(rows: PipelineInput, options: PredictOptions): (Label | null)[];
  predict(rows: PipelineInput, options: PredictOptions = {}): (Label | null)[] {
    checkKeys('predict', options, ['reject']);
    const { reject } = options;
    if (reject === undefined) return this.#predictions(rows);
    if (!(typeof reject === 'number' && reject >= 0 && reject < 1))
      throw new PathwiseError('INVALID_OPTION', `reject must be a share below 1, such as 0.05, not ${quote(reject)}.`);
    const encoded = needsOffset(this.model) ? rows : this.encode(rows);
    const familiarity = this.familiarity(encoded);
    return this.#predictions(encoded).map((label, row) => (familiarity[row] < reject ? null : label));
  }

  /**
   * For each row, from 0 to 1: the share of rows of the known classes that look stranger. A row of a new class gets little.
   * @throws `UNSUPPORTED` for a regression, or with no `calibration`.
   */
  familiarity(rows: PipelineInput): number[] {
    const { calibration } = this;
    if (calibration?.kind !== 'probabilities' || !calibration.familiar)
      throw new PathwiseError(
        'UNSUPPORTED',
        hasClasses(this)
          ? 'This model has no held-out rows to tell strange rows by. Make it with train or tune, or with calibrate.'
          : `A model for ${this.task} has no classes to turn rows away from.`,
      );
    const X = this.#checked(this.transform(rows));
    return familiarityOf(calibration.familiar, X, predictProbabilities(calibration, this.modelFor(rows), X));
  }

  /**
   * For each row, the probability of each of `model.classes`.
   * @throws `UNSUPPORTED` for a regression, or with no `calibration`.
   */
  probabilities(rows: PipelineInput): number[][] {
    return predictProbabilities(this.#calibrationFor('probabilities'), this.modelFor(rows), this.transform(rows));
  }

  /**
   * For each row, the ends of an interval. About the share `level` of them (by default 0.9) hold the truth. They are
   * wider where held-out rows were missed by more, and stay at or above 0 if the training labels did.
   * @throws `UNSUPPORTED` for classes, or with no `calibration`.
   */
  intervals(rows: PipelineInput, level = 0.9): [lower: number, upper: number][] {
    const calibration = this.#calibrationFor('intervals') as Calibration & { kind: 'intervals' };
    const least = calibration.isNonNegative ? 0 : -Infinity;
    const { logScale } = this;
    const X = this.transform(rows);
    const values = this.modelFor(rows).predict(X) as number[];
    const unlogged = (value: number): number => (logScale ? fromLog(logScale, value) : value);
    return predictIntervals(calibration, { classes: [], predict: () => values }, X, level).map(
      ([lower, upper], row) => {
        // The factor of a log scale can carry a prediction past the end of a narrow interval.
        const prediction = predictionOf(logScale, values[row]);
        return [Math.max(least, Math.min(prediction, unlogged(lower))), Math.max(least, prediction, unlogged(upper))];
      },
    );
  }

  /**
   * For each row, what each column adds to its score. A row takes about 40 of the model's scores.
   * @throws `UNSUPPORTED` for a precomputed kernel.
   * @example
   * const [{ base, shares }] = pipeline.explain([{ area: 75, town: 'Bern' }]);
   */
  explain(rows: PipelineInput, options: ExplainOptions = {}): Explanation<Fitted['classes'][number]>[] {
    const encoded = this.encode(rows);
    const predictions = this.predict(needsOffset(this.model) ? rows : encoded);
    const { task, schema, scaler, profile } = this;
    const model = withoutOffsets(this.model);
    return explainRows(
      { model, task, schema, scaler, profile },
      this.#checked(this.transform(encoded)),
      predictions,
      (X) => model.predict(X).map((value) => predictionOf(this.logScale, value as number)),
      options,
    );
  }

  /**
   * Compares the predictions for some rows with their labels, which records hold themselves.
   * @throws `INVALID_DATA` if no row has a label.
   */
  evaluate(rows: PipelineInput, labels?: readonly (Label | null)[]): Evaluation {
    const { task, model, schema, heldOut, calibration } = this;
    const { classes } = model;
    const isBare = task === 'novelty' && !schema.columns?.some(({ role }) => role === 'label');
    const encoded = this.encode(rows);
    const predictions = this.predict(needsOffset(this.model) ? rows : encoded);
    const truth = labels ?? (isBare ? predictions.map(() => null) : labelsIn(rows, schema, classes));
    if (truth?.length !== predictions.length)
      throw new PathwiseError('INVALID_DATA', `There are ${predictions.length} rows, so give as many labels.`);
    const probabilities =
      calibration?.kind === 'probabilities' ? this.probabilities(needsOffset(model) ? rows : encoded) : undefined;
    const measures = measure(task, truth, predictions, { classes, probabilities, metric: heldOut?.metric });
    const warning = heldOut && declineWarning(heldOut, truth, predictions);
    return { ...measures, ...(heldOut && { heldOut }), ...(warning && { warning }) };
  }

  /** The columns in which these rows are clearly unlike the training rows. A few rows are too few to tell. */
  drift(rows: PipelineInput): Drift[] {
    const { schema, profile } = this;
    return profile ? findDrift(schema, profile, this.#checked(this.encode(rows))) : [];
  }

  /** The features of the rows, not yet scaled. */
  protected encode(rows: PipelineInput): RowsInput {
    const areNamed = Array.isArray(rows) && rows.length > 0 && rows.every(isNamedRow);
    return areNamed ? encodeRecords(rows, this.schema) : (rows as RowsInput);
  }

  /** Undefined unless the rows carry them. */
  protected offsetsOf(rows: PipelineInput): number[] | undefined {
    return Array.isArray(rows) && rows.every(isNamedRow) ? offsetsOf(rows) : undefined;
  }

  #predictions(rows: PipelineInput): Label[] {
    const { tieOrder, logScale } = this;
    const model = this.modelFor(rows);
    const { classes } = model;
    if (this.decidesByProbabilities) {
      const { costs } = this.calibration as Calibration & { kind: 'probabilities' };
      return this.probabilities(rows).map((row) => classes[cheapestClass(row, costs)]);
    }
    if (logScale) return model.predict(this.transform(rows)).map((value) => predictionOf(logScale, value as number));
    if (!tieOrder) return model.predict(this.transform(rows));
    const columns = tieOrder.map((label) => classes.indexOf(label));
    return model
      .classScores(this.transform(rows))
      .map((votes) => tieOrder[indexOfLargest(columns.map((column) => votes[column]))]);
  }

  #checked(rows: RowsInput): readonly Row[] {
    const { schema, model } = this;
    const [first] = listRows(rows);
    const isSparse = schema.columns ? Boolean(schema.isSparse) : typeof first === 'object' && 'indices' in first;
    return readRows(rows, { width: model.featureCount, isSparse }, true).rows;
  }

  #calibrationFor(kind: Calibration['kind']): Calibration {
    const { calibration } = this;
    if (calibration?.kind === kind) return calibration;
    const isSuited = kind === 'intervals' ? this.task === 'regression' : hasClasses(this);
    throw new PathwiseError(
      'UNSUPPORTED',
      isSuited
        ? `This model has no calibration for ${kind}. Make it with tune, or with tunePipeline.`
        : `A model for ${this.task} has no ${kind}. Classes have probabilities, and a regression has intervals.`,
    );
  }
}

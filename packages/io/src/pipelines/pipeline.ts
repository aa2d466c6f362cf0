import {
  type Label,
  type Batch,
  type Model,
  PathwiseError,
  type Row,
  type RowsInput,
  type RunControls,
  type SavedFile,
  traitsOf,
  type Update,
} from '@pathwise/core';
import {
  checkKeys,
  checkRecord,
  inOrder,
  isSparseRow,
  quote,
  readControls,
  readLabels,
} from '@pathwise/core/authoring';
import {
  type Calibration,
  type HeldOutScores,
  type Profile,
  isNamedRow,
  PIPELINE_FORMAT,
  PIPELINE_VERSION,
  type PipelineInput,
  type PipelineParts as Parts,
  PipelinePredictor,
  type PredictOptions,
  type Schema,
  needsOffset,
} from '@pathwise/predict/internal';
import type { Checked } from '@pathwise/select';
import { type Doubt, doubtsOf } from '../answers/doubts.js';
import { suggestRows } from '../answers/suggestions.js';
import type { Dataset } from '../datasets/dataset.js';
import { originOf } from '../datasets/encoded.js';
import { type LaterFileOptions, readForShape } from '../datasets/later/later-dataset.js';
import { encodeEntries } from '../features/prepare.js';
import { counted, invalidData } from '../messages.js';
import type { DataContents } from '../read-options.js';
import { changeRows, checkChange } from '../rows/changes.js';
import { type Key, sortedKeys } from '../rows/keys.js';
import type { Source } from '../rows/row-set.js';
import { saveRows } from '../rows/saved-rows.js';
import type { RetuneOptions } from '../training/searching/folds.js';
import { searchAgain } from '../training/searching/large-search.js';
import type { Tuning } from '../training/searching/search.js';
import { withUserOptions } from '../training/shaping.js';
import { kernelTypeOf } from './choices.js';
import { Derivation } from './derivation.js';
import { type RowsToRemove, updateParts } from './fixed-parts.js';
import { isApproximate } from './follower.js';
import { countRowsIn } from './held-rows.js';
import { conformed, originsOf, type Receiver, sourceOfBatch, sourceOfDataset } from './incoming.js';
import { type Options, type Shaping, withoutUndefined } from './settings.js';

/** What a pipeline is made of. */
export type PipelineParts<Fitted extends Model = Model> = Parts<Fitted>;

/** The options of `upsert` and `sync`. */
export interface ChangeOptions extends RunControls {
  /** Confirms a change that would replace unrelated rows under a key that was only guessed, or remove most rows. */
  readonly force?: boolean;
}

/** A change to a pipeline. Its parts take effect together, or not at all. */
export interface PipelineChange<Item extends object = object> extends ChangeOptions {
  /** Rows to add, each in the place of any with its key: records, what `read` gave, or `{ X, y }`. */
  readonly add?: readonly Item[] | Dataset | (Omit<Batch, 'X'> & { readonly X: PipelineInput });
  /** All the rows that the pipeline is to have. */
  readonly sync?: readonly Item[] | Dataset;
  /** Keys. For a model that keeps no rows and has no table, the rows themselves with their ids. */
  readonly remove?: ArrayLike<Key> | RowsToRemove;
  /** By key, new labels for stored rows. For a learner that takes unlabelled rows, `null` takes a label away. */
  readonly relabel?: Readonly<Record<Key, Label | null>>;
  /** Options of the learner. */
  readonly set?: object;
}

/** What a change did. */
export interface Changes {
  /** The keys of the rows that came. */
  readonly added: Key[];
  /** The keys of the rows that were replaced by different ones. */
  readonly changed: Key[];
  /** The keys of the rows that went. */
  readonly removed: Key[];
  /** Keys to remove that are not there, and may be those of test rows. */
  readonly absent: Key[];
  /** The key of each row in `add`. */
  readonly ids: Key[];
  /** The learner's work, as `model.update` counts it. */
  readonly steps: number;
  /** Whether the model, or part of it, had to be solved afresh. */
  readonly refitted: boolean;
  /** What was assumed in reading records, in sentences. */
  readonly notes: string[];
  /** What may be wrong with them, in sentences. */
  readonly warnings: string[];
}

const CHANGE_KEYS = ['force', 'onProgress', 'signal'];
const isDataset = (rows: unknown): rows is Dataset => typeof rows === 'object' && rows !== null && 'source' in rows;

/**
 * A model with its rows and their preparation. It takes rows in the units of its training file. One that `tunePipeline` or
 * `fitPipeline` made is determined by its settings and its present rows, whatever rows it had before.
 * @example
 * const pipeline = loadPipeline(savedText, [svm, svr]);
 * pipeline.upsert([{ id: 41, area: 75, town: 'Bern', rent: 1500 }]);
 * pipeline.erase([17]);
 * pipeline.predict([{ area: 75, town: 'Bern' }]);
 */
export class Pipeline<Fitted extends Model = Model, Item extends object = object> extends PipelinePredictor<Fitted> {
  #derivation: Derivation | undefined;

  /** A pipeline of your own parts keeps its schema and scaler as they are given, and only its model follows updates. */
  constructor(parts: PipelineParts<Fitted>) {
    super(parts instanceof Derivation ? (parts.parts as Parts<Fitted>) : parts);
    this.#derivation = parts instanceof Derivation ? parts : undefined;
  }

  override get calibration(): Calibration | undefined {
    return this.#derivation ? this.#derivation.calibrated?.calibration : super.calibration;
  }

  override get heldOut(): HeldOutScores | undefined {
    return this.#derivation ? this.#derivation.heldOutScores : super.heldOut;
  }

  override get profile(): Profile | undefined {
    return this.#derivation ? this.#derivation.profile : super.profile;
  }

  /** What names each row: its cell in the key column, or else its number. Sorted. A compact pipeline has none. */
  get keys(): Key[] {
    return this.#derivation ? sortedKeys(this.#derivation.rows.keys, this.schema) : [...this.model.ids];
  }

  /** Its column weights, label scale and pieces, as `fitPipeline` takes them. A compact pipeline has them in its other parts. */
  get shaping(): Shaping {
    const { columnWeights, labelScale, labelFactor, pieces } = this.#derivation?.plan.settings ?? {};
    return structuredClone(withoutUndefined({ columnWeights, labelScale, labelFactor, pieces }));
  }

  /** Whether it holds its rows as cells, so that its preparation and calibration follow them. */
  get hasTable(): boolean {
    return this.#derivation !== undefined;
  }

  /** Whether every update gives the pipeline of a fresh fit: it has a table, and no approximate mode was named. */
  get isExact(): boolean {
    return (
      this.#derivation !== undefined && !isApproximate(this.#derivation.plan.learner, this.model.options as Options)
    );
  }

  /** A label or a value for each row. Rows are unscaled features, or records of cells by column name. */
  override predict(rows: PipelineInput): Fitted['classes'][number][];
  override predict(rows: PipelineInput, options: PredictOptions): (Fitted['classes'][number] | null)[];
  override predict(rows: PipelineInput, options: PredictOptions = {}): (Fitted['classes'][number] | null)[] {
    return super.predict(rows, options);
  }

  /** Rows that `read` encoded before an update are encoded again, since their features may have changed. */
  protected override encode(rows: PipelineInput): RowsInput {
    const { schema } = this;
    if (!Array.isArray(rows)) return super.encode(rows);
    const isStale = (own: Schema): boolean =>
      own !== schema && JSON.stringify(own.columns) !== JSON.stringify(schema.columns);
    const origins = originsOf(rows, schema, isStale);
    const encoded = encodeEntries(
      schema,
      origins.flatMap((origin) => origin?.entry ?? []),
    ).reverse();
    return super.encode(encoded.length > 0 ? rows.map((row, k) => (origins[k] ? encoded.pop() : row)) : rows);
  }

  protected override offsetsOf(rows: PipelineInput): number[] | undefined {
    const offsets = Array.isArray(rows) ? rows.map((row) => originOf(row)?.entry.extras?.offset) : [undefined];
    return offsets.every((offset) => offset !== undefined) ? offsets : super.offsetsOf(rows);
  }

  /**
   * Reads a file or some records as the training file was read. The rows are encoded, and ready for `predict` or `update`.
   * @throws What `readDataset` throws, also if the file lacks a column that the model needs.
   */
  read(contents: DataContents, options: LaterFileOptions = {}): Dataset {
    const { model, schema, task, scaler } = this;
    const { classes, featureCount } = model;
    const precomputed = kernelTypeOf({ options: {} }, model.options as Options) === 'precomputed';
    const traits = options.forUpdate ? this.#derivation?.plan.learner.traits : undefined;
    const labels = traits && (traits.unlabelled || task === 'novelty' ? 'optional' : 'required');
    const usual = { labels, columns: traits?.columns && Object.keys(traits.columns) } as const;
    // A column "offset" is one only to a model that was fitted so. To another it may be a feature.
    const others = (options.columns ?? usual.columns ?? []).filter((name) => name !== 'offset');
    const columns = needsOffset(model) ? [...others, 'offset'] : others;
    const given = { ...options, labels: options.labels ?? usual.labels, columns };
    const dataset = readForShape(contents, { schema, task, classes, featureCount, precomputed }, given);
    if (scaler && !schema.columns && !options.forUpdate) {
      const known = new Set(scaler.indices);
      const unseen = new Set(
        dataset.X.flatMap((row) => (isSparseRow(row) ? [...row.indices].filter((index) => !known.has(index)) : [])),
      );
      if (unseen.size > 0) dataset.notes.push(`Ignored ${counted(unseen.size, 'feature')} that no training row had.`);
    }
    return dataset;
  }

  /**
   * Adds records, each in the place of any row with its key. Numbered rows count on, and replace none.
   * @throws `INVALID_DATA` for a record that cannot be read, or that would replace an unrelated row under a guessed key.
   */
  upsert(records: readonly Item[] | Dataset, options: ChangeOptions = {}): Changes {
    checkKeys('upsert', options, CHANGE_KEYS);
    return this.#change({ add: this.#rowsIn(records, 'upsert'), ...options });
  }

  /**
   * Removes the rows with these keys, and all that was learned from them but the tuned options.
   * @throws `INVALID_ID` for a key that is not there.
   */
  erase(keys: ArrayLike<Key>, options: RunControls = {}): Changes {
    checkKeys('erase', options, ['onProgress', 'signal']);
    return this.#change({ remove: keys ?? NaN, ...options });
  }

  /**
   * Makes the rows those given. Numbered rows are numbered afresh.
   * @throws `INVALID_DATA` if most rows would go, unless `force` is set.
   */
  sync(records: readonly Item[] | Dataset, options: ChangeOptions = {}): Changes {
    checkKeys('sync', options, CHANGE_KEYS);
    return this.#change({ sync: this.#rowsIn(records, 'sync'), ...options });
  }

  /** Removes rows, adds rows and sets options in one step, in place. If it throws, all is as it was. */
  update<const Given = object>(
    change: Omit<PipelineChange<Item>, 'set'> & {
      readonly set?: Checked<Given, NonNullable<Parameters<Fitted['update']>[0]['set']>, unknown>;
    },
  ): Changes {
    checkKeys('update', change, ['add', 'sync', 'remove', 'relabel', 'set', ...CHANGE_KEYS]);
    return this.#change(change);
  }

  /** Searches again for the options that the user left open, starting from the present ones, and takes the best. */
  async retune(options: RetuneOptions = {}): Promise<Tuning> {
    const before = this.#table('be tuned again');
    const { derivation, ...tuning } = await searchAgain(
      { plan: before.plan, rows: before.rows, options: before.model.options },
      options,
    );
    // Rows may have come and gone meanwhile.
    const now = this.#table('be tuned again');
    this.#take(now === before ? derivation : derivation.next(derivation.plan, now.rows, {}));
    return tuning;
  }

  /**
   * The training rows, from the one whose label is most likely wrong. It takes a fit for each fold.
   * @throws `UNSUPPORTED` for a compact pipeline, and for novelty detection.
   */
  doubts(options: RunControls = {}): Doubt<Fitted['classes'][number]>[] {
    checkKeys('doubts', options, ['onProgress', 'signal']);
    return doubtsOf(this.#table('doubt their labels'), readControls(options));
  }

  /**
   * The positions of the `count` rows whose labels would teach the model most, from the most useful. They are rows that it
   * doubts, and are unlike each other and unlike those that it has.
   * @example
   * const toLabel = pipeline.suggest(messages, 50).map((position) => messages[position]);
   */
  suggest(rows: PipelineInput, count: number): number[] {
    const areNamed = Array.isArray(rows) && rows.length > 0 && rows.every(isNamedRow);
    return suggestRows(
      this,
      this.#derivation,
      areNamed ? this.read(rows, { missing: this.schema.missing && 'error' }).X : rows,
      count,
    );
  }

  /** A copy with only what prediction needs. */
  compact(): Pipeline<Fitted, Item> {
    this.#settle();
    const { calibration, heldOut, profile } = this;
    return new Pipeline({ ...this.parts, model: this.model.compact() as Fitted, calibration, heldOut, profile });
  }

  /** How many training rows the model of `compact()` still holds whole, as a kernel's support vectors are. */
  countCompactRows(): number {
    const { examples } = this.#derivation?.follower ?? {};
    return examples ? countRowsIn(this.compact().model.toJSON(), examples.X, this.model.featureCount) : 0;
  }

  /** What `JSON.stringify` writes. After an update it fits the model afresh, so that the file has no trace of its history. */
  toJSON(): SavedFile {
    const [derivation, settled] = [this.#derivation, this.#settle()];
    const { model, schema, scaler, logScale, tieOrder, calibration } = this;
    return {
      format: PIPELINE_FORMAT,
      version: PIPELINE_VERSION,
      learner: model.learner,
      ...inOrder({ schema, scaler, logScale, tieOrder, calibration, settings: derivation?.plan.settings }),
      ...inOrder({ heldOut: this.heldOut, profile: this.profile }),
      keepsLabels: this.parts.keepsLabels || undefined,
      ...(derivation && settled && { rows: saveRows(settled.rows, schema), ids: settled.ids }),
      model: model.toJSON(),
    };
  }

  #take(derivation: Derivation): void {
    this.#derivation = derivation;
    this.parts = derivation.parts as Parts<Fitted>;
  }

  #settle(): ReturnType<Derivation['settle']> | undefined {
    const settled = this.#derivation?.settle();
    if (this.#derivation) this.#take(this.#derivation);
    return settled;
  }

  #table(purpose: string): Derivation {
    if (this.#derivation) return this.#derivation;
    throw new PathwiseError(
      'UNSUPPORTED',
      `This model does not hold the cells of its rows, so it cannot ${purpose}. Make it with fit or tune, without --compact.`,
    );
  }

  #rowsIn(rows: unknown, caller: string): readonly Item[] | Dataset {
    if (Array.isArray(rows) || isDataset(rows)) return rows;
    throw invalidData(`${caller} takes an array of records, not ${quote(rows)}.`);
  }

  #change({ add: given, sync: all, remove, relabel, set, force, ...rest }: PipelineChange): Changes {
    const controls = readControls(rest);
    checkChange({ add: given, sync: all, remove, relabel });
    const derivation = all || relabel ? this.#table(all ? 'be synced' : 'relabel rows') : this.#derivation;
    const read = (rows: unknown): unknown =>
      Array.isArray(rows) ? this.read(rows, { forUpdate: true, ...(!derivation && { labels: 'required' }) }) : rows;
    const incoming = read(all ?? given) as Dataset | Batch | undefined;
    const { notes = [], warnings = [] } = Array.isArray(all ?? given) ? (incoming as Dataset) : {};
    const outcome = derivation
      ? this.#changeTable(derivation, { incoming, isSync: Boolean(all), remove, relabel, set, force }, controls)
      : this.#changeParts(incoming, remove, set, controls);
    return { ...outcome, notes, warnings };
  }

  #changeParts(
    incoming: Dataset | Batch | undefined,
    remove: PipelineChange['remove'],
    set: Update['set'],
    controls: RunControls,
  ): Omit<Changes, 'notes' | 'warnings'> {
    const { X, y, weights, columns } = incoming ?? {};
    const add = (
      isDataset(incoming) ? { X, y, ...(weights && { weights }), ...(columns && { columns }) } : incoming
    ) as Batch | undefined;
    const { parts, ...result } = updateParts(this.parts, { add, remove: remove as Update['remove'], set, ...controls });
    this.parts = parts;
    const removed = Array.from(remove && 'X' in remove ? remove.ids : (remove ?? []));
    return { ...result, added: result.ids, changed: [], removed, absent: [] };
  }

  #changeTable(
    before: Derivation,
    {
      incoming,
      isSync,
      remove = [],
      relabel = {},
      set,
      force,
    }: Pick<PipelineChange, 'remove' | 'relabel' | 'set' | 'force'> & { incoming?: Dataset | Batch; isSync: boolean },
    controls: RunControls,
  ): Omit<Changes, 'notes' | 'warnings'> {
    const { schema } = this;
    const source = incoming && this.#sourceOf(incoming, before);
    checkRecord('relabel', relabel);
    const [traits, named] = [traitsOf(before.plan.learner, this.model.options), Object.keys(relabel)];
    const given = readLabels(Object.values(relabel), named.length, traits, this.model.classes[0]);
    const labels = new Map(named.map((key, k) => [key, given[k]]));
    const keys = 'X' in remove ? remove.ids : remove;
    const { rows, ...outcome } = changeRows(before.rows, schema, { source, isSync, remove: keys, labels, force });
    const plan = set ? { ...before.plan, settings: withUserOptions(before.plan, set as Options) } : before.plan;
    const after = before.next(plan, rows, controls);
    this.#take(after);
    const { steps, refitted } = after.follower;
    return { ...outcome, steps, refitted };
  }

  #sourceOf(incoming: Dataset | Batch, { plan, rows }: Derivation): Source {
    const { schema, model } = this;
    const [{ features }] = rows.entries;
    const traits = traitsOf(plan.learner, model.options);
    const receiver: Receiver = {
      schema,
      traits,
      shape: {
        width: model.featureCount,
        isSparse: schema.columns ? Boolean(schema.isSparse) : isSparseRow(features as Row),
      },
      example: model.classes[0],
      readRecords: (records) =>
        this.read(records, { forUpdate: true, labels: 'ignored', missing: schema.missing && 'error' }),
    };
    if (!isDataset(incoming)) return sourceOfBatch(incoming, receiver);
    return conformed(sourceOfDataset(incoming), receiver, incoming.schema);
  }
}

/** The pipeline of a derivation, which the constructor takes in place of parts. */
export const pipelineOf = <Fitted extends Model>(derivation: Derivation): Pipeline<Fitted> =>
  new Pipeline(derivation as unknown as PipelineParts<Fitted>);

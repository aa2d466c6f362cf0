import { PathwiseError, type RunControls, type SavedFile } from '@pathwise/core';
import { checkKeys, inOrder, quote, readControls } from '@pathwise/core/authoring';
import { type TagFormat, type TagParts, TagPredictor, TAGS_FORMAT } from '@pathwise/predict/internal';
import type { Dataset } from '../datasets/dataset.js';
import { type LaterFileOptions, readForShape } from '../datasets/later/later-dataset.js';
import { tagFormatIn } from '../datasets/tag-labels.js';
import { invalidData } from '../messages.js';
import { conformed, type Receiver, sourceOfDataset } from '../pipelines/incoming.js';
import type { ChangeOptions, Changes, Pipeline } from '../pipelines/pipeline.js';
import type { Options, Plan } from '../pipelines/settings.js';
import { orderOf } from '../pipelines/staging.js';
import type { DataContents } from '../read-options.js';
import { changeRows, checkChange } from '../rows/changes.js';
import { type Key, sortedKeys } from '../rows/keys.js';
import { rowsAt, type RowSet } from '../rows/row-set.js';
import { saveRows } from '../rows/saved-rows.js';
import type { RetuneOptions } from '../training/searching/folds.js';
import { searchAgain } from '../training/searching/large-search.js';
import { withUserOptions } from '../training/shaping.js';
import { followRows, searchTags, type TagModels, type TagTuning } from './tag-models.js';

/** A change to a model of tags. Its parts take effect together, or not at all. */
export interface TagChange<Item extends object = object> extends ChangeOptions {
  /** Rows to add, each in the place of any with its key: records, or what `read` gave. */
  readonly add?: readonly Item[] | Dataset;
  /** All the rows that it is to have. */
  readonly sync?: readonly Item[] | Dataset;
  /** Keys. */
  readonly remove?: ArrayLike<Key>;
  /** Options of the learner, for all tags. */
  readonly set?: object;
}

const partsOf = ({ byTag }: TagModels, format: TagFormat): TagParts<Pipeline> => ({
  format,
  pipelines: new Map([...byTag].map(([tag, model]) => [tag, model && model.pipeline])),
});

const savePlan = ({ learner, settings }: Plan): object => ({ learner: learner.id, ...inOrder({ settings }) });

/**
 * What `train`, `tunePipeline` and `fitPipeline` give for a label that is a list: a pipeline for each tag, on one set of rows.
 * A tag comes with its first row, and goes with its last.
 * @example
 * const { pipeline } = await tunePipeline(logistic, tickets, { label: 'tags', key: 'id' });
 * pipeline.predict([{ text: 'My card was stolen' }]); // [['card', 'urgent']]
 */
export class TagPipeline<Item extends object = object> extends TagPredictor<Pipeline> {
  #models: TagModels;

  /** Use the functions that train or load one. */
  constructor(models: unknown, format: TagFormat) {
    super(partsOf(models as TagModels, format));
    this.#models = models as TagModels;
  }

  /** What names each row, sorted. A compact one has none. */
  get keys(): Key[] {
    return sortedKeys(this.#models.rows?.keys ?? [], this.schema);
  }

  /** A compact copy of one tag's pipeline, for its probabilities and explanations, or to export it. */
  override pipelineOf(tag: string): Pipeline {
    return super.pipelineOf(tag).compact();
  }

  /** As a pipeline's. In `y`, each row's tags are the JSON of their list. */
  read(contents: DataContents, options: LaterFileOptions = {}): Dataset {
    const labels = options.labels ?? (options.forUpdate ? 'required' : undefined);
    const shape = { schema: this.schema, task: 'classification', classes: [], featureCount: 0 } as const;
    return readForShape(contents, shape, { ...options, labels });
  }

  /** Adds records, each in the place of any row with its key. */
  upsert(records: readonly Item[] | Dataset, options: ChangeOptions = {}): Changes {
    return this.update({ add: records ?? NaN, ...options });
  }

  /** Removes the rows with these keys. */
  erase(keys: ArrayLike<Key>, options: RunControls = {}): Changes {
    return this.update({ remove: keys ?? NaN, ...options });
  }

  /** Makes the rows those given. */
  sync(records: readonly Item[] | Dataset, options: ChangeOptions = {}): Changes {
    return this.update({ sync: records ?? NaN, ...options });
  }

  /** Removes rows, adds rows and sets options in one step, in place. If it throws, all is as it was. */
  update(change: TagChange<Item>): Changes {
    checkKeys('update', change, ['add', 'sync', 'remove', 'set', 'force', 'onProgress', 'signal']);
    checkChange(change);
    const { sync, add = sync, remove, set, force } = change;
    const [before, { schema }] = [this.#rows('be updated'), this];
    const incoming = Array.isArray(add) ? this.read(add, { forUpdate: true }) : (add as Dataset | undefined);
    if (incoming !== undefined && !tagFormatIn(incoming.schema ?? {}))
      throw invalidData(`The rows must be records, or what this model's read gave, not ${quote(incoming)}.`);
    const source = incoming && conformed(sourceOfDataset(incoming), { schema } as Receiver, incoming.schema);
    const { rows, ...keys } = changeRows(before, schema, { source, isSync: Boolean(sync), remove, force });
    const replan = set && ((plan: Plan): Plan => ({ ...plan, settings: withUserOptions(plan, set as Options) }));
    this.#take(followRows(this.#models, rows, readControls(change), replan));
    const followers = [...this.#models.byTag.values()].flatMap((model) => model?.derivation?.follower ?? []);
    const { notes = [], warnings = [] } = Array.isArray(add) ? (incoming as Dataset) : {};
    const steps = followers.reduce((sum, own) => sum + own.steps, 0);
    return { ...keys, steps, refitted: followers.some(({ refitted }) => refitted), notes, warnings };
  }

  /** Searches again for each tag's options, starting from the present ones. */
  async retune(options: RetuneOptions = {}): Promise<TagTuning> {
    const [rows, { byTag, usual }] = [this.#rows('be tuned again'), this.#models];
    const { models, ...tuning } = await searchTags(rows, options, ({ tag, rows: own }, share) => {
      const { plan = usual, pipeline } = byTag.get(tag) ?? {};
      return searchAgain({ plan, rows: own(), options: pipeline?.model.options ?? {} }, { ...options, ...share });
    });
    // Rows may have come and gone meanwhile.
    this.#take(followRows(models, this.#rows('be tuned again'), {}));
    return tuning;
  }

  /** A copy with only what prediction needs. */
  compact(): TagPipeline<Item> {
    const { byTag, usual } = this.#models;
    const compacted = [...byTag].map(
      ([tag, own]) => [tag, own && { plan: own.plan, pipeline: own.pipeline.compact() }] as const,
    );
    return new TagPipeline({ usual, byTag: new Map(compacted) }, this.parts.format);
  }

  /** What `JSON.stringify` writes: the rows once, and each tag's model without them. */
  toJSON(): SavedFile {
    const { byTag, usual, rows } = this.#models;
    const tags = [...byTag].map(([tag, own]) => ({
      tag,
      ...(own && rows && savePlan(own.plan)),
      pipeline: own && own.pipeline.compact().toJSON(),
    }));
    return {
      format: TAGS_FORMAT,
      version: 1,
      learner: usual.learner.id,
      ...this.parts.format,
      tags,
      ...(rows && { usual: savePlan(usual), rows: saveRows(rowsAt(rows, orderOf(usual, rows)), this.schema) }),
    };
  }

  #take(models: TagModels): void {
    this.#models = models;
    this.parts = partsOf(models, this.parts.format);
  }

  #rows(purpose: string): RowSet {
    if (this.#models.rows) return this.#models.rows;
    throw new PathwiseError('UNSUPPORTED', `A compact model has no rows, so it cannot ${purpose}. Use the full one.`);
  }
}

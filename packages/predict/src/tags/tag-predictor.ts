import { PathwiseError, type SavedFile } from '@pathwise/core';
import { checkSaved, openSaved, parseSaved, quote, readEnvelope, sumOf } from '@pathwise/core/authoring';
import * as v from 'valibot';
import { missingTest } from '../columns/cells.js';
import { plainSpelling } from '../columns/encode.js';
import { fieldsOf, isNamedRow } from '../columns/records.js';
import type { Schema } from '../columns/schema.js';
import type { Predicting } from '../load.js';
import type { PipelineInput, PipelinePredictor } from '../pipelines/pipeline-predictor.js';
import { labelOfCell, labelOfTags, type TagFormat, tagsOfLabel } from './tag-cells.js';

/** The `format` of a saved model of tags. */
export const TAGS_FORMAT = 'pathwise-tags';

/** What a model of tags is put together from. */
export interface TagParts<Own> {
  /** For each tag, in order: a pipeline that predicts true or false, or null if every row has the tag. Not all are null. */
  readonly pipelines: ReadonlyMap<string, Own | null>;
  /** How the label is written. */
  readonly format: TagFormat;
}

/** How often predicted tags are right. A share of nothing counts as 1. */
export interface TagScores {
  /** The share of the predicted tags that are right. */
  readonly precision: number;
  /** The share of the true tags that are predicted. */
  readonly recall: number;
  /** Their harmonic mean. */
  readonly f1: number;
}

/** How a model of tags does on some labelled rows. Its own scores are over all tags together (micro-averaged). */
export interface TagEvaluation extends TagScores {
  /** How many were compared. */
  readonly rows: number;
  /** The share of the rows in which any tag is wrong or lacking. */
  readonly error: number;
  /** For each tag that is predicted or true, with the number of rows that have it. */
  readonly tags: readonly (TagScores & { readonly tag: string; readonly rows: number })[];
}

function scoresOf(right: number, predicted: number, actual: number): TagScores {
  const share = (part: number, whole: number): number => (whole > 0 ? part / whole : 1);
  return { precision: share(right, predicted), recall: share(right, actual), f1: share(2 * right, predicted + actual) };
}

/** A model for each tag of a label that is a list. It takes what a pipeline takes. */
export class TagPredictor<Own extends PipelinePredictor<Predicting> = PipelinePredictor<Predicting>> {
  constructor(protected parts: TagParts<Own>) {}

  /** All that it can predict, in order. */
  get tags(): string[] {
    return [...this.parts.pipelines.keys()];
  }

  /** How the training file's columns are read. */
  get schema(): Schema {
    const { schema } = [...this.parts.pipelines.values()].find((own) => own) as Own;
    const columns = schema.columns?.map((own) => (own.role === 'label' ? { ...own, tags: this.parts.format } : own));
    return { ...schema, columns };
  }

  /**
   * The pipeline that says whether a row has this tag, with its probabilities and explanations.
   * @throws `INVALID_OPTION` if there is no such tag, or every training row has it.
   */
  pipelineOf(tag: string): Own {
    const own = this.parts.pipelines.get(tag);
    if (own) return own;
    throw new PathwiseError(
      'INVALID_OPTION',
      own === null
        ? `Every row has the tag ${quote(tag)}, so it needs no model.`
        : `There is no tag ${quote(tag)}. Choose one of ${quote(this.tags)}.`,
    );
  }

  /** For each row, its tags in order. There may be none. */
  predict(rows: PipelineInput): string[][] {
    const { tags } = this;
    return this.#byRow((own) => own.predict(rows), true).map((flags) => tags.filter((_, k) => flags[k]));
  }

  /**
   * For each row, the probability of each of `tags`. They need not add up to 1.
   * @throws `UNSUPPORTED` unless it was tuned or calibrated.
   */
  probabilities(rows: PipelineInput): number[][] {
    return this.#byRow((own) => own.probabilities(rows).map(([, yes]) => yes), 1);
  }

  /**
   * Compares the predictions with the tags that records hold themselves, or with `labels`: lists, or the `y` of a data set.
   * @throws `INVALID_DATA` if no row has a label.
   */
  evaluate(rows: PipelineInput, labels: readonly unknown[] = this.#labelsIn(rows)): TagEvaluation {
    const spellings = new Map(this.tags.map((tag) => [plainSpelling(tag), tag]));
    const spelled = (tag: string): string =>
      this.parts.pipelines.has(tag) ? tag : (spellings.get(plainSpelling(tag)) ?? tag);
    const predictions = this.predict(rows);
    const pairs = predictions.flatMap((called, row) => {
      const label = labels[row] ?? undefined;
      const own = Array.isArray(label) ? labelOfTags(label.map(String)) : labelOfCell(String(label), this.parts.format);
      return label === undefined ? [] : [{ called, actual: tagsOfLabel(own).map(spelled) }];
    });
    if (pairs.length === 0 || labels.length !== predictions.length)
      throw new PathwiseError('INVALID_DATA', 'The rows have no tags to compare with. Add the label column.');
    const counts = [...new Set(pairs.flatMap(({ called, actual }) => [...called, ...actual]))].sort().map((tag) => {
      const [called, actual] = [
        pairs.filter((own) => own.called.includes(tag)),
        pairs.filter((own) => own.actual.includes(tag)),
      ];
      return { tag, all: [called.filter((own) => own.actual.includes(tag)).length, called.length, actual.length] };
    });
    const [right, called, actual] = [0, 1, 2].map((k) => sumOf(counts.map(({ all }) => all[k])));
    return {
      rows: pairs.length,
      error: pairs.filter((own) => labelOfTags(own.called) !== labelOfTags(own.actual)).length / pairs.length,
      ...scoresOf(right, called, actual),
      tags: counts.map(({ tag, all }) => ({ tag, rows: all[2], ...scoresOf(all[0], all[1], all[2]) })),
    };
  }

  #byRow<Answer>(ask: (own: Own) => Answer[], certain: Answer): Answer[][] {
    const byTag = [...this.parts.pipelines.values()].map((own) => own && ask(own));
    return (byTag.find((own) => own) as Answer[]).map((_, row) => byTag.map((own) => (own ? own[row] : certain)));
  }

  #labelsIn(rows: PipelineInput): unknown[] {
    const { columns, na } = this.schema;
    const name = columns?.find(({ role }) => role === 'label')?.name ?? '';
    const isMissing = missingTest(na);
    return (Array.isArray(rows) && rows.every(isNamedRow) ? rows : []).map(fieldsOf).map((fields) => {
      const cell = fields.get(name) ?? '';
      return fields.lists?.get(name) ?? (isMissing(cell) ? null : cell);
    });
  }
}

const savedTags = v.object({
  separator: v.optional(v.pipe(v.string(), v.nonEmpty())),
  tags: v.array(v.object({ tag: v.string(), pipeline: v.nullable(v.unknown()) })),
});

/** The checked parts of a saved model of tags. `open` is given each tag's saved pipeline. */
export function openTags<Own extends PipelinePredictor<Predicting>>(
  file: SavedFile,
  open: (saved: SavedFile) => Own,
): TagParts<Own> {
  const checked = <Result>(read: () => Result): Result =>
    openSaved(file, { format: TAGS_FORMAT, learner: file.learner, version: 1 }, read);
  const { separator, tags } = checked(() => parseSaved(savedTags, file));
  const pipelines = new Map(tags.map(({ tag, pipeline }) => [tag, pipeline ? open(readEnvelope(pipeline)) : null]));
  const models = [...pipelines.values()].flatMap((own) => own ?? []);
  const isOfTag = ({ model, schema }: Own): boolean => model.classes.join() === 'false,true' && Boolean(schema.columns);
  checked(() =>
    checkSaved(
      pipelines.size === tags.length && models.length > 0 && models.every(isOfTag),
      'it lacks a model for each tag',
    ),
  );
  return { pipelines, format: separator ? { separator } : {} };
}

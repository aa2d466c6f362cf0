import { type Label, PathwiseError, type Row, type Scaler, type Task } from '@pathwise/core';
import { checkKeys, classPairs, quote, sumOf } from '@pathwise/core/authoring';
import type { Schema } from '../columns/schema.js';
import { sharesByWord } from '../columns/words.js';
import type { Predicting } from '../load.js';
import { ifSupported, ownPairScores } from '../pipelines/coupling.js';
import { Explainer } from './explainer.js';
import { type Profile, spansOf } from './profile.js';
import { referenceOf } from './reference.js';

/** Why a row got its score. `base` and the `shares` add up to `score`. */
export interface Explanation<Target extends Label = Label> {
  /** What `predict` gives. */
  readonly prediction: Target;
  /**
   * For a regression, the prediction. For two classes, ranks and novelty, the model's `decisionFunction`, which favours
   * the later class. Otherwise the score of the predicted class or, where pairs of classes vote, its mean in its pairs.
   */
  readonly score: number;
  /** The score of a typical row. */
  readonly base: number;
  /** What each column adds to `base`, by its name. Of features that go by position, only those that add anything. */
  readonly shares: Record<string, number>;
  /** For each column of text, its share word by word. */
  readonly words: Record<string, Record<string, number>>;
}

/** The options of `explain`. */
export interface ExplainOptions {
  /** The class whose score is explained in every row. */
  readonly towards?: Label;
}

/** What explanations need of a pipeline. */
interface Answering {
  readonly model: Predicting;
  readonly task: Task;
  readonly schema: Schema;
  readonly scaler: Scaler | undefined;
  readonly profile: Profile | undefined;
}

/** Votes are whole numbers, which tell nothing of what a column adds. */
function scoresOfClasses(model: Predicting, rows: readonly Row[]): number[][] {
  const { length } = model.classes;
  const byPair = ownPairScores(model, rows);
  if (!byPair) return model.classScores(rows);
  const pairs = classPairs(length);
  return byPair.map((own) => {
    const scores = new Array<number>(length).fill(0);
    pairs.forEach(([first, second], k) => {
      scores[first] -= own[k] / (length - 1);
      scores[second] += own[k] / (length - 1);
    });
    return scores;
  });
}

/** `rows` are as the model takes them. `valuesOf` gives a regression's predictions for such rows, in the label's units. */
export function explainRows(
  { model, task, schema, scaler, profile }: Answering,
  rows: readonly Row[],
  predictions: readonly Label[],
  valuesOf: (rows: readonly Row[]) => readonly Label[],
  options: ExplainOptions,
): Explanation[] {
  if ((model.options as { kernel?: { type?: unknown } }).kernel?.type === 'precomputed')
    throw new PathwiseError('UNSUPPORTED', 'A precomputed kernel has no columns to explain by. Train on the features.');
  checkKeys('explain', options, ['towards']);
  const { towards } = options;
  if (towards !== undefined && (task !== 'classification' || !model.classes.includes(towards)))
    throw new PathwiseError('INVALID_OPTION', `towards must be one of a classifier's classes, not ${quote(towards)}.`);
  if (rows.length === 0) return [];
  const sign = towards === model.classes[0] && towards !== undefined ? -1 : 1;
  const spans = spansOf(schema);
  const owners = spans.flatMap(({ start, end }, k) => new Array<number>(end - start).fill(k));
  const hasOneScore =
    model.classes.length <= 2 || (task === 'ordinal' && ifSupported(() => model.decisionFunction(rows.slice(0, 1))));
  const scoresOf = (some: readonly Row[]): number[][] =>
    hasOneScore
      ? (task === 'regression' ? valuesOf(some) : model.decisionFunction(some)).map((score) => [
          sign * (score as number),
        ])
      : scoresOfClasses(model, some);
  const explainer = new Explainer(
    referenceOf(schema, scaler, profile, model.featureCount),
    scoresOf,
    (feature) =>
      spans.length > 0 ? [owners[feature], spans[owners[feature]].column.role === 'text'] : [feature, true],
    'indices' in rows[0],
  );
  const outputs = predictions.map((label) => (hasOneScore ? 0 : model.classes.indexOf(towards ?? label)));
  const centresOf = explainer.centres();
  return explainer.attribute(rows, outputs).map(({ score, start, players, shares }, row) => {
    const centres = centresOf(outputs[row]);
    const byOwner = new Map(centres.map((centre, owner) => [owner, 0 - centre]));
    players.forEach(({ owner }, k) => byOwner.set(owner, (byOwner.get(owner) ?? 0) + shares[k]));
    const nameOf = (owner: number): string => spans[owner]?.column.name ?? `feature ${owner + (schema.indexBase ?? 1)}`;
    const words = spans.flatMap(({ column, start: first }, own) => {
      if (column.role !== 'text') return [];
      const named = players.flatMap(({ owner, indices }, k) =>
        owner === own ? [[column.words[indices[0] - first], shares[k]] as const] : [],
      );
      return [[column.name, Object.fromEntries(sharesByWord(named))]];
    });
    return {
      prediction: predictions[row],
      score,
      base: start + sumOf(centres),
      shares: Object.fromEntries([...byOwner].map(([owner, share]) => [nameOf(owner), share])),
      words: Object.fromEntries(words),
    };
  });
}

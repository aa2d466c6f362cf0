// The columns of `predict --explain`.
import { checkTableSize, quote } from '@pathwise/core/authoring';
import { type Dataset, type Explanation, featureGroups, type Pipeline } from '@pathwise/io';
import { needsOffset } from '@pathwise/predict/internal';
import { aligned, type Columns } from '@pathwise/io/internal';
import { formatNumber } from './text.js';

/** Says which score the shares add up to. */
export function explanationNote({ task, model }: Pipeline): string {
  const { classes } = model;
  const sum = `In each row, ${needsOffset(model) ? 'were its offset 0, ' : ''}base and the shares add up to`;
  if (task === 'regression') return `${sum} the prediction.`;
  if (task === 'novelty') return `${sum} the score of --scores, which is negative for an unusual row.`;
  if (classes.length === 2) return `${sum} the score of --scores. A positive share speaks for ${quote(classes[1])}.`;
  return task === 'ordinal'
    ? `${sum} the score that places the row among the ranks.`
    : `${sum} the score of the predicted class: its mean against each other class, where pairs of classes vote.`;
}

/** With `wordCount`, each column of text has one more, which names that many of its most telling words. */
export function explanationColumns(
  { schema }: Pipeline,
  explanations: readonly Explanation[],
  dataset: Dataset,
  wordCount?: number,
): Columns {
  const columns =
    featureGroups(schema)?.map(({ name }) => name) ??
    [...new Set(explanations.flatMap(({ shares }) => Object.keys(shares)))].sort(
      (a, b) => a.length - b.length || (a < b ? -1 : 1),
    );
  checkTableSize(columns.length * explanations.length, 'The table of shares', 'Explain fewer rows at a time.');
  const texts = wordCount ? (schema.columns ?? []).filter(({ role }) => role === 'text').map(({ name }) => name) : [];
  const tellingIn = (words: Record<string, number>): string =>
    Object.entries(words)
      .sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]))
      .slice(0, wordCount)
      .map(([word, share]) => `${word} (${share > 0 ? '+' : ''}${formatNumber(share, 3)})`)
      .join(', ');
  const rows = explanations.map(({ base, shares, words }) => [
    base,
    ...columns.map((name) => shares[name] ?? 0),
    ...texts.map((name) => tellingIn(words[name])),
  ]);
  return { names: ['base', ...columns, ...texts.map((name) => `${name} words`)], rows: aligned(rows, dataset) };
}

// What a model says of one row, and of a file.
import type { Label } from '@pathwise/core';
import { aligned, csvLine, intervalColumns, probabilityColumns } from '@pathwise/io/internal';
import { fileOptionsOf, type Format, LEVEL } from '../choices.js';
import { open, type Stored } from './files.js';
import { pipelineIn, summaryOf } from './models.js';

export interface Answer {
  readonly prediction: Label;
  /** From the likeliest class. */
  readonly probabilities?: readonly (readonly [Label, number])[];
  readonly interval?: readonly [number, number];
  /** The score of a typical row. */
  readonly base: number;
  /** What each column, or each word of a text, adds to that. From the largest in size. */
  readonly shares: readonly (readonly [string, number])[];
}

export interface Predictions {
  readonly csv: Blob;
  readonly rows: number;
  /** The header and the first rows. */
  readonly start: readonly (readonly unknown[])[];
  /** The file's column of keys, which stands before the predictions. */
  readonly keep?: string;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

const SHOWN_ROWS = 8;

/** `cells` has one for each of the model's fields or, if it has none, a line of `index:value` pairs. */
export async function answer(model: Stored, cells: readonly string[]): Promise<Answer> {
  const pipeline = await pipelineIn(model);
  const { fields, hasProbabilities, hasIntervals } = summaryOf(pipeline);
  const rows = fields
    ? [Object.fromEntries(fields.map(({ name }, k) => [name, cells[k]]))]
    : pipeline.read(`0 ${cells[0]}`, { format: 'libsvm' }).X;
  const { classes } = pipeline.model;
  const [{ prediction, base, shares, words }] = pipeline.explain(rows);
  // With two classes the score is that of the later one. The page always speaks of the class that was predicted.
  const sign = classes.length === 2 && prediction === classes[0] ? -1 : 1;
  const parts = Object.entries(shares).flatMap(([name, share]): [string, number][] =>
    Object.hasOwn(words, name)
      ? Object.entries(words[name]).map(([word, own]) => [`${name}: ${word}`, own])
      : [[name, share]],
  );
  return {
    prediction,
    probabilities: hasProbabilities
      ? pipeline
          .probabilities(rows)[0]
          .map((share, k) => [classes[k], share] as const)
          .sort((a, b) => b[1] - a[1])
      : undefined,
    interval: hasIntervals ? pipeline.intervals(rows, LEVEL)[0] : undefined,
    base: sign * base,
    shares: parts.map(([name, share]) => [name, sign * share] as const).sort((a, b) => Math.abs(b[1]) - Math.abs(a[1])),
  };
}

export async function predict(model: Stored, file: Stored, format: Format): Promise<Predictions> {
  const pipeline = await pipelineIn(model);
  const { key, hasProbabilities, hasIntervals } = summaryOf(pipeline);
  const { table, preview } = await open(file, format);
  const keep = preview.names.find((name) => name === key);
  const dataset = pipeline.read(table, { ...fileOptionsOf(format), ...(keep && { keep: [keep] }) });
  if (dataset.X.length === 0) throw new Error('It has no rows to predict.');
  const predictions = aligned(pipeline.predict(dataset.X), dataset);
  const parts = [
    dataset.kept,
    { names: ['prediction'], rows: predictions.map((label) => [label]) },
    hasProbabilities ? probabilityColumns(pipeline, dataset) : undefined,
    hasIntervals ? intervalColumns(pipeline, dataset, LEVEL) : undefined,
  ].filter((part) => part !== undefined);
  const lines = [
    parts.flatMap(({ names }) => names),
    ...predictions.map((_, row) =>
      parts.flatMap(({ names, rows }): readonly unknown[] => rows[row] ?? names.map(() => null)),
    ),
  ];
  return {
    csv: new Blob([lines.map((cells) => `${csvLine(cells)}\n`).join('')], { type: 'text/csv' }),
    rows: dataset.X.length,
    start: lines.slice(0, 1 + SHOWN_ROWS),
    keep,
    notes: dataset.notes,
    warnings: [...(dataset.warnings ?? []), ...pipeline.drift(dataset.X).map(({ message }) => message)],
  };
}

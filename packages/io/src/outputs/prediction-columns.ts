// The columns that `predict` can print beside each prediction.
import type { Dataset } from '../datasets/dataset.js';
import type { Pipeline } from '../pipelines/pipeline.js';

/** Some columns of a table of predictions. */
export interface Columns {
  /** Their headings. */
  readonly names: readonly string[];
  /** For each row of the file. `null` for one that was dropped. */
  readonly rows: readonly (readonly (number | string)[] | null)[];
}

/** Puts `null` in the place of each dropped row, so that the results line up with the file. */
export function aligned<Value>(values: readonly Value[], { lines, droppedLines }: Dataset): (Value | null)[] {
  const byLine = new Map(lines.map((line, row) => [line, values[row]]));
  return [...lines, ...droppedLines].sort((a, b) => a - b).map((line) => byLine.get(line) ?? null);
}

/** One score, or one for each class. */
export function scoreColumns(pipeline: Pipeline, dataset: Dataset): Columns {
  const [{ task }, model] = [pipeline, pipeline.modelFor(dataset.X)];
  const hasOneScore = model.classes.length <= 2 || (task === 'ordinal' && 'thresholds' in model);
  const names = hasOneScore ? ['score'] : model.classes.map((label) => `score ${label}`);
  if (dataset.X.length === 0) return { names, rows: aligned([], dataset) };
  // The score of a regression is its prediction, in the label's units.
  if (pipeline.logScale)
    return {
      names,
      rows: aligned(
        pipeline.predict(dataset.X).map((value) => [value as number]),
        dataset,
      ),
    };
  const X = pipeline.transform(dataset.X);
  return {
    names,
    rows: aligned(hasOneScore ? model.decisionFunction(X).map((score) => [score]) : model.classScores(X), dataset),
  };
}

/** One for each class. */
export function probabilityColumns(pipeline: Pipeline, dataset: Dataset): Columns {
  const names = pipeline.model.classes.map((label) => `probability ${label}`);
  return { names, rows: aligned(pipeline.probabilities(dataset.X), dataset) };
}

/** The two ends of an interval. */
export function intervalColumns(pipeline: Pipeline, dataset: Dataset, level: number): Columns {
  return { names: ['lower', 'upper'], rows: aligned(pipeline.intervals(dataset.X, level), dataset) };
}

/** The share of the labelled rows whose interval holds the label. */
export function coverageOf({ rows }: Columns, dataset: Dataset): number {
  const hits = aligned(dataset.y, dataset).flatMap((label, row) => {
    const ends = rows[row];
    return label === null || !ends ? [] : [Number(ends[0] <= label && label <= ends[1])];
  });
  return hits.reduce((sum, hit) => sum + hit, 0) / hits.length;
}

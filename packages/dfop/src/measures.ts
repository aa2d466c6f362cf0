import { type Label, type Model, option, PathwiseError, type RowsInput } from '@pathwise/core';
import { checkKeys, denseRows, listRows, readLabels, readOptions, readRows } from '@pathwise/core/authoring';

/** The result of predicting each row of a stream and then learning it. */
export interface Prequential {
  /** Each was made before the model saw that row's label. */
  readonly predictions: Label[];
  /** After each row, the accuracy so far, or for regression the mean squared error. */
  readonly plain: number[];
  /** The same over the last `window` rows. */
  readonly windowed: number[];
  /** The same with older rows discounted by `fading`. */
  readonly faded: number[];
  /** A copy of the model that has learned all the rows. */
  readonly model: Model;
}

const specs = {
  window: option.integer({ help: 'The rows in the window', default: 1000, atLeast: 1 }),
  fading: option.number({ help: 'The discount for each later row', default: 0.999, above: 0, atMost: 1 }),
};

function labelsFor({ classes }: Model, y: unknown, count: number): Label[] {
  return readLabels(y, count, { task: classes.length > 0 ? 'classification' : 'regression' }, classes[0]) as Label[];
}

function scoreOf({ classes }: Model, prediction: Label, label: Label): number {
  return classes.length > 0 ? Number(prediction === label) : (Number(prediction) - Number(label)) ** 2;
}

/** The accuracy on rows that the model has not seen, or for regression the mean squared error. */
export function holdoutScore(model: Model, X: RowsInput, y: ArrayLike<Label>): number {
  const predictions = model.predict(X);
  if (predictions.length === 0) throw new PathwiseError('INVALID_DATA', 'X has no rows. Give at least one.');
  return (
    labelsFor(model, y, predictions.length).reduce<number>(
      (sum, label, at) => sum + scoreOf(model, predictions[at], label),
      0,
    ) / predictions.length
  );
}

/** Takes one value after another, and gives the mean of the latest. Nothing is subtracted, so a huge value leaves no trace. */
function windowMean(window: number): (value: number) => number {
  // The window is the present block of values, and a tail of the block before.
  let [block, tails]: number[][] = [[], []];
  let sum = 0;
  return (value) => {
    if (block.length === window) {
      for (let k = window - 2; k >= 0; k--) block[k] += block[k + 1];
      [block, tails, sum] = [[], block, 0];
    }
    block.push(value);
    sum += value;
    return (sum + (tails[block.length] ?? 0)) / (tails.length || block.length);
  };
}

/** Predicts each row and then learns it, on a copy of any model. */
export function prequential(
  start: Model,
  X: RowsInput,
  y: ArrayLike<Label>,
  options: { readonly window?: number; readonly fading?: number } = {},
): Prequential {
  const { window, fading } = readOptions<Required<typeof options>>('prequential', specs, options);
  const rows = listRows(X);
  // Finds a bad row by its place in X.
  start.predict(rows);
  const model = start.clone();
  const result: Prequential = { predictions: [], plain: [], windowed: [], faded: [], model };
  const recentMean = windowMean(window);
  let [sum, fadedSum, fadedCount] = [0, 0, 0];
  labelsFor(model, y, rows.length).forEach((label, at) => {
    const [prediction] = model.predict([rows[at]]);
    model.update({ add: { X: [rows[at]], y: [label] } });
    const score = scoreOf(model, prediction, label);
    sum += score;
    [fadedSum, fadedCount] = [score + fading * fadedSum, 1 + fading * fadedCount];
    result.predictions.push(prediction);
    result.plain.push(sum / (at + 1));
    result.windowed.push(recentMean(score));
    result.faded.push(fadedSum / fadedCount);
  });
  return result;
}

/** For each method, the sum over the data sets of its accuracy divided by the worst there. Larger is more robust. */
export function robustness(accuracies: Readonly<Record<string, readonly number[]>>): Record<string, number> {
  checkKeys('robustness', accuracies, Object.keys(accuracies ?? {}));
  const table = readRows(Object.values(accuracies));
  const rows = denseRows(table, table.width);
  const worst = rows[0].map((_, set) => Math.min(...rows.map((row) => row[set])));
  if (worst.some((value) => value <= 0))
    throw new PathwiseError(
      'INVALID_DATA',
      'Every accuracy must be positive, since the others are divided by the worst.',
    );
  return Object.fromEntries(
    Object.keys(accuracies).map((name, k) => [name, rows[k].reduce((sum, value, set) => sum + value / worst[set], 0)]),
  );
}

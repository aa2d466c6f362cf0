// How a blend scores: by the weighted mean of its members' values, or of their probabilities.
import type { Row } from '@pathwise/core';
import { checkSaved, isSparseRow, savedField, savedNumbers, softmax, toSparse } from '@pathwise/core/authoring';
import type { Predicting } from '../load.js';
import { leadsOf, rivalScoresOf } from '../pipelines/coupling.js';

/** A model in a blend. */
export interface Ingredient<Fitted = Predicting> {
  /** Compact. */
  readonly model: Fitted;
  /** Those of a blend add up to 1. */
  readonly weight: number;
  /** For classes: the log odds for each unit of the model's scores. */
  readonly scale: number;
  /** Otherwise it is given the fills. */
  readonly takesGaps: boolean;
}

/** What prediction needs of a blend. */
export interface Mixture<Fitted = Predicting> {
  /** At least one. */
  readonly ingredients: readonly Ingredient<Fitted>[];
  /** What stands for a gap in each feature. */
  readonly fills: Float64Array;
}

const LEAST_PROBABILITY = 1e-15;

/** The rows with their gaps filled. One that has none is returned as it is. */
export function fillGaps(rows: readonly Row[], fills: Float64Array): Row[] {
  return rows.map((row) => {
    const values = isSparseRow(row) ? row.values : row;
    if (!values.includes(NaN)) return row;
    const filled = values.map((value, k) =>
      Number.isNaN(value) ? (fills[isSparseRow(row) ? row.indices[k] : k] ?? 0) : value,
    );
    return isSparseRow(row) ? { indices: row.indices, values: filled } : filled;
  });
}

/** A margin is the least score of a class against any other. Only how far each is behind counts. */
export const probabilitiesOfMargins = (margins: ArrayLike<number>, scale: number): number[] =>
  softmax(Array.from(margins, (margin) => scale * Math.min(0, margin)));

function probabilitiesOf({ model, scale }: Ingredient, rows: readonly Row[]): number[][] {
  const { classes } = model;
  return rivalScoresOf(model, rows, classes).map((scores) =>
    probabilitiesOfMargins(leadsOf(scores, classes.length), scale),
  );
}

/** For each row, its value or the logarithm of each class's probability. */
export function mixtureScores({ ingredients, fills }: Mixture, rows: readonly Row[]): number[][] {
  if (rows.length === 0) return [];
  const { length } = ingredients[0].model.classes;
  const filled = fillGaps(rows, fills);
  const sums = rows.map(() => new Array<number>(length || 1).fill(0));
  for (const ingredient of ingredients) {
    const { model, weight, takesGaps } = ingredient;
    const own = takesGaps ? rows : filled;
    const parts = length > 0 ? probabilitiesOf(ingredient, own) : model.predict(own).map((value) => [value as number]);
    parts.forEach((values, row) => values.forEach((value, k) => (sums[row][k] += weight * value)));
  }
  return length > 0 ? sums.map((row) => row.map((sum) => Math.log(Math.max(LEAST_PROBABILITY, sum)))) : sums;
}

/** Plain data for `readMixture`. `save` gives that of a member's model. */
export function saveMixture<Fitted>({ ingredients, fills }: Mixture<Fitted>, save: (model: Fitted) => unknown): object {
  const { indices, values } = toSparse(fills);
  return {
    ingredients: ingredients.map(({ model, weight, scale, takesGaps }) => ({
      weight,
      scale,
      takesGaps,
      model: save(model),
    })),
    filled: Array.from(indices),
    fills: Array.from(values),
  };
}

/** The saved models of a blend's members, from its parameters. */
export function savedMembers(saved: unknown): unknown[] {
  const ingredients = savedField(saved, 'ingredients');
  return Array.isArray(ingredients) ? ingredients.map((ingredient) => savedField(ingredient, 'model')) : [];
}

/** To be called inside `openSaved`. `models` are the opened `savedMembers`. */
export function readMixture<Fitted extends Predicting>(
  saved: unknown,
  models: readonly Fitted[],
  { classes, shape }: { readonly classes: readonly unknown[]; readonly shape: { readonly width: number } },
): Mixture<Fitted> {
  checkSaved(models.length > 0, 'its blend has no members');
  const ingredients = models.map((model, k) => {
    const { weight, scale, takesGaps } = (saved as Mixture).ingredients[k];
    checkSaved(
      [weight, scale].every((value) => Number.isFinite(value) && value > 0) &&
        model.featureCount <= shape.width &&
        JSON.stringify(model.classes) === JSON.stringify(classes),
      'a member does not suit its blend',
    );
    return { model, weight, scale, takesGaps: takesGaps === true };
  });
  const [fills, filled] = [new Float64Array(shape.width), savedNumbers(saved, 'filled')];
  savedNumbers(saved, 'fills', filled.length).forEach((value, k) => (fills[filled[k]] = value));
  return { ingredients, fills };
}

import type { Model } from '@pathwise/core';
import { sigmoid } from '@pathwise/core/authoring';
import { logistic, ridge } from '@pathwise/residual-deletion';
import { demandClose, scoresOf } from '../checks/agreement.js';
import { countedRows, weightsOf } from '../problem.js';
import type { History, Subject } from '../subject.js';
import { INTERCEPTS, WIDTHS } from './choices.js';

type Fitted = Model & { coefficients: number[]; intercept: number };

function isExact({ options: { deletion }, last }: History): boolean {
  if (!last || deletion === 'exact' || (deletion === 'newton' && last.before.classes.length === 0)) return true;
  return last.step.add !== undefined && countedRows(last.step.add).y.length > 0;
}

function checkStationary(model: Fitted, { rows, options: { lambda, intercept } }: History): void {
  const { classes, coefficients } = model;
  const weights = weightsOf(rows);
  const residuals = model.decisionFunction(rows.X).map((score, i) => {
    const label = rows.y[i];
    return weights[i] * (classes.length > 0 ? Number(label === classes[1]) - sigmoid(score) : Number(label) - score);
  });
  const pull = (column: number): number =>
    residuals.reduce((sum, value, i) => sum + value * (rows.X[i][column] ?? 1), 0);
  const penalized = intercept === 'none' ? coefficients : [...coefficients, intercept === 'free' ? 0 : model.intercept];
  demandClose(
    penalized.map((_, column) => pull(column)),
    penalized.map((value) => Number(lambda) * value),
    'the gradient is not zero',
  );
}

/** Newton removals in several updates equal one of all those rows. */
function checkOneByOne(model: Fitted, { rows, ids, options, last }: History): void {
  if (options.deletion !== 'newton' || !last || last.step.add?.y.length) return;
  const stepwise = last.before.clone();
  if (Object.keys(last.step.set ?? {}).some((name) => name !== 'deletion')) return;
  stepwise.update({ set: last.step.set });
  for (const id of last.before.ids) if (!ids.includes(id)) stepwise.update({ remove: [id] });
  demandClose(scoresOf(stepwise, rows.X), scoresOf(model, rows.X), 'removals one by one differ from one of all');
}

export const residualDeletion: readonly Subject<Fitted>[] = [ridge, logistic].map((learner) => ({
  learner,
  widths: WIDTHS,
  drawFixed: (pick) => ({ intercept: pick(INTERCEPTS) }),
  drawOptions: (pick) => ({
    deletion: pick(['exact', 'newton', 'newton', 'projective', 'influence']),
    ...pick([{}, { lambda: pick(learner === ridge ? [0, 1e-6, 1] : [1e-6, 0.01, 10]) }]),
  }),
  isExact,
  inspect: (model, history) => (isExact(history) ? checkStationary : checkOneByOne)(model, history),
  mayBeUnsolvable: ({ lambda }) => lambda === 0,
}));

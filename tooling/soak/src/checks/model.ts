import { type Model, traitsOf } from '@pathwise/core';
import { demand } from '../fault.js';
import type { Options, Table } from '../problem.js';
import type { Subject } from '../subject.js';
import { scoresOf } from './agreement.js';

const GAP = 1e-7;

export function certify(subject: Subject, model: Model): void {
  const options = model.options as Options;
  if (!traitsOf(subject.learner, options).certificate) return;
  const { gap, infeasibility } = model.certificate?.() ?? { gap: NaN, infeasibility: NaN };
  const largest = subject.isRough?.(options) ? Number.MAX_VALUE : GAP;
  demand(
    gap <= largest && infeasibility <= largest,
    'the certificate fails',
    `gap ${gap}, infeasibility ${infeasibility}`,
  );
}

function checkProbabilities(model: Model & { probabilities?(rows: Table['X']): number[][] }, probes: Table['X']): void {
  const predictions = model.predict(probes);
  model.probabilities?.(probes).forEach((row, k) => {
    const total = row.reduce((sum, value) => sum + value);
    const isLikeliest = row[model.classes.indexOf(predictions[k])] === Math.max(...row);
    demand(isLikeliest && Math.abs(total - 1) < 1e-9, 'the probabilities disagree with the prediction', `${row}`);
  });
}

/** Checks that scores are finite and that every kind of copy is the same model, and returns the copies. */
export function checkCopies({ learner }: Subject, model: Model, probes: Table['X']): Record<'clone' | 'load', Model> {
  const scores = scoresOf(model, probes);
  demand(scores.every(Number.isFinite), 'a score is not finite');
  // Kernel models have probabilities only once they are calibrated.
  if (model.classes.length > 0 && !('expansion' in model)) checkProbabilities(model, probes);

  const saved = JSON.stringify(model);
  const copies = { clone: model.clone(), load: learner.load(JSON.parse(saved)) };
  for (const [name, copy] of Object.entries(copies)) {
    demand(JSON.stringify(copy) === saved, `${name} changes the saved file`);
    demand(
      scoresOf(copy, probes).every((score, k) => score === scores[k]),
      `${name} changes the scores`,
    );
  }
  return copies;
}

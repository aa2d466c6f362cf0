import type { LearnerTraits } from '@pathwise/core';
import { readEnvelope, savedField } from '@pathwise/core/authoring';
import { defineLinearLearner, type LinearLearner } from '@pathwise/linear-model';
import { descriptionOf, type SparseGlmOptions, traitsFor } from './description.js';
import { SparseGlmModel } from './model.js';

type GlmLearner = LinearLearner<SparseGlmOptions, SparseGlmModel, 'l1' | 'l2'>;

const [regressor, logistic, multinomial] = ['gaussian', 'logistic', 'multinomial'].map((family): GlmLearner =>
  defineLinearLearner(descriptionOf(family), SparseGlmModel),
);

function learnerFor(options: unknown): GlmLearner {
  const family = savedField(options, 'family');
  return family === 'logistic' ? logistic : family === 'multinomial' ? multinomial : regressor;
}

/**
 * Generalized linear models with lasso, group, ridge, SCAD and MCP penalties, updated and retuned as in Li et al.
 * (2024).
 *
 * @example
 * const model = sparseGlm.fit(X, y, { family: 'poisson', l1: 5 });
 * model.update({ set: { l1: 2 } });
 */
export const sparseGlm: GlmLearner & { traitsFor(options: object): LearnerTraits } = {
  ...regressor,
  traitsFor,
  fit: (X, y, options) => learnerFor(options).fit(X, y, options),
  path: (X, y, options) => learnerFor(options).path(X, y, options),
  load(saved) {
    const file = readEnvelope(saved);
    return learnerFor(file.options).load(file);
  },
  loadPath(saved) {
    const file = readEnvelope(saved);
    return learnerFor(file.options).loadPath(file);
  },
};

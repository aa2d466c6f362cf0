import { svm } from '@pathwise/svm-path';
import { expectError } from '@pathwise/testing';
import { expect, it } from 'vitest';
import { checkLearner } from '../src/index.js';

/** svm, with one member of its models replaced. */
const withModel = (name, replace) => ({
  ...svm,
  fit(...inputs) {
    const model = svm.fit(...inputs);
    return Object.defineProperty(model, name, { value: replace(model[name].bind(model), model) });
  },
});

it('passes a sound learner in one call, choosing checks by its traits', () => {
  const withoutPaths = checkLearner({ ...svm, traits: { ...svm.traits, paths: [], weights: false } });
  expect(checkLearner(svm).filter((name) => !withoutPaths.includes(name))).toHaveLength(6);
});

it.each([
  [
    'matches a refit',
    withModel(
      'update',
      (update) => (change) =>
        update({ ...change, add: change.add && { ...change.add, weights: change.add.y.map(() => 3) } }),
    ),
  ],
  [
    'is unchanged by an update that fails',
    withModel('update', (update) => ({ add, ...rest }) => ({ ...update({ add }), steps: update(rest).steps })),
  ],
  ['keeps clones independent', withModel('clone', (_, model) => () => model)],
  [
    'predicts the class with the largest score',
    withModel('predict', (predict) => (rows) => predict(rows).map((label) => (label === 2 ? 1 : label))),
  ],
  [
    'treats a weight as that many copies',
    { ...svm, fit: (X, y, options) => svm.fit(X, y, { ...options, weights: options.weights?.map(Math.sqrt) }) },
  ],
  [
    'has paths that give the model of a fit',
    { ...svm, path: (X, y, options) => svm.path(X, y, { ...options, classWeights: { 0: 2 } }) },
  ],
  [
    'says when an update did the work of a refit',
    {
      ...svm,
      fit(X, y, options) {
        const model = svm.fit(X, y, options);
        const update = model.update.bind(model);
        return Object.defineProperty(model, 'update', { value: (change) => (svm.fit(X, y, options), update(change)) });
      },
    },
  ],
])('catches a learner that breaks "%s"', (check, learner) => {
  expectError(() => checkLearner(learner), 'INVALID_LEARNER', new RegExp(`- ${check}`));
});

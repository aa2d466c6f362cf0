import { createRandom } from '@pathwise/core/authoring';
import { preferBackend } from '@pathwise/linalg';
import { svm } from '@pathwise/svm-path';
import { svr } from '@pathwise/svr-path';
import { expectClose } from '@pathwise/testing';
import { afterEach, describe, expect, it } from 'vitest';

const LEVELS = [4, 7, 12, 20];
const random = createRandom(1);
const X = Array.from({ length: 900 }, () =>
  LEVELS.flatMap((size) => {
    const level = Math.floor(size * random.uniform() ** 2);
    return Array.from({ length: size }, (_, k) => (k === level ? 0.5 + random.uniform() : 0));
  }),
);
const full = Array.from({ length: 100 }, () => X[0].map(() => 0.3 * random.normal()));
const rule = X[0].map(() => random.normal());
const targetOf = (row) => row.reduce((sum, value, k) => sum + value * rule[k], random.normal());
const [targets, fullTargets] = [X.map(targetOf), full.map(targetOf)];

/** The same kernel, but read by columns, with no features. */
const byColumns = { type: 'polynomial', degree: 1, gamma: 1, coef0: 0 };
const scoresOf = (model) => (model.classes.length > 2 ? model.pairScores(X).flat() : model.decisionFunction(X));

afterEach(() => preferBackend('simd'));

describe.each(['simd', 'scalar'])('rows that are mostly zeros, with the %s loops', (backend) => {
  it.each([
    ['two classes', svm, (target) => target > 0, {}],
    ['a penalized intercept', svm, (target) => target > 0, { intercept: 'penalized' }],
    ['three classes', svm, (target) => Number(target > -1) + Number(target > 1), {}],
    ['a tube', svr, (target) => target, {}],
  ])(
    'have the optimum of the full kernel for %s, also once full rows outgrow their room',
    (_, learner, labelOf, options) => {
      preferBackend(backend);
      const [model, reference] = ['linear', byColumns].map((kernel) =>
        learner.fit(X, targets.map(labelOf), { ...options, kernel }),
      );
      expectClose(scoresOf(model), scoresOf(reference), 1e-8);
      for (const each of [model, reference])
        each.update({ add: { X: full, y: fullTargets.map(labelOf) }, remove: [0, 1] });
      expectClose(scoresOf(model), scoresOf(reference), 1e-8);
      expect(model.certificate().gap).toBeLessThan(1e-12);
    },
  );
});

import { checkLearner } from '@pathwise/conformance';
import { describeReferenceCases, describeWithFixtures, holdOutFifth, readTwoClass } from '@pathwise/testing';
import { describe, expect, it } from 'vitest';
import { quantileRegression, quantileSvm } from '../src/index.js';

describeReferenceCases('quantileSvm', quantileSvm);

describe.each([{}, { intercept: 'free', kernel: 'linear' }, { intercept: 'none', tau: 0.3 }])(
  'quantileSvm %j',
  (options) => void checkLearner(quantileSvm, { options, test: it }),
);

describe.each([{}, { kernel: 'linear', tau: 0.7, C: 5 }])(
  'quantileRegression %j',
  (options) => void checkLearner(quantileRegression, { options, test: it }),
);

describeWithFixtures('quantileSvm on spam', () => {
  it('has room for a linear path that watches far more variables than its rank', () => {
    const [{ X, y }] = holdOutFifth(readTwoClass('spam'));
    const path = quantileSvm.path(X, y, { kernel: 'linear' });
    expect(path.status).toBe('complete');
    expect(path.at(0.5).certificate().gap).toBeLessThan(1e-9);
  });
});

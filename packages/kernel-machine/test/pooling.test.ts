import { createRandom } from '@pathwise/core/authoring';
import { svm } from '@pathwise/svm-path';
import { svr } from '@pathwise/svr-path';
import { expectClose } from '@pathwise/testing';
import { expect, it, vi } from 'vitest';
import { Session } from '../src/solving/sessions/session.js';

const COUNT = 50_100;
const random = createRandom(1);
const X = Array.from({ length: COUNT }, () => [random.normal(), random.normal() * Math.exp(random.normal())]);
const targets = X.map(([a, b]) => a + Math.sin(b) + random.normal());
const signs = targets.map((target) => target > 0.5);

/** The result of some work, and the most variables that any solver had in it. */
function watched(work) {
  const spy = vi.spyOn(Session.prototype, 'read');
  const result = work();
  const most = Math.max(...spy.mock.results.map(({ value }) => value.x.length));
  spy.mockRestore();
  return [result, most];
}

it.each([
  [
    'weights on sparse rows',
    svm,
    X.map((values) => ({ indices: [0, 1], values })),
    signs,
    { weights: X.map((_, k) => 0.5 + (k % 200)), intercept: 'penalized' },
  ],
  ['a tube and an offset', svr, X.map(([a, b]) => [a + 100, b]), targets, { C: 0.1 }],
])('solves and updates many rows through few, with %s', (_, learner, rows, y, options) => {
  const [model, ofFit] = watched(() => learner.fit(rows, y, { ...options, kernel: 'linear' }));
  const updated = model.clone();
  const [{ refitted }, ofUpdate] = watched(() => updated.update({ remove: model.supportIds.slice(0, 50) }));
  expect([ofFit < COUNT / 2, ofUpdate < COUNT / 10, refitted]).toEqual([true, true, false]);
  // The certificate is computed from every row, and knows nothing of pools.
  for (const each of [model, updated]) {
    const { gap, infeasibility } = each.certificate();
    expect(Math.max(gap, infeasibility)).toBeLessThan(1e-11);
  }
});

it('solves them all where a rare class leaves w at 0, so that nearly all rows tie', () => {
  const model = svm.fit(
    X,
    X.map((_, k) => k % 20 === 0),
    { kernel: 'linear' },
  );
  expectClose([...model.coefficients, model.intercept], [0, 0, -1], 1e-9);
});

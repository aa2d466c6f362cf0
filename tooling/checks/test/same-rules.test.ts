// Rules that are written once in core, seen from every learner, whichever way it was built.
import { expectError } from '@pathwise/testing';
import { describe, expect, it } from 'vitest';
import { builtLearners } from '../packages.js';

const X = Array.from({ length: 18 }, (_, k) => [(k % 2) + 0.3 * Math.sin(5 * k), Math.cos(3 * k)]);
const y = X.map((_, k) => k % 2);
const add = { X: X.slice(0, 2), y: y.slice(0, 2) };

describe.each((await builtLearners()).map((learner) => [learner.id, learner]))('%s', (_id, learner) => {
  it('keeps an option that an update leaves undefined', () => {
    const [name, spec] = Object.entries(learner.options).find(
      ([, { kind, default: value, accepts }]) => kind === 'number' && value > 0 && accepts(value / 2),
    );
    const model = learner.fit(X, y, { [name]: spec.default / 2 });
    model.update({ set: { [name]: undefined } });
    expect(model.options[name]).toBe(spec.default / 2);
    expectError(() => model.update({ set: { noSuchOption: undefined } }), 'UNKNOWN_OPTION');
  });

  it('refuses an update from within an update, which would be lost', () => {
    const model = learner.fit(X, y);
    const saved = JSON.stringify(model);
    expectError(() => model.update({ add, onProgress: () => model.update({ add }) }), 'UNSUPPORTED');
    expect(JSON.stringify(model)).toBe(saved);
    expect(model.update({ add }).ids).toEqual([18, 19]);
  });
});

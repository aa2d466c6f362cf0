import { PathwiseError } from '@pathwise/core';
import { ridge } from '@pathwise/residual-deletion';
import { svm } from '@pathwise/svm-path';
import { describe, expect, it } from 'vitest';
import { checkProblem } from '../src/checks/problem.js';
import { demand } from '../src/fault.js';
import { randomProblem } from '../src/random-problems.js';
import { randomProgram } from '../src/random-programs.js';
import { runFamily } from '../src/run-family.js';
import { problemSimplifiers } from '../src/shrink/problems.js';
import { programSimplifiers } from '../src/shrink/programs.js';
import { faultIn, shrink } from '../src/shrink/shrink.js';
import { subjects } from '../src/subjects/index.js';

/** The subject of a learner, with each fitted model passed through `spoil`. */
function broken(learner, spoil) {
  const fit = (...given) => {
    const model = learner.fit(...given);
    return Object.assign(model, spoil(model, model.update.bind(model)));
  };
  return { ...subjects.find((subject) => subject.learner === learner), learner: { ...learner, fit } };
}

function firstFault(subject, kind) {
  const check = (problem) => checkProblem(problem, subject);
  const problems = Array.from({ length: 30 }, (_, seed) => randomProblem(subject, 'updates', seed));
  const problem = problems.find((candidate) => candidate.y.length > 10 && faultIn(candidate, check) === kind);
  expect(problem).toBeDefined();
  return { problem, check };
}

const rowCount = ({ y, updates }) => updates.reduce((sum, { add }) => sum + (add?.y.length ?? 0), y.length);

describe('a broken learner', () => {
  const flipsLabels = broken(svm, (_, update) => ({
    update: ({ add, ...change }) => update({ ...change, add: add && { ...add, y: add.y.map((label) => 1 - label) } }),
  }));
  const DIFFERS = 'the scores differ from those of a refit';

  it('is caught, and its problem shrinks to a few plain rows that a sound learner passes', () => {
    const { problem, check } = firstFault(flipsLabels, DIFFERS);
    const small = JSON.parse(JSON.stringify(shrink(problem, problemSimplifiers, check)));
    expect(faultIn(small, check)).toBe(DIFFERS);
    expect(checkProblem(small)).toBe(2);
    expect(small.options).toEqual({});
    expect(small.updates).toEqual([{ add: { X: [[expect.any(Number)]], y: [expect.any(Number)] } }]);
    expect(rowCount(small)).toBeLessThanOrEqual(4);
    expect([...small.X, ...small.probes].flat().every(Number.isInteger)).toBe(true);
  });

  it('keeps the option and the removal on which its fault depends', () => {
    const subject = broken(ridge, (model, update) => ({
      update: (change) => update(model.options.intercept === 'none' ? { ...change, remove: [] } : change),
    }));
    const { problem, check } = firstFault(subject, 'the ids are wrong');
    const small = shrink(problem, problemSimplifiers, check);
    expect(small.options).toEqual({ intercept: 'none' });
    expect(small.updates).toEqual([{ remove: [0] }]);
    expect(rowCount(small)).toBe(1);
  });

  const refuse = () => {
    throw new PathwiseError('PRECISION_LIMIT', 'No.');
  };
  it.each([
    ['PRECISION_LIMIT', () => ({ update: refuse })],
    ['a refused update changes the model', (_, update) => ({ update: (change) => refuse(update(change)) })],
    ['the certificate fails', () => ({ certificate: () => ({ gap: 1e-6, infeasibility: 0 }) })],
    ['a score is not finite', () => ({ decisionFunction: () => [NaN] })],
    ['clone changes the saved file', () => ({ clone: () => svm.fit([[0], [1]], [0, 1]) })],
  ])('is caught by "%s"', (kind, spoil) => {
    const { problem, check } = firstFault(broken(svm, spoil), kind);
    expect(rowCount(shrink(problem, problemSimplifiers, check))).toBeLessThanOrEqual(3);
  });

  it('makes the soak print a problem that fails as it stands', () => {
    const check = (problem) => checkProblem(problem, flipsLabels);
    const draw = (seed) => randomProblem(flipsLabels, 'updates', seed);
    const lines = [];
    const family = { name: 'broken', draw, check, simplifiers: problemSimplifiers };
    expect(runFamily(family, 0, 3, (line) => lines.push(line)).faults).toBeGreaterThan(0);
    expect(lines[0]).toMatch(/broken, seed \d: /);
    expect(lines[0]).toContain(faultIn(JSON.parse(lines[1]), check));
  });
});

describe('shrink', () => {
  const smaller = [(count) => (count > 0 ? [count - 1] : [])];
  const check = (count) => demand(false, count >= 5 ? 'large' : 'small');

  it('does not slip into another kind of fault', () => expect(shrink(20, smaller, check)).toBe(5));

  it('stops when its attempts are used up', () => expect(shrink(20, smaller, check, 3)).toBe(17));

  it('takes a program down to the variable that matters', () => {
    const hasNoNegativeBound = ({ lower }) => demand(!lower.includes(-1), 'negative');
    const program = [0, 1, 2, 3, 4, 5].map((seed) => randomProgram(seed, 60)).find(({ c }) => c.length > 20);
    expect(shrink(program, programSimplifiers, hasNoNegativeBound)).toMatchObject({
      Q: [[0]],
      A: [],
      c: [0],
      lower: [-1],
    });
  });
});

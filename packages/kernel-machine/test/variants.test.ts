import { option } from '@pathwise/core';
import { svdd } from '@pathwise/one-class-svm';
import { crossValidate, leaveOneOut } from '@pathwise/select';
import { svm } from '@pathwise/svm-path';
import { expectClose, expectError } from '@pathwise/testing';
import { describe, expect, it } from 'vitest';
import { blobs, probes, rbf } from '../../svm-path/test/samples.js';
import { defineLearner, optionC, pathOverC } from '../src/index.js';

const { X, y } = blobs(50);
const hinge = (target, more = {}) => ({
  code: 2 * target - 1,
  margin: 1,
  weight: 1,
  equalities: [2 * target - 1],
  ...more,
});
const variant = (system = {}, definition = {}) =>
  defineLearner({
    id: 'variant',
    task: 'classification',
    options: { C: optionC },
    paths: { C: pathOverC },
    describe: ({ C }) => ({
      C,
      constraints: [{ relation: '=', rightSide: 0 }],
      hinges: (target) => [hinge(target)],
      ...system,
    }),
    ...definition,
  });
const expectAlike = (a, b, tolerance = 1e-8) =>
  expectClose(a.decisionFunction(probes), b.decisionFunction(probes), tolerance);

it('asks once for each class, unless the row is read', () => {
  const calls = [0, 0];
  variant({ hinges: (target, _row) => (calls[0]++, [hinge(target)]) }).fit(X, y);
  variant({ hinges: (target, row) => (calls[1]++, [hinge(target, { margin: row.selfKernel })]) }).fit(X, y);
  expect([calls[0] < 10, calls[1] >= 50]).toEqual([true, true]);
});

describe('hard constraints', () => {
  const hard = variant({ hinges: (target) => [hinge(target, { weight: Infinity })] });
  const apart = X.map(([a, b], k) => [a + 9 * y[k], b]);

  it.each([rbf, 'linear'])('give the limit of a large C in fits, updates and files, with %j', (kernel) => {
    const model = hard.fit(apart.slice(0, 30), y.slice(0, 30), { kernel });
    const gone = model.supportIds.slice(0, 2);
    model.update({ add: { X: apart.slice(30), y: y.slice(30) }, remove: gone });
    const limit = svm.fit(apart, y, { kernel, C: 1e5, weights: y.map((_, k) => Number(!gone.includes(k))) });
    expectAlike(model, limit);
    expectAlike(hard.load(JSON.stringify(model)), limit);
    expect(Math.max(model.certificate().gap, model.certificate().infeasibility)).toBeLessThan(1e-9);
  });

  it('hold for one class along a path of the other', () => {
    const learner = variant({ hinges: (target) => [hinge(target, { weight: target ? Infinity : 1 })] });
    const path = learner.path(X, y, { kernel: rbf, range: [0.01, 100] });
    expect([path.status, path.breakpoints.length > 5]).toEqual(['complete', true]);
    for (const C of [0.01, 0.3, 100])
      expectAlike(path.at(C), svm.fit(X, y, { kernel: rbf, C, classWeights: { 1: 1e4 / C } }), 1e-7);
  });

  it.each([rbf, 'linear'])('say when they cannot be met, and leave a model as it was, with %j', (kernel) => {
    const clash = [[...apart, apart[0]], [...y, 1 - y[0]], { kernel }];
    expectError(() => hard.fit(...clash), 'NO_SOLUTION', /cannot be met/);
    expectError(() => hard.path(...clash), 'NO_SOLUTION', /cannot be met/);
    const model = hard.fit(apart, y, { kernel });
    expectError(() => model.update({ add: { X: [apart[0]], y: [1 - y[0]] } }), 'NO_SOLUTION', /cannot be met/);
    model.update({ remove: [0] });
    expectAlike(model, hard.fit(apart.slice(1), y.slice(1), { kernel }));
  });

  it('say so for classes that overlap', () => {
    expectError(
      () =>
        hard.fit(
          X,
          y.map((_, k) => Number(k % 3 === 0)),
          { kernel: 'linear' },
        ),
      'NO_SOLUTION',
      /cannot be met/,
    );
  });
});

describe('columns', () => {
  const costly = variant(
    { hinges: (target, { columns }) => [hinge(target, { weight: columns.cost })] },
    { columns: { cost: { default: 1 } }, multiclass: 'one-vs-one' },
  );
  const cost = y.map((_, k) => 0.2 + (k % 5));

  it('keep apart the repeated rows that differ in them', () => {
    const rows = Array.from({ length: 800 }, (_, k) => (k * 7) % 20);
    const [many, labels, weights] = [
      rows.map((k) => X[k]),
      rows.map((k) => y[k]),
      rows.map((_, k) => 0.01 + (k % 3) / 50),
    ];
    expectAlike(
      costly.fit(many, labels, { kernel: rbf, columns: { cost: weights } }),
      svm.fit(many, labels, { kernel: rbf, weights }),
    );
  });

  it.each([rbf, 'linear'])('follow their rows into pairs of classes and series, with %j', (kernel) => {
    const three = y.map((label, k) => (k % 4 === 0 ? 2 : label));
    const [ours, theirs] = [
      [costly, { columns: { cost } }],
      [svm, { weights: cost }],
    ].map(([learner, given]) => {
      const series = learner.series(X, three, { kernel, ...given });
      const { scores } = series.score({ heldOut: [1, 2, 3] });
      series.close();
      return [
        ...scores,
        ...learner
          .fit(X, three, { kernel, ...given })
          .pairScores(probes)
          .flat(),
      ];
    });
    expectClose(ours, theirs, 1e-8);
  });

  it('follow their rows through folds', async () => {
    const given = { kernel: rbf, columns: { cost } };
    const { scores } = leaveOneOut(costly, X, y, { ...given, metric: 'hinge' });
    const without = svm.fit(X.slice(1), y.slice(1), { kernel: rbf, weights: cost.slice(1) });
    expectClose(scores[0], without.decisionFunction([X[0]])[0], 1e-8);
    for (const more of [{}, { search: 'auto' }, { search: 'auto', scale: 'standardize' }, { validation: { X, y } }]) {
      const { model, scaler } = await crossValidate(costly, X, y, { ...given, ...more });
      expect(model.toJSON().training.columns).toEqual({ cost });
      if (!scaler) expectAlike(model, svm.fit(X, y, { ...model.options, weights: cost }));
    }
  });

  it('are checked, and refused by a learner that has none', () => {
    expectError(() => costly.fit(X, y, { columns: { cots: cost } }), 'UNKNOWN_OPTION', /"cost"/);
    expectError(() => costly.fit(X, y, { columns: { cost: [1] } }), 'INVALID_DATA', /cost has 1 entries/);
    expectError(() => costly.fit(X, y, { columns: { cost: cost.map(() => NaN) } }), 'INVALID_DATA', /cost of row 0/);
    expectError(() => svm.fit(X, y, { columns: { cost } }), 'UNKNOWN_OPTION', /columns/);
    expectError(() => svm.fit(X, y).update({ add: { X, y, columns: { cost } } }), 'UNKNOWN_OPTION', /columns/);
  });
});

it('names the fault of a description', () => {
  const three = y.map((_, k) => k % 3);
  for (const [attempt, cause] of [
    [() => variant({}, { multiClass: 'joint' }), /"multiClass" should be "multiclass"/],
    [() => variant({}, { task: 'classify' }), /a task among/],
    [() => variant({}, { columns: { cost: {} } }), /default for the column "cost"/],
    [() => variant({}, { options: { C: 1 } }), /specification.*"C"/],
    [() => variant({}, { unlabelled: true }).fit(X, y), /unlabelledHinges/],
    [() => variant({ kernelConstnat: 1 }).fit(X, y), /should be "kernelConstant"/],
    [() => variant({ constraints: [{ relation: '==', rightSide: 0 }] }).fit(X, y), /relation/],
    [() => variant({ hinges: (target) => [hinge(target, { curvatur: 1 })] }).fit(X, y), /should be "curvature"/],
    [() => variant({ hinges: (target) => [hinge(target, { code: [1, 2] })] }).fit(X, y), /code for each of 1 outputs/],
    [() => variant({ hinges: hinge }).fit(X, y), /threw TypeError/],
    [() => variant({}, { multiclass: 'joint' }).fit(X, three), /has 1 for 3 classes/],
    [() => variant({}, { task: 'ordinal' }).fit(X, three), /2 thresholds/],
    [() => variant({ linearPart: () => [1] }).fit(X, y), /linearPart/],
  ])
    expectError(attempt, 'INVALID_LEARNER', cause);
  expectAlike(variant({}, { citation: 'Its author may keep this.' }).fit(X, y), svm.fit(X, y));
});

it('migrates older models and paths, in either layout', () => {
  for (const [more, version] of [
    [{}, 1],
    [{ columns: { cost: { default: 1 } } }, 2],
  ]) {
    const older = variant(
      {},
      { ...more, options: { C: optionC, size: option.number({ help: 'Unused', default: 1 }) } },
    );
    const migrations = [({ options: { size: _size, ...options }, ...file }) => ({ ...file, options })];
    const newer = variant({}, { ...more, migrations });
    const model = older.fit(X, y);
    const migrated = newer.load(model.toJSON());
    expect([model.toJSON().version, migrated.toJSON().version]).toEqual([version, version + 1]);
    const paths = newer.loadPath(older.path(X, y).toJSON());
    for (const loaded of [migrated, newer.load(migrated.toJSON()), newer.load(model.compact().toJSON()), paths.at(1)])
      expectAlike(loaded, model);
    expectError(() => older.load(migrated.toJSON()), 'NEWER_VERSION', /version/);
  }
});

it('has the further terms of a score in paths, series and files, and refuses a kernel that lacks them', () => {
  const options = { kernel: { type: 'polynomial', degree: 2, gamma: 1, coef0: 1 }, nu: 0.3 };
  const model = svdd.fit(X.slice(3), null, options);
  const expected = model.decisionFunction(X.slice(0, 3));
  const series = svdd.series(X, null, options);
  expectClose([...series.score({ heldOut: [0, 1, 2] }).scores], expected, 1e-8);
  series.close();
  const segments = [...svdd.path(X.slice(3), null, options).scores(X.slice(0, 3)).tracks[0].segments()];
  const { from, scores, slopes } = segments.find(({ to }) => to > 0.3);
  expectClose(
    [...scores].map((score, k) => ((score + (0.3 - from) * slopes[k]) * 2) / (0.3 * 47)),
    expected,
    1e-8,
  );
  expect([model, model.compact(), svdd.fit(X, null).compact()].map((saved) => saved.toJSON().version)).toEqual([
    2, 2, 1,
  ]);
  expectError(
    () =>
      svdd.fit(
        [
          [1, 0],
          [0, 1],
        ],
        null,
        { kernel: 'precomputed' },
      ),
    'UNSUPPORTED',
    /K\(x, x\)/,
  );
});

it("leaves svm's files as they were, and has its other intercepts", () => {
  expect(svm.fit(X, y).toJSON().options).not.toHaveProperty('intercept');
  const none = svm.fit(
    X.map((row) => [...row, 1]),
    y,
    { kernel: 'linear', intercept: 'none' },
  );
  const penalized = svm.fit(X, y, { kernel: 'linear', intercept: 'penalized' });
  expectClose([...penalized.coefficients, penalized.intercept, 0], [...none.coefficients, none.intercept], 1e-9);
  penalized.update({ set: { intercept: 'free' } });
  expectAlike(penalized, svm.fit(X, y, { kernel: 'linear' }));
});

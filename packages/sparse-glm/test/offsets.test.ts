import { fitPipeline, loadPipeline, tunePipeline } from '@pathwise/io';
import { linearModels, loadWith } from '@pathwise/predict/pipeline';
import { crossValidate, leaveOneOut } from '@pathwise/select';
import { expectClose, expectError } from '@pathwise/testing';
import { describe, expect, it } from 'vitest';
import { FAMILIES, plainData } from '../../linear-model/test/hard-data.js';
import { sparseGlm } from '../src/index.js';

const offset = Array.from({ length: 60 }, (_, i) => 0.5 * Math.sin(3 * i));

describe.each(FAMILIES)('offsets in the %s family', (family) => {
  const { X, y } = plainData(family, 60, 4);
  const rows = (from, to) => ({
    X: X.slice(from, to),
    y: y.slice(from, to),
    columns: { offset: offset.slice(from, to) },
  });

  it.each([{}, { groups: [[0, 1]] }])('act as a known part of the score, with %j', (more) => {
    // An unpenalized column's fitted part, given as an offset, leaves the other coefficients where they were.
    const wider = X.map((row, i) => [...row, offset[i]]);
    const whole = sparseGlm.fit(wider, y, { family, ...more, unpenalized: [4] });
    const columns = { offset: offset.map((value) => value * whole.coefficients[4]) };
    const model = sparseGlm.path(X, y, { family, ...more, columns, range: [0.5, 50] }).at(1);
    expectClose(model.decisionFunction(X, { columns }), whole.decisionFunction(wider), 1e-8);
    expect(model.certificate().gap).toBeLessThan(1e-10);
    expectClose(model.certificate().objective, whole.certificate().objective, 1e-10);
  });

  it('follow their rows through updates and files', () => {
    const first = rows(0, 50);
    const model = sparseGlm.load(JSON.stringify(sparseGlm.fit(first.X, first.y, { family, columns: first.columns })));
    model.update({ add: rows(50, 60), remove: [0, 1] });
    const final = rows(2, 60);
    const extras = { columns: final.columns };
    const expected = sparseGlm.fit(final.X, final.y, { family, ...extras }).decisionFunction(final.X, extras);
    const bare = loadWith([linearModels])(JSON.stringify(model.compact())).model;
    expectClose(bare.decisionFunction(final.X, extras), expected, 1e-8);
    expectError(() => bare.predict(X), 'INVALID_DATA', /fitted with offsets/);
    expectError(() => model.update({ add: { X, y } }), 'INVALID_DATA', /have offsets/);
  });
});

describe('offsets of held-out rows', () => {
  const { X, y } = plainData('poisson', 60, 4);
  const options = { family: 'poisson', columns: { offset } };

  it('count in folds, by the deviance of the family', async () => {
    const means = sparseGlm.fit(X, y, options).leaveOneOut().predictions;
    const deviance = y.reduce(
      (sum, count, i) => sum + (2 * ((count && count * Math.log(count / means[i])) - count + means[i])) / 60,
      0,
    );
    expectClose(leaveOneOut(sparseGlm, X, y, { ...options, metric: 'deviance' }).score, deviance, 1e-9);
    const tuned = await crossValidate(sparseGlm, X, y, { ...options, metric: 'deviance', folds: 60, values: [1] });
    expectClose(tuned.best.score, deviance, 1e-9);
  });

  it('count in the exact curve of a squared loss', async () => {
    const less = y.map((count, i) => count - offset[i]);
    const range = [0.1, 20];
    const [own, plain] = [
      await crossValidate(sparseGlm, X, y, { columns: { offset }, range }),
      await crossValidate(sparseGlm, X, less, { range }),
    ];
    expectClose([own.best.value, own.best.score], [plain.best.value, plain.best.score], 1e-8);
  });

  it('come from the field of that name in a pipeline', async () => {
    const records = X.map(([a, b], i) => ({ a, b, offset: offset[i], claims: y[i] }));
    const reading = { label: 'claims', family: 'poisson' };
    for (const { pipeline } of [
      fitPipeline(sparseGlm, records, reading),
      await tunePipeline(sparseGlm, records, reading),
    ]) {
      const saved = JSON.stringify(pipeline.compact());
      for (const opened of [pipeline, loadPipeline(saved, sparseGlm), loadWith([linearModels])(saved)]) {
        const [once, twice] = opened.predict([0, Math.LN2].map((value) => ({ a: 1, b: 0, offset: value })));
        expectClose(twice, 2 * once, 1e-12);
        expectError(() => opened.predict([{ a: 1, b: 0 }]), 'INVALID_DATA', /offset/);
      }
      expect(pipeline.predict(pipeline.read(records).X)).toEqual(pipeline.predict(records));
    }
    expect(fitPipeline(sparseGlm, records, { ...reading, numeric: ['offset'] }).pipeline.model.needsOffset).toBe(false);
  });
});

describe('penalty factors', () => {
  const { X, y } = plainData('logistic', 60, 4);
  const penaltyFactors = [2, 0.25, 1e-7, 1];

  it('are the lasso on rescaled columns, all along the path', () => {
    const rescaled = X.map((row) => row.map((x, k) => x / penaltyFactors[k]));
    const path = sparseGlm.path(X, y, { family: 'logistic', penaltyFactors, range: [0.1, Infinity] });
    const plain = sparseGlm.path(rescaled, y, { family: 'logistic', range: [0.1, Infinity] });
    expectClose(path.breakpoints.map(Math.log), plain.breakpoints.map(Math.log), 1e-7);
    expectClose(path.at(2).decisionFunction(X), plain.at(2).decisionFunction(rescaled), 1e-8);
  });

  it('of 0 leave a column unpenalized, under a concave penalty too', () => {
    const options = { family: 'logistic', penalty: 'mcp', l1: 3, l2: 0.1 };
    const [zero, listed] = [{ penaltyFactors: [1, 0, 1, 1] }, { unpenalized: [1] }].map((more) =>
      sparseGlm.fit(X, y, { ...options, ...more }),
    );
    expectClose(zero.coefficients, listed.coefficients, 1e-10);
    expectError(() => sparseGlm.fit(X, y, { ...options, penaltyFactors: [1] }), 'INVALID_OPTION', /4 columns/);
  });
});

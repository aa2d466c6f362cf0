import { createRandom } from '@pathwise/core/authoring';
import { linearModels, loadWith } from '@pathwise/predict/pipeline';
import { crossValidate } from '@pathwise/select';
import { expectClose, expectError } from '@pathwise/testing';
import { describe, expect, it } from 'vitest';
import { sparseGlm } from '../src/index.js';

const family = 'multinomial';

function classes(count, rows, width, seed = 1) {
  const random = createRandom(seed);
  const y = Array.from({ length: rows }, (_, i) => i % count);
  const X = y.map((k) => Array.from({ length: width }, (_, j) => 3 + random.normal() + Math.sin(k * (j + 1) + j)));
  return { X, y };
}

/** The largest violation of the optimality conditions, from the planes alone. */
function violationOf({ planes }, { X, y }, { l1, l2 = 0, penaltyFactors }) {
  const slopes = X.map((row, i) => {
    const odds = planes.map((plane) =>
      Math.exp(row.reduce((s, x, j) => s + x * plane.coefficients[j], plane.intercept)),
    );
    return odds.map((own, k) => own / odds.reduce((a, b) => a + b) - Number(y[i] === k));
  });
  const misfits = planes.flatMap(({ coefficients }, k) => [
    Math.abs(slopes.reduce((sum, own) => sum + own[k], 0)),
    ...coefficients.map((b, j) => {
      const factor = penaltyFactors?.[j] ?? 1;
      const slope = X.reduce((sum, row, i) => sum + row[j] * slopes[i][k], 2 * factor * l2 * b);
      return b === 0 ? Math.abs(slope) - factor * l1 : Math.abs(slope + factor * l1 * Math.sign(b));
    }),
  ]);
  return misfits.reduce((a, b) => Math.max(a, b));
}

const flat = ({ planes }) => planes.flatMap(({ coefficients, intercept }) => [...coefficients, intercept]);

describe.each([3, 4])('with %i classes', (count) => {
  const data = classes(count, 60, 4);
  const { X, y } = data;

  it.each([{}, { l2: 0.3 }, { penaltyFactors: [0, 2, 0.5, 1] }])('has an optimal path with %j', (more) => {
    const path = sparseGlm.path(X, y, { family, ...more, range: [0.2, 40] });
    expect(path.status).toBe('complete');
    const ends = [0.2, ...path.breakpoints, 40];
    const middles = ends.slice(1).map((end, k) => (end + ends[k]) / 2);
    const models = middles.map((l1) => path.at(l1));
    models.forEach((model, k) => expect(violationOf(model, data, { ...more, l1: middles[k] })).toBeLessThan(1e-9));
    // The events are exactly the coefficients that become zero or cease to be.
    path.breakpoints.forEach((at, k) => {
      const changes = models[k].planes.flatMap(({ coefficients }, own) =>
        coefficients.flatMap((b, j) =>
          (b === 0) === (models[k + 1].planes[own].coefficients[j] === 0)
            ? []
            : `${j} class ${own} ${b ? 'active' : 'zero'}`,
        ),
      );
      const events = path.events.filter((event) => Math.abs(event.at - at) < 1e-9 * at);
      expect(events.map(({ row, from }) => `${row} ${from}`).sort()).toEqual(changes.sort());
    });
    expectClose(
      flat(sparseGlm.loadPath(JSON.stringify(path)).at(1)),
      flat(sparseGlm.fit(X, y, { family, ...more })),
      1e-9,
    );
  });

  it.each([{ l1: 0.5 }, { l1: 0 }, { l1: 0.5, groups: [[0], [1, 2]] }])('updates without a refit with %j', (more) => {
    const model = sparseGlm.fit(X.slice(0, 50), y.slice(0, 50), { family, ...more });
    expect(model.update({ add: { X: X.slice(50), y: y.slice(50) }, remove: [0, 1] }).refitted).toBe(false);
    expectClose(flat(model), flat(sparseGlm.fit(X.slice(2), y.slice(2), { family, ...more })), 1e-8);
    expect(model.certificate().gap).toBeLessThan(1e-10);
    expect(model.isUnique()).toBe(true);
  });
});

describe('the multinomial family', () => {
  const { X, y } = classes(3, 60, 4);

  it('takes on a class and lets one go', () => {
    const model = sparseGlm.fit(
      X.filter((_, i) => y[i] < 2),
      y.filter((k) => k < 2),
      { family, l2: 0.4 },
    );
    const [two] = model.planes;
    const halves = [-0.5, 0.5].map((share) => ({
      coefficients: two.coefficients.map((b) => share * b),
      intercept: share * two.intercept,
    }));
    expect(
      violationOf(
        { planes: halves },
        { X: X.filter((_, i) => y[i] < 2), y: y.filter((k) => k < 2) },
        { l1: 1, l2: 0.4 },
      ),
    ).toBeLessThan(1e-9);
    const { ids } = model.update({ add: { X: X.filter((_, i) => y[i] === 2), y: y.filter((k) => k === 2) } });
    expect(violationOf(model, { X, y }, { l1: 1, l2: 0.4 })).toBeLessThan(1e-9);
    expectError(() => model.coefficients, 'UNSUPPORTED', /planes/);
    model.update({ remove: ids });
    expectClose(model.coefficients, two.coefficients, 1e-9);
  });

  it('fits many sparse columns', () => {
    const random = createRandom(2);
    const labels = Array.from({ length: 200 }, (_, i) => i % 4);
    const rows = labels.map((k) => {
      const indices = [
        ...new Set([
          k * 5 + Math.floor(5 * random.uniform()),
          ...[0, 1, 2, 3].map(() => Math.floor(150 * random.uniform())),
        ]),
      ];
      return { indices, values: indices.map(() => random.uniform()) };
    });
    const dense = rows.map(({ indices, values }) =>
      Array.from({ length: 150 }, (_, j) => values[indices.indexOf(j)] ?? 0),
    );
    for (const strengths of [{ l1: 0.05 }, { l1: 0, l2: 0.1 }]) {
      const model = sparseGlm.fit(rows, labels, { family, ...strengths });
      expect(violationOf(model, { X: dense, y: labels }, strengths)).toBeLessThan(1e-9);
    }
  });

  it('predicts from its compact file, and is cross-validated by its own probabilities', async () => {
    const model = sparseGlm.fit(X, y, { family });
    expect(loadWith([linearModels])(JSON.stringify(model.compact())).model.classScores(X)).toEqual(
      model.classScores(X),
    );
    const validation = classes(3, 30, 4, 5);
    const loss = validation.y.reduce((sum, k, i) => sum - Math.log(model.probabilities(validation.X)[i][k]) / 30, 0);
    expectClose(model.validationLoss(validation), loss, 1e-12);
    const tuned = await crossValidate(sparseGlm, X, y, { family, validation, metric: 'deviance' });
    expectClose(tuned.scoreAt(1), 2 * loss, 1e-9);
    expect(2 * model.retune(validation).loss).toBeLessThanOrEqual(tuned.best.score + 1e-12);
  });

  it('refuses what has no meaning or no optimum', () => {
    expectError(() => sparseGlm.fit(X, y, { family, columns: { offset: y } }), 'INVALID_DATA', /no offsets/);
    expectError(() => sparseGlm.fit(X, y, { family, penalty: 'mcp' }), 'INVALID_OPTION', /lasso/);
    expectError(
      () =>
        sparseGlm.fit(
          y.map((k) => [k]),
          y,
          { family, l1: 0 },
        ),
      'NO_SOLUTION',
      /separable/,
    );
  });
});

import { expectClose, expectError } from '@pathwise/testing';
import { expect, it } from 'vitest';
import { quantileRegression } from '../src/index.js';

const X = Array.from({ length: 30 }, (_, k) => [k / 10]);
const y = X.map(([x], k) => Math.sin(2 * x) + Math.sin(17 * k) * (0.1 + x / 4));
const rows = [[-0.3], [0.55], [1.7], [3.2]];
const options = { C: 30, kernel: { type: 'rbf', gamma: 3 } };

it.each([
  [0, 1],
  [0.2, 0.7],
])('gives the sorted predictions of the models from %d to %d', (from, to) => {
  const path = quantileRegression.path(X, y, { ...options, range: [from, to] });
  const taus = Array.from({ length: 1000 }, (_, k) => from + ((k + 0.5) / 1000) * (to - from));
  const raw = taus.map((tau) => path.at(tau).predict(rows));
  const sorted = (values) => [...values].sort((a, b) => a - b);
  path.quantiles(rows, taus).forEach((quantiles, row) => {
    const own = raw.map((predictions) => predictions[row]);
    expect(own).not.toEqual(sorted(own));
    expect(quantiles).toEqual(sorted(quantiles));
    // A grid's order statistics are right to within a few of its steps.
    const grid = sorted(own);
    for (let k = 10; k < 990; k++)
      expect(grid[k - 10] - 1e-9 <= quantiles[k] && quantiles[k] <= grid[k + 10] + 1e-9).toBe(true);
  });
});

it('leaves alone quantiles that do not cross, and refuses what it cannot answer', () => {
  const level = quantileRegression.path([[0], [0], [0], [0]], [1, 2, 4, 8], { kernel: 'linear' });
  expectClose(level.quantiles([[0]], [0.9, 0.1, 0.3, 0.6])[0], [8, 1, 2, 4], 1e-12);
  expectError(() => level.quantiles([[0]], [1.5]), 'OUT_OF_RANGE', /1.5/);
  expectError(() => level.quantiles([[0]], 0.5), 'INVALID_OPTION', /array/);
  expectError(() => quantileRegression.path(X, y, { over: 'C' }).quantiles(rows, [0.5]), 'UNSUPPORTED', /tau/);
});

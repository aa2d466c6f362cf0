import { createRandom } from '@pathwise/core/authoring';
import { ridge } from '@pathwise/residual-deletion';
import { expectError } from '@pathwise/testing';
import { expect, it } from 'vitest';
import { fitPipeline, loadPipeline, readDataset, tunePipeline } from '../src/index.js';

it('chooses on a sample of very many rows, and fits all of them', async () => {
  const random = createRandom(1);
  const lines = Array.from({ length: 101_000 }, () => random.normal()).map(
    (x) => `${x.toFixed(5)},${(3 * x + random.normal()).toFixed(5)}`,
  );
  const dataset = readDataset(`x,y\n${lines.join('\n')}`);
  const { pipeline, result, notes } = await tunePipeline(ridge, dataset, {
    values: [1],
    over: 'lambda',
    folds: 2,
    calibrate: false,
  });
  const scored = [...result.folds.keys()].filter((row) => result.folds[row] >= 0);
  expect(notes[0]).toMatch(/101000 rows.*about 50000/);
  expect([pipeline.model.ids.length, Math.round(scored.length / 1000)]).toEqual([101_000, 50]);
  for (const row of scored.slice(-20)) expect(result.predictions[row]).toBeCloseTo(3 * parseFloat(lines[row]), 0);
});

it('saves columns of decimals, gaps and long numbers to the last bit', () => {
  const random = createRandom(2);
  const rows = Array.from({ length: 2100 }, (_, k) => ({
    price: Number((100 * random.normal()).toFixed(2)),
    gappy: k % 7 === 0 ? null : k % 11,
    long: 1e9 * random.normal(),
    y: random.normal(),
  }));
  const saved = fitPipeline(ridge, rows).pipeline.toJSON();
  expect(saved.rows.columns.map(({ type, divisor }) => [type, divisor])).toEqual([
    ['int32', 100],
    ['float32', undefined],
    ['float64', undefined],
  ]);
  expect(loadPipeline(JSON.stringify(saved), ridge).sync(rows)).toMatchObject({ added: [], removed: [] });
});

it('counts the cells of a file before it decodes it', () => {
  const bytes = new Uint8Array(50_000_002).fill(','.charCodeAt(0)).fill(0, 0, 1);
  expectError(() => readDataset(bytes), 'TOO_LARGE', /more cells/);
});

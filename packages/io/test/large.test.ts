import { createRandom } from '@pathwise/core/authoring';
import { parsePlain, parsePlainIn } from '@pathwise/predict/internal';
import { ridge } from '@pathwise/residual-deletion';
import { svm } from '@pathwise/svm-path';
import { expectError } from '@pathwise/testing';
import { expect, it } from 'vitest';
import { fitPipeline, loadPipeline, readDataset, tunePipeline } from '../src/index.js';
import { entriesOf } from '../src/rows/entry.js';
import { orderByDigest } from '../src/rows/order.js';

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

it('reads a number in place as Number reads it', () => {
  const random = createRandom(3);
  const digits = (most) => Array.from({ length: random.integer(most) }, () => random.integer(10)).join('');
  for (let k = 0; k < 20_000; k++) {
    const cell = `${['', '-', '+'][k % 3]}${digits(12)}${k % 5 ? '.' : ''}${digits(12)}${k % 7 ? '' : 'e-3'}`;
    expect(parsePlainIn(`7${cell}-5`, 1, 1 + cell.length)).toBe(cell === '' ? NaN : Number(cell));
  }
  for (const cell of ['1.2.3', '--1', '0x10', '1 ', 'Infinity', '1,5']) expect(parsePlain(cell)).toBeNaN();
});

it('finds the encoding of a file whose first letter beyond ASCII comes late', () => {
  const text = `x,town\n${'1.5,Bern\n2.5,Basel\n'.repeat(30_000)}3,Zürich\n4,Zürich\n`;
  for (const encoding of ['utf8', 'latin1', 'utf16le'])
    expect(readDataset(Buffer.from(text, encoding)).y.at(-1)).toBe('Zürich');
});

it('orders rows by their digests, with copies by their ties', () => {
  const random = createRandom(4);
  for (const length of [1, 2, 64, 3000]) {
    const values = Float64Array.from({ length }, () => random.integer(length));
    const entries = entriesOf({ values: [values], label: Array.from(values, () => random.integer(2)) });
    const sorted = [...entries.keys()].sort((a, b) => entries[a].digest - entries[b].digest || b - a);
    expect(orderByDigest(entries, (a, b) => b - a)).toEqual(sorted);
  }
});

it('gives a model no rows that its caller can still change', () => {
  const text = '1 1:1\n0 1:-1\n1 1:2\n0 1:-2\n';
  for (const dataset of [readDataset('x,y\n1,1\n-1,0\n2,1\n-2,0\n'), readDataset(text)]) {
    const { model } = fitPipeline(svm, dataset, { scale: false }).pipeline;
    const before = JSON.stringify(model);
    for (const row of dataset.X) (row instanceof Float64Array ? row : row.values).fill(9);
    expect(JSON.stringify(model)).toBe(before);
  }
});

it.each([
  ['a few dense', 40, false],
  ['many dense', 600, false],
  ['many sparse', 600, true],
])('counts %s rows that a compact model holds', (_, count, isSparse) => {
  const random = createRandom(3);
  const lines = Array.from({ length: count }, (_, k) => {
    const cells = Array.from({ length: 8 }, (_, j) => `${1 + j * 50 + (k % 50)}:${random.normal()}`);
    return isSparse ? `${k % 2} ${cells.join(' ')}` : `${cells.map((cell) => cell.split(':')[1])},${k % 2}`;
  });
  const dataset = readDataset(isSparse ? lines.join('\n') : `a,b,c,d,e,f,g,h,label\n${lines.join('\n')}`);
  const { pipeline } = fitPipeline(svm, dataset);
  expect(JSON.stringify(pipeline.compact()).includes('base64')).toBe(count > 40);
  expect(pipeline.countCompactRows()).toBe(pipeline.model.supportIds.length);
});

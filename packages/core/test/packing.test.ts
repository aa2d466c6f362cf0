import {
  createRandom,
  createTrainingSet,
  loadTrainingSet,
  markIfPacked,
  packNumbers,
  savedNumbers,
  saveTrainingSet,
} from '@pathwise/core/authoring';
import { expectError } from '@pathwise/testing';
import { expect, it } from 'vitest';

const random = createRandom(1);
const list = (length, make) => Array.from({ length }, (_, k) => make(k));
const throughText = (value) => JSON.parse(JSON.stringify(value));

it.each([
  ['uint8', (k) => k % 256, 1],
  ['int32', (k) => (k % 257) - (k === 9000 ? 2 ** 31 : 0), 4],
  ['float32', () => Math.fround(random.normal()), 4],
  ['float64', (k) => (k === 9000 ? 2 ** 31 + 1 : 1), 8],
  ['float64', () => random.normal() * 10 ** (600 * random.uniform() - 300), 8],
])('packs numbers exactly as %s', (type, make, bytes) => {
  const values = list(9001, make);
  const packed = throughText(packNumbers(values));
  expect(packed.type).toBe(type);
  expect(Buffer.from(packed.base64.join(''), 'base64')).toHaveLength(bytes * values.length);
  expect([...savedNumbers({ packed }, 'packed', values.length)]).toEqual(values);
});

it('packs only its own part of a view, and leaves short lists plain', () => {
  const whole = Float64Array.from(list(5000, () => random.normal()));
  expect(savedNumbers({ part: packNumbers(whole.subarray(7, 3000)) }, 'part')).toEqual(whole.slice(7, 3000));
  expect(packNumbers(Float64Array.of(1.5, -0))).toEqual([1.5, 0]);
});

it.each([
  { type: 'float16', base64: ['AAAA'] },
  { type: 'constructor', base64: ['AAAA'] },
  { type: 'float64', base64: ['AAAAAAAAAAAA'] },
  { type: 'uint8', base64: ['A*AA'] },
  { type: 'uint8', base64: [null] },
  { type: 'uint8', base64: [1234] },
  packNumbers([NaN], 0),
])('refuses the damaged numbers %j', (values) => {
  expectError(() => savedNumbers({ values }, 'values'), 'INVALID_FILE');
});

it.each([
  ['dense', () => list(3, () => (random.uniform() < 0.1 ? NaN : random.normal()))],
  ['sparse', (k) => ({ indices: list(k % 4, (j) => j * 300 + (k % 7)), values: list(k % 4, () => random.normal()) })],
])('saves many %s rows whole', (_, makeRow) => {
  const rules = { task: 'regression', takesGaps: true };
  const set = createTrainingSet(list(2100, makeRow), list(2100, Math.sqrt), undefined, rules);
  const saved = throughText(saveTrainingSet(set));
  expect(loadTrainingSet(saved, rules)).toEqual(set);
  expect(markIfPacked({ version: 2, layout: 1, models: [{ saved }] })).toMatchObject({ version: 4, layout: 3 });
  const cut = { ...saved.rows.values, base64: saved.rows.values.base64.slice(0, -1) };
  expect(() => loadTrainingSet({ ...saved, rows: { ...saved.rows, values: cut } }, rules)).toThrow(/rows/);
});

import { crossValidate } from '@pathwise/select';
import { svm } from '@pathwise/svm-path';
import { expect, it } from 'vitest';
import { makeData } from './support.js';

const { X, y } = makeData(1, 300, 2);

it('searches on the samples given, moves only C on the last, and fits all rows', async () => {
  const { search, model } = await crossValidate(svm, X, y, { search: 'auto', samples: [60, 150] });
  const gammasAt = (size) =>
    new Set(search.trials.filter(({ rows }) => rows === size).map(({ values }) => values['kernel.gamma']));
  expect([search.rows, gammasAt(150).size, model.ids.length]).toEqual([150, 1, 300]);
  expect(gammasAt(60).size).toBeGreaterThan(1);
});

it.each([[[]], [[100, 100]], [[3]], ['100']])('refuses the samples %j', async (samples) => {
  await expect(crossValidate(svm, X, y, { search: 'auto', samples })).rejects.toMatchObject({ code: 'INVALID_OPTION' });
});

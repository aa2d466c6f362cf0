import { crossValidate } from '@pathwise/select';
import { svm } from '@pathwise/svm-path';
import { describeWithFixtures, readData, readTwoClass, standardize } from '@pathwise/testing';
import { expect, it } from 'vitest';
import { makeData } from './support.js';
import { affordableRange, readSamples } from '../src/automatic/samples.js';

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

it('searches many rows on samples that suit their classes, and over a C that can be afforded', () => {
  const subjectOf = (rowCount, labelOf, rest = {}) => {
    const labels = Array.from({ length: rowCount }, (_, k) => labelOf(k));
    return { learner: svm, rowCount, data: { labels, classes: [...new Set(labels)], ...rest } };
  };
  const sizesOf = (...given) => readSamples({}, subjectOf(...given)).sizes;
  expect(sizesOf(1500, (k) => k % 2)).toEqual([1500]);
  expect(sizesOf(9000, (k) => k % 2)).toEqual([1000, 2000, 4000]);
  expect(sizesOf(4500, (k) => k % 2)).toEqual([1000, 2250]);
  expect(sizesOf(6500, (k) => k % 2)).toEqual([1000, 2000, 3250]);
  expect(sizesOf(9000, (k) => k % 26)[0]).toBe(2600);
  expect(sizesOf(9000, (k) => Number(k < 50))).toEqual([2250, 4500, 9000]);
  expect(sizesOf(4500, (k) => k % 2, { sparse: {}, width: 5000 })).toEqual([4500]);
  const ladder = { name: 'C', span: { start: 1, range: [1 / 32, 1024] } };
  const ends = [8000, 16_000, 100_000].map(
    (count) =>
      affordableRange(
        subjectOf(count, (k) => k % 2),
        ladder,
      )?.[1],
  );
  expect(ends).toEqual([undefined, 64, 8]);
});

describeWithFixtures('image segments', () => {
  // Over six deals of scikit-learn's folds, gamma = 1 / features errs 3.8% at its best C, and any wider kernel 4.2% or more.
  it.each([0, 2])('leaves the wide kernel that the first sample favours, with seed %i', async (seed) => {
    const { X, y } = readData('segment');
    const { search } = await crossValidate(svm, standardize(X), y, { search: 'auto', seed });
    expect(search.chosen['kernel.gamma']).toBeCloseTo(1 / X[0].length, 6);
  });
});

describeWithFixtures('grey soil in satellite images', () => {
  // On all rows, the two values of gamma from 1 / features on err about 1.9%, and a sixteenth of it or less about 2.4%.
  it.each([1, 2])('takes no wide kernel for a lead that chance explains, with seed %i', async (seed) => {
    const { X, y } = readTwoClass('satellite');
    const { search } = await crossValidate(svm, X, y, { search: 'auto', seed });
    expect(search.chosen['kernel.gamma'] * X[0].length).toBeGreaterThan(0.99);
  });
});

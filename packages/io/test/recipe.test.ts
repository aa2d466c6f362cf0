import type { Row } from '@pathwise/core';
import { createRandom, toDense } from '@pathwise/core/authoring';
import {
  exportLibsvm,
  exportOnnx,
  featureNames,
  fitPipeline,
  loadPipeline,
  Pipeline,
  prepareDataset,
  readDataset,
  tunePipeline,
} from '@pathwise/io';
import { parseMoment } from '@pathwise/predict/internal';
import { svm } from '@pathwise/svm-path';
import { svr } from '@pathwise/svr-path';
import { describeWithSklearn, expectClose, expectError, runPython } from '@pathwise/testing';
import { describe, expect, it } from 'vitest';
import { searchWarnings } from '../src/training/searching/warnings.js';

const times = <Item>(count: number, make: (row: number) => Item) =>
  Array.from({ length: count }, (_, row) => make(row));
const csv = (header: string, count: number, row: (k: number) => unknown[]) =>
  `${header}\n${times(count, (k) => `${row(k).map((cell) => `"${cell}"`)}\n`).join('')}`;
const read = (text: string, options = {}) => readDataset(text, options);
const roleOf = (name: string, cell: (k: number) => unknown, options = {}) =>
  read(
    csv(`${name},noise,y`, 40, (k) => [cell(k), (k * 7) % 11, k % 2]),
    options,
  ).schema.columns?.[0].role;
const firstFeature = (cells: string[], options = {}) =>
  read(
    csv('x,y', cells.length, (k) => [cells[k], k % 2]),
    options,
  ).X.map((row) => row[0]);
function fit(text: string, options = {}) {
  const dataset = read(text, options);
  const { X, schema, scaler } = prepareDataset(dataset);
  const pipeline = new Pipeline({ model: svm.fit(X, dataset.y as string[]), task: 'classification', schema, scaler });
  return loadPipeline(JSON.stringify(pipeline), svm);
}

describe('the role of a column', () => {
  it.each<[string, (k: number) => unknown, string]>([
    ['n', (k) => k + 1, 'ignored'],
    ['year', (k) => 1980 + k, 'number'],
    ['customerID', (k) => 9000 + 37 * k, 'ignored'],
    ['paid', (k) => 9000 + 37 * k, 'number'],
    ['income', (k) => 9000 + 37 * k, 'number'],
    ['store_id', (k) => 100 + (k % 4), 'category'],
    ['ticket', (k) => (k % 3 ? 1000 + 13 * k : `AB ${k}`), 'ignored'],
    ['doors', (k) => ['2', '3', '4', '5+'][k % 4], 'category'],
    ['height', (k) => (k % 5 ? k / 7 : 'unknown'), 'number'],
    ['site', (k) => `https://example.org/a/b/${k}`, 'ignored'],
    ['version', (k) => `1.${1 + (k % 3)}.10`, 'category'],
    ['answer', (k) => ['I do not agree at all', 'I agree very much'][k % 2], 'category'],
    ['review', (k) => `the food was ${k} times better`, 'text'],
    ['day', (k) => 20240101 + (k % 20), 'date'],
    ['sales', (k) => 20240101 + 3 * k, 'number'],
    ['phone', (k) => `(0${k % 7}) 555 ${1000 + 7 * k}`, 'ignored'],
    ['area', (k) => `0${1067 + (k % 4)}`, 'category'],
    ['account', (k) => `00${1067 + 7 * k}`, 'ignored'],
    ['departure', (k) => `0${600 + 7 * k}`, 'number'],
    ['load', (k) => (k % 9 ? `${k / 4} kg` : '-'), 'number'],
    ['term', (k) => `${k % 2 ? 36 : 60} months`, 'category'],
    ['seat', (k) => `${1 + (k % 5)}${'AB'[k % 2]}`, 'category'],
    ['balance', (k) => (k % 2 ? `(${k % 5}.5)` : k % 7), 'number'],
    ['footnote', (k) => `(${k % 3})`, 'category'],
    ['score', (k) => (k % 4 ? k / 7 : ['tbd', '\\N', ':'][k % 3]), 'number'],
    ['part', (k) => `CAD${1000 + 7 * k}`, 'ignored'],
    ['quarter', (k) => `${2001 + (k >> 2)} Q${1 + (k % 4)}`, 'date'],
    ['posted', (k) => `Mon Apr ${1 + (k % 28)} 22:19:45 PDT 2009`, 'date'],
    ['seen', (k) => `${1 + (k % 28)} March 2024`, 'date'],
  ])('%s', (name, cell, role) => expect(roleOf(name, cell)).toBe(role));

  it('can be given, and an id is known even when rows are left out', () => {
    expect(roleOf('id', (k) => k, { numeric: ['id'] })).toBe('number');
    expect(roleOf('tags', (k) => `a b${k % 3}`, { text: ['tags'] })).toBe('text');
    expect(roleOf('n', (k) => k, { withoutLines: [5, 9] })).toBe('ignored');
    expect(read(csv('n,y', 30, (k) => [k, k % 2])).X[3]).toEqual(Float64Array.of(3));
  });

  it('is a category, with a warning, where a stray word is among a few whole numbers', () => {
    const text = csv('gears,y', 40, (k) => [k === 7 ? 'stepless' : 4 + (k % 3), k % 2]);
    const { schema, warnings } = read(text);
    expect(schema.columns?.[0]).toMatchObject({ role: 'category', categories: ['4', '5', '6', 'stepless'] });
    expect(warnings).toEqual([expect.stringMatching(/"gears" has "stepless" among a few whole numbers/)]);
    expectError(() => read(text, { numeric: ['gears'] }), 'INVALID_DATA', /"stepless"/);
  });

  it('names the slips in several columns at once', () => {
    const text = csv('a,b,y', 40, (k) => [k === 3 ? '1O.5' : k / 3, k === 8 ? 'oops' : k / 7, k % 2]);
    expectError(() => read(text), 'INVALID_DATA', /Line 5, column "a".*Line 10, column "b"/);
  });
});

describe('the task', () => {
  it.each<[string, number, (k: number) => unknown, string]>([
    ['prices', 30, (k) => `$${k + 1},500`, 'regression'],
    ['counts in many rows', 2000, (k) => Math.round(Math.sqrt(k)), 'regression'],
    ['26 numbered classes', 520, (k) => k % 26, 'classification'],
    ['small counts with one peak', 320, (k) => (k % 8) + ((k >> 3) % 8), 'regression'],
    ['small counts that are mostly 0', 400, (k) => Math.floor(-2.5 * Math.log((k + 1) / 400)), 'regression'],
    ['12 numbered classes', 240, (k) => k % 12, 'classification'],
    ['14 numbered classes of uneven sizes', 400, (k) => (k < 28 ? k % 14 : 3 * (k % 4) + 1), 'classification'],
    ['grades', 200, (k) => 1 + (k % 5) / 2, 'classification'],
  ])('for %s', (_, count, label, task) =>
    expect(
      read(
        csv('x,y', count, (k) => [k % 9, label(k)]),
        { task: 'auto' },
      ).task,
    ).toBe(task),
  );
});

it('warns of classes that are nearly the same', () => {
  const warningsOf = (labels: string[]) => read(csv('x,y', 20, (k) => [k % 3, labels[k % 4]])).warnings?.join();
  expect(warningsOf(['low', 'high', 'low:', "'high'"])).toMatch(/"low" and "low:"; "high" and "'high'"/);
  expect(warningsOf(['fine', 'poor', 'ﬁne', 'poor'])).toMatch(/"fine" and "ﬁne"/);
  expect(warningsOf(['A', 'A-', 'A+', 'B'])).toBe('');
});

it('does not split a later file of one column at its spaces or commas', () => {
  const texts = times(12, (k) => `it was ${k % 2 ? 'very good' : 'quite bad'} on day ${k}`);
  const pipeline = fit(csv('review,y', 12, (k) => [texts[k], k % 2 ? 'good' : 'bad']));
  for (const file of ['review\nvery good\nquite bad\n', '"Review"\r\nyes, very good\r\n"no, quite bad"\r\n'])
    expect(pipeline.predict(pipeline.read(file).X)).toEqual(['good', 'bad']);
});

describe('amounts', () => {
  it('may have a unit in letters, which later rows keep to', () => {
    const cells = times(12, (k) => `${k + 0.5} km/h`);
    expect(firstFeature(cells)).toEqual(times(12, (k) => k + 0.5));
    const pipeline = fit(csv('speed,y', 12, (k) => [cells[k], k < 6 ? 'slow' : 'fast']));
    expect(pipeline.predict([{ speed: '1km/h' }, { speed: 11 }])).toEqual(['slow', 'fast']);
    expect(pipeline.predict(pipeline.read('speed\n1 km/h\n11\n').X)).toEqual(['slow', 'fast']);
    expectError(() => pipeline.predict([{ speed: '1 mph' }]), 'INVALID_DATA', /in km\/h/);
    expectError(() => pipeline.read('speed\n1 mph\n'), 'INVALID_DATA', /"1 mph"/);
    expectError(() => firstFeature(times(12, (k) => `${k + 1},200 kg`)), 'INVALID_DATA', /--decimal/);
    const { task, y } = read(
      csv('x,y', 12, (k) => [k % 5, cells[k]]),
      { task: 'auto' },
    );
    expect([task, y[1]]).toEqual(['regression', 1.5]);
  });

  it.each([
    [
      ['$1,200', '-$5', '($30)', '7'],
      [1200, -5, -30, 7],
    ],
    [
      ['1.200,50 €', '3,5 €'],
      [1200.5, 3.5],
    ],
    [
      ['15%', '2.5 %', '0'],
      [15, 2.5, 0],
    ],
    [
      ['(1,200.5)', '7', '2.5-', '-1'],
      [-1200.5, 7, -2.5, -1],
    ],
    [
      ['€70K', '€1.5M', '(€2bn)', '€0'],
      [70e3, 1.5e6, -2e9, 0],
    ],
    [
      ['Rs. 12,50,000', 'Rs. 40.5', 'Rs. 30-'],
      [1_250_000, 40.5, -30],
    ],
  ])('reads %j', (cells, values) => expect(firstFeature(cells)).toEqual(values));
  it.each([
    [['$1', '€2'], /column is in \$/],
    [['15%', '0.2'], /share or a percentage/],
    [['1.200 €', '5 €'], /--decimal/],
    [['USD 1', 'EUR 2'], /column is in USD/],
    [['$1', '$2', '$1,200K'], /"\$1,200K"/],
  ])('refuses %j', (cells, message) => expectError(() => firstFeature(cells), 'INVALID_DATA', message));

  it('may be losses in brackets in a label, a later file or a named row', () => {
    const written = (k: number) => (k < 8 ? `(${8 - k})` : k - 8);
    const table = csv('x,y', 30, (k) => [k % 5, written(k)]);
    expect(read(table, { task: 'regression' }).y).toEqual(times(30, (k) => k - 8));
    const pipeline = fit(csv('net,y', 16, (k) => [written(k), k < 8 ? 'loss' : 'gain']));
    expect(pipeline.predict([{ net: '(5)' }, { net: '5' }])).toEqual(['loss', 'gain']);
    expect(pipeline.read('(5)\n5-\n').X.map((row) => row[0])).toEqual([-5, -5]);
  });
});

it('converts or refuses where one file has percentages and the other shares', () => {
  expectError(() => fit('x,y\n15%,a\n40%,b\n').read('x\n0.15\n'), 'INVALID_DATA', /share or a percentage/);
  expect(fit('x,y\n0.15,a\n0.4,b\n').read('x\n15%\n').X[0][0]).toBe(0.15);
  expect(fit('x,y\n15,a\n40,b\n').read('x\n15%\n').X[0][0]).toBe(15);
  expect(fit('x,y\n15%,a\n40%,b\n').read('x\n20%\n').warnings).toEqual([]);
});

describe('dates', () => {
  const noon = Date.UTC(2024, 1, 29, 12) / 864e5;
  it.each([
    ['2024-02-29T12:00:00.000Z', noon],
    ['2024-02-29 14:00+02:00', noon],
    ['2024/2/29 12:00', noon],
    ['29.02.2024 12:00', noon],
    ['2/29/24 12:00 PM', noon],
    ['Thu, 29 Feb 2024 12:00:00 GMT', noon],
    ['February 29th, 2024 at 12:00 am', noon - 0.5],
    ['29-Feb-24', noon - 0.5],
    ['2024-02', noon - 28.5],
    ['20240229T120000Z', noon],
    ['Thu Feb 29 12:00:00 2024', noon],
    ['Thu Feb 29 13:00:00 +0100 2024', noon],
    ['Thu Feb 29 2024 04:00:00 GMT-0800 (Pacific Standard Time)', noon],
    ['29/Feb/2024:05:00:00 -0700', noon],
    ['2024-02-29 12:00:00 EST', noon],
    ['2/29/2024 12.00.00', noon],
    ['2024-Feb-29 12 PM', noon],
    ['2024-Feb', noon - 28.5],
    ['02/2024', noon - 28.5],
    ['2024M02', noon - 28.5],
    ['2024-W09', noon - 3.5],
    ['2021-W01', Date.UTC(2021, 0, 4) / 864e5],
    ['2024Q2', Date.UTC(2024, 3, 1) / 864e5],
    ['Q4 2024', Date.UTC(2024, 9, 1) / 864e5],
    ['2024 Q5', undefined],
    ['13/2024', undefined],
    ['2024 Mazda 3', undefined],
    ['18:00', 0.75],
    ['2023-02-29', undefined],
    ['2024-02-29 25:00', undefined],
    ['5 Apples 2024', undefined],
  ])('reads %s', (cell, days) => expect(parseMoment(cell, 'month-first')?.instant).toBe(days));

  it('asks where day and month are in doubt, and remembers the answer', () => {
    const text = csv('day,x,y', 24, (k) => [`0${1 + (k % 9)}/0${1 + (k % 4)}/2024`, k % 5, k % 2]);
    expect(read(text).warnings?.join()).toMatch(/"day".*day first or month first.*--dates/);
    const pipeline = fit(text, { dates: 'day-first' });
    const trend = (cell) => pipeline.read(`day,x\n${cell},1\n`).X[0][0];
    expect([trend('02/03/2024'), trend('03/13/2024')]).toEqual([trend('2024-03-02'), trend('2024-03-13')]);
    expect(pipeline.transform([{ day: new Date('2024-03-02'), x: 1 }])).toEqual(
      pipeline.transform([{ day: '02/03/2024', x: 1 }]),
    );
    expectError(
      () => fit(text.replace(/(..)\/(..)\/2024/g, '2024-$2-$1')).read('day,x\n02/03/2024,1\n'),
      'INVALID_DATA',
      /--dates/,
    );
  });

  it('gives a trend, and the cycles that the rows go round', () => {
    const namesFor = (hours) =>
      featureNames(read(csv('t,y', 60, (k) => [new Date(k * hours * 36e5).toISOString(), k % 2])).schema)?.join();
    expect(namesFor(1)).toBe('t (days),t (time of day, sine),t (time of day, cosine)');
    expect(namesFor(7 * 24)).toBe('t (days),t (season, sine),t (season, cosine)');
    const { X, schema } = read(csv('t,y', 20, (k) => [`2024-07-${10 + k}`, k % 2]));
    expect(featureNames(schema)?.filter((_, k) => X[0][k] === 1)).toEqual(['t=Wednesday']);
  });
});

const WORDS = times(400, (k) => `w${k}`);
const random = createRandom(1);
const texts = times(
  150,
  (k) => times(6, () => WORDS[random.integer(k % 2 ? 400 : 200)]).join(' ') + (k % 2 ? ' Good, good!' : ' bad'),
);
const REVIEWS = csv('review,stars,y', 150, (k) => [texts[k], k % 5, k % 2 ? 'up' : 'down']);

describeWithSklearn('words', () => {
  it('are weighted as by scikit-learn, with the counts of texts rounded to powers of two', () => {
    const code = `from sklearn.feature_extraction.text import TfidfVectorizer
import numpy as np
words = TfidfVectorizer(sublinear_tf=True, min_df=2)
counts = (words.fit_transform(data).toarray() > 0).sum(axis=0)
rounded = lambda count: 2 ** np.round(np.log2(count))
words.idf_ = 1 + np.log((1 + rounded(len(data))) / (1 + rounded(counts)))
result = words.transform(data).toarray()`;
    const expected = runPython(code, texts) as number[][];
    expectClose(
      read(REVIEWS).X.map((row) => [...toDense(row, expected[0].length)]),
      expected,
      1e-12,
    );
  });
});

describe('preparation', () => {
  const TABLE = csv('size,member,town,y', 40, (k) => [
    k % 8 ? 100 * (k % 7) : 'NA',
    k === 5 ? '' : Number(k % 9 === 0),
    k < 3 ? `rare${k}` : ['Bern', 'Genf', ''][k % 3],
    k % 2 ? 'a' : 'b',
  ]);

  it('pools rare categories, makes one of a gap, and scales only measurements', () => {
    const pipeline = fit(TABLE);
    expect(featureNames(pipeline.schema)).toEqual([
      'size',
      'member',
      'town=Bern',
      'town=Genf',
      'town=(other)',
      'town=(missing)',
    ]);
    const rows = pipeline.transform([{ member: 1, town: 'Zug' }, { member: 0 }]) as Float64Array[];
    expectClose(
      rows.map((row) => [...row]),
      [
        [0, 1, 0, 0, 1, 0],
        [0, 0, 0, 0, 0, 1],
      ],
      1e-12,
    );
  });

  it('keeps a category of two rows, however large the file', () => {
    const { schema } = read(csv('maker,y', 1200, (k) => [k < 1190 ? `m${k >> 1}` : `once${k}`, k % 2]));
    expect(schema.columns?.[0]).toMatchObject({ hasOther: true, categories: { length: 595 } });
  });

  it('does not let a short title outweigh the other columns', () => {
    const row = (k: number) => [`study of figure ${k}`, `maker${k % 5}`, k % 7, k % 2];
    const { model, schema } = fitPipeline(svm, csv('title,maker,size,y', 40, row)).pipeline;
    expect([schema.columns?.[0].role, model.options.kernel.type]).toEqual(['text', 'rbf']);
  });

  it('refuses gaps on request, then and later', () => {
    expectError(() => read(TABLE, { missing: 'error' }), 'INVALID_DATA', /Line 2, column "size" is missing/);
    expectError(() => fit('x,y\n1,a\n2,b\n', { missing: 'error' }).read('x\nNA\n'), 'INVALID_DATA', /missing/);
  });

  it.each([[TABLE], [REVIEWS]])('learns in a fold just what a file of its rows would teach (%#)', (text) => {
    const dataset = read(text);
    const rows = [...dataset.y.keys()].filter((row) => row % 5 !== 2);
    const fold = prepareDataset(dataset, { rows });
    const alone = prepareDataset(read(text, { withoutLines: dataset.lines.filter((_, row) => row % 5 === 2) }));
    const dense = (X: Row[]) => X.map((row) => [...toDense(row, 400)]);
    expect(fold.schema.columns).toEqual(alone.schema.columns);
    // One may be sparse and the other dense, whose means are summed in another order.
    expectClose(dense(rows.map((row) => fold.X[row])), dense(alone.X), 1e-14);
  });

  it('leaves sparse text and 0/1 features of a LIBSVM file unscaled', () => {
    const lines = (extra) =>
      times(200, (k) => `${k % 2} ${extra(k)}${10 + (k % 90)}:0.6 ${100 + (k % 70)}:0.8\n`).join('');
    expect(prepareDataset(read(lines(() => ''))).scaler).toBeUndefined();
    const { scaler } = prepareDataset(read(lines((k) => `1:${1000 * k} 2:${k % 2} `)));
    expect(scaler?.indices.filter((_, k) => scaler.scales[k] !== 1)).toEqual([0]);
  });

  it('is refused by name where a format cannot hold it', () => {
    expectError(() => exportOnnx(fit(REVIEWS)), 'UNSUPPORTED', /words of the column "review"/);
    expectError(() => exportLibsvm(fit('d,y\n2024-01-01,a\n2024-01-09,b\n')), 'UNSUPPORTED', /dates of the column "d"/);
  });
});

describe('warnings', () => {
  it.each<[string, (k: number) => unknown, (k: number) => unknown, boolean]>([
    ['another name for the class', (k) => ['no', 'yes'][k % 2], (k) => k % 2, true],
    ['a threshold', (k) => (k * 7) % 60, (k) => Number((k * 7) % 60 > 20), true],
    ['a column that is filled only for one class', (k) => (k % 2 ? `c${k % 3}` : ''), (k) => k % 2, true],
    ['the label in another unit', (k) => Math.exp(k / 9), (k) => k + 0.5, true],
    ['a column that is merely good', (k) => (k % 10 ? k % 2 : 1), (k) => k % 2, false],
    ['few values beside a sorted label', (k) => k % 3, (k) => k + 0.5, false],
  ])('about a leak: %s', (_, cell, label, isLeak) => {
    const { warnings } = read(
      csv('c,noise,y', 60, (k) => [cell(k), (k * 5) % 13, label(k)]),
      { task: 'auto' },
    );
    expect(warnings).toEqual(isLeak ? [expect.stringMatching(/^"c" gives the label away/)] : []);
  });

  it('suspect no leak where every row is a class of its own', () => {
    const { warnings } = read(csv('c,noise,y', 60, (k) => [(k * 7) % 60, k % 13, `name ${k}`]));
    expect(warnings).toEqual([expect.stringMatching(/60 classes in 60 rows/)]);
  });

  it('give way to a note where a far number of nines marks a gap', () => {
    const text = csv('a,b,price,y', 40, (k) => [k % 9 ? k / 7 : -999, k % 7 ? k : -999, k ? 21 * k : 999, k % 2]);
    const { X, notes, warnings } = read(text);
    expect([X, warnings]).toEqual([read(text, { na: ['-999'] }).X, []]);
    expect(notes.filter((note) => /-999 is far from all other values, and counts as a gap/.test(note))).toHaveLength(2);
    expect(X[0][2]).toBe(999);
  });

  it('name unknown labels with their twins, and forgive a full stop', () => {
    const { y, warnings } = fit('x,y\n1,low\n2,high\n').read('x,y\n1,low.\n2,hihg\n3,other\n', { labels: 'required' });
    expect(y).toEqual(['low', 'hihg', 'other']);
    expect(warnings?.join()).toMatch(/"low\.".*"low".*"hihg" \(nearly "high"\), "other",/);
  });
});

describe('tunePipeline', () => {
  it('takes a linear kernel for words, and learns them in each fold', async () => {
    const dataset = read(REVIEWS);
    const shapes = new Set<string>();
    const series = (X, ...rest) => (shapes.add(JSON.stringify(toDense(X[0], 400))), svm.series?.(X, ...rest));
    const { pipeline, result, importance } = await tunePipeline({ ...svm, series }, dataset, { importance: true });
    expect(shapes.size).toBe(5);
    const mistakes = result.predictions.filter((label, row) => label !== dataset.y[row]);
    expect([pipeline.model.options, mistakes.length, importance?.[0].column]).toMatchObject([
      { kernel: { type: 'linear' } },
      0,
      'review',
    ]);
    const loaded = loadPipeline(JSON.stringify(pipeline.compact()), svm);
    const [[, up], [, notUp]] = loaded.probabilities([
      { review: 'so GOOD', stars: 1 },
      { review: 'bad', stars: 1 },
    ]);
    expect(Math.min(up, 1 - notUp)).toBeGreaterThan(0.9);
  });

  it('gives intervals that hold their share of new rows, and follow an option', async () => {
    const rowsOf = (count) =>
      csv('area,price', count, () =>
        [random.uniform()].flatMap((area) => [area, 1e5 * (area + 0.1 * random.normal())]),
      );
    const { pipeline, warnings } = await tunePipeline(svr, read(rowsOf(300), { task: 'regression' }), {
      kernel: 'linear',
    });
    const { X, y } = pipeline.read(rowsOf(2000), { labels: 'required' });
    const inside = pipeline
      .intervals(X, 0.9)
      .filter(([low, high], row) => low <= Number(y[row]) && Number(y[row]) <= high);
    expect(Math.abs(inside.length / 2000 - 0.9)).toBeLessThan(0.04);
    expect(warnings.join()).not.toMatch(/baseline/);
    pipeline.update({ add: { X: X.slice(0, 3), y: y.slice(0, 3) } });
    expect(pipeline.calibration?.kind).toBe('intervals');
    pipeline.update({ set: { C: 1 } });
    const [[low, high]] = pipeline.intervals(X);
    expect(high - low).toBeGreaterThan(2 * (inside[0][1] - inside[0][0]));
  });
});

it('warns of a best value that is all but at an end of the range', () => {
  const curve = { over: 'C', range: [0.001, 1000], isLogarithmic: true, status: 'complete' };
  const counts = [0.001, 0.01, 700, 985].map((value) => searchWarnings({ curve, best: { value } } as never).length);
  expect(counts).toEqual([1, 0, 0, 1]);
});

it('says where a validation set must come from', async () => {
  const data = read(csv('x,y', 20, (k) => [k, k % 2]));
  await expect(tunePipeline(svm, data, { validation: { X: data.X, y: data.y } })).rejects.toThrow(/readDatasetLike/);
});

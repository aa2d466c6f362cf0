import { createRandom } from '@pathwise/core/authoring';
import { load } from '@pathwise/predict/pipeline';
import { logistic } from '@pathwise/residual-deletion';
import { svm } from '@pathwise/svm-path';
import { describe, expect, it } from 'vitest';
import { featureNames, fitPipeline, loadPipeline, tunePipeline } from '../src/index.js';
import { TOPICS, writer } from './messages.js';

function messages(count: number, seed: number, slips = 0, topics = Object.keys(TOPICS)) {
  const { about } = writer(seed, slips);
  return Array.from({ length: count }, (_, k) => ({
    text: about(topics[k % topics.length]),
    topic: topics[k % topics.length],
  }));
}
const shareOf = (items, test) => items.filter(test).length / items.length;

describe('pairs and pieces of words', () => {
  it('are counted beside the words', () => {
    const rows = ['top up card', 'top up card', 'a b c', 'a b d'].map((text, k) => ({ text, y: k < 2 }));
    const { pipeline } = fitPipeline(logistic, rows, { text: ['text'], pieces: true });
    const terms = ['a', 'a b', 'b', 'card', 'car…', 'top', 'top up', 'top…', 'up', 'up card', '…ard', '…card…', '…top'];
    expect(featureNames(pipeline.schema)).toEqual(terms.map((term) => `text: ${term}`));
  });

  it('are chosen where they help, and follow updates and saving', async () => {
    const [rows, test] = [messages(150, 1, 0.8), messages(100, 2, 0.8)];
    const { pipeline } = await tunePipeline(svm, rows, { label: 'topic' });
    const plain = await tunePipeline(svm, rows, { label: 'topic', pieces: false });
    expect(pipeline.shaping).toEqual({ pieces: true });
    expect(pipeline.evaluate(test).error).toBeLessThan(plain.pipeline.evaluate(test).error / 4);
    const opened = loadPipeline(JSON.stringify(pipeline), svm);
    opened.upsert(test);
    const fresh = fitPipeline(svm, [...rows, ...test], { label: 'topic', ...opened.model.options, ...opened.shaping });
    expect(opened.schema.columns).toEqual(fresh.pipeline.schema.columns);
    expect(load(JSON.stringify(opened.compact())).predict(rows)).toEqual(opened.predict(rows));
  });

  it('are left out where they only add noise', async () => {
    const random = createRandom(4);
    const word = () => Array.from({ length: 6 }, () => 'ab'[random.integer(2)]).join('');
    const worth = (own) => (parseInt(own, 16) % 7) - 3;
    const rows = Array.from({ length: 300 }, () => [word(), word(), word(), word()]).map((words) => ({
      text: words.join(' '),
      y: words.reduce((sum, own) => sum + worth(own), 0) > 0,
    }));
    expect((await tunePipeline(logistic, rows, { label: 'y' })).pipeline.shaping).toEqual({});
  });

  it('are explained by the words that hold them', () => {
    const { pipeline } = fitPipeline(logistic, messages(100, 1), { label: 'topic', pieces: true });
    const [{ words, shares }] = pipeline.explain([{ text: 'help my stolen card' }]);
    expect(Object.keys(words.text).sort()).toEqual(['card', 'help', 'my', 'stolen']);
    expect(Object.values(words.text).reduce((sum, share) => sum + share)).toBeCloseTo(shares.text, 12);
  });
});

describe('none of these', () => {
  const blobs = (count: number, seed: number, centres: number[][]) => {
    const random = createRandom(seed);
    return Array.from({ length: count }, (_, k) => {
      const [a, b] = centres[k % centres.length].map((centre) => centre + random.normal());
      return { a: 1000 * a, b, kind: `class ${k % centres.length}` };
    });
  };

  it.each([
    [logistic, 2],
    [logistic, 6],
    [svm, 2],
    [svm, 6],
  ])('turns away the share that was asked for, and rows far from any class (%#)', (learner, count) => {
    const centres = Array.from({ length: count }, (_, k) => [5 * (k % 3), 5 * Math.floor(k / 3)]);
    const { pipeline } = fitPipeline(learner, blobs(900, 1, centres), { label: 'kind', calibrate: true });
    const [known, strange] = [
      blobs(1000, 2, centres),
      blobs(50, 3, [
        [25, 0],
        [0, -20],
      ]),
    ];
    const labels = pipeline.predict(known, { reject: 0.1 });
    expect(Math.abs(shareOf(labels, (label) => label === null) - 0.1)).toBeLessThan(0.04);
    const plain = pipeline.predict(known);
    expect(labels.every((label, row) => label === null || label === plain[row])).toBe(true);
    expect(pipeline.predict(strange, { reject: 0.01 })).toEqual(strange.map(() => null));
    expect(load(JSON.stringify(pipeline.compact())).familiarity(known)).toEqual(pipeline.familiarity(known));
  });

  it('turns away texts of a new class until it is taught, and those with no known word', () => {
    const rows = messages(200, 1, 0, ['card', 'refund', 'transfer', 'account']);
    const { pipeline } = fitPipeline(logistic, rows, { label: 'topic', lambda: 0.05, calibrate: true });
    const strange = messages(30, 2, 0, ['out of hours']);
    const rejected = (some) => shareOf(pipeline.predict(some, { reject: 0.05 }), (label) => label === null);
    expect(rejected([{ text: 'zebra' }, { text: '' }])).toBe(1);
    expect(rejected(strange)).toBeGreaterThan(0.9);
    pipeline.upsert(messages(50, 3, 0, ['out of hours']));
    expect(rejected(strange)).toBeLessThan(0.2);
  });

  it('needs a calibration and a share', () => {
    const rows = messages(40, 1);
    expect(() => fitPipeline(logistic, rows).pipeline.predict(rows, { reject: 0.1 })).toThrow(/no held-out rows/);
    expect(() => fitPipeline(logistic, rows).pipeline.predict(rows, { reject: 5 })).toThrow(/share below 1/);
  });
});

describe('rows to label next', () => {
  const known = messages(40, 1, 0, ['card', 'refund']);
  const { pipeline } = fitPipeline(logistic, known, { label: 'topic', lambda: 0.1 });

  it('come from each of the classes that the model lacks', () => {
    const pool = [
      ...messages(140, 2, 0, ['card', 'refund']),
      ...messages(60, 3, 0, ['transfer', 'account', 'out of hours']),
    ];
    const topics = pipeline
      .suggest(
        pool.map(({ text }) => ({ text })),
        6,
      )
      .map((position) => pool[position].topic);
    expect(new Set(topics)).toEqual(new Set(['transfer', 'account', 'out of hours']));
  });

  it('repeat no copy while there are others, and are all rows if those are few', () => {
    const pool = messages(5, 4).flatMap((row) => [row, row]);
    expect(new Set(pipeline.suggest(pool, 5).map((position) => position >> 1)).size).toBe(5);
    expect(pipeline.compact().suggest(pool, 50).sort()).toEqual([...pool.keys()]);
    expect(pipeline.suggest([], 3)).toEqual([]);
    expect(() => pipeline.suggest(pool, 0)).toThrow(/at least 1/);
  });
});

import { loadTags as loadPredictor } from '@pathwise/predict/pipeline';
import { logistic } from '@pathwise/residual-deletion';
import { svm } from '@pathwise/svm-path';
import { svr } from '@pathwise/svr-path';
import { expect, it } from 'vitest';
import { fitPipeline, loadPipeline, loadTags, tunePipeline } from '../src/index.js';
import { writer } from './messages.js';

function tickets(count: number, seed: number, topics = ['card', 'out of hours', 'refund']) {
  const { about, random } = writer(seed);
  return Array.from({ length: count }, (_, k) => {
    const tags = random.shuffle(topics.filter(() => random.uniform() < 0.4));
    return { id: 1000 * seed + k, text: about(...tags), tags };
  });
}
const [rows, others] = [tickets(120, 1), tickets(40, 2)];
const sortedTags = others.map(({ tags }) => tags.toSorted());
const options = { label: 'tags', key: 'id', C: 10 } as const;

it('gives each tag the model that a column of true and false would', () => {
  const { pipeline } = fitPipeline(svm, rows, options);
  expect(pipeline.tags).toEqual(['card', 'out of hours', 'refund']);
  expect(pipeline.predict(others)).toEqual(sortedTags);
  const flagged = rows.map((row) => ({ ...row, tags: row.tags.includes('refund') }));
  const alone = fitPipeline(svm, flagged, options).pipeline;
  expect(pipeline.pipelineOf('refund').explain(others)).toEqual(alone.explain(others));
});

it('reads lists from JSON and Python, and tags between separators, as it does those of records', () => {
  const writers = [
    [(tags) => JSON.stringify(tags), undefined],
    [(tags) => `[${tags.map((tag) => `'${tag}'`).join(', ')}]`, undefined],
    [(tags) => tags.join(' ; '), ';'],
  ] as const;
  const expected = fitPipeline(svm, rows, options).pipeline.pipelineOf('card').explain(others);
  for (const [write, tags] of writers) {
    const lines = rows.map((row) => `${row.id},${row.text},"${write(row.tags).replaceAll('"', '""')}"`);
    const { pipeline } = fitPipeline(svm, `id,text,tags\n${lines.join('\n')}`, { ...options, tags });
    expect(pipeline.pipelineOf('card').explain(others)).toEqual(expected);
  }
});

it('saves the same file after changes as a fresh fit, with tags that came and went', () => {
  const extra = tickets(30, 3, ['transfer', 'card']);
  const { pipeline } = fitPipeline(svm, rows, options);
  const opened = loadTags(JSON.stringify(pipeline), svm);
  const gone = rows.filter(({ tags }) => tags.includes('refund')).map(({ id }) => id);
  const left = [...rows, ...extra].filter(({ id }) => !gone.includes(id));
  for (const own of [pipeline, opened]) {
    expect(own.upsert(extra).added).toHaveLength(30);
    expect(own.erase(gone).removed).toEqual(gone);
    expect(own.tags).toEqual(['card', 'out of hours', 'transfer']);
    expect(JSON.stringify(own)).toBe(JSON.stringify(fitPipeline(svm, left, options).pipeline));
  }
});

it('leaves all tags as they were if a change fails or is cancelled', () => {
  const { pipeline } = fitPipeline(svm, rows, options);
  const [before, signal] = [JSON.stringify(pipeline), { aborted: false }];
  const onProgress = ({ fraction }) => void (signal.aborted = fraction > 0.5);
  expect(() => pipeline.upsert(others, { signal, onProgress })).toThrow(/cancelled/);
  expect(() => pipeline.update({ add: others, remove: [5] })).toThrow(/no row with the key 5/);
  expect(() => pipeline.upsert(undefined)).toThrow(/must be records/);
  expect(JSON.stringify(pipeline)).toBe(before);
});

it('tunes each tag, and gives a rare one the options of the best known', async () => {
  const all = [...rows, { id: 7, text: 'pending transfer abroad for my recipient', tags: ['Card', 'transfer'] }];
  const everywhere = all.map((row) => ({ ...row, tags: [...row.tags, 'inbox'] }));
  const { pipeline, tunings } = await tunePipeline(logistic, everywhere, { label: 'tags', key: 'id', pieces: false });
  expect([...tunings.keys()].sort()).toEqual(['card', 'out of hours', 'refund']);
  expect(pipeline.tags).toEqual(['card', 'inbox', 'out of hours', 'refund', 'transfer']);
  const probabilities = pipeline.probabilities(others);
  expect(probabilities.map((own) => pipeline.tags.filter((_, k) => own[k] > 0.5))).toEqual(pipeline.predict(others));
  for (const saved of [pipeline, pipeline.compact()].map((own) => JSON.stringify(own))) {
    expect(loadPredictor(saved).probabilities(others)).toEqual(probabilities);
    expect(loadPipeline(saved, logistic).probabilities(others)).toEqual(probabilities);
  }
  expect(() => pipeline.compact().erase([7])).toThrow(/compact/);
  const opened = loadTags(JSON.stringify(pipeline), logistic);
  expect((await opened.retune()).tunings.size).toBe(3);
  expect(opened.predict(others)).toEqual(pipeline.predict(others));
});

it('scores tags by precision and recall', () => {
  const { pipeline } = fitPipeline(svm, rows, options);
  const given = [
    { text: 'my card was stolen and blocked', tags: ['CARD', 'refund'] },
    { text: 'refund the purchase from the merchant', tags: ['refund'] },
    { text: 'hello', tags: null },
  ];
  expect(pipeline.evaluate(given)).toMatchObject({ rows: 2, error: 0.5, precision: 1, recall: 2 / 3, f1: 0.8 });
});

it('refuses tags for a regression, and a damaged file', () => {
  expect(() => fitPipeline(svr, rows, { label: 'tags' })).toThrow(/list of tags, which needs a classifier/);
  const saved = fitPipeline(svm, rows, options).pipeline.toJSON();
  for (const damage of [{ tags: [] }, { usual: null }, { rows: { ...saved.rows, labels: rows.map(() => 'card') } }])
    expect(() => loadTags({ ...saved, ...damage }, svm)).toThrow(/damaged/);
});

import { spawnSync } from 'node:child_process';
import { msvm } from '@pathwise/msvm';
import { oneClassSvm } from '@pathwise/one-class-svm';
import { ridge } from '@pathwise/residual-deletion';
import { crossValidate } from '@pathwise/select';
import { createPool, serve, Worker } from '@pathwise/select/workers';
import { nuSvm, svm } from '@pathwise/svm-path';
import { expectClose, expectError } from '@pathwise/testing';
import { Matrix } from 'ml-matrix';
import { afterAll, afterEach, describe, expect, it, vi } from 'vitest';
import { built, expectRejection, makeData, plain } from './support.js';

const script = new URL('serving-worker.js', import.meta.url);
const pools = [];
/** A pool, the workers that it has started, and the tasks that each was sent. */
function watchedPool(options = { threads: 2 }, url = script) {
  const sent = [];
  const start = () => {
    const worker = new Worker(url, { type: 'module' });
    sent.push(vi.spyOn(worker, 'postMessage').mock.calls);
    return worker;
  };
  pools.push(createPool(start, options));
  return { pool: pools.at(-1), sent };
}
const workerOf = (code) => new URL(`data:text/javascript,${encodeURIComponent(code)}`);
afterAll(() => Promise.all(pools.map((pool) => pool.close())));
afterEach(() => vi.unstubAllGlobals());

const { pool, sent } = watchedPool();
const { X, y, weights } = makeData(1, 60, 3);
const unruly = { ...svm, id: 'unruly' };

describe('gives the real models of a direct call', () => {
  const sparse = X.map((row) => ({ indices: [0, 3, 7], values: [...row, 0] }));
  const kernels = { dot: (a, b) => a[0] * b[0] + a[1] * b[1] };
  const reactive = (value) => new Proxy(value, {});
  it.each([
    ['dense rows', svm, X, y, { C: 3, weights }],
    ['sparse rows whose last column is zero', svm, sparse, y.map(String), {}],
    ['a Matrix and typed labels', ridge, new Matrix(X), Float64Array.from(y), undefined],
    ['proxies', svm, reactive(X.map(reactive)), reactive(y), reactive({ kernel: reactive({ type: 'linear' }) })],
    ['a custom kernel', svm, X, y, { kernel: { type: 'custom', name: 'dot' }, kernels }],
    ['no labels', oneClassSvm, X, { nu: 0.3 }, undefined],
  ])('with %s', async (_, learner, rows, labels, options) => {
    const [model, expected] = [await pool.fit(learner, rows, labels, options), learner.fit(rows, labels, options)];
    expect(model.toJSON()).toEqual(expected.toJSON());
    expect(model.predict(rows)).toEqual(expected.predict(rows));
  });

  it('along a path', async () => {
    const options = { range: [0.1, 10] };
    const path = await pool.path(svm, X, y, options);
    expect(path.toJSON()).toEqual(svm.path(X, y, options).toJSON());
    expectClose(path.at(2).pairScores(X).flat(), svm.fit(X, y, { C: 2 }).pairScores(X).flat(), 1e-8);
  });

  it('after an update, which leaves the old model as it was', async () => {
    const old = svm.fit(X.slice(0, 50), y.slice(0, 50), { kernel: { type: 'rbf', gamma: 1 } });
    const before = old.toJSON();
    const change = { add: { X: new Matrix(X.slice(50)), y: y.slice(50) }, remove: [0], set: { C: 2 } };
    const { model, ids } = await pool.update(svm, old, change);
    expect(ids).toEqual([...y.keys()].slice(50));
    expect(old.toJSON()).toEqual(before);
    expectClose(model.pairScores(X).flat(), svm.fit(X.slice(1), y.slice(1), model.options).pairScores(X).flat(), 1e-8);
    expect(model.options.C).toBe(2);
  });

  it('from the input as it was at the call', async () => {
    const [rows, labels, options] = structuredClone([X, y, { weights }]);
    const fitting = pool.fit(svm, rows, labels, options);
    for (const list of [rows[0], labels, options.weights]) list.fill(7);
    expect((await fitting).toJSON()).toEqual(svm.fit(X, y, { weights }).toJSON());
  });
});

describe('one-vs-one pairs', () => {
  const many = makeData(2, 520, 5);
  const options = { weights: many.weights, classWeights: 'balanced' };
  const sharesSince = async (work) => {
    const before = sent.map(({ length }) => length);
    const result = await work;
    const tasks = sent.flatMap((calls, k) => calls.slice(before[k] ?? 0).map(([{ task }]) => task));
    return { result, shares: tasks.filter((task) => (task.job?.work ?? task).share).length };
  };

  it.each([
    ['fit', svm, options, 2],
    ['fit', svm, { kernel: 'linear' }, 2],
    ['fit', nuSvm, { nu: 0.9 }, 2],
    ['path', svm, { ...options, range: [0.5, 2] }, 8],
    ['path', svm, { pair: [1, 2], range: [0.5, 2] }, 0],
  ])('of a %s are spread, and give what one thread gives (%#)', async (method, learner, given, count) => {
    const { result, shares } = await sharesSince(
      Promise.resolve().then(() => pool[method](learner, many.X, many.y, given)),
    );
    expect(shares).toBe(count);
    expect(result.toJSON()).toEqual(learner[method](many.X, many.y, given).toJSON());
  });

  it('are spread in the final fit of a search, where a class of weight 0 has none', async () => {
    const more = makeData(3, 700, 4);
    const given = { weights: more.y.map((label) => Number(label > 0)), over: null, folds: 2 };
    const { result, shares } = await sharesSince(pool.crossValidate(svm, more.X, more.y, given));
    expect(shares).toBe(2);
    expect(plain(result)).toEqual(plain(await crossValidate(svm, more.X, more.y, given)));
  });

  it('are not spread for a copy of a learner, whose fit may be another', () => {
    expect([svm, unruly, msvm].map(({ sharing }) => Boolean(sharing))).toEqual([true, false, false]);
  });
});

it("rejects with the learner's own errors, and goes on", async () => {
  const model = svm.fit(X, y);
  await expectRejection(pool.fit(svm, X, y, { kernal: 'rbf' }), 'UNKNOWN_OPTION', /Did you mean "kernel"/);
  await expectRejection(pool.fit(svm, X, y.slice(1)), 'INVALID_DATA', /59/);
  await expectRejection(pool.fit(svm, [[NaN]], [1]), 'INVALID_DATA', /Row 0/);
  await expectRejection(pool.fit(svm, [], []), 'INVALID_DATA', /./);
  await expectRejection(pool.fit(svm, X, y, { kernel: () => 1 }), 'INVALID_OPTION', /"kernel" is not/);
  await expectRejection(pool.fit(svm, X, y, null), 'INVALID_OPTION', /as an object/);
  await expectRejection(pool.fit('svm', X, y), 'INVALID_LEARNER', /takes a learner first/);
  await expectRejection(pool.fit(msvm, X, y), 'UNSUPPORTED', /no learner "msvm"/);
  await expectRejection(pool.path(ridge, X, y), 'UNSUPPORTED', /no paths/);
  await expectRejection(pool.update(svm, model, { remove: [99] }), 'INVALID_ID', /99/);
  await expectRejection(pool.update(svm, model.compact(), { remove: [0] }), 'UNSUPPORTED', /compact/);
  await expectRejection(pool.update(nuSvm, model, {}), 'WRONG_LEARNER', /not one of svm/);
  await expect(pool.fit(unruly, X, y, { act: 'throw' })).rejects.toMatchObject({
    name: 'TypeError',
    stack: expect.stringContaining('serving-worker.js'),
  });
  expect(sent).toHaveLength(2);
});

describe.each([true, false])('with crossOriginIsolated %s', (isIsolated) => {
  const large = makeData(4, 8000, 2);
  it('reports progress and is cancelled, while a call that waits behind it is kept', async () => {
    vi.stubGlobal('crossOriginIsolated', isIsolated);
    const { pool, sent } = watchedPool({ threads: 1 });
    const controller = new AbortController();
    const onProgress = vi.fn(({ fraction }) => fraction > 0 && controller.abort());
    const tracing = pool.path(svm, large.X, large.y, { signal: controller.signal, onProgress });
    const waiting = pool.fit(svm, X, y);
    await expectRejection(tracing, 'CANCELLED', /cancelled/);
    const reports = onProgress.mock.calls.length;
    expect(onProgress.mock.lastCall[0]).toMatchObject({ value: expect.any(Number), steps: expect.any(Number) });
    expect((await waiting).ids).toHaveLength(60);
    expect(onProgress).toHaveBeenCalledTimes(reports);
    // Only shared memory can stop a thread and keep it.
    expect(sent).toHaveLength(isIsolated ? 1 : 2);
  });
});

it('starts nothing for a signal that is aborted already', async () => {
  const { pool, sent } = watchedPool();
  await expectRejection(pool.fit(svm, X, y, { signal: AbortSignal.abort() }), 'CANCELLED', /cancelled/);
  expect(sent).toEqual([]);
});

it('replaces a thread that ignores its signal, or ends', async () => {
  const { pool, sent } = watchedPool({ threads: 1 });
  const slip = new Error('In onProgress.');
  const onProgress = ({ fraction }) => {
    if (fraction > 0) throw slip;
  };
  await expect(pool.fit(unruly, X, y, { onProgress })).rejects.toBe(slip);
  await expectRejection(pool.fit(unruly, X, y, { act: 'exit' }), 'UNAVAILABLE', /lost.*code 3/);
  const [running, waiting] = [0, 1].map(() => expectRejection(pool.fit(unruly, X, y), 'UNAVAILABLE', /closed/));
  await expect.poll(() => sent[2]?.length, { timeout: 30_000 }).toBe(1);
  await Promise.all([pool.close(), running, waiting]);
});

it('says why a worker is of no use, and never hangs', async () => {
  const withServe = (call) => workerOf(`import { serve } from '${built('select', 'workers')}'; ${call}`);
  const stale = `import { parentPort } from 'node:worker_threads'; parentPort.postMessage({ pathwise: 'ready', release: '-1' })`;
  for (const [url, code, message, patienceSeconds] of [
    [new URL('missing.js', script), 'UNAVAILABLE', /could not start.*missing\.js/],
    [workerOf('throw new Error("Broken.")'), 'UNAVAILABLE', /could not start \(Broken/],
    [workerOf(''), 'UNAVAILABLE', /ended with the code 0.*call serve/],
    [workerOf('setInterval(() => {}, 1000)'), 'UNAVAILABLE', /silent for 0.1 s/, 0.1],
    [workerOf(stale), 'UNAVAILABLE', /has @pathwise\/select -1/],
    [withServe('serve({})'), 'INVALID_LEARNER', /no learner/],
  ])
    await expectRejection(watchedPool({ patienceSeconds }, url).pool.fit(svm, X, y), code, message);
  await expectRejection(createPool(() => ({})).learners(), 'INVALID_OPTION', /must return a new Worker/);
  expectError(() => createPool(script), 'INVALID_OPTION', /a function that makes a worker/);
  expectError(() => createPool(() => {}, { threads: 0 }), 'INVALID_OPTION', /threads/);
  expectError(() => serve({ svm }), 'UNSUPPORTED', /no worker/);
});

it('does with fewer threads if no more can be started', async () => {
  let count = 0;
  pools.push(createPool(() => (count++ > 0 ? expect.unreachable('No more.') : new Worker(script)), { threads: 3 }));
  const models = await Promise.all([1, 2, 3].map((C) => pools.at(-1).fit(svm, X, y, { C })));
  expect(models.map(({ options }) => options.C)).toEqual([1, 2, 3]);
});

it('keeps a program running while it works, and no longer', () => {
  const program = `import('${built('select', 'workers')}').then(async ({ createPool, Worker }) => {
    const pool = createPool(() => new Worker(new URL('${script}')));
    for (const _ of [1, 2]) console.log((await pool.learners()).includes('svm'));
  })`;
  const { stdout, status } = spawnSync(process.execPath, ['-e', program], { encoding: 'utf8', timeout: 60_000 });
  expect([stdout, status]).toEqual(['true\ntrue\n', 0]);
});

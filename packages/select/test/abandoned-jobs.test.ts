import { createPool } from '@pathwise/select/node';
import { afterAll, describe, expect, it } from 'vitest';
import { expectRejection } from './support.js';

// Each fit counts itself in shared memory, and its model predicts the id of its thread.
const module = `
import { threadId } from 'node:worker_threads';
export const probe = {
  id: 'probe', traits: { paths: [] }, options: {},
  fit(X, y, { fits, isEndless, signal }) {
    Atomics.add(fits, 0, 1);
    Atomics.notify(fits, 0);
    while (isEndless && !signal.aborted) Atomics.wait(fits, 1, 0, 1);
    return { predict: () => [threadId] };
  },
};`;
const modules = [`data:text/javascript,${encodeURIComponent(module)}`];
const [pool, pair] = [1, 2].map((threads) => createPool({ modules, threads }));
afterAll(() => Promise.all([pool.close(), pair.close()]));

const data = { width: 1, values: Float64Array.of(0, 1), labels: [0, 1], classes: [], foldOf: Int32Array.of(0, -1) };
const counter = () => new Int32Array(new SharedArrayBuffer(8));
const jobOf = (options) => ({ learner: 'probe', options, fold: 0, metric: { type: 'mse' }, work: { kind: 'fit' } });
const run = async (session, options) => (await session.run(jobOf(options))).outputs[0].predictions[0];

it("keeps another call's job when one is abandoned with its answer on the way", async () => {
  const [first, second] = [await pool.open(data), await pool.open(data)];
  const thread = await run(first, { fits: counter() });
  const fits = counter();
  const [abandoned, waiting] = [run(first, { fits }), run(second, { fits: counter() })];
  // Both jobs reach the pool, with no turn of the event loop in which an answer could be read.
  for (let turn = 0; turn < 20; turn++) await null;
  expect(Atomics.wait(fits, 0, 0, 30_000)).not.toBe('timed-out');
  Atomics.wait(fits, 1, 0, 200);
  void first.close();
  await expectRejection(abandoned, 'CANCELLED', /cancelled/);
  expect(await waiting).toBe(thread);
});

it('stops a running job and starts no waiting one, and keeps the thread', async () => {
  const [first, second] = [await pool.open(data), await pool.open(data)];
  const thread = await run(first, { fits: counter() });
  const fits = counter();
  const jobs = [0, 1].map(() => expectRejection(run(first, { fits, isEndless: true }), 'CANCELLED', /cancelled/));
  await expect.poll(() => Atomics.load(fits, 0), { timeout: 30_000 }).toBe(1);
  await first.close();
  await Promise.all(jobs);
  expect(await run(second, { fits: counter() })).toBe(thread);
  expect(fits[0]).toBe(1);
});

describe('a job that is foreseen', () => {
  // Jobs are told apart by their JSON, which a counter would change.
  const silentCounter = () => Object.assign(counter(), { toJSON: () => 0 });
  const started = (fits) => expect.poll(() => Atomics.load(fits, 0), { timeout: 30_000 }).toBe(1);
  const hold = (session) =>
    expectRejection(run(session, { fits: counter(), isEndless: true }), 'CANCELLED', /cancelled/);

  it('runs on a thread that would idle, and not again when it is asked for', async () => {
    const [session, fits] = [await pair.open(data), silentCounter()];
    session.foresee([jobOf({ fits })]);
    const held = hold(session);
    await started(fits);
    expect(await run(session, { fits })).toBeGreaterThan(0);
    expect(fits[0]).toBe(1);
    await Promise.all([session.close(), held]);
  });

  it('gives up its thread once it is no longer foreseen', async () => {
    const [session, fits] = [await pair.open(data), silentCounter()];
    session.foresee([jobOf({ fits, isEndless: true })]);
    const held = hold(session);
    await started(fits);
    const waiting = run(session, { fits: counter() });
    session.foresee([]);
    expect(await waiting).toBeGreaterThan(0);
    await Promise.all([session.close(), held]);
  });

  it('takes no thread from those that are asked for', async () => {
    const [session, fits] = [await pool.open(data), silentCounter()];
    session.foresee([jobOf({ fits, isForeseen: true })]);
    for (let round = 0; round < 3; round++) await Promise.all([0, 1].map(() => run(session, { fits: counter() })));
    expect(fits[0]).toBe(0);
    await session.close();
  });

  it('fails only for one who asks for it', async () => {
    const [session, fits] = [await pair.open(data), silentCounter()];
    const failing = { ...jobOf({}), learner: 'absent' };
    session.foresee([failing, jobOf({ fits })]);
    const held = hold(session);
    await started(fits);
    await expectRejection(session.run(failing), 'UNSUPPORTED', /no learner "absent"/);
    await Promise.all([session.close(), held]);
  });
});

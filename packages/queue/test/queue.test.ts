import { once } from 'node:events';
import { inspect } from 'node:util';
import { createQueue, startWorker } from '@pathwise/queue';
import { crossValidate } from '@pathwise/select';
import { svm } from '@pathwise/svm-path';
import { svr } from '@pathwise/svr-path';
import { describeIf, hasProgram } from '@pathwise/testing';
import { Redis } from 'ioredis';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { built, expectRejection, makeData, plain } from '../../select/test/support.js';
import { PREFIX } from '../src/protocol.js';
import { closedPort, endChildren, next, PASSWORD, startRedis, startWorkerProcess } from './support.js';

const small = makeData(1, 60, 3);
const large = makeData(2, 600, 2);
const tune = (runner, { X, y } = small, options = {}) => crossValidate(svm, X, y, { runner, ...options });

describe('with no server', () => {
  it('says that Redis is unreachable, and shows no credentials', async () => {
    const port = await closedPort();
    const url = `redis://user:${PASSWORD}@127.0.0.1:${port}`;
    for (const attempt of [
      () => tune(createQueue({ url })),
      () => startWorker({ url, modules: [built('svm-path')] }),
    ]) {
      const error = await attempt().catch((reason) => reason);
      expect(error).toMatchObject({ code: 'UNAVAILABLE', message: expect.stringContaining(`127.0.0.1:${port}`) });
      expect(error.message).toMatch(/ECONNREFUSED/);
      expect(inspect(error, { depth: 9 })).not.toContain(PASSWORD);
    }
  });

  it.each([`http://:${PASSWORD}@127.0.0.1`, `redis://user:1/${PASSWORD}@127.0.0.1`, PASSWORD])(
    'refuses a wrong URL without repeating it',
    (url) => {
      expect(() => createQueue({ url })).toThrow(/^(?!.*sesame).*must be given as redis:/);
    },
  );
});

describeIf(hasProgram('redis-server'), 'redis-server')('with a real Redis', () => {
  let url, server;
  const workerProcess = () => startWorkerProcess(url);
  beforeEach(async () => void ({ url, server } = await startRedis()));
  afterEach(endChildren);

  it('loses nothing when one of two workers is killed in mid-job, and leaves no data behind', async () => {
    const [victim, survivor] = await Promise.all([workerProcess(), workerProcess()]);
    let finished = 0;
    survivor.on('message', ({ type }) => (finished += type === 'finished'));
    void next(victim, 'started').then(() => victim.kill('SIGKILL'));
    const result = await tune(createQueue({ url }), large);
    expect(victim.signalCode).toBe('SIGKILL');
    expect(plain(result)).toEqual(plain(await tune(undefined, large)));
    await expect.poll(() => finished).toBeGreaterThanOrEqual(5);

    const redis = new Redis(url);
    expect(await redis.keys('*:data')).toEqual([]);
    redis.disconnect();
  });

  it('sends the data once, and not with each job', async () => {
    const redis = new Redis(url);
    const waiting = expectRejection(tune(createQueue({ url, patienceSeconds: 1 }), large), 'UNAVAILABLE', /No worker/);
    await expect.poll(() => redis.llen(`${PREFIX}:default:wait`), { timeout: 5000 }).toBe(5);
    expect(await redis.keys('*:data')).toHaveLength(1);
    for (const id of await redis.lrange(`${PREFIX}:default:wait`, 0, -1))
      expect(await redis.hstrlen(`${PREFIX}:default:${id}`, 'data')).toBeLessThan(1000);
    await waiting;
    expect(await redis.llen(`${PREFIX}:default:wait`)).toBe(0);
    redis.disconnect();
  });

  it('hands back the job of a worker that is stopped, whose process then ends', async () => {
    const leaver = await workerProcess();
    const result = tune(createQueue({ url }), large, { folds: 2 });
    (await next(leaver, 'started')).kill('SIGTERM');
    expect(await once(leaver, 'exit')).toEqual([0, null]);
    await workerProcess();
    expect((await result).best).toEqual((await tune(undefined, large, { folds: 2 })).best);
  });

  it('runs only the learners it was started with, passes errors on, and can be cancelled', async () => {
    const worker = await startWorker({ url, modules: [built('svm-path')], threads: 1 });
    try {
      const runner = createQueue({ url, patienceSeconds: 1 });
      expect([worker.address, runner.address].join()).not.toContain(PASSWORD);
      await expectRejection(crossValidate(svr, small.X, small.y, { runner }), 'UNAVAILABLE', /No worker .* "svr"/);
      await expectRejection(tune(runner, small, { kernel: 'spline' }), 'INVALID_DATA', /fold \d/);
      await expectRejection(tune(runner, large, { signal: AbortSignal.timeout(100) }), 'CANCELLED', /cancelled/);
      const automatic = { search: 'auto', folds: 3, calibrate: true };
      expect(plain(await tune(runner, small, automatic))).toEqual(plain(await tune(undefined, small, automatic)));
      const options = { range: [0, Infinity], kernel: 'linear', scale: 'standardize' };
      expect(plain(await tune(createQueue({ url }), small, options))).toEqual(
        plain(await tune(undefined, small, options)),
      );
    } finally {
      await worker.close();
    }
  });

  it('says when there is no worker, the password is wrong, or Redis goes away', async () => {
    await expectRejection(
      tune(createQueue({ url, patienceSeconds: 0.5 })),
      'UNAVAILABLE',
      /No worker.*pathwise worker/,
    );
    const error = await tune(createQueue({ url: url.replace(PASSWORD, 'mistaken') })).catch((reason) => reason);
    expect(error.message).toMatch(/refused the credentials/);
    expect(inspect(error, { depth: 9 })).not.toContain('mistaken');
    setTimeout(() => server.kill('SIGKILL'), 300);
    await expectRejection(tune(createQueue({ url, patienceSeconds: 1 })), 'UNAVAILABLE', /cannot be used/);
  });
});

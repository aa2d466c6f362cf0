import { once } from 'node:events';
import { createQueue, startWorker } from '@pathwise/queue';
import { crossValidate } from '@pathwise/select';
import { describeIf, hasProgram } from '@pathwise/testing';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { afterEach, expect, it, onTestFinished } from 'vitest';
import { expectRejection } from '../../select/test/support.js';
import { PREFIX } from '../src/protocol.js';
import { probe } from './probe.js';
import { closedPort, endChildren, startDroppingProxy, startProcess, startRedis } from './support.js';

const modules = [new URL('probe.js', import.meta.url)];
const rowsOf = (megabytes) => Array.from({ length: 4 }, (_, row) => new Float64Array(megabytes * 2 ** 15).fill(row));
const tune = (options, X = [[1], [2], [3], [4]]) =>
  crossValidate(probe, X, [0, 0, 0, 0], { folds: 2, runner: options && createQueue(options) });
const soon = (read) => expect.poll(read, { timeout: 20_000 });

function inspect(url) {
  const redis = new Redis(url).on('error', () => {});
  onTestFinished(() => redis.disconnect());
  return redis;
}

/** Gives the list to which its events are added. */
async function serve(url) {
  const events = [];
  const worker = await startWorker({ url, modules, threads: 1, onEvent: (event) => events.push(event) });
  onTestFinished(() => worker.close());
  return events;
}

describeIf(hasProgram('redis-server'), 'redis-server')('the queue under faults', () => {
  afterEach(endChildren);

  it('is rid of the jobs of a caller that is killed', async () => {
    const { url } = await startRedis();
    const [events, redis] = [await serve(url), inspect(url)];
    const caller = startProcess('caller-process.js', { QUEUE_URL: url, PAUSE: '600000' });
    await soon(() => events.length).toBe(1);
    caller.kill('SIGKILL');
    await soon(() => redis.exists(`${PREFIX}:default:wait`, `${PREFIX}:default:active`)).toBe(0);
    expect(events.map(({ type }) => type)).toEqual(['started', 'abandoned']);
    expect((await tune({ url })).predictions).toEqual((await tune()).predictions);
  });

  it('still serves a caller that was only suspended', async () => {
    const { url } = await startRedis();
    const redis = inspect(url);
    const caller = startProcess('caller-process.js', { QUEUE_URL: url, PAUSE: '0' });
    await soon(() => redis.llen(`${PREFIX}:default:wait`)).toBe(3);
    caller.kill('SIGSTOP');
    await soon(() => redis.keys('*-run:*:caller')).toEqual([]);
    const events = await serve(url);
    await soon(() => redis.llen(`${PREFIX}:default:wait`)).toBe(0);
    expect(events).toEqual([]);
    caller.kill('SIGCONT');
    expect((await once(caller, 'message'))[0]).toEqual([6, 5, 3]);
  });

  it('survives a connection that drops during the upload', async () => {
    const { url, port } = await startRedis();
    await serve(url);
    const proxy = await startDroppingProxy(port, 1.5 * 2 ** 20);
    const X = rowsOf(4);
    expect((await tune({ url: proxy.url }, X)).predictions).toEqual((await tune(undefined, X)).predictions);
    expect(proxy.state.drops).toBe(1);
  });

  it.each([
    ['allkeys-lru', /data is gone.*evicted keys.*noeviction/],
    ['noeviction', /out of memory.*maxmemory/],
  ])('names the lack of memory with %s', async (policy, message) => {
    const { url } = await startRedis('--maxmemory', '8mb', '--maxmemory-policy', policy);
    await expectRejection(tune({ url }, rowsOf(12)), 'UNAVAILABLE', message);
  });

  it('does not wait for ever for a job that has vanished', async () => {
    const { url } = await startRedis();
    const redis = inspect(url);
    const failure = expectRejection(tune({ url }), 'UNAVAILABLE', /job or its result is gone/);
    await soon(() => redis.del(`${PREFIX}:default:wait`)).toBe(1);
    await failure;
  });

  it('leaves the jobs of other releases, and says why', async () => {
    const { url } = await startRedis();
    const [events, redis] = [await serve(url), inspect(url)];
    await redis.set('pathwise-release:default:caller', '9.9.9');
    await soon(() => events).toEqual([{ type: 'error', message: expect.stringMatching(/another release, "9.9.9"/) }]);
    const first = new Queue('default', { connection: redis, prefix: 'pathwise-1' });
    await first.add('fold', {});
    await soon(() => events[1]?.message).toMatch(/another release, "an earlier one/);
    expect(await first.getWaitingCount()).toBe(1);
    await first.close();
  });

  it.each([
    ['pathwise-release:default:worker', /another release, "9.9.9"/],
    ['pathwise-1-alive:default:probe', /another release, "an earlier one/],
  ])('tells the caller of a worker that shows itself by %s', async (key, message) => {
    const { url } = await startRedis();
    await inspect(url).set(key, '9.9.9');
    await expectRejection(tune({ url, patienceSeconds: 1 }), 'UNAVAILABLE', message);
  });

  it('refuses Redis Cluster by name', async () => {
    const { url } = await startRedis('--cluster-enabled', 'yes', '--cluster-port', `${await closedPort()}`);
    for (const attempt of [() => tune({ url }), () => tune({ url: `${url}/1` }), () => startWorker({ url, modules })])
      await expectRejection(attempt(), 'UNAVAILABLE', /Redis Cluster.*single server/);
  });
});

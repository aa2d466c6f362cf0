import { availableThreads, createPool } from '@pathwise/select/node';
import { expect, it } from 'vitest';
import { processorQuota } from '../src/machine/processors.js';
import { built } from './support.js';

const first = (folder, quota) => ({
  [`${folder}/cpu.cfs_quota_us`]: `${quota}\n`,
  [`${folder}/cpu.cfs_period_us`]: '100000\n',
});

it.each([
  ['no control groups', '', {}, Infinity],
  ['no limit', '0::/\n', { 'cpu.max': 'max 100000\n' }, Infinity],
  ['a container', '0::/\n', { 'cpu.max': '150000 100000\n' }, 1.5],
  ['a limit above', '0::/a/b\n', { 'a/cpu.max': '50000 100000\n', 'a/b/cpu.max': '400000 100000\n' }, 0.5],
  ['version 1, unlimited', '3:cpuset:/\n1:cpu:/\n0::/\n', first('cpu', -1), Infinity],
  ['version 1, under a hidden name', '4:cpu,cpuacct:/docker/f00\n', first('cpu,cpuacct', 200000), 2],
])('reads the share of the processors with %s', (_, groups, files, quota) => {
  const read = (path) => (path === '/proc/self/cgroup' ? groups : (files[path.replace('/sys/fs/cgroup/', '')] ?? ''));
  expect(processorQuota(read)).toBe(quota);
});

it('sizes a pool by it', () => {
  expect(createPool({ modules: [built('svm-path')] }).threads).toBe(availableThreads());
});

import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';

const ROOT = '/sys/fs/cgroup';

/** A file's text, or none if it cannot be read, as on any system but Linux. */
function textOf(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/**
 * How many processors' worth of time the control groups of this process allow. A quota on any group above it holds too.
 * A container may see its own group at the root, under a name that it cannot see, so every level is tried.
 */
export function processorQuota(read: (path: string) => string = textOf): number {
  const quotas = read('/proc/self/cgroup')
    .split('\n')
    .flatMap((line) => {
      const [, controllers, group] = /^\d+:([^:]*):(.*)$/.exec(line) ?? [];
      if (group === undefined || (controllers !== '' && !controllers.split(',').includes('cpu'))) return [];
      const names = group.split('/').filter(Boolean);
      return Array.from({ length: names.length + 1 }, (_, depth) => {
        const file = (name: string): string =>
          read([ROOT, controllers, ...names.slice(0, depth), name].filter(Boolean).join('/'));
        // Version 2 has no named controllers. No limit is "max" there, and −1 in version 1.
        const [quota, period] =
          controllers === '' ? file('cpu.max').split(' ') : [file('cpu.cfs_quota_us'), file('cpu.cfs_period_us')];
        return Number(quota) / Number(period);
      });
    });
  return Math.min(...quotas.filter((quota) => quota > 0));
}

/** The default number of threads: one for each core, or in a container its share of the processors, rounded up. */
export function availableThreads(): number {
  return Math.min(availableParallelism(), Math.ceil(processorQuota()));
}

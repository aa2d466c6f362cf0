// The built command in a process of its own, with what it took.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Scripts are run from `dist` of a folder in `tooling`. `PATHWISE_PROGRAM` names another build, such as a release. */
const program =
  process.env.PATHWISE_PROGRAM ?? join(fileURLToPath(import.meta.url), '../../../../packages/cli/dist/pathwise.js');
const REPORT = `data:text/javascript,process.on('exit',()=>process.stdout.write('\\n'+JSON.stringify(process.resourceUsage())))`;

export interface Run {
  readonly printed: string;
  /** Of CPU, on all threads. */
  readonly seconds: number;
  /** The peak resident size. */
  readonly megabytes: number;
}

export function runCommand(...args: string[]): Run {
  const output = execFileSync(process.execPath, ['--import', REPORT, program, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: 'pipe',
  });
  const end = output.lastIndexOf('\n');
  const { userCPUTime, systemCPUTime, maxRSS }: NodeJS.ResourceUsage = JSON.parse(output.slice(end));
  return {
    printed: output.slice(0, end),
    seconds: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: Math.round(maxRSS / 1024),
  };
}

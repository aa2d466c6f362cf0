// What the benchmarks and the reproduced experiments share: finding their parts, timing, and printing tables.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fixtures } from './data.js';

/** Imports a built package, whatever the layers say. */
export function importPackage(name, entry = 'index') {
  return import(new URL(`../../packages/${name}/dist/${entry}.js`, import.meta.url).href);
}

export function secondsOf(work) {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

/** The least time of up to five runs, or of as many as fit in `budget` seconds. */
export function bestSecondsOf(work, budget = 3) {
  const times = [secondsOf(work)];
  while (times.length < 5 && times.reduce((sum, time) => sum + time) < budget) times.push(secondsOf(work));
  return Math.min(...times);
}

/** Runs Python code, on one thread, that reads `data` and assigns `result`, both JSON. It may call best_seconds_of. */
export function runPython(code, data) {
  const program = `import json, sys, time
import numpy as np
def best_seconds_of(work, budget=3):
    times = []
    while not times or (len(times) < 5 and sum(times) < budget):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)
data = json.load(sys.stdin)
${code}
print(json.dumps(result, default=lambda array: array.tolist()))`;
  const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
  const run = spawnSync('/usr/bin/python3', ['-c', program], {
    input: JSON.stringify(data),
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env,
  });
  if (run.status !== 0) throw new Error(`The peer needs Debian's python3-sklearn. ${run.error ?? run.stderr}`);
  return JSON.parse(run.stdout);
}

/** Prints a Markdown table. Numbers that are not whole get three significant digits. */
export function printTable(title, header, rows) {
  const cell = (value) =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(3)) : value;
  const line = (cells) => `| ${cells.map(cell).join(' | ')} |`;
  console.log([`\n### ${title}\n`, line(header), line(header.map(() => '---')), ...rows.map(line)].join('\n'));
}

/** Runs the scripts of a folder that the command line names (by default all), each in a process of its own. */
export function runScripts(folder) {
  if (!fixtures) return console.log('Skipped: set PATHWISE_FIXTURES to the folder that holds the data sets in data/.');
  const known = readdirSync(folder).map((file) => file.replace(/\.js$/, ''));
  const asked = process.argv.slice(2).filter((name) => name !== '--');
  const unknown = asked.find((name) => !known.includes(name));
  if (unknown) {
    process.exitCode = 2;
    return console.error(`There is no "${unknown}". Choose from ${known.join(', ')}.`);
  }
  console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`);
  for (const name of asked.length > 0 ? asked : known) {
    const { status } = spawnSync(process.execPath, ['--expose-gc', `${name}.js`], { cwd: folder, stdio: 'inherit' });
    if (status !== 0) process.exitCode = 1;
  }
}

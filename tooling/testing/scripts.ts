// Runs benchmarks and experiments. Each is compiled first, so that plain Node runs it on the built packages: no loader
// rewrites the code that is timed, or adds to the memory that is measured.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build, type Plugin } from 'esbuild';
import { entryPoints } from '../config/workspace.js';
import { fixtures } from './data.js';

/** Leaves every package outside the bundle but this one. A script may import any of ours, whatever the layers say. */
const builtPackages: Plugin = {
  name: 'built-packages',
  setup({ onResolve }) {
    onResolve({ filter: /^[^.]/ }, ({ path, kind }) => {
      if (kind === 'entry-point' || path.startsWith('@pathwise/testing/')) return undefined;
      const entry = entryPoints.find(({ specifier }) => specifier === path);
      return { path: entry ? pathToFileURL(entry.built).href : path, external: true };
    });
  },
};

/** The result lies as deep as its source, so addresses relative to `import.meta.url` hold in both. */
async function compile(source: string): Promise<string> {
  const outfile = join(source, '../../dist', `${basename(source, '.ts')}.js`);
  await build({
    entryPoints: [source],
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    plugins: [builtPackages],
  });
  return outfile;
}

/** Runs the scripts of these folders that the command line names (by default all), each in a process of its own. */
export async function runScripts(...addresses: URL[]): Promise<void> {
  if (!fixtures) return console.log('Skipped: set PATHWISE_FIXTURES to the folder that holds the data sets in data/.');
  const sources = addresses
    .map((address) => fileURLToPath(address))
    .flatMap((folder) => readdirSync(folder).map((file) => join(folder, file)));
  const known = sources.map((source) => basename(source, '.ts'));
  const asked = process.argv.slice(2).filter((name) => name !== '--');
  const unknown = asked.find((name) => !known.includes(name));
  if (unknown) {
    process.exitCode = 2;
    return console.error(`There is no "${unknown}". Choose from ${known.join(', ')}.`);
  }
  console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`);
  for (const name of asked.length > 0 ? asked : known) {
    const script = await compile(sources[known.indexOf(name)]);
    const { status } = spawnSync(process.execPath, ['--expose-gc', script], { stdio: 'inherit' });
    if (status !== 0) process.exitCode = 1;
  }
}

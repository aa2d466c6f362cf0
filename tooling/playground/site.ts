// `tsx site.ts build [folder]` writes the static files; `tsx site.ts serve [port]` builds and serves them on the loopback address.
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build, type BuildOptions, context } from 'esbuild';

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const [command, argument] = process.argv.slice(2).filter((word) => word !== '--');

/** Each file of the site, by its name without an ending and its source. */
const PAGES = [
  ['index', 'paths/index.html'],
  ['paths', 'paths/style.css'],
  ['paths', 'paths/page.ts'],
  ['paths-worker', 'paths/worker.ts'],
  ['train', 'train/train.html'],
  ['train', 'train/style.css'],
  ['train', 'train/page.ts'],
];
/** These share their code, and fetch the readers of xlsx and Parquet only when they meet such a file. */
const TRAINING_WORKERS = [['train-worker', 'train/work/worker.ts']];

async function buildSite(outdir = here('dist')): Promise<void> {
  // The names of shared files change with their contents, so old ones would gather.
  if (outdir === here('dist')) rmSync(outdir, { recursive: true, force: true });
  const options: BuildOptions = {
    loader: { '.html': 'copy' },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    outdir,
  };
  const entriesOf = (files: string[][]): BuildOptions['entryPoints'] =>
    files.map(([out, file]) => ({ out, in: here(`src/${file}`) }));
  await build({ ...options, entryPoints: entriesOf(PAGES) });
  await build({ ...options, entryPoints: entriesOf(TRAINING_WORKERS), splitting: true });
}

if (command === 'build') await buildSite(argument);
else if (command === 'serve') {
  await buildSite();
  const server = await context({});
  const { port } = await server.serve({
    servedir: here('dist'),
    host: '127.0.0.1',
    ...(argument && { port: Number(argument) }),
  });
  console.log(`The playground is at http://127.0.0.1:${port}/`);
  console.log(`Train on your own file at http://127.0.0.1:${port}/train.html`);
} else {
  console.error('Usage: tsx site.ts build [folder] | serve [port]');
  process.exitCode = 2;
}

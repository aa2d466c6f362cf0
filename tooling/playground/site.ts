// `tsx site.ts build [folder]` writes the static files; `tsx site.ts serve [port]` serves them on the loopback address.
import { fileURLToPath } from 'node:url';
import { build, type BuildOptions, context } from 'esbuild';

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const [command, argument] = process.argv.slice(2).filter((word) => word !== '--');
const options: BuildOptions = {
  entryPoints: ['index.html', 'style.css', 'page.ts', 'worker.ts'].map((file) => here(`src/${file}`)),
  loader: { '.html': 'copy' },
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  outdir: here('dist'),
};

if (command === 'build') await build({ ...options, outdir: argument ?? options.outdir });
else if (command === 'serve') {
  const site = await context({ ...options, write: false });
  const { port } = await site.serve({ host: '127.0.0.1', ...(argument && { port: Number(argument) }) });
  console.log(`The playground is at http://127.0.0.1:${port}/`);
} else {
  console.error('Usage: tsx site.ts build [folder] | serve [port]');
  process.exitCode = 2;
}

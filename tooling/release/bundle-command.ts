import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { root } from '../checks/packages.js';

// The root's dependencies load files of their own at run time, so they stay outside the bundle.
const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
await build({
  entryPoints: [join(root, 'packages/cli/dist/pathwise.js')],
  outfile: join(root, 'dist/pathwise.js'),
  bundle: true,
  platform: 'node',
  format: 'esm',
  external: Object.keys(dependencies),
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
  },
});

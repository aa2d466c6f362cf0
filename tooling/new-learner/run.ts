import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { generate } from './generate.js';

const [name] = process.argv.slice(2).filter((argument) => argument !== '--');
try {
  await generate(name, fileURLToPath(new URL('../../packages', import.meta.url)));
} catch (error) {
  console.error((error as Error).message);
  process.exit(2);
}
// Links the new package to those it builds on, and records it in the lock file.
const { status } = spawnSync('pnpm install --no-frozen-lockfile --prefer-offline', { shell: true, stdio: 'inherit' });
console.log(`Made packages/${name}. Edit src/${name}.ts there, and run: pnpm test ${name}`);
process.exitCode = status ?? 1;

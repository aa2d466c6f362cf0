import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/** For each entry point, the most that a bundle of all its exports may weigh, in gzipped kB. */
const CEILINGS: Readonly<Record<string, number>> = { '@pathwise/svm-path': 60 };

/** A minified script for browsers, from code whose imports are installed in `folder`. */
export async function bundle(folder: string, contents: string): Promise<string> {
  const stdin = { contents, loader: 'ts', resolveDir: folder } as const;
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, write: false, platform: 'browser' });
  return outputFiles[0].text;
}

/** `folder` has svm-path and its dependencies installed. */
export async function checkBundleSizes(folder: string): Promise<void> {
  for (const [entry, ceiling] of Object.entries(CEILINGS)) {
    const script = await bundle(folder, `import * as all from '${entry}'; globalThis.pathwise = all;`);
    const kilobytes = gzipSync(script).length / 1000;
    console.log(`${entry} bundles to ${kilobytes.toFixed(1)} kB gzipped.`);
    assert.ok(kilobytes <= ceiling, `The bundle of ${entry} must stay within ${ceiling} kB.`);
  }
}

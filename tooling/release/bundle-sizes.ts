import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/** What a bundle of all an entry point's exports should weigh, in gzipped kB. Above the ceiling, the check fails. */
const LIMITS: Readonly<Record<string, { readonly aim: number; readonly ceiling: number }>> = {
  '@pathwise/predict': { aim: 15, ceiling: 15 },
  // The aim is missed, so the ceiling only guards against growth.
  '@pathwise/svm-path': { aim: 60, ceiling: 94 },
};

/** `folder` has these packages installed. */
export async function checkBundleSizes(folder: string): Promise<void> {
  for (const [entry, { aim, ceiling }] of Object.entries(LIMITS)) {
    const stdin = { contents: `import * as all from '${entry}'; globalThis.pathwise = all;`, resolveDir: folder };
    const { outputFiles } = await build({ stdin, bundle: true, minify: true, write: false, platform: 'browser' });
    const kilobytes = gzipSync(outputFiles[0].text).length / 1000;
    const verdict = kilobytes <= aim ? 'is met' : `is MISSED by ${(kilobytes - aim).toFixed(1)}`;
    console.log(
      `${entry} bundles to ${kilobytes.toFixed(1)} kB gzipped. The aim of ${aim} ${verdict}; the ceiling is ${ceiling}.`,
    );
    assert.ok(kilobytes <= ceiling, `The bundle of ${entry} must stay within ${ceiling} kB.`);
  }
}

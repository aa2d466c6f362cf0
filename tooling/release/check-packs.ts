// Packs every built package, lints the archives, and installs them in empty folders.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { packages, root } from '../checks/packages.js';
import { checkBundleSizes } from './bundle-sizes.js';
import { checkCommand, checkLibrary } from './consumer.js';
import { run } from './programs.js';
import { withScratch } from './scratch.js';

await withScratch(async (project, scratch) => {
  run(root, 'pnpm', ['--filter', './packages/*', 'pack', '--pack-destination', scratch]);
  const archiveOf = ({ name, manifest }: (typeof packages)[number]): string =>
    join(scratch, `pathwise-${name}-${manifest.version}.tgz`);
  for (const entry of packages) {
    const bytes = new Uint8Array(readFileSync(archiveOf(entry)));
    assert.deepEqual(
      (await publint({ pack: { tarball: bytes.buffer }, level: 'warning' })).messages,
      [],
      `publint: ${entry.name}`,
    );
    const analysis = await checkPackage(createPackageFromTarballData(bytes));
    assert.deepEqual(analysis.types ? analysis.problems : [], [], `attw: ${entry.name}`);
    const listed = run(scratch, 'tar', ['-tzf', archiveOf(entry)]);
    const { engines, license, sideEffects, bin } = entry.manifest;
    assert.ok(
      /README\.md/.test(listed) && /LICENSE/.test(listed) && engines && license && (bin || sideEffects === false),
      `contents: ${entry.name}`,
    );
  }
  console.log(`${packages.length} packages pass publint and attw.`);

  // The overrides make npm take each package's own dependencies from the archives too.
  const overrides = Object.fromEntries(packages.map((entry) => [entry.manifest.name, `file:${archiveOf(entry)}`]));
  const install = (name: string): string => {
    const folder = project(`with-${name}`, {
      dependencies: { [`@pathwise/${name}`]: overrides[`@pathwise/${name}`] },
      overrides,
    });
    run(folder, 'npm', ['install', '--no-audit', '--no-fund', '--prefer-offline']);
    return folder;
  };
  const library = install('svm-path');
  assert.deepEqual(readdirSync(join(library, 'node_modules/@pathwise')), [
    'core',
    'engine',
    'kernel-machine',
    'linalg',
    'svm-path',
  ]);
  await checkLibrary(library);
  checkCommand(install('cli'));
  await checkBundleSizes(library);
});

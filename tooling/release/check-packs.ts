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
import { checkRuntimes } from './runtimes.js';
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
  const install = (...names: string[]): string => {
    const dependencies = Object.fromEntries(names.map((name) => [`@pathwise/${name}`, overrides[`@pathwise/${name}`]]));
    const folder = project(`with-${names.join('-')}`, { type: 'module', dependencies, overrides });
    run(folder, 'npm', ['install', '--no-audit', '--no-fund', '--prefer-offline']);
    return folder;
  };
  // As the manual says to install one learner.
  const library = project('with-tarballs');
  const vendor = join(library, 'vendor');
  run(root, 'pnpm', ['--filter', '@pathwise/svm-path...', 'pack', '--pack-destination', vendor]);
  const tarballs = readdirSync(vendor).map((file) => `./vendor/${file}`);
  run(library, 'npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', ...tarballs]);
  assert.deepEqual(readdirSync(join(library, 'node_modules/@pathwise')), [
    'core',
    'engine',
    'kernel-machine',
    'linalg',
    'predict',
    'svm-path',
  ]);
  await checkLibrary(library);
  checkCommand(install('cli'));
  const application = install('svm-path', 'select', 'predict');
  await checkRuntimes(application, project);
  await checkBundleSizes(application);
});

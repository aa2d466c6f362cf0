// The whole release, from a clone of the last commit to a registry on the loopback address. Nothing leaves the machine.
import assert from 'node:assert/strict';
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type AddressInfo, createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { root } from '../checks/packages.js';
import { checkCommand, checkLibrary } from './consumer.js';
import { checkOutsider, OUTSIDER_SCOPE } from './outsider.js';
import { run } from './programs.js';
import { checkRuntimes } from './runtimes.js';
import { withScratch } from './scratch.js';

const SCOPES = ['@pathwise', OUTSIDER_SCOPE];

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function startRegistry(scratch: string): Promise<{ address: string; server: ChildProcess }> {
  const address = `127.0.0.1:${await freePort()}`;
  // With no uplinks, it can neither fetch from nor pass on to any other registry.
  const settings = {
    storage: join(scratch, 'storage'),
    packages: Object.fromEntries(SCOPES.map((scope) => [`${scope}/*`, { access: '$all', publish: '$all' }])),
    log: { level: 'error' },
  };
  writeFileSync(join(scratch, 'verdaccio.yaml'), JSON.stringify(settings));
  const program = join(dirname(createRequire(import.meta.url).resolve('verdaccio/package.json')), 'bin/verdaccio');
  const server = spawn(process.execPath, [program, '--config', join(scratch, 'verdaccio.yaml'), '--listen', address], {
    stdio: 'inherit',
  });
  for (let tries = 0; tries < 150; tries++) {
    if (
      await fetch(`http://${address}/-/ping`).then(
        ({ ok }) => ok,
        () => false,
      )
    )
      return { address, server };
    await setTimeout(200);
  }
  server.kill();
  throw new Error('Verdaccio did not start.');
}

await withScratch(async (project, scratch) => {
  const clone = join(scratch, 'clone');
  run(scratch, 'git', ['clone', '--quiet', root, clone]);
  run(clone, 'pnpm', ['install', '--frozen-lockfile']);
  run(clone, 'pnpm', ['release:version']);
  run(clone, 'pnpm', ['build']);

  const { address, server } = await startRegistry(scratch);
  try {
    const registries = SCOPES.map((scope) => `${scope}:registry=http://${address}/\n`).join('');
    const settings = `${registries}//${address}/:_authToken=rehearsal\n`;
    writeFileSync(join(clone, '.npmrc'), settings);
    assert.equal(run(clone, 'pnpm', ['config', 'get', '@pathwise:registry']).trim(), `http://${address}/`);
    run(clone, 'pnpm', ['exec', 'changeset', 'publish', '--no-git-tag'], { npm_config_registry: `http://${address}/` });
    const versions = await Promise.all(
      readdirSync(join(clone, 'packages')).map(
        async (name) => (await (await fetch(`http://${address}/@pathwise/${name}`)).json())['dist-tags'].latest,
      ),
    );
    console.log(`Published ${versions.length} packages, at ${[...new Set(versions)].join(', ')}.`);

    const install = (...names: string[]): string => {
      const folder = project(`with-${names.join('-')}`, { type: 'module' });
      writeFileSync(join(folder, '.npmrc'), settings);
      run(folder, 'npm', ['install', '--no-audit', '--no-fund', ...names.map((name) => `@pathwise/${name}`)]);
      return folder;
    };
    const withCommand = install('cli');
    checkCommand(withCommand);
    checkOutsider({ withCommand, scratch, project, settings, registry: `http://${address}/` });
    await checkLibrary(install('svm-path'));
    await checkRuntimes(install('svm-path', 'select', 'predict'), project);
  } finally {
    server.kill();
  }
});

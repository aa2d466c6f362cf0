// Runs the README's example, and then runtimes/application.js, on installed packages in every runtime that we support.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, join } from 'node:path';
import { build, transform } from 'esbuild';
import { chromium } from 'playwright-core';
import { readExample } from './consumer.js';
import { run } from './programs.js';
import type { MakeProject } from './scratch.js';

const SOURCES = new URL('runtimes/', import.meta.url);
/** In milliseconds. A pool that hangs must fail the check. */
const PATIENCE = 120_000;
const OFFLINE = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };

const WORKERS = {
  fit: true,
  cancelled: 'CANCELLED',
  path: true,
  update: true,
  crossValidate: true,
  misspelt: 'UNKNOWN_OPTION',
  missing: 'UNAVAILABLE',
};
const EVERYTHING = { backend: 'simd', tuned: true, predict: true, workers: WORKERS };
/** It has no threads, and compiles no WebAssembly from bytes. */
const IN_WORKERD = { ...EVERYTHING, backend: 'scalar', workers: 'UNAVAILABLE' };
/** The first is from before `WeakRef`, and the second has stubs for Node's threads. */
const WORKERD_SETTINGS = [
  'compatibilityDate = "2024-01-01"',
  'compatibilityDate = "2026-06-01", compatibilityFlags = ["nodejs_compat"]',
];

async function bundleInto(folder: string, entries: readonly string[]): Promise<void> {
  const entryPoints = entries.map((entry) => join(folder, entry));
  await build({ entryPoints, outdir: join(folder, 'site'), bundle: true, minify: true, format: 'esm' });
}

/** A page that is cross-origin isolated shares memory with its workers, and any other must end them to cancel. */
async function* runInChromium(folder: string): AsyncGenerator<[name: string, output: string]> {
  let isIsolated = false;
  const server = createServer(({ url = '/' }, response) => {
    const file = join(folder, 'site', basename(url));
    if (isIsolated) response.setHeader('cross-origin-opener-policy', 'same-origin');
    if (isIsolated) response.setHeader('cross-origin-embedder-policy', 'require-corp');
    if (url === '/') response.writeHead(200, { 'content-type': 'text/html' }).end('<!doctype html>');
    else if (existsSync(file)) response.writeHead(200, { 'content-type': 'text/javascript' }).end(readFileSync(file));
    else response.writeHead(404).end();
  }).listen(0, '127.0.0.1');
  await once(server.unref(), 'listening');
  const browser = await chromium.launch({ executablePath: run(folder, 'sh', ['-c', 'command -v chromium']).trim() });
  const timer = setTimeout(() => browser.close(), PATIENCE);
  try {
    for (isIsolated of [false, true]) {
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
      assert.equal(await page.evaluate('crossOriginIsolated'), isIsolated);
      const output = await page.evaluate<string>("import('/all.js').then(({ report }) => report())");
      yield [isIsolated ? 'Chromium, isolated' : 'Chromium', output];
    }
  } finally {
    clearTimeout(timer);
    await browser.close();
    server.close();
  }
}

/** `folder` has svm-path, select and predict installed. */
export async function checkRuntimes(folder: string, project: MakeProject): Promise<void> {
  const tools = project('runtimes', JSON.parse(readFileSync(new URL('package.json', SOURCES), 'utf8')));
  run(tools, 'npm', ['install', '--no-audit', '--no-fund', '--prefer-offline']);
  const start = (program: string, ...args: string[]): string =>
    run(
      folder,
      program === 'node' ? process.execPath : join(tools, 'node_modules/.bin', program),
      args,
      OFFLINE,
      PATIENCE,
    );

  const { code, expected: printed } = readExample();
  const { code: script } = await transform(code.replaceAll('console.log(', 'printed.push('), { loader: 'ts' });
  const imports = /^import .*$/gm;
  for (const file of ['application.js', 'worker.js']) cpSync(new URL(file, SOURCES), join(folder, file));
  const files = {
    'all.js': `import { tryEverything } from './application.js';
      ${script.match(imports)?.join('\n')}
      export async function report() {
        const printed = [];
        ${script.replace(imports, '')}
        return JSON.stringify({ printed, ...(await tryEverything()) });
      }`,
    'main.js': "import { report } from './all.js';\nconsole.log(await report());",
    'edge.js': "import { report } from './all.js';\nexport default { test: async () => console.log(await report()) };",
  };
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
  await bundleInto(folder, ['all.js', 'worker.js', 'edge.js']);

  const judge = (name: string, output: string, expected: object = EVERYTHING): void => {
    const found: unknown = JSON.parse(/\{"printed".*\}/.exec(output)?.[0] ?? 'null');
    assert.deepEqual(found, { printed, ...expected }, `${name} gave ${output}`);
    console.log(`The packed example runs in ${name}.`);
  };
  judge('Node', start('node', 'main.js'));
  judge('Bun', start('bun', '--no-install', 'main.js'));
  judge('Deno', start('deno', 'run', '--no-prompt', '--allow-read', 'main.js'));
  for (const settings of WORKERD_SETTINGS) {
    const worker = `(modules = [(name = "edge.js", esModule = embed "site/edge.js")], ${settings})`;
    const config = `const config :Workerd.Config = (services = [(name = "main", worker = ${worker})]);`;
    writeFileSync(join(folder, 'workerd.capnp'), `using Workerd = import "/workerd/workerd.capnp";\n${config}\n`);
    judge(`workerd (${settings})`, start('workerd', 'test', 'workerd.capnp'), IN_WORKERD);
  }
  for await (const [name, output] of runInChromium(folder)) judge(name, output);
}

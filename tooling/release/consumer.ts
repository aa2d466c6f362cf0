// Uses installed packages as a new user would. `folder` is outside the checkout, and has them in its node_modules.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { transform } from 'esbuild';
import { root } from '../checks/packages.js';
import { run } from './programs.js';

/** The README's example, printing JSON, and the lines that its comments promise. */
export function readExample(): { code: string; expected: string[] } {
  const [, code] = /^```ts\n(.*?)^```/ms.exec(readFileSync(join(root, 'README.md'), 'utf8')) ?? [];
  assert.ok(code, 'The README must have an example.');
  const expected = [...code.matchAll(/\/\/ => (.*)$/gm)].map(([, text]) =>
    JSON.stringify(new Function(`return ${text}`)()),
  );
  return { code: code.replace(/console\.log\((.*)\); \/\/ =>.*$/gm, 'console.log(JSON.stringify($1));'), expected };
}

export async function checkLibrary(folder: string): Promise<void> {
  const { code, expected } = readExample();
  const linesOf = (file: string): string[] => run(folder, process.execPath, [file]).trim().split('\n');
  for (const [format, file] of [
    ['esm', 'example.mjs'],
    ['cjs', 'example.cjs'],
  ] as const) {
    writeFileSync(join(folder, file), (await transform(code, { loader: 'ts', format })).code);
    assert.deepEqual(linesOf(file), expected, file);
  }
  for (const file of ['typed.mts', 'typed.cts']) writeFileSync(join(folder, file), code);
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  run(folder, process.execPath, [
    tsc,
    '--strict',
    '--module',
    'node16',
    '--target',
    'es2022',
    'typed.mts',
    'typed.cts',
  ]);
  for (const file of ['typed.mjs', 'typed.cjs']) assert.deepEqual(linesOf(file), expected, file);
  console.log("The README's example runs from ESM, CommonJS and tsc.");
}

export function checkCommand(folder: string): void {
  const rows = Array.from({ length: 40 }, (_, k) => `${(k % 2) * 4 + Math.sin(k)},${Math.cos(k)},${k % 2 ? 'b' : 'a'}`);
  writeFileSync(join(folder, 'data.csv'), ['u,v,label', ...rows].join('\n'));
  const pathwise = (command: string): string =>
    run(folder, join(folder, 'node_modules/.bin/pathwise'), command.split(' '));
  assert.match(pathwise('tune data.csv --threads 2 --out model.json --report report.html'), /on 2 threads/);
  assert.match(pathwise('predict model.json data.csv'), /^a\nb\na\n/);
  assert.match(readFileSync(join(folder, 'report.html'), 'utf8'), /<svg/);
  pathwise('export model.json --format onnx --out model.onnx');
  console.log(`The command works, at version ${pathwise('--version').trim()}.`);
}

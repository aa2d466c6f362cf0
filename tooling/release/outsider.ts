// An outsider's whole way, with released packages only: make a learner, test it, publish it, and tune with it elsewhere.
import assert from 'node:assert/strict';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './programs.js';
import type { MakeProject } from './scratch.js';

export const OUTSIDER_SCOPE = '@rehearsal';
const NAME = `${OUTSIDER_SCOPE}/my-svm`;
const INSTALL = ['install', '--no-audit', '--no-fund'];

interface Stage {
  /** A folder that has the command installed, and data.csv. */
  readonly withCommand: string;
  readonly scratch: string;
  readonly project: MakeProject;
  /** The .npmrc that sends both scopes to `registry`. */
  readonly settings: string;
  readonly registry: string;
}

export function checkOutsider({ withCommand, scratch, project, settings, registry }: Stage): void {
  const commandIn = (folder: string): string => join(folder, 'node_modules/.bin/pathwise');
  run(scratch, commandIn(withCommand), ['new-learner', NAME]);
  const own = join(scratch, 'my-svm');
  writeFileSync(join(own, '.npmrc'), settings);
  run(own, 'npm', INSTALL);
  const passed = Number(/pass (\d+)/.exec(run(own, 'npm', ['test']))?.[1]);
  assert.ok(passed > 40, 'The conformance suite must have run.');
  assert.equal(run(own, 'npm', ['config', 'get', `${OUTSIDER_SCOPE}:registry`]).trim(), registry);
  run(own, 'npm', ['publish', '--registry', registry]);

  const user = project('with-outsider');
  writeFileSync(join(user, '.npmrc'), settings);
  run(user, 'npm', [...INSTALL, '@pathwise/cli', NAME]);
  copyFileSync(join(withCommand, 'data.csv'), join(user, 'data.csv'));
  const pathwise = (command: string): string => run(user, commandIn(user), [...command.split(' '), '--learner', NAME]);
  assert.match(pathwise('tune data.csv --threads 2 --out model.json'), /on 2 threads/);
  assert.equal(JSON.parse(readFileSync(join(user, 'model.json'), 'utf8')).model.learner, 'my-svm');
  assert.match(pathwise('predict model.json data.csv'), /^a\nb\na\n/);
  console.log(`An outsider's package passes ${passed} checks, is published, and tunes from another folder.`);
}

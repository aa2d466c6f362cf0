import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { root } from '../../config/workspace.js';
import { deadLinks } from '../dead-links.js';

// The tests in browsers read what is built here.
const site = join(root, 'docs/site');
let build;
beforeAll(() => {
  build = spawnSync(process.execPath, ['--import', 'tsx', 'tooling/reference/build.ts', site], {
    cwd: root,
    encoding: 'utf8',
  });
}, 300_000);

it('builds every page of the manual, with no dead link', () => {
  expect(build.status, build.stdout + build.stderr).toBe(0);
  const built = readdirSync(join(site, 'documents'))
    .map((file) => readFileSync(join(site, 'documents', file), 'utf8'))
    .join();
  for (const file of readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'))) {
    const [, title] = /^# (.+)/.exec(readFileSync(join(root, 'docs', file), 'utf8'));
    expect(built.includes(`<title>${title.replaceAll("'", '&#39;')} | Pathwise</title>`), file).toBe(true);
  }
});

it('finds links to a missing file, a missing heading and raw Markdown', () => {
  const folder = mkdtempSync(join(tmpdir(), 'links-'));
  const dead = ['gone.html', '#gone', 'a.html#gone', 'raw.md'];
  const links = [...dead, '#top', 'a.html#top', 'https://example.org/'].map((link) => `<a href="${link}">x</a>`);
  writeFileSync(join(folder, 'a.html'), `<h1 id="top">A</h1>${links.join('')}`);
  writeFileSync(join(folder, 'raw.md'), '');
  expect(deadLinks(folder)).toEqual(dead.map((link) => `a.html has a dead link to ${link}`));
  rmSync(folder, { recursive: true });
});

import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, describe, expect, it, vi } from 'vitest';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const scratch = join(root, 'tooling/checks/.examples');
const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
  ...readdirSync(join(root, 'packages')).map((name) => `packages/${name}/README.md`),
];

/** Git may check a page out with either line ending. */
const blocksOf = (text: string) =>
  [...text.replaceAll('\r\n', '\n').matchAll(/^```ts\n(.*?)^```/gms)].map(([, code]) => code);
const read = (page: string) => readFileSync(join(root, page), 'utf8');

it('finds every example, whatever the line endings', () => {
  expect(blocksOf(read('README.md')).length).toBeGreaterThan(0);
  for (const text of pages.map(read)) {
    expect(blocksOf(text)).toHaveLength(text.match(/```(ts|typescript)(?!\w| fragment)/g)?.length ?? 0);
    expect(blocksOf(text.replace(/\r?\n/g, '\r\n'))).toEqual(blocksOf(text));
  }
});

mkdirSync(scratch, { recursive: true });
const folder = mkdtempSync(join(scratch, 'run-'));
afterAll(() => rmSync(folder, { recursive: true }));

// Each `ts` block is a program of its own, unless it is marked `ts fragment`.
// A line `console.log(value); // => text` also checks that the value, as JSON, is that text.
describe.each(pages)('%s', (page) => {
  it('has examples that run and print what they say', async () => {
    const blocks = blocksOf(read(page));
    const log = vi.spyOn(console, 'log').mockImplementation(() => {});
    try {
      for (const [index, code] of blocks.entries()) {
        const file = join(folder, `${page.replaceAll('/', '-')}-${index}.ts`);
        const checked = code.replace(
          /console\.log\((.*)\); \/\/ => (.*)$/gm,
          'expectPrinted(JSON.parse(JSON.stringify($1))).toEqual($2);',
        );
        expect(checked, 'a promised value must follow a console.log of one line').not.toContain('// =>');
        writeFileSync(file, `import { expect as expectPrinted } from 'vitest';\n${checked}`);
        await expect(import(file)).resolves.toBeDefined();
      }
    } finally {
      log.mockRestore();
    }
  });
});

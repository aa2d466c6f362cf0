import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describeInBrowsers } from '@pathwise/testing/browsers';
import { beforeAll, expect, it } from 'vitest';
import { root } from '../../config/workspace.js';

// The manual as `pnpm test` or `pnpm run docs` last built it, since that takes longer than all of these tests.
const site = join(root, 'docs/site');
beforeAll(() => {
  if (!existsSync(join(site, 'index.html')))
    execFileSync(process.execPath, ['--import', 'tsx', 'tooling/reference/build.ts'], { cwd: root });
});

describeInBrowsers(
  site,
  (open) => {
    it.each(['Architecture', 'The_engine'])('draws the diagram of the page on %s', async (topic) => {
      const file = readdirSync(join(site, 'documents')).find((name) => name.startsWith(topic));
      const { page } = await open(`documents/${file}`);
      await page.waitForSelector('.mermaid svg .node');
      expect(await page.evaluate(() => document.body.innerText)).not.toContain('flowchart');
    });

    it('leads from the first page to the examples, and to their code', async () => {
      const tab = await open('index.html');
      for (const name of ['examples', 'vite-page']) {
        const link = await tab.page.waitForSelector(`::-p-xpath(//*[@class="col-content"]//a[.="${name}"])`, {
          visible: true,
        });
        await Promise.all([tab.page.waitForNavigation(), link.click()]);
      }
      expect(await tab.text('.col-content pre')).toContain('import');
    });

    it('finds a call, and then its learner, first', async () => {
      const tab = await open('index.html');
      await tab.until(() => 'searchData' in window && document.body.style.display !== 'none');
      await tab.click('#tsd-search-trigger');
      for (const [query, address] of [
        ['svm.path', /KernelLearner\.html#path$/],
        ['svm', /\.svm\.html$/],
      ]) {
        const first = async () => {
          // The index may still be loading, and then the page has to be asked again.
          await tab.fill('#tsd-search-input', query);
          await new Promise((resolve) => setTimeout(resolve, 400));
          return tab.page.evaluate(() => document.querySelector('#tsd-search-results a')?.href ?? '');
        };
        await expect.poll(first, { timeout: 60_000 }).toMatch(address);
      }
    });
  },
  { fromDisk: true },
);

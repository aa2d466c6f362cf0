import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describeInBrowsers, temporaryFolder } from '@pathwise/testing/browsers';
import { build } from 'vite';
import { beforeAll, expect, it } from 'vitest';

const outDir = temporaryFolder();
beforeAll(() => build({ root: fileURLToPath(new URL('..', import.meta.url)), logLevel: 'error', build: { outDir } }));

it('builds to a page and a worker, with nothing of Node', () => {
  const scripts = readdirSync(join(outDir, 'assets')).map((file) => file.split('-')[0]);
  expect(scripts.sort()).toEqual(['index', 'worker']);
});

describeInBrowsers(outDir, (open) => {
  it('the page stays live while it trains, cancels, and then trains and draws', async () => {
    const tab = await open('index.html');
    const { page } = tab;
    const train = async (points) => {
      await tab.fill('input', String(points));
      await tab.click('#train');
    };
    const outcome = () => page.waitForSelector('#train:enabled').then(() => tab.text('[role=status]'));

    // Far more work than the test waits for. Frames go on, and the click is heard, while it is under way.
    await train(30_000);
    await tab.until(() => document.querySelector('progress').value > 0);
    await page.evaluate(async () => {
      for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
    });
    expect(await tab.text('[role=status]')).toBe('Training…');
    await tab.click('#cancel');
    expect(await outcome()).toBe('Cancelled.');

    await train(600);
    const [, error] = /support vectors and ([\d.]+)% held-out error/.exec(await outcome());
    expect(Number(error)).toBeLessThan(25);
    const colours = await page.evaluate(() => {
      const { data } = document.querySelector('canvas').getContext('2d').getImageData(0, 0, 600, 600);
      return new Set(new Uint32Array(data.buffer)).size;
    });
    expect(colours, 'three classes of points, and three of regions').toBe(6);
  });
});

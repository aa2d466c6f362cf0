import { execSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describeIf, hasProgram } from '@pathwise/testing';
import { chromium } from 'playwright-core';
import { build, preview } from 'vite';
import { afterAll, beforeAll, expect, it } from 'vitest';

const outDir = mkdtempSync(join(tmpdir(), 'vite-page-'));
const settings = { root: fileURLToPath(new URL('..', import.meta.url)), logLevel: 'error', build: { outDir } };
beforeAll(() => build(settings));
afterAll(() => rmSync(outDir, { recursive: true }));

it('builds to a page and a worker, with nothing of Node', () => {
  const scripts = readdirSync(join(outDir, 'assets')).map((file) => file.split('-')[0]);
  expect(scripts.sort()).toEqual(['index', 'worker']);
});

describeIf(hasProgram('chromium'), "Debian's chromium")('in Chromium', () => {
  it('the page stays live while it trains, cancels, and then trains and draws', async ({ onTestFinished }) => {
    const server = await preview({ ...settings, preview: { host: '127.0.0.1', port: 0 } });
    onTestFinished(() => server.close());
    const browser = await chromium.launch({ executablePath: String(execSync('command -v chromium')).trim() });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    const train = async (points) => {
      await page.fill('input', String(points));
      await page.click('#train');
    };
    const outcome = () => page.waitForSelector('#train:enabled').then(() => page.textContent('[role=status]'));
    await page.goto(server.resolvedUrls.local[0]);

    // Far more work than the test waits for. Frames go on, and the click is heard, while it is under way.
    await train(30_000);
    await page.waitForFunction(() => document.querySelector('progress').value > 0);
    await page.evaluate(async () => {
      for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
    });
    expect(await page.textContent('[role=status]')).toBe('Training…');
    await page.click('#cancel');
    expect(await outcome()).toBe('Cancelled.');

    await train(600);
    const [, error] = /support vectors and ([\d.]+)% held-out error/.exec(await outcome());
    expect(Number(error)).toBeLessThan(25);
    const colours = await page.evaluate(() => {
      const { data } = document.querySelector('canvas').getContext('2d').getImageData(0, 0, 600, 600);
      return new Set(new Uint32Array(data.buffer)).size;
    });
    expect(colours, 'three classes of points, and three of regions').toBe(6);
    expect(errors).toEqual([]);
  });
});

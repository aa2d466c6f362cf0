// Drives static pages in Debian's Chromium and Firefox. Every test also fails on an uncaught error, and on any request but a
// plain one for a file of its site.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, launch, type LaunchOptions } from 'puppeteer-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { describeIf, hasProgram } from './src/requirements.js';
import { PATIENCE, Tab } from './tab.js';

export const WIDTHS = { desktop: 1320, phone: 390 };

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

const BROWSERS: Record<string, (downloads: string) => LaunchOptions> = {
  // The sandbox cannot start as root, or in most containers.
  chromium: (downloadPath) => ({ args: ['--no-sandbox'], downloadBehavior: { policy: 'allow', downloadPath } }),
  'firefox-esr': (downloads) => ({
    browser: 'firefox',
    extraPrefsFirefox: {
      'browser.download.folderList': 2,
      'browser.download.dir': downloads,
      'browser.download.alwaysOpenPanel': false,
    },
  }),
};

/** It is removed after the tests of the file or suite that asks for it. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'pathwise-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function fileAt(site: string, path: string): string | undefined {
  const file = join(site, decodeURIComponent(path));
  return file.startsWith(site) && existsSync(file) && statSync(file).isFile() ? file : undefined;
}

export type Open = (page: string, width?: number) => Promise<Tab>;

/** A suite in each browser, for the static files in the folder `site`. They are served, unless they are opened `fromDisk`. */
export function describeInBrowsers(
  site: string,
  body: (open: Open, program: string) => void,
  { fromDisk = false } = {},
): void {
  for (const [program, optionsFor] of Object.entries(BROWSERS))
    describeIf(hasProgram(program), `Debian's ${program}`)(`in ${program}`, () => {
      const downloads = temporaryFolder();
      let browser: Browser;
      let server: Server;
      beforeAll(async () => {
        server = createServer(({ url = '' }, response) => {
          const file = fileAt(site, url);
          if (!file) return void response.writeHead(404).end();
          const headers = { 'content-type': TYPES[extname(file)] ?? 'text/plain', 'cache-control': 'max-age=3600' };
          response.writeHead(200, headers).end(readFileSync(file));
        }).listen(0, '127.0.0.1');
        await once(server, 'listening');
        const executablePath = execFileSync('sh', ['-c', `command -v ${program}`], { encoding: 'utf8' }).trim();
        browser = await launch({ executablePath, timeout: PATIENCE, ...optionsFor(downloads) });
      });
      afterAll(async () => {
        await browser?.close();
        server?.close();
      });

      body(async (path, width = WIDTHS.desktop) => {
        const origin = fromDisk
          ? pathToFileURL(site).href
          : `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
        const page = await browser.newPage();
        const tab = new Tab(page, downloads);
        const faults: string[] = [];
        page.setDefaultTimeout(PATIENCE);
        page.on('pageerror', (error) => faults.push(String(error)));
        page.on('request', (request) => {
          const [url] = request.url().split('#');
          if (/^(data|blob|about):/.test(url)) return;
          const own = url.startsWith(`${origin}/`) ? url.slice(origin.length) : undefined;
          if (own && request.method() === 'GET' && fileAt(site, own)) tab.requests.push(own);
          else faults.push(`${request.method()} ${url}`);
        });
        onTestFinished(async () => {
          await page.close();
          // A browser asks for this by itself.
          expect(faults.filter((fault) => !fault.includes(`${origin}/favicon.ico`))).toEqual([]);
        });
        await page.setViewport({ width, height: 900 });
        await page.goto(`${origin}/${path}`);
        await tab.settled();
        return tab;
      }, program);
    });
}

import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { ElementHandle, Page } from 'puppeteer-core';
import { vi } from 'vitest';

/** How long anything may take, in milliseconds. It is only ever reached by a test that fails. */
export const PATIENCE = 120_000;

/** A page, with what a user does in it. Each action waits until the page's body is no longer `aria-busy`. */
export class Tab {
  /** The paths that the page and its workers have asked their site for. */
  readonly requests: string[] = [];

  constructor(
    readonly page: Page,
    private readonly downloads: string,
  ) {}

  /** `condition` runs in the page. */
  async until(condition: () => unknown): Promise<void> {
    await this.page.waitForFunction(condition, { polling: 20 });
  }

  settled(): Promise<void> {
    return this.until(() => document.body.ariaBusy !== 'true');
  }

  /** With single spaces, as it is read. */
  texts(selector: string): Promise<string[]> {
    return this.page.evaluate(
      (all) => [...document.querySelectorAll(all)].map(({ textContent }) => textContent.replace(/\s+/g, ' ').trim()),
      selector,
    );
  }

  async text(selector: string): Promise<string | undefined> {
    return (await this.texts(selector))[0];
  }

  /** At the element's centre, or at a place within it. */
  async click(selector: string, offset?: { x: number; y: number }): Promise<void> {
    await this.page.click(selector, { offset });
    await this.settled();
  }

  /** Gives a field a value, or a list the option with this text. */
  async fill(selector: string, value: string): Promise<void> {
    await this.page.evaluate(
      (one, text) => {
        const control = document.querySelector(one) as HTMLInputElement | HTMLSelectElement;
        const option = 'options' in control ? [...control.options].find((own) => own.text === text) : undefined;
        if (option) option.selected = true;
        else if ('options' in control) throw new Error(`${one} has no option ${text}.`);
        else control.value = text;
        for (const type of ['input', 'change']) control.dispatchEvent(new Event(type, { bubbles: true }));
      },
      selector,
      value,
    );
    await this.settled();
  }

  async upload(selector: string, path: string): Promise<void> {
    const input = (await this.page.$(selector)) as ElementHandle<HTMLInputElement>;
    const heard = await input.evaluateHandle((own) => [
      new Promise((resolve) => own.addEventListener('change', () => resolve(true))),
    ]);
    await input.uploadFile(path);
    await heard.evaluate(([change]) => change);
    await this.settled();
  }

  /** Clicks, and gives the text of the file that the browser then saves. */
  async download(selector: string): Promise<string> {
    await this.click(selector);
    const path = await vi.waitUntil(
      () => {
        // While it is written, a file has a temporary name, or a temporary twin.
        const [name, other] = readdirSync(this.downloads);
        const file = name && !other && /\.(json|csv|html)$/.test(name) && join(this.downloads, name);
        return file && existsSync(file) && statSync(file).size > 0 && file;
      },
      { timeout: PATIENCE },
    );
    const text = readFileSync(path, 'utf8');
    rmSync(path);
    return text;
  }

  /** How many pixels of the page lie beyond the window's right edge. */
  overflow(): Promise<number> {
    return this.page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
  }
}

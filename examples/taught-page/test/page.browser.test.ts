import { fileURLToPath } from 'node:url';
import { describeInBrowsers, temporaryFolder } from '@pathwise/testing/browsers';
import { build } from 'vite';
import { beforeAll, expect, it } from 'vitest';

const outDir = temporaryFolder();
beforeAll(() => build({ root: fileURLToPath(new URL('..', import.meta.url)), logLevel: 'error', build: { outDir } }));

describeInBrowsers(outDir, (open) => {
  it('the answers follow a new topic, a forgotten message and a forgotten topic', async () => {
    const tab = await open('index.html');
    const answers = () => tab.texts('#inbox output');
    const before = await answers();
    expect(before.slice(0, 3)).toEqual(['billing', 'delivery', 'account']);

    const topic = '<b>hours</b>';
    for (const text of ['When is the shop open?', 'Is your shop open today?']) {
      await tab.fill('#text', text);
      await tab.fill('#topic', topic);
      await tab.click('#teach');
    }
    expect(await answers()).toEqual([...before.slice(0, 3), topic]);
    expect(await tab.texts('b')).toEqual([]);

    // With one of its two messages, "charged" is no longer a word that it knows.
    await tab.fill('#inbox input', 'charged');
    expect((await answers())[0]).toBe('billing');
    await tab.click('[aria-label="Forget I was charged twice"]');
    const forgotten = (await answers())[0];
    await tab.fill('#inbox input', 'unheard');
    expect((await answers())[0]).toBe(forgotten);

    await tab.click(`[aria-label="Forget ${topic}"]`);
    expect(await answers()).not.toContain(topic);
    await tab.click('[aria-label="Forget billing"]');
    expect(await answers()).not.toContain('billing');
    expect(await tab.text('[role=status]')).toMatch(/^Forgotten in \d+ ms/);
    expect(await tab.texts('#lessons li')).toHaveLength(8);
  });
});

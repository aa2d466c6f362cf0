import { execFile } from 'node:child_process';
import { readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { load } from '@pathwise/auto';
import { createRandom } from '@pathwise/core/authoring';
import { csvLine } from '@pathwise/io/internal';
import { expectClose } from '@pathwise/testing';
import { describeInBrowsers, temporaryFolder, WIDTHS } from '@pathwise/testing/browsers';
import { expect, it } from 'vitest';
import { root } from '../../config/workspace.js';
import { builtSite } from './site.js';

const site = builtSite();
const folder = temporaryFolder();
symlinkSync(join(root, 'tooling/playground/node_modules'), join(folder, 'node_modules'));
const xlsx = createRequire(join(root, 'packages/io/package.json'))('@e965/xlsx');

function written(name, contents) {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

const list = (length, make) => Array.from({ length }, (_, k) => make(k));
const quoted = (cell) => `"${String(cell).replaceAll('"', '""')}"`;
const csvOf = (rows) => rows.map((row) => row.map(quoted).join(',')).join('\n');
const rowsOf = (csv) => csv.trimEnd().split('\n');

/** Names and cells that would be markup, a formula, a flag or a command if they were not kept as text. */
const [FILE, LABEL, ZONE, LOUD] = [`-it's <b>$(echo x).csv`, '<i>"kind"</i>', 'zone, `echo y`', '=1+1<img src=x>'];
const { normal, uniform } = createRandom(1);
const customers = [
  ['id', LABEL, 'months', ZONE, 'note'],
  ...list(48, (k) => [
    `@C${100 + k}`,
    k % 2 ? LOUD : 'calm',
    Math.round(20 + 12 * (k % 2) + 2 * normal()),
    1 + (k % 3),
    k % 5,
  ]),
];
const flats = [
  ['id', 'area', 'town', 'rent'],
  ...list(48, (k) => [500 + k, 30 + ((37 * k) % 90), k % 3 ? 'Bern' : 'Zug']).map(([id, area, town]) => [
    id,
    area,
    town,
    Math.round(20 * area + (town === 'Zug' ? 600 : 0) + 20 * normal()),
  ]),
];
const book = xlsx.utils.book_new(xlsx.utils.aoa_to_sheet(flats), 'Flats');
const files = {
  customers: written(FILE, csvOf(customers)),
  flats: written('flats.xlsx', xlsx.write(book, { type: 'buffer', bookType: 'xlsx' })),
  fewFlats: written('few.csv.gz', gzipSync(csvOf(flats.slice(0, 21)))),
  photo: written('photo.png', Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 1, 2, 3)),
  mixed: written(
    'mixed.csv',
    csvOf([
      ['size', 'age', 'sold'],
      ...list(40, (k) => [k === 9 ? 'huge' : 10.5 + 3 * k, (7 * k) % 31, k % 2 ? 'yes' : 'no']),
    ]),
  ),
  long: written(
    'long.csv',
    csvOf([list(13, (k) => `x${k}`), ...list(2500, () => list(13, () => uniform().toFixed(4)))]),
  ),
};

const run = async (program, words) => (await promisify(execFile)(program, words, { cwd: folder })).stdout;
const shown = (tab, id) => tab.page.$eval(id, ({ textContent }) => textContent);
const runCommand = async (tab) =>
  run('sh', [
    '-c',
    `pathwise() { "$NODE" "$COMMAND" "$@"; }; NODE=$1 COMMAND=$2; ${await shown(tab, '#command')}`,
    'sh',
    process.execPath,
    join(root, 'packages/cli/dist/pathwise.js'),
  ]);
const runCode = async (tab) => run(process.execPath, [written('shown.mjs', await shown(tab, '#code'))]);
const roleOf = (tab, row) =>
  tab.page.$eval(`.columns tbody tr:nth-child(${row}) select`, (own) => own.selectedOptions[0].text);
const reportOf = async (tab) => {
  await tab.until(() => document.querySelector('iframe').contentDocument.querySelector('.lead'));
  return tab.page.$eval('iframe', (frame) => frame.contentDocument.body.textContent);
};

describeInBrowsers(site, (open, program) => {
  it.each(Object.keys(WIDTHS))(
    'at %s width, refuses a file, cancels a run, classifies and regresses',
    async (screen) => {
      const tab = await open('train.html', WIDTHS[screen]);
      const { page } = tab;
      const step = async (action) => {
        await action;
        expect(await tab.overflow()).toBe(0);
        expect(
          await tab.texts(
            'main :is(img, script), main :is(th, td, h2, p, output, pre) :is(i, b:not(.role b, .warning b))',
          ),
        ).toEqual([]);
      };
      // What is shown as code is run once, since it is the same in every browser.
      const runsRecipes = program === 'chromium' && screen === 'desktop';

      await step(tab.upload('#file', files.photo));
      expect(await tab.text('#message')).toMatch(/^photo.png is refused. The file is not text/);
      expect(await tab.texts('.steps :enabled')).toEqual(['1File']);

      // A cell that cannot be read stops the training until its column is corrected.
      await step(tab.upload('#file', files.mixed));
      expect(await tab.text('.problem')).toMatch(/Line 11, column "size".*"huge"/);
      expect(await tab.text('#train:disabled')).toBe('Train');
      await tab.fill('[aria-label="Role of size"]', 'Left out');
      expect([await tab.text('.problem'), await tab.text('#train:enabled')]).toEqual([undefined, 'Train']);

      // Far more work than the test waits for. Frames go on, and the click is heard, while it is under way.
      await tab.click('#step-file');
      await tab.upload('#file', files.long);
      await page.click('#train');
      await tab.until(() => document.querySelector('progress').value > 0);
      await page.evaluate(async () => {
        for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
      });
      await step(tab.click('#cancel'));
      expect(await tab.text('#message')).toMatch(/^Cancelled/);
      expect(await tab.texts('.steps :enabled')).toEqual(['1File', '2Columns']);

      await tab.click('#step-file');
      await step(tab.upload('#file', files.customers));
      expect(await tab.text('h2')).toBe(`${FILE} 48 rows, 5 columns`);
      await tab.fill('[aria-label="Label to predict"]', LABEL);
      expect([await roleOf(tab, 1), await roleOf(tab, 4)]).toEqual(['Key (detected)', 'Number (detected)']);
      await tab.fill('.columns tbody tr:nth-child(4) select', 'Category');
      await tab.fill('[aria-label="Role of note"]', 'Left out');
      expect(await tab.texts('.columns .detail')).toEqual(['', '2 classes', '', '3 categories', '']);
      await step(tab.click('#train'));
      expect(await reportOf(tab)).toContain(`the model gets “${LABEL}” right`);
      const saved = await tab.download('#save');
      const model = load(saved);
      expect(model.schema.columns.map(({ role }) => role)).toEqual([
        'ignored',
        'label',
        'number',
        'category',
        'ignored',
      ]);
      const modelName = FILE.replace('.csv', '.model.json');
      for (const runRecipe of runsRecipes ? [runCode, runCommand] : []) {
        await runRecipe(tab);
        const theirs = load(readFileSync(join(folder, modelName), 'utf8'));
        const rows = [{ months: 25, [ZONE]: 2 }];
        expect(theirs.schema).toEqual(model.schema);
        expectClose(theirs.probabilities(rows), model.probabilities(rows), 1e-6);
        rmSync(join(folder, modelName));
      }

      await tab.click('#tab-try');
      for (const [months, prediction] of [
        ['18', 'calm'],
        ['35', LOUD],
      ]) {
        await step(tab.fill('[aria-label=months]', months));
        expect(await tab.text('#prediction')).toBe(prediction);
        expect(await tab.text('#shares li')).toMatch(/^months ?\+\d/);
      }
      await tab.fill('[aria-label=months]', 'many');
      expect(await tab.text('#answer')).toMatch(/^The field "months".*"many"/);

      await tab.click('#tab-predict');
      await step(tab.upload('#rows', files.customers));
      const predictions = rowsOf(await tab.download('#save-predictions'));
      const labels = model.predict(model.read(readFileSync(files.customers)).X);
      expect(predictions[0]).toBe(`id,prediction,probability ${LOUD},probability calm`);
      expect(predictions[2]).toContain(`'@C101,'${LOUD},`);
      const firstTwo = (lines) => lines.map((line) => line.split(',', 2).join());
      expect(firstTwo(predictions.slice(1))).toEqual(labels.map((label, k) => csvLine([customers[k + 1][0], label])));
      if (runsRecipes) {
        written(modelName, saved);
        await runCommand(tab);
        const theirs = rowsOf(readFileSync(join(folder, FILE.replace('.csv', '.predictions.csv')), 'utf8'));
        expect(firstTwo(theirs)).toEqual(firstTwo(predictions));
        expect(await runCode(tab)).toContain(LOUD);
      }

      await tab.click('#step-file');
      await tab.upload('#file', files.flats);
      expect(tab.requests, 'what a worker fetches is seen too').toContainEqual(expect.stringMatching(/^\/xlsx/));
      await tab.fill('[aria-label="Test rows"]', 'Set a fifth aside');
      await step(tab.click('#train'));
      expect(await reportOf(tab)).toContain('Test predictions');
      await tab.click('#tab-try');
      await tab.fill('[aria-label=area]', '100');
      await step(tab.fill('[aria-label=town]', 'Zug'));
      const numbersIn = async (selector) =>
        (await tab.texts(selector))
          .join(' ')
          .match(/-?\d[\d,]*(\.\d+)?/g)
          .map((text) => Number(text.replaceAll(',', '')));
      const [[rent], [low, high]] = [await numbersIn('#prediction'), await numbersIn('#interval')];
      expectClose(rent, 2600, 0.05);
      expect(low < rent && rent < high).toBe(true);
      const parts = await numbersIn('#answer h3 + p, #shares li span:last-child');
      expectClose(
        parts.reduce((sum, part) => sum + part),
        rent,
        1e-3,
      );

      // The saved model comes back by a drop, and then has rows erased and synced.
      await page.evaluate(
        (text) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([text], 'kept.json'));
          document.body.dispatchEvent(
            Object.defineProperty(new Event('drop', { bubbles: true }), 'dataTransfer', { value: dataTransfer }),
          );
        },
        await tab.download('#save'),
      );
      await tab.settled();
      expect(await tab.texts('.tabs button')).toEqual(['Try a row', 'Predict a file', 'Update rows']);
      await tab.click('#tab-update');
      await tab.upload('#sync', files.flats);
      expect(await tab.text('#changes')).toMatch(/^Added (9|10) rows, replaced 0 and erased 0/);
      await tab.fill('#keys', '999');
      await tab.click('#erase');
      expect([await tab.text('#message'), await tab.text('#facts')]).toEqual([
        expect.stringContaining('999'),
        expect.stringMatching(/^48 rows/),
      ]);
      await tab.fill('#keys', '500, 502-503');
      await step(tab.click('#erase'));
      const keys = flats.slice(1).map(([id]) => id);
      expect(load(await tab.download('#save')).keys).toEqual(keys.filter((id) => ![500, 502, 503].includes(id)));
      await tab.upload('#sync', files.fewFlats);
      expect(await tab.text('#facts')).toMatch(/^45 rows/);
      await step(tab.click('#confirm'));
      expect(load(await tab.download('#save')).keys).toEqual(keys.slice(0, 20));
      expect(load(await tab.download('#save-compact')).hasTable).toBe(false);
    },
  );
});

import { expect, it } from 'vitest';
import { sample, workspace } from './harness.js';

const { call, json, write, read } = workspace();
write('two.csv', sample(60).csv.replace('u,v', '<script>,v').replaceAll(',a\n', ',<b>&\n'));

it('draws a path, with names as text', async () => {
  await json('path ~/two.csv --kernel linear --plot ~/path.svg');
  expect(read('path.svg')).toMatch(/^<svg.*(&lt;|&#60;)script/s);
});

it('keeps every odd name and label as text in pictures and reports', async () => {
  const names = ['<script>', '=1+1', '__proto__'];
  const { X, y } = sample(45, 3);
  write('odd.csv', `${names},label\n${X.map((row, k) => `${row},${k % 7},${names['abc'.indexOf(y[k])]}\n`).join('')}`);
  await json('path ~/odd.csv --kernel linear --plot ~/odd.svg');
  await json('tune ~/odd.csv --threads 1 --report ~/odd.html');
  for (const file of ['odd.svg', 'odd.html']) {
    for (const text of ['&#60;script&#62;', '=1+1', '__proto__']) expect(read(file)).toContain(`>${text}<`);
    expect(read(file)).not.toContain('<script');
  }
});

it('writes the curve, the report and the model together, or none of them', async () => {
  await json('tune ~/two.csv --threads 1 --test 0.2 --plot ~/curve.svg --report ~/report.html --out ~/m.json');
  expect(read('curve.svg')).toMatch(/^<svg/);
  expect(read('report.html')).toContain('&#60;b&#62;&#38;');
  expect(read('report.html')).not.toMatch(/<script|<b>&/);
  const saved = read('m.json');
  for (const outputs of ['--report ~/missing/report.html', '--plot ~/m.json', '--report ~/two.csv']) {
    expect((await call(`tune ~/two.csv --threads 1 --kernel linear --out ~/m.json ${outputs}`)).code).toBe(2);
  }
  expect(read('m.json')).toBe(saved);
});

it('reports a path over nu that begins where there is no model', async () => {
  const { samples, range } = await json('path ~/two.csv --learner nu-svm --kernel linear --plot ~/nu.svg');
  expect(samples[0].value).toBeGreaterThan(range[0]);
});

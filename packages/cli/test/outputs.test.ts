import { existsSync, readlinkSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { sample, workspace } from './harness.js';

const { folder, json, read, refuses, write } = workspace();

it('leaves no companion of an earlier LIBSVM model', async () => {
  write('words.csv', sample(30).csv);
  write('numbers.csv', sample(30).csv.replace(/a$/gm, '1').replace(/,b$/gm, ',2'));
  await json('fit ~/words.csv --out ~/scaled.json');
  await json('fit ~/numbers.csv --no-scale --out ~/plain.json');
  const companions = () => ['range', 'labels'].filter((kind) => existsSync(join(folder, `m.svm.${kind}`)));
  await json('export ~/scaled.json --format libsvm --out ~/m.svm');
  expect(companions()).toEqual(['range', 'labels']);
  await json('export ~/plain.json --format libsvm --out ~/m.svm');
  expect(companions()).toEqual([]);
  write('m.svm.labels', 'my own notes');
  await json('export ~/plain.json --format libsvm --out ~/m.svm');
  expect(read('m.svm.labels')).toBe('my own notes');
});

it('writes through a dangling link, which counts as the file that it names', async () => {
  write('data.csv', sample(30).csv);
  symlinkSync('real.json', join(folder, 'link.json'));
  await refuses('tune ~/data.csv --out ~/link.json --report ~/real.json', /two outputs/);
  await json('fit ~/data.csv --out ~/link.json');
  expect([readlinkSync(join(folder, 'link.json')), JSON.parse(read('real.json')).learner]).toEqual([
    'real.json',
    'svm',
  ]);
});

import { expect, it } from 'vitest';
import { sample, workspace } from '../../cli/test/harness.js';

const { json, refuses, write } = workspace();
const { csv, y } = sample(60);
write('full.csv', csv);
write(
  'partial.csv',
  csv
    .split('\n')
    .map((line, k) => (k > 30 ? line.replace(/[ab]$/, '') : line))
    .join('\n'),
);

it.each([
  ['s3vm', 'partial'],
  ['online-s3vm', 'partial'],
  ['ramp-svm', 'full'],
  ['twin-svm', 'full'],
])('fits, updates and tunes %s on a %s file', async (learner, file) => {
  expect((await json(`fit ~/${file}.csv --learner ${learner} --out ~/m.json`)).rows).toBe(60);
  expect((await json(`update ~/m.json --add ~/${file}.csv --remove 3,40-45 --C 2`)).ids).toHaveLength(60);
  await json(`tune ~/${file}.csv --learner ${learner} --folds 3 --threads 1 --out ~/tuned.json`);
  const { predictions } = await json('predict ~/tuned.json ~/full.csv');
  expect(predictions.filter((label, row) => label === y[row]).length).toBeGreaterThan(40);
  // A supervised learner is given only the labelled half.
  if (file === 'full') expect((await json(`fit ~/partial.csv --learner ${learner} --out ~/m.json`)).rows).toBe(30);
});

it('gives a row a label by its key, as a fit on the corrected file would', async () => {
  const lines = csv.split('\n').map((line, k) => (k > 30 && k !== 41 ? line.replace(/[ab]$/, '') : line));
  write('corrected.csv', lines.join('\n'));
  await json('fit ~/partial.csv --learner s3vm --out ~/m.json');
  const { changed, added, certificate } = await json(`update ~/m.json --relabel 40=${y[40]}`);
  expect([changed, added]).toEqual([[40], []]);
  expect(certificate.objective).toBeCloseTo(
    (await json('fit ~/corrected.csv --learner s3vm')).certificate.objective,
    9,
  );
  await refuses('update ~/m.json --relabel 40=c', /one of/);
  await refuses('update ~/m.json --relabel 99=a', /no row with the key 99/);
});

import { createRandom } from '@pathwise/core/authoring';
import { expect, it } from 'vitest';
import { workspace } from './harness.js';

const { call, json, read, refuses, write } = workspace();
const random = createRandom(1);
const about = (...topics: number[]) =>
  [
    ...topics.flatMap((topic) => [0, 1].map(() => `t${topic}x${random.integer(3)}`)),
    'please',
    `n${random.integer(30)}`,
    `n${random.integer(30)}`,
  ].join(' ');

it('tunes many classes of text by logistic, turns strange rows away, and suggests rows to label', async () => {
  write(
    'intents.csv',
    `text,intent\n${Array.from({ length: 140 }, (_, k) => `${about(k % 14)},i${k % 14}\n`).join('')}`,
  );
  write('inbox.csv', `id,text\n7,${about(3)}\n8,what a lovely day\n9,${about(5)}\n`);
  expect(await json('tune ~/intents.csv --threads 1 --no-pieces --out ~/intents.json')).toMatchObject({
    learner: 'logistic',
  });
  expect(await json('tune ~/intents.csv --threads 1 --no-pieces --C 1')).toMatchObject({ learner: 'svm' });
  expect((await call('predict ~/intents.json ~/inbox.csv --reject 1%')).out).toBe('i3\n\ni5\n');
  expect((await call('suggest ~/intents.json ~/inbox.csv --count 1 --keep id')).out).toMatch(
    /^line,id,prediction\n3,8,/,
  );
  await refuses('predict ~/intents.json ~/inbox.csv --reject 5', /--reject must be a share/);
});

it('fits, applies and updates a model for each tag', async () => {
  const lists = Array.from({ length: 80 }, () => [0, 1].filter(() => random.uniform() < 0.5));
  const names = ['=urgent', 'needs reply', 'new'];
  const line = (id, topics) => `${id},${about(...topics)},${topics.map((topic) => names[topic]).join('|')}\n`;
  write('tickets.csv', `id,text,tags\n${lists.map((topics, id) => line(id, topics)).join('')}`);
  write('later.csv', `id,text,tags\n${line(100, [1, 0])}${line(101, [])}`);
  write('more.csv', `id,text,tags\n${[200, 201, 202].map((id) => line(id, [2])).join('')}`);
  const trained = await json('train ~/tickets.csv --tags | --threads 1 --no-pieces --test 0.2 --out ~/tags.json');
  expect(trained).toMatchObject({ tags: ['=urgent', 'needs reply'], test: { f1: 1 } });
  expect((await call('predict ~/tags.json ~/later.csv')).out).toBe('=urgent|needs reply\n\n');
  await call('predict ~/tags.json ~/later.csv --probabilities --keep id --out ~/out.csv');
  expect(read('out.csv')).toMatch(
    /^id,prediction,probability =urgent,probability needs reply\n100,'=urgent\|needs reply,0\.9/,
  );
  expect((await call('predict ~/tags.json ~/later.csv --tag =urgent')).out).toBe('true\nfalse\n');
  expect((await call('predict ~/tags.json ~/later.csv --evaluate')).out).toMatch(/2 rows: F1 100\.00%/);
  expect(await json('update ~/tags.json --add ~/more.csv')).toMatchObject({ added: [200, 201, 202] });
  expect((await json('inspect ~/tags.json')).tags).toEqual(['=urgent', 'needs reply', 'new']);
  await refuses('predict ~/tags.json ~/later.csv --explain', /Name one with --tag/);
  await refuses('doubts ~/tags.json', /Name one with --tag/);
  await refuses('path ~/tickets.csv --tags |', /list of tags/);
});

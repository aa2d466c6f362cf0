import { execFileSync } from 'node:child_process';
import { parseKeys } from '@pathwise/io/internal';
import { expect, it } from 'vitest';
import { splitList } from '../../../packages/cli/src/flags/values.js';
import { NO_CHOICES } from '../src/train/choices.js';
import { answerRecipe, changeRecipe, trainingRecipe } from '../src/train/recipes.js';

const wordsOf = ({ command }) =>
  execFileSync('sh', ['-c', `pathwise() { printf '%s\\0' "$@"; }; ${command}`], { encoding: 'utf8' }).split('\0');

it('gives the command every name as it is', () => {
  const names = ['-x', 'a, b', 'say "no", twice', "it's $(echo no)\n`echo no`", ' padded'];
  const roles = new Map(names.map((name) => [name, 'ignored']));
  const choices = { ...NO_CHOICES, label: '--help', roles, format: { separator: '\t', header: false } };
  const [, file, label, ignore, ...rest] = wordsOf(trainingRecipe('-a b.csv', choices, names));
  expect([file, label]).toEqual(['./-a b.csv', '--label=--help']);
  expect(splitList(ignore.replace('--ignore=', ''))).toEqual(names.with(2, '3'));
  expect(rest.slice(0, 5)).toEqual(['--separator', 'tab', '--no-header', '--out', './-a b.model.json']);
});

it('does not let a key name a file of keys', () => {
  const keys = ['@ann', '@bo'];
  const [, , , list] = wordsOf(changeRecipe('m.json', { kind: 'erase', keys: keys.join() }, keys));
  expect([list.startsWith('@'), parseKeys(list, keys)]).toEqual([false, keys]);
});

it('gives the program every name and cell as it is', () => {
  const names = ['__proto__', '"]); //', 'plain'];
  const cells = ['`${1}`', '\\', '</script>\n'];
  const { code } = answerRecipe('m.json', { fields: names.map((name) => ({ name })) }, cells);
  const [record] = new Function('pipeline', 'console', `return ${code.split('\n').at(-1)}`)(
    { explain: (rows) => rows },
    { log: (rows) => rows },
  );
  expect(Object.entries(record)).toEqual(names.map((name, k) => [name, cells[k]]));
});

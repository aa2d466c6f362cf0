import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { STARTER_COMMENT, starterDefinition } from '../../packages/cli/src/scaffold/starter.js';

const template = fileURLToPath(new URL('template', import.meta.url));
/** The new package takes its settings from this one, so that they stand in one place. */
const model = fileURLToPath(new URL('../../packages/cost-sensitive-svm', import.meta.url));

/** Writes the package `name` into the folder `parent`, and returns its folder. Nothing is written on an error. */
export async function generate(name: string | undefined, parent: string): Promise<string> {
  if (name === undefined || !/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(name)) {
    throw new Error('Give the package a name in lower case with hyphens: pnpm new-learner my-svm');
  }
  const folder = join(parent, name);
  if (existsSync(folder)) throw new Error(`${name} exists already. Choose another name.`);
  const exported = name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  try {
    new Function(`'use strict'; let await, defineLearner, describe, it, path, option; let ${exported};`);
  } catch {
    throw new Error(`"${exported}" is reserved and cannot be the learner's name. Try ${name}-svm.`);
  }
  const names: Record<string, string> = {
    __package__: name,
    __export__: exported,
    __Export__: exported[0].toUpperCase() + exported.slice(1),
    __comment__: STARTER_COMMENT,
    __definition__: starterDefinition(name),
  };
  const fill = (text: string): string =>
    text.replace(/__(package|export|Export|comment|definition)__/g, (key) => names[key]);

  const manifest = JSON.parse(readFileSync(join(model, 'package.json'), 'utf8'));
  const own = {
    name: `@pathwise/${name}`,
    version: '0.0.0',
    description: `The ${name} learner, with exact paths and updates`,
  };
  const files = readdirSync(template, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.txt'))
    .map((file) => [fill(file.slice(0, -'.txt'.length)), fill(readFileSync(join(template, file), 'utf8'))]);
  const style = await resolveConfig(join(model, 'package.json'));
  const formatted = await Promise.all(
    [...files, ['package.json', JSON.stringify({ ...manifest, ...own })]].map(async ([file, text]) => [
      join(folder, file),
      await format(text, { ...style, filepath: file }),
    ]),
  );
  for (const [path, text] of formatted) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  for (const file of ['tsconfig.json', 'LICENSE'])
    if (existsSync(join(model, file))) copyFileSync(join(model, file), join(folder, file));
  return folder;
}

import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PathwiseError } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { invalidOption } from '../errors.js';
import { addExamples, type OutputFlags } from '../flags/output-flags.js';
import { Reporter } from '../output/reporter.js';
import { learnerPackage } from '../scaffold/learner-package.js';

/** Makes the folder with all its files, or nothing. */
function writeFolder(folder: string, files: Record<string, string>): void {
  let isOurs = false;
  try {
    mkdirSync(folder);
    isOurs = true;
    for (const [file, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), text);
    }
  } catch (cause) {
    if (isOurs) rmSync(folder, { recursive: true, force: true });
    const { code } = cause as NodeJS.ErrnoException;
    const reason = code === 'EEXIST' ? 'exists already' : `cannot be written (${code})`;
    throw new PathwiseError('INVALID_OPTION', `${folder} ${reason}. Choose another folder with --out.`, { cause });
  }
}

export function addNewLearner(program: Command, { catalog, terminal }: Context): void {
  const command = program
    .command('new-learner')
    .description('Make a package for a learner of your own, with its test and build')
    .argument('<name>', 'The name of the package, such as my-svm or @me/my-svm')
    .option('--out <folder>', 'The folder to make (default: the name, without its scope)')
    .option('--json', 'Print the result as JSON');
  addExamples(command, ['new-learner my-svm']).action((name: string, flags: OutputFlags & { out?: string }) => {
    const { id, files } = learnerPackage(name);
    if (catalog.entries.some(({ learner, source }) => learner.id === id || source === name))
      throw invalidOption(`${quote(id)} is built in, so --learner would not find yours. Choose another name.`);
    const folder = flags.out ?? id;
    writeFolder(folder, files);
    new Reporter(terminal, flags).finish({ name, folder, files: Object.keys(files) }, () => [
      `Made ${folder}. There, edit src/index.ts and run:\n  npm install\n  npm test\n  pathwise tune data.csv --learner .`,
    ]);
  });
}

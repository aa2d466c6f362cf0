import { isPathwiseError } from '@pathwise/core';
import { Command, CommanderError } from 'commander';
import { addDoubts } from './commands/doubts.js';
import { addExport } from './commands/export.js';
import { addFit } from './commands/fit.js';
import { addInspect } from './commands/inspect.js';
import { addLearners } from './commands/learners.js';
import { addNewLearner } from './commands/new-learner.js';
import { addPath } from './commands/path.js';
import { addPredict } from './commands/predict.js';
import { addSuggest } from './commands/suggest.js';
import { addTrain } from './commands/train.js';
import { addTune } from './commands/tune.js';
import { addUpdate } from './commands/update.js';
import { addWorker } from './commands/worker.js';
import type { Context } from './context.js';
import { splitList } from './flags/values.js';
import { openCatalog } from './learners/catalog.js';
import { printable, type Terminal } from './output/terminal.js';

declare const PATHWISE_VERSION: string | undefined;

const COMMANDS = [
  addTrain,
  addTune,
  addFit,
  addPath,
  addPredict,
  addUpdate,
  addInspect,
  addDoubts,
  addSuggest,
  addExport,
  addLearners,
  addNewLearner,
  addWorker,
];
const [FAULT, BAD_INPUT] = [1, 2];

function createProgram(context: Context): Command {
  const { terminal } = context;
  const program = new Command('pathwise')
    .description('Exact regularization paths and exact updates for SVMs and related learners.')
    .version(typeof PATHWISE_VERSION === 'string' ? PATHWISE_VERSION : 'unbuilt')
    .configureOutput({ writeOut: terminal.out, writeErr: terminal.err, outputError: () => {} })
    .exitOverride()
    .addHelpText(
      'after',
      `
Examples:
  pathwise train data.csv --out model.json
  pathwise predict model.json new-rows.csv
  pathwise help fit`,
    );
  for (const add of COMMANDS) add(program, context);
  return program;
}

/** The values of `--learner`, which must be known before the flags that depend on them can be parsed. */
function namedLearners(args: readonly string[]): string[] {
  const flags = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  const values = flags.flatMap((arg, k) => {
    if (arg.startsWith('--learner=')) return [arg.slice('--learner='.length)];
    return arg === '--learner' ? flags.slice(k + 1, k + 2) : [];
  });
  return args[0] === 'train' ? values.flatMap(splitList) : values;
}

/** A message may repeat an argument, such as a URL after a mistyped flag, whole or cut short. */
function withoutCredentials(message: string, args: readonly string[]): string {
  const secrets = args.flatMap((arg) => /:\/\/(.+@)/s.exec(arg)?.slice(1) ?? []);
  const hidden = secrets.reduce((text, secret) => text.replaceAll(secret, ''), message);
  return secrets.length > 0 ? hidden.replace(/:\/\/\S*\.\.\./g, '://...') : hidden;
}

/** Runs the command line, and returns its exit code. */
export async function run(args: readonly string[], terminal: Terminal, programUrl: string): Promise<number> {
  const fail = (code: number, message: string): number => {
    terminal.err(`pathwise: ${printable(withoutCredentials(message, args).replace(/\s*\n\s*/g, ' '))}\n`);
    return code;
  };
  try {
    const catalog = await openCatalog(namedLearners(args));
    await createProgram({ terminal, catalog, programUrl }).parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (isPathwiseError(error)) return fail(BAD_INPUT, error.message);
    if (error instanceof CommanderError) {
      if (error.exitCode === 0) return 0;
      if (error.code === 'commander.help') return BAD_INPUT;
      const message = error.message.replace(/^error: (.)/, (_, first: string) => first.toUpperCase());
      return fail(BAD_INPUT, message.includes('Did you mean') ? message : `${message.replace(/\.$/, '')}. See --help.`);
    }
    if (process.env.PATHWISE_DEBUG) throw error;
    return fail(FAULT, `Unexpected ${String(error)}. Set PATHWISE_DEBUG=1 to see where it arose.`);
  }
}

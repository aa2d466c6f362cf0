import { quote } from '@pathwise/core/authoring';
import type { FileOptions } from '@pathwise/io';
import { type Command, Option } from 'commander';
import { invalidOption } from '../errors.js';
import { collectList, wholeNumber } from './values.js';

export interface FileFlags extends FileOptions {
  readonly sheet?: string;
}

const CHARACTERS = new Map(
  Object.entries({ comma: ',', semicolon: ';', tab: '\t', '\\t': '\t', space: ' ', bar: '|', point: '.', dot: '.' }),
);

function character(flag: string, allowed: RegExp, expected: string): (text: string) => string {
  return (text) => {
    const found = CHARACTERS.get(text) ?? text;
    if (allowed.test(found)) return found;
    throw invalidOption(`${flag} must be ${expected}, not ${quote(text)}.`);
  };
}

export function addFileFlags(command: Command): Command {
  return command
    .optionsGroup('Reading the data (a path, or - for standard input; it may be gzipped):')
    .option('--label <column>', 'The label column, by name or position from 1 (default: the last)')
    .option('--weight <column>', 'A column of row weights')
    .addOption(
      new Option('--missing <action>', 'What to do about missing values (default: mean, which fills them)').choices([
        'drop',
        'mean',
        'error',
      ]),
    )
    .option('--na <marks>', 'What marks a missing value (default: NA, N/A, NaN, null, ? and the like)', collectList)
    .addOption(new Option('--format <format>', 'The kind of a text file').choices(['csv', 'libsvm', 'json', 'arff']))
    .option('--sheet <name>', 'The sheet of an xlsx file, by name or position from 1 (default: the largest)')
    .addOption(new Option('--dates <order>', 'How to read 03/04/2024').choices(['day-first', 'month-first']))
    .option(
      '--separator <character>',
      'comma, semicolon, tab, space or any character',
      character('--separator', /^.$/s, 'comma, semicolon, tab, space or one character'),
    )
    .option('--decimal <mark>', 'point or comma', character('--decimal', /^[.,]$/, 'point or comma'))
    .option('--header', 'The first row names the columns')
    .option('--no-header', 'The first row is data')
    .option('--skip <lines>', 'The number of lines above the table', wholeNumber('--skip', 0))
    .option('--encoding <name>', 'Such as windows-1250 or shift_jis')
    .option('--index-base <0|1>', 'The first index of a LIBSVM file', wholeNumber('--index-base', 0));
}

export function fileOptionsOf(flags: FileOptions): FileOptions {
  const { format, encoding, separator, decimal, header, skip, na, missing, dates, label, weight, indexBase } = flags;
  return { format, encoding, separator, decimal, header, skip, na, missing, dates, label, weight, indexBase };
}

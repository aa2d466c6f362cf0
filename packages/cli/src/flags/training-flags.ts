import type { DatasetOptions } from '@pathwise/io';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { addFileFlags, type FileFlags } from './file-flags.js';
import { addLearnerChoice, addLearnerFlags, type OptionTexts } from './learner-flags.js';
import { addForce, addOutputFlags } from './output-flags.js';
import { collectList } from './values.js';

export interface TrainingFlags
  extends FileFlags, Omit<DatasetOptions, 'task' | 'unlabelled' | 'precomputed' | 'withoutLines'> {
  readonly scale: boolean;
  readonly pieces?: boolean;
  readonly timeOrdered?: boolean;
}

export interface SavingFlags {
  readonly out?: string;
  readonly compact?: boolean;
}

export function addSavingFlags(command: Command): Command {
  return command
    .option('--pieces', 'Count pairs and pieces of words too (default: in tune and train, where they help)')
    .option('--no-pieces', 'Count whole words only')
    .option('-o, --out <file>', 'Where to save the model')
    .option('--compact', 'Save only what prediction needs; such a model cannot be updated');
}

/** The file, and how it is read. */
export function addTrainingFlags(command: Command): Command {
  command.argument('<file>', 'CSV, xlsx, JSON, JSON Lines, ARFF, Parquet or LIBSVM data');
  return addFileFlags(command)
    .option('--ignore <columns>', 'Columns to leave out, separated by commas', collectList)
    .option('--categorical <columns>', 'Columns to one-hot encode whatever they hold', collectList)
    .option('--numeric <columns>', 'Columns to keep as numbers, though they look like ids', collectList)
    .option('--text <columns>', 'Columns to read as free text', collectList)
    .option('--tags <separator>', 'What parts the tags in a label that has several, such as ";"')
    .option('--key <column>', 'The column that names the rows (default: one that is recognized as a unique id)')
    .option('--no-key', 'Number the rows from 0 instead')
    .option('--no-scale', 'Do not standardize the features');
}

/** Adds what `fit`, `path` and `tune` share, after their own flags. */
export function addTrainingArguments(command: Command, { catalog }: Context): OptionTexts {
  addLearnerChoice(
    command,
    'A name from "pathwise learners", or a package or file (default: svm, or svr for a measurement)',
  );
  return addLearnerFlags(addTrainingFlags(addOutputFlags(addForce(command), { isLong: true })), catalog);
}

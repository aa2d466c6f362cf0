import { csvLine } from '@pathwise/io/internal';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { checkOneStandardInput, readRowsFor } from '../files/inputs.js';
import { addModelFlags, type ModelFlags, openModel } from '../files/models.js';
import { checkOutputs, writeOutputs } from '../files/outputs.js';
import { addFileFlags, type FileFlags } from '../flags/file-flags.js';
import { addExamples, addForce, addOutputFlags, type OutputFlags } from '../flags/output-flags.js';
import { collectList, wholeNumber } from '../flags/values.js';
import { Reporter } from '../output/reporter.js';

interface SuggestFlags extends FileFlags, ModelFlags, OutputFlags {
  readonly count: number;
  readonly keep?: string[];
  readonly out?: string;
}

export function addSuggest(program: Command, { catalog, terminal }: Context): void {
  const command = program
    .command('suggest')
    .description('List the rows of a file whose labels would teach a model most, as CSV')
    .argument('<model>', 'A model saved by Pathwise')
    .argument('<file>', 'Rows without labels')
    .option('--count <count>', 'How many to list', wholeNumber('--count', 1), 20)
    .option('--keep <columns>', 'Columns of the file, such as the id and the text, to list too', collectList)
    .option('-o, --out <file>', 'Write the list here');
  addExamples(addFileFlags(addOutputFlags(addForce(addModelFlags(command)))), [
    'suggest model.json inbox.csv --count 50 --keep id,text --out to-label.csv',
  ]).action(async (modelPath: string, file: string, flags: SuggestFlags) => {
    const reporter = new Reporter(terminal, flags);
    checkOneStandardInput(modelPath, file);
    // Once labels have been added to the list, it is no longer ours to replace.
    checkOutputs([[flags.out, () => false]], [modelPath, file], flags);
    const { pipeline } = await openModel(modelPath, catalog, flags);
    const dataset = await readRowsFor(pipeline, file, flags, { keep: flags.keep });
    reporter.hear(dataset);
    const { X, lines, droppedLines, kept } = dataset;
    const chosen = pipeline.suggest(X, flags.count);
    const guesses = chosen.length > 0 ? pipeline.predict(chosen.map((row) => X[row])) : [];
    const places = new Map([...lines, ...droppedLines].sort((a, b) => a - b).map((line, place) => [line, place]));
    const suggestions = chosen.map((row, k) => ({
      line: lines[row],
      kept: kept?.rows[places.get(lines[row]) as number],
      prediction: guesses[k],
    }));
    const rows = suggestions.map(({ line, kept: cells = [], prediction }) => [line, ...cells, prediction]);
    const text = [['line', ...(kept?.names ?? []), 'prediction'], ...rows].map(csvLine).join('\n');
    if (flags.out !== undefined) await writeOutputs([{ path: flags.out, contents: `${text}\n` }], [modelPath, file]);
    reporter.finish({ suggestions }, () => [flags.out === undefined && text]);
  });
}

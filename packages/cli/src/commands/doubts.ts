import { csvLine } from '@pathwise/io/internal';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { addModelFlags, type ModelFlags, openModel } from '../files/models.js';
import { checkOutputs, writeOutputs } from '../files/outputs.js';
import { addExamples, addForce, addOutputFlags, type OutputFlags } from '../flags/output-flags.js';
import { wholeNumber } from '../flags/values.js';
import { Reporter } from '../output/reporter.js';

interface DoubtsFlags extends ModelFlags, OutputFlags {
  readonly out?: string;
  readonly top?: number;
}

export function addDoubts(program: Command, { catalog, terminal }: Context): void {
  const command = program
    .command('doubts')
    .description('List the training rows, from the one whose label is most likely wrong, as CSV')
    .argument('<model>', 'A model that fit or tune saved, without --compact')
    .option('--top <count>', 'List only this many', wholeNumber('--top', 1))
    .option('-o, --out <file>', 'Write the list here');
  addExamples(addOutputFlags(addForce(addModelFlags(command))), [
    'doubts model.json --top 20',
    'doubts model.json --out to-check.csv',
  ]).action(async (modelPath: string, flags: DoubtsFlags) => {
    const reporter = new Reporter(terminal, flags);
    checkOutputs([[flags.out, (start) => /^.*,label,suggestion,doubt\n/.test(start)]], [modelPath], flags);
    const { pipeline } = await openModel(modelPath, catalog, flags);
    const doubts = pipeline.doubts().slice(0, flags.top);
    const { key } = pipeline.schema;
    if (!key) reporter.note("The model has no key column, so a row's key is its number among the data rows, from 0.");
    const rows = doubts.map(({ key: own, label, suggestion, doubt }) => [
      own,
      label,
      suggestion,
      Number(doubt.toPrecision(6)),
    ]);
    const text = [[key?.name ?? 'key', 'label', 'suggestion', 'doubt'], ...rows].map(csvLine).join('\n');
    if (flags.out !== undefined) await writeOutputs([{ path: flags.out, contents: `${text}\n` }], [modelPath]);
    reporter.finish({ doubts }, () => [flags.out === undefined && text]);
  });
}

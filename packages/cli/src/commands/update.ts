import { type Batch, type Guarantee, type Learner, PathwiseError, traitsOf } from '@pathwise/core';
import type { Pipeline } from '@pathwise/io';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { invalidOption } from '../errors.js';
import { checkOneStandardInput, readRowsFor, textOf, withFile } from '../files/inputs.js';
import { modelFile, openModel } from '../files/models.js';
import { checkOutputs, statusOf, writeOutputs } from '../files/outputs.js';
import { addFileFlags, type FileFlags } from '../flags/file-flags.js';
import { idRuns, parseIds } from '../flags/ids.js';
import {
  addLearnerChoice,
  addLearnerFlags,
  kernelType,
  type Options,
  readLearnerFlags,
} from '../flags/learner-flags.js';
import { addExamples, addOutputFlags, type OutputFlags } from '../flags/output-flags.js';
import { summarize, summaryFacts } from '../output/model-summary.js';
import { Reporter } from '../output/reporter.js';
import { counted, facts, shortList } from '../output/text.js';

interface UpdateFlags extends FileFlags, OutputFlags {
  readonly add?: string;
  readonly remove?: string[];
  readonly removeRows?: string;
  readonly out?: string;
}

const CAVEATS: Record<Guarantee, string | undefined> = {
  exact: undefined,
  'local-optimum': 'gives a local optimum, which a refit need not find',
  approximate: 'only approximates a refit',
  heuristic: 'adjusts the model, and does not give that of a refit',
};

function once(flag: string): (value: string, earlier?: string) => string {
  return (value, earlier) => {
    if (earlier !== undefined) throw invalidOption(`${flag} takes one file. Join the files, or update once for each.`);
    return value;
  };
}

async function readBatch(
  pipeline: Pipeline,
  learner: Learner,
  file: string,
  flags: UpdateFlags,
  reporter: Reporter,
): Promise<Batch> {
  const traits = traitsOf(learner, pipeline.model.options);
  const labels = traits.unlabelled || traits.task === 'novelty' ? 'optional' : 'required';
  const dataset = await readRowsFor(pipeline, file, flags, {
    labels,
    forUpdate: true,
    columns: traits.columns && Object.keys(traits.columns),
  });
  const { X, y, weights, columns } = dataset;
  reporter.hear(dataset);
  return { X, y, ...(weights && { weights }), ...(columns && { columns }) };
}

async function readRemovedIds(
  { model }: Pipeline,
  learner: Learner,
  flags: UpdateFlags,
): Promise<number[] | undefined> {
  const traits = traitsOf(learner, model.options);
  const isByRows = flags.removeRows !== undefined;
  if (isByRows && !traits.removesByRows)
    throw invalidOption(`${model.learner} removes rows by id alone. Use --remove, without --remove-rows.`);
  if (isByRows && !flags.remove)
    throw invalidOption('--remove-rows needs the ids of those rows, in the same order, in --remove.');
  if (!flags.remove) return undefined;
  if (!isByRows && model.ids.length === 0) {
    const remedy = traits.removesByRows
      ? 'Give the rows themselves too, with --remove-rows.'
      : 'Use a model saved without --compact.';
    throw new PathwiseError('UNSUPPORTED', `This model keeps no rows. ${remedy}`);
  }
  const read = (list: string): string | Promise<string> =>
    list.startsWith('@') ? withFile(list.slice(1), textOf) : list;
  return parseIds((await Promise.all(flags.remove.map(read))).join(','), isByRows ? undefined : model.ids);
}

/** Changes whenever the file is replaced or written to. */
function fingerprint(path: string): string {
  const status = statusOf(path);
  return `${status?.ino} ${status?.mtimeMs} ${status?.size}`;
}

export function addUpdate(program: Command, { catalog, terminal }: Context): void {
  const command = program
    .command('update')
    .description('Add rows to a saved model, remove rows, or change its options')
    .argument('<model>', 'A model saved by Pathwise')
    .option('--add <file>', 'Rows to add, with their labels', once('--add'))
    .option(
      '--remove <ids>',
      'Row ids such as 3,17,20-25, or @FILE; the first row fitted is 0',
      (list, earlier: string[] = []) => [...earlier, list],
    )
    .option(
      '--remove-rows <file>',
      'With --remove, the rows themselves, if the model keeps none',
      once('--remove-rows'),
    )
    .option('-o, --out <file>', 'Where to save the result (default: in place)');
  addLearnerChoice(command, "The package or file of the model's learner, if it is not built in");
  const texts = addLearnerFlags(addFileFlags(addOutputFlags(command, { isLong: true })), catalog);
  addExamples(command, [
    'update model.json --add this-week.csv',
    'update model.json --remove 3,17,20-25',
    'update model.json --C 3 --out softer.json',
  ]).action(async (modelPath: string, flags: UpdateFlags) => {
    const reporter = new Reporter(terminal, flags);
    const { out = modelPath } = flags;
    if (flags.add === undefined && !flags.remove && flags.removeRows === undefined && texts.size === 0) {
      throw invalidOption('There is nothing to change. Give --add, --remove or an option such as --C.');
    }
    const idFiles = (flags.remove ?? []).filter((list) => list.startsWith('@')).map((list) => list.slice(1));
    checkOneStandardInput(modelPath, flags.add, flags.removeRows, ...idFiles);
    checkOutputs([out], [flags.add, flags.removeRows, ...idFiles]);
    const before = fingerprint(out);
    const { pipeline, learner, isBare } = await openModel(modelPath, catalog, {});
    if (!learner)
      throw new PathwiseError(
        'UNSUPPORTED',
        'A LIBSVM model does not keep its rows, so it cannot be updated. Fit one with Pathwise.',
      );
    const { model, calibration } = pipeline;

    const set = readLearnerFlags(learner, texts, catalog, model.options as Options);
    if (set.kernel && kernelType(learner, set) === 'spline' && pipeline.scaler?.method === 'standardize')
      throw invalidOption(
        "The spline kernel needs features in [0, 1], and this model's are standardized. Fit a new model.",
      );
    const add = flags.add === undefined ? undefined : await readBatch(pipeline, learner, flags.add, flags, reporter);
    const ids = await readRemovedIds(pipeline, learner, flags);
    const rows =
      flags.removeRows === undefined
        ? undefined
        : await readBatch(pipeline, learner, flags.removeRows, flags, reporter);
    const remove = rows && ids ? { ...rows, ids } : ids;
    const result = await reporter.withProgress('Updating', (onProgress) =>
      pipeline.update({ add, remove, set: texts.size > 0 ? set : undefined, onProgress }),
    );
    const summary = summarize(pipeline);
    const output = modelFile(out, isBare ? model : pipeline);
    if (fingerprint(out) !== before) {
      throw new PathwiseError(
        'UNAVAILABLE',
        `${out} was changed by something else during the update, and is left as it now is. Update it again.`,
      );
    }
    await writeOutputs([output]);

    const { addition, removal } = traitsOf(learner, model.options);
    if (add && CAVEATS[addition]) reporter.note(`Adding rows to ${learner.id} ${CAVEATS[addition]}.`);
    if (remove && CAVEATS[removal]) reporter.note(`Removing rows from ${learner.id} ${CAVEATS[removal]}.`);
    if (calibration && !pipeline.calibration)
      reporter.warn(
        `The options or classes have changed, so the model no longer gives ${calibration.kind}. Tune it again for those.`,
      );
    else if (calibration)
      reporter.note(
        `The ${calibration.kind} stay calibrated as they were tuned. Tune again once many rows have changed.`,
      );
    const { scaler, schema } = pipeline;
    const remnants = [
      scaler && 'the scaler',
      schema.fillsMissing && 'the column means',
      schema.columns?.some(({ role }) => role === 'category') && 'the category names',
      schema.columns?.some(({ role }) => role === 'text') && 'the list of words',
      pipeline.calibration && 'the calibration',
    ].filter(Boolean);
    if (remove && remnants.length > 0)
      reporter.note(`Still as first fitted, with the removed rows: ${remnants.join(', ')}.`);
    reporter.finish({ ...summary, ...result, removed: ids ?? [], out }, () => [
      facts({
        Added:
          add &&
          `${counted(result.ids.length, 'row')}${result.ids.length > 0 ? `, with ids ${shortList(idRuns(result.ids))}` : ''}`,
        Removed: ids && counted(ids.length, 'row'),
        Work: `${counted(result.steps, 'step')}${result.refitted ? ', solved afresh' : ''}`,
        ...summaryFacts(summary),
        Saved: out,
      }),
    ]);
  });
}

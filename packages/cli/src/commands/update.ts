import { type Guarantee, type Learner, PathwiseError, traitsOf } from '@pathwise/core';
import {
  type Changes,
  type Dataset,
  type Key,
  type Pipeline,
  type PipelineChange,
  type RetuneOptions,
  type TagChange,
  TagPipeline,
  type Tuning,
} from '@pathwise/io';
import { withLock } from '@pathwise/io/node';
import { keyRuns, parseKeys } from '@pathwise/io/internal';
import { type Command, Option } from 'commander';
import type { Context } from '../context.js';
import { invalidOption } from '../errors.js';
import { checkOneStandardInput, readRowsFor, textOf, withFile } from '../files/inputs.js';
import { modelFile, openAnyModel } from '../files/models.js';
import { checkOutputs, writeOutputs } from '../files/outputs.js';
import { isModel } from '../files/own-output.js';
import { addFileFlags, type FileFlags } from '../flags/file-flags.js';
import {
  addLearnerChoice,
  addLearnerFlags,
  type Options,
  type OptionTexts,
  readLearnerFlags,
} from '../flags/learner-flags.js';
import { parseLabels } from '../flags/labels.js';
import { addExamples, addOutputFlags, type OutputFlags } from '../flags/output-flags.js';
import { addQueueFlags, type QueueFlags } from '../flags/queue-flags.js';
import { wholeNumber } from '../flags/values.js';
import { summarize, summaryFacts } from '../output/model-summary.js';
import { Reporter } from '../output/reporter.js';
import { counted, facts, shortList } from '../output/text.js';
import { tagFacts } from '../tags/tag-commands.js';
import { startWorkplaces } from '../tuning/runner.js';
import { choiceData, choiceFacts } from '../tuning/summary.js';

interface UpdateFlags extends FileFlags, QueueFlags, OutputFlags {
  readonly add?: string;
  readonly sync?: string;
  readonly remove?: string[];
  readonly removeRows?: string;
  readonly relabel?: string[];
  readonly retune?: boolean;
  readonly seconds?: number;
  readonly out?: string;
}

const MOST_SHOWN_KEYS = 30;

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

/** The change that the flags ask for. */
async function readChange(
  pipeline: Pipeline | TagPipeline,
  learner: Learner,
  flags: UpdateFlags,
  reporter: Reporter,
): Promise<PipelineChange> {
  const { unlabelled, task, columns, removesByRows } = traitsOf(
    learner,
    'model' in pipeline ? pipeline.model.options : {},
  );
  const read = async (file: string | undefined): Promise<Dataset | undefined> => {
    if (file === undefined) return undefined;
    const labels = unlabelled || task === 'novelty' ? 'optional' : 'required';
    const dataset = await readRowsFor(pipeline, file, flags, {
      labels,
      forUpdate: true,
      columns: columns && Object.keys(columns),
    });
    reporter.hear(dataset);
    return dataset;
  };
  if (flags.removeRows !== undefined && !removesByRows)
    throw invalidOption(`${learner.id} removes rows by key alone. Use --remove, without --remove-rows.`);
  if (flags.removeRows !== undefined && !flags.remove)
    throw invalidOption('--remove-rows needs the ids of those rows, in the same order, in --remove.');
  if (flags.remove && flags.removeRows === undefined && pipeline.keys.length === 0) {
    const remedy = removesByRows
      ? 'Give the rows themselves too, with --remove-rows.'
      : 'Use a model saved without --compact.';
    throw new PathwiseError('UNSUPPORTED', `This model keeps no rows. ${remedy}`);
  }
  const lists = await Promise.all(
    (flags.remove ?? []).map((list) => (list.startsWith('@') ? withFile(list.slice(1), textOf) : list)),
  );
  const keys = flags.remove && parseKeys(lists.join('\n'), pipeline.keys);
  if (flags.relabel && !('hasTable' in pipeline))
    throw invalidOption('--relabel gives a row one label, and these rows have tags. Give the whole row in --add.');
  const relabel = flags.relabel && parseLabels(flags.relabel, (pipeline as Pipeline).model.classes);
  const { X, y, weights } = ('hasTable' in pipeline && !pipeline.hasTable && (await read(flags.removeRows))) || {};
  const remove = X ? { X, y, ...(weights && { weights }), ids: keys as number[] } : keys;
  return {
    add: await read(flags.add),
    sync: await read(flags.sync),
    remove,
    ...(relabel && { relabel }),
    force: flags.force,
  };
}

async function retune<Found extends Pick<Tuning, 'notes' | 'warnings'>>(
  context: Context,
  pipeline: { retune(options: RetuneOptions): Promise<Found> },
  learner: Learner,
  flags: UpdateFlags,
  reporter: Reporter,
): Promise<Found> {
  const { catalog } = context;
  const chosen = catalog.entries.find((entry) => entry.learner === learner) ?? catalog.chosen;
  const workplaces = startWorkplaces({ ...context, catalog: { ...catalog, chosen } }, flags);
  try {
    const { runner, notes = [] } = await workplaces.open(learner);
    const tuning = await reporter.withProgress('Tuning', (onProgress) =>
      pipeline.retune({ seconds: flags.seconds, runner, onProgress }),
    );
    reporter.note(...notes);
    reporter.hear(tuning);
    return tuning;
  } finally {
    await workplaces.close();
  }
}

/** What the user should know of how far the update reached. */
function remark(
  pipeline: Pipeline,
  learner: Learner,
  { added, changed, removed, absent }: Omit<Changes, 'notes' | 'warnings'>,
  reporter: Reporter,
): void {
  if (absent.length > 0)
    reporter.warn(
      `The model has no row with the key ${shortList(keyRuns(absent))}. Test rows are not stored, so there is nothing to erase of those.`,
    );
  if (pipeline.isExact) return;
  const { addition, removal } = traitsOf(learner, pipeline.model.options);
  const hasRemoved = removed.length + changed.length > 0;
  if (added.length > 0 && CAVEATS[addition]) reporter.note(`Adding rows to ${learner.id} ${CAVEATS[addition]}.`);
  if (hasRemoved && CAVEATS[removal]) reporter.note(`Removing rows from ${learner.id} ${CAVEATS[removal]}.`);
  if (!pipeline.hasTable && (pipeline.schema.columns || pipeline.scaler || pipeline.calibration))
    reporter.note(
      'This model has no table of its rows, so its preparation and any calibration stay as they were first fitted.',
    );
}

const rowsWith = (keys: readonly Key[]): string =>
  `${counted(keys.length, 'row')}${keys.length > 0 ? `: ${shortList(keyRuns(keys), MOST_SHOWN_KEYS)}` : ''}`;

const changeFacts = (
  change: PipelineChange,
  { added, changed, removed }: Pick<Changes, 'added' | 'changed' | 'removed'>,
): Record<string, string | false> => ({
  Added: Boolean(change.add ?? change.sync) && rowsWith(added),
  Changed: changed.length > 0 && rowsWith(changed),
  Removed: Boolean(change.remove ?? change.sync) && rowsWith(removed),
});

async function update(
  context: Context,
  modelPath: string,
  out: string,
  texts: OptionTexts,
  flags: UpdateFlags,
): Promise<void> {
  const { catalog, terminal } = context;
  const reporter = new Reporter(terminal, flags);
  const { pipeline, learner, isBare } = await openAnyModel(modelPath, catalog, {});
  if (!learner)
    throw new PathwiseError(
      'UNSUPPORTED',
      'A LIBSVM model does not keep its rows, so it cannot be updated. Fit one with Pathwise.',
    );
  const inputs = [modelPath, flags.add, flags.sync];
  if (pipeline instanceof TagPipeline) {
    const set = texts.size > 0 ? readLearnerFlags(learner, texts, catalog) : undefined;
    const change = (await readChange(pipeline, learner, flags, reporter)) as TagChange;
    const changes = await reporter.withProgress('Updating', (onProgress) =>
      pipeline.update({ ...change, set, onProgress }),
    );
    if (flags.retune) await retune(context, pipeline, learner, flags, reporter);
    await writeOutputs([modelFile(out, pipeline)], inputs);
    return reporter.finish({ ...changes, tags: pipeline.tags, out }, () => [
      facts({ ...changeFacts(change, changes), ...tagFacts(pipeline), Saved: out }),
    ]);
  }
  const { calibration } = pipeline;
  const set = texts.size > 0 ? readLearnerFlags(learner, texts, catalog, pipeline.model.options as Options) : undefined;
  const change = await readChange(pipeline, learner, flags, reporter);
  const {
    notes: _notes,
    warnings: _warnings,
    ...changes
  } = await reporter.withProgress('Updating', (onProgress) => pipeline.update({ ...change, set, onProgress }));
  const tuning = flags.retune ? await retune(context, pipeline, learner, flags, reporter) : undefined;
  const { model } = pipeline;
  await writeOutputs([modelFile(out, isBare ? model : pipeline)], inputs);

  remark(pipeline, learner, changes, reporter);
  if (calibration && !pipeline.calibration)
    reporter.warn(
      `The options or classes have changed, so the model no longer gives ${calibration.kind}. Tune it again for those.`,
    );
  const summary = summarize(pipeline);
  const refitted = changes.refitted || tuning !== undefined || pipeline.model !== model;
  reporter.finish(
    { ...summary, ...(tuning && choiceData(tuning.result)), ...changes, refitted, key: pipeline.schema.key?.name, out },
    () => [
      facts({
        'Key column': pipeline.schema.key?.name,
        ...changeFacts(change, changes),
        ...(tuning && choiceFacts(tuning.result)),
        Work: refitted ? 'solved afresh' : counted(changes.steps, 'step'),
        ...summaryFacts(summary),
        Saved: out,
      }),
    ],
  );
}

export function addUpdate(program: Command, context: Context): void {
  const command = program
    .command('update')
    .description('Add, replace or remove the rows of a saved model, or change its options')
    .argument('<model>', 'A model saved by Pathwise')
    .option('--add <file>', 'Rows to add, with their labels; one whose key is known replaces that row', once('--add'))
    .option('--remove <keys>', 'Keys or row numbers such as 3,17,20-25, or @FILE', (list, earlier: string[] = []) => [
      ...earlier,
      list,
    ])
    .option(
      '--relabel <key=label>',
      'Give a stored row a label; repeat it for more rows',
      (pair, earlier: string[] = []) => [...earlier, pair],
    )
    .addOption(
      new Option('--sync <file>', 'Make the rows those of this file')
        .argParser(once('--sync'))
        .conflicts(['add', 'remove', 'relabel']),
    )
    .option('--force', 'Confirm a change that replaces unrelated rows, removes most, or replaces another kind of file')
    .option('--retune', 'Search the options again, starting from the present ones')
    .option('--seconds <count>', 'A budget for --retune', wholeNumber('--seconds', 1))
    .option(
      '--remove-rows <file>',
      'With --remove, the rows themselves, if the model keeps none',
      once('--remove-rows'),
    )
    .option('-o, --out <file>', 'Where to save the result (default: in place)');
  addLearnerChoice(
    addQueueFlags(command, 'Hand the jobs of --retune to the workers at redis://…'),
    "The package or file of the model's learner, if it is not built in",
  );
  const texts = addLearnerFlags(addFileFlags(addOutputFlags(command, { isLong: true })), context.catalog);
  addExamples(command, [
    'update model.json --add this-week.csv',
    'update model.json --remove 3,17,20-25',
    'update model.json --sync export.csv --retune',
    'update model.json --C 3 --out softer.json',
  ]).action(async (modelPath: string, flags: UpdateFlags) => {
    const { out = modelPath, add, sync, remove, removeRows } = flags;
    if (
      [add, sync, remove, removeRows, flags.relabel, flags.retune].every((given) => given === undefined) &&
      texts.size === 0
    )
      throw invalidOption(
        'There is nothing to change. Give --add, --remove, --relabel, --sync, --retune or an option such as --C.',
      );
    const keyFiles = (remove ?? []).filter((list) => list.startsWith('@')).map((list) => list.slice(1));
    checkOneStandardInput(modelPath, add, sync, removeRows, ...keyFiles);
    checkOutputs([[out, isModel]], [add, sync, removeRows, ...keyFiles], { force: flags.force || out === modelPath });
    await withLock(out, () => update(context, modelPath, out, texts, flags));
  });
}

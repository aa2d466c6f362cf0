import { basename } from 'node:path';
import { traitsOf } from '@pathwise/core';
import { Pipeline } from '@pathwise/io';
import { crossValidate, type CrossValidateOptions, type Folds, type Metric } from '@pathwise/select';
import { type Command, Option } from 'commander';
import type { Context } from '../context.js';
import { checkOneStandardInput } from '../files/inputs.js';
import { modelFile } from '../files/models.js';
import { checkOutputs, writeOutputs } from '../files/outputs.js';
import type { OptionTexts } from '../flags/learner-flags.js';
import { addExamples, type OutputFlags } from '../flags/output-flags.js';
import { addPathFlags, type PathFlags } from '../flags/path-flags.js';
import { addQueueFlags, type QueueFlags } from '../flags/queue-flags.js';
import { addSavingFlags, addTrainingArguments, type SavingFlags } from '../flags/training-flags.js';
import { parseJson, wholeNumber } from '../flags/values.js';
import { assess, formatAssessment } from '../output/assessment.js';
import { summarize, summaryFacts } from '../output/model-summary.js';
import { pictureFile, pictureName } from '../output/pictures.js';
import { Reporter } from '../output/reporter.js';
import { counted, facts } from '../output/text.js';
import { scalingFor } from '../training.js';
import { openWorkplace } from '../tuning/runner.js';
import { readSearch } from '../tuning/search.js';
import { readSplits, type SplitFlags } from '../tuning/splits.js';
import { cautions, choiceData, choiceFacts, formatCandidates } from '../tuning/summary.js';

interface TuneFlags
  extends
    SavingFlags,
    PathFlags,
    SplitFlags,
    QueueFlags,
    OutputFlags,
    Pick<CrossValidateOptions, 'metric' | 'rule' | 'simpler'> {
  readonly folds?: number;
  readonly plot?: string;
  readonly report?: string;
}

function foldsOf({ folds: count, timeOrdered }: TuneFlags, groups: readonly string[] | undefined): Folds | undefined {
  if (groups) return { type: 'grouped', groups, count };
  return timeOrdered ? { type: 'time-ordered', count } : count;
}

async function tune(context: Context, file: string, texts: OptionTexts, flags: TuneFlags): Promise<void> {
  const { catalog, terminal } = context;
  const { learner } = catalog.chosen;
  const reporter = new Reporter(terminal, flags);
  checkOneStandardInput(file, flags.test, flags.validation);
  checkOutputs([flags.out, flags.plot, flags.report], [file, flags.test, flags.validation]);
  const { shared, ...search } = readSearch(catalog, texts, flags);
  const optionSets = search.candidates.map((candidate) => ({ ...shared, ...candidate }));
  const { task } = traitsOf(learner, optionSets[0]);
  const { training, validation, test, notes } = await readSplits(context, file, optionSets[0], flags);
  const methods = optionSets.map((options) => scalingFor(learner, options, flags));

  const started = performance.now();
  const workplace = await openWorkplace(context, flags);
  reporter.note(...notes, ...(workplace.notes ?? []));
  const { metric, rule, simpler, seed } = flags;
  const options: CrossValidateOptions = {
    ...shared,
    ...search,
    metric,
    rule,
    simpler,
    seed,
    scale: methods.includes('unit-interval') ? 'unit-interval' : methods[0],
    weights: training.weights,
    folds: foldsOf(flags, training.groups),
    validation: validation && { X: validation.X, y: validation.y, weights: validation.weights },
    runner: workplace.runner,
  };
  const result = await reporter
    .withProgress('Tuning', (onProgress) => crossValidate(learner, training.X, training.y, { ...options, onProgress }))
    .finally(() => workplace.close?.());
  const seconds = (performance.now() - started) / 1000;

  const parts = { task, schema: training.schema, scaler: result.scaler };
  const pipeline = new Pipeline({ ...parts, model: result.model });
  const { y } = validation ?? training;
  const heldOut = assess(task, y, result.predictions);
  const testOutcome = test && { y: test.y, predictions: pipeline.predict(test.X) };
  const tested = testOutcome && assess(task, testOutcome.y, testOutcome.predictions);
  const summary = summarize(pipeline);
  const saved = (): Pipeline => (flags.compact ? new Pipeline({ ...parts, model: result.model.compact() }) : pipeline);
  const report = {
    title: `Tuning ${learner.id} on ${file === '-' ? 'standard input' : basename(file)}`,
    result,
    y,
    test: testOutcome,
    // The report names the learner and its options itself.
    facts: Object.entries(summaryFacts(summary)).flatMap(([name, text]) =>
      text && name !== 'Learner' && name !== 'Options' ? [[name, text] as const] : [],
    ),
    notes,
  };
  await writeOutputs([
    ...(flags.out === undefined ? [] : [modelFile(flags.out, saved())]),
    ...(await pictureFile(flags.plot, ({ plotValidation }) => plotValidation(result))),
    ...(await pictureFile(flags.report, ({ renderReport }) => renderReport(report))),
  ]);
  if (flags.out === undefined) reporter.note('The model was not saved; --out saves it.');

  reporter.note(...cautions(result, learner, Boolean(test)));
  const choice = choiceData(result);
  reporter.finish(
    { ...summary, ...choice, heldOut, test: tested, testLines: test?.lines, seconds, out: flags.out },
    () => [
      facts({
        ...choiceFacts(result),
        Work: `${validation ? 'a validation set' : counted(choice.folds, 'fold')} in ${seconds.toFixed(2)} s, on ${workplace.description}`,
        ...summaryFacts(summary),
        Saved: flags.out,
        Plot: flags.plot,
        Report: flags.report,
      }),
      formatCandidates(result),
      formatAssessment(validation ? 'Validation set' : 'Cross-validation', heldOut),
      tested && formatAssessment('Test set', tested),
    ],
  );
}

export function addTune(program: Command, context: Context): void {
  const command = program
    .command('tune')
    .description('Choose options by cross-validation over a whole path, and fit the best');
  addPathFlags(addSavingFlags(command), context.catalog.chosen.learner)
    .option('--folds <count>', 'The number of folds (default: 5)', wholeNumber('--folds', 2))
    .option(
      '--metric <name>',
      'error, balanced-error, f1, auc, hinge, rank-error, mse, mae, pinball, or JSON (default: error or mse)',
      (text) => (parseJson(text) ?? text) as Metric,
    )
    .addOption(new Option('--rule <rule>', 'How to choose').choices(['best', 'one-standard-error']).default('best'))
    .addOption(new Option('--simpler <values>', 'Which values give simpler models').choices(['smaller', 'larger']))
    .option('--test <share|file>', 'Rows that take no part, and score the final model: a share such as 0.2, or a file')
    .addOption(
      new Option('--validation <file>', 'Score on this file instead of folds').conflicts([
        'folds',
        'group',
        'timeOrdered',
      ]),
    )
    .addOption(
      new Option('--group <column>', 'Hold out together the rows that share a value in this column').conflicts(
        'timeOrdered',
      ),
    )
    .option('--time-ordered', 'Train each fold only on the rows before it')
    .option('--plot <file.svg>', 'Draw the validation curve', pictureName('--plot', 'SVG'))
    .option('--report <file.html>', 'Write one self-contained page about the choice', pictureName('--report', 'HTML'))
    .option('--seed <number>', 'Seeds the folds, the test rows and the learner', wholeNumber('--seed', 0), 0);
  const texts = addTrainingArguments(addQueueFlags(command, 'Hand the jobs to the workers at redis://…'), context);
  addExamples(command, [
    'tune data.csv --out model.json --report report.html',
    'tune data.csv --kernel linear,rbf --gamma 0.01,0.1 --test 0.2 --out model.json',
    'tune houses.csv --learner svr --metric mae --queue redis://localhost --out model.json',
  ]).action((file: string, flags: TuneFlags) => tune(context, file, texts, flags));
}

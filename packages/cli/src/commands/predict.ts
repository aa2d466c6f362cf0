import { quote } from '@pathwise/core/authoring';
import { type Dataset, TagPipeline } from '@pathwise/io';
import { type Command, Option } from 'commander';
import type { Context } from '../context.js';
import { formatTagEvaluation, refuseForTags, tagColumns } from '../tags/tag-commands.js';
import { invalidOption } from '../errors.js';
import { checkOneStandardInput, readRowsFor } from '../files/inputs.js';
import { addModelFlags, type ModelFlags, openAnyModel } from '../files/models.js';
import { checkOutputs, writeOutputs } from '../files/outputs.js';
import { predictionTest } from '../files/own-output.js';
import { addFileFlags, type FileFlags } from '../flags/file-flags.js';
import { addExamples, addForce, addOutputFlags, type OutputFlags } from '../flags/output-flags.js';
import { collectList, toNumber, wholeNumber } from '../flags/values.js';
import { formatAssessment, formatCalibration, formatComparison } from '../output/assessment.js';
import { explanationColumns, explanationNote } from '../output/explanations.js';
import {
  aligned,
  type Columns,
  coverageOf,
  csvLine,
  intervalColumns,
  probabilityColumns,
  scoreColumns,
} from '@pathwise/io/internal';
import { Reporter } from '../output/reporter.js';
import { printable } from '../output/terminal.js';
import { counted } from '../output/text.js';

interface PredictFlags extends FileFlags, ModelFlags, OutputFlags {
  readonly out?: string;
  readonly scores?: boolean;
  readonly probabilities?: boolean;
  readonly interval?: number;
  readonly reject?: number;
  readonly keep?: string[];
  readonly evaluate?: boolean;
  readonly explain?: boolean;
  readonly words?: number;
}

const shareIn =
  (flag: string, example: number) =>
  (text: string): number => {
    const share = text.endsWith('%') ? toNumber(text.slice(0, -1)) / 100 : toNumber(text);
    if (share > 0 && share < 1) return share;
    throw invalidOption(`${flag} must be a share between 0 and 1, such as ${example}, not ${quote(text)}.`);
  };

/** The predictions are the `own` column. Alone they are plain lines, unless they go to a CSV file. */
async function writeLines(
  own: Columns,
  parts: readonly (Columns | undefined)[],
  { out }: PredictFlags,
  file: string,
): Promise<string | false> {
  const present = parts.filter((part) => part !== undefined);
  const cellsOf = (row: number): unknown[] =>
    present.flatMap(({ names, rows }): readonly unknown[] => rows[row] ?? names.map(() => null));
  const lines =
    present.length > 1 || /\.csv(\.gz)?$/i.test(out ?? '')
      ? [csvLine(present.flatMap(({ names }) => names)), ...own.rows.map((_, row) => csvLine(cellsOf(row)))]
      : own.rows.map((cells) => printable(String(cells?.[0] ?? '')));
  if (out !== undefined)
    await writeOutputs([{ path: out, contents: lines.map((line) => `${line}\n`).join('') }], [file]);
  return out === undefined && lines.length > 0 && lines.join('\n');
}

async function predictTags(
  pipeline: TagPipeline,
  dataset: Dataset,
  file: string,
  flags: PredictFlags,
  reporter: Reporter,
): Promise<void> {
  refuseForTags(flags, ['scores', 'interval', 'words', 'explain', 'reject'], 'Name one with --tag.');
  const { predictions, own, probabilities } = tagColumns(pipeline, dataset, flags.probabilities);
  const assessment = flags.evaluate ? pipeline.evaluate(dataset.X, dataset.y) : undefined;
  const { kept } = dataset;
  const text = await writeLines(own, [kept, own, probabilities], flags, file);
  reporter.finish({ predictions, tags: pipeline.tags, probabilities: probabilities?.rows, kept, assessment }, () => [
    assessment ? formatTagEvaluation('Compared with the labels', assessment) : text,
  ]);
}

export function addPredict(program: Command, { catalog, terminal }: Context): void {
  const command = program
    .command('predict')
    .description('Print one prediction for each row of a file')
    .argument('<model>', 'A model saved by Pathwise or by svm-train')
    .argument('<file>', 'Data in any format that tune reads, with or without labels')
    .option('-o, --out <file>', 'Write the predictions here; a .csv file gets a header')
    .option('--scores', 'Give the scores too, as CSV')
    .option('--probabilities', 'Give the probability of each class too, as CSV; the model must come from tune')
    .option(
      '--interval <level>',
      'Give an interval too, such as 0.9, as CSV; the model must come from tune',
      shareIn('--interval', 0.9),
    )
    .option(
      '--reject <share>',
      'Give no label to rows unlike any class, at the cost of this share of known rows, such as 0.05',
      shareIn('--reject', 0.05),
    )
    .option('--explain', "Give each column's share of the score too, as CSV")
    .addOption(
      new Option('--words <count>', 'Explain, and name this many words of each text')
        .argParser(wholeNumber('--words', 1))
        .implies({ explain: true }),
    )
    .option('--keep <columns>', 'Columns of the file, such as ids, to put before each prediction', collectList)
    .addOption(
      new Option('--evaluate', "Compare with the file's labels, and print a summary instead").conflicts([
        'scores',
        'probabilities',
        'reject',
        'explain',
        'words',
      ]),
    );
  addExamples(addFileFlags(addOutputFlags(addForce(addModelFlags(command)))), [
    'predict model.json new-rows.csv',
    'predict model.json customers.csv --probabilities --keep id --out churn.csv',
    'predict prices.json houses.xlsx --interval 0.9',
    'predict model.json customers.csv --explain --keep id',
    'predict intents.json messages.csv --reject 5%',
    'predict model.json test.csv --evaluate',
    'predict heart.model heart.libsvm --scale-file heart.range',
  ]).action(async (modelPath: string, file: string, flags: PredictFlags) => {
    const reporter = new Reporter(terminal, flags);
    checkOneStandardInput(modelPath, file, flags.scaleFile || undefined);
    const { pipeline, notes, rangeFile } = await openAnyModel(modelPath, catalog, flags);
    const hasTags = pipeline instanceof TagPipeline;
    const answers = new Set((hasTags ? [] : pipeline.model.classes).map((label) => printable(String(label))));
    const isAnswer = (line: string): boolean =>
      hasTags ? /^\[.*\]$/.test(line) : answers.has(line) || (answers.size === 0 && String(Number(line)) === line);
    checkOutputs([[flags.out, predictionTest(isAnswer, flags.keep ?? [])]], [modelPath, file, rangeFile], flags);
    if (flags.tag !== undefined && flags.evaluate) throw invalidOption('--evaluate scores every tag. Leave out --tag.');
    const dataset = await readRowsFor(pipeline, file, flags, {
      labels: flags.evaluate ? 'optional' : 'ignored',
      keep: flags.keep,
    });
    reporter.note(...notes);
    reporter.hear(dataset);
    if (hasTags) return predictTags(pipeline, dataset, file, flags, reporter);
    const predicted = dataset.X.length > 0 ? pipeline.predict(dataset.X, { reject: flags.reject }) : [];
    const rejected = flags.reject === undefined ? undefined : predicted.filter((label) => label === null).length;
    if (rejected !== undefined)
      reporter.note(`Gave no label to ${rejected} of ${counted(predicted.length, 'row')}, as unlike any class.`);
    const assessment = flags.evaluate ? pipeline.evaluate(dataset.X, dataset.y) : undefined;
    const drift = pipeline.drift(dataset.X);
    reporter.warn(...drift.map(({ message }) => message), ...(assessment?.warning ? [assessment.warning] : []));
    const explanations = flags.explain ? pipeline.explain(dataset.X) : undefined;
    const shares = explanations && explanationColumns(pipeline, explanations, dataset, flags.words);
    if (shares) reporter.note(explanationNote(pipeline));
    const predictions = aligned(predicted, dataset);
    const { kept } = dataset;
    const scores = flags.scores ? scoreColumns(pipeline, dataset) : undefined;
    const probabilities = flags.probabilities ? probabilityColumns(pipeline, dataset) : undefined;
    const intervals = flags.interval === undefined ? undefined : intervalColumns(pipeline, dataset, flags.interval);
    const coverage = assessment && intervals && coverageOf(intervals, dataset);
    const own = {
      names: ['prediction'],
      rows: predictions.map((label) => [typeof label === 'boolean' ? String(label) : (label ?? '')]),
    };
    const text = await writeLines(own, [kept, own, scores, probabilities, intervals, shares], flags, file);
    const extras = { scores: scores?.rows, probabilities: probabilities?.rows, intervals: intervals?.rows, kept };
    const { classes } = pipeline.model;
    const findings = {
      rejected,
      assessment,
      coverage,
      drift,
      explanations: explanations && aligned(explanations, dataset),
    };
    reporter.finish({ predictions, classes, ...extras, ...findings }, () => [
      assessment
        ? formatAssessment(
            'unusual' in assessment ? 'With no labels of 1 and -1 to compare' : 'Compared with the labels',
            assessment,
          )
        : text,
      assessment && formatComparison(assessment),
      assessment && formatCalibration(assessment, classes),
      coverage !== undefined && `The intervals hold ${(100 * coverage).toFixed(1)}% of the labels.`,
    ]);
  });
}

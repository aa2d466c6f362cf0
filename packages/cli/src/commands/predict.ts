import type { Dataset, FileOptions, Pipeline } from '@pathwise/io';
import { type Command, Option } from 'commander';
import type { Context } from '../context.js';
import { checkOneStandardInput, readRowsFor } from '../files/inputs.js';
import { addModelFlags, type ModelFlags, openModel } from '../files/models.js';
import { checkOutputs, writeOutputs } from '../files/outputs.js';
import { addFileFlags, fileOptionsOf } from '../flags/file-flags.js';
import { addExamples, addOutputFlags, type OutputFlags } from '../flags/output-flags.js';
import { assess, formatAssessment } from '../output/assessment.js';
import { Reporter } from '../output/reporter.js';
import { printable } from '../output/terminal.js';
import { csvLine } from '../output/text.js';

interface PredictFlags extends FileOptions, ModelFlags, OutputFlags {
  readonly out?: string;
  readonly scores?: boolean;
  readonly evaluate?: boolean;
}

/** Puts `null` in the place of each dropped row, so that the results line up with the file. */
function aligned<Value>(values: readonly Value[], { lines, droppedLines }: Dataset): (Value | null)[] {
  const byLine = new Map(lines.map((line, row) => [line, values[row]]));
  return [...lines, ...droppedLines].sort((a, b) => a - b).map((line) => byLine.get(line) ?? null);
}

function scoresOf(pipeline: Pipeline, { X }: Dataset): { names: string[]; rows: number[][] } {
  const { model, task } = pipeline;
  const hasOneScore = model.classes.length <= 2 || (task === 'ordinal' && 'thresholds' in model);
  const names = hasOneScore ? ['score'] : model.classes.map((label) => `score ${label}`);
  if (X.length === 0) return { names, rows: [] };
  const rows = pipeline.transform(X);
  return { names, rows: hasOneScore ? model.decisionFunction(rows).map((score) => [score]) : model.classScores(rows) };
}

export function addPredict(program: Command, { catalog, terminal }: Context): void {
  const command = program
    .command('predict')
    .description('Print one prediction for each row of a file')
    .argument('<model>', 'A model saved by Pathwise or by svm-train')
    .argument('<file>', 'CSV or LIBSVM data, with or without labels')
    .option('-o, --out <file>', 'Write the predictions here; a .csv file gets a header')
    .option('--scores', 'Give the scores too, as CSV')
    .addOption(
      new Option('--evaluate', "Compare with the file's labels, and print a summary instead").conflicts('scores'),
    );
  addExamples(addFileFlags(addOutputFlags(addModelFlags(command))), [
    'predict model.json new-rows.csv',
    'predict model.json test.csv --evaluate',
    'predict heart.model heart.libsvm --scale-file heart.range',
  ]).action(async (modelPath: string, file: string, flags: PredictFlags) => {
    const reporter = new Reporter(terminal, flags);
    checkOneStandardInput(modelPath, file, flags.scaleFile);
    checkOutputs([flags.out], [modelPath, file, flags.scaleFile]);
    const { pipeline, notes } = await openModel(modelPath, catalog, flags);
    const dataset = await readRowsFor(pipeline, file, {
      ...fileOptionsOf(flags),
      labels: flags.evaluate ? 'optional' : 'ignored',
    });
    reporter.note(...notes, ...dataset.notes);
    const predicted = dataset.X.length > 0 ? pipeline.predict(dataset.X) : [];
    const assessment = flags.evaluate ? assess(pipeline.task, dataset.y, predicted) : undefined;
    const predictions = aligned(predicted, dataset);
    const scored = flags.scores ? scoresOf(pipeline, dataset) : undefined;
    const scores = scored && aligned(scored.rows, dataset);

    const lines = (): string[] => {
      if (!scored && !/\.csv(\.gz)?$/i.test(flags.out ?? ''))
        return predictions.map((label) => printable(String(label ?? '')));
      const names = scored?.names ?? [];
      return [
        csvLine(['prediction', ...names]),
        ...predictions.map((label, row) => csvLine([label, ...(scores?.[row] ?? names.map(() => null))])),
      ];
    };
    const contents = (): string =>
      lines()
        .map((line) => `${line}\n`)
        .join('');
    if (flags.out !== undefined) await writeOutputs([{ path: flags.out, contents: contents() }]);
    reporter.finish({ predictions, classes: pipeline.model.classes, scores, assessment }, () => [
      assessment
        ? formatAssessment(
            'unusual' in assessment ? 'With no labels of 1 and -1 to compare' : 'Compared with the labels',
            assessment,
          )
        : flags.out === undefined && (predictions.length > 0 || Boolean(scored)) && lines().join('\n'),
    ]);
  });
}

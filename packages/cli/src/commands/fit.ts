import { fitWarnings } from '@pathwise/io';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { modelFile } from '../files/models.js';
import { checkOutputs, writeOutputs } from '../files/outputs.js';
import { addExamples, type OutputFlags } from '../flags/output-flags.js';
import { addSavingFlags, addTrainingArguments, type SavingFlags, type TrainingFlags } from '../flags/training-flags.js';
import { summarize, summaryFacts } from '../output/model-summary.js';
import { Reporter } from '../output/reporter.js';
import { facts } from '../output/text.js';
import { readTraining } from '../training.js';

type FitFlags = TrainingFlags & SavingFlags & OutputFlags;

export function addFit(program: Command, context: Context): void {
  const command = addSavingFlags(program.command('fit').description('Fit a model with the options given'));
  const texts = addTrainingArguments(command, context);
  addExamples(command, [
    'fit data.csv --out model.json',
    'fit data.csv --kernel rbf --gamma 0.1 --C 10 --out model.json',
    'fit houses.csv --label price --ignore street --out model.json',
  ]).action(async (file: string, flags: FitFlags) => {
    const reporter = new Reporter(context.terminal, flags);
    checkOutputs([flags.out], [file]);
    const { learner, dataset, X, options, pipelineOf } = await readTraining(context, file, texts, flags);
    reporter.hear(dataset);
    const model = await reporter.withProgress('Fitting', (onProgress) =>
      learner.fit(X, dataset.y, { ...options, ...(onProgress && { onProgress }) }),
    );
    const pipeline = pipelineOf(model);
    const summary = summarize(pipeline);
    reporter.warn(...fitWarnings(model, pipeline.task, X, dataset.y));
    if (flags.out === undefined) reporter.note('The model was not saved; --out saves it.');
    else await writeOutputs([modelFile(flags.out, flags.compact ? pipeline.compact() : pipeline)]);
    reporter.finish({ ...summary, out: flags.out }, () => [facts({ ...summaryFacts(summary), Saved: flags.out })]);
  });
}

import { fitPipeline, TagPipeline } from '@pathwise/io';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { savedModel } from '../files/models.js';
import { checkOutputs, writeOutputs } from '../files/outputs.js';
import { isModel } from '../files/own-output.js';
import { readLearnerFlags } from '../flags/learner-flags.js';
import { addExamples, type OutputFlags } from '../flags/output-flags.js';
import { addSavingFlags, addTrainingArguments, type SavingFlags, type TrainingFlags } from '../flags/training-flags.js';
import { summarize, summaryFacts } from '../output/model-summary.js';
import { Reporter } from '../output/reporter.js';
import { facts } from '../output/text.js';
import { finishTags } from '../tags/tag-commands.js';
import { openTraining, type OptionReader } from '../training.js';

type FitFlags = TrainingFlags & SavingFlags & OutputFlags;

export function addFit(program: Command, context: Context): void {
  const command = addSavingFlags(program.command('fit').description('Fit a model with the options given'));
  const texts = addTrainingArguments(command, context);
  addExamples(command, [
    'fit data.csv --out model.json',
    'fit data.csv --kernel rbf --gamma 0.1 --C 10 --out model.json',
    'fit houses.csv --label price --key id --ignore street --out model.json',
  ]).action(async (file: string, flags: FitFlags) => {
    const reporter = new Reporter(context.terminal, flags);
    checkOutputs([[flags.out, isModel]], [file], flags);
    const optionsFor: OptionReader = (catalog) => readLearnerFlags(catalog.chosen.learner, texts, catalog);
    const { catalog, dataset } = await openTraining(context.catalog, file, flags, optionsFor);
    reporter.hear(dataset);
    const fitted = await reporter.withProgress('Fitting', (onProgress) =>
      fitPipeline(catalog.chosen.learner, dataset, {
        ...optionsFor(catalog),
        scale: flags.scale && undefined,
        pieces: flags.pieces,
        onProgress,
      }),
    );
    reporter.hear(fitted);
    const { pipeline }: { pipeline: object } = fitted;
    if (pipeline instanceof TagPipeline) return finishTags({ pipeline }, file, flags, reporter);
    const summary = summarize(fitted.pipeline);
    const { files, ...saved } = savedModel(fitted.pipeline, flags, reporter);
    await writeOutputs(files, [file]);
    reporter.finish({ ...summary, ...saved }, () => [facts({ ...summaryFacts(summary), Saved: flags.out })]);
  });
}

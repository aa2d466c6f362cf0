import { basename } from 'node:path';
import { discretionFor, tagFormatIn, testWarnings, type TunedTags, tunePipeline } from '@pathwise/io';
import { answersFor, sampleNotes } from '@pathwise/io/internal';
import type { Report } from '@pathwise/plot';
import type { Context } from '../context.js';
import { invalidOption } from '../errors.js';
import { checkOneStandardInput } from '../files/inputs.js';
import { savedModel } from '../files/models.js';
import { checkOutputs, writeOutputs } from '../files/outputs.js';
import { isModel, isPicture } from '../files/own-output.js';
import type { Options, OptionTexts } from '../flags/learner-flags.js';
import type { Catalog } from '../learners/catalog.js';
import { assessHeldOut, decisionWarnings, formatAssessment } from '../output/assessment.js';
import { reportFacts, summarize, summaryFacts } from '../output/model-summary.js';
import { pictureFile } from '../output/pictures.js';
import { Reporter } from '../output/reporter.js';
import { counted, facts } from '../output/text.js';
import { finishTags, refuseForTags } from '../tags/tag-commands.js';
import { startWorkplaces, type Workplaces } from './runner.js';
import { chooseByGcv, gcvFacts } from './gcv.js';
import { readSearch } from './search.js';
import { foldsOf, readSplits } from './splits.js';
import { cautions, choiceData, choiceFacts, formatCandidates, standingsOf } from './summary.js';
import type { TuneFlags } from '../flags/search-flags.js';

const REGRESSION_METRICS: readonly unknown[] = ['mse', 'mae', 'pinball', 'deviance', 'gcv'];

/** Those of the first candidate. Throws if the flags do not suit the catalog's chosen learner. */
function firstOptions(catalog: Catalog, texts: OptionTexts, flags: TuneFlags, isGuess: boolean): Options {
  const metric = typeof flags.metric === 'object' ? flags.metric.type : flags.metric;
  if (isGuess && metric !== undefined && !REGRESSION_METRICS.includes(metric))
    throw invalidOption('That metric is for classes.');
  if ('search' in catalog.chosen.learner && (flags.rule ?? flags.simpler ?? flags.plot))
    throw invalidOption('--rule, --simpler and --plot are for the curve of one learner. Name one with --learner.');
  const { shared, candidates } = readSearch(catalog, texts, flags);
  return { ...shared, ...candidates?.[0] };
}

async function tune(
  context: Context,
  workplaces: Workplaces,
  file: string,
  texts: OptionTexts,
  flags: TuneFlags,
): Promise<void> {
  const reporter = new Reporter(context.terminal, flags);
  checkOneStandardInput(file, flags.test, flags.validation);
  checkOutputs(
    [
      [flags.out, isModel],
      [flags.plot, isPicture],
      [flags.report, isPicture],
    ],
    [file, flags.test, flags.validation],
    flags,
  );
  const splits = await readSplits(context.catalog, file, flags, (catalog) =>
    firstOptions(
      catalog,
      texts,
      flags,
      catalog.chosen.learner.traits.task === 'regression' && catalog !== context.catalog,
    ),
  );
  const { catalog, training, validation, test } = splits;
  const { learner } = catalog.chosen;
  const asked = readSearch(catalog, texts, flags);

  const hasTags = tagFormatIn(training.schema) !== undefined;
  if (hasTags) refuseForTags(flags, ['plot', 'report']);
  const verb = 'search' in learner ? 'Training' : 'Tuning';
  const started = performance.now();
  const workplace = await workplaces.open(learner);
  reporter.hear(splits);
  reporter.note(...(workplace.notes ?? []));
  reporter.announce(...sampleNotes(training.y.length));
  const { rule, simpler, seed, seconds: budget } = flags;
  const folds = foldsOf(flags, training);
  // The folds then only score and calibrate the choice.
  const byGcv = flags.metric === 'gcv' ? await chooseByGcv(learner, training, asked, flags, reporter) : undefined;
  const [{ shared, ...search }, metric] = [byGcv?.search ?? asked, flags.metric === 'gcv' ? undefined : flags.metric];
  const tuned = await reporter.withProgress(verb, (onProgress) =>
    tunePipeline(learner, training, {
      ...shared,
      ...search,
      ...{ metric, rule, simpler, seed, seconds: budget, validation, onProgress },
      scale: flags.scale ? undefined : false,
      labelScale: flags.labelScale,
      pieces: flags.pieces,
      folds,
      calibrate: [flags.out, flags.report, test, metric].some((wanted) => wanted !== undefined),
      importance: flags.report !== undefined,
      runner: workplace.runner,
    }),
  );
  const seconds = (performance.now() - started) / 1000;
  const { pipeline, result, importance } = tuned;
  reporter.hear(tuned);
  if (hasTags) return finishTags(tuned as unknown as TunedTags, file, flags, reporter, test);
  const { files, ...saved } = savedModel(pipeline, flags, reporter);
  const caveats = cautions(result, learner, training.y.length, Boolean(test));
  reporter.note(...caveats);

  const { y } = validation ?? training;
  const heldOut = assessHeldOut(pipeline, result, y);
  const tested = test && pipeline.evaluate(test.X, test.y);
  const doubts = decisionWarnings(tested) ?? (test ? testWarnings(result, test.y, pipeline.predict(test.X)) : []);
  reporter.warn(...doubts);
  const summary = summarize(pipeline);
  const report = (): Report => ({
    title: `${verb} ${result.learner} on ${file === '-' ? 'standard input' : basename(file)}`,
    label: training.schema.columns?.find(({ role }) => role === 'label')?.name,
    ...answersFor(pipeline, result, splits, { heldOut, tested, caveats }),
    y,
    options: summary.options,
    entrants: standingsOf(result),
    importance,
    facts: reportFacts(summary),
    notes: [...splits.notes, ...tuned.notes],
    warnings: [...splits.warnings, ...tuned.warnings, ...doubts],
  });
  await writeOutputs(
    [
      ...files,
      ...(await pictureFile(flags.plot, ({ plotValidation }) => plotValidation(result))),
      ...(await pictureFile(flags.report, ({ discreetReport, renderReport }) =>
        renderReport(discreetReport(report(), discretionFor(training), training.y)),
      )),
    ],
    [file],
  );

  const choice = choiceData(result);
  reporter.finish(
    {
      ...summary,
      ...choice,
      gcv: byGcv?.gcv,
      table: standingsOf(result),
      heldOut,
      test: tested,
      testLines: test?.lines,
      importance,
      seconds,
      split: pipeline.schema.split,
      ...saved,
    },
    () => [
      facts({
        ...(byGcv && gcvFacts(byGcv)),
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

/** All that `tune` and `train` do, for the catalog's chosen learner. */
export function runSearch(context: Context, file: string, texts: OptionTexts, flags: TuneFlags): Promise<void> {
  const workplaces = startWorkplaces(context, flags);
  return tune(context, workplaces, file, texts, flags).finally(() => workplaces.close());
}

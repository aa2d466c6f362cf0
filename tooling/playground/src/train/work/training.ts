// Training a model, and writing its report.
import { train } from '@pathwise/auto';
import type { RunControls } from '@pathwise/core';
import { discretionFor, splitDataset, testWarnings } from '@pathwise/io';
import { answersFor } from '@pathwise/io/internal';
import { discreetReport, renderReport, type Report } from '@pathwise/plot/node';
import { type Choices, withoutUndefined } from '../choices.js';
import { readTraining, type Stored } from './files.js';
import { save, type SavedModel } from './models.js';

export async function trainOn(
  file: Stored,
  choices: Choices,
  name: string,
  { onProgress }: RunControls,
): Promise<SavedModel & { report: string }> {
  const dataset = await readTraining(file, choices);
  const { task, seconds } = choices;
  const { training, test } = choices.test
    ? splitDataset(dataset, { test: choices.test, seed: 0 })
    : { training: dataset, test: undefined };
  const options = withoutUndefined({ task, seconds, onProgress, importance: true });
  const { pipeline, result, table, importance, notes, warnings } = await train(training, options);
  const saved = save(name, pipeline);
  const doubts = test ? testWarnings(result, test.y, pipeline.predict(test.X)) : [];
  const caveats = test
    ? []
    : [
        'The held-out score is optimistic, since the model was chosen on the same rows. Test rows give an unbiased one.',
      ];
  const report: Report = {
    title: `Training on ${file.name}`,
    label: saved.summary.label,
    ...answersFor(pipeline, result, { training, test }, { caveats }),
    y: training.y,
    options: pipeline.model.options,
    entrants: table,
    importance,
    facts: [['Data', `${training.y.length} rows, ${pipeline.model.featureCount} features`]],
    notes: [...new Set([...dataset.notes, ...notes])],
    warnings: [...new Set([...(dataset.warnings ?? []), ...warnings, ...doubts])],
  };
  return { ...saved, report: renderReport(discreetReport(report, discretionFor(training), training.y)) };
}

import { traitsOf } from '@pathwise/core';
import { type Column, type LinearScore, linearScoresOf, TagPipeline } from '@pathwise/io';
import { ifSupported } from '@pathwise/predict/internal';
import { keyRuns } from '@pathwise/io/internal';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { tagFacts } from '../tags/tag-commands.js';
import { addModelFlags, type ModelFlags, openAnyModel } from '../files/models.js';
import { addExamples, addOutputFlags, type OutputFlags } from '../flags/output-flags.js';
import { summarize, summaryFacts } from '../output/model-summary.js';
import { Reporter } from '../output/reporter.js';
import { printable } from '../output/terminal.js';
import { facts, formatNumber, shortList, table } from '../output/text.js';

const [MOST_COEFFICIENTS, MOST_SCORES] = [30, 10];

function formatCoefficients({ classes, intercept, terms }: LinearScore, isLog: boolean): string {
  const compared = terms.filter(({ name, reference }) => name !== reference);
  const largest = new Set([...compared].sort((a, b) => b.size - a.size).slice(0, MOST_COEFFICIENTS));
  const rows = [...largest].map(({ name, coefficient, reference }) => [
    name,
    formatNumber(coefficient),
    reference === undefined ? '' : `against ${reference}`,
  ]);
  const subject = classes
    ? ` for ${[...classes].reverse().join(' against ')}`
    : isLog
      ? " of the label's logarithm"
      : '';
  const heading = `${largest.size < compared.length ? 'Largest coefficients' : 'Coefficients'}${subject}, in the columns' own units`;
  return `${printable(heading)}\n${table([...rows, ['(intercept)', formatNumber(intercept), '']])}`;
}

export function addInspect(program: Command, { catalog, terminal }: Context): void {
  const command = program
    .command('inspect')
    .description('Describe a saved model')
    .argument('<model>', 'A model saved by Pathwise or by svm-train');
  addExamples(addOutputFlags(addModelFlags(command)), ['inspect model.json', 'inspect model.json --json']).action(
    async (modelPath: string, flags: ModelFlags & OutputFlags) => {
      const { pipeline, learner } = await openAnyModel(modelPath, catalog, flags);
      if (pipeline instanceof TagPipeline) {
        const { tags, keys, schema } = pipeline;
        return new Reporter(terminal, flags).finish({ tags, key: schema.key?.name, keys }, () => [
          facts(tagFacts(pipeline)),
        ]);
      }
      const { model, schema, scaler, keys } = pipeline;
      const scaled = ifSupported(() => {
        const { coefficients, intercept } = model as { coefficients?: unknown; intercept?: unknown };
        return { coefficients, intercept };
      });
      const linear = linearScoresOf(pipeline);
      // A LIBSVM file does not say how it was trained.
      const options = learner ? model.options : { kernel: (model.options as { kernel?: unknown }).kernel };
      const summary = { ...summarize(pipeline), options };
      const { columns } = schema;
      const named = (role: Column['role']): string =>
        shortList((columns ?? []).filter((column) => column.role === role).map(({ name }) => name));
      const encoded = (columns ?? []).flatMap((column) =>
        column.role === 'category' ? [`${column.name} (${shortList(column.categories, 5)})`] : [],
      );
      const traits = learner && traitsOf(learner, model.options);
      const guarantees = pipeline.isExact ? { addition: 'exact', removal: 'exact' } : traits;
      const data = {
        ...summary,
        traits,
        key: schema.key?.name,
        keys,
        ids: keys,
        split: schema.split,
        columns,
        scaler,
        calibrated: pipeline.calibration?.kind,
        heldOut: pipeline.heldOut,
        ...(Array.isArray(scaled?.coefficients) && scaled),
        linear,
      };
      new Reporter(terminal, flags).finish(data, () => [
        facts({
          ...summaryFacts(summary),
          'Label column': named('label'),
          'Weight column': named('weight'),
          'Numeric columns': named('number'),
          'Encoded columns': shortList(encoded),
          'Date columns': named('date'),
          'Text columns': named('text'),
          'Ignored columns': named('ignored'),
          'Missing values':
            columns &&
            !schema.missing &&
            (columns.some((column) => 'keepsGaps' in column)
              ? 'learned as gaps where the training rows had some, and otherwise filled with the means'
              : 'filled with the training means'),
          Calibrated: pipeline.calibration && `for ${pipeline.calibration.kind}`,
          'Key column': schema.key?.name,
          [schema.key ? 'Row keys' : 'Row ids']:
            shortList(keyRuns(keys), 30) || 'none; the model does not keep its rows',
          Updates:
            guarantees && keys.length > 0 && `adding is ${guarantees.addition}, removing is ${guarantees.removal}`,
        }),
        ...(linear ?? []).slice(0, MOST_SCORES).map((score) => formatCoefficients(score, Boolean(pipeline.logScale))),
      ]);
    },
  );
}

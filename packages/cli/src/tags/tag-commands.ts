// What the commands do with a model of tags.
import type { Dataset, TagEvaluation, TagPipeline, TagTuning } from '@pathwise/io';
import { aligned, type Columns, keyRuns } from '@pathwise/io/internal';
import { invalidOption } from '../errors.js';
import { modelFile } from '../files/models.js';
import { writeOutputs } from '../files/outputs.js';
import type { SavingFlags } from '../flags/training-flags.js';
import type { Reporter } from '../output/reporter.js';
import { counted, facts, formatNumber, formatOptions, formatShare, shortList, table } from '../output/text.js';

/** Throws if any of these flags, which are for one model, is given. */
export function refuseForTags(flags: object, names: readonly string[], remedy = 'Leave it out.'): void {
  const given = names.find((name) => (flags as Record<string, unknown>)[name] !== undefined);
  if (given) throw invalidOption(`--${given} is for one model, and this label has one for each tag. ${remedy}`);
}

export function tagFacts(pipeline: TagPipeline): Record<string, string | undefined> {
  const { tags, keys, schema } = pipeline;
  return {
    Tags: shortList(tags),
    'Label column': schema.columns?.find(({ role }) => role === 'label')?.name,
    'Key column': schema.key?.name,
    [schema.key ? 'Row keys' : 'Row ids']: shortList(keyRuns(keys), 30) || 'none; the model does not keep its rows',
  };
}

export function formatTagEvaluation(heading: string, { rows, error, f1, tags }: TagEvaluation): string {
  const lines = tags.map((own) => [own.tag, String(own.rows), ...[own.precision, own.recall, own.f1].map(formatShare)]);
  return [
    `${heading}, ${counted(rows, 'row')}: F1 ${formatShare(f1)}, and ${formatShare(error)} of the rows have a mistake`,
    table([['Tag', 'rows', 'precision', 'recall', 'F1'], ...lines], 1),
  ].join('\n');
}

/** The end of `fit`, `tune` and `train`. */
export async function finishTags(
  { pipeline, tunings = new Map() }: { readonly pipeline: TagPipeline } & Partial<Pick<TagTuning, 'tunings'>>,
  file: string,
  { out, compact }: SavingFlags,
  reporter: Reporter,
  test?: Dataset,
): Promise<void> {
  if (out === undefined) reporter.note('The model was not saved; --out saves it.');
  else await writeOutputs([modelFile(out, compact ? pipeline.compact() : pipeline)], [file]);
  const tested = test && pipeline.evaluate(test.X, test.y);
  const searches = [...(tunings as TagTuning['tunings'])].map(([tag, { result }]) => {
    const { learner, best, curve } = result;
    return { tag, learner, metric: curve.metric, score: best.score, options: best.options };
  });
  const lines = searches.map((own) => [
    own.tag,
    own.learner,
    `${own.metric} ${formatNumber(own.score, 4)}`,
    formatOptions(own.options),
  ]);
  reporter.finish({ tags: pipeline.tags, rows: pipeline.keys.length, searches, test: tested, out }, () => [
    facts({ ...tagFacts(pipeline), Saved: out }),
    lines.length > 0 && table([['Tag', 'Learner', 'Held-out score', 'Options'], ...lines]),
    tested && formatTagEvaluation('Test set', tested),
  ]);
}

/** Each row's tags, and as they would be written in the training file. */
export function tagColumns(
  pipeline: TagPipeline,
  dataset: Dataset,
  wantsProbabilities: boolean | undefined,
): { predictions: (string[] | null)[]; own: Columns; probabilities?: Columns } {
  const ask = <Answer>(answer: () => Answer[]): (Answer | null)[] =>
    aligned(dataset.X.length > 0 ? answer() : [], dataset);
  const predictions = ask(() => pipeline.predict(dataset.X));
  const [separator] =
    pipeline.schema.columns?.flatMap((column) => (column.role === 'label' ? [column.tags?.separator] : [])) ?? [];
  const written = (tags: string[] | null): string =>
    !tags ? '' : separator ? tags.join(separator) : JSON.stringify(tags);
  const names = pipeline.tags.map((tag) => `probability ${tag}`);
  return {
    predictions,
    own: { names: ['prediction'], rows: predictions.map((tags) => [written(tags)]) },
    probabilities: wantsProbabilities ? { names, rows: ask(() => pipeline.probabilities(dataset.X)) } : undefined,
  };
}

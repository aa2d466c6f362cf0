import { constants } from 'node:buffer';
import { type Learner, PathwiseError } from '@pathwise/core';
import { quote, savedField } from '@pathwise/core/authoring';
import { importLibsvm, loadPipeline, type Pipeline, savedFromBytes, savedToPieces, TagPipeline } from '@pathwise/io';
import type { Command } from 'commander';
import { invalidOption } from '../errors.js';
import { addLearnerChoice } from '../flags/learner-flags.js';
import type { SavingFlags } from '../flags/training-flags.js';
import type { Catalog } from '../learners/catalog.js';
import type { Reporter } from '../output/reporter.js';
import { counted, shortList } from '../output/text.js';
import { textOf, withFile } from './inputs.js';
import { holds, type OutputFile } from './outputs.js';
import { hasMark, isRangeFile } from './own-output.js';

export interface ModelFlags {
  readonly scaleFile?: string | false;
  readonly tag?: string;
}

export function addModelFlags(command: Command): Command {
  return addLearnerChoice(command, "The package or file of the model's learner, if it is not built in")
    .option(
      '--scale-file <file>',
      'With a LIBSVM model, the range file of svm-scale (default: MODEL.range, if there is one)',
    )
    .option('--tag <name>', 'Of a model of tags, use the model of this one')
    .option('--no-scale-file', 'The rows are scaled already');
}

export interface OpenedModel<Opened = Pipeline> {
  readonly pipeline: Opened;
  /** Undefined for a LIBSVM model. */
  readonly learner: Learner | undefined;
  /** Set if the file holds just a model, as the library saves it. */
  readonly isBare: boolean;
  readonly notes: string[];
  /** That of a LIBSVM model, if one was used. */
  readonly rangeFile?: string;
}

/** The file's `learner` only picks from the catalog. It is never taken for the name of a module. */
export async function openAnyModel(
  path: string,
  { entries, named }: Catalog,
  { scaleFile, tag }: ModelFlags,
): Promise<OpenedModel<Pipeline | TagPipeline>> {
  // Our own export says whether the range file beside it is its own.
  const takesRange = (start: string): boolean =>
    /^\s*svm_type\s/.test(start) && hasMark(start, 'model') === hasMark(start, 'range');
  const isBeside = scaleFile === undefined && holds(path, takesRange) && holds(`${path}.range`, isRangeFile);
  const rangeFile = isBeside ? `${path}.range` : scaleFile || undefined;
  const range = rangeFile === undefined ? undefined : await withFile(rangeFile, (contents) => contents);
  const open = (contents: Uint8Array): OpenedModel => {
    const start = textOf(contents.subarray(0, 2 ** 16));
    if (/^\s*svm_type\s/.test(start)) {
      const notes = isBeside ? [`The rows are scaled by ${rangeFile} (--no-scale-file takes them as they are).`] : [];
      return { pipeline: importLibsvm(contents, { range }), learner: undefined, isBare: true, notes, rangeFile };
    }
    if (!/^\s*\{/.test(start)) {
      throw new PathwiseError(
        'INVALID_FILE',
        'This is not a model. Give a file saved by Pathwise or by svm-train, before any data file.',
      );
    }
    if (range)
      throw invalidOption('--scale-file is for LIBSVM models, and this one holds its own scaling. Leave it out.');
    const file = savedFromBytes(contents);
    const learner = entries.find((entry) => entry.learner.id === file.learner)?.learner;
    if (!learner) {
      const message = `The model's learner, ${quote(file.learner)}, is not built in. Name its package or file with --learner.`;
      throw new PathwiseError('WRONG_LEARNER', message);
    }
    if (
      // The others may be members of a blend, or entrants for its next search.
      named.length > 0 &&
      learner.id !== 'blend' &&
      !file.tags &&
      !savedField(file.settings, 'chosenBy') &&
      !named.some(({ source }) => entries.some((entry) => entry.source === source && entry.learner === learner))
    ) {
      throw new PathwiseError('WRONG_LEARNER', `The model's learner is ${learner.id}. Leave out --learner.`);
    }
    const learners = entries.map((entry) => entry.learner);
    return { pipeline: loadPipeline(file, learners), learner, isBare: file.format === 'pathwise-model', notes: [] };
  };
  const opened: OpenedModel<Pipeline | TagPipeline> = await withFile(path, open, constants.MAX_LENGTH);
  if (tag === undefined) return opened;
  if (!(opened.pipeline instanceof TagPipeline))
    throw invalidOption('--tag is for a model whose label is a list of tags. Leave it out.');
  const pipeline = opened.pipeline.pipelineOf(tag);
  return {
    ...opened,
    pipeline,
    learner: entries.find(({ learner }) => learner.id === pipeline.model.learner)?.learner,
  };
}

/** The same for a command that takes one model. */
export async function openModel(path: string, catalog: Catalog, flags: ModelFlags): Promise<OpenedModel> {
  const { pipeline, ...opened } = await openAnyModel(path, catalog, flags);
  if (!(pipeline instanceof TagPipeline)) return { ...opened, pipeline };
  throw invalidOption(`This file has a model for each tag. Name one with --tag: ${shortList(pipeline.tags)}.`);
}

export function modelFile(path: string, model: { toJSON(): unknown }): OutputFile {
  function* pieces(): Generator<string> {
    yield* savedToPieces(model);
    yield '\n';
  }
  return { path, contents: pieces() };
}

/** What `--out` and `--compact` ask for. */
export function savedModel(
  pipeline: Pipeline,
  { out, compact }: SavingFlags,
  reporter: Reporter,
): { files: OutputFile[]; out?: string; compactRows?: number } {
  if (out === undefined) {
    reporter.note('The model was not saved; --out saves it.');
    return { files: [] };
  }
  if (!compact) return { files: [modelFile(out, pipeline)], out };
  const compactRows = pipeline.countCompactRows();
  const fate = compactRows > 0 ? ', which cannot be erased from it' : '';
  reporter.note(
    `The compact model still holds ${compactRows} of the ${counted(pipeline.keys.length, 'training row')}${fate}.`,
  );
  return { files: [modelFile(out, pipeline.compact())], out, compactRows };
}

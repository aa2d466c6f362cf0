import {
  exportLibsvm,
  exportOnnx,
  exportWarnings,
  featureNames,
  type OnnxOptions,
  onnxPrecisionOf,
  type Pipeline,
} from '@pathwise/io';
import { shellWord } from '@pathwise/io/internal';
import { type Command, Option } from 'commander';
import type { Context } from '../context.js';
import { invalidOption } from '../errors.js';
import { addModelFlags, type ModelFlags, openModel } from '../files/models.js';
import { checkOutputs, holds, type Output, type OutputFile, writeOutputs } from '../files/outputs.js';
import { hasMark, isLabelFile, isOnnx, isRangeFile, type LibsvmPart, withMarks } from '../files/own-output.js';
import { addExamples, addForce, addOutputFlags, type OutputFlags } from '../flags/output-flags.js';
import { Reporter } from '../output/reporter.js';
import { printable } from '../output/terminal.js';
import { facts, shortList } from '../output/text.js';

interface ExportFlags extends ModelFlags, OutputFlags, OnnxOptions {
  readonly format?: 'libsvm' | 'onnx';
  readonly out: string;
}

interface Exported {
  readonly files: Readonly<Record<string, OutputFile>>;
  readonly labels?: readonly unknown[];
  readonly usage: Readonly<Record<string, string | undefined>>;
}

const COMPANIONS = { range: isRangeFile, labels: isLabelFile };

/** The companions that were written with an earlier export to this name. A file that only shares their name is the user's. */
function earlierCompanions(out: string): string[] {
  return Object.entries(COMPANIONS)
    .filter(
      ([part, isKind]) => holds(out, (start) => hasMark(start, part as LibsvmPart)) && holds(`${out}.${part}`, isKind),
    )
    .map(([part]) => `${out}.${part}`);
}

function formatOf({ format, out }: ExportFlags): 'libsvm' | 'onnx' {
  if (format) return format;
  if (/\.onnx(\.gz)?$/i.test(out)) return 'onnx';
  if (/\.(svm|libsvm|model)(\.gz)?$/i.test(out)) return 'libsvm';
  throw invalidOption(`The name ${out} does not show a format. End it in .onnx, .svm or .model, or give --format.`);
}

function toLibsvm(pipeline: Pipeline, { out, precision }: ExportFlags): Exported {
  if (precision) throw invalidOption('--precision is for ONNX. Leave it out.');
  const { model, range, labels } = exportLibsvm(pipeline);
  const key = labels?.map((label, code) => `${code} ${printable(String(label))}\n`).join('');
  const parts = (['model', range && 'range', key && 'labels'] as const).filter((part) => !!part) as LibsvmPart[];
  return {
    files: {
      model: { path: out, contents: withMarks(model, parts) },
      ...(range && { range: { path: `${out}.range`, contents: range } }),
      ...(key && { labels: { path: `${out}.labels`, contents: key } }),
    },
    labels,
    usage: {
      Classes: labels && shortList(labels.map((label, code) => `${code} = ${label}`)),
      Use: range
        ? `svm-scale -r ${shellWord(`${out}.range`)} DATA > SCALED; svm-predict SCALED ${shellWord(out)} PREDICTIONS`
        : `svm-predict DATA ${shellWord(out)} PREDICTIONS`,
    },
  };
}

function toOnnx(pipeline: Pipeline, { out, precision = onnxPrecisionOf(pipeline) }: ExportFlags): Exported {
  return {
    files: { model: { path: out, contents: exportOnnx(pipeline, { precision }) } },
    usage: {
      Input: `"input", ${precision} [rows, ${pipeline.model.featureCount}], unscaled`,
      Outputs: '"prediction" and "scores"',
    },
  };
}

export function addExport(program: Command, { catalog, terminal }: Context): void {
  const command = program
    .command('export')
    .description('Write a model for LIBSVM or an ONNX runtime')
    .argument('<model>', 'A model saved by Pathwise or by svm-train')
    .addOption(
      new Option('--format <format>', 'The format to write (default: by the ending of --out)').choices([
        'libsvm',
        'onnx',
      ]),
    )
    .requiredOption('-o, --out <file>', 'Where to write it; LIBSVM may add FILE.range and FILE.labels')
    .addOption(
      new Option(
        '--precision <type>',
        'The type of the ONNX input (default: float32, unless the features need more)',
      ).choices(['float32', 'float64']),
    );
  addExamples(addOutputFlags(addForce(addModelFlags(command))), [
    'export model.json --out model.onnx',
    'export model.json --out model.svm',
  ]).action(async (modelPath: string, flags: ExportFlags) => {
    const reporter = new Reporter(terminal, flags);
    const format = formatOf(flags);
    const { pipeline, notes, rangeFile } = await openModel(modelPath, catalog, flags);
    reporter.note(...notes);
    const { files, labels, usage } = (format === 'libsvm' ? toLibsvm : toOnnx)(pipeline, flags);
    const paths = Object.fromEntries(Object.entries(files).map(([kind, { path }]) => [kind, path]));
    const earlier = earlierCompanions(flags.out);
    const stale = earlier.filter((path) => !Object.values(paths).includes(path));
    const isExport = (start: string): boolean => isOnnx(start) || hasMark(start, 'model');
    const outputs = [...Object.values(paths), ...stale].map((path): Output => [
      path,
      path === flags.out ? isExport : () => earlier.includes(path),
    ]);
    checkOutputs(outputs, [modelPath, rangeFile], flags);
    reporter.warn(...exportWarnings(pipeline, format, flags));
    await writeOutputs([...Object.values(files), ...stale.map((path) => ({ path, contents: null }))], [modelPath]);
    reporter.note(...stale.map((path) => `Removed ${path}, which belonged to an earlier model.`));
    const features = featureNames(pipeline.schema);
    if (pipeline.schema.columns?.some(({ role }) => role === 'category')) {
      reporter.note('The exported model takes numbers: give 1 or 0 for each feature named column=category.');
    }
    if (pipeline.schema.columns && !pipeline.schema.missing)
      reporter.note(
        format === 'onnx'
          ? 'A NaN in the input is filled with the training mean.'
          : 'LIBSVM cannot fill gaps. "inspect --json" lists the means that this model fills them with.',
      );
    if (pipeline.calibration) reporter.note(`The ${pipeline.calibration.kind} are not exported.`);
    reporter.finish({ format, files: paths, features, labels }, () => [
      facts({ Written: Object.values(paths).join(', '), Features: features && shortList(features), ...usage }),
    ]);
  });
}

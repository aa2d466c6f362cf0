import { type Certificate, type Model, type Path, type PathStatus, traitsOf } from '@pathwise/core';
import { modelAt, quote } from '@pathwise/core/authoring';
import { Pipeline, prepareDataset, scalingFor, suitOptions, tagFormatIn } from '@pathwise/io';
import { activeBackend } from '@pathwise/linalg';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { invalidOption } from '../errors.js';
import { checkOutputs, writeOutputs } from '../files/outputs.js';
import { isPicture } from '../files/own-output.js';
import { readLearnerFlags } from '../flags/learner-flags.js';
import { addExamples, type OutputFlags } from '../flags/output-flags.js';
import { addPathFlags, movesGamma, movingOption, type PathFlags } from '../flags/path-flags.js';
import { addTrainingArguments, type TrainingFlags } from '../flags/training-flags.js';
import { toNumber } from '../flags/values.js';
import { namesOfFeatures, summarize, summaryFacts, supportCount } from '../output/model-summary.js';
import { pictureFile, pictureName } from '../output/pictures.js';
import { Reporter } from '../output/reporter.js';
import { counted, facts, formatNumber, table } from '../output/text.js';
import { openTraining, type OptionReader } from '../training.js';

interface PathCommandFlags extends TrainingFlags, PathFlags, OutputFlags {
  readonly events?: boolean;
  readonly plot?: string;
  readonly gap?: number;
}

interface ApproximatePath extends Pick<Path, 'range' | 'at'> {
  readonly values: readonly number[];
}

/** A learner for which `movesGamma` holds. */
interface Approximating {
  approximatePath(X: unknown, y: unknown, options: object): ApproximatePath;
}

interface Sample extends Partial<Certificate> {
  readonly value: number;
  readonly supportVectors: number | undefined;
}

const SAMPLED_BREAKPOINTS = 5;
const ENDINGS: Record<PathStatus, string> = {
  complete: 'complete',
  infeasible: 'ends early: there is no solution beyond',
  unbounded: 'ends early: the problem is unbounded beyond',
  'precision-limit': 'ends early: float64 cannot certify it beyond',
  'step-limit': 'ends early: it reached the limit on steps',
  cancelled: 'ends early: it was cancelled',
  'stopped-early': 'ends early: the validation error stopped falling',
};

function parseGap(text: string): number {
  const gap = toNumber(text);
  if (gap >= 1e-6 && gap < 1) return gap;
  throw invalidOption(`--gap must be at least 1e-6 and below 1, not ${quote(text)}.`);
}

function checkKindOfPath(isApproximate: boolean, { gap, events, plot }: PathCommandFlags): void {
  if (isApproximate && (events || plot !== undefined))
    throw invalidOption(
      'The path over gamma is approximate, and has no changes of set. Leave out --events and --plot.',
    );
  if (!isApproximate && gap !== undefined) throw invalidOption('Only --over gamma takes --gap. This path is exact.');
}

/** The ends of the range, and some values within it, spread evenly among the rest. */
function sampledValues(range: Path['range'], breakpoints: readonly number[]): number[] {
  const spread = Array.from({ length: SAMPLED_BREAKPOINTS }, (_, k) =>
    Math.floor(((k + 1) * breakpoints.length) / (SAMPLED_BREAKPOINTS + 1)),
  );
  return [...new Set([range[0], ...spread.flatMap((k) => breakpoints.slice(k, k + 1)), range[1]])];
}

/** Leaves out values at which the optimum is no model, as where a small ν gives w = 0, unless all are such. */
function sampledModels(path: Path | ApproximatePath): { value: number; model: Model }[] {
  // An approximate path is at its worst midway between the values at which it was solved.
  const within =
    'values' in path ? path.values.slice(1).map((value, k) => (path.values[k] + value) / 2) : path.breakpoints;
  const values = sampledValues(path.range, within);
  const models = values.flatMap((value) => {
    const model = modelAt(path, value);
    return model ? [{ value, model }] : [];
  });
  // With none, the path's own error says why.
  return models.length > 0 ? models : values.map((value) => ({ value, model: path.at(value) }));
}

function formatSamples(over: string, samples: readonly Sample[]): string {
  const columns: [string, 'value' | 'supportVectors' | 'objective' | 'loss' | 'gap' | 'infeasibility', number][] = [
    [over, 'value', 6],
    ['support vectors', 'supportVectors', 6],
    ['objective', 'objective', 6],
    ['loss', 'loss', 6],
    ['gap', 'gap', 2],
    ['infeasibility', 'infeasibility', 2],
  ];
  const shown = columns.filter(([, key]) => samples[0][key] !== undefined);
  const body = samples.map((entry) => shown.map(([, key, digits]) => formatNumber(entry[key] ?? NaN, digits)));
  return table([shown.map(([heading]) => heading), ...body], 0);
}

function formatEvents(over: string, events: Path['events']): string {
  const body = events.map(({ at, row, from, to, pair }) => [
    formatNumber(at, 9),
    String(row),
    from,
    to,
    pair?.join(' / ') ?? '',
  ]);
  return table([[over, 'row', 'from', 'to', events[0]?.pair ? 'classes' : ''], ...body]);
}

export function addPath(program: Command, context: Context): void {
  const { catalog, terminal } = context;
  const command = program.command('path').description('Trace the solution as one option moves');
  addPathFlags(command, catalog.chosen.learner, movesGamma(catalog.chosen.learner) ? ['gamma'] : [])
    .option('--gap <share>', 'The relative duality gap that the path over gamma may have (default: 0.01)', parseGap)
    .option('--events', 'List every change of set')
    .option('--plot <file.svg>', 'Draw the coefficients and the sizes of the sets', pictureName('--plot', 'SVG'));
  const texts = addTrainingArguments(command, context);
  addExamples(command, [
    'path data.csv --plot path.svg',
    'path data.csv --kernel linear --range 0.01:100 --json',
    'path data.csv --learner svr --over epsilon --range 0:2 --C 10',
    'path data.csv --over gamma --range 0.01:10',
  ]).action(async (file: string, flags: PathCommandFlags) => {
    const reporter = new Reporter(terminal, flags);
    checkOutputs([[flags.plot, isPicture]], [file], flags);
    const optionsFor: OptionReader = (own) => {
      movingOption(own.chosen.learner, flags, texts);
      return readLearnerFlags(own.chosen.learner, texts, own);
    };
    const training = await openTraining(catalog, file, flags, optionsFor);
    const [{ dataset }, { learner }, given] = [training, training.catalog.chosen, optionsFor(training.catalog)];
    if (tagFormatIn(dataset.schema))
      throw invalidOption(
        'The label is a list of tags, each of which has a path of its own. Use a column of true and false.',
      );
    const over = movingOption(learner, flags, texts);
    const isApproximate = over === 'gamma' && movesGamma(learner);
    checkKindOfPath(isApproximate, flags);
    // Words would otherwise get a linear kernel, which has no gamma.
    if (isApproximate) given.kernel ??= learner.options.kernel.default;
    const { X, schema, scaler } = prepareDataset(dataset, { scale: flags.scale && scalingFor(learner, given) });
    const suited = suitOptions(learner, dataset, X, given, over);
    const { weights, columns } = dataset;
    const options = { ...suited.options, ...(weights && { weights }), ...(columns && { columns }) };
    reporter.hear(dataset);
    reporter.hear(suited);
    const started = performance.now();
    const path = await reporter.withProgress(
      'Tracing',
      (onProgress) => {
        const asked = { ...options, over, range: flags.range ?? suited.range, onProgress };
        return isApproximate
          ? (learner as unknown as Approximating).approximatePath(X, dataset.y, { ...asked, tolerance: flags.gap })
          : (learner.path?.(X, dataset.y, asked) as Path);
      },
      over,
    );
    const seconds = (performance.now() - started) / 1000;

    const [exact, values] = 'values' in path ? [undefined, path.values] : [path];
    const { range } = path;
    const { status = 'complete', breakpoints } = exact ?? {};
    const models = sampledModels(path);
    const samples = models.map(({ value, model }) => ({
      value,
      supportVectors: supportCount(model),
      ...model.certificate?.(),
    }));
    await writeOutputs(
      await pictureFile(flags.plot, ({ plotPath }) =>
        plotPath(path as Path, { featureNames: namesOfFeatures(dataset.schema, models[0].model) }),
      ),
    );
    const worst = (key: 'gap' | 'infeasibility'): number => Math.max(...samples.map((entry) => entry[key] ?? NaN));
    const certificate =
      samples[0].gap === undefined ? undefined : { gap: worst('gap'), infeasibility: worst('infeasibility') };
    const first = summarize(
      new Pipeline({ model: models[0].model, task: traitsOf(learner, given).task, schema, scaler }),
    );
    const fixed = Object.fromEntries(Object.entries(first.options).filter(([name]) => name !== over));
    if (isApproximate) fixed.kernel = { ...(fixed.kernel as object), gamma: undefined };
    const summary = { ...first, options: fixed, supportVectors: undefined, certificate: undefined };
    const backend = activeBackend();
    const events = flags.events ? exact?.events : undefined;
    reporter.finish(
      { ...summary, over, range, status, backend, seconds, certificate, samples, breakpoints, values, events },
      () => [
        facts({
          ...summaryFacts(summary),
          Path: `${over} from ${formatNumber(range[0])} to ${formatNumber(range[1])}, ${ENDINGS[status]}`,
          Traced: `${values ? counted(values.length, 'value') : counted(breakpoints?.length ?? 0, 'breakpoint')} in ${seconds.toFixed(2)} s, with ${backend === 'simd' ? 'WebAssembly SIMD' : 'scalar loops'}`,
          Certificate:
            certificate &&
            `gap at most ${formatNumber(certificate.gap, 2)}, infeasibility at most ${formatNumber(certificate.infeasibility, 2)}, at the ${counted(samples.length, 'value')} below`,
          Plot: flags.plot,
        }),
        formatSamples(over, samples),
        events && formatEvents(over, events),
      ],
    );
  });
}

// The options that suit a data set, where the user has left them open.
import { type Columns, type Label, type Learner, type Row, type Scaling, traitsOf, type Tunable } from '@pathwise/core';
import type { Schema } from '@pathwise/predict/internal';
import type { Dataset } from '../datasets/dataset.js';
import { tagFormatIn } from '../datasets/tag-labels.js';
import { areMostlyWords, encodeEntries } from '../features/prepare.js';
import { widthOf } from '../rows/width.js';
import { ranksOf } from './ranks.js';
import type { Options } from './settings.js';

/** Prepared rows, with what else bears on their options. */
export interface Subject {
  readonly schema: Schema;
  readonly X: readonly Row[];
  readonly y: readonly (Label | null)[];
  readonly weights?: readonly number[];
  readonly columns?: Columns;
  readonly isMostlyWords: boolean;
}

export const kernelTypeOf = (learner: Pick<Learner, 'options'>, options: Options): unknown => {
  const kernel = options.kernel ?? learner.options.kernel?.default;
  return (kernel as { type?: unknown } | undefined)?.type ?? kernel;
};

/** The scaling that suits a learner with each of these sets of options. */
export function scalingFor(learner: Learner, ...optionSets: Options[]): Scaling | false {
  const kernels = optionSets.map((options) => kernelTypeOf(learner, options));
  return kernels.includes('spline') ? 'unit-interval' : kernels[0] !== 'precomputed' && 'standardize';
}

export function tunablesOf(
  learner: Learner,
  { X, y, weights, columns }: Subject,
  options: Options,
): readonly Tunable[] {
  return learner.tunables?.(X, y, { ...options, ...(weights && { weights }), ...(columns && { columns }) }) ?? [];
}

/** Texts share few words, so they are all about equally far apart, and a kernel of distances adds only time. */
function kernelFor(learner: Learner, { isMostlyWords }: Subject, options: Options, notes: string[]): Options {
  if (!isMostlyWords || options.kernel !== undefined || !learner.options.kernel?.accepts('linear')) return {};
  notes.push('The kernel is linear, since most of the features are words.');
  return { kernel: 'linear' };
}

/** Beyond this many classes, a machine for each pair costs far more than a plane for each class. */
const MANY_CLASSES = 12;
/** From this width on, rows of many classes are taken for embeddings. */
const EMBEDDING_FEATURES = 256;

export function isForPlanes({ X, y, isMostlyWords }: Pick<Subject, 'X' | 'y' | 'isMostlyWords'>): boolean {
  const width = widthOf(X);
  return (
    new Set(y.filter((label) => label !== null)).size > MANY_CLASSES && (isMostlyWords || width >= EMBEDDING_FEATURES)
  );
}

/** Whether these are many classes of texts or embeddings, where `logistic` is as good as any learner, and the quickest. */
export const wantsPlanes = ({ task, schema, source: { entries }, y }: Dataset): boolean =>
  task !== 'regression' &&
  !tagFormatIn(schema) &&
  isForPlanes({ X: encodeEntries(schema, entries.slice(0, 1000)), y, isMostlyWords: areMostlyWords(schema, entries) });

/** The options that say what kind of problem it is, which no search moves: a kernel for words, and the order of ranks. */
export function framingOf(learner: Learner, subject: Subject, given: Options, notes: string[]): Options {
  const isRanked =
    traitsOf(learner, given).task === 'ordinal' && 'order' in learner.options && given.order === undefined;
  const order = isRanked ? ranksOf(subject, notes) : undefined;
  return { ...kernelFor(learner, subject, given, notes), ...(order && { order }) };
}

/** The features of all rows on all landmarks are stored, and may be this many. */
const MOST_LANDMARK_FEATURES = 2 ** 27;

/** An exact kernel fit of so many rows would take hours, so a search takes landmarks where the user has not. */
export function landmarksFor(learner: Learner, options: Options, rows: number | undefined, notes: string[]): Options {
  const isOpen = 'approximateRank' in learner.options && options.approximateRank === undefined;
  if (!rows || !isOpen || kernelTypeOf(learner, options) === 'linear') return {};
  const approximateRank = Math.min(256, Math.floor(MOST_LANDMARK_FEATURES / rows));
  notes.push(
    `An exact kernel fit of ${rows} rows would take hours, so the kernel is approximated on ${approximateRank} landmarks (--approximate-rank). The certificate says which of the two kernels it holds for. Trees, which train takes, are often better.`,
  );
  return { approximateRank };
}

/** In kernel regression, C and ε are in the label's units, so their fixed defaults suit only labels of about 1. */
export function inLabelUnits(learner: Learner, options: Options, tunables: readonly Tunable[]): Tunable[] {
  const isKernelRegression =
    traitsOf(learner, options).task === 'regression' && Object.hasOwn(learner.options, 'kernel');
  return tunables.filter(({ name, span }) => isKernelRegression && span && (name === 'C' || name === 'epsilon'));
}

/** The first guess of each, with a note. */
export function startsOf(tunables: readonly Tunable[], notes: string[]): Options {
  const starts = tunables.map(({ name, span }) => [name, span?.start] as const);
  const shown = starts.map(([name, start = 0]) => `${name} = ${Number(start.toPrecision(6))}`);
  if (shown.length > 0) notes.push(`Took ${shown.join(' and ')} from the spread of the label.`);
  return Object.fromEntries(starts);
}

/** What `suitOptions` chose. */
export interface SuitedOptions {
  /** Those given, with those chosen. */
  readonly options: Options;
  /** For a path over C in regression: a range in the label's units. */
  readonly range?: readonly [number, number];
  /** What was chosen, in sentences. */
  readonly notes: string[];
}

export function suit(learner: Learner, subject: Subject, given: Options, over?: string): SuitedOptions {
  const notes: string[] = [];
  const options = { ...given, ...framingOf(learner, subject, given, notes) };
  const isOpen = (name: string): boolean => name in learner.options && options[name] === undefined;
  if (traitsOf(learner, options).task !== 'regression' || !['C', 'epsilon'].some(isOpen)) return { options, notes };
  const open = inLabelUnits(learner, options, tunablesOf(learner, subject, options));
  const range = over === 'C' ? open.find(({ name }) => name === over)?.span?.range : undefined;
  return {
    options: {
      ...options,
      ...startsOf(
        open.filter(({ name }) => name !== over),
        notes,
      ),
    },
    range,
    notes,
  };
}

/**
 * Completes the options of one fit, or of a path that moves `over`, to the prepared rows `X`: a linear kernel for
 * words, the order of ranks, and C and ε from the spread of a label.
 */
export function suitOptions(
  learner: Learner,
  dataset: Dataset,
  X: readonly Row[],
  given: Options = {},
  over?: string,
): SuitedOptions {
  const { schema, y, weights, columns, source } = dataset;
  return suit(
    learner,
    { schema, X, y, weights, columns, isMostlyWords: areMostlyWords(schema, source.entries) },
    given,
    over,
  );
}

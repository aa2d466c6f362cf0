import { type Certificate, type Label, type Model } from '@pathwise/core';
import { featureNames, type Pipeline, type Schema } from '@pathwise/io';
import { ifSupported } from '@pathwise/predict/internal';
import { counted, formatCertificate, formatNumber, formatOptions, shortList } from './text.js';

export interface ModelSummary {
  readonly learner: string;
  readonly task: string;
  readonly options: object;
  readonly rows: number;
  readonly features: number;
  readonly classes: readonly Label[];
  readonly scaling: string;
  readonly columnWeights?: Readonly<Record<string, number>>;
  readonly labelScale?: 'log';
  readonly supportVectors: number | undefined;
  readonly certificate: Certificate | undefined;
}

export function supportCount(model: Model): number | undefined {
  return ifSupported(() => (model as { supportIds?: readonly number[] }).supportIds?.length);
}

/** Of a linear model. Features with no heading are numbered as their file numbers them. */
export function namesOfFeatures(schema: Schema, model: Model): string[] | undefined {
  if (!('planes' in model) && !(model as { coefficients?: unknown }).coefficients) return undefined;
  const { indexBase = 1 } = schema;
  return featureNames(schema) ?? Array.from({ length: model.featureCount }, (_, k) => `feature ${k + indexBase}`);
}

export function summarize({ model, task, scaler, keys, shaping, logScale }: Pipeline): ModelSummary {
  return {
    learner: model.learner,
    task,
    options: model.options,
    rows: keys.length,
    features: model.featureCount,
    classes: model.classes,
    scaling: scaler?.method ?? 'none',
    columnWeights: shaping.columnWeights,
    labelScale: logScale && 'log',
    supportVectors: supportCount(model),
    certificate: ifSupported(() => model.certificate?.()),
  };
}

const SCALINGS: Readonly<Record<string, string>> = {
  standardize: 'standardized',
  'unit-interval': 'scaled to [0, 1]',
  none: 'not scaled',
};

export function summaryFacts(summary: ModelSummary): Record<string, string | undefined | false> {
  const { learner, task, options, rows, features, classes, scaling, supportVectors, certificate } = summary;
  const heaviest = Object.entries(summary.columnWeights ?? {}).sort((a, b) => b[1] - a[1]);
  return {
    Learner: `${learner} (${task})`,
    Options: formatOptions(options),
    Data: `${rows > 0 ? `${counted(rows, 'row')}, ` : ''}${counted(features, 'feature')}, ${SCALINGS[scaling]}`,
    'Column weights': shortList(heaviest.map(([name, weight]) => `${name} ${formatNumber(weight, 2)}`)),
    Label: summary.labelScale && 'fitted on a log scale, and predicted in its own units',
    Classes: shortList(classes),
    'Support vectors': supportVectors?.toString(),
    Certificate: certificate && formatCertificate(certificate),
  };
}

/** For a report, which names the learner and its options itself, and has readers who do not know the method. */
export function reportFacts(summary: ModelSummary): [string, string][] {
  const { Learner: _learner, Options: _options, ...rest } = summaryFacts(summary);
  const { certificate } = summary;
  const subject = certificate?.scope ? 'the fit of the approximated kernel' : 'the fit';
  const Certificate = certificate && `${subject} is optimal to a relative gap of ${formatNumber(certificate.gap, 1)}`;
  return Object.entries({ ...rest, Certificate }).flatMap(([name, text]) =>
    text ? [[name, text] as [string, string]] : [],
  );
}

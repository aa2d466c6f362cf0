import type { Label } from '@pathwise/core';
import type { ValidationSummary } from '@pathwise/select';
import type { FigureOptions } from './figure.js';
import { type Content, embed, type Markup, markup, STYLE, table } from './html.js';
import { confusionTable, type Outcome, outcomesOf, residualSummary } from './outcomes.js';
import { plotValidation } from './validation-plot.js';
import { describeOptions, formatNumber, formatScore, METRIC_NAMES, percent, symbolOf } from './wording.js';

/** All plain data. Every string in it is shown as text. */
export interface Report {
  readonly title?: string;
  /** What `crossValidate` returned. */
  readonly result: ValidationSummary;
  /** The labels of the rows in `result.predictions`. */
  readonly y: ArrayLike<Label | null>;
  /** Rows that took no part in the tuning, and the final model's predictions for them. */
  readonly test?: { readonly y: ArrayLike<Label | null>; readonly predictions: ArrayLike<Label> };
  /** Names and values for the table about the data, such as its file and its columns. */
  readonly facts?: readonly (readonly [string, string])[];
  /** Sentences, such as what was assumed in reading the data, or its credit. */
  readonly notes?: readonly string[];
}

const card = (name: string, value: string, detail: string): Markup =>
  markup`<div class="card"><small>${name}</small><b>${value}</b><small>${detail}</small></div>`;

const section = (heading: string, ...contents: Content[]): Markup =>
  markup`<section><h2>${heading}</h2>${contents}</section>\n`;

const aside = (text: string): Markup => markup`<p class="aside">${text}</p>`;

function testCard(outcomes: readonly Outcome[], isRegression: boolean): Markup {
  const loss = ([actual, predicted]: Outcome): number =>
    isRegression ? (Number(actual) - Number(predicted)) ** 2 : Number(actual !== predicted);
  const mean = outcomes.reduce((sum, outcome) => sum + loss(outcome), 0) / outcomes.length;
  const detail = `on ${outcomes.length.toLocaleString('en')} unseen rows`;
  return isRegression
    ? card('Test mean squared error', formatNumber(mean, 4), detail)
    : card('Test error', percent(mean), detail);
}

function candidateTable({ candidates, curve, best }: ValidationSummary): Markup {
  const rows = candidates.map(({ options, best: own }) => [
    describeOptions(options),
    ...(curve.over === null ? [] : [own ? formatNumber(own.value) : '–']),
    own ? formatScore(curve.metric, own.score) : 'no solution',
  ]);
  const searched = curve.over === null ? [] : [`best ${symbolOf(curve.over)}`];
  return table(['candidate', ...searched, METRIC_NAMES[curve.metric]], rows, best.candidate);
}

function methodOf({ learner, best, curve, rule, scaler }: ValidationSummary): [string, string][] {
  const scaling = { standardize: 'standardized', 'unit-interval': 'scaled to [0, 1]' };
  const covered = `${symbolOf(curve.over ?? '')} from ${curve.range.map((end) => formatNumber(end)).join(' to ')}`;
  const early = curve.status === 'complete' ? '' : `; a path ended early (${curve.status})`;
  const searched = `${covered}, ${curve.isSampled ? `at ${curve.pieces.length} values` : 'at every value'}${early}`;
  return [
    ['Learner', learner],
    ['Options', describeOptions(best.options)],
    ['Searched', curve.over === null ? 'no numeric option' : searched],
    ['Rule', rule === 'best' ? 'the best score' : 'the simplest model within one standard error of the best'],
    ['Features', scaler ? `${scaling[scaler.method]}, by the training rows of each fold` : 'as given'],
  ];
}

/** The picture of the search. A single score makes none, and is not optimistic. */
function searchSection(result: ValidationSummary, isTested: boolean, document: Document | undefined): Content {
  const { curve, candidates } = result;
  if (candidates.length === 1 && curve.isSampled && curve.pieces.length === 1) return false;
  const remedy = isTested
    ? 'The test score does not have that bias.'
    : 'To estimate the score on new data, keep a test set out of the tuning.';
  const caution = `The held-out score is optimistic, because it is the best of many on the same rows. ${remedy}`;
  return markup`<section>${embed(plotValidation(result, { document, width: 750 }))}${aside(caution)}</section>\n`;
}

/** One HTML page about a tuning, with no scripts and nothing to fetch. */
export function renderReport(report: Report, { document }: Pick<FigureOptions, 'document'> = {}): string {
  const { result, test, facts = [], notes = [], title = `Tuning ${result.learner}` } = report;
  const { best, curve, candidates, standardError } = result;
  const isRegression = ['mse', 'mae', 'pinball'].includes(curve.metric);
  const heldOut = outcomesOf(report.y, result.predictions);
  const tested = test ? outcomesOf(test.y, test.predictions) : [];
  const summaryOf = (outcomes: readonly Outcome[]): Markup =>
    isRegression ? residualSummary(outcomes, { document }) : confusionTable(outcomes);
  const foldCount = 1 + result.folds.reduce((last, fold) => Math.max(last, fold), 0);
  const rows = `${heldOut.length.toLocaleString('en')} held-out rows`;
  const winner = candidates.length > 1 ? describeOptions(candidates[best.candidate].options) : result.learner;
  const cards = [
    curve.over !== null && card(`Chosen ${symbolOf(curve.over)}`, formatNumber(best.value), winner),
    card(
      `Held-out ${METRIC_NAMES[curve.metric]}`,
      formatScore(curve.metric, best.score),
      `standard error ${formatScore(curve.metric, standardError)}`,
    ),
    tested.length > 0 && testCard(tested, isRegression),
  ];
  const details = [...facts, ...methodOf(result)].map(
    ([name, value]) => markup`<tr><th>${name}</th><td>${value}</td></tr>`,
  );
  const sections = [
    searchSection(result, tested.length > 0, document),
    candidates.length > 1 && section('Candidates', candidateTable(result)),
    section(
      'Held-out predictions',
      aside('Each row is predicted by a model that was fitted without it.'),
      summaryOf(heldOut),
    ),
    tested.length > 0 && section('Test predictions', aside('By the final model.'), summaryOf(tested)),
    section('Data and method', markup`<table class="facts">${details}</table>`, notes.map(aside)),
  ];
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body><main>
<h1>${title}</h1>
${aside(`${result.learner}, scored on ${rows} in ${foldCount > 1 ? `${foldCount} folds` : 'one validation set'}.`)}
<div class="cards">${cards}</div>
${sections}<footer>Made with Pathwise</footer>
</main></body>
</html>
`.source;
}

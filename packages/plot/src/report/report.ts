import type { Label } from '@pathwise/core';
import type { ValidationSummary } from '@pathwise/select';
import type { FigureOptions } from '../figure.js';
import { plotSearch, searchedPair } from '../search-plot.js';
import { plotValidation } from '../validation-plot.js';
import {
  describeOptions,
  formatCount,
  formatNumber,
  formatScore,
  isRegressionMetric,
  METRIC_NAMES,
  percent,
  symbolOf,
} from '../wording.js';
import { plotClassRoc, type Probabilities } from './class-roc.js';
import { aside, type Content, embed, factTable, type Markup, markup, section, STYLE, table } from './html.js';
import { type Importance, plotImportance } from './importance-plot.js';
import { classSummary, type Outcome, outcomesOf, residualSummary } from './outcomes.js';
import { measureTable, type Performance, scoreCards, verdict } from './performance.js';
import { type Effects, effectTables } from './reasons.js';
import { calibrationSummary, coverageSummary, doubtSummary } from './trust.js';

/** What `renderReport` shows. It is all plain data, and every string in it is shown as text. */
export interface Report {
  /** By default "Tuning" and the id of the learner. */
  readonly title?: string;
  /** The name of what is predicted. */
  readonly label?: string;
  /** What `crossValidate` returned. With `calibrate`, a classifier's report has its ROC curve. */
  readonly result: ValidationSummary;
  /** The labels of the rows in `result.predictions`. */
  readonly y: ArrayLike<Label | null>;
  /** Rows that took no part in the tuning, and the final model's predictions for them. */
  readonly test?: {
    readonly y: ArrayLike<Label | null>;
    readonly predictions: ArrayLike<Label>;
    readonly probabilities?: Probabilities;
    /** Those of the level 0.9. */
    readonly intervals?: ArrayLike<readonly [number, number]>;
  };
  /** The scores by the metric that the model decides by, as `decided` of a pipeline's `evaluate`. They lead the page. */
  readonly decided?: Performance['decided'];
  /** What `mainEffects` of `@pathwise/io` returned. */
  readonly effects?: readonly Effects[];
  /** The learners that were compared, as in the `table` of `train`. */
  readonly entrants?: readonly { readonly name: string; readonly score: number; readonly weight: number }[];
  /** Sentences on how far the scores can be trusted. */
  readonly caveats?: readonly string[];
  /** Every option of the final model. By default those of `result.model`, or else the ones that were chosen. */
  readonly options?: object;
  /** How much worse the held-out score is when each column is shuffled. */
  readonly importance?: readonly Importance[];
  /** Names and values for the table about the data, such as its file and its columns. */
  readonly facts?: readonly (readonly [string, string])[];
  /** Sentences, such as what was assumed in reading the data, or its credit. */
  readonly notes?: readonly string[];
  /** Sentences for the top of the page. */
  readonly warnings?: readonly string[];
}

type Drawing = Pick<FigureOptions, 'document' | 'width'>;

function candidateTable({ candidates, curve, best }: ValidationSummary): Markup {
  const rows = candidates.map(({ options, best: own }) => [
    describeOptions(options),
    ...(curve.over === null ? [] : [own ? formatNumber(own.value) : '–']),
    own ? formatScore(curve.metric, own.score) : 'no solution',
  ]);
  const searched = curve.over === null ? [] : [`best ${symbolOf(curve.over)}`];
  return table(['candidate', ...searched, METRIC_NAMES[curve.metric]], rows, best.candidate);
}

function entrantSection({ curve: { metric } }: ValidationSummary, entrants: NonNullable<Report['entrants']>): Markup {
  const rows = entrants.map(({ name, score, weight }) => [
    name,
    formatScore(metric, score),
    weight > 0 ? percent(weight) : '–',
  ]);
  return section('The learners compared', table(['', `held-out ${METRIC_NAMES[metric]}`, 'share of the model'], rows));
}

/** An option that lists several things with options of their own, as a blend's members do, has a row for each. */
const rowsOf = ([name, value]: [string, unknown]): [string, unknown][] =>
  Array.isArray(value) && value.length > 0 && value.every((item) => typeof item?.learner === 'string')
    ? value.map((item) => [name, { type: item.learner, ...item.options }])
    : [[name, value]];

function modelFacts({ result, options }: Report): [string, string][] {
  const { learner, best, curve, rule, search, model } = result as ValidationSummary & { model?: { options: object } };
  const tuned = Object.keys(search?.chosen ?? {}).map((name) => name.split('.')[0]);
  const isChosen = (name: string): boolean =>
    name === curve.over || tuned.includes(name) || name in result.candidates[best.candidate].options;
  const all = Object.entries(options ?? model?.options ?? best.options).filter(([, value]) => value !== undefined);
  return [
    ['Learner', learner],
    ...all
      .flatMap(rowsOf)
      .map(([name, value]): [string, string] => [
        symbolOf(name),
        `${describeOptions(value, 6)}${isChosen(name) ? ' (chosen by the search)' : ''}`,
      ]),
    ['Rule', rule === 'best' ? 'the best score' : 'the simplest model within one standard error of the best'],
  ];
}

function methodFacts({ curve, scaler, search }: ValidationSummary): [string, string][] {
  const [name, [from, to]] = [symbolOf(curve.over ?? ''), curve.range];
  const covered = `${name} from ${formatNumber(from)} to ${formatNumber(to)}, at ${curve.isSampled ? `${curve.pieces.length} values` : 'every value'}`;
  const early = curve.status === 'complete' ? '' : `; a path ended early (${curve.status})`;
  const along = (from === to ? `only ${name} = ${formatNumber(from)}` : covered) + early;
  const names = Object.keys(search?.chosen ?? {}).map(symbolOf);
  const tried = search?.trials.length
    ? `${search.trials.length} ${names.length > 1 ? 'combinations' : 'values'} of ${names.join(', ')}; then `
    : '';
  const facts: [string, string][] = [['Searched', tried + (curve.over === null ? 'no numeric option' : along)]];
  return scaler ? [...facts, ['Scaling', 'by the training rows of each fold']] : facts;
}

/** The pictures of the search. A single score makes none, and is not optimistic. */
function searchSection(result: ValidationSummary, isTested: boolean, drawing: Drawing): Content {
  const { curve, candidates, search } = result;
  if (candidates.length === 1 && curve.isSampled && curve.pieces.length === 1) return false;
  const remedy = isTested
    ? 'The test rows took no part in that choice.'
    : 'To estimate the score on new data, keep a test set out of the tuning.';
  return section(
    'How the options were chosen',
    searchedPair(result) && embed((own) => plotSearch(result, own), drawing),
    embed((own) => plotValidation(result, own), drawing),
    !search && candidates.length > 1 && candidateTable(result),
    aside(`The held-out score is optimistic, because it is the best of many on the same rows. ${remedy}`),
  );
}

function trustSection(
  { result: { calibration, probabilities }, y, test, caveats = [] }: Report,
  isTested: boolean,
): Content {
  const classes = calibration?.kind === 'probabilities' && calibration.classes;
  const scope = `The scores are those of the ${isTested ? 'test and ' : ''}held-out rows, and hold for new rows only if they are like those.`;
  return section(
    'How far to trust it',
    markup`<ul>${[scope, ...caveats].map((caveat) => markup`<li>${caveat}</li>`)}</ul>`,
    isTested && test?.intervals && coverageSummary(test.y, test.predictions, test.intervals),
    classes &&
      (isTested && test?.probabilities
        ? calibrationSummary(classes, test.y, test.probabilities, 'the test rows')
        : probabilities &&
          calibrationSummary(classes, y, probabilities, 'the held-out rows that it was calibrated on')),
    classes && probabilities && doubtSummary(classes, y, probabilities),
  );
}

/**
 * One HTML page about a tuning, with no scripts and nothing to fetch.
 * @example
 * const html = renderReport({ title: 'Iris', result: await crossValidate(svm, X, y), y });
 */
export function renderReport(report: Report, { document }: Pick<FigureOptions, 'document'> = {}): string {
  const {
    result,
    test,
    importance = [],
    facts = [],
    notes = [],
    warnings = [],
    title = `Tuning ${result.learner}`,
  } = report;
  const { calibration } = result;
  const drawing = { document, width: 750 };
  const isRegression = isRegressionMetric(result.curve.metric) || result.curve.family !== undefined;
  const heldOut = outcomesOf(report.y, result.predictions);
  const tested = test ? outcomesOf(test.y, test.predictions) : [];
  const performance = { result, isRegression, heldOut, tested, decided: report.decided };
  const effects = (report.effects ?? []).filter(({ columns }) => columns.length > 0);
  const subject = isRegression && report.label ? `“${report.label}”` : 'the score';
  const detailsOf = (outcomes: readonly Outcome[], y: Report['y'], probabilities?: Probabilities): Content => {
    if (isRegression) return residualSummary(outcomes, drawing);
    const roc =
      calibration?.kind === 'probabilities' &&
      probabilities &&
      embed((own) => plotClassRoc(calibration.classes, y, probabilities, own), { document });
    return [classSummary(outcomes), roc];
  };
  const foldCount = 1 + result.folds.reduce((last, fold) => Math.max(last, fold), 0);
  const held = `${formatCount(heldOut.length)} rows from ${foldCount > 1 ? `${foldCount} folds` : 'one validation set'}`;
  const sections = [
    isRegression && section('How close it comes', measureTable(performance)),
    test &&
      tested.length > 0 &&
      section(
        'Test predictions',
        aside('By the final model, for rows that took no part in the tuning.'),
        detailsOf(tested, test.y, test.probabilities),
      ),
    importance.length > 0 &&
      section(
        'What the model relies on',
        embed((own) => plotImportance(result, importance, own), drawing),
        aside(
          'Each column in turn was shuffled among held-out rows. Columns that repeat each other share their credit, and none of this shows a cause.',
        ),
      ),
    effects.length > 0 && section('Which way each column pushes', effectTables(effects, subject)),
    trustSection(report, tested.length > 0),
    section(
      'Held-out predictions',
      aside(`${held}, each predicted by a model that was fitted without it.`),
      detailsOf(heldOut, report.y, result.probabilities),
    ),
    report.entrants && entrantSection(result, report.entrants),
    searchSection(result, tested.length > 0, drawing),
    section('The model', factTable(modelFacts(report))),
    section('Data and method', factTable([...facts, ...methodFacts(result)]), notes.map(aside)),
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
${warnings.map((warning) => markup`<p class="warning"><b>Warning.</b> ${warning}</p>`)}
<p class="lead">${verdict(performance, report.label && `“${report.label}”`)}</p>
<div class="cards">${scoreCards(performance)}</div>
${sections}<footer>Made with Pathwise</footer>
</main></body>
</html>
`.source;
}

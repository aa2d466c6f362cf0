import type { Label } from '@pathwise/core';
import type { Decided } from '@pathwise/predict/internal';
import type { Report } from './report.js';

interface Discretion {
  text(text: string): string;
  label(label: Label): Label;
}

/** The report without any value that fewer than five rows have, given `discretionFor` of `@pathwise/io` and the training labels. */
export function discreetReport(report: Report, { text, label }: Discretion, y: Iterable<Label | null>): Report {
  const { result, test, options = {}, facts = [], notes = [], warnings = [] } = report;
  const named = <Own extends Label | null>(labels: ArrayLike<Own>): Own[] =>
    Array.from(labels, (own) => (own === null ? own : (label(own) as Own)));
  const classes = [...new Set(y)].filter((own) => own !== null);
  const hasRare = classes.some((own) => label(own) !== own);
  const { calibration, baseline } = result;
  const discreet = (own: Decided | undefined): Decided | undefined =>
    own && { ...own, baseline: { ...own.baseline, prediction: label(own.baseline.prediction) } };
  // These list classes by name.
  const isShown = ([name]: readonly [string, unknown]): boolean =>
    !hasRare || !['Classes', 'order', 'classWeights'].includes(name);
  return {
    ...report,
    result: {
      ...result,
      predictions: named(result.predictions),
      baseline: baseline && { ...baseline, prediction: label(baseline.prediction) },
      calibration:
        calibration?.kind === 'probabilities' ? { ...calibration, classes: named(calibration.classes) } : calibration,
    },
    y: named(report.y),
    test: test && { ...test, y: named(test.y), predictions: named(test.predictions) },
    options: Object.fromEntries(Object.entries(options).filter(isShown)),
    facts: facts.filter(isShown),
    decided: { heldOut: discreet(report.decided?.heldOut), test: discreet(report.decided?.test) },
    effects: report.effects?.map(({ towards, columns }) => ({
      towards: towards === undefined ? towards : label(towards),
      columns,
    })),
    caveats: report.caveats?.map(text),
    notes: notes.map(text),
    warnings: warnings.map(text),
  };
}

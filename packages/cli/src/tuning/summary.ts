import type { Learner } from '@pathwise/core';
import type { ValidationSummary } from '@pathwise/select';
import { flagOf, numericOptions } from '../flags/learner-flags.js';
import { formatNumber, formatOptions, table } from '../output/text.js';

function nothingSearched(learner: Learner, over: string | null): string {
  const path = learner.traits.paths.find((name) => name !== over);
  if (path) return `Only one set of options was scored. To search ${path}, give --over ${path}.`;
  const name = over ?? numericOptions(learner).at(0);
  const example = name ? `, as in ${flagOf(name)} A,B,C or --over ${name} --range A:B` : '';
  return `Only one set of options was scored. To choose among several, list the values of an option${example}.`;
}

/** What the user should know about how far the choice can be trusted. */
export function cautions({ curve, best, candidates }: ValidationSummary, learner: Learner, hasTest: boolean): string[] {
  const { over, range, status, isSampled, pieces } = curve;
  const isAtEnd = over !== null && range[0] < range[1] && range.includes(best.value);
  const isOneOfMany = candidates.length > 1 || !isSampled || pieces.length > 1;
  return [
    status !== 'complete' &&
      `A fold's path ended early (${status}), so ${over} was searched only up to ${formatNumber(range[1])}.`,
    isAtEnd && `The best ${over} is at an end of what was searched. A wider --range may do better.`,
    !isOneOfMany && nothingSearched(learner, over),
    isOneOfMany &&
      !hasTest &&
      'The best of many scores is optimistic. For an unbiased one, hold out rows with --test 0.2.',
  ].filter((note) => note !== false);
}

/** For `--json`: all but the curves, and the number of folds. */
export function choiceData({ curve, rule, best, standardError, candidates, folds }: ValidationSummary): {
  readonly folds: number;
  readonly [field: string]: unknown;
} {
  const { over, range, status, metric } = curve;
  return {
    over,
    range,
    status,
    metric,
    rule,
    best,
    standardError,
    candidates: candidates.map(({ curve: _curve, ...candidate }) => candidate),
    folds: new Set(folds.filter((fold) => fold >= 0)).size,
  };
}

export function choiceFacts({
  curve,
  best,
  candidates,
  standardError,
  rule,
}: ValidationSummary): Record<string, string | false> {
  const { over, range, metric, isSampled, pieces } = curve;
  const chosen = { ...(over !== null && { [over]: best.value }), ...candidates[best.candidate].options };
  return {
    Searched:
      over !== null &&
      range[0] < range[1] &&
      `${over} from ${formatNumber(range[0])} to ${formatNumber(range[1])}, at ${isSampled ? `${pieces.length} of its values` : 'every value'}`,
    Chosen: `${formatOptions(chosen) || 'the options given'}${rule === 'best' ? '' : ', the simplest within one standard error'}`,
    Score: `${metric} ${formatNumber(best.score, 4)} (standard error ${formatNumber(standardError, 2)})`,
  };
}

export function formatCandidates({ candidates, curve, best }: ValidationSummary): string | undefined {
  if (candidates.length < 2) return undefined;
  const rows = candidates.map(({ options, best: own }, k) => [
    `${k === best.candidate ? '*' : ' '} ${formatOptions(options)}`,
    own && curve.over !== null ? formatNumber(own.value) : '',
    own ? formatNumber(own.score, 4) : 'no solution',
  ]);
  return table([['  Candidate', curve.over ?? '', curve.metric], ...rows], 1);
}

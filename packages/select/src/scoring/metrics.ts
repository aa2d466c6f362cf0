import type { ClassWeights, Label, Learner, Task } from '@pathwise/core';
import { checkKeys, quote, readOptions } from '@pathwise/core/authoring';
import { invalidOption } from '../errors.js';
import { type DevianceFamily, DEVIANCES } from './deviance.js';
import type { OpenLogScale } from './label-units.js';

const OF_CLASSES = ['error', 'balanced-error', 'f1', 'rank-error', 'cost'] as const;
const OF_SCORES = ['auc', 'hinge'] as const;
const OF_VALUES = ['mse', 'mae', 'pinball', 'deviance'] as const;

/** The kinds of score. F1 and AUC are maximized, and the others minimized. */
export type MetricName = (typeof OF_CLASSES | typeof OF_SCORES | typeof OF_VALUES)[number] | 'log-loss';

/** How held-out predictions are scored: a name, or a name with its parameter. */
export type Metric =
  | Exclude<MetricName, 'cost'>
  /** costs[i][j] is the cost of calling class i class j, in the order of the sorted classes. */
  | { readonly type: 'cost'; readonly costs: readonly (readonly number[])[] }
  | { readonly type: 'f1'; readonly positive?: Label }
  /** By default the family is the learner's, or else Gaussian. That of classes is twice the log loss. */
  | { readonly type: 'deviance'; readonly family?: DevianceFamily }
  | { readonly type: 'pinball'; readonly tau?: number };

/** A metric with its parameters filled in. Classes are given by position. */
export interface SettledMetric {
  /** Its name. */
  readonly type: MetricName;
  /** By the true class, then by the one that is called. */
  readonly costs?: readonly (readonly number[])[];
  /** The rank of each class. */
  readonly ranks?: readonly number[];
  /** The position of the class that counts as positive. */
  readonly positive?: number;
  /** The quantile of the pinball loss. */
  readonly tau?: number;
  /** That of the deviance of a regression. */
  readonly family?: DevianceFamily;
  /** Set by a pipeline whose targets are logarithms. The loss is then that of the labels themselves. */
  readonly logScale?: OpenLogScale;
}

const among = (names: readonly string[], name: unknown): boolean => names.includes(name as string);
export const needsOnlyClasses = ({ type }: SettledMetric): boolean => among(OF_CLASSES, type);
export const needsScores = ({ type }: SettledMetric): boolean => among(OF_SCORES, type);
export const needsProbabilities = ({ type, family }: SettledMetric): boolean =>
  type === 'log-loss' || (type === 'deviance' && !family);
/** What a metric of probabilities multiplies the log loss by. */
export const logLossFactor = ({ type }: SettledMetric): number => (type === 'deviance' ? 2 : 1);
/** Whether a path's scores give the metric at every value. The others are smooth enough for a few values to show their least. */
export const hasExactCurve = ({ type, logScale }: SettledMetric): boolean =>
  !among(['log-loss', 'deviance'], type) && !logScale;
/** False for a loss. */
export const isHigherBetter = ({ type }: SettledMetric): boolean => type === 'f1' || type === 'auc';
/** Turns a score into something to minimize. */
export const signOf = (metric: SettledMetric): number => (isHigherBetter(metric) ? -1 : 1);

/** `options` are the learner's, which supply the default quantile and the order of ranks. */
export function readMetric(
  metric: Metric | undefined,
  task: Task,
  classes: readonly Label[],
  options: Readonly<Record<string, unknown>>,
): SettledMetric {
  const hasOneScore = classes.length === 2 && task !== 'ordinal';
  const smooth = [...(task === 'classification' ? ['log-loss', 'deviance'] : []), ...(hasOneScore ? OF_SCORES : [])];
  const allowed = task === 'regression' ? OF_VALUES : [...OF_CLASSES, ...smooth];
  const given = (typeof metric === 'object' ? metric : { type: metric ?? allowed[0] }) as Record<string, unknown>;
  const type = given?.type as MetricName;
  if (!among(allowed, type)) {
    const problem = task === 'regression' ? task : `${classes.length} ${task === 'ordinal' ? 'ranks' : 'classes'}`;
    throw invalidOption(
      `There is no metric ${quote(type ?? metric)} for ${problem}. Use one of ${allowed.join(', ')}.`,
    );
  }
  const { logScale, ...inOwnUnits } = given;
  if (logScale && task === 'regression')
    return { ...readMetric(inOwnUnits as Metric, task, classes, options), logScale: logScale as OpenLogScale };
  const parameter = { cost: 'costs', f1: 'positive', pinball: 'tau', deviance: task === 'regression' && 'family' }[
    type as string
  ];
  checkKeys(`The metric ${type}`, given, parameter ? ['type', parameter] : ['type']);
  if (type === 'cost') {
    const isFull = (list: unknown): list is unknown[] => Array.isArray(list) && list.length === classes.length;
    const { costs } = given;
    if (isFull(costs) && [...costs].every((row) => isFull(row) && [...row].every(Number.isFinite)))
      return { type, costs: costs.map((row) => [...(row as number[])]) };
    throw invalidOption(
      `The cost metric needs costs: a row and a column of numbers for each class of ${quote(classes)}.`,
    );
  }
  if (type === 'pinball') {
    const tau = given.tau ?? options.tau ?? 0.5;
    if (typeof tau === 'number' && tau >= 0 && tau <= 1) return { type, tau };
    throw invalidOption(`The pinball metric needs a tau from 0 to 1, not ${quote(tau)}.`);
  }
  if (type === 'deviance' && task === 'regression') {
    const family = given.family ?? options.family ?? 'gaussian';
    if (among(Object.keys(DEVIANCES), family)) return { type, family: family as DevianceFamily };
    throw invalidOption(
      `There is no deviance of the family ${quote(family)}. Use one of ${Object.keys(DEVIANCES).join(', ')}.`,
    );
  }
  if (type === 'rank-error') {
    const order = (Array.isArray(options.order) ? options.order : classes).map(String);
    return { type, ranks: classes.map((label) => order.indexOf(String(label))) };
  }
  if (type !== 'f1' || (given.positive === undefined && classes.length > 2)) return { type };
  const positive = classes.indexOf((given.positive ?? classes[1]) as Label);
  if (positive >= 0) return { type, positive };
  throw invalidOption(`The positive class ${quote(given.positive)} is not among the classes ${quote(classes)}.`);
}

/** The metric that a learner's options ask for: its own loss, that of its class weights, or that of its task. */
export function suitedMetric(
  learner: Learner,
  task: Task,
  classes: readonly Label[],
  given: Readonly<Record<string, unknown>>,
): Metric | undefined {
  const own = learner.metric?.(readOptions(learner.id, learner.options, given));
  if (own) return own;
  const weights = given.classWeights as ClassWeights | undefined;
  if (task === 'ordinal') return 'rank-error';
  if (task === 'novelty' || weights === 'balanced') return 'balanced-error';
  if (!weights) return undefined;
  const weightOf = (label: Label): number => (Object.hasOwn(weights, String(label)) ? weights[String(label)] : 1);
  return {
    type: 'cost',
    costs: classes.map((truth) => classes.map((called) => (called === truth ? 0 : weightOf(truth)))),
  };
}

// Numbers, options and metrics as a reader sees them, typeset for a picture or a page.
import type { MetricName } from '@pathwise/select';

const SYMBOLS = new Map([
  ['tau', 'τ'],
  ['epsilon', 'ε'],
  ['nu', 'ν'],
  ['lambda', 'λ'],
]);

export const symbolOf = (option: string): string => SYMBOLS.get(option) ?? option.replace('kernel.', '');

export const METRIC_NAMES: Record<MetricName, string> = {
  error: 'error',
  'balanced-error': 'balanced error',
  f1: 'F1',
  auc: 'AUC',
  cost: 'mean cost',
  'log-loss': 'log loss',
  deviance: 'mean deviance',
  hinge: 'hinge loss',
  'rank-error': 'rank error',
  mse: 'RMSE',
  mae: 'mean absolute error',
  pinball: 'pinball loss',
};

export function shorten(text: string, length: number): string {
  const characters = [...text];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text;
}

export function formatNumber(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '–';
  const isPlain = value === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e12);
  const rounded = Number(value.toPrecision(digits)) + 0;
  return (
    isPlain ? rounded.toLocaleString('en', { maximumSignificantDigits: digits }) : rounded.toExponential()
  ).replace(/^-/, '−');
}

export const formatCount = (count: number): string => count.toLocaleString('en');

export const counted = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Short enough for an axis or a cell, as in 250k. */
export function formatTick(value: number, digits = 3): string {
  const size = Math.abs(value);
  const [unit, suffix] = size >= 1e9 ? [1e9, 'B'] : size >= 1e6 ? [1e6, 'M'] : size >= 1e4 ? [1e3, 'k'] : [1, ''];
  return size >= 1e12 ? formatNumber(value) : formatNumber(value / unit, digits) + suffix;
}

export const percent = (share: number): string => (Number.isNaN(share) ? '–' : `${formatNumber(100 * share)}%`);

export const isShare = (metric: MetricName): boolean => metric === 'error' || metric === 'balanced-error';

export const isRegressionMetric = (metric: MetricName): boolean => ['mse', 'mae', 'pinball'].includes(metric);

/** A squared error is shown by its root, which is in the label's units. */
export const shownScore = (metric: MetricName, score: number): number =>
  metric === 'mse' ? Math.sqrt(Math.max(0, score)) : score;

export function formatScore(metric: MetricName, score: number): string {
  return isShare(metric) ? percent(score) : formatNumber(shownScore(metric, score), 4);
}

/** Options in a few words, such as "rbf, gamma 0.1". */
export function describeOptions(options: unknown, digits = 3): string {
  const describe = (value: unknown): string => describeOptions(value, digits);
  if (typeof options === 'number') return formatNumber(options, digits);
  if (typeof options !== 'object' || options === null) return String(options);
  if (Array.isArray(options)) return `[${options.map(describe).join(', ')}]`;
  const parts = Object.entries(options).map(([name, value]) =>
    name === 'kernel' || name === 'type' ? describe(value) : `${symbolOf(name)} ${describe(value)}`,
  );
  return parts.join(', ') || 'defaults';
}

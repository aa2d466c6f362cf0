// Numbers, options and metrics as a reader sees them, typeset for a picture or a page.
import type { MetricName } from '@pathwise/select';

const SYMBOLS = new Map([
  ['tau', 'τ'],
  ['epsilon', 'ε'],
  ['nu', 'ν'],
  ['lambda', 'λ'],
]);

export const symbolOf = (option: string): string => SYMBOLS.get(option) ?? option;

export const METRIC_NAMES: Record<MetricName, string> = {
  error: 'error',
  'balanced-error': 'balanced error',
  f1: 'F1',
  auc: 'AUC',
  cost: 'mean cost',
  hinge: 'hinge loss',
  'rank-error': 'rank error',
  mse: 'mean squared error',
  mae: 'mean absolute error',
  pinball: 'pinball loss',
};

export const shorten = (text: string, length: number): string =>
  text.length > length ? `${[...text].slice(0, length - 1).join('')}…` : text;

export function formatNumber(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '–';
  const isPlain = value === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7);
  const rounded = Number(value.toPrecision(digits));
  return (isPlain ? String(rounded) : rounded.toExponential()).replace(/^-/, '−');
}

export const percent = (share: number): string => (Number.isNaN(share) ? '–' : `${formatNumber(100 * share)}%`);

export function formatScore(metric: MetricName, score: number): string {
  return metric === 'error' || metric === 'balanced-error' ? percent(score) : formatNumber(score, 4);
}

/** Options in a few words, such as "rbf, gamma 0.1". */
export function describeOptions(options: unknown): string {
  if (typeof options === 'number') return formatNumber(options);
  if (typeof options !== 'object' || options === null) return String(options);
  if (Array.isArray(options)) return `[${options.map(describeOptions).join(', ')}]`;
  const parts = Object.entries(options).map(([name, value]) =>
    name === 'kernel' || name === 'type' ? describeOptions(value) : `${symbolOf(name)} ${describeOptions(value)}`,
  );
  return parts.join(', ') || 'defaults';
}

// Seeded splits and small helpers that the experiments share.
import { importPackage } from '@pathwise/testing/reports';

const { createRandom } = await importPackage('core');

export const range = (from, to) => Array.from({ length: to - from }, (_, k) => from + k);
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const pick = ({ X, y }, ids) => ({ X: ids.map((id) => X[id]), y: ids.map((id) => y[id]) });
export const where = (data, keep) =>
  pick(
    data,
    [...data.y.keys()].filter((id) => keep(data.y[id], id)),
  );

/** `count` rows drawn at random, and the rest. */
export function splitRows(data, count, seed) {
  const order = createRandom(seed).shuffle([...data.y.keys()]);
  return [pick(data, order.slice(0, count)), pick(data, order.slice(count))];
}

export function labelsAlone({ X, y }) {
  return where({ X, y }, (label) => label !== null);
}

/** Random rows to train, of which only the first `labels` keep theirs, and others to test. Both classes are labelled. */
export function fewLabels(data, { rows, labels, tests, seed }) {
  for (let attempt = 0; ; attempt++) {
    const [training, rest] = splitRows(data, rows, seed + 1000 * attempt);
    if (new Set(training.y.slice(0, labels)).size < 2) continue;
    const y = training.y.map((label, row) => (row < labels ? label : null));
    return [{ X: training.X, y }, pick(rest, range(0, Math.min(tests, rest.y.length)))];
  }
}

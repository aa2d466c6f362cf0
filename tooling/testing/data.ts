// The public data sets in the folder that PATHWISE_FIXTURES names. Plain JavaScript, so that benchmarks can run it.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

// Made absolute for good, because benchmarks start processes in other folders.
export const fixtures =
  process.env.PATHWISE_FIXTURES && (process.env.PATHWISE_FIXTURES = resolve(process.env.PATHWISE_FIXTURES));

export function fixturePath(...parts) {
  if (!fixtures) throw new Error('Set PATHWISE_FIXTURES to the folder that holds data/ and reference/.');
  return join(fixtures, ...parts);
}

function readLibsvm(lines) {
  const entries = lines.map((line) => line.trim().split(/\s+/));
  const pairs = entries.map((fields) => fields.slice(1).map((field) => field.split(':').map(Number)));
  const width = Math.max(...pairs.flat().map(([index]) => index));
  const dense = (row) => Array.from({ length: width }, (_, k) => row.find(([index]) => index === k + 1)?.[1] ?? 0);
  return { X: pairs.map(dense), y: entries.map(([label]) => Number(label)) };
}

/** `name` is a file in data/, where ".csv" may be left out. */
export function readData(name) {
  const lines = readFileSync(fixturePath('data', name.includes('.') ? name : `${name}.csv`), 'utf8')
    .trim()
    .split(/\r?\n/);
  if (name.endsWith('.libsvm')) return readLibsvm(lines);
  const cells = lines.slice(1).map((line) => line.split(','));
  const labels = cells.map((row) => row.at(-1).replaceAll('"', ''));
  return {
    X: cells.map((row) => row.slice(0, -1).map(Number)),
    y: labels.every((label) => Number.isFinite(Number(label))) ? labels.map(Number) : labels,
  };
}

/** A function that standardizes rows by the means and deviations of X. */
export function standardizer(X) {
  const means = X[0].map((_, k) => X.reduce((sum, row) => sum + row[k], 0) / X.length);
  const deviations = means.map(
    (mean, k) => Math.sqrt(X.reduce((sum, row) => sum + (row[k] - mean) ** 2, 0) / X.length) || 1,
  );
  return (rows) => rows.map((row) => row.map((value, k) => (value - means[k]) / deviations[k]));
}

export function standardize(X) {
  return standardizer(X)(X);
}

const TWO_CLASS_FORMS = {
  dna: (label) => label === 'n',
  satellite: (label) => label.includes('grey'),
  letter: (label) => label <= 'M',
};

/** The first `count` rows, standardized, with many classes merged into two. */
export function readTwoClass(name, count = Infinity) {
  const { X, y } = readData(name);
  return { X: standardize(X.slice(0, count)), y: y.slice(0, count).map(TWO_CLASS_FORMS[name] ?? ((label) => label)) };
}

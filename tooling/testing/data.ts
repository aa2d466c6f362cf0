// The public data sets in the folder that PATHWISE_FIXTURES names.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Label } from '@pathwise/core';

export interface Data<Target = Label, Row = number[]> {
  X: Row[];
  y: Target[];
}

// Made absolute for good, because benchmarks start processes in other folders.
export const fixtures =
  process.env.PATHWISE_FIXTURES && (process.env.PATHWISE_FIXTURES = resolve(process.env.PATHWISE_FIXTURES));

export function fixturePath(...parts: string[]): string {
  if (!fixtures) throw new Error('Set PATHWISE_FIXTURES to the folder that holds data/ and reference/.');
  return join(fixtures, ...parts);
}

function readLibsvm(lines: string[]): Data {
  const entries = lines.map((line) => line.trim().split(/\s+/));
  const pairs = entries.map((fields) => fields.slice(1).map((field) => field.split(':').map(Number)));
  const width = Math.max(...pairs.flat().map(([index]) => index));
  const dense = (row: number[][]): number[] =>
    Array.from({ length: width }, (_, k) => row.find(([index]) => index === k + 1)?.[1] ?? 0);
  return { X: pairs.map(dense), y: entries.map(([label]) => Number(label)) };
}

/** `name` is a file in data/, where ".csv" may be left out. */
export function readData(name: string): Data {
  const lines = readFileSync(fixturePath('data', name.includes('.') ? name : `${name}.csv`), 'utf8')
    .trim()
    .split(/\r?\n/);
  if (name.endsWith('.libsvm')) return readLibsvm(lines);
  const cells = lines.slice(1).map((line) => line.split(','));
  const labels = cells.map((row) => row[row.length - 1].replaceAll('"', ''));
  return {
    X: cells.map((row) => row.slice(0, -1).map(Number)),
    y: labels.every((label) => Number.isFinite(Number(label))) ? labels.map(Number) : labels,
  };
}

/** A data set whose last column is a number. */
export function readNumeric(name: string): Data<number> {
  const { X, y } = readData(name);
  return { X, y: y.map(Number) };
}

/** A function that standardizes rows by the means and deviations of X. */
export function standardizer(X: number[][]): (rows: number[][]) => number[][] {
  const means = X[0].map((_, k) => X.reduce((sum, row) => sum + row[k], 0) / X.length);
  const deviations = means.map(
    (mean, k) => Math.sqrt(X.reduce((sum, row) => sum + (row[k] - mean) ** 2, 0) / X.length) || 1,
  );
  return (rows) => rows.map((row) => row.map((value, k) => (value - means[k]) / deviations[k]));
}

export function standardize(X: number[][]): number[][] {
  return standardizer(X)(X);
}

const TWO_CLASS_FORMS: Record<string, (label: Label) => Label> = {
  dna: (label) => label === 'n',
  satellite: (label) => String(label).includes('grey'),
  letter: (label) => String(label) <= 'M',
};

/** The first `count` rows, standardized, with many classes merged into two. */
export function readTwoClass(name: string, count = Infinity): Data {
  const { X, y } = readData(name);
  return { X: standardize(X.slice(0, count)), y: y.slice(0, count).map(TWO_CLASS_FORMS[name] ?? ((label) => label)) };
}

/** The rows to train on, and every fifth row to test on. */
export function holdOutFifth<Target>({ X, y }: Data<Target>): Data<Target>[] {
  return [false, true].map((isTest) => {
    const belongs = (_: unknown, row: number): boolean => (row % 5 === 4) === isTest;
    return { X: X.filter(belongs), y: y.filter(belongs) };
  });
}

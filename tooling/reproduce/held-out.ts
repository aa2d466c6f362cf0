// Seeded splits and small helpers that the experiments share.
import type { Label } from '@pathwise/core';
import { createRandom } from '@pathwise/core/authoring';
import { type Data, readData, standardize } from '@pathwise/testing/data';
import { sliceRows } from '@pathwise/testing/shapes';

export const range = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, k) => from + k);
export const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
export const pick = <Target>({ X, y }: Data<Target>, ids: number[]): Data<Target> => ({
  X: ids.map((id) => X[id]),
  y: ids.map((id) => y[id]),
});
export const where = <Target>(data: Data<Target>, keep: (label: Target, id: number) => boolean): Data<Target> =>
  pick(
    data,
    [...data.y.keys()].filter((id) => keep(data.y[id], id)),
  );

/** `count` rows drawn at random, and the rest. */
export function splitRows(data: Data, count: number, seed: number): [Data, Data] {
  const order = createRandom(seed).shuffle([...data.y.keys()]);
  return [pick(data, order.slice(0, count)), pick(data, order.slice(count))];
}

/** Each feature mapped linearly onto the range from `low` to 1. */
export function rescaled<Target>({ X, y }: Data<Target>, low: number): Data<Target> {
  const [least, most] = [Math.min, Math.max].map((best) =>
    X[0].map((_, k) => X.reduce((a, row) => best(a, row[k]), X[0][k])),
  );
  return { X: X.map((row) => row.map((x, k) => low + ((1 - low) * (x - least[k])) / (most[k] - least[k] || 1))), y };
}

/** The processor time of some work in milliseconds, which other programs disturb less than they do the clock. */
export function millisecondsOf(work: () => unknown): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

/** Standardized sets with two classes that had no part in choosing the rules or defaults of the semi-supervised learners. */
export function untouchedSets(): [name: string, data: Data][] {
  const positives: Record<string, (label: Label, all: Label[]) => boolean> = {
    shuttle: (label) => label === 'Rad.Flow',
    abalone: (rings) => Number(rings) > 9,
    quakes: (label, all) => Number(label) > mean(all.map(Number)),
    diabetes: (label) => Number(label) > 140,
    border: (label, all) => label === all[0],
    overlap: (label, all) => label === all[0],
    wine: (label, all) => label === all[0],
    iris: (label) => label === 'virginica',
    'heart_scale.libsvm': (label, all) => label === all[0],
    mixture: (label, all) => label === all[0],
  };
  return Object.entries(positives).map(([name, isPositive]) => {
    const { X, y } = sliceRows(readData(name), 0, 5000);
    return [name.replace(/_.*/, ''), { X: standardize(X), y: y.map((label) => Number(isPositive(label, y))) }];
  });
}

/** So many draws from a set, each with 300 rows to train, or two thirds of a small set. */
export function drawsOf(data: Data, labels: number, count: number): Draw[] {
  const rows = Math.min(300, Math.floor((2 * data.y.length) / 3));
  return range(0, count).map((seed) => fewLabels(data, { rows, labels, tests: 500, seed }));
}

/** The mean of each of two errors, and the standard error of their difference. */
export function paired(runs: number[][]): string[] {
  const [first, second] = [0, 1].map((k) => mean(runs.map((run) => run[k])));
  const variance = mean(runs.map((run) => (run[1] - run[0] - (second - first)) ** 2));
  return [first, second, Math.sqrt(variance / (runs.length - 1))].map((value) => value.toFixed(1));
}

/** Training rows of which some have no label, and rows to test on. */
export type Draw = [training: Data<Label | null>, test: Data<Label | null>];

export function labelsAlone({ X, y }: Data<Label | null>): Data<Label | null> {
  return where({ X, y }, (label) => label !== null);
}

/** Random rows to train, of which only the first `labels` keep theirs, and others to test. Both classes are labelled. */
function fewLabels(
  data: Data,
  { rows, labels, tests, seed }: Record<'rows' | 'labels' | 'tests' | 'seed', number>,
): Draw {
  for (let attempt = 0; ; attempt++) {
    const [training, rest] = splitRows(data, rows, seed + 1000 * attempt);
    if (new Set(training.y.slice(0, labels)).size < 2) continue;
    const y = training.y.map((label, row) => (row < labels ? label : null));
    return [{ X: training.X, y }, pick(rest, range(0, Math.min(tests, rest.y.length)))];
  }
}

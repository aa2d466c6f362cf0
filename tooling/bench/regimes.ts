// The kinds of problem that users bring, each with the tool that they have today and a bound on our time over its time.
import type { Label, Learner, RowInput } from '@pathwise/core';
import { createRandom } from '@pathwise/core/authoring';
import { msvm } from '@pathwise/msvm';
import { quadraticSvm } from '@pathwise/quadratic-svm';
import { svm } from '@pathwise/svm-path';
import { svr } from '@pathwise/svr-path';
import { type Data, readData, readTwoClass, standardize } from '@pathwise/testing/data';
import { bestTimed, gapOf, runPython } from '@pathwise/testing/reports';

export type Problem = Data<Label, RowInput>;

export interface Contest {
  learner: Learner;
  options: object;
  /** The scikit-learn estimator, as Python code. */
  peer: string;
}

export type Regime = [name: string, bound: number, makeData: () => Problem, contest: Contest];

const list = <Item>(length: number, make: (k: number) => Item): Item[] => Array.from({ length }, (_, k) => make(k));

/** Rows of unit length with 90 words each, where word ⌊words^u⌋ follows Zipf's law, and a noisy linear rule. */
export function sparseText(count: number, words = 50_000): Problem {
  const random = createRandom(1);
  const rule = list(words, () => random.normal());
  const X = list(count, () => {
    const chosen = new Set<number>();
    while (chosen.size < 90) chosen.add(Math.floor(words ** random.uniform()) - 1);
    return { indices: [...chosen].sort((a, b) => a - b), values: list(90, () => 1 / Math.sqrt(90)) };
  });
  const scores = X.map(({ indices }) => indices.reduce((sum, word) => sum + rule[word], 3 * random.normal()));
  const middle = scores.toSorted((a, b) => a - b)[count >> 1];
  return { X, y: scores.map((score) => Number(score > middle)) };
}

/** Gaussian rows. The share `positive` with the highest noisy linear score are one class. */
export function gaussian(count: number, width: number, noise = 0.5, positive = 0.5): Data {
  const random = createRandom(2);
  const rule = list(width, () => random.normal() / Math.sqrt(width));
  const X = list(count, () => list(width, () => random.normal()));
  const scores = X.map((row) => row.reduce((sum, value, k) => sum + value * rule[k], noise * random.normal()));
  const threshold = scores.toSorted((a, b) => b - a)[Math.floor(positive * count)];
  return { X, y: scores.map((score) => Number(score > threshold)) };
}

/** The same rows with a numeric target of unit spread: a linear rule, and noise of 0.3 of its spread. */
export function withLinearTarget({ X }: Problem, width: number): Problem {
  const random = createRandom(5);
  const rule = list(width, () => random.normal());
  const scores = X.map((row) =>
    'indices' in row
      ? Array.from(row.indices).reduce((sum, index, k) => sum + row.values[k] * rule[index], 0)
      : Array.from(row).reduce((sum, value, k) => sum + value * rule[k], 0),
  );
  return {
    X,
    y: standardize(
      standardize(scores.map((score) => [score])).map(([score]) => [score + 0.3 * random.normal()]),
    ).flat(),
  };
}

/** Rows of unit length whose spread falls off along the axes, as that of embeddings does. */
export function embeddings(count: number, width: number): Data {
  const { X, y } = gaussian(count, width);
  const shaped = X.map((row) => row.map((value, k) => value / Math.sqrt(1 + k / 20)));
  const lengths = shaped.map((row) => Math.hypot(...row));
  return { X: shaped.map((row, k) => row.map((value) => value / lengths[k])), y };
}

/** A 0/1 column for each level of some categories, whose first levels are the commonest, and a noisy linear rule. */
export function oneHot(count: number, levels: readonly number[]): Data {
  const random = createRandom(6);
  const X = list(count, () =>
    levels.flatMap((size) => {
      const level = Math.floor(size * random.uniform() ** 2);
      return list(size, (k) => Number(k === level));
    }),
  );
  const rule = X[0].map(() => random.normal());
  const scores = X.map((row) => row.reduce((sum, value, k) => sum + value * rule[k], 2 * random.normal()));
  const threshold = scores.toSorted((a, b) => b - a)[Math.floor(0.3 * count)];
  return { X, y: scores.map((score) => Number(score > threshold)) };
}

export function smallClasses(classes: number, each: number, width: number): Data {
  const random = createRandom(3);
  const centres = list(classes, () => list(width, () => random.normal()));
  const y = list(classes * each, (k) => k % classes);
  return { X: y.map((label) => centres[label].map((value) => value + random.normal())), y };
}

export function integerGrid(count: number, side: number, width: number): Data {
  const random = createRandom(4);
  const X = list(count, () => list(width, () => Math.floor(side * random.uniform())));
  return { X: standardize(X), y: X.map(([a, b]) => Number(a - b + (side / 3) * random.normal() > 0)) };
}

export function real(name: string, count = Infinity, relabel = (label: Label) => label): Data {
  const { X, y } = readData(name);
  return { X: standardize(X.slice(0, count)), y: y.slice(0, count).map(relabel) };
}

export function abalone(count?: number): Data {
  const { X, y } = real('abalone', count);
  return { X, y: standardize(y.map((rings) => [Number(rings)])).flat() };
}

export const rbf = (gamma: number, C = 1, learner: Learner = svm): Contest => ({
  learner,
  options: { C, kernel: { type: 'rbf', gamma } },
  peer: `${learner === svr ? 'SVR' : 'SVC'}(C=${C}, gamma=${gamma}, cache_size=2000)`,
});
export const linear = (C = 1): Contest => ({
  learner: svm,
  options: { C, kernel: 'linear' },
  peer: `SVC(C=${C}, kernel='linear', cache_size=2000)`,
});
export const liblinear = (C = 1): Contest => ({
  ...linear(C),
  peer: `LinearSVC(C=${C}, loss='hinge', dual=True, random_state=0)`,
});
export const linearSvr = (C = 1): Contest => ({
  learner: svr,
  options: { C, kernel: 'linear' },
  peer: `LinearSVR(C=${C}, epsilon=0.1, dual=True, random_state=0)`,
});
export const squaredHinge = (C = 1): Contest => ({
  ...linear(2 * C),
  learner: quadraticSvm,
  peer: `LinearSVC(C=${C}, dual=False)`,
});

export const regimes: Regime[] = [
  ['Narrow RBF: letter, 10,000 rows', 2, () => readTwoClass('letter', 10_000), rbf(1, 10)],
  ['Narrow RBF regression: abalone, gamma 4', 2, abalone, rbf(4, 30, svr)],
  ['Narrow RBF regression: abalone, gamma 8', 2, abalone, rbf(8, 30, svr)],
  ['Sparse text: 20,000 × 50,000', 5, () => sparseText(20_000), liblinear()],
  ['Tall and dense: 100,000 × 50', 2, () => gaussian(100_000, 50), liblinear()],
  ['Squared hinge: 5,000 × 20', 5, () => gaussian(5000, 20), squaredHinge()],
  ['Many classes: 150 of 6 rows', 5, () => smallClasses(150, 6, 128), linear()],
  ['Many classes: orl', 5, () => real('orl'), linear()],
  ['Ten classes: segment', 2, () => real('segment'), rbf(1 / 18)],
  ['Ten classes: pendigits, 1,000 rows', 2, () => real('pendigits', 1000), rbf(1 / 16)],
  ['A rare class, so w = 0: 5,000 × 10', 2, () => gaussian(5000, 10, 3, 0.06), linear()],
  ['Repeated rows: titanic', 2, () => real('titanic'), rbf(1 / 6)],
  ['Repeated rows: 5,000 on a grid', 2, () => integerGrid(5000, 5, 3), rbf(1 / 3)],
  ['Few support vectors: shuttle', 2, () => real('shuttle', Infinity, (label) => label === 'Rad.Flow'), rbf(1 / 9)],
  ['msvm: pendigits, 1,000 rows', 100, () => real('pendigits', 1000), rbf(1 / 16, 1, msvm)],
  ['msvm: digits', 100, () => real('digits'), rbf(1 / 64, 1, msvm)],
];

/** Hard problems around those. An RBF kernel under a squared hinge has no peer of its own, so `SVC` stands in. */
export const outskirts: Regime[] = [
  ['Narrow RBF with near copies: spam', 2, () => readTwoClass('spam'), rbf(1, 100)],
  ['Middling RBF at a large C: letter, 5,000 rows', 2, () => readTwoClass('letter', 5000), rbf(0.3, 100)],
  ['A rare class under a wide RBF: 5,000 × 10', 2, () => gaussian(5000, 10, 3, 0.06), rbf(0.01)],
  ['Dense, hundreds of columns: 10,000 × 500, C = 0.01', 2, () => gaussian(10_000, 500), liblinear(0.01)],
  ['Tall, five columns: 100,000 × 5, C = 0.1', 2, () => gaussian(100_000, 5), liblinear(0.1)],
  ['Ten classes, linear: digits', 2, () => real('digits'), linear()],
  ['msvm at C = 10: pendigits, 1,000 rows', 100, () => real('pendigits', 1000), rbf(1 / 16, 10, msvm)],
  ['msvm, linear: segment, 1,000 rows', 100, () => real('segment', 1000), { ...linear(), learner: msvm }],
  ['Squared hinge, RBF: 8,000 × 2', 5, () => gaussian(8000, 2), rbf(1 / 2, 1, quadraticSvm)],
  ['Squared hinge, RBF: 12,000 × 6', 5, () => gaussian(12_000, 6), rbf(1 / 6, 1, quadraticSvm)],
];

/** The seconds that scikit-learn takes to fit. */
export function peerSeconds(peer: string, { X, y }: Problem): number {
  const code = `from sklearn.svm import SVC, SVR, LinearSVC, LinearSVR
from scipy.sparse import csr_matrix
sys.modules['warnings'].simplefilter('ignore')
X, y = data['X'], np.array(data['y'])
if isinstance(X[0], dict):
    starts = np.cumsum([0] + [len(row['values']) for row in X])
    X = csr_matrix((np.concatenate([row['values'] for row in X]), np.concatenate([row['indices'] for row in X]), starts))
else:
    X = np.array(X)
result = best_seconds_of(lambda: ${peer}.fit(X, y), 2)`;
  return runPython(code, { X, y });
}

export const FIT_HEADER = ['Problem', 'Ours, s', 'Peer, s', 'Ratio', 'At most', 'First run', 'Gap'];

export function fitRow([name, bound, makeData, { learner, options, peer }]: Regime): [
  string,
  number,
  number,
  number,
  number,
  number,
  string,
] {
  const data = makeData();
  const { result: model, seconds, firstSeconds } = bestTimed(() => learner.fit(data.X, data.y, options), 2);
  const theirs = peerSeconds(peer, data);
  return [name, seconds, theirs, seconds / theirs, bound, firstSeconds / theirs, gapOf(model)];
}

// Linear kernels beside LIBLINEAR: one-hot columns, regression, and a million rows. PATHWISE_ROWS filters the rows by name.
import { createRandom } from '@pathwise/core/authoring';
import { svm } from '@pathwise/svm-path';
import { printTable, runPython, secondsOf, timed } from '@pathwise/testing/reports';
import {
  embeddings,
  fitRow,
  FIT_HEADER,
  liblinear,
  linearSvr,
  oneHot,
  type Regime,
  sparseText,
  withLinearTarget,
} from '../regimes.js';

const isWanted = (name: string): boolean => new RegExp(process.env.PATHWISE_ROWS ?? '').test(name);
const peakMegabytes = (): number => Math.round(process.resourceUsage().maxRSS / 1024);

/** It comes first, since it reads the peak memory of the process. The peer draws rows of the same kind. */
function printMillion(): void {
  const [count, width] = [1_000_000, 10];
  const random = createRandom(1);
  const table = new Float64Array(count * width).map(() => random.normal());
  const X = Array.from({ length: count }, (_, row) => table.subarray(row * width, (row + 1) * width));
  const y = X.map(([a, b, c, d]) => Number(a + Math.sin(2 * b) + c * d + 0.5 * random.normal() > 0));
  const before = peakMegabytes();
  const { result: model, seconds } = timed(() => svm.fit(X, y, { kernel: 'linear' }));
  const added = peakMegabytes() - before;
  const { result: text, seconds: saving } = timed(() => JSON.stringify(model));
  const opening = secondsOf(() => svm.load(text));
  const peer: number = runPython(
    `from sklearn.svm import LinearSVC
random = np.random.default_rng(1)
X = random.normal(size=data)
y = X[:, 0] + np.sin(2 * X[:, 1]) + X[:, 2] * X[:, 3] + 0.5 * random.normal(size=len(X)) > 0
result = best_seconds_of(lambda: LinearSVC(dual=False).fit(X, y), 2)`,
    [count, width],
  );
  printTable(
    'A first fit on a million rows of 10 columns',
    ['Ours, s', 'Peer, s', 'Ratio', 'MB beside the data', 'Saving, s', 'File, MB', 'Opening, s'],
    [[seconds, peer, seconds / peer, added, saving, text.length / 1e6, opening]],
  );
}

const fits: Regime[] = [
  ['One-hot: 20,000 × 92', 4, () => oneHot(20_000, [2, 3, 4, 5, 6, 8, 10, 12, 16, 26]), liblinear()],
  ['One-hot: 30,000 × 150', 4, () => oneHot(30_000, [2, 2, 3, 3, 4, 5, 6, 7, 8, 10, 15, 15, 30, 40]), liblinear()],
  ['svr on text: 6,000 × 30,000', 4, () => withLinearTarget(sparseText(6000, 30_000), 30_000), linearSvr()],
  ['svr on text: 15,000 × 10,000', 4, () => withLinearTarget(sparseText(15_000, 10_000), 10_000), linearSvr()],
  ['svr on wide rows: 3,000 × 768', 4, () => withLinearTarget(embeddings(3000, 768), 768), linearSvr()],
  ['svr on wide rows: 8,000 × 384, C = 0.1', 4, () => withLinearTarget(embeddings(8000, 384), 384), linearSvr(0.1)],
];

if (isWanted('A million rows')) printMillion();
printTable('One fit', FIT_HEADER, fits.filter(([name]) => isWanted(name)).map(fitRow));

// Texts and embeddings of 77 classes, beside scikit-learn. Times are CPU seconds on one thread.
//   PATHWISE_ROWS='texts|embeddings|strangers|labels'   only the parts that match
import { train } from '@pathwise/auto';
import { createRandom, indexOfLargest, sumOf } from '@pathwise/core/authoring';
import { fitPipeline, type Pipeline } from '@pathwise/io';
import { rocOf } from '@pathwise/predict/internal';
import { logistic } from '@pathwise/residual-deletion';
import { svm } from '@pathwise/svm-path';
import { runCommand } from '@pathwise/testing/command';
import { fixturePath } from '@pathwise/testing/data';
import { type Cell, gapOf, printTable, runPython } from '@pathwise/testing/reports';

interface Message {
  readonly text: string;
  readonly category: string;
}

const only = new RegExp(process.env.PATHWISE_ROWS ?? '');
const files = ['train', 'test'].map((part) => fixturePath('files', `banking-${part}.csv`));
const [training, test] = runPython<Message[][]>(
  "import csv\nresult = [list(csv.DictReader(open(file, encoding='utf8'))) for file in data]",
  files,
);
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const accuracyOf = (pipeline: Pipeline): number => 1 - (pipeline.evaluate(test) as { error: number }).error;

async function cpuOf<Result>(work: () => Result | Promise<Result>): Promise<[Result, seconds: number]> {
  const start = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(start);
  return [result, (user + system) / 1e6];
}

const PEER = `
from sklearn.decomposition import TruncatedSVD
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.linear_model import LogisticRegression
from sklearn.pipeline import make_pipeline, make_union
from sklearn.preprocessing import Normalizer
(texts, labels), (queries, truth) = ([[row[name] for row in rows] for name in ('text', 'category')] for rows in data)
def classifier(): return LogisticRegression(C=20, max_iter=1000)
def of_texts():
    words = TfidfVectorizer(ngram_range=(1, 2), min_df=2, sublinear_tf=True)
    pieces = TfidfVectorizer(analyzer='char_wb', ngram_range=(3, 4), min_df=2, sublinear_tf=True)
    return make_pipeline(make_union(words, pieces), classifier())
def fitted(model, X):
    start = time.process_time()
    return model.fit(X, labels), time.process_time() - start
`;

if (only.test('texts')) {
  const [accuracy, seconds] = runPython<number[]>(
    `${PEER}model, seconds = fitted(of_texts(), texts)\nresult = [model.score(queries, truth), seconds]`,
    [training, test],
  );
  const rows: Cell[][] = [['scikit-learn, with C given', percent(accuracy), seconds, 1]];
  for (const command of ['train', 'tune']) {
    const run = runCommand(command, files[0], '--test', files[1], '--threads', '1', '--json');
    rows.push([command, percent(1 - JSON.parse(run.printed).test.error), run.seconds, run.seconds / seconds]);
  }
  printTable('From the raw texts', ['', 'Test accuracy', 'Seconds', "Over the peer's"], rows);
}

/** Unit rows of 384 LSA features, with the peer's time and its top probability of each test row. */
function embed(rows: readonly Message[]): { X: number[][]; Z: number[][]; seconds: number; tops: number[] } {
  return runPython(
    `${PEER}embedding = make_pipeline(TfidfVectorizer(sublinear_tf=True), TruncatedSVD(384, random_state=0), Normalizer())
X, Z = embedding.fit_transform(texts), embedding.transform(queries)
model, seconds = fitted(classifier(), X)
result = {'X': X, 'Z': Z, 'seconds': seconds, 'tops': model.predict_proba(Z).max(1)}`,
    [rows, test],
  );
}

if (only.test('embeddings')) {
  const { X, Z, seconds } = embed(training);
  const [y, queries] = [training.map(({ category }) => category), Z.map((row) => Float64Array.from(row))];
  const [planar, planarSeconds] = await cpuOf(() => logistic.fit(X, y, { lambda: 1 / 20 }));
  const [paired, pairedSeconds] = await cpuOf(() => svm.fit(X, y, { kernel: 'linear', C: 10 }));
  const planes = planar.planes.map(({ coefficients }) => Float64Array.from(coefficients));
  const score = (row: Float64Array, plane: Float64Array): number => {
    let sum = 0;
    for (let k = 0; k < plane.length; k++) sum += row[k] * plane[k];
    return sum;
  };
  const leastOf = async (work: () => unknown): Promise<number> => {
    const times: number[] = [];
    while (times.length < 5) times.push((await cpuOf(work))[1]);
    return Math.min(...times);
  };
  const loop = await leastOf(() => queries.map((row) => indexOfLargest(planes.map((plane) => score(row, plane)))));
  const rows: Cell[][] = [];
  for (const [model, own] of [
    [planar, planarSeconds],
    [paired, pairedSeconds],
  ] as const) {
    const right = model.predict(queries).filter((label, row) => label === test[row].category).length;
    const [predicting, size] = [await leastOf(() => model.predict(queries)), JSON.stringify(model.compact()).length];
    const added = Array.from({ length: model === paired ? 24 : 3 }, (_, k) => 125 * k);
    const [, adding] = await cpuOf(() =>
      added.map((row) => model.update({ add: { X: [Z[row]], y: [test[row].category] } })),
    );
    rows.push([
      model.learner,
      percent(right / test.length),
      own / seconds,
      gapOf(model),
      predicting / loop,
      (added.length * own) / adding,
      size / 1e6,
    ]);
  }
  printTable(
    `Embeddings of 384 features, where the peer's fit takes ${seconds.toFixed(1)} s`,
    [
      '',
      'Test accuracy',
      "Fit, over the peer's",
      'Gap',
      'Prediction, over a plain loop',
      'A fit, over adding a row',
      'Compact MB',
    ],
    rows,
  );
}

if (only.test('strangers')) {
  const rows: Cell[][] = [];
  for (const [seed, kind] of [
    [1, 'texts'],
    [2, 'texts'],
    [3, 'embeddings'],
  ] as const) {
    const withheld = createRandom(seed)
      .shuffle([...new Set(training.map(({ category }) => category))])
      .slice(0, 15);
    const known = training.filter(({ category }) => !withheld.includes(category));
    const isKnown = test.map(({ category }) => !withheld.includes(category));
    const embedded = kind === 'embeddings' ? embed(known) : undefined;
    const tops =
      embedded?.tops ??
      runPython<number[]>(`${PEER}result = of_texts().fit(texts, labels).predict_proba(queries).max(1)`, [known, test]);
    const recordsOf = (all: readonly Message[], vectors?: number[][]): object[] =>
      all.map(({ text, category }, row) => (vectors ? { vector: vectors[row], category } : { text, category }));
    const { pipeline } = await train(recordsOf(known, embedded?.X) as Message[], { label: 'category' });
    const familiarity = pipeline.familiarity(recordsOf(test, embedded?.Z));
    const areas = [familiarity, tops].map((scores) => rocOf(scores.map((own, row) => [own, isKnown[row]])).area);
    const rejected = [true, false].map((side) => {
      const own = familiarity.filter((_, row) => isKnown[row] === side);
      return percent(own.filter((share) => share < 0.05).length / own.length);
    });
    rows.push([`${kind}, draw ${seed}`, ...areas, ...rejected]);
  }
  printTable(
    'With 15 classes withheld',
    ['', 'AUC', "The peer's", 'Known rows turned away at 5%', 'Withheld ones'],
    rows,
  );
}

if (only.test('labels')) {
  const fit = (rows: Message[]): Pipeline => fitPipeline(logistic, rows, { lambda: 1 / 32, pieces: true }).pipeline;
  const results = [1, 2, 3, 4, 5].map((seed) => {
    const counts = new Map<string, number>();
    const [start, pool] = [[] as Message[], [] as Message[]];
    for (const row of createRandom(seed).shuffle([...training])) {
      counts.set(row.category, (counts.get(row.category) ?? 0) + 1);
      ((counts.get(row.category) as number) <= 5 ? start : pool).push(row);
    }
    const first = fit(start);
    const chosen = first
      .suggest(
        pool.map(({ text }) => ({ text })),
        500,
      )
      .map((position) => pool[position]);
    const drawn = createRandom(-seed)
      .shuffle([...pool])
      .slice(0, 500);
    return [first, fit([...start, ...drawn]), fit([...start, ...chosen])].map(accuracyOf);
  });
  const means = [0, 1, 2].map((k) => sumOf(results.map((own) => own[k])) / results.length);
  printTable(
    'From five rows a class, with 500 more labels in one batch',
    ['Seed', 'Before', 'At random', 'Suggested'],
    [...results, means].map((own, k) => [k < results.length ? k + 1 : 'Mean', ...own.map(percent)]),
  );
}

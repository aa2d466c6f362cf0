// Exact lasso and GLM paths beside glmnet's 100 values, cross-validation beside LassoCV, and growth with the columns.
// PATHWISE_ROWS is a regular expression that chooses rows by name.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createRandom, type Random, sumOf } from '@pathwise/core/authoring';
import { crossValidate } from '@pathwise/select';
import { sparseGlm, type SparseGlmOptions } from '@pathwise/sparse-glm';
import { readData, standardize } from '@pathwise/testing/data';
import { bestTimed, printTable, runPython } from '@pathwise/testing/reports';

const FAMILIES = ['gaussian', 'logistic', 'poisson'] as const;
type Family = (typeof FAMILIES)[number];
type Row = number[] | { indices: number[]; values: number[] };
type Targets = Record<Family, number[]>;
type Problem<Kind = Row> = Targets & { X: Kind[] };

const isChosen = (name: string): boolean => new RegExp(process.env.PATHWISE_ROWS ?? '').test(name);

function targetsOf(scores: number[], random: Random): Targets {
  const count = (mean: number): number => {
    let events = 0;
    for (let time = -Math.log(random.uniform()); time < mean; time -= Math.log(random.uniform())) events++;
    return events;
  };
  return {
    gaussian: scores.map((score) => score + random.normal()),
    logistic: scores.map((score) => Number(score + random.normal() > 0)),
    poisson: scores.map((score) => count(Math.exp(0.3 * score))),
  };
}

function wide(count: number, width: number): Problem<number[]> {
  const random = createRandom(1);
  const X = Array.from({ length: count }, () => Array.from({ length: width }, () => random.normal()));
  const scores = X.map((row) => row.slice(0, 10).reduce((sum, x, k) => sum + (k % 2 ? x : -x), 0));
  return { X, ...targetsOf(scores, random) };
}

/** Rows of 50 words, the common ones far more often. */
function text(count: number, width: number): Problem {
  const random = createRandom(1);
  const X = Array.from({ length: count }, () => {
    const indices = [...new Set(Array.from({ length: 50 }, () => Math.floor(width ** random.uniform())))];
    return { indices, values: indices.map(() => 1) };
  });
  const scores = X.map(({ indices }) => indices.reduce((sum, k) => sum + (k < 100 ? Math.cos(k) : 0), 0));
  return { X, ...targetsOf(scores, random) };
}

/** The target is whether a row has the class of the first. */
function real(name: string): Problem<number[]> {
  const { X, y } = readData(name);
  const targets = y.map((label) => Number(label === y[0]));
  return { X: standardize(X), gaussian: targets, logistic: targets, poisson: targets };
}

type Options = Partial<SparseGlmOptions> & { columns?: { offset: number[] } };

/** From the strength that makes all coefficients zero down to a hundredth of it. */
function rangeOf(X: Row[], y: number[], { family, columns }: Options = {}): [number, number] {
  const responses = family === 'multinomial' ? [...new Set(y)].map((k) => y.map((own) => Number(own === k))) : [y];
  const exposures = y.map((_, i) => Math.exp(columns?.offset[i] ?? 0));
  let top = 0;
  for (const response of responses) {
    const [rate, pulls]: [number, number[]] = [sumOf(response) / sumOf(exposures), []];
    X.forEach((row, i) =>
      (Array.isArray(row) ? row : row.values).forEach((x, entry) => {
        const k = Array.isArray(row) ? entry : row.indices[entry];
        pulls[k] = (pulls[k] ?? 0) + x * (response[i] - rate * exposures[i]);
      }),
    );
    top = pulls.reduce((most, pull) => Math.max(most, Math.abs(pull)), top);
  }
  return [top / 100, top];
}

function timePath(X: Row[], y: number[], options: Options) {
  const range = rangeOf(X, y, options);
  // The first rounds warm the compiler up.
  const rounds = (options.family === 'multinomial' ? [0] : [0, 1, 2]).map(() =>
    bestTimed(() => sparseGlm.path(X, y, { ...options, range }), 0.7),
  );
  const [path, seconds] = [rounds[0].result, Math.min(...rounds.map((round) => round.seconds))];
  const [low, high] = path.range;
  const values = [0, 1, 2, 3, 4, 5, 6, 7].map((k) => low * (high / low) ** (k / 8)).reverse();
  const models = values.map((value) => path.at(value));
  return { path, seconds, values, models, gap: Math.max(...models.map((model) => model.certificate?.().gap ?? NaN)) };
}

/** Its time at its default tolerance, and its coefficients at these strengths at a tight one. */
function runGlmnet(
  X: number[][],
  y: number[],
  { family, columns }: Options,
  values: number[],
): { seconds: number; coefficients: Float64Array } {
  const code = `suppressMessages(library(glmnet))
n <- ${X.length}; all <- readBin("data", "double", n * ${X[0].length + 2})
y <- all[1:n]; offset <- ${columns ? 'all[n + 1:n]' : 'NULL'}; X <- matrix(all[-(1:(2 * n))], n, byrow = TRUE)
fit <- function(...) glmnet(X, y, "${family === 'logistic' ? 'binomial' : family}", offset = offset, standardize = FALSE, ...)
glmnet.control(fdev = 0, devmax = 1)
seconds <- min(replicate(${family === 'multinomial' ? 2 : 6}, { start <- Sys.time(); fit(lambda.min.ratio = 0.01); as.numeric(Sys.time() - start, units = "secs") }))
glmnet.control(epsnr = 1e-14, mxitnr = 200)
beta <- fit(lambda = c(${values}) / n, thresh = ${family === 'multinomial' ? 1e-18 : 1e-20}, maxit = 1e8)$beta
writeBin(c(seconds, as.matrix(if (is.list(beta)) do.call(rbind, beta) else beta)), "result")`;
  const cwd = mkdtempSync(join(tmpdir(), 'glmnet-'));
  try {
    writeFileSync(join(cwd, 'data'), Float64Array.from([y, columns?.offset ?? y, ...X].flat()));
    const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
    const run = spawnSync('Rscript', ['-'], { input: code, cwd, env, encoding: 'utf8' });
    if (run.status !== 0) throw new Error(`The peer needs Debian's r-cran-glmnet. ${run.error ?? run.stderr}`);
    const result = new Float64Array(Uint8Array.from(readFileSync(join(cwd, 'result'))).buffer);
    return { seconds: result[0], coefficients: result.subarray(1) };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

function besideGlmnet(X: number[][], y: number[], options: Options): (string | number)[] {
  const { path, seconds, values, models, gap } = timePath(X, y, options);
  if (path.status !== 'complete') throw new Error(`A ${options.family} path ended as ${path.status}.`);
  const peer = runGlmnet(X, y, options, values);
  const ours = models.flatMap(({ planes }) => planes.flatMap(({ coefficients }) => coefficients));
  const difference = ours.reduce((most, value, k) => Math.max(most, Math.abs(value - peer.coefficients[k])), 0);
  const times = [1000 * seconds, 1000 * peer.seconds, seconds / peer.seconds, options.family === 'gaussian' ? 2 : 5];
  return [path.breakpoints.length, ...times, gap.toExponential(0), difference.toExponential(0)];
}

const sets = { '200 × 5,000': wide(200, 5000), spam: real('spam'), dna: real('dna') };
printTable(
  "The exact path beside glmnet's 100 values, down to a hundredth of the first event",
  ['Problem', 'Breakpoints', 'ms', 'glmnet, ms', 'Ratio', 'At most', 'Gap', 'Largest difference'],
  Object.entries(sets).flatMap(([name, { X, ...targets }]) =>
    FAMILIES.filter((family) => isChosen(`${name}, ${family}`)).map((family) => [
      `${name}, ${family}`,
      ...besideGlmnet(X, targets[family], { family }),
    ]),
  ),
);

/** With a class for each row, or with counts and their offsets. */
const others: [name: string, make: () => { X: number[][]; y: number[]; offset?: number[] }][] = [
  ...['dna', 'vehicle', 'segment', 'digits'].map((name): (typeof others)[number] => [
    `${name}, multinomial`,
    () => {
      const { X, y } = readData(name);
      const classes = [...new Set(y)];
      return { X: standardize(X), y: y.map((label) => classes.indexOf(label)) };
    },
  ]),
  [
    '200 × 5,000, multinomial',
    () => ({
      X: sets['200 × 5,000'].X,
      y: sets['200 × 5,000'].gaussian.map((y) => Number(y > -1.5) + Number(y > 1.5)),
    }),
  ],
  ...Object.entries(sets).map(([name, { X }]): (typeof others)[number] => [
    `${name}, offset`,
    () => {
      const random = createRandom(2);
      const offset = X.map(() => 1 + random.normal());
      const scores = X.map((row, i) => Math.tanh(row[0] - row[1] + row[2] - row[3]) + offset[i] / 0.3);
      return { X, y: targetsOf(scores, random).poisson, offset };
    },
  ]),
];
printTable(
  'The same with several classes, and with Poisson counts that have offsets',
  ['Problem', 'Breakpoints', 'ms', 'glmnet, ms', 'Ratio', 'At most', 'Gap', 'Largest difference'],
  others
    .filter(([name]) => isChosen(name))
    .map(([name, make]) => {
      const { X, y, offset } = make();
      const family = offset ? 'poisson' : 'multinomial';
      return [name, ...besideGlmnet(X, y, { family, columns: offset && { offset } })];
    }),
);

if (isChosen('cross-validation')) {
  const { X, gaussian: y } = wide(100, 2000);
  let seconds = Infinity;
  for (let run = 0; run < 5; run++) {
    const start = performance.now();
    await crossValidate(sparseGlm, X, y, { folds: 5, range: rangeOf(X, y) });
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
  }
  const code = `from sklearn.linear_model import LassoCV
X, y = np.array(data["X"]), np.array(data["y"])
result = best_seconds_of(lambda: LassoCV(cv=5, eps=0.01).fit(X, y))`;
  const peer = runPython(code, { X, y });
  printTable(
    'Five-fold cross-validation on 100 × 2,000',
    ['ms', 'LassoCV, ms', 'Ratio', 'At most'],
    [[1000 * seconds, 1000 * peer, seconds / peer, 1]],
  );
}

const growths: [name: string, width: number, make: (width: number) => Problem][] = [
  ['columns: 200 dense rows', 2000, (width) => wide(200, width)],
  ['columns: 2,000 sparse rows', 10_000, (width) => text(2000, width)],
];
printTable(
  'Ten times the columns',
  ['Problem', 'Columns', 'ms', 'With ten times as many, ms', 'Ratio', 'At most', 'Gap'],
  growths.flatMap(([name, width, make]) =>
    FAMILIES.slice(0, 2)
      .filter((family) => isChosen(`${name}, ${family}`))
      .map((family) => {
        const [few, many] = [make(width), make(10 * width)].map((data) => timePath(data.X, data[family], { family }));
        const times = [1000 * few.seconds, 1000 * many.seconds, many.seconds / few.seconds, 12];
        return [`${name}, ${family}`, width, ...times, many.gap.toExponential(0)];
      }),
  ),
);

printTable(
  'Concave penalties',
  ['Problem', 'Breakpoints', 'ms', 'Status', 'Gap'],
  Object.entries(sets).flatMap(([name, { X, ...targets }]) =>
    (['scad', 'mcp'] as const).flatMap((penalty) =>
      FAMILIES.slice(0, 2)
        .filter((family) => isChosen(`${penalty}, ${name}, ${family}`))
        .map((family) => {
          const { path, seconds, gap } = timePath(X, targets[family], { family, penalty });
          return [
            `${penalty}, ${name}, ${family}`,
            path.breakpoints.length,
            1000 * seconds,
            path.status,
            gap.toExponential(0),
          ];
        }),
    ),
  ),
);

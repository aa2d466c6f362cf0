// Small dense programs, beside npm's quadprog and DAQP. DAQP is run by the Python in PATHWISE_DAQP_PYTHON, which
// `micromamba create -p DIR -c conda-forge python=3.11 daqp` provides. Each peer gets its input in its own form, made beforehand.
import { createRequire } from 'node:module';
import { createRandom } from '@pathwise/core/authoring';
import { type QpSolution, solveQp, traceQp } from '@pathwise/engine';
import { type Cell, printTable, runPython } from '@pathwise/testing/reports';
import { SMALL_PROGRAMS, type SmallProgram } from '../small-programs.js';

/** It counts from 1, takes the constraints as columns of Aᵀx ≥ b with the equalities first, and overwrites Q and c. */
type Quadprog = (
  Q: number[][],
  minusC: number[],
  A: number[][],
  b: number[],
  equalities: number,
) => { solution: number[] };

const quadprog: Quadprog = createRequire(import.meta.url)('quadprog').solveQP;
const python = process.env.PATHWISE_DAQP_PYTHON;
const [PROGRAMS, ROUNDS, ROUND_MICROSECONDS] = [16, 7, 4e4];

/** DAQP's own clock, which leaves out Python. */
const DAQP = `import daqp
from ctypes import c_int
def seconds(p):
    Q, c, A, low, high = (np.array(p[key], float) for key in ['Q', 'c', 'A', 'rowLower', 'rowUpper'])
    runs = [daqp.solve(Q, c, A, high, low, np.where(low == high, 5, 0).astype(c_int)) for _ in range(30)]
    assert runs[0][2] == 1
    return min(run[3]['setup_time'] + run[3]['solve_time'] for run in runs)
result = 1e6 * np.mean([seconds(p) for p in data])`;

function byQuadprog({ Q, c, A, rowLower, rowUpper }: SmallProgram): () => number[] {
  const sides = A.map((row, k) => ({ row, side: rowLower[k], isEqual: rowLower[k] === rowUpper[k] }));
  const equal = sides.filter(({ isEqual }) => isEqual);
  const all = [
    ...equal,
    ...sides.filter(({ isEqual }) => !isEqual),
    ...sides.flatMap(({ row, isEqual }, k) =>
      isEqual ? [] : [{ row: row.map((value) => -value), side: -rowUpper[k] }],
    ),
  ];
  const hessian = [[], ...Q.map((row) => [0, ...row])];
  const gains = [0, ...c.map((cost) => -cost)];
  const columns = [[], ...c.map((_, j) => [0, ...all.map(({ row }) => row[j])])];
  const b = [0, ...all.map(({ side }) => side)];
  return () =>
    quadprog(
      hessian.map((row) => row.slice()),
      gains.slice(),
      columns,
      b,
      equal.length,
    ).solution;
}

/** For each list of calls, the CPU time of one, in the best of some rounds. The lists take turns. */
function microsecondsOf(lists: (() => unknown)[][]): number[] {
  const round = (calls: (() => unknown)[]): number => {
    const start = process.cpuUsage();
    for (let count = calls.length; ; count += calls.length) {
      for (const call of calls) call();
      const { user, system } = process.cpuUsage(start);
      if (user + system >= ROUND_MICROSECONDS) return (user + system) / count;
    }
  };
  const rounds = Array.from({ length: ROUNDS }, () => lists.map(round));
  return lists.map((_, k) => Math.min(...rounds.map((times) => times[k])));
}

function optimumOf(program: SmallProgram): QpSolution {
  const result = solveQp(program);
  if (result.status !== 'complete') throw new Error(`A program ended as ${result.status}.`);
  return result;
}

function measure(kind: string, size: number, programs: SmallProgram[]): Cell[] {
  const peers = programs.map(byQuadprog);
  const optima = programs.map(optimumOf);
  peers.forEach((peer, k) => {
    const theirs = peer();
    if (!optima[k].x.every((value, j) => Math.abs(value - theirs[j + 1]) < 1e-7))
      throw new Error('quadprog disagrees.');
  });
  const starts = programs.map((program) => optimumOf({ ...program, c: program.c.map((cost) => 1.05 * cost) }));
  const lines = programs.map(({ c, ...rest }) => ({ ...rest, slopes: { c } }));
  const [cold, theirs, warm, path] = microsecondsOf([
    programs.map((program) => () => solveQp(program)),
    peers,
    programs.map((program, k) => () => solveQp(program, { start: starts[k] })),
    lines.map((line) => () => traceQp(line, [0, 1])),
  ]);
  const daqp = python ? runPython(DAQP, programs, python) : 'skipped';
  return [kind, size, cold, theirs, cold / theirs, daqp, warm, path];
}

printTable(
  'Microseconds for a small program',
  ['Kind', 'Variables', 'solveQp', 'quadprog', 'Ratio', 'DAQP', 'Warm start', 'Path of c from 0'],
  [80, 25, 8].flatMap((size) =>
    Object.entries(SMALL_PROGRAMS).map(([kind, make]) =>
      measure(
        kind,
        size,
        Array.from({ length: PROGRAMS }, (_, seed) => make(size, createRandom(seed + 1))),
      ),
    ),
  ),
);
if (!python) console.log('DAQP is skipped, since PATHWISE_DAQP_PYTHON is not set.');

import { FREE, LOWER, traceCurve, UPPER } from '@pathwise/engine';
import { cornersAndMidpoints, describeWithSklearn, expectClose, expectError, runPython } from '@pathwise/testing';
import { describe, expect, it } from 'vitest';
import { quadraticSvm } from '../src/index.js';
import { machinesOf, SET_NAMES, signedGram } from '../src/machine.js';
import { withElbow } from '../src/path/elbow.js';
import { followSets } from '../src/path/trace.js';
import { dot, dualOf, LOSSES, mixture, PAPER, slacksOn, solve, violationOf } from './reference.js';

const data = mixture(100, 1);
const { X, y } = data;

/** The same path for the predictor and corrector, in t = log C, with z the slacks of all rows. */
function steppedProblem({ Q, rho, h }) {
  const shortfalls = (z, t) => Q.map((row) => rho - Math.exp(t) * dot(row, z));
  return {
    segment: (sets) => ({
      residualScale: 1e3,
      residual(z, t) {
        const free = shortfalls(z, t);
        return z.map((value, i) => value - { outside: 0, quadratic: free[i], linear: h }[sets[i]]);
      },
      linearize(z, t) {
        const scales = sets.map((set) => (set === 'quadratic' ? Math.exp(t) : 0));
        const jacobian = Q.map((row, i) => row.map((entry, j) => scales[i] * entry + Number(i === j)));
        return { solve: (right) => solve(jacobian, right), residualSlope: z.map((_, i) => scales[i] * dot(Q[i], z)) };
      },
      guards(z, t, slope) {
        const sides = { outside: [-1, 0], quadratic: [1, h < Infinity ? -1 : 0], linear: [0, 1] };
        const signs = sets.flatMap((set) => sides[set]);
        const values = shortfalls(z, t);
        const rates = Q.map((row) => -Math.exp(t) * (dot(row, z) + dot(row, slope)));
        return {
          values: Float64Array.from(signs, (sign, k) => (sign ? sign * (values[k >> 1] - (k % 2 ? h : 0)) : 1)),
          slopes: Float64Array.from(signs, (sign, k) => sign * rates[k >> 1]),
        };
      },
    }),
    pivot(guard, { sets, z }) {
      const to = sets[guard >> 1] !== 'quadratic' ? 'quadratic' : guard % 2 ? 'linear' : 'outside';
      return { sets: sets.with(guard >> 1, to), z };
    },
  };
}

describe.each(LOSSES)('the path of %o', (loss) => {
  const options = { ...PAPER, ...loss };
  const dual = dualOf(data, options);
  const trace = () => quadraticSvm.path(X, y, { ...options, range: [0, 1e5] });

  it('has optimal sets on both sides of every breakpoint, and midway, from the trivial start on', () => {
    const path = trace();
    expect([path.status, path.range]).toEqual(['complete', [0, 1e5]]);
    expect(path.events.length).toBeGreaterThan(20);
    const values = cornersAndMidpoints(path).slice(1);
    values.forEach((C, k) => {
      expect(violationOf(dual, path.rowSets(C), C)).toBeLessThan(1e-7);
      if (k % 2 === 1) expect(violationOf(dual, path.rowSets(values[k - 1]), C)).toBeLessThan(1e-7);
    });
  });

  it('samples its dual coefficients', () => {
    const path = quadraticSvm.path(X, y, options);
    const lines = path.dualPaths([7, 0, 2]);
    expect([lines[0].at[0], lines[0].at.at(-1)]).toEqual(path.range);
    for (let k = 0; k < lines[0].at.length; k += 13) {
      const C = lines[0].at[k];
      const slacks = slacksOn(dual, path.rowSets(C), C);
      expectClose(
        lines.map(({ coefficients }) => coefficients[k] / C),
        [7, 0, 2].map((row) => y[row] * slacks[row]),
        1e-9,
      );
    }
  });

  it('has the same events from a solved start, and with C falling', () => {
    const events = trace().events.filter(({ at }) => at > 3);
    const path = quadraticSvm.path(X, y, { ...options, range: [3, 1e5] });
    const saved = path.toJSON();
    const set = { ...saved.training, rows: X.map((row) => Float64Array.from(row)) };
    const [machine] = machinesOf({ ...saved, set });
    const last = Int8Array.from(path.rowSets(1e5), (name) => [LOWER, FREE, UPPER][SET_NAMES.indexOf(name)]);
    const { changes } = withElbow(machine, signedGram(machine), [], (elbow) =>
      followSets(elbow, last, 1e5, 3, () => {}),
    );
    const falling = changes.toReversed().map(({ at, member, from }) => ({ at, row: member, to: SET_NAMES[from] }));
    for (const found of [path.events, falling]) {
      expect(found.map(({ row, to }) => [row, to])).toEqual(events.map(({ row, to }) => [row, to]));
      expectClose(
        found.map(({ at }, k) => at / events[k].at),
        events.map(() => 1),
        1e-7,
      );
    }
  });

  it('has the events that the predictor and corrector find', () => {
    const small = mixture(30, 2);
    const path = quadraticSvm.path(small.X, small.y, { ...options, range: [0.01, 1e3] });
    const smallDual = dualOf(small, options);
    const sets = path.rowSets(0.01);
    const start = { t: Math.log(0.01), sets, z: Float64Array.from(slacksOn(smallDual, sets, 0.01)) };
    const curve = traceCurve(steppedProblem(smallDual), start, Math.log(1e3));
    const knots = curve.knots.filter(({ guard }) => guard !== undefined);
    expect([curve.status, knots.length > 3]).toEqual(['complete', true]);
    expect(knots.map(({ guard }) => guard >> 1)).toEqual(path.events.map(({ row }) => row));
    expectClose(
      knots.map(({ t }) => t),
      path.events.map(({ at }) => Math.log(at)),
      1e-8,
    );
  });
});

describe('the ends of a path', () => {
  it('reaches the hard-margin classifier on separable data', () => {
    const rows = [[-1], [-3], [2], [5]];
    const path = quadraticSvm.path(rows, [0, 0, 1, 1], { kernel: 'linear', range: [0, Infinity] });
    const copy = quadraticSvm.loadPath(JSON.stringify(path));
    expect([copy.status, copy.range]).toEqual(['complete', [0, Infinity]]);
    expect(copy.rowSets(Infinity)).toEqual(['quadratic', 'outside', 'quadratic', 'outside']);
    expectClose([copy.at(Infinity).coefficients, copy.at(Infinity).intercept], [2 / 3, -1 / 3], 1e-5);
    expect(copy.validationError({ X: [[0.4], [0.6]], y: [0, 1] }).at(-1)).toMatchObject({ to: Infinity, value: 0 });
  });

  it('completes on separable data with duplicates', () => {
    const rows = [0, 0, 0, 1, 1, 3, 3].map((value) => [value]);
    const path = quadraticSvm.path(rows, [0, 0, 0, 1, 1, 0, 0], { range: [0, Infinity] });
    expect(path.status).toBe('complete');
    expectClose(path.at(Infinity).decisionFunction([[0], [1], [3]]), [-1, 1, -1], 1e-5);
  });

  it('ends where float64 does on data that cannot be separated', () => {
    const path = quadraticSvm.path(X, y, { kernel: 'linear', range: [1, Infinity] });
    expect([path.status, path.range[1] > 1e6]).toEqual(['precision-limit', true]);
    expect(path.at(path.range[1]).certificate().gap).toBeLessThan(1e-6);
    expect(quadraticSvm.path([[1], [1], [1]], [0, 1, 1], { range: [0, Infinity] }).status).toBe('precision-limit');
    expectError(() => path.at(1e300), 'OUT_OF_RANGE', /precision-limit/);
    // A fit solves for w itself, so it reaches the limit that the path can only approach.
    const limit = quadraticSvm.fit(X, y, { kernel: 'linear', C: 1e18 });
    expect(limit.certificate().gap).toBeLessThan(1e-12);
    expectClose(limit.coefficients, path.at(path.range[1]).coefficients, 1e-4);
    const kernel = { type: 'polynomial', degree: 1, gamma: 1 };
    expectError(() => quadraticSvm.fit(X, y, { kernel, C: 1e18 }), 'PRECISION_LIMIT', /lower C/);
  });

  it('finds in closed form the events that end an empty quadratic part', () => {
    // Both margins are 0.4·C while the rows are on the linear part, which ends at a margin of 0.9.
    const path = quadraticSvm.path([[-1], [1]], [0, 1], { ...LOSSES[1], kernel: 'linear', intercept: 'none' });
    expectClose(path.breakpoints, [2.25], 1e-14);
    expect(path.events.map(({ from, to }) => [from, to])).toEqual(Array(2).fill(['linear', 'quadratic']));
  });

  it('moves duplicates together, as one row at twice the C', () => {
    const options = { ...PAPER, ...LOSSES[1] };
    const single = quadraticSvm.path(X, y, { ...options, range: [0, 200] });
    const double = quadraticSvm.path([...X, ...X], [...y, ...y], { ...options, range: [0, 100] });
    expectClose(
      double.breakpoints.map((C) => 2 * C),
      single.breakpoints,
      1e-10,
    );
    expect(double.events.length).toBe(2 * single.events.length);
  });
});

describeWithSklearn('outside references', () => {
  it("agrees with SciPy's bounded least squares on the dual", () => {
    const cases = LOSSES.flatMap((loss) => [1, 1e2, 1e4].map((C) => ({ ...PAPER, ...loss, C })));
    const expected = runPython(
      `from scipy.optimize import lsq_linear
Q = np.array(data['Q'])
result = []
for rho, h, C in data['cases']:
    L = np.linalg.cholesky(C * Q + np.eye(len(Q)))
    target = np.linalg.solve(L, np.full(len(Q), rho))
    result.append(lsq_linear(L.T, target, (0, h or np.inf), method='bvls', tol=1e-15, max_iter=10000).x)`,
      {
        Q: dualOf(data, PAPER).Q,
        cases: cases.map(({ margin = 1, huberWidth = null, C }) => [margin, huberWidth, C]),
      },
    );
    cases.forEach((options, k) => {
      const path = quadraticSvm.path(X, y, { ...options, range: [0, 2e4] });
      for (const model of [path.at(options.C), quadraticSvm.fit(X, y, options)])
        expectClose(model.toJSON().memory[0].slacks, expected[k], 1e-8);
    });
  });

  it("agrees with liblinear's primal solver", () => {
    const weights = y.map((_, row) => 1 + (row % 3));
    const cases = ['none', 'penalized'].flatMap((intercept) => [0.01, 1, 100].map((C) => ({ intercept, C })));
    const expected = runPython(
      `from sklearn.svm import LinearSVC
result = []
for case in data['cases']:
    model = LinearSVC(C=case['C'] / 2, fit_intercept=case['intercept'] != 'none', dual=False, tol=1e-12)
    model.fit(data['X'], data['y'], data['weights'])
    result.append(np.append(model.coef_, model.intercept_))`,
      { X, y, weights, cases },
    );
    cases.forEach(({ intercept, C }, k) => {
      const model = quadraticSvm.path(X, y, { kernel: 'linear', intercept, weights }).at(C);
      expectClose([model.coefficients, model.intercept], expected[k], 1e-6);
    });
  });
});

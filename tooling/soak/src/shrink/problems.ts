import {
  mapTables,
  joinTables,
  type Options,
  type Problem,
  rowsAt,
  type Step,
  type Table,
  tablesOf,
  weightsOf,
} from '../problem.js';
import { runsOf, type Simplifier } from './shrink.js';

function omit<Shape extends object>(object: Shape, key: string): Shape {
  return Object.fromEntries(Object.entries(object).filter(([name]) => name !== key)) as Shape;
}

function withoutRows(problem: Problem, isDropped: (number: number) => boolean): Problem {
  const kept = [
    ...tablesOf(problem)
      .flatMap(({ y }) => y)
      .keys(),
  ].filter((number) => !isDropped(number));
  const smaller = mapTables(problem, (table, first) =>
    rowsAt(
      table,
      [...table.y.keys()].filter((k) => !isDropped(first + k)),
    ),
  );
  const renumber = (number: number): number[] => (isDropped(number) ? [] : [kept.indexOf(number)]);
  return { ...smaller, updates: smaller.updates?.map((step) => ({ ...step, remove: step.remove?.flatMap(renumber) })) };
}

function* fewerRows(problem: Problem): Iterable<Problem> {
  for (const run of runsOf(tablesOf(problem).flatMap(({ y }) => y).length)) yield withoutRows(problem, run);
}

function* fewerUpdates(problem: Problem): Iterable<Problem> {
  const { updates = [] } = problem;
  const owners = [...problem.y.map(() => -1), ...updates.flatMap(({ add }, k) => add?.y.map(() => k) ?? [])];
  for (const run of runsOf(updates.length)) {
    const smaller = withoutRows(problem, (number) => run(owners[number]));
    yield { ...smaller, updates: smaller.updates?.filter((_, k) => !run(k)) };
  }
}

/** Takes the first update into the fit. */
function* laterStart(problem: Problem): Iterable<Problem> {
  const [first, ...rest] = problem.updates ?? [];
  if (!first) return;
  const rows = joinTables(first.add ? [problem, first.add] : [problem]);
  const merged = { ...problem, ...rows, options: { ...problem.options, ...first.set }, updates: rest };
  yield withoutRows(merged, (number) => first.remove?.includes(number) ?? false);
}

function* plainerSteps(step: Step): Iterable<Step> {
  const { remove = [], set = {} } = step;
  if (step.then) yield omit(step, 'then');
  if (step.add?.y.length === 0) yield omit(step, 'add');
  if (step.remove?.length === 0) yield omit(step, 'remove');
  if (step.set && Object.keys(set).length === 0) yield omit(step, 'set');
  for (const k of remove.keys()) yield { ...step, remove: remove.toSpliced(k, 1) };
  for (const name of Object.keys(set)) yield { ...step, set: omit(set, name) };
}

function* plainerPlans(problem: Problem): Iterable<Problem> {
  const { updates = [], path, probes } = problem;
  for (const [k, step] of updates.entries())
    for (const plainer of plainerSteps(step)) yield { ...problem, updates: updates.with(k, plainer) };
  if (probes.length > 1) for (const probe of probes) yield { ...problem, probes: [probe] };
  if (!path) return;
  if (path.range) yield { ...problem, path: omit(path, 'range') };
  for (const k of path.stops.keys()) yield { ...problem, path: { ...path, stops: path.stops.toSpliced(k, 1) } };
}

/** Renumbers the options that name columns. */
function optionsWithoutColumn(options: Options, column: number): Options {
  const { groups, unpenalized, penalties } = options as {
    groups?: number[][];
    unpenalized?: number[];
    penalties?: { columns: number[] }[];
  };
  const renumber = (list: number[]): number[] => list.flatMap((k) => (k === column ? [] : [k - Number(k > column)]));
  return {
    ...options,
    ...(groups && { groups: groups.map(renumber).filter(({ length }) => length > 0) }),
    ...(unpenalized && { unpenalized: renumber(unpenalized) }),
    ...(penalties && { penalties: penalties.map((term) => ({ ...term, columns: renumber(term.columns) })) }),
  };
}

function* fewerColumns(problem: Problem): Iterable<Problem> {
  const width = problem.probes[0].length;
  for (let column = 0; width > 1 && column < width; column++) {
    const narrow = (X: Table['X']): Table['X'] => X.map((row) => row.toSpliced(column, 1));
    yield {
      ...mapTables(problem, (table) => ({ ...table, X: narrow(table.X) })),
      probes: narrow(problem.probes),
      options: optionsWithoutColumn(problem.options, column),
    };
  }
}

function* fewerOptions(problem: Problem): Iterable<Problem> {
  if (tablesOf(problem).some(({ weights }) => weights)) yield mapTables(problem, ({ X, y }) => ({ X, y }));
  for (const name of Object.keys(problem.options)) yield { ...problem, options: omit(problem.options, name) };
}

/** Rounds all features at once, which keeps their ties, and then those of one value at a time. */
function* rounderNumbers(problem: Problem): Iterable<Problem> {
  const rounded = (value: number, digits: number): number => Number(value.toFixed(digits)) + 0;
  const mapRows = (X: Table['X'], change: (value: number) => number): Table['X'] => X.map((row) => row.map(change));
  const mapFeatures = (change: (value: number) => number): Problem =>
    mapTables(problem, (table) => ({ ...table, X: mapRows(table.X, change) }));
  const values = [...new Set(tablesOf(problem).flatMap(({ X }) => X.flat()))];
  const { probes, path } = problem;
  for (const digits of [0, 1, 2, 3, 5, 8]) {
    const round = (value: number): number => rounded(value, digits);
    const isLong = (value: number): boolean => round(value) !== value;
    if (probes.flat().some(isLong)) yield { ...problem, probes: mapRows(probes, round) };
    if (path?.stops.flat().some(isLong) && path.stops.flat().every((share) => round(share) < 1))
      yield { ...problem, path: { ...path, stops: mapRows(path.stops, round) } };
    if (values.some(isLong)) yield mapFeatures(round);
  }
  for (const value of values)
    for (const shorter of [0, 1, 2, 3].map((digits) => rounded(value, digits)))
      if (shorter !== value) yield mapFeatures((other) => (other === value ? shorter : other));
}

function* plainerWeights(problem: Problem): Iterable<Problem> {
  const weights = tablesOf(problem).flatMap(weightsOf);
  for (const [number, weight] of weights.entries()) {
    if (weight === 1) continue;
    yield mapTables(problem, (table, first) => ({
      ...table,
      weights: table.weights?.map((other, k) => (first + k === number ? 1 : other)),
    }));
  }
}

export const problemSimplifiers: readonly Simplifier<Problem>[] = [
  fewerUpdates,
  laterStart,
  fewerRows,
  fewerColumns,
  fewerOptions,
  plainerPlans,
  plainerWeights,
  rounderNumbers,
];

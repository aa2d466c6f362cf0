import type { Label } from '@pathwise/core';

export type Options = Readonly<Record<string, unknown>>;

export interface Table {
  readonly X: readonly (readonly number[])[];
  readonly y: readonly (Label | null)[];
  readonly weights?: readonly number[];
}

export interface Step {
  readonly add?: Table;
  /** Numbers, counted through the first rows and then those of every `add`. One that the model lacks is passed over. */
  readonly remove?: readonly number[];
  readonly set?: Options;
  /** The copy of the model with which to go on. */
  readonly then?: 'clone' | 'load';
}

export interface PathPlan {
  readonly over: string;
  readonly range?: readonly number[];
  /** Where to compare with a fit: a corner, as a share of their number, and a share of the way to the next. */
  readonly stops: readonly (readonly number[])[];
}

/** Plain JSON. It has either a path or updates. */
export interface Problem extends Table {
  readonly learner: string;
  readonly options: Options;
  /** The rows whose scores are compared. */
  readonly probes: Table['X'];
  readonly path?: PathPlan;
  readonly updates?: readonly Step[];
}

export function rowsAt({ X, y, weights }: Table, positions: readonly number[]): Table {
  const pick = <Item>(items: readonly Item[]): Item[] => positions.map((position) => items[position]);
  return { X: pick(X), y: pick(y), ...(weights && { weights: pick(weights) }) };
}

export function weightsOf({ y, weights }: Table): readonly number[] {
  return weights ?? y.map(() => 1);
}

export function joinTables(tables: readonly Table[]): Table {
  return {
    X: tables.flatMap(({ X }) => X),
    y: tables.flatMap(({ y }) => y),
    ...(tables.some(({ weights }) => weights) && { weights: tables.flatMap(weightsOf) }),
  };
}

/** The rows that have some weight. */
export function countedRows(table: Table): Table {
  return rowsAt(
    table,
    weightsOf(table).flatMap((weight, position) => (weight > 0 ? [position] : [])),
  );
}

/** The first rows, and then those of every `add`. */
export function tablesOf(problem: Problem): Table[] {
  return [problem, ...(problem.updates ?? []).flatMap(({ add }) => add ?? [])];
}

/** `change` is given each table with the number of its first row. */
export function mapTables(problem: Problem, change: (table: Table, first: number) => Table): Problem {
  let next = 0;
  const apply = ({ X, y, weights }: Table): Table =>
    change({ X, y, ...(weights && { weights }) }, (next += y.length) - y.length);
  const { weights: _, ...unweighted } = problem;
  const first = apply(problem);
  const updates = problem.updates?.map((step) => (step.add ? { ...step, add: apply(step.add) } : step));
  return { ...unweighted, ...first, updates };
}
